//! How much of an image is lost when it is stored smaller. `docs/texture-loss.md` gives the method.

mod area;
mod cells;
mod crops;
mod detail;
mod mip;
mod pair;
mod pass;
mod precision;
mod sameness;
mod scale;
mod survey;
mod tile;
mod track;
mod viewing;
mod windows;

use std::sync::{Arc, OnceLock};

pub use crops::Crops;
use mip::{Mip, Source};
use pair::Pair;
use parking_lot::Mutex;
use precision::Precision;
use sameness::Sameness;
use serde::{Deserialize, Serialize};
use survey::{Survey, Verdict};
pub use viewing::{Address, Viewing};

use super::reduce::Averages;
use super::texels::{Coding, Rows, Texels};
use super::{Image, Role, Usage, mip_size, resize};
use crate::{Job, Result};

/// Rises whenever a loss may come out differently, so that one which was stored is not reused.
pub const LOSS_VERSION: u32 = 4;

/// A mip with this many times fewer texels is made once and kept. A larger one is made a piece at a time, as needed.
const KEPT_RATIO: u64 = 128;

/// How different a smaller version of an image looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Loss {
    /// The worst error as a multiple of its limit: up to 1 looks the same, and over 2 is obvious damage.
    pub score: f64,
    /// The centre of the spot with the most error, in the reference's pixels.
    pub worst: (u32, u32),
}

impl Loss {
    /// Stands for a loss that no limit admits.
    const UNBOUNDED: Self = Self { score: f64::INFINITY, worst: (0, 0) };

    /// Whether it is no more than the change of size scores by itself, so that a better filter has nothing to win.
    pub(crate) fn is_from_size_alone(self, from: (u32, u32), to: (u32, u32)) -> bool {
        self.score <= scale::depth_score(mip::halvings(from, to))
    }

    fn or_worse(self, other: Self) -> Self {
        if other.score > self.score { other } else { self }
    }
}

/// The smallest mip that is within a limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// How often each side can be halved. With 0 the loss is 0.
    pub levels: u32,
    /// The loss at that size.
    pub loss: Loss,
}

/// Compares a reference image with smaller versions of itself, sampled as a GPU would sample them.
pub struct Comparison<'a> {
    reference: Image<'a>,
    usage: Usage,
    viewing: Viewing,
    job: &'a Job,
    precision: Precision,
    /// What an HDR image is multiplied by before tone mapping.
    exposure: Option<f32>,
    /// It can take a reading of every pixel, so it is not found for an image that samples alone settle.
    sameness: OnceLock<Sameness>,
    /// A kept mip that smaller ones may be made from.
    kept: Mutex<Option<Arc<Averages>>>,
}

impl<'a> Comparison<'a> {
    /// Takes `image` as the reference, with the default [`Viewing`].
    pub fn new(image: &'a Image<'_>, usage: &Usage, job: &'a Job) -> Self {
        Self {
            reference: image.borrowed(),
            usage: *usage,
            viewing: Viewing::default(),
            job,
            precision: Precision::of(image, usage),
            exposure: (usage.role == Role::Color && image.format().is_float()).then(|| pair::exposure(image)),
            sameness: OnceLock::new(),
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
        Ok(Self { reference, sameness: OnceLock::new(), kept: Mutex::default(), ..self })
    }

    /// The loss of the box filter's mip of this size.
    pub fn loss(&self, size: (u32, u32)) -> Result<Loss> {
        Ok(self.loss_within(size, f64::INFINITY)?.unwrap_or(Loss::UNBOUNDED))
    }

    /// `None` if the loss is over `limit`, which is mostly clear from a small part of the image.
    pub fn loss_within(&self, size: (u32, u32), limit: f64) -> Result<Option<Loss>> {
        resize::check_size(&self.reference, size)?;
        if size == self.reference.size() {
            return Ok(Some(Loss::default()));
        }
        if self.survey(size, Sameness::default(), limit)?.samples_are_over()? {
            return Ok(None);
        }
        if self.sameness().is_solid {
            return Ok(Some(Loss::default()));
        }
        Ok(self.survey(size, self.sameness(), limit)?.everywhere()?.loss())
    }

    /// The loss of the pixels in `result`, which may have any size and come from any filter.
    pub fn loss_of(&self, result: &Image) -> Result<Loss> {
        Ok(self.loss_of_within(result, f64::INFINITY)?.unwrap_or(Loss::UNBOUNDED))
    }

    /// As [`Self::loss_of`], or `None` if that is over `limit`.
    pub fn loss_of_within(&self, result: &Image, limit: f64) -> Result<Option<Loss>> {
        let sameness = self.sameness().shared_with(Sameness::of(result));
        let survey = Survey::new(self.pair_with(result, sameness), limit, self.job);
        Ok(if survey.samples_are_over()? { None } else { survey.everywhere()?.loss() })
    }

    /// The most halvings, up to `max_levels`, whose loss is within `limit`. That loss is measured over every pixel.
    pub fn decide(&self, max_levels: u32, limit: f64) -> Result<Decision> {
        let sizes: Vec<_> = self.mip_sizes(max_levels).collect();
        let Some((&half, smaller)) = sizes.split_first() else { return Ok(Decision::default()) };
        if self.survey(half, Sameness::default(), limit)?.samples_are_over()? {
            return Ok(Decision::default());
        }
        let sameness = self.sameness();
        if sameness.is_solid {
            return Ok(Decision { levels: sizes.len() as u32, loss: Loss::default() });
        }
        let mut hopeful = vec![self.survey(half, sameness, limit)?];
        for &size in smaller {
            let survey = self.survey(size, sameness, limit)?;
            if survey.samples_are_over()? {
                break;
            }
            hopeful.push(survey);
        }
        // A detail that ruled out one size is the likeliest to rule out the next.
        let mut details = Vec::new();
        while let Some(survey) = hopeful.pop() {
            if !survey.is_over_at(&details) {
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
        resize::check_size(&self.reference, size)?;
        crops::around(&self.filtered_pair(size, Sameness::default())?, centre, side)
    }

    /// As [`Self::crops`], with the pixels in `result` as the smaller version.
    pub fn crops_of(&self, result: &Image, centre: (u32, u32), side: u32) -> Result<Crops> {
        crops::around(&self.pair_with(result, Sameness::default()), centre, side)
    }

    fn mip_sizes(&self, max_levels: u32) -> impl Iterator<Item = (u32, u32)> {
        let size = self.reference.size();
        (1..=max_levels.min(size.0.max(size.1).ilog2())).map(move |level| mip_size(size, level))
    }

    fn sameness(&self) -> Sameness {
        *self.sameness.get_or_init(|| Sameness::of(&self.reference))
    }

    fn survey(&self, size: (u32, u32), sameness: Sameness, limit: f64) -> Result<Survey<'_>> {
        Ok(Survey::new(self.filtered_pair(size, sameness)?, limit, self.job))
    }

    fn filtered_pair(&self, size: (u32, u32), sameness: Sameness) -> Result<Pair<'_>> {
        let texels = sameness.needed(self.texels());
        let source = self.averages(&texels, size)?.map_or(Source::Filtered, Source::Kept);
        Ok(self.pair(texels, size, source))
    }

    fn pair_with<'b>(&'b self, result: &'b Image<'b>, sameness: Sameness) -> Pair<'b> {
        let texels = sameness.needed(self.texels());
        // Normals are sampled as they are stored, and rebuilt afterwards.
        let coding = match Coding::of(result.format(), &self.usage) {
            Coding::Normal { .. } => Coding::Linear,
            coding => coding,
        };
        self.pair(texels, result.size(), Source::Given(Texels { image: result, coding, ..texels }))
    }

    fn pair<'b>(&self, texels: Texels<'b>, size: (u32, u32), source: Source<'b>) -> Pair<'b> {
        let Self { usage, viewing, precision, exposure, .. } = *self;
        Pair { mip: Mip { texels, size, source, address: viewing.address }, usage, viewing, precision, exposure }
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
        let serves = |kept: &Arc<Averages>| {
            let (width, height) = kept.size();
            width.is_multiple_of(size.0) && height.is_multiple_of(size.1) && kept.plane_count() >= texels.plane_count()
        };
        let kept = self.kept.lock().clone().filter(serves);
        Ok(Some(match kept {
            Some(kept) => Arc::new(Averages::new(&*kept, size, self.job)?),
            None => {
                let averages = Arc::new(Averages::new(texels, size, self.job)?);
                self.kept.lock().insert(averages).clone()
            }
        }))
    }
}
