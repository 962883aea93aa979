//! One byte of each pixel, as a float from 0 to 1.

use std::arch::x86_64::*;

use super::{is_available, load};
use crate::prefetch;
use crate::rows::PER_CODE;
use crate::unpack::Channel;

/// The pixels whose floats fill a vector.
const GROUP: usize = 8;

pub(crate) fn unpack<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) -> usize {
    // SAFETY: the call needs only the instructions that were just found.
    if is_available() { unsafe { unpack_groups::<N>(row, pixels, channel) } } else { 0 }
}

#[target_feature(enable = "avx2")]
fn unpack_groups<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) -> usize {
    // An index with its top bit set gives zero.
    let indices = [0, 1, 2, 3].map(|pixel| [(pixel * N + channel.offset) as u8, 0x80, 0x80, 0x80]);
    let indices = _mm256_broadcastsi128_si256(load(indices.as_flattened()));
    let mut done = 0;
    for values in row.as_chunks_mut::<GROUP>().0 {
        let Some(bytes) = pixels.get(done * N..done * N + 4 * N + 16) else { break };
        prefetch(bytes, 2 * channel.row_bytes);
        let codes = _mm256_shuffle_epi8(_mm256_set_m128i(load(&bytes[4 * N..]), load(bytes)), indices);
        let floats = _mm256_mul_ps(_mm256_cvtepi32_ps(codes), _mm256_set1_ps(PER_CODE));
        // SAFETY: the sizes are equal, and any bits make numbers.
        *values = unsafe { std::mem::transmute::<__m256, [f32; GROUP]>(floats) };
        done += GROUP;
    }
    done
}
