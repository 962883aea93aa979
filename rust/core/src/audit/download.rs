//! What players download, and where its bytes go.

use serde::Serialize;

use crate::builds::{Breakdown, Build, Line, Part, Row};
use crate::maps::{Basis, OverheadLine, Weighing};
use crate::size::sum;

/// The game in shipped bytes: measured from a build, else predicted.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Download {
    /// The sum of the breakdown. With a staged folder, that includes the files beside the containers.
    pub total_bytes: u64,
    /// The total with the engine's share at the low end of its range.
    pub low_bytes: u64,
    /// The total with the engine's share at the high end.
    pub high_bytes: u64,
    /// False for a prediction.
    pub measured: bool,
    /// Such as `shipped bytes, predicted for Windows`.
    pub label: String,
    /// Every byte, under a named line.
    pub breakdown: Breakdown,
    /// Each compared map's name and total, sorted by name.
    pub maps: Vec<MapDownload>,
    /// What the figures assume, and what they could not know, as sentences.
    pub notes: Vec<String>,
}

/// One map in shipped bytes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MapDownload {
    /// The map's full name.
    pub name: String,
    /// All that it reaches.
    pub total_bytes: u64,
    /// What no other compared map reaches.
    pub own_bytes: u64,
}

impl Download {
    /// `None` unless `weighing` is in shipped bytes.
    pub(super) fn of(weighing: &Weighing, build: Option<&Build>) -> Option<Self> {
        let report = Some(weighing.report()).filter(|report| report.basis == Basis::Shipped)?;
        let measured = build.filter(|_| report.measured).and_then(|build| breakdown_of_build(build, weighing));
        let breakdown = measured.unwrap_or_else(|| breakdown_of_weighing(weighing));
        let at_end = |end: fn(&OverheadLine) -> Option<u64>| {
            let overhead = sum(report.overhead.iter().map(|line| end(line).unwrap_or(line.bytes)));
            breakdown.total_bytes.saturating_sub(report.overhead_bytes).saturating_add(overhead)
        };
        let maps = report.maps.iter().map(|map| MapDownload {
            name: map.name.clone(),
            total_bytes: map.total_bytes,
            own_bytes: map.own_bytes,
        });
        Some(Self {
            total_bytes: breakdown.total_bytes,
            low_bytes: at_end(|line| line.low_bytes),
            high_bytes: at_end(|line| line.high_bytes),
            measured: report.measured,
            label: report.basis_label(),
            maps: maps.collect(),
            notes: report.notes.clone(),
            breakdown,
        })
    }
}

/// The project knows the classes that a build without a registry does not.
fn breakdown_of_build(build: &Build, weighing: &Weighing) -> Option<Breakdown> {
    let (catalog, mut classes) = (weighing.catalog(), vec![None; build.packages().len()]);
    for id in catalog.ids().filter(|&id| catalog.entry(id).file.is_some() && !catalog.entry(id).is_unreadable) {
        if let Some(position) = catalog.entry(id).in_build {
            classes[position as usize] = Some(catalog.class(id));
        }
    }
    build.breakdown_with(|position| classes[position])
}

fn breakdown_of_weighing(weighing: &Weighing) -> Breakdown {
    let catalog = weighing.catalog();
    let rows =
        weighing.packages().map(|(id, bytes)| Row { name: catalog.name(id), class: Some(catalog.class(id)), bytes });
    let line = |line: &OverheadLine| {
        let id = line.id.as_deref().unwrap_or_default();
        match id.split_once(':').unwrap_or((id, "")) {
            ("plugin", plugin) => Line::new(Part::Plugin, plugin, line.bytes),
            ("shaders" | "materials", _) => Line::new(Part::Shaders, &line.name, line.bytes),
            ("engine" | "editor", _) => Line::new(Part::Engine, &line.name, line.bytes),
            _ => Line::new(Part::Overhead, &line.name, line.bytes),
        }
    };
    Breakdown::new(rows, weighing.report().overhead.iter().map(line).collect())
}
