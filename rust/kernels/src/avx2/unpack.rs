//! One byte of each pixel, as a float from 0 to 1.

use std::arch::x86_64::*;

use super::{floats, is_available, load, look_up};
use crate::prefetch;
use crate::rows::PER_CODE;
use crate::srgb::TABLES;
use crate::unpack::Channel;

/// The pixels that are read at a time, which fill two vectors.
const GROUP: usize = 16;

pub(crate) fn unpack<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) -> usize {
    // SAFETY: the call needs only the instructions that were just found.
    if is_available() { unsafe { unpack_codes::<N>(row, pixels, channel) } } else { 0 }
}

#[target_feature(enable = "avx2")]
fn unpack_codes<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) -> usize {
    if channel.is_srgb {
        let linear = &TABLES.linear;
        unpack_groups::<N>(row, pixels, channel, |codes| _mm256_castsi256_ps(look_up(linear, codes)))
    } else {
        unpack_groups::<N>(row, pixels, channel, |codes| {
            _mm256_mul_ps(_mm256_cvtepi32_ps(codes), _mm256_set1_ps(PER_CODE))
        })
    }
}

#[target_feature(enable = "avx2")]
fn unpack_groups<const N: usize>(
    row: &mut [f32],
    pixels: &[u8],
    channel: Channel,
    decode: impl Fn(__m256i) -> __m256,
) -> usize {
    // An index with its top bit set gives zero.
    let first_indices = _mm256_set1_epi32(0x8080_8000_u32.cast_signed() + channel.offset as i32);
    let step = N as i32;
    let indices =
        _mm256_add_epi32(first_indices, _mm256_setr_epi32(0, step, 2 * step, 3 * step, 0, step, 2 * step, 3 * step));
    let (mut rest, mut done) = (pixels, 0);
    for values in row.as_chunks_mut::<GROUP>().0 {
        // Each load takes 16 bytes, though four pixels may be fewer.
        let Some(bytes) = rest.get(..(GROUP - 4) * N + 16) else { break };
        prefetch(bytes, 4 * channel.row_bytes);
        for (half, values) in values.as_chunks_mut().0.iter_mut().enumerate() {
            let eight = _mm256_set_m128i(load(&bytes[(8 * half + 4) * N..]), load(&bytes[8 * half * N..]));
            *values = floats(decode(_mm256_shuffle_epi8(eight, indices)));
        }
        (rest, done) = (&rest[GROUP * N..], done + GROUP);
    }
    done
}
