//! The loss of one texture, in every role that it must pass as.

use super::classified::ClassifiedTexture;
use super::properties::Extent;
use crate::pixels::{Comparison, Crops, Decision, Image, Loss, Role, Usage};
use crate::{Job, Result};

/// Each answer is the worse of its comparisons'.
pub(super) struct Judge<'a> {
    first: Comparison<'a>,
    second: Option<(Role, Comparison<'a>)>,
}

impl<'a> Judge<'a> {
    /// The reference is `levels` mips under `image`.
    pub(super) fn new(image: &'a Image<'a>, texture: &ClassifiedTexture, levels: u32, job: &'a Job) -> Result<Self> {
        let compare = |usage: &Usage| Comparison::new(image, usage, job).viewed(texture.viewing).below(levels);
        let second = match &texture.second_usage {
            Some(usage) => Some((usage.role, compare(usage)?)),
            None => None,
        };
        Ok(Self { first: compare(&texture.usage)?, second })
    }

    /// Of the engine's mip. `None` if it is over `limit`.
    pub(super) fn mip_loss(&self, size: Extent, limit: f64) -> Result<Option<Loss>> {
        self.worst(|comparison| comparison.loss_within(size, limit))
    }

    /// Of these very pixels. `None` if it is over `limit`.
    pub(super) fn loss_of(&self, result: &Image, limit: f64) -> Result<Option<Loss>> {
        self.worst(|comparison| comparison.loss_of_within(result, limit))
    }

    /// The most halvings, up to `levels`, that every role allows.
    pub(super) fn decide(&self, mut levels: u32, limit: f64) -> Result<Decision> {
        loop {
            let first = self.first.decide(levels, limit)?;
            let Some((_, second)) = &self.second else { return Ok(first) };
            let second = second.decide(first.levels, limit)?;
            if second.levels == first.levels {
                return Ok(Decision { loss: worse(first.loss, second.loss), ..first });
            }
            levels = second.levels;
        }
    }

    /// What seems to be a normal map is shown as one, lit.
    pub(super) fn crops(&self, result: &Image, centre: (u32, u32), side: u32) -> Result<Crops> {
        match &self.second {
            Some((Role::Normal, second)) => second.crops_of(result, centre, side),
            _ => self.first.crops_of(result, centre, side),
        }
    }

    fn worst(&self, loss: impl Fn(&Comparison) -> Result<Option<Loss>>) -> Result<Option<Loss>> {
        match (loss(&self.first)?, &self.second) {
            (Some(first), Some((_, second))) => Ok(loss(second)?.map(|second| worse(first, second))),
            (first, _) => Ok(first),
        }
    }
}

fn worse(first: Loss, second: Loss) -> Loss {
    if second.score > first.score { second } else { first }
}
