//! One texture's line in the report.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use super::assess::load_unchanged;
use super::choices::Lever;
use super::classified::ClassifiedTexture;
use super::cost::{BuildRules, Built};
use super::judge::Judge;
use super::measure::Measurement;
use super::measured::{MeasuredTexture, Reduction};
use super::reformat::Setting;
use super::source::{Origin, SourceTexture};
use super::view::View;
use super::{Filtering, TextureEdit, WinKind, WinStanding};
use crate::cache::Computation;
use crate::pixels::{Crops, Filter, Role};
use crate::size::difference;
use crate::{Error, Fingerprint, Job, Result};

const CROPS: Computation = Computation { name: "texture-crops", version: 2 + crate::pixels::LOSS_VERSION };

/// What becomes of a texture's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// It can be smaller.
    Reduced,
    /// No smaller size passes.
    Kept,
    /// Of a kind that is not reduced.
    Skipped,
    /// By the settings' patterns. Its pixels are not read.
    Excluded,
    /// It might have been reduced, but its pixels could not be read.
    Unreadable,
}

/// Sizes are those of the largest mip that ships. Bytes are an estimate of all its mips, before package compression.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TextureRow {
    /// As the user spelled it.
    pub file: String,
    /// Its package, or an image's path below the folder given.
    pub name: String,
    /// What it is judged as.
    pub role: Role,
    /// What its name or its pixels say that it is, where its settings disagree. It had to pass as both.
    pub also_judged_as: Option<Role>,
    /// The verdict, which `reason` explains.
    pub status: Status,
    /// As it is built today.
    pub width: u32,
    /// As it is built today.
    pub height: u32,
    /// As it would be built.
    pub new_width: u32,
    /// As it would be built.
    pub new_height: u32,
    /// Of the source art.
    pub source_width: u32,
    /// Of one slice of the source art.
    pub source_height: u32,
    /// `None`, like `loss`, where the pixels were not read.
    pub sharpness: Option<f64>,
    /// At the new size: 1 is the limit of what looks the same, and 0 is no change.
    pub loss: Option<f64>,
    /// For a texture that is not reduced, with `bExplain` or a saving target.
    pub loss_if_halved: Option<f64>,
    /// What makes the smaller pixels of an image file or a resized source. `None` where the engine makes them.
    pub filter: Option<Filter>,
    /// Whether it streams today and would not at its new size, so that all of it would stay in memory.
    pub stops_streaming: bool,
    /// Cooked, today.
    pub bytes: u64,
    /// Cooked, at the new size.
    pub new_bytes: u64,
    /// What its package is predicted to add to the download, under the project's compression.
    pub shipped_bytes: u64,
    /// The same, at the new size.
    pub new_shipped_bytes: u64,
    /// The pixel format today, as in a package's `Format` tag.
    pub format: &'static str,
    /// How many ship today.
    pub mips: u32,
    /// How the package's `Format` tag differs from the prediction, if it does.
    pub format_note: Option<String>,
    /// Equal for textures with the same pixels.
    pub pixel_hash: Option<Fingerprint>,
    /// Why it is reduced or left alone, as a clause.
    pub reason: String,
    /// For a texture that is built uncompressed, and that no plan compresses unasked: why, as a clause.
    pub uncompressed_because: Option<String>,
    /// The image written for it.
    pub output: Option<String>,
    #[serde(skip)]
    pub(super) measured: Box<MeasuredTexture>,
}

/// A cheaper format for a row's texture, on top of its reduction.
pub(crate) struct FormatChange<'a> {
    pub(crate) fingerprint: Fingerprint,
    pub(crate) kind: WinKind,
    pub(crate) standing: WinStanding,
    pub(crate) settings: &'a [Setting],
    /// Cooked bytes.
    pub(crate) saved_bytes: u64,
    /// Predicted for its package afterwards.
    pub(crate) shipped_bytes: u64,
    /// A clause.
    pub(crate) reason: String,
}

impl TextureRow {
    pub(crate) fn format_change(&self) -> Option<FormatChange<'_>> {
        let reformatted = self.measured.reformatted.as_ref()?;
        let (today, new) = (self.new_build(), reformatted.reformat.built);
        let stretch = format!(", stretched to {}x{}", new.size.0, new.size.1);
        let stretch = if reformatted.reformat.is_stretched { &*stretch } else { "" };
        Some(FormatChange {
            fingerprint: self.measured.fingerprint?,
            kind: reformatted.reformat.kind,
            standing: reformatted.standing(),
            settings: &reformatted.reformat.settings,
            saved_bytes: today.bytes - new.bytes,
            shipped_bytes: reformatted.shipped_bytes,
            reason: format!("{} to {}{stretch}, loss {:.2}", today.format.name, new.format.name, reformatted.loss),
        })
    }

    /// The loss of its entry in a plan, and the bytes that this is predicted to take off the download.
    pub(crate) fn planned_effect(&self) -> (Option<f64>, i64) {
        let format = self.measured.reformatted.as_ref().filter(|format| format.standing() == WinStanding::Planned);
        let shipped_bytes = format.map_or(self.new_shipped_bytes, |format| format.shipped_bytes);
        // Flat art packs to almost nothing at any size, and the prediction's noise can then seem to add bytes.
        (format.map(|format| format.loss).or(self.loss), difference(shipped_bytes, self.shipped_bytes).max(0))
    }

    /// Whether a smaller size is proposed.
    pub fn is_reduced(&self) -> bool {
        self.status == Status::Reduced
    }

    /// Cooked bytes that the smaller size saves.
    pub fn saved_bytes(&self) -> u64 {
        self.bytes - self.new_bytes
    }

    /// With the fingerprint of its package, and for a resized source how it was filtered. `None` for a texture that
    /// stays as it is, and for a loose file.
    pub(crate) fn edit(&self) -> Option<(Fingerprint, TextureEdit, Option<Filtering>)> {
        let measured = &self.measured;
        let after = self.reduction().filter(|_| !measured.source.is_loose())?.choice.values;
        let edit = TextureEdit { before: measured.source.properties.values, after };
        Some((measured.fingerprint?, edit, self.filtering()))
    }

    /// PNGs of the worst spot before and after, `side` pixels square. `None` unless it is reduced and was read from disk.
    pub fn crops(&self, side: u32, job: &Job) -> Result<Option<Crops>> {
        let MeasuredTexture { source, classified, view, fingerprint, .. } = &*self.measured;
        let reduction = self.reduction().filter(|_| source.origin != Origin::Editor);
        let (Some(reduction), Some(fingerprint)) = (reduction, *fingerprint) else { return Ok(None) };
        let key = (fingerprint, format!("{:?}", (classified, view, reduction, side)));
        let [before, after] = job.cache().get_or_compute(CROPS, &key, || {
            let art = load_unchanged(source, fingerprint, job)?;
            let shipped = view.shipped(art.image(), classified, &reduction.choice, reduction.filter, job)?;
            let judge = Judge::new(art.image(), classified, view.levels, job)?;
            let crops = judge.crops(&shipped, reduction.loss.worst, side)?;
            Ok::<_, Error>([crops.before, crops.after].map(|png| BASE64_STANDARD.encode(png)))
        })?;
        let decode = |text: String| BASE64_STANDARD.decode(text).ok();
        Ok(decode(before).zip(decode(after)).map(|(before, after)| Crops { before, after }))
    }

    /// How we resize its pixels, if it is we who do.
    pub(super) fn filtering(&self) -> Option<Filtering> {
        let mut filtering = Filtering::new(&self.measured.classified, self.reduction()?.filter?);
        filtering.stops_streaming = self.stops_streaming;
        Some(filtering)
    }

    pub(super) fn unchanged(
        source: &SourceTexture,
        classified: &ClassifiedTexture,
        rules: &BuildRules,
        view: View,
        lever: Lever,
    ) -> Self {
        let (today, values) = (rules.today(), source.properties.values);
        let (source, classified) = (source.clone(), classified.clone());
        Self {
            file: source.file.display().to_string(),
            name: source.name.clone(),
            role: classified.usage.role,
            also_judged_as: classified.second_usage.map(|usage| usage.role),
            status: Status::Kept,
            filter: None,
            stops_streaming: false,
            width: today.size.0,
            height: today.size.1,
            new_width: today.size.0,
            new_height: today.size.1,
            source_width: values.source_width,
            source_height: values.source_height,
            sharpness: None,
            loss: None,
            loss_if_halved: None,
            bytes: today.bytes,
            new_bytes: today.bytes,
            shipped_bytes: 0,
            new_shipped_bytes: 0,
            format: today.format.name,
            mips: today.mips,
            format_note: classified.summary.hash.and_then(|_| rules.format_note()),
            pixel_hash: classified.summary.hash,
            reason: String::new(),
            uncompressed_because: None,
            output: None,
            measured: Box::new(MeasuredTexture {
                source,
                classified,
                view,
                fingerprint: None,
                today,
                lever,
                reductions: Vec::new(),
                chosen: None,
                reformatted: None,
                is_best_uncompressed: false,
                samples: Default::default(),
            }),
        }
    }

    pub(super) fn score(&mut self, fingerprint: Fingerprint, measurement: &Measurement, reductions: Vec<Reduction>) {
        self.sharpness = Some(measurement.sharpness);
        self.loss = Some(0.0);
        self.loss_if_halved = measurement.loss_if_halved.or(reductions.first().map(|first| first.loss.score));
        self.measured.fingerprint = Some(fingerprint);
        self.measured.reductions = reductions;
        self.measured.samples = measurement.samples.clone();
    }

    pub(super) fn leave(&mut self, status: Status, reason: &str) {
        (self.status, self.reason) = (status, reason.into());
    }

    /// `index` is among [`TextureRow::reductions`].
    pub(super) fn reduce(&mut self, index: usize, why: &str) {
        let Reduction { choice, loss, filter, stops_streaming } = self.measured.reductions[index];
        let how = match self.measured.lever {
            Lever::MaxTextureSize => format!("; MaxTextureSize {}", choice.values.max_texture_size),
            Lever::Downscale => format!("; Downscale {}, as it has no mips", choice.values.downscale),
            Lever::Source => "; resizes the source".into(),
            Lever::File | Lever::Nothing => String::new(),
        };
        let streaming =
            if stops_streaming { "; it will stop streaming, as its sides are not powers of two" } else { "" };
        (self.status, self.reason) = (Status::Reduced, format!("loss {:.2}, {why}{how}{streaming}", loss.score));
        (self.filter, self.stops_streaming) = (filter, stops_streaming);
        (self.new_width, self.new_height) = choice.built.size;
        (self.new_bytes, self.loss, self.loss_if_halved) = (choice.built.bytes, Some(loss.score), None);
        self.measured.chosen = Some(index);
    }

    /// Those that were measured and are acceptable, in falling size.
    pub(super) fn reductions(&self) -> &[Reduction] {
        &self.measured.reductions
    }

    pub(super) fn reduction(&self) -> Option<&Reduction> {
        self.measured.reductions.get(self.measured.chosen?)
    }

    pub(super) fn new_build(&self) -> Built {
        self.reduction().map_or(self.measured.today, |reduction| reduction.choice.built)
    }
}
