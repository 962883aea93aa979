//! Byte shuffles, look-ups and 16-bit products, which the compiler does not find by itself.
//!
//! Each function does as much of the row as fills whole vectors, and says how much. Without AVX2 that is none.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

mod cells;
mod grey;
mod halve;
mod srgb;
mod unpack;

use std::arch::x86_64::*;

pub(crate) use cells::add_to_cells;
pub(crate) use grey::weigh;
pub(crate) use halve::halve;
pub(crate) use srgb::quantise;
pub(crate) use unpack::unpack;

fn is_available() -> bool {
    !crate::dispatch::is_portable() && is_x86_feature_detected!("avx2")
}

#[inline(always)]
fn load(bytes: &[u8]) -> __m128i {
    // SAFETY: every x86-64 has SSE2, and the slice has 16 bytes to read.
    unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
}

#[inline(always)]
fn vector(floats: [f32; 8]) -> __m256 {
    // SAFETY: the sizes are equal, and any bits make numbers.
    unsafe { std::mem::transmute(floats) }
}

#[inline(always)]
fn floats(vector: __m256) -> [f32; 8] {
    // SAFETY: the sizes are equal, and any bits make numbers.
    unsafe { std::mem::transmute(vector) }
}

/// The bits of eight numbers in a table. Each index is taken modulo its length.
#[target_feature(enable = "avx2")]
#[inline]
fn look_up<T: Copy, const LENGTH: usize>(table: &[T; LENGTH], indices: __m256i) -> __m256i {
    const { assert!(size_of::<T>() == 4 && LENGTH.is_power_of_two()) };
    let indices = _mm256_and_si256(indices, _mm256_set1_epi32(LENGTH as i32 - 1));
    // SAFETY: the mask keeps each index within the table, whose entries have four bytes.
    unsafe { _mm256_i32gather_epi32::<4>(table.as_ptr().cast(), indices) }
}
