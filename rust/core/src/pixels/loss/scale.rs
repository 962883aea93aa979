//! The limits that put every kind of error on one scale, where 1 is the most that still looks the same.

use cookweight_kernels::normals::STEPS_PER_DEGREE;

use super::Loss;
use super::pair::Pair;
use super::tile::Tally;
use crate::pixels::Role;

const FLIP: Gauge = Gauge { mean_limit: 0.02, window_limit: 0.16, is_squared: false };
const DEGREES: Gauge = Gauge { mean_limit: 2.0, window_limit: 8.0, is_squared: false };
const CHANNEL: Gauge = Gauge { mean_limit: 4.0 / 255.0, window_limit: 10.0 / 255.0, is_squared: true };
/// In degrees, for the 99th percentile of the angles.
const HIGH_ANGLE_LIMIT: f64 = 12.0;
/// The share of a cut-out's drawn texels that may be gained or lost.
const COVERAGE_LIMIT: f64 = 0.05;

/// The limits of one kind of error, over the whole image and in a window.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    mean_limit: f64,
    window_limit: f64,
    /// Whether the errors are squares, and the limits apply to the root of their mean.
    is_squared: bool,
}

impl Gauge {
    fn weighted(self, weight: f32) -> Self {
        let weight = f64::from(weight.max(0.0));
        Self { mean_limit: self.mean_limit / weight, window_limit: self.window_limit / weight, ..self }
    }

    pub(super) fn mean_score(self, mean: f64) -> f64 {
        self.error(mean) / self.mean_limit
    }

    fn error(self, mean: f64) -> f64 {
        if self.is_squared { mean.max(0.0).sqrt() } else { mean }
    }
}

/// A gauge for each error that a tile of `pair` tracks, in the same order.
pub(super) fn gauges(pair: &Pair) -> Vec<Gauge> {
    let (texels, [red, green, blue, alpha]) = (&pair.mip.texels, pair.usage.weights);
    let (mut gauges, alpha_gauge) = match pair.usage.role {
        Role::Color => (vec![FLIP], CHANNEL),
        Role::Normal => (vec![DEGREES], CHANNEL),
        Role::Mask if texels.colors == 1 => (vec![CHANNEL.weighted(red.max(green).max(blue))], CHANNEL.weighted(alpha)),
        Role::Mask => ([red, green, blue].map(|weight| CHANNEL.weighted(weight)).to_vec(), CHANNEL.weighted(alpha)),
    };
    gauges.extend(texels.has_alpha.then_some(alpha_gauge));
    gauges
}

/// The loss of the worst window alone.
pub(super) fn window_loss(gauges: &[Gauge], tally: &Tally) -> Loss {
    let losses = gauges.iter().zip(&tally.errors).map(|(gauge, errors)| Loss {
        score: gauge.error(errors.worst_mean) / gauge.window_limit,
        worst: errors.worst,
    });
    losses.reduce(|worst, loss| if loss.score > worst.score { loss } else { worst }).unwrap_or_default()
}

/// The loss of an image of `pixels`. While the tally covers only a part, it is the least that the loss can turn out.
pub(super) fn loss(gauges: &[Gauge], tally: &Tally, pixels: u64) -> Loss {
    let window = window_loss(gauges, tally);
    let means = gauges.iter().zip(&tally.errors).map(|(gauge, errors)| gauge.mean_score(errors.sum / pixels as f64));
    let [before, after] = tally.drawn;
    let coverage = if tally.pixels == pixels { before.abs_diff(after) as f64 / before.max(1) as f64 } else { 0.0 };
    let others = [high_angle(&tally.angles, pixels) / HIGH_ANGLE_LIMIT, coverage / COVERAGE_LIMIT];
    Loss { score: means.chain(others).fold(window.score, f64::max), ..window }
}

/// The angle that one in a hundred of `pixels` exceeds.
fn high_angle(counts: &[u64], pixels: u64) -> f64 {
    // Where the percentile falls among the angles, counting down from the largest. It mostly lies between two.
    let rank = (pixels - 1) as f64 / 100.0;
    let at_rank = |rank: f64| {
        let mut passed = 0;
        let step = counts.iter().rposition(|count| {
            passed += count;
            passed > rank as u64
        });
        step.unwrap_or(0) as f64 / STEPS_PER_DEGREE as f64
    };
    at_rank(rank.floor()) * (1.0 - rank.fract()) + at_rank(rank.ceil()) * rank.fract()
}
