//! What textures ship in once they are compressed, from samples of their pixels.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::assess::load_unchanged;
use super::cost::{BuildRules, Built, CostModel};
use super::datasmith::Hint;
use super::measured::MeasuredTexture;
use super::properties::{Extent, Shape, longest};
use super::source::SourceTexture;
use super::{Assessor, Status, TextureRow};
use crate::cache::Computation;
use crate::download::{Encoding, Sampler, Setup, Weight};
use crate::pixels::{self, Alpha, Image};
use crate::project::{Input, Project};
use crate::schedule::run_within_budget;
use crate::{Error, Fingerprint, Job, Problem, Result, Settings};

pub(super) const SAMPLES: Computation = Computation { name: "texture-samples", version: 2 };
/// What sampling takes besides the image, for each texture under way.
const SCRATCH_BYTES: u64 = 16 << 20;

/// How well some builds of one texture compress. It is empty where the pixels were not read.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Samples {
    has_alpha: bool,
    builds: Vec<Sampled>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Sampled {
    format: String,
    size: Extent,
    ratio: f32,
}

impl Samples {
    /// Samples today's build and the `others`. `has_alpha` is what `rules` were made with.
    pub(super) fn take(
        image: &Image,
        rules: &BuildRules,
        has_alpha: bool,
        others: impl Iterator<Item = Built>,
    ) -> Self {
        let mut sampler = Sampler::new(image, rules.texture.is_srgb);
        let sample = |built: Built| {
            let (size, share) = picture_in(&built, rules, image);
            let ratio = share * sampler.ratio(Encoding::named(built.format.name), size, built.mips > 1);
            Sampled { format: built.format.name.into(), size: built.size, ratio }
        };
        Self { has_alpha, builds: std::iter::once(rules.today()).chain(others).map(sample).collect() }
    }

    /// A size that was not sampled takes the ratio of the nearest that was.
    fn weight(&self, built: &Built) -> Weight {
        let in_format = self.builds.iter().filter(|sampled| sampled.format == built.format.name);
        let nearest = in_format.min_by_key(|sampled| longest(sampled.size).abs_diff(longest(built.size)));
        Weight::of_texture(Encoding::named(built.format.name), built.package_bytes(), nearest.map(|it| it.ratio))
    }

    pub(super) fn shipped_bytes(&self, built: &Built, setup: &Setup) -> u64 {
        setup.shipped_bytes(&self.weight(built))
    }

    /// Saves a later prediction from decoding the texture again.
    pub(super) fn remember(&self, source: &SourceTexture, fingerprint: Fingerprint, model: &CostModel, job: &Job) {
        if !source.is_loose()
            && let Some(entry) = job.cache().entry(SAMPLES, &cache_key(source, fingerprint, model))
        {
            entry.write(self);
        }
    }
}

/// The size that the whole of `image` has within a build, and the share of the build that it covers.
fn picture_in(built: &Built, rules: &BuildRules, image: &Image) -> (Extent, f32) {
    let (texture, (width, height)) = (rules.texture, built.size);
    let source = texture.values.source_size();
    if texture.shape == Shape::Panorama {
        // Faces are always filtered from the source, which fills their values' low bits as halving it does.
        return (((4 * width).min(source.0 / 2), (2 * height).min(source.1 / 2)), 1.0);
    }
    let slices = (image.height() / source.1).max(1);
    let full = if texture.power_of_two.starts_with("pad") { rules.padded(source) } else { source };
    let shares = (source.0 as f32 / full.0 as f32, source.1 as f32 / full.1 as f32);
    (((width as f32 * shares.0) as u32, (height as f32 * shares.1) as u32 * slices), shares.0 * shares.1)
}

fn cache_key(source: &SourceTexture, fingerprint: Fingerprint, model: &CostModel) -> impl Serialize + use<> {
    let builds = [false, true].map(|has_alpha| model.rules(&source.properties, has_alpha).today());
    (fingerprint, format!("{builds:?}"))
}

impl TextureRow {
    /// `None` if its pixels were not read, though they might be.
    pub(crate) fn weight(&self) -> Option<Weight> {
        let is_known = !self.measured.samples.builds.is_empty() || self.status == Status::Unreadable;
        is_known.then(|| self.measured.samples.weight(&self.measured.today))
    }

    /// Sets its shipped bytes, for the size that it has been given by now.
    pub(super) fn predict(&mut self, setup: &Setup) {
        let bytes = |built: Built| self.measured.samples.shipped_bytes(&built, setup);
        let (today, new) = (bytes(self.measured.today), bytes(self.new_build()));
        (self.shipped_bytes, self.new_shipped_bytes) = (today, new);
    }
}

impl Assessor {
    /// Repeats the sampling that a row's prediction took, so that the benchmark can time it alone.
    #[doc(hidden)]
    pub fn sample_again(&self, row: &TextureRow, image: &Image) -> impl Sized + use<> {
        let MeasuredTexture { classified, reductions, .. } = &*row.measured;
        let builds = reductions.iter().map(|reduction| reduction.choice.built);
        Samples::take(image, &classified.rules(&self.model), classified.summary.has_alpha, builds)
    }
}

/// The weight of each package as it is built today. `None` for one that is not a texture with source art.
pub(crate) fn weigh_textures(
    inputs: &[Input],
    project: Option<&Project>,
    settings: &Settings,
    job: &Job,
) -> Result<Vec<Option<Weight>>> {
    let model = CostModel::new(project, settings.general.platform, job);
    // A header that cannot be read was reported when its package was first read.
    let read = |input| job.check_cancelled().map(|()| SourceTexture::read(input, Hint::default()).ok().flatten());
    let sources = inputs.par_iter().map(read).collect::<Result<Vec<_>>>()?;
    let memory = |source: &SourceTexture| source.decoding_bytes.saturating_add(SCRATCH_BYTES);
    let memory: Vec<_> = sources.iter().map(|source| source.as_ref().map_or(0, memory)).collect();
    let stage = job.stage("Sampling textures", sources.len());
    run_within_budget(&memory, settings.textures.memory_budget.0, |position| {
        let weight = sources[position].as_ref().map(|source| weigh(source, &model, job)).transpose()?;
        stage.advance(1).map(|()| weight)
    })
}

fn weigh(source: &SourceTexture, model: &CostModel, job: &Job) -> Result<Weight> {
    let samples = match cached_samples(source, model, job) {
        Ok(samples) => samples,
        // Without a decoder most pixels are out of reach, and the prediction says how much rests on that.
        Err(Error::Failed(_)) if job.oodle().is_none() => Samples::default(),
        Err(Error::Failed(problem)) => {
            let cause = format_args!("its download is predicted from its format alone: {}", problem.cause);
            job.log(Problem::warning(&source.file, cause, &problem.next_step));
            Samples::default()
        }
        Err(error) => return Err(error),
    };
    Ok(samples.weight(&model.rules(&source.properties, samples.has_alpha).today()))
}

fn cached_samples(source: &SourceTexture, model: &CostModel, job: &Job) -> Result<Samples> {
    let fingerprint = Fingerprint::read(&source.file)?;
    let sample = |image: &Image| {
        let [opaque, clear] = [false, true].map(|has_alpha| model.rules(&source.properties, has_alpha));
        let has_alpha = opaque.today() != clear.today() && pixels::facts(image).alpha != Alpha::Unused;
        Samples::take(image, if has_alpha { &clear } else { &opaque }, has_alpha, std::iter::empty())
    };
    job.cache().get_or_compute(SAMPLES, &cache_key(source, fingerprint, model), || {
        match load_unchanged(source, fingerprint, job) {
            Ok(art) => Ok(sample(art.image())),
            Err(error) => Ok(sample(&source.image(job.fallback_pixels(&source.name).ok_or(error)?)?)),
        }
    })
}
