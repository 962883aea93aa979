//! Rounds light to 8 bits of sRGB through the same tables as the portable loop.

use std::arch::x86_64::*;

use super::{floats, is_available, look_up, vector};
use crate::srgb::{BUCKET_BITS, TABLES, WHITE};

pub(crate) fn quantise(row: &mut [f32]) -> usize {
    // SAFETY: the call needs only the instructions that were just found.
    if is_available() { unsafe { quantise_groups(row) } } else { 0 }
}

#[target_feature(enable = "avx2")]
fn quantise_groups(row: &mut [f32]) -> usize {
    let (tables, groups) = (&*TABLES, row.as_chunks_mut().0);
    for values in &mut *groups {
        let linear = _mm256_min_ps(_mm256_max_ps(vector(*values), _mm256_setzero_ps()), _mm256_set1_ps(1.0));
        let light = _mm256_cvtps_epi32(_mm256_mul_ps(linear, _mm256_set1_ps((WHITE - 1) as f32)));
        let to_bucket = |values| _mm256_srli_epi32::<{ BUCKET_BITS as i32 }>(values);
        let codes = to_bucket(_mm256_add_epi32(look_up(&tables.codes.0, to_bucket(light)), light));
        *values = floats(_mm256_castsi256_ps(look_up(&tables.linear, codes)));
    }
    groups.as_flattened().len()
}
