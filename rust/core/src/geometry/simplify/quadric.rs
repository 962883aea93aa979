//! Sums of squared distances to planes (Garland and Heckbert, "Surface simplification using quadric error metrics").

use std::ops::{Add, AddAssign};

use glam::{Vec3A, Vec3Swizzles};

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
        let (diagonal, mixed) = ((self.diagonal + damping).as_dvec3(), self.mixed.as_dvec3());
        // The inverse of a symmetric matrix is its cofactors, which are symmetric too, over its determinant.
        let on_diagonal = diagonal.yzx() * diagonal.zxy() - mixed.yzx() * mixed.yzx();
        let off_diagonal = mixed.yzx() * mixed.zxy() - mixed * diagonal.zxy();
        let determinant = diagonal.x * on_diagonal.x + mixed.x * off_diagonal.x + mixed.z * off_diagonal.z;
        let slope = (self.times(near) + self.linear).as_dvec3();
        let step = on_diagonal * slope + off_diagonal * slope.yzx() + (off_diagonal * slope).zxy();
        let step = (step * determinant.recip()).as_vec3a();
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
