//! The shipped basis without a packaged build: a weighing's packages, predicted.

use cookweight_formats::asset::texture::is_texture_class;
use rustc_hash::FxHashMap;

use super::basis::Scale;
use super::{Basis, OverheadLine, Sources, Weighing};
use crate::builds::{Build, OverheadKind, PackageKind};
use crate::catalog::{Kind, PackageId};
use crate::cook::staged_files;
use crate::download::{Calibration, Forecast, Item, Line, MAP_CLASS, Measured, Setup, Weight};
use crate::project::{Input, Project, is_within};
use crate::size::sum;
use crate::textures::{TextureRow, weigh_textures};
use crate::{Job, Result, Settings};

impl Weighing {
    /// The predicted download of what this weighs, on any basis but `source`. It decodes only the textures that `rows`
    /// do not cover, and is calibrated if a build of the project was weighed before.
    pub(crate) fn forecast(
        &self,
        project: &Project,
        settings: &Settings,
        rows: &[TextureRow],
        job: &Job,
    ) -> Result<Forecast> {
        let mut forecast = self.uncalibrated_forecast(project, settings, rows, job)?;
        if let Some(calibration) = Calibration::load(project, &forecast.setup, job) {
            forecast.calibrate(calibration, |id, weight| self.item_of(id, weight));
        }
        Ok(forecast)
    }

    /// The same on every machine.
    pub(crate) fn uncalibrated_forecast(
        &self,
        project: &Project,
        settings: &Settings,
        rows: &[TextureRow],
        job: &Job,
    ) -> Result<Forecast> {
        let mut textures = FxHashMap::default();
        for row in rows {
            textures.extend(self.catalog.find(&row.name).zip(row.weight()));
        }
        let is_unsampled = |&(id, bytes): &(PackageId, u64)| {
            bytes > 0 && is_texture_class(self.catalog.class(id)) && !textures.contains_key(&id)
        };
        let (ids, inputs): (Vec<_>, Vec<_>) =
            self.packages().filter(is_unsampled).filter_map(|(id, _)| Some((id, self.file_of(id)?))).unzip();
        for (id, weight) in ids.into_iter().zip(weigh_textures(&inputs, Some(project), settings, job)?) {
            textures.extend(weight.map(|weight| (id, weight)));
        }

        let item = |id| self.item(id, textures.get(&id).copied().or_else(|| self.weight_by_class(id))?);
        let platform = settings.general.platform;
        let staged = staged_files(project, platform, job)?;
        Ok(Forecast::new(Setup::read(Some(project), platform, job), self.catalog.ids().map(item), staged))
    }

    /// The same maps, on the shipped basis as `forecast` predicts it.
    pub(crate) fn into_predicted(mut self, forecast: Forecast, sources: Sources, job: &Job) -> Self {
        self.bytes = self.catalog.ids().map(|id| forecast.bytes(id)).collect();
        let line = |line: Line| OverheadLine {
            name: line.name,
            bytes: line.bytes,
            id: Some(line.id),
            low_bytes: Some(line.low_bytes),
            high_bytes: Some(line.high_bytes),
        };
        self.staged = forecast.overhead().into_iter().map(line).collect();
        (self.report.basis, self.report.measured) = (Basis::Shipped, false);
        self.report.calibrated = forecast.is_calibrated();
        self.report.unsampled_bytes = Some(forecast.bytes_by_format());
        self.forecast = Some(forecast);
        self.fill_report(sources, &Scale::predicted(), job);
        self
    }

    /// What its bytes come from, if they are predicted.
    pub(crate) fn predicted(&self) -> Option<&Forecast> {
        self.forecast.as_ref()
    }

    /// How much of the predicted overhead, such as their shaders, would go with some packages. 0 without a prediction.
    pub(crate) fn predicted_overhead_of(&self, leaves: &dyn Fn(PackageId) -> bool) -> u64 {
        let Some(forecast) = self.predicted() else { return 0 };
        let staying = |id| forecast.weight(id).filter(|_| !leaves(id)).map(|weight| self.item_of(id, weight));
        let rest = forecast.of_only(self.catalog.ids().map(staying));
        let [before, after] = [forecast, &rest].map(|forecast| sum(forecast.overhead().iter().map(|line| line.bytes)));
        before.saturating_sub(after)
    }

    /// Keeps what a packaged build measured, for the project's later predictions.
    pub(super) fn keep_calibration(&self, sources: Sources, job: &Job) {
        let (Some(project), Some(build)) = (sources.project, sources.build) else { return };
        if !job.cache().is_kept() || build.shipped().is_none() || build.has_unreadable_container() {
            return;
        }
        let setup = Setup::read(Some(project), self.report.platform, job);
        let engines = build.facts().engine;
        if setup.names_engine && !(engines.oldest..=engines.newest).contains(&setup.engine) {
            return;
        }
        let measured = self.measured_in(build);
        // The settings may have changed since this build was first seen, and it was not made with the new ones.
        if Calibration::load(project, &setup, job).is_some_and(|old| old.build_bytes() == measured.total_bytes) {
            return;
        }
        let has_external_actors = self.catalog.ids().any(|id| self.catalog.entry(id).kind == Kind::External);
        let stands_alone = |item: &Item| {
            let is_stale = self.catalog.find(item.name).is_none_or(|id| self.is_newer_than(build, id));
            !(is_stale || (has_external_actors && item.class == MAP_CLASS))
        };
        // A build of some other game would only mislead.
        if !measured.packages.is_empty() {
            Calibration::new(setup, measured, stands_alone).save(project, job);
        }
    }

    fn measured_in<'a>(&'a self, build: &'a Build) -> Measured<'a> {
        let mut measured = Measured::default();
        if let Some(totals) = build.shipped() {
            measured.total_bytes = totals.total_bytes;
            for line in &totals.overhead {
                match line.kind {
                    OverheadKind::Shaders => measured.shader_bytes += line.bytes,
                    OverheadKind::LooseFiles => measured.file_bytes += line.bytes,
                    OverheadKind::Indexes | OverheadKind::Padding | OverheadKind::GlobalContainer => {
                        measured.container_bytes += line.bytes;
                    }
                    _ => {}
                }
            }
        }
        for id in self.catalog.ids().filter(|&id| self.ships(id)) {
            let (entry, name) = (self.catalog.entry(id), self.catalog.name(id));
            let built = entry.in_build.map(|position| &build.packages()[position as usize]);
            let shipped = built.and_then(|package| package.shipped_bytes).unwrap_or(0);
            if built.is_some_and(|package| package.kind == PackageKind::Shaders) {
                measured.shader_bytes += shipped;
            } else if self.is_engines(id) {
                if name.starts_with('/') {
                    measured.engine_packages.push((name, shipped));
                }
            } else if entry.estimate.is_some() || entry.kind == Kind::Cell {
                let cooked = entry.estimate.map_or(0, |estimate| estimate.cooked);
                measured.materials.add(self.class_for_download(id));
                measured.packages.push((self.item_of(id, self.weight_with(id, cooked)), shipped));
            }
        }
        measured
    }

    fn weight_by_class(&self, id: PackageId) -> Option<Weight> {
        let estimate = || Some(self.catalog.entry(id).estimate?.cooked);
        let cooked = if self.report.basis == Basis::Cooked { self.bytes(id) } else { estimate() };
        Some(self.weight_with(id, cooked?))
    }

    fn weight_with(&self, id: PackageId, cooked: u64) -> Weight {
        let (entry, class) = (self.catalog.entry(id), self.class_for_download(id));
        match entry.estimate.zip(entry.source_bytes) {
            Some((estimate, source_bytes)) => Weight::of_package(class, cooked, estimate.field, source_bytes),
            None => Weight::of_class(class, cooked),
        }
    }

    /// `None` for a package that does not count, and for one that only a line of the engine's share can predict.
    fn item(&self, id: PackageId, weight: Weight) -> Option<Item<'_>> {
        let entry = self.catalog.entry(id);
        let is_in_a_line = entry.file.is_none() && Line::id_of(self.catalog.name(id)).is_some();
        (self.bytes(id).is_some() && !is_in_a_line).then(|| self.item_of(id, weight))
    }

    fn item_of(&self, id: PackageId, weight: Weight) -> Item<'_> {
        Item {
            name: self.catalog.name(id),
            class: self.class_for_download(id),
            is_engine: self.is_engines(id),
            source_bytes: self.catalog.entry(id).source_bytes.unwrap_or(0),
            weight,
        }
    }

    fn class_for_download(&self, id: PackageId) -> &str {
        match self.catalog.entry(id).kind {
            Kind::Map | Kind::Cell | Kind::External => MAP_CLASS,
            _ => self.catalog.class(id),
        }
    }

    fn is_engines(&self, id: PackageId) -> bool {
        let entry = self.catalog.entry(id);
        let is_the_games = entry.file.is_some() || entry.is_in_game_folder || is_within(self.catalog.name(id), "/Game");
        entry.is_engine || !is_the_games
    }

    fn file_of(&self, id: PackageId) -> Option<Input> {
        let file = self.catalog.entry(id).file.as_deref()?;
        Some(Input { file: file.into(), relative: file.into(), name: self.catalog.name(id).into(), was_named: false })
    }
}
