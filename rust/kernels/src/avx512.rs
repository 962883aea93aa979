//! Unpacking a channel, with the sRGB table looked up in registers.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

use std::arch::x86_64::*;

use crate::prefetch;
use crate::rows::PER_CODE;
use crate::srgb::{ByteTable, PER_WHITE, TABLES};
use crate::unpack::Channel;

/// The 32-bit lanes of a vector.
const LANES: usize = 16;
/// Selects the lowest byte of each lane.
const LOW_BYTES: u64 = 0x1111_1111_1111_1111;

/// Does the whole row and says so, or does nothing on a machine without these instructions.
pub(crate) fn unpack<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) -> bool {
    let is_available = !crate::dispatch::is_portable()
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vbmi");
    if is_available {
        // SAFETY: the call needs only the instructions that were just found.
        unsafe { unpack_row::<N>(row, pixels, channel) }
    }
    is_available
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
fn unpack_row<const N: usize>(row: &mut [f32], pixels: &[u8], Channel { offset, is_srgb, row_bytes, .. }: Channel) {
    let [low, middle, high] = &TABLES.light_bytes;
    let gather = _mm512_add_epi8(load(&const { lane_starts(N) }), _mm512_set1_epi8(offset as i8));
    let scale = _mm512_set1_ps(if is_srgb { PER_WHITE } else { PER_CODE });
    for start in (0..row.len()).step_by(LANES) {
        prefetch(&pixels[start * N..], 2 * row_bytes);
        let codes = _mm512_permutexvar_epi8(gather, load(&pixels[start * N..]));
        let mut integers = _mm512_maskz_mov_epi8(LOW_BYTES, if is_srgb { look_up(low, codes) } else { codes });
        if is_srgb {
            integers = _mm512_mask_mov_epi8(integers, LOW_BYTES << 1, look_up(middle, codes));
            integers = _mm512_mask_mov_epi8(integers, LOW_BYTES << 2, look_up(high, codes));
        }
        store(&mut row[start..], _mm512_mul_ps(_mm512_cvtepi32_ps(integers), scale));
    }
}

/// In every byte of each lane, the index of its pixel.
const fn lane_starts(pixel_bytes: usize) -> [u8; 64] {
    let (mut starts, mut at) = ([0; 64], 0);
    while at < starts.len() {
        starts[at] = (at / 4 * pixel_bytes) as u8;
        at += 1;
    }
    starts
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn look_up(table: &ByteTable, codes: __m512i) -> __m512i {
    let low = _mm512_permutex2var_epi8(load(&table.0), codes, load(&table.0[64..]));
    let high = _mm512_permutex2var_epi8(load(&table.0[128..]), codes, load(&table.0[192..]));
    _mm512_mask_blend_epi8(_mm512_movepi8_mask(codes), low, high)
}

/// Up to 64 bytes, followed by zeros.
#[inline]
#[target_feature(enable = "avx512bw")]
fn load(bytes: &[u8]) -> __m512i {
    match bytes.first_chunk::<64>() {
        // SAFETY: there are 64 bytes to read.
        Some(bytes) => unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) },
        // SAFETY: the mask covers only what is in `bytes`.
        None => unsafe { _mm512_maskz_loadu_epi8((1 << bytes.len()) - 1, bytes.as_ptr().cast()) },
    }
}

/// As many lanes as there is room for.
#[inline(always)]
fn store(target: &mut [f32], vector: __m512) {
    // SAFETY: the sizes are equal, and any bits make a number.
    let lanes: [f32; LANES] = unsafe { std::mem::transmute(vector) };
    match target.first_chunk_mut() {
        Some(whole) => *whole = lanes,
        None => target.iter_mut().zip(lanes).for_each(|(target, lane)| *target = lane),
    }
}
