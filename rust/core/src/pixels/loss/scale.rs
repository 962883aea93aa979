//! The limits that put every kind of error on one scale, where 1 is the most that still looks the same.

use cookweight_kernels::normals::STEPS_PER_DEGREE;

use super::pair::Pair;
use crate::pixels::Role;

/// Each pair is the limit over the whole image, then in a window.
const FLIP_LIMITS: [f64; 2] = [0.02, 0.16];
const DEGREE_LIMITS: [f64; 2] = [2.0, 8.0];
/// For the root of the mean square.
const CHANNEL_LIMITS: [f64; 2] = [4.0 / 255.0, 10.0 / 255.0];
/// In degrees, for the 99th percentile of the angles.
const HIGH_ANGLE_LIMIT: f64 = 12.0;
/// The share of a cut-out's drawn texels that may be gained or lost.
const COVERAGE_LIMIT: f64 = 0.05;
/// How often a side may be halved, unless the result is nearly exact.
const HALVINGS_LIMIT: f64 = 2.0;

/// An error that each pixel has.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    Flip { is_over_grey: bool },
    Angle,
    SquaredGap { plane: usize },
}

/// The limits of one kind of error, over the whole image and in a window.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    pub(super) quantity: Quantity,
    limits: [f64; 2],
}

impl Gauge {
    pub(super) fn mean_score(self, mean: f64) -> f64 {
        self.error(mean) / self.limits[0]
    }

    pub(super) fn window_score(self, mean: f64) -> f64 {
        self.error(mean) / self.limits[1]
    }

    fn error(self, mean: f64) -> f64 {
        if matches!(self.quantity, Quantity::SquaredGap { .. }) { mean.max(0.0).sqrt() } else { mean }
    }
}

/// The angle of a normal map, each channel of a mask, or a colour's alpha.
pub(super) fn cell_gauges(pair: &Pair) -> Vec<Gauge> {
    let first_plane = match pair.usage.role {
        Role::Normal => return vec![Gauge { quantity: Quantity::Angle, limits: DEGREE_LIMITS }],
        Role::Color => pair.mip.texels.colors,
        Role::Mask => 0,
    };
    let gauge = |(plane, weight): (usize, f32)| Gauge {
        quantity: Quantity::SquaredGap { plane },
        limits: CHANNEL_LIMITS.map(|limit| limit / f64::from(weight)),
    };
    pair.weights().into_iter().enumerate().skip(first_plane).map(gauge).collect()
}

/// Alpha may be opacity or a mask for something else, so colour must hold both ways unless it is known which.
pub(super) fn flip_gauges(pair: &Pair) -> Vec<Gauge> {
    let ways: &[bool] = match pair.usage.role {
        Role::Color if pair.alpha_hides_color() => &[true],
        Role::Color if pair.mip.texels.has_alpha => &[false, true],
        Role::Color => &[false],
        Role::Normal | Role::Mask => &[],
    };
    ways.iter().map(|&is_over_grey| Gauge { quantity: Quantity::Flip { is_over_grey }, limits: FLIP_LIMITS }).collect()
}

/// The score of the means and of the high angle in an image of `pixels`. From a part of it, the least that it can be.
pub(super) fn overall_score(gauges: &[Gauge], sums: &[f64], angles: &[u64], pixels: u64) -> f64 {
    let means = gauges.iter().zip(sums).map(|(gauge, sum)| gauge.mean_score(sum / pixels as f64));
    means.fold(high_angle(angles, pixels) / HIGH_ANGLE_LIMIT, f64::max)
}

pub(super) fn coverage_score([before, after]: [u64; 2]) -> f64 {
    before.abs_diff(after) as f64 / before.max(1) as f64 / COVERAGE_LIMIT
}

/// What a result that is not nearly exact scores for its size alone.
pub(super) fn depth_score(halvings: f64) -> f64 {
    halvings / HALVINGS_LIMIT
}

/// Smaller angles cannot raise the score over that of the size, and are too many to count quickly.
pub(super) fn least_counted_angle(pair: &Pair) -> f32 {
    (depth_score(pair.halvings()).min(0.5) * HIGH_ANGLE_LIMIT) as f32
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
