//! Arithmetic on rows of one channel. The row that is written sets the length; the others are at least as long.

use crate::approximate::{larger, nearest, saturate, smaller};

/// Sums are kept in this many parts whatever the vector width, so that their rounding never differs.
pub(crate) const LANES: usize = 32;

/// The step between 8-bit codes. 255 of them make exactly 1.
pub(crate) const PER_CODE: f32 = 1.0 / 255.0;

/// Middle grey in linear light: what a transparent texel is seen against, and what an HDR image is exposed to.
pub const MIDDLE_GREY: f32 = 0.18;

vectorised! {
    /// Adds `other` times `weight`.
    pub fn add(row: &mut [f32], other: &[f32], weight: f32) {
        row.iter_mut().zip(other).for_each(|(value, other)| *value += other * weight);
    }

    /// As [`add`], with a weight for `row` too.
    pub fn mix(row: &mut [f32], own_weight: f32, other: &[f32], weight: f32) {
        row.iter_mut().zip(other).for_each(|(value, other)| *value = *value * own_weight + other * weight);
    }

    /// Multiplies by `other`, value by value.
    pub fn multiply(row: &mut [f32], other: &[f32]) {
        row.iter_mut().zip(other).for_each(|(value, other)| *value *= other);
    }

    /// Divides by `other`, value by value.
    pub fn divide(row: &mut [f32], other: &[f32]) {
        row.iter_mut().zip(other).for_each(|(value, other)| *value /= other);
    }

    /// Copies `source`, held between `least` and `most`.
    pub fn clamp(row: &mut [f32], source: &[f32], least: f32, most: f32) {
        row.iter_mut().zip(source).for_each(|(value, &source)| *value = smaller(larger(source, least), most));
    }

    /// Each value lies `share` of the way from `from` to `to`.
    pub fn interpolate(row: &mut [f32], from: &[f32], to: &[f32], share: f32) {
        row.iter_mut().zip(from).zip(to).for_each(|((value, from), to)| *value = from + (to - from) * share);
    }

    /// Each value lies `shares[i]` of the way from `source[lefts[i]]` to the sample after it.
    pub fn stretch(row: &mut [f32], source: &[f32], lefts: &[u32], shares: &[f32]) {
        let Some(last) = source.len().checked_sub(1) else { return };
        for ((value, &left), share) in row.iter_mut().zip(lefts).zip(shares) {
            let (left, right) = (source[(left as usize).min(last)], source[(left as usize + 1).min(last)]);
            *value = left + (right - left) * share;
        }
    }

    /// Makes a row `N` times as wide: `N` values between each pair of samples, at the centres of equal parts.
    pub fn magnify<const N: usize>(row: &mut [f32], source: &[f32]) {
        for ((values, left), right) in row.as_chunks_mut::<N>().0.iter_mut().zip(source).zip(&source[1..]) {
            for (part, value) in values.iter_mut().enumerate() {
                *value = left + (right - left) * ((part as f32 + 0.5) / N as f32);
            }
        }
    }

    /// Halves the width.
    pub fn average_pairs(row: &mut [f32], source: &[f32]) {
        row.iter_mut().zip(source.as_chunks().0).for_each(|(value, [left, right])| *value = (left + right) * 0.5);
    }

    /// Rounds 0..1 to what 8 bits can hold.
    pub fn quantise(row: &mut [f32]) {
        row.iter_mut().for_each(|value| *value = nearest(saturate(*value) * 255.0) as f32 * PER_CODE);
    }

    /// The squares of the differences.
    pub fn squared_gaps(row: &mut [f32], first: &[f32], second: &[f32]) {
        row.iter_mut().zip(first).zip(second).for_each(|((value, a), b)| *value = (a - b) * (a - b));
    }

    /// Shows linear light against [`MIDDLE_GREY`].
    pub fn blend_over_grey(row: &mut [f32], alpha: &[f32]) {
        for (value, &alpha) in row.iter_mut().zip(alpha) {
            *value = (*value - MIDDLE_GREY) * saturate(alpha) + MIDDLE_GREY;
        }
    }

    /// Reinhard's operator, which never clips, so that even the brightest detail counts.
    pub fn tone_map(row: &mut [f32], exposure: f32) {
        for value in row {
            let exposed = larger(*value * exposure, 0.0);
            *value = exposed / (1.0 + exposed);
        }
    }

    /// The sum of all the values.
    pub fn sum(row: &[f32]) -> f64 {
        let (chunks, rest) = row.as_chunks::<LANES>();
        let mut parts = [0.0; LANES];
        for chunk in chunks {
            parts = std::array::from_fn(|lane| parts[lane] + chunk[lane]);
        }
        total(parts.map(f64::from)) + rest.iter().map(|&value| f64::from(value)).sum::<f64>()
    }

    /// Whether they agree bit for bit, as far as the shorter goes.
    pub fn are_equal(first: &[f32], second: &[f32]) -> bool {
        first.iter().zip(second).fold(0, |bits, (a, b)| bits | (a.to_bits() ^ b.to_bits())) == 0
    }

    /// How many values reach `threshold`.
    pub fn count_at_least(row: &[f32], threshold: f32) -> u32 {
        row.iter().map(|&value| u32::from(value >= threshold)).sum()
    }
}

/// [`magnify`] by two.
pub fn double(row: &mut [f32], source: &[f32]) {
    magnify::<2>(row, source);
}

#[inline(always)]
pub(crate) fn total(mut parts: [f64; LANES]) -> f64 {
    for half in [16, 8, 4, 2, 1] {
        (0..half).for_each(|lane| parts[lane] += parts[lane + half]);
    }
    parts[0]
}

/// The samples that one texel of a smaller row covers. All but the two at the ends are covered whole.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The first sample that is covered.
    pub first: usize,
    /// The last sample that is covered.
    pub last: usize,
    /// The weights of the first sample, of each inner one and of the last. They sum to 1 over the span.
    pub weights: [f32; 3],
}

impl Span {
    /// The span of texel `index` when `from` samples become `to`.
    pub fn new(index: usize, from: usize, to: usize) -> Self {
        let (from, to) = (from as u64, to as u64);
        let (start, end) = (index as u64 * from, (index as u64 + 1) * from);
        let (first, last) = (start / to, (end - 1) / to);
        let covered = if first == last { [from, 0, 0] } else { [(first + 1) * to - start, to, end - last * to] };
        Self { first: first as usize, last: last as usize, weights: covered.map(|part| part as f32 / from as f32) }
    }

    /// The weight of a sample within the span.
    pub fn weight(&self, sample: usize) -> f32 {
        self.weights[if sample == self.first { 0 } else { 1 + usize::from(sample == self.last) }]
    }
}

/// The box filter. `source` starts at the first span's first sample.
pub fn average_spans(row: &mut [f32], source: &[f32], spans: &[Span]) {
    let Some(start) = spans.first().map(|span| span.first) else { return };
    for (value, span) in row.iter_mut().zip(spans) {
        *value = match &source[span.first - start..=span.last - start] {
            [first, inner @ .., last] => {
                first * span.weights[0] + inner.iter().sum::<f32>() * span.weights[1] + last * span.weights[2]
            }
            only => only[0],
        };
    }
}
