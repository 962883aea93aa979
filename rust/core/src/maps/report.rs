//! The figures of all the compared maps.

use serde::Serialize;

use super::basis::Scale;
use super::{Basis, Prediction, Sources, UnreachedGroup, Weighing};
use crate::builds::Build;
use crate::csv::Csv;
use crate::size::sum;
use crate::{Job, Platform};

/// The sum of the maps' fair bytes, the unreached bytes and the overhead is always the total.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MapsReport {
    pub basis: Basis,
    /// False when the bytes are estimates.
    pub measured: bool,
    /// What estimates are for.
    pub platform: Platform,
    /// False when a package, a container or any other input could not be read.
    pub complete: bool,
    pub packages: u64,
    pub total_bytes: u64,
    pub unreached_bytes: u64,
    pub overhead_bytes: u64,
    /// Sorted by name.
    pub maps: Vec<MapCost>,
    pub unreached: Vec<UnreachedGroup>,
    pub overhead: Vec<OverheadLine>,
    /// Given both a project and a build.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prediction: Option<Prediction>,
    /// What these figures could not know, as sentences.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MapCost {
    pub name: String,
    pub packages: u64,
    pub total_bytes: u64,
    /// What no other compared map reaches.
    pub own_bytes: u64,
    pub shared_bytes: u64,
    /// With each package split evenly among the maps that reach it.
    pub fair_bytes: u64,
    /// False when it reaches a package that could not be read, or may reach into a container that could not.
    pub complete: bool,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct OverheadLine {
    pub name: String,
    pub bytes: u64,
}

impl MapsReport {
    pub(super) fn empty(scale: &Scale, platform: Platform) -> Self {
        Self {
            basis: scale.basis,
            measured: scale.is_measured(),
            platform,
            complete: true,
            packages: 0,
            total_bytes: 0,
            unreached_bytes: 0,
            overhead_bytes: 0,
            maps: Vec::new(),
            unreached: Vec::new(),
            overhead: Vec::new(),
            prediction: None,
            notes: Vec::new(),
        }
    }

    /// Such as `cooked bytes, estimated for Windows`.
    pub fn basis_label(&self) -> String {
        if self.measured {
            format!("{} bytes, measured", self.basis)
        } else {
            format!("{} bytes, estimated for {}", self.basis, self.platform.config_name())
        }
    }

    pub fn csv(&self) -> Csv {
        let mut csv = Csv::new(&[
            "name",
            "packages",
            "total_bytes",
            "own_bytes",
            "shared_bytes",
            "fair_bytes",
            "basis",
            "measured",
            "complete",
        ]);
        for map in &self.maps {
            let basis = self.basis.to_string();
            csv.row(&[
                &map.name,
                &map.packages,
                &map.total_bytes,
                &map.own_bytes,
                &map.shared_bytes,
                &map.fair_bytes,
                &basis,
                &self.measured,
                &map.complete,
            ]);
        }
        csv
    }
}

impl Weighing {
    pub(super) fn fill_report(&mut self, sources: Sources, scale: &Scale, job: &Job) {
        let lacks_container = sources.build.is_some_and(Build::has_unreadable_container);
        let is_unreadable = |id| self.catalog.entry(id).is_unreadable;
        let unreadable = self.reach.shares(|id| is_unreadable(id).then_some(0));
        let shares = self.reach.shares(|id| self.bytes(id));
        let cost = |position: usize| {
            let share = shares[position];
            MapCost {
                name: self.catalog.name(self.maps[position]).to_owned(),
                packages: share.nodes,
                total_bytes: share.total,
                own_bytes: share.own,
                shared_bytes: share.total - share.own,
                fair_bytes: share.fair,
                complete: unreadable[position].nodes == 0 && !lacks_container,
            }
        };
        let overhead = scale.totals.iter().flat_map(|totals| &totals.overhead);
        let overhead: Vec<_> =
            overhead.map(|line| OverheadLine { name: line.kind.to_string(), bytes: line.bytes }).collect();
        let overhead_bytes = sum(overhead.iter().map(|line| line.bytes));
        let unreached = self.unreached_groups();
        self.report = MapsReport {
            complete: !(job.is_incomplete() || lacks_container || self.catalog.ids().any(is_unreadable)),
            packages: self.packages().count() as u64,
            total_bytes: sum(self.packages().map(|(_, bytes)| bytes)).saturating_add(overhead_bytes),
            unreached_bytes: sum(unreached.iter().map(|group| group.bytes)),
            overhead_bytes,
            maps: (0..self.maps.len()).map(cost).collect(),
            unreached,
            overhead,
            notes: self.notes(sources),
            ..self.report.clone()
        };
    }

    fn notes(&self, sources: Sources) -> Vec<String> {
        let mut notes = sources.build.map(|build| build.unknowns().to_vec()).unwrap_or_default();
        let outside = self.catalog.outside_packages();
        match (sources.project, sources.build) {
            (None, _) => notes.push(
                "Without the project, a sublevel cannot be told from any other map, and why an unreached package was cooked is not known.".into(),
            ),
            (Some(project), None) if outside > 0 => {
                let remedy = if project.has_engine() { "" } else { " Give --engine or --build to count them." };
                notes.push(format!("Packages of the engine or of absent plugins are not counted ({outside} referred to).{remedy}"));
            }
            _ => {}
        }
        if sources.build.is_none() && self.report.basis == Basis::Cooked {
            notes.push(
                "The estimate leaves out shaders and the engine's own startup content, and is before compression."
                    .into(),
            );
        }
        notes
    }
}
