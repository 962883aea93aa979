//! Where the project and its build disagree: the estimates are off, or the build is stale.

use std::cmp::Reverse;

use rayon::prelude::*;
use serde::Serialize;

use super::{Link, Sources, Weighing};
use crate::builds::{Build, map_of_cell};
use crate::catalog::{Kind, PackageId};
use crate::cook::Cook;
use crate::project::is_within;
use crate::size::sum;
use crate::{Job, Problem};

const LISTED: usize = 10;

/// Bytes here are cooked bytes, whatever the report's basis.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Prediction {
    /// Of the packages that both have, where the build knows their cooked size. A map includes its external actors.
    pub estimated_bytes: u64,
    /// Of the same packages. A map includes its World Partition cells.
    pub measured_bytes: u64,
    /// The packages whose estimate is furthest off.
    pub disagreements: Vec<Disagreement>,
    /// Reached by a map in the build, and yet not in it.
    pub missing_from_build: PackageList,
    /// In the build, though the project's rules would not cook it.
    pub unexpected_in_build: PackageList,
    /// Under `/Game` in the build, and without a file.
    pub missing_from_project: PackageList,
    /// Their files were saved after the build was made.
    pub newer_than_build: PackageList,
    /// Whether any package is newer than the build, or missing from either.
    pub looks_stale: bool,
}

/// A package whose estimate differs from its size in the build.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Disagreement {
    /// The package.
    pub name: String,
    /// From the project.
    pub estimated_bytes: u64,
    /// From the build.
    pub measured_bytes: u64,
}

/// Some packages, in brief.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PackageList {
    /// How many they are.
    pub packages: u64,
    /// Their sum.
    pub bytes: u64,
    /// The heaviest few.
    pub heaviest: Vec<String>,
}

impl Weighing {
    pub(super) fn compare_with_build(&self, sources: Sources, predicted: &Cook, job: &Job) -> Option<Prediction> {
        let (project, build) = sources.project.zip(sources.build)?;
        let entry = |id| self.catalog.entry(id);
        let estimated = |id| entry(id).estimate.map(|estimate| estimate.cooked);
        let measured = |id| build.packages()[entry(id).in_build? as usize].cooked_bytes;
        let list = |is_wanted: &(dyn Fn(PackageId) -> bool + Sync)| {
            let ids = self.catalog.ids().into_par_iter().filter(|&id| is_wanted(id));
            self.summarise(ids.map(|id| (id, measured(id).or(estimated(id)).unwrap_or(0))).collect())
        };

        let missing_from_build = list(&|id| {
            // External actors and level instances are cooked into their map, and have no package of their own.
            entry(id).kind == Kind::Asset
                && entry(id).in_build.is_none()
                && self.reach.is_reached(id)
                && !predicted.is_barred(id)
                && estimated(id) > Some(0)
        });
        let unexpected_in_build = list(&|id| {
            entry(id).in_build.is_some()
                && entry(id).file.is_some()
                && !entry(id).is_editor_only
                && !predicted.ships(id)
        });
        let missing_from_project = list(&|id| {
            let is_generated = || entry(id).kind == Kind::Cell || map_of_cell(self.catalog.name(id)).is_some();
            entry(id).file.is_none() && is_within(self.catalog.name(id), "/Game") && !is_generated()
        });
        let newer_than_build = list(&|id| self.is_newer_than(build, id));

        let signs = [
            (newer_than_build.packages, "saved since it was made"),
            (missing_from_build.packages, "used by its maps but not in it"),
            (missing_from_project.packages, "no longer in the project"),
        ];
        let signs: Vec<_> =
            signs.iter().filter(|(count, _)| *count > 0).map(|(count, sign)| format!("{count} {sign}")).collect();
        if !signs.is_empty() {
            let cause = format_args!("the build looks stale, going by its packages ({})", signs.join(", "));
            job.log(Problem::warning(project.root(), cause, "Package the game again for current figures."));
        }

        // The cook moves a map's external actors into it and its cells, so only their sums can be compared.
        let whole = |id| {
            let parts =
                |wanted| self.catalog.graph().edges(id).filter(move |&(_, link)| link == wanted).map(|(part, _)| part);
            let estimated = estimated(id)?.saturating_add(sum(parts(Link::External).filter_map(estimated)));
            let measured = measured(id)?.saturating_add(sum(parts(Link::Cell).filter_map(measured)));
            (entry(id).kind != Kind::Cell).then_some((id, estimated, measured))
        };
        let mut pairs: Vec<_> = self.catalog.ids().filter_map(whole).collect();
        pairs.sort_by_key(|&(_, estimated, measured)| Reverse(estimated.abs_diff(measured)));
        let disagreement = |&(id, estimated_bytes, measured_bytes)| Disagreement {
            name: self.catalog.name(id).into(),
            estimated_bytes,
            measured_bytes,
        };
        Some(Prediction {
            estimated_bytes: sum(pairs.iter().map(|pair| pair.1)),
            measured_bytes: sum(pairs.iter().map(|pair| pair.2)),
            disagreements: pairs.iter().take(LISTED).filter(|pair| pair.1 != pair.2).map(disagreement).collect(),
            missing_from_build,
            unexpected_in_build,
            missing_from_project,
            newer_than_build,
            looks_stale: !signs.is_empty(),
        })
    }

    pub(super) fn is_newer_than(&self, build: &Build, id: PackageId) -> bool {
        let entry = self.catalog.entry(id);
        let saved = || entry.file.as_ref()?.metadata().ok()?.modified().ok();
        (entry.in_build.is_some() || self.reach.is_reached(id)) && build.made().is_some_and(|made| saved() > Some(made))
    }

    pub(crate) fn summarise(&self, mut packages: Vec<(PackageId, u64)>) -> PackageList {
        packages.sort_unstable_by_key(|&(id, bytes)| (Reverse(bytes), id));
        PackageList {
            packages: packages.len() as u64,
            bytes: sum(packages.iter().map(|&(_, bytes)| bytes)),
            heaviest: packages.iter().take(LISTED).map(|&(id, _)| self.catalog.name(id).to_owned()).collect(),
        }
    }
}
