//! Roots, powers and rounding without calls or branches, so that loops which use them become vector code.

/// Adding it leaves the nearest integer in the low bits of the float.
const ROUNDER: f32 = 12_582_912.0;

/// Unlike `f32::max`, one instruction. A NaN in `a` gives `b`.
#[inline(always)]
pub(crate) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) fn saturate(value: f32) -> f32 {
    smaller(larger(value, 0.0), 1.0)
}

/// The nearest integer, ties to even, for magnitudes under 2^22.
#[inline(always)]
pub(crate) fn nearest(value: f32) -> i32 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i32
}

/// For positive values, to a relative error of 5e-5.
#[inline(always)]
pub(crate) fn cube_root(value: f32) -> f32 {
    let mut inverse = f32::from_bits(0x54A2_4C00_u32.wrapping_sub((value.to_bits() >> 15) * 10_923));
    let third = value * (1.0 / 3.0);
    for _ in 0..2 {
        inverse *= 4.0 / 3.0 - third * inverse * (inverse * inverse);
    }
    value * inverse * inverse
}

/// For a base that is not negative and an exponent in 0..=1, to a relative error of 2e-4.
#[inline(always)]
pub(crate) fn power(base: f32, exponent: f32) -> f32 {
    let result = exp2(log2(base) * exponent);
    if base > f32::MIN_POSITIVE { result } else { 0.0 }
}

#[inline(always)]
fn log2(value: f32) -> f32 {
    let bits = value.to_bits();
    let x = f32::from_bits(bits & 0x007F_FFFF | 0x3F80_0000) - 1.0;
    ((bits >> 23) as i32 - 127) as f32 + x * (1.439_014 + x * (-0.679_942 + x * (0.325_592 + x * -0.084_766)))
}

#[inline(always)]
fn exp2(value: f32) -> f32 {
    let whole = nearest(value);
    let x = value - whole as f32;
    let fraction = 1.0 + x * (0.693_124 + x * (0.240_241 + x * (0.055_906 + x * 0.009_583)));
    f32::from_bits(fraction.to_bits().wrapping_add((whole << 23) as u32))
}

/// For 0..=1, to 1e-4 radians and exact at 0. The upper half is folded onto the lower by the half-angle identity.
#[inline(always)]
pub(crate) fn arcsine(sine: f32) -> f32 {
    let is_steep = sine > 0.5;
    let x = if is_steep { (0.5 - 0.5 * sine).sqrt() } else { sine };
    let angle = gentle_arcsine(x);
    if is_steep { std::f32::consts::FRAC_PI_2 - 2.0 * angle } else { angle }
}

/// [`arcsine`] for 0..=0.5.
#[inline(always)]
pub(crate) fn gentle_arcsine(sine: f32) -> f32 {
    let square = sine * sine;
    sine * (1.0 + square * (0.165_06 + square * 0.094_3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_function_keeps_to_its_stated_error() {
        for step in 1..=10_000 {
            let x = step as f32 / 10_000.0;
            assert!((cube_root(x) / x.cbrt() - 1.0).abs() < 5e-5, "cube root of {x}");
            assert!((power(x * 200.0, 0.7) / (x * 200.0).powf(0.7) - 1.0).abs() < 2e-4, "power of {x}");
            assert!((arcsine(x) - x.asin()).abs() < 1e-4, "arcsine of {x}");
        }
        assert_eq!((power(0.0, 0.5), arcsine(0.0)), (0.0, 0.0));
        assert_eq!([0.5, 1.5, -2.6].map(nearest), [0, 2, -3]);
    }
}
