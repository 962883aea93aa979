//! Sums of squared distances to planes (Garland and Heckbert, "Surface simplification using quadric error metrics").

use std::ops::{Add, AddAssign};

use glam::{DMat3, Vec3A, Vec3Swizzles};

/// Directions in which a quadric rises less than this share of its steepest count as flat.
const DAMPING: f32 = 1e-4;

/// `x·Ax + 2b·x + c`, where `x` is measured from the vertex that owns it. So near its origin, `f32` is precise enough.
#[derive(Clone, Copy, Default)]
#[repr(align(64))] // One cache line.
pub(super) struct Quadric {
    /// A's xx, yy and zz.
    diagonal: Vec3A,
    /// A's xy, yz and zx.
    mixed: Vec3A,
    linear: Vec3A,
    constant: f32,
}

impl Quadric {
    /// For a plane through the origin.
    pub(super) fn plane(unit_normal: Vec3A, weight: f32) -> Self {
        let weighted = unit_normal * weight;
        Self { diagonal: weighted * unit_normal, mixed: weighted * unit_normal.yzx(), ..Self::default() }
    }

    /// For the origin itself.
    pub(super) fn point(weight: f32) -> Self {
        Self { diagonal: Vec3A::splat(weight), ..Self::default() }
    }

    fn times(&self, x: Vec3A) -> Vec3A {
        self.diagonal * x + self.mixed * x.yzx() + (self.mixed * x).zxy()
    }

    pub(super) fn at(&self, x: Vec3A) -> f32 {
        (x.dot(self.times(x) + self.linear * 2.0) + self.constant).abs()
    }

    /// The same function, measured from `origin`.
    pub(super) fn moved_to(&self, origin: Vec3A) -> Self {
        Self { linear: self.linear + self.times(origin), constant: self.at(origin), ..*self }
    }

    /// Where it is least. In directions where it hardly changes, the result stays at `near`.
    pub(super) fn least_near(&self, near: Vec3A) -> Vec3A {
        let damping = self.diagonal.element_sum() * DAMPING + f32::MIN_POSITIVE;
        let ([xx, yy, zz], [xy, yz, zx]) = ((self.diagonal + damping).as_dvec3().into(), self.mixed.as_dvec3().into());
        let matrix = DMat3::from_cols_array(&[xx, xy, zx, xy, yy, yz, zx, yz, zz]);
        let step = (matrix.inverse() * (self.times(near) + self.linear).as_dvec3()).as_vec3a();
        if step.is_finite() { near - step } else { near }
    }
}

impl Add for Quadric {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            diagonal: self.diagonal + other.diagonal,
            mixed: self.mixed + other.mixed,
            linear: self.linear + other.linear,
            constant: self.constant + other.constant,
        }
    }
}

impl AddAssign for Quadric {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
