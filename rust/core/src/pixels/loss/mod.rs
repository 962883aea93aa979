//! How much of an image is lost when it is stored smaller. `docs/texture-loss.md` gives the method.

mod crops;
mod mip;
mod pair;
mod scale;
mod survey;
mod tile;
mod track;
mod viewing;

use std::sync::Arc;

pub use crops::Crops;
use mip::Mip;
use pair::Pair;
use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use survey::{Survey, Verdict};
pub use viewing::{Address, Viewing};

use super::reduce::Averages;
use super::texels::{Coding, Rows, Texels};
use super::{Image, Role, Usage, mip_size, resize};
use crate::{Job, Result};

/// Rises whenever a loss may come out differently, so that one which was stored is not reused.
pub const LOSS_VERSION: u32 = 1;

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
    viewing: Viewing,
    job: &'a Job,
    /// What an HDR image is multiplied by before tone mapping.
    exposure: Option<f32>,
    /// A kept mip that smaller ones may be made from.
    kept: Mutex<Option<Arc<Averages>>>,
}

impl<'a> Comparison<'a> {
    pub fn new(image: &'a Image<'_>, usage: &Usage, job: &'a Job) -> Self {
        let exposure = (usage.role == Role::Color && image.format().is_float()).then(|| pair::exposure(image));
        Self {
            reference: image.borrowed(),
            usage: *usage,
            viewing: Viewing::default(),
            job,
            exposure,
            kept: Mutex::default(),
        }
    }

    /// Judges the image as it is drawn.
    pub fn viewed(self, viewing: Viewing) -> Self {
        Self { viewing, ..self }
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

    /// The loss of the pixels in `result`, which may have any size and come from any filter.
    pub fn loss_of(&self, result: &Image) -> Result<Loss> {
        Ok(self.loss_of_within(result, f64::INFINITY)?.unwrap_or(Loss { score: f64::INFINITY, worst: (0, 0) }))
    }

    /// As [`Self::loss_of`], or `None` if that is over `limit`.
    pub fn loss_of_within(&self, result: &Image, limit: f64) -> Result<Option<Loss>> {
        Survey::new(self.pair_with(result), limit, self.job).loss()
    }

    /// `None` if the loss is over `limit`, which is mostly clear from a small part of the image.
    pub fn loss_within(&self, size: (u32, u32), limit: f64) -> Result<Option<Loss>> {
        if size == self.reference.size() {
            return Ok(Some(Loss::default()));
        }
        self.survey(size, limit)?.loss()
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

    /// As [`Self::crops`], with the pixels in `result` as the smaller version.
    pub fn crops_of(&self, result: &Image, centre: (u32, u32), side: u32) -> Result<Crops> {
        crops::around(&self.pair_with(result), centre, side)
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
        let texels = self.texels();
        let mip = Mip { texels, size, averages: self.averages(&texels, size)?, given: None };
        Ok(Pair { mip, usage: self.usage, viewing: self.viewing, exposure: self.exposure })
    }

    fn pair_with<'b>(&'b self, result: &'b Image<'b>) -> Pair<'b> {
        let texels = self.texels();
        // Normals are sampled as they are stored, and rebuilt afterwards.
        let coding = match Coding::of(result.format(), &self.usage) {
            Coding::Normal { .. } => Coding::Linear,
            coding => coding,
        };
        let given = Some(Texels { image: result, coding, ..texels });
        let mip = Mip { texels, size: result.size(), averages: None, given };
        Pair { mip, usage: self.usage, viewing: self.viewing, exposure: self.exposure }
    }

    fn texels(&self) -> Texels<'_> {
        let coding = Coding::of(self.reference.format(), &self.usage);
        Texels::new(&self.reference, coding, self.usage.uses_alpha && self.usage.role != Role::Normal)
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
