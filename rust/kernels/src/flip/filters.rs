//! FLIP's spatial filters, each split into a vertical and a horizontal pass.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::BLOCK;

/// The paper's observer: 0.7 m from a 4K screen that is 0.7 m wide.
const PIXELS_PER_DEGREE: f64 = 3840.0 * PI / 180.0;
/// The width of the edges and points that the eye picks out, in degrees.
const FEATURE_WIDTH: f64 = 0.082;

/// How far the widest filters reach, in pixels: three standard deviations.
pub const REACH: usize = 9;
pub(super) const WIDE: usize = 2 * REACH + 1;
pub(super) const NARROW: usize = 9;

pub(super) struct Filters {
    pub(super) luminance: [f32; NARROW],
    pub(super) red_green: [f32; NARROW],
    /// The paper's sum of two Gaussians is not quite separable. This is its profile along one axis.
    pub(super) blue_yellow: [f32; WIDE],
    pub(super) smooth: [f32; WIDE],
    pub(super) edge: [f32; WIDE],
    pub(super) point: [f32; WIDE],
}

pub(super) static FILTERS: LazyLock<Filters> = LazyLock::new(|| {
    let sensitivity = |x: f64, spread: f64| (-(PI * x / PIXELS_PER_DEGREE).powi(2) / spread).exp();
    let deviation = 0.5 * FEATURE_WIDTH * PIXELS_PER_DEGREE;
    let gaussian = |x: f64| (-0.5 * (x / deviation).powi(2)).exp();
    Filters {
        luminance: normalised(|x| sensitivity(x, 0.0047)),
        red_green: normalised(|x| sensitivity(x, 0.0053)),
        blue_yellow: normalised(|x| 34.1 * sensitivity(x, 0.04) + 13.5 * sensitivity(x, 0.025)),
        smooth: normalised(gaussian),
        edge: normalised(|x| -x * gaussian(x)),
        point: normalised(|x| ((x / deviation).powi(2) - 1.0) * gaussian(x)),
    }
});

/// The positive weights sum to 1, and any negative ones to -1.
fn normalised<const N: usize>(shape: impl Fn(f64) -> f64) -> [f32; N] {
    let weights: [f64; N] = std::array::from_fn(|tap| shape(tap as f64 - (N / 2) as f64));
    let sum_like = |weight: f64| weights.iter().filter(|&&other| (other < 0.0) == (weight < 0.0)).sum::<f64>();
    weights.map(|weight| (weight / sum_like(weight).abs()) as f32)
}

type Block = [f32; BLOCK];

#[inline(always)]
fn blocks<const N: usize>(taps: [&[f32]; N], count: usize) -> [&[Block]; N] {
    let mut blocks: [&[Block]; N] = [&[]; N];
    for (blocks, tap) in blocks.iter_mut().zip(taps) {
        *blocks = &tap.as_chunks().0[..count];
    }
    blocks
}

/// `sum + (first + second * sign) * weight`
#[inline(always)]
fn add_pair(mut sum: Block, first: &Block, second: &Block, sign: f32, weight: f32) -> Block {
    for lane in 0..BLOCK {
        sum[lane] += (first[lane] + second[lane] * sign) * weight;
    }
    sum
}

/// One block of a filter whose second half is `sign` times its first, mirrored.
#[inline(always)]
fn mirrored<const N: usize>(taps: &[&[Block]; N], at: usize, weights: &[f32; N], sign: f32) -> Block {
    let mut sum = taps[N / 2][at];
    sum.iter_mut().for_each(|value| *value *= weights[N / 2]);
    for tap in 0..N / 2 {
        sum = add_pair(sum, &taps[tap][at], &taps[N - 1 - tap][at], sign, weights[tap]);
    }
    sum
}

#[inline(always)]
fn convolve<const N: usize>(row: &mut [f32], taps: [&[f32]; N], weights: &[f32; N], sign: f32) {
    let row = row.as_chunks_mut().0;
    let taps = blocks(taps, row.len());
    for (at, block) in row.iter_mut().enumerate() {
        *block = mirrored(&taps, at, weights, sign);
    }
}

vectorised! {
    pub(super) fn even<const N: usize>(row: &mut [f32], taps: [&[f32]; N], weights: &[f32; N]) {
        convolve(row, taps, weights, 1.0);
    }

    pub(super) fn odd(row: &mut [f32], taps: [&[f32]; WIDE], weights: &[f32; WIDE]) {
        convolve(row, taps, weights, -1.0);
    }

    /// The three feature filters at once, since they read the same rows.
    pub(super) fn detect(smooth: &mut [f32], edge: &mut [f32], point: &mut [f32], taps: [&[f32]; WIDE], filters: &Filters) {
        let taps = blocks(taps, smooth.len() / BLOCK);
        let rows = smooth.as_chunks_mut().0.iter_mut().zip(edge.as_chunks_mut().0).zip(point.as_chunks_mut().0);
        for (at, ((smooth, edge), point)) in rows.enumerate() {
            (*smooth, *edge, *point) = (
                mirrored(&taps, at, &filters.smooth, 1.0),
                mirrored(&taps, at, &filters.edge, -1.0),
                mirrored(&taps, at, &filters.point, 1.0),
            );
        }
    }
}
