//! The costly step, and so the one that is cached: looking at the pixels.

use serde::{Deserialize, Serialize};

use super::TextureSettings;
use super::choices::{Choice, Choices};
use super::classified::ClassifiedTexture;
use super::properties::Extent;
use super::shipped::Samples;
use super::summary::PixelSummary;
use crate::pixels::mip_size;
use crate::pixels::{self, Comparison, Image, Loss, Usage};
use crate::settings::Method;
use crate::{Job, Result};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Measurement {
    pub(super) summary: PixelSummary,
    pub(super) sharpness: f64,
    /// Of the reductions that the settings accept, by position among the [`candidates`].
    pub(super) accepted: Vec<(usize, Loss)>,
    /// Measured on request, where nothing was accepted.
    pub(super) loss_if_halved: Option<f64>,
    /// Of today's build and of the accepted ones.
    pub(super) samples: Samples,
}

/// How a texture's sizes map onto its decoded image.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    /// How many mips under the source the reference is.
    pub(super) levels: u32,
    /// Of one slice of the source.
    pub(super) source_height: u32,
}

impl View {
    pub(super) fn new(classified: &ClassifiedTexture, choices: &Choices) -> Self {
        Self { levels: choices.level(choices.reference), source_height: classified.properties.values.source_height }
    }

    pub(super) fn comparison<'a>(
        &self,
        image: &'a Image<'a>,
        usage: &'a Usage,
        job: &'a Job,
    ) -> Result<Comparison<'a>> {
        Comparison::new(image, usage, job).below(self.levels)
    }

    /// `size` is that of one slice, in the source's pixels.
    pub(super) fn stacked(&self, image: &Image, size: Extent) -> Extent {
        let reference = mip_size(image.size(), self.levels);
        let slices = (image.height() / self.source_height).max(1);
        (size.0.min(reference.0), (size.1 * slices).min(reference.1))
    }
}

/// The reductions that the method would consider.
pub(super) fn candidates(choices: &Choices, sharpness: f64, settings: &TextureSettings) -> Vec<Choice> {
    let is_over_minimum = choices.reference.0.min(choices.reference.1) > settings.minimum_size;
    match settings.method {
        _ if settings.saving_target.is_some() => choices.halvings(),
        Method::Loss => choices.halvings(),
        Method::Sharpness => Vec::from_iter(choices.halved_at_most(halvings_for(sharpness, settings))),
        Method::Percent => Vec::from_iter(choices.reduced_by(settings.reduce_percent).filter(|_| is_over_minimum)),
    }
}

/// A score of 0 gives as many as there can be.
pub(super) fn halvings_for(sharpness: f64, settings: &TextureSettings) -> u32 {
    (settings.sharpness_target / sharpness).log2().floor() as u32
}

pub(super) fn measure(
    image: &Image,
    classified: &ClassifiedTexture,
    choices: &Choices,
    is_skipped: bool,
    settings: &TextureSettings,
    job: &Job,
) -> Result<Measurement> {
    let sharpness = pixels::sharpness(image);
    let view = View::new(classified, choices);
    let in_image = |size| view.stacked(image, choices.in_source_pixels(size));
    let candidates = if is_skipped { Vec::new() } else { candidates(choices, sharpness, settings) };
    let measurement = |accepted: Vec<(usize, Loss)>, loss_if_halved| {
        let builds = accepted.iter().map(|&(index, _)| candidates[index].built);
        let samples = Samples::take(image, &choices.rules, classified.summary.has_alpha, builds);
        Measurement { summary: classified.summary, sharpness, accepted, loss_if_halved, samples }
    };
    if candidates.is_empty() && !settings.explain {
        return Ok(measurement(Vec::new(), None));
    }
    let comparison = view.comparison(image, &classified.usage, job)?;
    let sizes: Vec<_> = candidates.iter().map(|choice| in_image(choice.built.size)).collect();

    let accepted = if settings.method == Method::Loss && settings.saving_target.is_none() {
        let reference = mip_size(image.size(), view.levels);
        Vec::from_iter(smallest_within(&comparison, reference, &sizes, settings.quality.limit())?)
    } else {
        let losses = sizes.iter().enumerate().map(|(index, &size)| Ok((index, comparison.loss(size)?)));
        losses.collect::<Result<_>>()?
    };
    let half = in_image(mip_size(choices.today.size, 1));
    let loss_if_halved =
        (settings.explain && accepted.is_empty()).then(|| comparison.loss(half)).transpose()?.map(|loss| loss.score);
    Ok(measurement(accepted, loss_if_halved))
}

fn smallest_within(
    comparison: &Comparison,
    reference: Extent,
    sizes: &[Extent],
    limit: f64,
) -> Result<Option<(usize, Loss)>> {
    if (1..).zip(sizes).all(|(times, &size)| size == mip_size(reference, times)) {
        let decision = comparison.decide(sizes.len() as u32, limit)?;
        return Ok(decision.levels.checked_sub(1).map(|index| (index as usize, decision.loss)));
    }
    let mut smallest = None;
    for (index, &size) in sizes.iter().enumerate() {
        let Some(loss) = comparison.loss_within(size, limit)? else { break };
        smallest = Some((index, loss));
    }
    Ok(smallest)
}
