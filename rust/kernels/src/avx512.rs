//! Byte shuffles and table look-ups in registers, which the compiler does not find by itself.
//!
//! Each function does the whole row and says so, or does nothing on a machine without these instructions.
#![expect(unsafe_code, reason = "vector instructions are chosen at run time")]

use std::arch::x86_64::*;

use crate::prefetch;
use crate::rows::PER_CODE;
use crate::srgb::{ByteTable, PER_WHITE, TABLES, Tables};
use crate::unpack::Channel;

/// The 32-bit lanes of a vector.
const LANES: usize = 16;
/// Selects the lowest byte of each lane.
const LOW_BYTES: u64 = 0x1111_1111_1111_1111;
const ODD_BYTES: u64 = 0xAAAA_AAAA_AAAA_AAAA;
/// How many vectors go through one stage of halving before the next.
const RUN_VECTORS: usize = 32;
/// The sRGB code as a polynomial in the root of the light, highest power first, to within a quarter of a code.
const CURVE: [f32; 6] = [94.53, -309.13, 410.57, -309.0, 377.78, -9.67];

/// Calls a function of this module if the machine has its instructions.
macro_rules! if_available {
    ($call:expr) => {{
        let is_available = is_available();
        if is_available {
            // SAFETY: the call needs only the instructions that were just found.
            unsafe { $call }
        }
        is_available
    }};
}

fn is_available() -> bool {
    #[cfg(test)]
    if crate::dispatch::IS_PORTABLE.get() {
        return false;
    }
    is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512vnni")
}

/// Every channel is taken as sRGB, alpha too.
pub(crate) fn halve<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8]) -> bool {
    if_available!(halve_row::<N>(row, upper, lower))
}

pub(crate) fn unpack<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) -> bool {
    if_available!(unpack_row::<N>(row, pixels, channel))
}

/// The middle weight must be even, and the others under 2^15.
pub(crate) fn weigh<const N: usize>(row: &mut [i16], pixels: &[u8], weights: [u32; 3]) -> bool {
    if_available!(weigh_row::<N>(row, pixels, weights))
}

/// Each stage is a loop of its own. Together they would be one chain too long for a processor to overlap with the next.
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vnni")]
fn halve_row<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8]) {
    let tables = &*TABLES;
    let step = LANES / N * N;
    // Each lane gets the four bytes of one new sample. Indices from 64 are of the lower row.
    let starts = load(&const { lane_starts(N, 2 * N) });
    let gather = _mm512_add_epi8(starts, _mm512_set1_epi32(i32::from_le_bytes([0, N as u8, 64, 64 + N as u8])));
    let in_order = load(&const { unwoven(LANES / N * N) });
    let [mut lights, mut estimates] = [[_mm512_setzero_si512(); RUN_VECTORS]; 2];
    for first in (0..row.len()).step_by(RUN_VECTORS * step) {
        let starts = (first..row.len()).step_by(step);
        for (light, start) in lights.iter_mut().zip(starts.clone()) {
            prefetch(&upper[2 * start..], 2 * upper.len());
            prefetch(&lower[2 * start..], 2 * lower.len());
            let codes = _mm512_permutex2var_epi8(load(&upper[2 * start..]), gather, load(&lower[2 * start..]));
            *light = mean_light(tables, codes);
        }
        for (estimate, &light) in estimates.iter_mut().zip(&lights).take(starts.len()) {
            *estimate = code_or_one_less(light);
        }
        for ((lights, estimates), start) in
            lights.as_chunks().0.iter().zip(estimates.as_chunks().0).zip(starts.step_by(4))
        {
            // A byte too many does no harm, since the next step writes over it.
            store_bytes(&mut row[start..], _mm512_permutexvar_epi8(in_order, settle(tables, lights, estimates)));
        }
    }
}

/// Of the four codes in each lane.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vnni")]
fn mean_light(tables: &Tables, codes: __m512i) -> __m512i {
    let mut sums = _mm512_setzero_si512();
    for table in tables.light_bytes.iter().rev() {
        sums = _mm512_dpbusd_epi32(_mm512_slli_epi32::<8>(sums), look_up(table, codes), _mm512_set1_epi8(1));
    }
    _mm512_srli_epi32::<2>(sums)
}

#[inline]
#[target_feature(enable = "avx512f")]
fn code_or_one_less(lights: __m512i) -> __m512i {
    let linear = _mm512_mul_ps(_mm512_cvtepi32_ps(lights), _mm512_set1_ps(PER_WHITE));
    let root = _mm512_mul_ps(linear, _mm512_rsqrt14_ps(linear));
    let mut curve = _mm512_set1_ps(CURVE[0]);
    for &coefficient in &CURVE[1..] {
        curve = _mm512_fmadd_ps(curve, root, _mm512_set1_ps(coefficient));
    }
    let is_dark = _mm512_cmplt_ps_mask(linear, _mm512_set1_ps(0.003_130_8));
    _mm512_cvttps_epi32(_mm512_mask_mul_ps(curve, is_dark, linear, _mm512_set1_ps(12.92 * 255.0)))
}

/// Exactly [`Tables::code`]: the step above each estimate settles it. Byte `n` of each lane is for vector `n`.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn settle(tables: &Tables, lights: &[__m512i; 4], estimates: &[__m512i; 4]) -> __m512i {
    let low_words = |a, b| _mm512_mask_blend_epi16(0xAAAA_AAAA, a, _mm512_slli_epi32::<16>(b));
    let weave = |even, odd| _mm512_mask_blend_epi8(ODD_BYTES, even, odd);
    let (even, odd) = (low_words(estimates[0], estimates[2]), low_words(estimates[1], estimates[3]));
    let codes = _mm512_or_si512(even, _mm512_slli_epi16::<8>(odd));
    let (low, high) = (look_up(&tables.step_bytes[0], codes), look_up(&tables.step_bytes[1], codes));
    // The step is so near that the low 16 bits of the difference have its sign.
    let even = _mm512_sub_epi16(low_words(lights[0], lights[2]), weave(low, _mm512_slli_epi16::<8>(high)));
    let odd = _mm512_sub_epi16(low_words(lights[1], lights[3]), weave(_mm512_srli_epi16::<8>(low), high));
    let is_past = !_mm512_movepi8_mask(weave(_mm512_srli_epi16::<8>(even), odd));
    _mm512_mask_add_epi8(codes, is_past, codes, _mm512_set1_epi8(1))
}

/// The indices that put the bytes from [`settle`] in a row, when each vector has `used` lanes.
const fn unwoven(used: usize) -> [u8; 64] {
    let (mut indices, mut at) = ([0; 64], 0);
    while at < 4 * used {
        indices[at] = (at % used * 4 + at / used) as u8;
        at += 1;
    }
    indices
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
fn unpack_row<const N: usize>(row: &mut [f32], pixels: &[u8], Channel { offset, is_srgb, row_bytes, .. }: Channel) {
    let [low, middle, high] = &TABLES.light_bytes;
    let gather = _mm512_add_epi8(load(&const { lane_starts(1, N) }), _mm512_set1_epi8(offset as i8));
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

#[target_feature(enable = "avx512bw,avx512vbmi,avx512vnni")]
fn weigh_row<const N: usize>(row: &mut [i16], pixels: &[u8], [first, middle, last]: [u32; 3]) {
    // Each product is of two 16-bit pairs: an outer channel, and the middle one at half its weight.
    let starts = load(&const { lane_starts(1, N) });
    let pair = |outer: i32, weight: u32| {
        (
            _mm512_add_epi8(starts, _mm512_set1_epi32(outer | 1 << 16)),
            _mm512_set1_epi32((weight | (middle / 2) << 16) as i32),
        )
    };
    let pairs = [pair(0, first), pair(2, last)];
    for start in (0..row.len()).step_by(LANES) {
        prefetch(&pixels[start * N..], pixels.len());
        let (bytes, mut sums) = (load(&pixels[start * N..]), _mm512_set1_epi32(0x8000));
        for (gather, weights) in pairs {
            sums = _mm512_dpwssd_epi32(
                sums,
                _mm512_maskz_permutexvar_epi8(LOW_BYTES | LOW_BYTES << 2, gather, bytes),
                weights,
            );
        }
        store(&mut row[start..], _mm512_cvtepi32_epi16(_mm512_srli_epi32::<16>(sums)));
    }
}

/// In every byte of each lane, the index of its sample, where runs of `run` samples start `stride` bytes apart.
const fn lane_starts(run: usize, stride: usize) -> [u8; 64] {
    let (mut starts, mut at) = ([0; 64], 0);
    while at < starts.len() {
        starts[at] = (at / 4 / run * stride + at / 4 % run) as u8;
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

/// As many bytes as there is room for.
#[inline]
#[target_feature(enable = "avx512bw")]
fn store_bytes(target: &mut [u8], bytes: __m512i) {
    match target.first_chunk_mut::<64>() {
        // SAFETY: there are 64 bytes to write.
        Some(target) => unsafe { _mm512_storeu_si512(target.as_mut_ptr().cast(), bytes) },
        // SAFETY: the mask covers only what is in `target`.
        None => unsafe { _mm512_mask_storeu_epi8(target.as_mut_ptr().cast(), (1 << target.len()) - 1, bytes) },
    }
}

/// A vector of [`LANES`] numbers.
trait Vector {
    type Lane: Copy;
}

impl Vector for __m256i {
    type Lane = i16;
}

impl Vector for __m512 {
    type Lane = f32;
}

/// As many lanes as there is room for.
#[inline(always)]
fn store<V: Vector>(target: &mut [V::Lane], vector: V) {
    const { assert!(size_of::<V>() == LANES * size_of::<V::Lane>()) };
    // SAFETY: the sizes are equal, and any bits make a number.
    let lanes: [V::Lane; LANES] = unsafe { std::mem::transmute_copy(&vector) };
    match target.first_chunk_mut() {
        Some(whole) => *whole = lanes,
        None => target.iter_mut().zip(lanes).for_each(|(target, lane)| *target = lane),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::srgb::WHITE;

    #[target_feature(enable = "avx512bw,avx512vbmi")]
    fn check_every_light() {
        for light in 0..=WHITE {
            let lights = [0, 1, 2, 3].map(|vector| (light + vector * WHITE / 4) % (WHITE + 1));
            let vectors = lights.map(|light| _mm512_set1_epi32(light as i32));
            let codes = settle(&TABLES, &vectors, &vectors.map(|lights| code_or_one_less(lights)));
            assert_eq!(_mm512_cvtsi512_si32(codes).to_le_bytes(), lights.map(|light| TABLES.code(light)), "{light}");
        }
    }

    #[test]
    fn every_light_gets_the_code_in_the_table() {
        if_available!(check_every_light());
    }
}
