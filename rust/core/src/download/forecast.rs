//! A whole game's predicted download.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::engine::Contents;
use super::{Calibration, Evidence, Line, MaterialCount, Setup, Weight};
use crate::Size;
use crate::size::sum;

/// A package that ships.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item<'a> {
    pub(crate) name: &'a str,
    pub(crate) class: &'a str,
    /// It is one of the engine's, and is counted because the engine's folder was given.
    pub(crate) is_engine: bool,
    pub(crate) source_bytes: u64,
    pub(crate) weight: Weight,
}

#[derive(Clone, Debug)]
pub(crate) struct Forecast {
    pub(crate) setup: Setup,
    /// By package. `None` for one that does not ship.
    weights: Vec<Option<Weight>>,
    materials: MaterialCount,
    /// The engine's packages that are counted one by one, and so must come off their line.
    engine_packages: BTreeMap<String, Vec<Weight>>,
    staged: Vec<Line>,
    /// What a calibration multiplies each package by. Empty without one.
    corrections: Vec<f64>,
    calibration: Option<Calibration>,
}

impl Forecast {
    /// `items` has an entry for every package. `staged` names the files that ship as they are, with their bytes.
    pub(crate) fn new<'a>(
        setup: Setup,
        items: impl Iterator<Item = Option<Item<'a>>>,
        staged: Vec<(String, u64)>,
    ) -> Self {
        let (mut weights, mut materials) = (Vec::new(), MaterialCount::default());
        let mut engine_packages = BTreeMap::<_, Vec<_>>::new();
        for item in items {
            weights.push(item.map(|item| item.weight));
            match item {
                Some(item) if item.is_engine => {
                    if let Some(line) = Line::id_of(item.name) {
                        engine_packages.entry(line).or_default().push(item.weight);
                    }
                }
                Some(item) => materials.add(item.class),
                None => {}
            }
        }
        let line = |(name, bytes)| Line { id: "staged".into(), name, bytes, low_bytes: bytes, high_bytes: bytes };
        let staged = staged.into_iter().map(line).collect();
        Self { setup, weights, materials, engine_packages, staged, corrections: Vec::new(), calibration: None }
    }

    /// The same game with fewer packages. `items` has an entry for every package.
    pub(crate) fn of_only<'a>(&self, items: impl Iterator<Item = Option<Item<'a>>>) -> Self {
        let Self { weights, materials, engine_packages, .. } = Self::new(self.setup.clone(), items, Vec::new());
        Self { weights, materials, engine_packages, ..self.clone() }
    }

    /// Corrects it by what a build of the project measured.
    pub(crate) fn calibrate<'a>(&mut self, calibration: Calibration, item: impl Fn(u32, Weight) -> Item<'a>) {
        let correction = |(package, weight): (u32, &Option<Weight>)| {
            weight.map_or(1.0, |weight| calibration.correction(&item(package, weight)))
        };
        self.corrections = (0..).zip(&self.weights).map(correction).collect();
        self.calibration = Some(calibration);
    }

    pub(crate) fn is_calibrated(&self) -> bool {
        self.calibration.is_some()
    }

    pub(crate) fn weight(&self, package: u32) -> Option<Weight> {
        self.weights[package as usize]
    }

    /// `None` for a package that does not ship.
    pub(crate) fn bytes(&self, package: u32) -> Option<u64> {
        self.bytes_under(package, &self.setup)
    }

    pub(crate) fn bytes_under(&self, package: u32, setup: &Setup) -> Option<u64> {
        let bytes = setup.shipped_bytes(&self.weight(package)?);
        Some(self.corrections.get(package as usize).map_or(bytes, |factor| (bytes as f64 * factor).round() as u64))
    }

    /// The engine's share, largest first.
    pub(crate) fn overhead(&self) -> Vec<Line> {
        self.overhead_under(&self.setup)
    }

    pub(crate) fn overhead_under(&self, setup: &Setup) -> Vec<Line> {
        let contents = Contents { materials: self.materials, shipped_bytes: self.package_bytes(setup) };
        let mut lines = setup.engine_lines(contents);
        if let Some(calibration) = &self.calibration {
            calibration.correct_lines(&mut lines, setup);
        }
        for line in &mut lines {
            let counted = self.engine_packages.get(&line.id).into_iter().flatten();
            let counted = sum(counted.map(|weight| setup.shipped_bytes(weight)));
            for bytes in [&mut line.bytes, &mut line.low_bytes, &mut line.high_bytes] {
                *bytes = bytes.saturating_sub(counted);
            }
        }
        lines.extend(self.staged.iter().cloned());
        lines.retain(|line| line.bytes > 0);
        lines.sort_by_key(|line| Reverse(line.bytes));
        lines
    }

    fn package_bytes(&self, setup: &Setup) -> u64 {
        sum((0..self.weights.len() as u32).filter_map(|package| self.bytes_under(package, setup)))
    }

    /// The bytes of the textures whose pixels could not be had.
    pub(crate) fn bytes_by_format(&self) -> u64 {
        let rests_on_format = |&package: &u32| self.weight(package).is_some_and(|it| it.evidence == Evidence::Format);
        sum((0..self.weights.len() as u32).filter(rests_on_format).filter_map(|package| self.bytes(package)))
    }

    /// What it assumes and what it could not know, as sentences.
    pub(crate) fn notes(&self) -> Vec<String> {
        let (major, minor) = self.setup.engine;
        let guess = if self.setup.names_engine { "" } else { " (a guess, since the project names no release)" };
        let mut notes = vec![format!(
            "This is a prediction for Unreal {major}.{minor}{guess} with {}. It leaves out the executable and its libraries.",
            self.setup.compression_label()
        )];
        let by_format = self.bytes_by_format();
        if by_format > 0 {
            notes.push(format!(
                "{} of it is textures whose pixels could not be read. They take their format's usual ratio, which can be off several times over.",
                Size(by_format)
            ));
        }
        if let Some(calibration) = &self.calibration {
            notes.push(format!(
                "It is calibrated on a build of {} that was weighed on this machine, so another machine may predict otherwise. Budgets and baselines never use that.",
                Size(calibration.build_bytes())
            ));
        }
        notes
    }
}
