//! The sRGB curve, and exact tables of it for 8-bit codes.

use std::array::from_fn;
use std::sync::LazyLock;

use crate::approximate::{nearest, saturate};

/// Linear light as an integer runs from 0 to this. It leaves room to add four of them, weighed by 8 bits, in 32.
pub(crate) const WHITE: u32 = 1 << 22;
pub(crate) const PER_WHITE: f32 = 1.0 / WHITE as f32;
/// Light is looked up in buckets that are narrower than the darkest code, so each holds at most one step.
pub(crate) const BUCKET_BITS: u32 = 10;
/// A power of two above those in use, which makes bounds checks needless.
const BUCKETS: usize = 2 * (WHITE as usize >> BUCKET_BITS);

/// Decodes sRGB to linear light, both from 0 to 1.
pub fn to_linear(encoded: f64) -> f64 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

/// Encodes linear light as sRGB, both from 0 to 1.
pub fn from_linear(light: f64) -> f64 {
    if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

#[cfg(target_arch = "x86_64")]
#[repr(align(64))]
pub(crate) struct ByteTable(pub(crate) [u8; 256]);

pub(crate) struct Tables {
    pub(crate) linear: [f32; 256],
    pub(crate) light: [u32; 256],
    /// The low, middle and high bytes of `light`, for look-ups in registers.
    #[cfg(target_arch = "x86_64")]
    pub(crate) light_bytes: [ByteTable; 3],
    pub(crate) codes: Codes,
}

pub(crate) static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let light_at = |code: f64| to_linear(code / 255.0) * f64::from(WHITE);
    let light: [u32; 256] = from_fn(|code| light_at(code as f64).round() as u32);
    Tables {
        linear: light.map(|light| light as f32 * PER_WHITE),
        light,
        #[cfg(target_arch = "x86_64")]
        light_bytes: from_fn(|byte| ByteTable(light.map(|light| light.to_le_bytes()[byte]))),
        codes: Codes::new(from_fn(|code| light_at(code as f64 + 0.5).ceil() as u32)),
    }
});

impl Tables {
    #[inline(always)]
    pub(crate) fn encode(&self, linear: f32) -> u8 {
        self.codes.nearest(nearest(saturate(linear) * (WHITE - 1) as f32) as u32)
    }
}

/// What to add to the light in each bucket so that its high bits become the code.
pub(crate) struct Codes(pub(crate) [u32; BUCKETS]);

impl Codes {
    /// Each step is the light at which a code gives way to the next.
    pub(crate) fn new(steps: [u32; 256]) -> Self {
        let mut code = 0;
        Self(from_fn(|bucket| {
            let start = (bucket as u32) << BUCKET_BITS;
            code += usize::from(code < 255 && steps[code] <= start);
            let to_next_step = steps[code].saturating_sub(start).min(1 << BUCKET_BITS);
            (((code as u32 + 1) << BUCKET_BITS) - to_next_step).wrapping_sub(start)
        }))
    }

    /// `light` must be under the last step.
    #[inline(always)]
    pub(crate) fn nearest(&self, light: u32) -> u8 {
        (self.0[(light >> BUCKET_BITS) as usize % BUCKETS].wrapping_add(light) >> BUCKET_BITS) as u8
    }
}

/// Rounds linear light to what 8 bits of sRGB can hold.
pub fn quantise(row: &mut [f32]) {
    #[cfg(target_arch = "x86_64")]
    let done = crate::avx2::quantise(row);
    #[cfg(not(target_arch = "x86_64"))]
    let done = 0;
    let tables = &*TABLES;
    row[done..].iter_mut().for_each(|value| *value = tables.linear[usize::from(tables.encode(*value))]);
}

/// The curved part as a polynomial in the light's square root, highest power first.
const CURVE: [f32; 7] = [-0.947_778_9, 3.419_09, -5.003_747_5, 3.898_842, -1.899_614_1, 1.575_292_4, -0.042_233_1];

vectorised! {
    /// Turns linear light into sRGB from 0 to 1, unrounded and within 0.04 of an 8-bit code.
    pub fn encode(row: &mut [f32]) {
        for value in row {
            let light = saturate(*value);
            let root = light.sqrt();
            let mut curved = CURVE[0];
            for coefficient in &CURVE[1..] {
                curved = curved * root + coefficient;
            }
            *value = if light <= 0.003_130_8 { light * 12.92 } else { curved };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn encoding_keeps_to_its_stated_error() {
        let codes = (0..=25_500).map(|hundredths| f64::from(hundredths) / 100.0);
        let mut row: Vec<f32> = codes.clone().map(|code| to_linear(code / 255.0) as f32).collect();
        encode(&mut row);
        for (code, encoded) in codes.zip(row) {
            assert!((f64::from(encoded) * 255.0 - code).abs() < 0.04, "{code}");
        }
    }

    #[test]
    fn the_tables_round_every_light_as_the_curve_does() {
        for light in 0..=WHITE {
            let exact = from_linear(f64::from(light) / f64::from(WHITE)) * 255.0;
            assert!((f64::from(TABLES.codes.nearest(light)) - exact).abs() <= 0.500_01, "{light}");
        }
    }
}
