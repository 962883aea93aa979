//! The figures of all the compared maps.

use serde::Serialize;

use super::basis::Scale;
use super::{Basis, CookRule, NotCookedGroup, Prediction, Sources, UnreachedGroup, Weighing};
use crate::builds::{Build, Install};
use crate::csv::Csv;
use crate::size::sum;
use crate::{Job, Platform, Size};

/// The sum of the maps' fair bytes, the unreached bytes and the overhead is always the total.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MapsReport {
    /// Which bytes are counted.
    pub basis: Basis,
    /// False when the bytes are estimates.
    pub measured: bool,
    /// Whether predicted bytes were corrected by an earlier build of the project.
    pub calibrated: bool,
    /// Of predicted bytes, those of textures whose pixels could not be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unsampled_bytes: Option<u64>,
    /// What estimates are for.
    pub platform: Platform,
    /// False when a package, a container or any other input could not be read.
    pub complete: bool,
    /// How many packages count.
    pub packages: u64,
    /// The whole game.
    pub total_bytes: u64,
    /// The packages that count, and that no compared map reaches.
    pub unreached_bytes: u64,
    /// What belongs to no package.
    pub overhead_bytes: u64,
    /// What the project holds and the cook leaves out. Only on the source basis is it part of the total.
    pub not_cooked_bytes: u64,
    /// The basis of what is not cooked: the report's, but `cooked` in place of `shipped`. Only `source` is measured.
    pub not_cooked_basis: Basis,
    /// What decided which packages ship.
    pub cook_rule: CookRule,
    /// That rule as a sentence.
    pub what_ships: String,
    /// Sorted by name.
    pub maps: Vec<MapCost>,
    /// The unreached bytes by reason, heaviest first.
    pub unreached: Vec<UnreachedGroup>,
    /// The overhead by kind.
    pub overhead: Vec<OverheadLine>,
    /// What is not cooked, by reason, heaviest first.
    pub not_cooked: Vec<NotCookedGroup>,
    /// The containers with the files beside them, given a staged or packaged folder. It is outside `total_bytes`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub install: Option<Install>,
    /// Given both a project and a build.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prediction: Option<Prediction>,
    /// What these figures could not know, as sentences.
    pub notes: Vec<String>,
}

/// What one compared map costs.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MapCost {
    /// Such as `/Game/Maps/Harbour`.
    pub name: String,
    /// How many packages it reaches, itself included.
    pub packages: u64,
    /// All that it reaches.
    pub total_bytes: u64,
    /// What no other compared map reaches.
    pub own_bytes: u64,
    /// What another compared map reaches too.
    pub shared_bytes: u64,
    /// With each package split evenly among the maps that reach it.
    pub fair_bytes: u64,
    /// False when it reaches a package that could not be read, or may reach into a container that could not.
    pub complete: bool,
}

/// One kind of bytes that belong to no package.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct OverheadLine {
    /// Such as `Movies`.
    pub name: String,
    /// On the report's basis.
    pub bytes: u64,
    /// Of a predicted line, such as `shaders:SM6` or `plugin:NNEDenoiser`. Unlike the name, it never changes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// The least that a predicted line is likely to be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub low_bytes: Option<u64>,
    /// The most that a predicted line is likely to be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub high_bytes: Option<u64>,
}

impl OverheadLine {
    pub(super) fn new(name: String, bytes: u64) -> Self {
        Self { name, bytes, id: None, low_bytes: None, high_bytes: None }
    }
}

impl MapsReport {
    pub(super) fn empty(scale: &Scale, platform: Platform, cook_rule: CookRule) -> Self {
        Self {
            basis: scale.basis,
            measured: scale.is_measured(),
            calibrated: false,
            unsampled_bytes: None,
            platform,
            complete: true,
            packages: 0,
            total_bytes: 0,
            unreached_bytes: 0,
            overhead_bytes: 0,
            not_cooked_bytes: 0,
            not_cooked_basis: scale.basis,
            cook_rule,
            what_ships: cook_rule.sentence().into(),
            not_cooked: Vec::new(),
            maps: Vec::new(),
            unreached: Vec::new(),
            overhead: Vec::new(),
            install: None,
            prediction: None,
            notes: Vec::new(),
        }
    }

    /// Such as `cooked bytes, estimated for Windows`.
    pub fn basis_label(&self) -> String {
        if self.measured {
            format!("{} bytes, measured", self.basis)
        } else if self.basis == Basis::Shipped {
            let calibration = if self.calibrated { " and calibrated on an earlier build" } else { "" };
            format!("shipped bytes, predicted for {}{calibration}", self.platform.config_name())
        } else {
            format!("{} bytes, estimated for {}", self.basis, self.platform.config_name())
        }
    }

    /// What is not cooked, as a sentence. `None` if nothing is left out.
    pub fn not_cooked_sentence(&self) -> Option<String> {
        let size = Size(self.not_cooked_bytes);
        (self.not_cooked_bytes > 0).then(|| match self.not_cooked_basis {
            Basis::Source => format!("{size} of these files are not cooked."),
            basis => format!("Another {size} ({basis} bytes, estimated) is not cooked, and is outside the total."),
        })
    }

    /// One row for each map.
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
        let overhead: Vec<_> = overhead
            .map(|line| OverheadLine::new(line.kind.to_string(), line.bytes))
            .chain(self.staged.iter().cloned())
            .collect();
        let overhead_bytes = sum(overhead.iter().map(|line| line.bytes));
        let unreached = self.unreached_groups();
        let not_cooked = self.not_cooked_groups();
        self.report = MapsReport {
            not_cooked_bytes: sum(not_cooked.iter().map(|group| group.bytes)),
            not_cooked_basis: self.not_cooked_basis(),
            not_cooked,
            complete: !(job.is_incomplete() || lacks_container || self.catalog.ids().any(is_unreadable)),
            packages: self.packages().count() as u64,
            total_bytes: sum(self.packages().map(|(_, bytes)| bytes)).saturating_add(overhead_bytes),
            unreached_bytes: sum(unreached.iter().map(|group| group.bytes)),
            overhead_bytes,
            maps: (0..self.maps.len()).map(cost).collect(),
            unreached,
            overhead,
            install: sources.build.and_then(Build::install).cloned(),
            notes: self.notes(sources, job.wording()),
            ..self.report.clone()
        };
    }
}
