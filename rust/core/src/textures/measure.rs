//! The costly step, and so the one that is cached: looking at the pixels.

use serde::{Deserialize, Serialize};

use super::choices::{Choice, Choices};
use super::classified::ClassifiedTexture;
use super::judge::Judge;
use super::properties::Extent;
use super::shipped::Samples;
use super::view::View;
use crate::pixels::{self, Coverage, Filter, Image, Loss, mip_size};
use crate::settings::{Method, TextureSettings};
use crate::{Job, Result};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Measurement {
    pub(super) sharpness: f64,
    /// The reductions that the settings accept, in falling size.
    pub(super) accepted: Vec<Accepted>,
    /// Measured on request, where nothing was accepted.
    pub(super) loss_if_halved: Option<f64>,
    /// Of today's build and of the accepted ones.
    pub(super) samples: Samples,
    /// Whether even the first of the [`candidates`] would thin or thicken a cut-out.
    pub(super) spoils_cutout: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Accepted {
    /// Among the [`candidates`].
    pub(super) position: usize,
    /// Of the pixels that would ship.
    pub(super) loss: Loss,
    /// `None` where the engine makes them.
    pub(super) filter: Option<Filter>,
}

/// The reductions that the method would consider, in falling size.
pub(super) fn candidates(choices: &Choices, sharpness: f64, settings: &TextureSettings) -> Vec<Choice> {
    let is_over_minimum = choices.reference.0.min(choices.reference.1) > settings.minimum_size;
    let asked_for = match settings.method {
        _ if settings.saving_target.is_some() => return choices.halvings(),
        Method::Loss => return choices.halvings(),
        Method::Sharpness => choices.halved_at_most(halvings_for(sharpness, settings)),
        Method::Percent => choices.reduced_by(settings.reduce_percent).filter(|_| is_over_minimum),
    };
    let Some(asked_for) = asked_for else { return Vec::new() };
    // A cut-out may have to stop short.
    let mut candidates = if choices.unguarded_cutout.is_some() { choices.halvings() } else { Vec::new() };
    candidates.retain(|milder| milder.built.bytes > asked_for.built.bytes);
    candidates.push(asked_for);
    candidates
}

/// A score of 0 gives as many as there can be.
pub(super) fn halvings_for(sharpness: f64, settings: &TextureSettings) -> u32 {
    (settings.sharpness_target / sharpness).log2().floor() as u32
}

pub(super) fn measure(
    image: &Image,
    texture: &ClassifiedTexture,
    choices: &Choices,
    is_skipped: bool,
    settings: &TextureSettings,
    job: &Job,
) -> Result<Measurement> {
    let mut measurement = Measurement { sharpness: pixels::sharpness(image), ..Measurement::default() };
    let candidates = if is_skipped { Vec::new() } else { candidates(choices, measurement.sharpness, settings) };
    let sampled = |measurement: Measurement| {
        let builds = measurement.accepted.iter().map(|accepted| candidates[accepted.position].built);
        let samples = Samples::take(image, &choices.rules, texture.summary.has_alpha, builds);
        Measurement { samples, ..measurement }
    };
    if candidates.is_empty() && !settings.explain {
        return Ok(sampled(measurement));
    }
    let view = View::new(texture, choices);
    let trial = Trial { image, texture, choices, view, judge: Judge::new(image, texture, view.levels, job)?, job };

    let usable = &candidates[..trial.count_keeping_coverage(&candidates)?];
    measurement.spoils_cutout = usable.is_empty() && !candidates.is_empty();
    if settings.saving_target.is_some() {
        for position in 0..usable.len() {
            measurement.accepted.extend(trial.accept(usable, position, f64::INFINITY)?);
        }
    } else if settings.method == Method::Loss {
        measurement.accepted.extend(trial.smallest_within(usable, settings.quality.limit())?);
    } else if let Some(last) = usable.len().checked_sub(1) {
        measurement.accepted.extend(trial.accept(usable, last, f64::INFINITY)?);
    }
    if settings.explain && measurement.accepted.is_empty() {
        let half = view.stacked(image, choices.in_source_pixels(mip_size(choices.today.size, 1)));
        measurement.loss_if_halved = trial.judge.mip_loss(half, f64::INFINITY)?.map(|loss| loss.score);
    }
    Ok(sampled(measurement))
}

/// The filter that loses least on this image, and its loss. `None` if each is over `limit`.
///
/// The default is the best on most art, and the box on art with hard edges, around which the default rings.
pub(super) fn best_filter(
    judge: &Judge,
    mut limit: f64,
    resize: impl Fn(Filter) -> Result<Image<'static>>,
) -> Result<Option<(Filter, Loss)>> {
    let mut best = None;
    for filter in [Filter::default(), Filter::Box] {
        if let Some(loss) = judge.loss_of(&resize(filter)?, limit)? {
            (best, limit) = (Some((filter, loss)), loss.score);
        }
    }
    Ok(best)
}

/// One texture, ready to be tried at smaller sizes.
struct Trial<'a> {
    image: &'a Image<'a>,
    texture: &'a ClassifiedTexture,
    choices: &'a Choices<'a>,
    view: View,
    judge: Judge<'a>,
    job: &'a Job,
}

impl Trial<'_> {
    fn size_of(&self, choice: &Choice) -> Extent {
        self.view.stacked(self.image, choice.source_pixels)
    }

    /// How many of the candidates come before the first that would thin or thicken a cut-out.
    fn count_keeping_coverage(&self, candidates: &[Choice]) -> Result<usize> {
        let clip = self.choices.unguarded_cutout.filter(|_| self.image.format().has_alpha());
        let Some(clip) = clip else { return Ok(candidates.len()) };
        let coverage = Coverage::of(self.image, clip);
        for (position, choice) in candidates.iter().enumerate() {
            if !coverage.is_kept_in(&self.view.shipped(self.image, self.texture, choice, None, self.job)?) {
                return Ok(position);
            }
        }
        Ok(candidates.len())
    }

    /// `None` if the pixels that would ship lose more than `limit`.
    fn accept(&self, candidates: &[Choice], position: usize, limit: f64) -> Result<Option<Accepted>> {
        let choice = &candidates[position];
        if !self.choices.lever.resizes() {
            let loss = self.judge.mip_loss(self.size_of(choice), limit)?;
            return Ok(loss.map(|loss| Accepted { position, loss, filter: None }));
        }
        let resize = |filter| self.view.shipped(self.image, self.texture, choice, Some(filter), self.job);
        let best = best_filter(&self.judge, limit, resize)?;
        Ok(best.map(|(filter, loss)| Accepted { position, loss, filter: Some(filter) }))
    }

    /// The plain mip picks the size, since it is quick to rule out. Pixels of our own must then pass too.
    fn smallest_within(&self, candidates: &[Choice], limit: f64) -> Result<Option<Accepted>> {
        let Some((smallest, loss)) = self.smallest_mip_within(candidates, limit)? else { return Ok(None) };
        if !self.choices.lever.resizes() {
            return Ok(Some(Accepted { position: smallest, loss, filter: None }));
        }
        if self.is_mip_when_box_filtered(&candidates[smallest])
            && let Some((filter, loss)) = self.filter_to_match_mip(&candidates[smallest], loss, limit)?
        {
            return Ok(Some(Accepted { position: smallest, loss, filter: Some(filter) }));
        }
        for position in (0..=smallest).rev() {
            if let Some(accepted) = self.accept(candidates, position, limit)? {
                return Ok(Some(accepted));
            }
        }
        Ok(None)
    }

    /// As [`best_filter`], with less measuring, since the box loses what the mip does but for its rounding.
    fn filter_to_match_mip(&self, choice: &Choice, mip_loss: Loss, limit: f64) -> Result<Option<(Filter, Loss)>> {
        if mip_loss.is_from_size_alone(self.image.size(), self.size_of(choice)) {
            return Ok(Some((Filter::Box, mip_loss)));
        }
        for (filter, limit) in [(Filter::default(), mip_loss.score), (Filter::Box, limit)] {
            let resized = self.view.shipped(self.image, self.texture, choice, Some(filter), self.job)?;
            if let Some(loss) = self.judge.loss_of(&resized, limit)? {
                return Ok(Some((filter, loss)));
            }
        }
        Ok(None)
    }

    fn is_mip_when_box_filtered(&self, choice: &Choice) -> bool {
        let is_alpha_plain = self.texture.usage.cutout.is_none() && !self.texture.viewing.alpha_hides_color;
        is_alpha_plain && self.view.levels == 0 && self.size_of(choice) == choice.values.source_size()
    }

    fn smallest_mip_within(&self, candidates: &[Choice], limit: f64) -> Result<Option<(usize, Loss)>> {
        let reference = mip_size(self.image.size(), self.view.levels);
        if (1..).zip(candidates).all(|(times, choice)| self.size_of(choice) == mip_size(reference, times)) {
            let decision = self.judge.decide(candidates.len() as u32, limit)?;
            return Ok(decision.levels.checked_sub(1).map(|position| (position as usize, decision.loss)));
        }
        let mut smallest = None;
        for (position, choice) in candidates.iter().enumerate() {
            let Some(loss) = self.judge.mip_loss(self.size_of(choice), limit)? else { break };
            smallest = Some((position, loss));
        }
        Ok(smallest)
    }
}
