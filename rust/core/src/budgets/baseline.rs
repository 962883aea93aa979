//! Sizes kept from an earlier run, to measure growth against.

use std::path::{Path, PathBuf};

use cookweight_formats::text;
use serde::{Deserialize, Serialize};

use super::growth::{Growth, SizeChange};
use crate::catalog::PackageId;
use crate::graph::{Graph, Node, Reach};
use crate::maps::PackageOrder;
use crate::maps::{Basis, Weighing};
use crate::{Job, Platform, Problem, Result, estimate, write_file};

const FORMAT: u32 = 2;

/// Sizes from an earlier run. It keeps the references too, so that an asset that a map has started to use can be named.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Baseline {
    format: u32,
    pub(super) basis: Basis,
    pub(super) measured: bool,
    platform: Platform,
    #[serde(default = "estimator_of_format_1")]
    pub(super) estimator: u8,
    /// The names and patterns that chose the compared maps, and none for the default. Format 1 does not say.
    #[serde(default)]
    pub(super) chosen_maps: Option<Vec<String>>,
    pub(super) total_bytes: u64,
    pub(super) maps: Vec<SavedMap>,
    pub(super) packages: Vec<SavedPackage>,
    #[serde(skip)]
    path: PathBuf,
}

fn estimator_of_format_1() -> u8 {
    1
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct SavedMap {
    /// A position among the packages.
    pub(super) package: Node,
    pub(super) total_bytes: u64,
}

/// Its name, its bytes if it counts on this basis, and the positions of the packages that it uses.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct SavedPackage(pub(super) String, pub(super) Option<u64>, pub(super) Vec<Node>);

impl Baseline {
    /// Saves today's sizes. Returns false and only logs a warning if the scan is incomplete, since every later run
    /// would then seem to have grown.
    pub fn save(weighing: &Weighing, path: &Path, job: &Job) -> Result<bool> {
        super::refuse_calibrated(weighing)?;
        if !super::is_complete(weighing, job) {
            let cause = "the baseline was not saved, because the scan is incomplete";
            job.log(Problem::warning(path, cause, "Mend what could not be read, and run again."));
            return Ok(false);
        }
        let json = serde_json::to_string(&Self::of(weighing)).expect("its keys are all text");
        write_file(path, (json + "\n").as_bytes())?;
        Ok(true)
    }

    fn of(weighing: &Weighing) -> Self {
        let (report, order) = (weighing.report(), PackageOrder::of(weighing));
        let package = |&id| {
            let name = weighing.catalog().name(id).into();
            SavedPackage(name, weighing.bytes(id), order.references(id))
        };
        let maps = order.maps().zip(&report.maps);
        Self {
            format: FORMAT,
            basis: report.basis,
            measured: report.measured,
            platform: report.platform,
            estimator: estimate::VERSION,
            chosen_maps: Some(weighing.chosen_maps().to_vec()),
            total_bytes: report.total_bytes,
            maps: maps.map(|(package, map)| SavedMap { package, total_bytes: map.total_bytes }).collect(),
            packages: order.ids().iter().map(package).collect(),
            path: PathBuf::new(),
        }
    }

    /// Reads a baseline of any format so far.
    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&text::read(path).map_err(|error| Problem::unreadable(path, error))?, path)
    }

    /// `path` only names the text in an error.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        let baseline: Self = crate::stored::parse(text, path, "baseline", FORMAT)?;
        let references = baseline.packages.iter().flat_map(|package| &package.2);
        let mut positions = references.chain(baseline.maps.iter().map(|map| &map.package));
        if let Some(position) = positions.find(|&&position| position as usize >= baseline.packages.len()) {
            let cause = format_args!("this is not a valid baseline: it has no package number {position}");
            return Err(Problem::failure(path, cause, "Save it again.").into());
        }
        Ok(Self { path: path.to_owned(), ..baseline })
    }

    /// The basis to weigh in, for a comparison with this.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// Fails if it counts other bytes than `weighing` does: of another basis or platform, or only one is estimated.
    pub fn check_comparable(&self, weighing: &Weighing) -> Result<()> {
        let report = weighing.report();
        let (saved, now) = (
            describe(self.basis, self.measured, self.platform),
            describe(report.basis, report.measured, report.platform),
        );
        if saved != now {
            let cause = format_args!("the baseline holds {saved}, and this run has {now}");
            let next_step = "Use the same basis, build and platform as the run that saved it, or save a new one.";
            return Err(Problem::failure(&self.path, cause, next_step).into());
        }
        Ok(())
    }

    pub(super) fn compare<'a>(&'a self, weighing: &'a Weighing) -> Comparison<'a> {
        let catalog = weighing.catalog();
        let mut old_positions = vec![None; catalog.ids().len()];
        for (position, package) in (0..).zip(&self.packages) {
            if let Some(id) = catalog.find(&package.0) {
                old_positions[id as usize] = Some(position);
            }
        }
        let old_maps: rustc_hash::FxHashMap<_, _> = self.maps.iter().map(|map| map.package).zip(0..).collect();
        let old_map = |&id: &PackageId| old_maps.get(&old_positions[id as usize]?).copied();
        let old_maps = weighing.maps().iter().map(old_map).collect();
        Comparison { baseline: self, weighing, old_positions, old_maps }
    }
}

/// Two runs can be compared if this is the same for both. Source files are alike on every platform.
fn describe(basis: Basis, is_measured: bool, platform: Platform) -> String {
    let platform = if basis == Basis::Source { String::new() } else { format!(" for {}", platform.config_name()) };
    format!("{} {basis} bytes{platform}", if is_measured { "measured" } else { "estimated" })
}

/// A baseline matched to today's packages. Maps are known by their position among today's compared maps.
pub(super) struct Comparison<'a> {
    baseline: &'a Baseline,
    weighing: &'a Weighing,
    old_positions: Vec<Option<Node>>,
    old_maps: Vec<Option<usize>>,
}

impl Comparison<'_> {
    pub(super) fn old_total(&self) -> u64 {
        self.baseline.total_bytes
    }

    pub(super) fn old_map_total(&self, map: usize) -> Option<u64> {
        Some(self.baseline.maps[self.old_maps[map]?].total_bytes)
    }

    fn old_bytes(&self, id: PackageId) -> Option<u64> {
        self.baseline.packages[self.old_positions[id as usize]? as usize].1
    }

    /// What each package has added to the game.
    pub(super) fn gains(&self) -> impl Iterator<Item = (PackageId, u64)> {
        self.weighing.packages().map(|(id, bytes)| (id, bytes.saturating_sub(self.old_bytes(id).unwrap_or(0))))
    }

    pub(super) fn old_reach(&self) -> OldReach<'_> {
        let Baseline { maps, packages, .. } = self.baseline;
        // Only the maps that are still compared need a walk, and none of those entered one of the others.
        let mut is_dropped = vec![false; packages.len()];
        for map in maps {
            is_dropped[map.package as usize] = true;
        }
        let mut roots = Vec::new();
        let mut add_root = |old_map: usize| {
            is_dropped[maps[old_map].package as usize] = false;
            roots.push(maps[old_map].package);
            roots.len() - 1
        };
        let root_of_map = self.old_maps.iter().map(|old_map| old_map.map(&mut add_root)).collect();
        let edges = (0..).zip(packages).flat_map(|(from, package)| package.2.iter().map(move |&to| (from, to, ())));
        let graph = Graph::new(packages.len(), edges.filter(|&(_, to, ())| !is_dropped[to as usize]));
        OldReach { comparison: self, reach: Reach::of(&graph, &roots), root_of_map }
    }

    pub(super) fn growth(&self, notes: Vec<String>) -> Growth {
        let (old, report, catalog) = (self.baseline, self.weighing.report(), self.weighing.catalog());
        let old_maps = old.maps.iter().map(|map| (&*old.packages[map.package as usize].0, map.total_bytes));
        let maps = report.maps.iter().map(|map| (&*map.name, map.total_bytes));
        let old_assets = old.packages.iter().filter_map(|package| Some((&*package.0, package.1?)));
        let assets = self.weighing.packages().map(|(id, bytes)| (catalog.name(id), bytes));
        Growth {
            old_bytes: old.total_bytes,
            new_bytes: report.total_bytes,
            maps: SizeChange::between(old_maps, maps),
            assets: SizeChange::between(old_assets, assets),
            notes,
        }
    }
}

/// Which of today's packages each of today's maps reached when the baseline was saved.
pub(super) struct OldReach<'a> {
    comparison: &'a Comparison<'a>,
    reach: Reach,
    root_of_map: Vec<Option<usize>>,
}

impl OldReach<'_> {
    pub(super) fn group(&self, id: PackageId) -> u32 {
        self.comparison.old_positions[id as usize].map_or(0, |position| self.reach.group(position))
    }

    pub(super) fn reached(&self, map: usize, id: PackageId) -> bool {
        let old = self.root_of_map[map].zip(self.comparison.old_positions[id as usize]);
        old.is_some_and(|(map, position)| self.reach.reaches(map, position))
    }
}
