//! Halving by the [fitted curve](crate::fitted).

use std::arch::x86_64::*;

use super::{is_available, load};
use crate::fitted::{
    CURVE_OFFSET, DARK_EXPONENT, DARK_SLOPE, EXPONENT_ROOTS, EXTRA_SLOPE, FRACTION_BITS, HALF_A_CODE, LAST_DARK_CODE,
    LAST_DARK_LIGHT, MANTISSA_MASK, MANTISSA_ROOT, PER_DARK_LIGHT,
};
use crate::prefetch;

/// New samples that fill three vectors of lights, and whole pixels of any size.
const GROUP: usize = 24;
/// New samples that fill whole groups and whole vectors of codes.
const BLOCK: usize = 4 * GROUP;

/// Every channel is taken as sRGB, alpha too.
pub(crate) fn halve<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8]) -> usize {
    if !is_available() {
        return 0;
    }
    // SAFETY: the call needs only the instructions that were just found.
    unsafe { halve_blocks::<N>(row, upper, lower) };
    row.len() / BLOCK * BLOCK
}

/// Each stage is a loop of its own. Together they would be one chain too long for a processor to overlap with the next.
#[target_feature(enable = "avx2")]
fn halve_blocks<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8]) {
    let next_rows = 2 * upper.len();
    let [upper, lower] = [upper, lower].map(|row| row.as_chunks::<{ 2 * BLOCK }>().0);
    for ((block, upper), lower) in row.as_chunks_mut::<BLOCK>().0.iter_mut().zip(upper).zip(lower) {
        prefetch(block, 8 * BLOCK);
        let mut lights = [[_mm256_setzero_si256(); 3]; BLOCK / GROUP];
        for ((lights, upper), lower) in lights.iter_mut().zip(upper.as_chunks().0).zip(lower.as_chunks().0) {
            prefetch(upper, next_rows);
            prefetch(lower, next_rows);
            for (vector, lights) in lights.iter_mut().enumerate() {
                *lights = mean_light(neighbours::<N>(upper, vector), neighbours::<N>(lower, vector));
            }
        }
        for (target, lights) in block.as_chunks_mut().0.iter_mut().zip(lights.as_flattened().as_chunks().0) {
            *target = codes(lights);
        }
    }
}

/// The two codes that each of eight new samples takes from one row, side by side in 16 bits each.
#[inline]
#[target_feature(enable = "avx2")]
fn neighbours<const N: usize>(group: &[u8; 2 * GROUP], vector: usize) -> __m256i {
    let half = |sample: usize| load(&group[window(N, sample)..]);
    let bytes = _mm256_set_m128i(half(8 * vector + 4), half(8 * vector));
    let indices = &const { neighbour_indices(N) }[32 * vector..];
    _mm256_shuffle_epi8(bytes, _mm256_set_m128i(load(&indices[16..]), load(indices)))
}

/// Where the left one of a new sample's two codes is in its group.
const fn left_neighbour(pixel_bytes: usize, sample: usize) -> usize {
    sample / pixel_bytes * 2 * pixel_bytes + sample % pixel_bytes
}

/// The start of 16 bytes that hold the codes of this new sample's four.
const fn window(pixel_bytes: usize, sample: usize) -> usize {
    let (first, last) = (left_neighbour(pixel_bytes, sample / 4 * 4), 2 * GROUP - 16);
    if first < last { first } else { last }
}

const fn neighbour_indices(pixel_bytes: usize) -> [u8; 4 * GROUP] {
    // An index with its top bit set gives zero.
    let (mut indices, mut sample) = ([0x80; 4 * GROUP], 0);
    while sample < GROUP {
        let left = left_neighbour(pixel_bytes, sample) - window(pixel_bytes, sample);
        (indices[4 * sample], indices[4 * sample + 2]) = (left as u8, (left + pixel_bytes) as u8);
        sample += 1;
    }
    indices
}

#[inline]
#[target_feature(enable = "avx2")]
fn mean_light(upper: __m256i, lower: __m256i) -> __m256i {
    let extra = |codes| {
        let above = _mm256_subs_epu16(codes, _mm256_set1_epi16(LAST_DARK_CODE));
        _mm256_madd_epi16(polynomial(EXTRA_SLOPE, _mm256_slli_epi16::<7>(above)), above)
    };
    let straight = _mm256_madd_epi16(_mm256_add_epi16(upper, lower), _mm256_set1_epi16(DARK_SLOPE));
    _mm256_srli_epi32::<2>(_mm256_add_epi32(straight, _mm256_add_epi32(extra(upper), extra(lower))))
}

#[inline]
#[target_feature(enable = "avx2")]
fn codes(&[a, b, c, d]: &[__m256i; 4]) -> [u8; 32] {
    let bits = |lights| _mm256_castps_si256(_mm256_cvtepi32_ps(lights));
    let exponents = |a, b| _mm256_packus_epi32(_mm256_srli_epi32::<23>(bits(a)), _mm256_srli_epi32::<23>(bits(b)));
    let exponents = _mm256_packus_epi16(exponents(a, b), exponents(c, d));
    let octaves = _mm256_subs_epu8(exponents, _mm256_set1_epi8(DARK_EXPONENT.cast_signed()));
    let scale_bytes = |table: [u8; 16]| _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(&table)), octaves);
    let (low, high) = (scale_bytes(const { root_bytes(0) }), scale_bytes(const { root_bytes(1) }));

    let all = |value: u16| _mm256_set1_epi16(value.cast_signed());
    let mantissa =
        |lights| _mm256_and_si256(_mm256_srli_epi32::<8>(bits(lights)), _mm256_set1_epi32(MANTISSA_MASK as i32));
    let encode = |a, b, scales| {
        let roots = polynomial(MANTISSA_ROOT, _mm256_packus_epi32(mantissa(a), mantissa(b)));
        let curved = _mm256_subs_epu16(_mm256_mulhi_epu16(roots, scales), all(CURVE_OFFSET));
        let dark = _mm256_min_epu16(_mm256_packus_epi32(a, b), all(LAST_DARK_LIGHT));
        let straight = _mm256_add_epi16(_mm256_mulhi_epu16(dark, all(PER_DARK_LIGHT)), all(HALF_A_CODE));
        _mm256_srli_epi16::<FRACTION_BITS>(_mm256_max_epu16(curved, straight))
    };
    let (first, second) =
        (encode(a, b, _mm256_unpacklo_epi8(low, high)), encode(c, d, _mm256_unpackhi_epi8(low, high)));
    // Packing works within each half of a vector, which leaves the runs of four codes out of order.
    let codes =
        _mm256_permutevar8x32_epi32(_mm256_packus_epi16(first, second), _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
    // SAFETY: the sizes are equal, and any bits make bytes.
    unsafe { std::mem::transmute(codes) }
}

/// The low or the high byte of each of [`EXPONENT_ROOTS`].
const fn root_bytes(byte: usize) -> [u8; 16] {
    let (mut bytes, mut at) = ([0; 16], 0);
    while at < bytes.len() {
        bytes[at] = EXPONENT_ROOTS[at].to_le_bytes()[byte];
        at += 1;
    }
    bytes
}

#[inline]
#[target_feature(enable = "avx2")]
fn polynomial([first, rest @ ..]: [i16; 5], x: __m256i) -> __m256i {
    let mut sum = _mm256_set1_epi16(first);
    for coefficient in rest {
        sum = _mm256_add_epi16(_mm256_mulhrs_epi16(sum, x), _mm256_set1_epi16(coefficient));
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fitted::FITTED;

    #[target_feature(enable = "avx2")]
    fn check_every_light() {
        for light in 0..=FITTED.light[255] {
            assert_eq!(codes(&[_mm256_set1_epi32(light as i32); 4]), [FITTED.codes.nearest(light); 32], "{light}");
        }
    }

    #[test]
    fn every_light_gets_the_code_in_the_table() {
        if is_available() {
            // SAFETY: the call needs only the instructions that were just found.
            unsafe { check_every_light() }
        }
    }
}
