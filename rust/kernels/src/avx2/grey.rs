//! The weighted sum of each pixel's first three bytes.

use std::arch::x86_64::*;

use super::{is_available, load};
use crate::prefetch;

/// The pixels whose greys fill a vector.
const GROUP: usize = 16;

/// The middle weight must be even, and the others under 2^15.
pub(crate) fn weigh<const N: usize>(row: &mut [i16], pixels: &[u8], weights: [u32; 3]) -> usize {
    // SAFETY: the call needs only the instructions that were just found.
    if is_available() { unsafe { weigh_groups::<N>(row, pixels, weights) } } else { 0 }
}

#[target_feature(enable = "avx2")]
fn weigh_groups<const N: usize>(row: &mut [i16], pixels: &[u8], [first, middle, last]: [u32; 3]) -> usize {
    // Each product is of two 16-bit pairs: an outer channel, and the middle one at half its weight.
    let pair = |outer: u8, weight: u32| {
        // An index with its top bit set gives zero.
        let indices = [0, 1, 2, 3].map(|pixel| [pixel * N as u8 + outer, 0x80, pixel * N as u8 + 1, 0x80]);
        let weights = _mm256_set1_epi32((weight | (middle / 2) << 16) as i32);
        (_mm256_broadcastsi128_si256(load(indices.as_flattened())), weights)
    };
    let pairs = [pair(0, first), pair(2, last)];
    let mut done = 0;
    for greys in row.as_chunks_mut::<GROUP>().0 {
        let Some(bytes) = pixels[done * N..].first_chunk::<{ 4 * GROUP }>() else { break };
        prefetch(bytes, pixels.len());
        // Packing works within each half of a vector, so the upper halves take the later eight pixels.
        let eight_from = |pixel: usize| {
            let bytes = _mm256_set_m128i(load(&bytes[(pixel + 8) * N..]), load(&bytes[pixel * N..]));
            let mut sums = _mm256_set1_epi32(0x8000);
            for (indices, weights) in pairs {
                sums = _mm256_add_epi32(sums, _mm256_madd_epi16(_mm256_shuffle_epi8(bytes, indices), weights));
            }
            _mm256_srli_epi32::<16>(sums)
        };
        // SAFETY: the sizes are equal, and any bits make numbers.
        *greys =
            unsafe { std::mem::transmute::<__m256i, [i16; GROUP]>(_mm256_packus_epi32(eight_from(0), eight_from(4))) };
        done += GROUP;
    }
    done
}
