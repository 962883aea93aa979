//! Tangent-space normals, held as a row for each axis.

use crate::approximate::{arcsine, larger, nearest, smaller};

/// Angles are counted in steps of this fraction of a degree.
pub const STEPS_PER_DEGREE: usize = 16;
pub const STEPS: usize = 180 * STEPS_PER_DEGREE + 1;

/// A stored Z under this (in 0..1) points away from the surface by more than noise would make it.
const FACES_AWAY: f32 = 0.45;

vectorised! {
    /// Turns stored X and Y (0..1) into unit vectors, rebuilding Z as a shader does for a two-channel format.
    /// `keeps_sign` takes the sign of Z from what is stored, as an object-space map needs.
    pub fn decode(xs: &mut [f32], ys: &mut [f32], zs: &mut [f32], keeps_sign: bool) {
        for ((x, y), z) in xs.iter_mut().zip(ys).zip(zs) {
            let (across, down) = (*x * 2.0 - 1.0, *y * 2.0 - 1.0);
            let square = across * across + down * down;
            let root = (if square > 1.0 { square } else { 1.0 - square }).sqrt();
            let (scale, height) = if square > 1.0 { (1.0 / root, 0.0) } else { (1.0, root) };
            (*x, *y, *z) = (across * scale, down * scale, if keeps_sign & (*z < FACES_AWAY) { -height } else { height });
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
        for (at, angle) in row.iter_mut().enumerate() {
            let [x, y, z] = [0, 1, 2].map(|axis| first[axis][at] - second[axis][at]);
            *angle = arcsine(smaller((x * x + y * y + z * z).sqrt() * 0.5, 1.0)) * (360.0 / std::f32::consts::PI);
        }
    }
}

pub fn count_angles(counts: &mut [u32; STEPS], angles: &[f32]) {
    for angle in angles {
        counts[(nearest(angle * STEPS_PER_DEGREE as f32) as usize).min(STEPS - 1)] += 1;
    }
}
