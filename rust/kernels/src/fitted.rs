//! The sRGB curve and its inverse as polynomials in 16-bit integers, for halving.
//!
//! Without AVX-512 a processor cannot look up a table in its vectors, but it can work out sixteen of these at once.
//! The portable loop tabulates the same arithmetic. A mean is within 0.04 of a code of the true one before rounding.

use std::array::from_fn;
use std::sync::LazyLock;

use crate::srgb::{Codes, WHITE};

/// The last code on the straight part of the curve.
pub(crate) const LAST_DARK_CODE: i16 = 10;
/// The light for each code on the straight part.
pub(crate) const DARK_SLOPE: i16 = 1273;
/// What each code above the straight part adds to its slope, highest power first, with 256 codes as 1.
pub(crate) const EXTRA_SLOPE: [i16; 5] = [1523, -4973, 10389, 9796, -12];

/// Codes are worked out with this many bits of fraction.
pub(crate) const FRACTION_BITS: i32 = 7;
pub(crate) const HALF_A_CODE: u16 = 1 << (FRACTION_BITS - 1);
pub(crate) const LAST_DARK_LIGHT: u16 = 13_131;
/// The code for each light on the straight part, in 65,536ths.
pub(crate) const PER_DARK_LIGHT: u16 = 6589;
/// Of a float's top 15 bits of mantissa. The lower ones could make a brighter light round to a darker code.
pub(crate) const MANTISSA_MASK: u32 = 0x7FF8;
/// 48,000 times the 2.4th root of a mantissa, highest power first. The last addition wraps into an unsigned number.
pub(crate) const MANTISSA_ROOT: [i16; 5] = [-520, 2194, -5575, 19971, 48_003_u16.cast_signed()];
/// Lights with this exponent or less are all on the straight part.
pub(crate) const DARK_EXPONENT: u8 = 127 + 12;
/// What turns a mantissa's root into a code, in 65,536ths, for each exponent from [`DARK_EXPONENT`] up.
pub(crate) const EXPONENT_ROOTS: [u16; 16] =
    [0, 3494, 4665, 6226, 8311, 11094, 14809, 19768, 26387, 35222, 47016, 0, 0, 0, 0, 0];
/// The curve's 0.055, less the half that rounds to the nearest code.
pub(crate) const CURVE_OFFSET: u16 = 1731;

pub(crate) struct Fitted {
    pub(crate) light: [u32; 256],
    pub(crate) codes: Codes,
}

pub(crate) static FITTED: LazyLock<Fitted> = LazyLock::new(|| {
    let next_step = |below: u32| {
        let largest_below =
            |found: u32, bit: u32| if code(found | 1 << bit) <= below { found | 1 << bit } else { found };
        if below < 255 { (0..WHITE.ilog2()).rev().fold(0, largest_below) + 1 } else { u32::MAX }
    };
    Fitted { light: from_fn(|code| light(code as i16)), codes: Codes::new(from_fn(|code| next_step(code as u32))) }
});

fn light(code: i16) -> u32 {
    let above = (code - LAST_DARK_CODE).max(0);
    let extra = i32::from(above) * i32::from(polynomial(EXTRA_SLOPE, above << 7));
    (i32::from(code) * i32::from(DARK_SLOPE) + extra) as u32
}

fn code(light: u32) -> u32 {
    let bits = (light as f32).to_bits();
    let root = polynomial(MANTISSA_ROOT, (bits >> 8 & MANTISSA_MASK) as i16).cast_unsigned();
    let scale = EXPONENT_ROOTS[usize::from(((bits >> 23) as u8).saturating_sub(DARK_EXPONENT))];
    let curved = ((u32::from(root) * u32::from(scale)) >> 16).saturating_sub(CURVE_OFFSET.into());
    let straight = ((light.min(LAST_DARK_LIGHT.into()) * u32::from(PER_DARK_LIGHT)) >> 16) + u32::from(HALF_A_CODE);
    curved.max(straight) >> FRACTION_BITS
}

/// `x` is in 32,768ths.
fn polynomial([first, rest @ ..]: [i16; 5], x: i16) -> i16 {
    let times_x = |value: i16| ((i32::from(value) * i32::from(x) + (1 << 14)) >> 15) as i16;
    rest.into_iter().fold(first, |sum, coefficient| times_x(sum).wrapping_add(coefficient))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::srgb::from_linear;

    fn true_code(light: u32) -> f64 {
        from_linear(f64::from(light) / f64::from(WHITE)) * 255.0
    }

    #[test]
    fn both_ways_follow_the_curve() {
        for (code, &light) in (0..=u8::MAX).zip(&FITTED.light) {
            assert!((true_code(light) - f64::from(code)).abs() < 0.02, "{code}");
            assert_eq!(FITTED.codes.nearest(light), code);
        }
        for light in 0..=FITTED.light[255] {
            assert!((f64::from(FITTED.codes.nearest(light)) - true_code(light)).abs() < 0.52, "{light}");
        }
    }
}
