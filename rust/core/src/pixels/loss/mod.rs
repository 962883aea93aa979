//! How much of an image is lost when it is stored smaller. `docs/texture-loss.md` gives the method.

mod crops;
mod mip;
mod pair;
mod scale;
mod survey;
mod tile;
mod track;

use std::sync::Arc;

pub use crops::Crops;
use mip::Mip;
use pair::Pair;
use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use survey::{Survey, Verdict};

use super::reduce::Averages;
use super::texels::{Coding, Rows, Texels};
use super::{Image, Role, Usage, mip_size, resize};
use crate::{Job, Result};

/// A mip with this many times fewer texels is made once and kept. A larger one is made a piece at a time, as needed.
const KEPT_RATIO: u64 = 128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Loss {
    /// The worst error as a multiple of its limit: up to 1 looks the same, and over 2 is obvious damage.
    pub score: f64,
    /// The centre of the window with the most error, in the reference's pixels.
    pub worst: (u32, u32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// How often each side can be halved. With 0 the loss is 0.
    pub levels: u32,
    pub loss: Loss,
}

/// Compares a reference image with smaller versions of itself, sampled as a GPU would sample them.
pub struct Comparison<'a> {
    reference: Image<'a>,
    usage: Usage,
    job: &'a Job,
    /// What an HDR image is multiplied by before tone mapping.
    exposure: Option<f32>,
    /// A kept mip that smaller ones may be made from.
    kept: Mutex<Option<Arc<Averages>>>,
}

impl<'a> Comparison<'a> {
    pub fn new(image: &'a Image<'_>, usage: &Usage, job: &'a Job) -> Self {
        let exposure = (usage.role == Role::Color && image.format().is_float()).then(|| pair::exposure(image));
        Self { reference: image.borrowed(), usage: *usage, job, exposure, kept: Mutex::default() }
    }

    /// Makes the reference the mip this many levels down, for a texture that is already built smaller than its source.
    pub fn below(self, levels: u32) -> Result<Self> {
        let size = mip_size(self.reference.size(), levels);
        if size == self.reference.size() {
            return Ok(self);
        }
        let reference = resize::filter(&self.reference, size, &self.usage, false, self.job)?;
        Ok(Self { reference, kept: Mutex::default(), ..self })
    }

    pub fn loss(&self, size: (u32, u32)) -> Result<Loss> {
        Ok(self.loss_within(size, f64::INFINITY)?.unwrap_or(Loss { score: f64::INFINITY, worst: (0, 0) }))
    }

    /// `None` if the loss is over `limit`, which is mostly clear from a small part of the image.
    pub fn loss_within(&self, size: (u32, u32), limit: f64) -> Result<Option<Loss>> {
        if size == self.reference.size() {
            return Ok(Some(Loss::default()));
        }
        let survey = self.survey(size, limit)?;
        if survey.samples_are_over()? {
            return Ok(None);
        }
        Ok(match survey.everywhere()? {
            Verdict::Within(loss) => Some(loss),
            Verdict::Over { .. } => None,
        })
    }

    /// The most halvings, up to `max_levels`, whose loss is within `limit`. That loss is measured over every pixel.
    pub fn decide(&self, max_levels: u32, limit: f64) -> Result<Decision> {
        let mut hopeful = Vec::new();
        for size in self.mip_sizes(max_levels) {
            let survey = self.survey(size, limit)?;
            if survey.samples_are_over()? {
                break;
            }
            hopeful.push(survey);
        }
        // A detail that ruled out one size is the likeliest to rule out the next.
        let mut details = Vec::new();
        while let Some(survey) = hopeful.pop() {
            if !survey.is_over_at(&details)? {
                match survey.everywhere()? {
                    Verdict::Within(loss) => return Ok(Decision { levels: hopeful.len() as u32 + 1, loss }),
                    Verdict::Over { worst } => details.push(worst),
                }
            }
        }
        Ok(Decision::default())
    }

    /// The loss at level 1, 2 and so on, up to `max_levels` and short of the first that is over `limit`.
    pub fn losses(&self, max_levels: u32, limit: f64) -> Result<Vec<Loss>> {
        self.mip_sizes(max_levels).map_while(|size| self.loss_within(size, limit).transpose()).collect()
    }

    /// Squares of up to `side` pixels around `centre`, from the reference and from its version of `size`.
    pub fn crops(&self, size: (u32, u32), centre: (u32, u32), side: u32) -> Result<Crops> {
        crops::around(&self.pair(size)?, centre, side)
    }

    fn mip_sizes(&self, max_levels: u32) -> impl Iterator<Item = (u32, u32)> {
        let size = self.reference.size();
        (1..=max_levels.min(size.0.max(size.1).ilog2())).map(move |level| mip_size(size, level))
    }

    fn survey(&self, size: (u32, u32), limit: f64) -> Result<Survey<'_>> {
        Ok(Survey::new(self.pair(size)?, limit, self.job))
    }

    fn pair(&self, size: (u32, u32)) -> Result<Pair<'_>> {
        resize::check_size(&self.reference, size)?;
        let coding = Coding::of(self.reference.format(), &self.usage);
        let texels = Texels::new(&self.reference, coding, self.usage.uses_alpha && self.usage.role != Role::Normal);
        let mip = Mip { texels, size, averages: self.averages(&texels, size)? };
        Ok(Pair { mip, usage: self.usage, exposure: self.exposure })
    }

    fn averages(&self, texels: &Texels, size: (u32, u32)) -> Result<Option<Arc<Averages>>> {
        let area = |(width, height): (u32, u32)| u64::from(width) * u64::from(height);
        if area(size) * KEPT_RATIO > area(texels.size()) {
            return Ok(None);
        }
        let divides = |(width, height): (u32, u32)| width.is_multiple_of(size.0) && height.is_multiple_of(size.1);
        let kept = self.kept.lock().clone().filter(|kept| divides(kept.size()));
        Ok(Some(match kept {
            Some(kept) => Arc::new(Averages::new(&*kept, size, self.job)?),
            None => {
                let averages = Arc::new(Averages::new(texels, size, self.job)?);
                self.kept.lock().insert(averages).clone()
            }
        }))
    }
}
