//! From one texture to its row.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::Path;
use std::sync::Arc;

use super::choices::{Choices, Lever};
use super::classified::ClassifiedTexture;
use super::cost::CostModel;
use super::judge::Judge;
use super::measure::{Accepted, Measurement, best_filter, candidates, halvings_for, measure};
use super::measured::Reduction;
use super::properties::{Extent, Shape};
use super::reformat::changes_formats;
use super::row::{Status, TextureRow};
use super::shipped::SAMPLES;
use super::source::{Art, SourceTexture};
use super::summary::PixelSummary;
use super::users::{UserIndex, Users};
use super::view::View;
use super::{Filtering, TextureReport, TextureSettings};
use crate::cache::Computation;
use crate::catalog::Catalog;
use crate::download::Setup;
use crate::pixels::{self, Filter, Image};
use crate::project::Project;
use crate::settings::Method;
use crate::{Cache, Error, Fingerprint, Job, Problem, Result, Settings, Size};

const SUMMARY: Computation = Computation { name: "texture-summary", version: 2 };
const MEASUREMENT: Computation =
    Computation { name: "texture-measurement", version: 2 + pixels::LOSS_VERSION + SAMPLES.version };

/// The settings and device profiles that a set of textures is assessed under.
#[derive(Clone, Debug)]
pub struct Assessor {
    pub(super) settings: Settings,
    pub(super) model: CostModel,
    pub(super) setup: Setup,
    users: Arc<UserIndex>,
}

impl Assessor {
    /// `project` supplies device profiles, and the materials that use each texture.
    pub fn new(project: Option<&Project>, settings: &Settings, job: &Job) -> Self {
        Self::with_catalog(project, None, settings, job)
    }

    /// For a caller that has read the project's packages already.
    pub(super) fn with_catalog(
        project: Option<&Project>,
        catalog: Option<Arc<Catalog>>,
        settings: &Settings,
        job: &Job,
    ) -> Self {
        let platform = settings.general.platform;
        Self {
            settings: settings.clone(),
            model: CostModel::new(project, platform, job),
            setup: Setup::read(project, platform, job),
            users: Arc::new(UserIndex::new(project, catalog)),
        }
    }

    /// False for a texture that would stay as it is whatever its pixels are.
    pub fn needs_pixels(&self, source: &SourceTexture) -> bool {
        let Some(settings) = self.settings_for(source) else { return false };
        let classified = ClassifiedTexture::new(source, PixelSummary::UNSEEN, Users::UNKNOWN, &settings);
        let rules = classified.rules(&self.model);
        // Its users may show that it is not for the interface, and its format may change even if it is.
        let is_open =
            !rules.today().format.is_compressed() && classified.exact_reason(source, &rules, &settings).is_none();
        let can_shrink = !candidates(&Choices::new(&classified, rules, &settings), 0.0, &settings).is_empty();
        let may_be_reduced = can_shrink && (is_open || classified.skip_reason(source, &rules, &settings).is_none());
        may_be_reduced || (is_open && changes_formats(&settings))
    }

    /// Without `image`, the row has no scores and proposes nothing.
    pub fn assess(&self, source: &SourceTexture, image: Option<&Image>, job: &Job) -> Result<TextureRow> {
        let (Some(image), Some(settings)) = (image, self.settings_for(source)) else {
            return Ok(self.unmeasured(source, "its pixels were not given"));
        };
        let (width, height) = source.properties.values.source_size();
        if image.width() != width || ![height, height * source.properties.slices].contains(&image.height()) {
            return Err(Error::Argument(format!("the pixels of {} are not {width}x{height}", source.name)));
        }
        let fingerprint = Fingerprint::read(&source.file)?;
        let classified = self.classify(source, PixelSummary::of(image), &settings, job)?;
        let measurement = self.measure(source, fingerprint, &classified, image, &settings, job)?;
        let mut row = self.row(source, &classified, Some((fingerprint, measurement)), &settings);
        self.reformat(&mut row, || Ok(image), &settings, &Cache::default(), job)?;
        Ok(row)
    }

    /// Meets the saving target, if the settings have one, and finds the free wins.
    pub fn report(&self, textures: Vec<TextureRow>, job: &Job) -> TextureReport {
        TextureReport::new(textures, self, job)
    }

    /// The source that an edit asks for, in the same format.
    pub fn resize_source(
        &self,
        source: &SourceTexture,
        image: &Image,
        size: Extent,
        job: &Job,
    ) -> Result<Image<'static>> {
        check_reduction(source, image, size)?;
        let settings = self.settings_or_defaults(source);
        let classified = self.classify(source, PixelSummary::of(image), &settings, job)?;
        let resize = |filter| Filtering::new(&classified, filter).resize(image, size, job);
        let best = best_filter(&Judge::new(image, &classified, 0, job)?, f64::INFINITY, resize)?;
        resize(best.map_or(Filter::Box, |(filter, _)| filter))
    }

    /// The earliest plans have no `filtering`, and were measured with the box and the texture's own settings.
    pub(crate) fn resize_source_by(
        &self,
        filtering: Option<Filtering>,
        source: &SourceTexture,
        image: &Image,
        size: Extent,
        job: &Job,
    ) -> Result<Image<'static>> {
        check_reduction(source, image, size)?;
        let by_settings = || {
            let settings = self.settings_or_defaults(source);
            ClassifiedTexture::new(source, PixelSummary::of(image), Users::UNKNOWN, &settings).usage.into()
        };
        filtering.unwrap_or_else(by_settings).resize(image, size, job)
    }

    /// Decodes the texture's own file, unless the cache knows the result.
    pub(super) fn assess_file(&self, source: &SourceTexture, job: &Job) -> Result<TextureRow> {
        let Some(settings) = self.settings_for(source) else { return self.assess(source, None, job) };
        let fingerprint = Fingerprint::read(&source.file)?;
        let loaded = OnceCell::new();
        let art = || -> Result<&Art> {
            if let Some(art) = loaded.get() {
                return Ok(art);
            }
            let art = load_unchanged(source, fingerprint, job)?;
            Ok(loaded.get_or_init(|| art))
        };
        let summary = job.cache().get_or_compute(SUMMARY, &fingerprint, || {
            art().map(|art| match art {
                Art::File(file) => PixelSummary::of_file(file),
                Art::Embedded(image) => PixelSummary::of(image),
            })
        })?;
        let classified = self.classify(source, summary, &settings, job)?;
        let key = (fingerprint, self.cache_key(source, &classified, &settings));
        let measure = || self.measure(source, fingerprint, &classified, art()?.image(), &settings, job);
        let measurement = job.cache().get_or_compute(MEASUREMENT, &key, measure)?;
        let mut row = self.row(source, &classified, Some((fingerprint, measurement)), &settings);
        self.reformat(&mut row, || Ok(art()?.image()), &settings, job.cache(), job)?;
        Ok(row)
    }

    /// `why` is shown if the texture would have been measured.
    pub(super) fn unmeasured(&self, source: &SourceTexture, why: &str) -> TextureRow {
        let settings = self.settings_for(source);
        let any_settings = settings.as_deref().unwrap_or(&self.settings.textures);
        let classified = ClassifiedTexture::new(source, PixelSummary::UNSEEN, Users::UNKNOWN, any_settings);
        let mut row = self.row(source, &classified, None, any_settings);
        if settings.is_none() {
            row.leave(Status::Excluded, "excluded by the settings");
        } else if self.needs_pixels(source) {
            row.leave(Status::Unreadable, why);
        }
        if !row.new_build().format.is_compressed() {
            row.uncompressed_because = Some(row.reason.clone());
        }
        row
    }

    /// `None` for a texture that is excluded.
    fn settings_for(&self, source: &SourceTexture) -> Option<Cow<'_, TextureSettings>> {
        Some(match self.settings.for_file(&source.name, &source.file)? {
            Cow::Borrowed(settings) => Cow::Borrowed(&settings.textures),
            Cow::Owned(settings) => {
                Cow::Owned(TextureSettings { saving_target: self.settings.textures.saving_target, ..settings.textures })
            }
        })
    }

    pub(super) fn settings_or_defaults(&self, source: &SourceTexture) -> Cow<'_, TextureSettings> {
        self.settings_for(source).unwrap_or(Cow::Borrowed(&self.settings.textures))
    }

    pub(super) fn classify(
        &self,
        source: &SourceTexture,
        summary: PixelSummary,
        settings: &TextureSettings,
        job: &Job,
    ) -> Result<ClassifiedTexture> {
        let users =
            if source.is_loose() { Users::UNKNOWN } else { self.users.users_of(&source.name, &self.settings, job)? };
        Ok(ClassifiedTexture::new(source, summary, users, settings))
    }

    /// Everything but the pixels that a measurement depends on. What the name says is in it, and the name is not.
    fn cache_key(&self, source: &SourceTexture, classified: &ClassifiedTexture, settings: &TextureSettings) -> String {
        let rules = classified.rules(&self.model);
        let is_skipped = classified.skip_reason(source, &rules, settings).is_some();
        let saving_target = settings.saving_target.map(|_| Size(0));
        let settings = TextureSettings { saving_target, memory_budget: Size(0), ..settings.clone() };
        format!("{:?}", (classified, rules, is_skipped, self.settings.general.platform, settings))
    }

    fn measure(
        &self,
        source: &SourceTexture,
        fingerprint: Fingerprint,
        classified: &ClassifiedTexture,
        image: &Image,
        settings: &TextureSettings,
        job: &Job,
    ) -> Result<Measurement> {
        let rules = classified.rules(&self.model);
        let is_skipped = classified.skip_reason(source, &rules, settings).is_some();
        let measurement =
            measure(image, classified, &Choices::new(classified, rules, settings), is_skipped, settings, job)?;
        measurement.samples.remember(source, fingerprint, &self.model, job);
        Ok(measurement)
    }

    fn row(
        &self,
        source: &SourceTexture,
        classified: &ClassifiedTexture,
        measured: Option<(Fingerprint, Measurement)>,
        settings: &TextureSettings,
    ) -> TextureRow {
        let rules = classified.rules(&self.model);
        let choices = Choices::new(classified, rules, settings);
        let mut row = TextureRow::unchanged(source, classified, &rules, View::new(classified, &choices), choices.lever);
        if let Some((fingerprint, measurement)) = &measured {
            let candidates = candidates(&choices, measurement.sharpness, settings);
            let reduction = |&Accepted { position, loss, filter }: &Accepted| {
                let choice = *candidates.get(position)?;
                let stops_streaming = rules.streams(&source.properties.values) && !rules.streams(&choice.values);
                Some(Reduction { choice, loss, filter, stops_streaming })
            };
            row.score(*fingerprint, measurement, measurement.accepted.iter().filter_map(reduction).collect());
        }
        let spoils_cutout = measured.as_ref().is_some_and(|(_, measurement)| measurement.spoils_cutout);
        match (classified.skip_reason(source, &rules, settings), row.reductions().len().checked_sub(1)) {
            (Some(reason), _) => row.leave(Status::Skipped, reason),
            (None, Some(_)) if settings.saving_target.is_some() => {
                row.leave(Status::Kept, "the target is met without it")
            }
            (None, Some(last)) => row.reduce(last, &why_reduced(&row, settings)),
            (None, None) if spoils_cutout => row
                .leave(Status::Kept, "a cut-out that would thin or thicken, unless its mips keep their alpha coverage"),
            (None, None) => row.leave(Status::Kept, &why_kept(&row, &choices, settings)),
        }
        row.predict(&self.setup);
        row
    }
}

fn check_reduction(source: &SourceTexture, image: &Image, size: Extent) -> Result<()> {
    let is_one_picture = source.properties.shape == Shape::Flat;
    if is_one_picture && (1..=image.width()).contains(&size.0) && (1..=image.height()).contains(&size.1) {
        return Ok(());
    }
    Err(Error::Argument(format!("{} cannot be reduced to {}x{}", source.name, size.0, size.1)))
}

pub(super) fn changed_meanwhile(file: &Path) -> Error {
    Problem::failure(file, "the file changed while it was being read", "Run again.").into()
}

/// Fails if the pixels may not be those of the file that had this fingerprint.
pub(super) fn load_unchanged(source: &SourceTexture, before: Fingerprint, job: &Job) -> Result<Art> {
    let art = source.load(job)?;
    if Fingerprint::read(&source.file)? != before {
        return Err(changed_meanwhile(&source.file));
    }
    Ok(art)
}

fn why_reduced(row: &TextureRow, settings: &TextureSettings) -> String {
    match settings.method {
        Method::Loss => format!("within the {} limit of {}", settings.quality, settings.quality.limit()),
        Method::Sharpness => {
            format!("sharpness {:.2} against a target of {}", row.sharpness.unwrap_or(0.0), settings.sharpness_target)
        }
        Method::Percent => format!("up to {} % off each side", settings.reduce_percent),
    }
}

fn why_kept(row: &TextureRow, choices: &Choices, settings: &TextureSettings) -> String {
    let (sharpness, limit) = (row.sharpness.unwrap_or(0.0), settings.quality.limit());
    let is_capped = choices.today.size != choices.reference;
    let is_in_halves = matches!(choices.lever, Lever::MaxTextureSize | Lever::Downscale);
    match settings.method {
        _ if choices.halvings().is_empty() => choices.why_none().into(),
        Method::Loss if is_capped => {
            format!("already capped, and any smaller is over the {} limit of {limit}", settings.quality)
        }
        Method::Loss => format!("any smaller is over the {} limit of {limit}", settings.quality),
        Method::Sharpness if halvings_for(sharpness, settings) == 0 => {
            format!("its sharpness is over half the target of {}", settings.sharpness_target)
        }
        Method::Percent if choices.reference.0.min(choices.reference.1) <= settings.minimum_size => {
            format!("a side is not over the minimum of {}", settings.minimum_size)
        }
        Method::Percent if is_in_halves && settings.reduce_percent < 50 => {
            format!("its settings can only halve it, so {} % needs a resized source", settings.reduce_percent)
        }
        _ => "the size asked for saves nothing on what is built today".into(),
    }
}
