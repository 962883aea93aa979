//! Tangent-space normals, held as a row for each axis.

use crate::approximate::{arcsine, gentle_arcsine, larger, nearest, smaller};
use crate::rows::LANES;

/// Angles are counted in steps of this fraction of a degree.
pub const STEPS_PER_DEGREE: usize = 16;
/// How many steps there are, from 0 to 180 degrees.
pub const STEPS: usize = 180 * STEPS_PER_DEGREE + 1;

/// A stored Z under this (in 0..1) points away from the surface by more than noise would make it.
const FACES_AWAY: f32 = 0.45;
/// Half a chord is the sine of half its angle.
const DEGREES_PER_HALF_ANGLE: f32 = 360.0 / std::f32::consts::PI;

vectorised! {
    /// Turns stored X and Y (0..1) into unit vectors, rebuilding Z as a shader does for a two-channel format.
    /// `keeps_sign` takes the sign of Z from what is stored, as an object-space map needs.
    pub fn decode(xs: &mut [f32], ys: &mut [f32], zs: &mut [f32], keeps_sign: bool) {
        let mut is_any_too_long = false;
        for ((x, y), z) in xs.iter_mut().zip(&mut *ys).zip(zs) {
            (*x, *y) = (*x * 2.0 - 1.0, *y * 2.0 - 1.0);
            let square = *x * *x + *y * *y;
            let height = larger(1.0 - square, 0.0).sqrt();
            *z = if keeps_sign & (*z < FACES_AWAY) { -height } else { height };
            is_any_too_long |= square > 1.0;
        }
        // It is rare, and dividing is slow.
        if is_any_too_long {
            for (x, y) in xs.iter_mut().zip(ys) {
                let scale = 1.0 / larger(*x * *x + *y * *y, 1.0).sqrt();
                (*x, *y) = (*x * scale, *y * scale);
            }
        }
    }

    /// Renormalises, and maps to 0..1. Vectors that have cancelled out point straight up.
    pub fn encode(xs: &mut [f32], ys: &mut [f32], zs: &mut [f32]) {
        for ((x, y), z) in xs.iter_mut().zip(ys).zip(zs) {
            let length = (*x * *x + *y * *y + *z * *z).sqrt();
            let scale = 0.5 / larger(length, 1e-6);
            (*x, *y, *z) = (*x * scale + 0.5, *y * scale + 0.5, if length > 1e-6 { *z * scale + 0.5 } else { 1.0 });
        }
    }

    /// The angles between unit vectors, in degrees.
    pub fn angles(row: &mut [f32], first: [&[f32]; 3], second: [&[f32]; 3]) {
        let [first, second] = [first, second].map(|axes| axes.map(|axis| &axis[..row.len()]));
        let mut is_any_steep = false;
        for (at, sine) in row.iter_mut().enumerate() {
            let [x, y, z] = [0, 1, 2].map(|axis| first[axis][at] - second[axis][at]);
            *sine = smaller((x * x + y * y + z * z).sqrt() * 0.5, 1.0);
            is_any_steep |= *sine > 0.5;
        }
        if is_any_steep {
            row.iter_mut().for_each(|value| *value = arcsine(*value) * DEGREES_PER_HALF_ANGLE);
        } else {
            row.iter_mut().for_each(|value| *value = gentle_arcsine(*value) * DEGREES_PER_HALF_ANGLE);
        }
    }

    /// Counts the angles over `least` by their step. `counts` grows as far as it needs to.
    pub fn count_angles_over(counts: &mut Vec<u64>, angles: &[f32], least: f32) {
        let is_any_over = |angles: &[f32]| angles.iter().fold(false, |is_over, &angle| is_over | (angle > least));
        if !is_any_over(angles) {
            return;
        }
        for angles in angles.chunks(LANES).filter(|angles| is_any_over(angles)) {
            for &angle in angles.iter().filter(|&&angle| angle > least) {
                let step = step(angle);
                if step >= counts.len() {
                    counts.resize(step + 1, 0);
                }
                counts[step] += 1;
            }
        }
    }
}

/// Counts every angle by its step.
pub fn count_angles(counts: &mut [u32; STEPS], angles: &[f32]) {
    for &angle in angles {
        counts[step(angle)] += 1;
    }
}

#[inline(always)]
fn step(angle: f32) -> usize {
    (nearest(angle * STEPS_PER_DEGREE as f32) as usize).min(STEPS - 1)
}
