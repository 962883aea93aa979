//! FLIP's colour spaces, and the error at one pixel.

use crate::approximate::{cube_root, larger, power, saturate};

/// Linear sRGB to XYZ, with each row divided by that of the D65 white.
const TO_XYZ: [[f32; 3]; 3] = [
    [0.433_969_6, 0.376_218_8, 0.189_811_6],
    [0.212_672_9, 0.715_152_2, 0.072_174_9],
    [0.017_755_4, 0.109_461_2, 0.872_783_4],
];
const TO_RGB: [[f32; 3]; 3] = inverse(TO_XYZ);

/// Colour distances are raised to this power.
const COMPRESSION: f32 = 0.7;
/// Distances up to this share of the largest take up `KNEE_ERROR` of the range of errors.
const KNEE: f32 = 0.4;
const KNEE_ERROR: f32 = 0.95;

const fn inverse(m: [[f32; 3]; 3]) -> [[f32; 3]; 3] {
    const fn cofactor(m: [[f32; 3]; 3], row: usize, column: usize) -> f32 {
        let (a, b, c, d) = ((row + 1) % 3, (row + 2) % 3, (column + 1) % 3, (column + 2) % 3);
        m[a][c] * m[b][d] - m[a][d] * m[b][c]
    }
    let determinant = m[0][0] * cofactor(m, 0, 0) + m[0][1] * cofactor(m, 0, 1) + m[0][2] * cofactor(m, 0, 2);
    let (mut result, mut at) = (m, 0);
    while at < 9 {
        result[at / 3][at % 3] = cofactor(m, at % 3, at / 3) / determinant;
        at += 1;
    }
    result
}

#[inline(always)]
fn transform(matrix: &[[f32; 3]; 3], [a, b, c]: [f32; 3]) -> [f32; 3] {
    let [x, y, z] = matrix;
    [x[0] * a + x[1] * b + x[2] * c, y[0] * a + y[1] * b + y[2] * c, z[0] * a + z[1] * b + z[2] * c]
}

#[inline(always)]
fn displayed_xyz([red, green, blue]: [f32; 3]) -> [f32; 3] {
    transform(&TO_XYZ, [saturate(red), saturate(green), saturate(blue)])
}

#[inline(always)]
fn lab_curve(value: f32) -> f32 {
    const BEND: f32 = 6.0 / 29.0;
    let root = cube_root(value);
    if value > BEND * BEND * BEND { root } else { value * (1.0 / (3.0 * BEND * BEND)) + 4.0 / 29.0 }
}

/// L*a*b*, with chroma scaled by lightness for the Hunt effect.
#[inline(always)]
fn hunt_lab(rgb: [f32; 3]) -> [f32; 3] {
    let [x, y, z] = displayed_xyz(rgb);
    let (x, y, z) = (lab_curve(x), lab_curve(y), lab_curve(z));
    let lightness = 116.0 * y - 16.0;
    [lightness, 5.0 * lightness * (x - y), 2.0 * lightness * (y - z)]
}

#[inline(always)]
fn length(x: f32, y: f32) -> f32 {
    (x * x + y * y).sqrt()
}

/// The HyAB distance.
#[inline(always)]
fn distance(first: [f32; 3], second: [f32; 3]) -> f32 {
    let (first, second) = (hunt_lab(first), hunt_lab(second));
    (first[0] - second[0]).abs() + length(first[1] - second[1], first[2] - second[2])
}

#[inline(always)]
fn rgb_at([luminance, red_green, blue_yellow]: [&[f32]; 3], at: usize) -> [f32; 3] {
    transform(&TO_RGB, [luminance[at] + red_green[at], luminance[at], luminance[at] - blue_yellow[at]])
}

/// Turns colour distances into errors from 0 to 1.
#[inline(always)]
fn compress(errors: &mut [f32]) {
    let per_largest = 1.0 / distance([0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    for error in errors {
        let share = power(*error * per_largest, COMPRESSION);
        let above_knee = KNEE_ERROR + (share - KNEE) * ((1.0 - KNEE_ERROR) / (1.0 - KNEE));
        *error = if share < KNEE { share * (KNEE_ERROR / KNEE) } else { above_knee };
    }
}

/// Tells the compiler that no index under `length` needs a check.
#[inline(always)]
fn cut<const N: usize>(mut rows: [&[f32]; N], length: usize) -> [&[f32]; N] {
    for row in &mut rows {
        *row = &row[..length];
    }
    rows
}

vectorised! {
    /// The paper's YyCxCz without its scales and offset, which the filters would only carry through.
    pub(super) fn to_opponent(luminance: &mut [f32], red_green: &mut [f32], blue_yellow: &mut [f32], rgb: [&[f32]; 3]) {
        let [red, green, blue] = cut(rgb, luminance.len());
        for (at, ((luminance, red_green), blue_yellow)) in luminance.iter_mut().zip(red_green).zip(blue_yellow).enumerate() {
            let [x, y, z] = displayed_xyz([red[at], green[at], blue[at]]);
            (*luminance, *red_green, *blue_yellow) = (y, x - y, y - z);
        }
    }

    pub(super) fn color_gaps(errors: &mut [f32], first: [&[f32]; 3], second: [&[f32]; 3]) {
        let (first, second) = (cut(first, errors.len()), cut(second, errors.len()));
        for (at, error) in errors.iter_mut().enumerate() {
            *error = distance(rgb_at(first, at), rgb_at(second, at));
        }
        compress(errors);
    }

    /// [`color_gaps`] for greys, which differ in lightness alone.
    pub(super) fn grey_gaps(errors: &mut [f32], first: &[f32], second: &[f32]) {
        for ((error, &first), &second) in errors.iter_mut().zip(first).zip(second) {
            *error = 116.0 * (lab_curve(saturate(first)) - lab_curve(saturate(second))).abs();
        }
        compress(errors);
    }

    /// Raises each colour error towards 1 where edges or points differ.
    pub(super) fn add_features(errors: &mut [f32], first: [&[f32]; 4], second: [&[f32]; 4]) {
        let (first, second) = (cut(first, errors.len()), cut(second, errors.len()));
        for (at, error) in errors.iter_mut().enumerate() {
            let edge = length(first[0][at], first[1][at]) - length(second[0][at], second[1][at]);
            let point = length(first[2][at], first[3][at]) - length(second[2][at], second[3][at]);
            let feature = (larger(edge.abs(), point.abs()) * std::f32::consts::FRAC_1_SQRT_2).sqrt();
            *error = power(*error, saturate(1.0 - feature));
        }
    }
}
