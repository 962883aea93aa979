//! Byte shuffles and 16-bit products, which the compiler does not find by itself.
//!
//! Each function does as much of the row as fills whole vectors, and says how much. Without AVX2 that is none.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

mod grey;
mod halve;
mod unpack;

use std::arch::x86_64::{__m128i, _mm_loadu_si128};

pub(crate) use grey::weigh;
pub(crate) use halve::halve;
pub(crate) use unpack::unpack;

fn is_available() -> bool {
    !crate::dispatch::is_portable() && is_x86_feature_detected!("avx2")
}

#[inline(always)]
fn load(bytes: &[u8]) -> __m128i {
    // SAFETY: every x86-64 has SSE2, and the slice has 16 bytes to read.
    unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
}
