//! The sRGB curve, and exact tables of it for 8-bit codes.

use std::sync::LazyLock;

use crate::approximate::{nearest, saturate};

/// Linear light as an integer runs from 0 to this.
pub(crate) const WHITE: u32 = (1 << 22) - 1;
/// Light is looked up in buckets that are narrower than the darkest code, so each holds at most one step.
const BUCKET_BITS: u32 = 10;
const BUCKETS: usize = (WHITE as usize >> BUCKET_BITS) + 1;

pub fn to_linear(encoded: f64) -> f64 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

pub fn from_linear(light: f64) -> f64 {
    if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

pub(crate) struct Tables {
    pub(crate) linear: [f32; 256],
    pub(crate) light: [u32; 256],
    /// What to add to the light in each bucket so that its high bits become the code.
    offsets: [u32; BUCKETS],
}

pub(crate) static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let light_at = |code: f64| to_linear(code / 255.0) * f64::from(WHITE);
    let mut code = 0;
    let offsets = std::array::from_fn(|bucket| {
        let start = (bucket as u32) << BUCKET_BITS;
        let next_step = |code: u32| light_at(f64::from(code) + 0.5).ceil() as u32;
        code += u32::from(next_step(code) <= start);
        let to_next_step = (next_step(code) - start).min(1 << BUCKET_BITS);
        (((code + 1) << BUCKET_BITS) - to_next_step).wrapping_sub(start)
    });
    Tables {
        linear: std::array::from_fn(|code| to_linear(code as f64 / 255.0) as f32),
        light: std::array::from_fn(|code| light_at(code as f64).round() as u32),
        offsets,
    }
});

impl Tables {
    /// The nearest code to `light`, which is at most [`WHITE`].
    #[inline(always)]
    pub(crate) fn code(&self, light: u32) -> u8 {
        (self.offsets[(light >> BUCKET_BITS) as usize % BUCKETS].wrapping_add(light) >> BUCKET_BITS) as u8
    }

    #[inline(always)]
    pub(crate) fn encode(&self, linear: f32) -> u8 {
        self.code(nearest(saturate(linear) * WHITE as f32) as u32)
    }
}

/// Rounds linear light to what 8 bits of sRGB can hold.
pub fn quantise(row: &mut [f32]) {
    let tables = &*TABLES;
    row.iter_mut().for_each(|value| *value = tables.linear[usize::from(tables.encode(*value))]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_round_every_light_as_the_curve_does() {
        for light in 0..=WHITE {
            let exact = from_linear(f64::from(light) / f64::from(WHITE)) * 255.0;
            assert!((f64::from(TABLES.code(light)) - exact).abs() <= 0.500_01, "{light}");
        }
    }
}
