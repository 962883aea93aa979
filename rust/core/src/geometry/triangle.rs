//! Distances from points to triangles, four at a time.

use std::ops::{Add, Mul, Sub};

use glam::{Vec3A, Vec4};

pub(super) type Triangle = [Vec3A; 3];

/// Its length is twice the area.
#[inline]
pub(super) fn normal([a, b, c]: Triangle) -> Vec3A {
    (b - a).cross(c - a)
}

#[inline]
pub(super) fn area(triangle: Triangle) -> f32 {
    normal(triangle).length() / 2.0
}

#[inline]
pub(super) fn centroid([a, b, c]: Triangle) -> Vec3A {
    (a + b + c) / 3.0
}

/// The weights of the corners for the foot of `point` on the triangle's plane. Some are negative outside it.
#[inline]
pub(super) fn plane_weights([a, b, c]: Triangle, point: Vec3A) -> Vec3A {
    let normal = normal([a, b, c]);
    let across = (point - a).cross(normal / normal.length_squared().max(f32::MIN_POSITIVE));
    let (second, third) = (across.dot(a - c), across.dot(b - a));
    Vec3A::new(1.0 - second - third, second, third)
}

/// The weights of the corners for the point of the triangle that is nearest to `point`.
#[inline]
pub(super) fn nearest_weights(triangle: Triangle, point: Vec3A) -> Vec3A {
    let weights = plane_weights(triangle, point);
    if weights.cmpgt(Vec3A::ZERO).all() {
        return weights;
    }
    let (mut best, mut least) = (Vec3A::X, f32::INFINITY);
    for (start, end) in [(0, 1), (1, 2), (2, 0)] {
        let (along, offset) = (triangle[end] - triangle[start], point - triangle[start]);
        let share = (offset.dot(along) / along.length_squared().max(f32::MIN_POSITIVE)).clamp(0.0, 1.0);
        let distance = offset.distance_squared(along * share);
        if distance < least {
            (best, least) = (Vec3A::AXES[start].lerp(Vec3A::AXES[end], share), distance);
        }
    }
    best
}

/// What lies between three corners' values. Equal values give that value exactly.
#[inline]
pub(super) fn blend<T>([a, b, c]: [T; 3], weights: Vec3A) -> T
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f32, Output = T>,
{
    a + (b - a) * weights.y + (c - a) * weights.z
}

/// The `index`th of a sequence of points that covers a triangle evenly, starting near its centre.
pub(super) fn spread_point(triangle: Triangle, index: usize) -> Vec3A {
    blend(triangle, spread_weights(index))
}

/// About `count` points on triangles of this total area, each with its triangle's number.
pub(super) fn spread_evenly(
    triangles: impl Iterator<Item = (Triangle, usize)>,
    total_area: f64,
    count: usize,
) -> Vec<(Vec3A, usize)> {
    let share = total_area.max(f64::MIN_POSITIVE) / count.max(1) as f64;
    let (mut points, mut owed) = (Vec::with_capacity(count), share / 2.0);
    for (triangle, number) in triangles {
        owed += f64::from(area(triangle));
        while owed >= share && points.len() < count {
            points.push((spread_point(triangle, points.len()), number));
            owed -= share;
        }
    }
    points
}

/// The weights of the corners for [`spread_point`].
pub(super) fn spread_weights(index: usize) -> Vec3A {
    // Multiples of the inverse powers of the plastic number fill a square evenly; its far half is folded back.
    let [u, v] = [0.754_877_666_246_693, 0.569_840_290_998_053].map(|step| (0.33 + step * index as f64).fract() as f32);
    let (u, v) = if u + v > 1.0 { (1.0 - u, 1.0 - v) } else { (u, v) };
    Vec3A::new(1.0 - u - v, u, v)
}

/// Four points, one in each lane.
#[derive(Clone, Copy)]
pub(super) struct Points([Vec4; 3]);

impl Points {
    #[inline]
    pub(super) fn new(points: [Vec3A; 4]) -> Self {
        let [a, b, c, d] = points.map(|point| point.extend(0.0));
        let rows = glam::Mat4::from_cols(a, b, c, d).transpose();
        Self([rows.x_axis, rows.y_axis, rows.z_axis])
    }

    #[inline]
    pub(super) fn splat(point: Vec3A) -> Self {
        Self([Vec4::splat(point.x), Vec4::splat(point.y), Vec4::splat(point.z)])
    }

    #[inline]
    fn lane(&self, lane: usize) -> Vec3A {
        Vec3A::new(self.0[0][lane], self.0[1][lane], self.0[2][lane])
    }

    #[inline]
    fn dot(self, Self([x, y, z]): Self) -> Vec4 {
        self.0[0] * x + self.0[1] * y + self.0[2] * z
    }

    #[inline]
    fn cross(self, Self([x, y, z]): Self) -> Self {
        let [a, b, c] = self.0;
        Self([b * z - c * y, c * x - a * z, a * y - b * x])
    }

    #[inline]
    fn times(self, factor: Vec4) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }

    #[inline]
    fn inverse_length_squared(self) -> Vec4 {
        self.dot(self).max(Vec4::splat(1e-30)).recip()
    }

    #[inline]
    pub(super) fn squared_distances_to_boxes(self, min: Self, max: Self) -> Vec4 {
        let gap = |axis: usize| (min.0[axis] - self.0[axis]).max(self.0[axis] - max.0[axis]).max(Vec4::ZERO);
        let gaps = Self([gap(0), gap(1), gap(2)]);
        gaps.dot(gaps)
    }
}

impl Sub for Points {
    type Output = Self;

    #[inline]
    fn sub(self, Self([x, y, z]): Self) -> Self {
        Self([self.0[0] - x, self.0[1] - y, self.0[2] - z])
    }
}

/// Four triangles, one in each lane.
#[derive(Clone, Copy)]
pub(super) struct Triangles([Points; 3]);

impl Triangles {
    #[inline]
    pub(super) fn new(lanes: [Triangle; 4]) -> Self {
        let corner = |at: usize| Points::new([lanes[0][at], lanes[1][at], lanes[2][at], lanes[3][at]]);
        Self([corner(0), corner(1), corner(2)])
    }

    #[inline]
    pub(super) fn lane(&self, lane: usize) -> Triangle {
        [self.0[0].lane(lane), self.0[1].lane(lane), self.0[2].lane(lane)]
    }

    /// The lowest and highest corners of the box round all four.
    #[inline]
    pub(super) fn enclose(&self) -> (Vec3A, Vec3A) {
        let [a, b, c] = self.0.map(|corners| corners.0);
        let min = |axis: usize| a[axis].min(b[axis]).min(c[axis]).min_element();
        let max = |axis: usize| a[axis].max(b[axis]).max(c[axis]).max_element();
        (Vec3A::new(min(0), min(1), min(2)), Vec3A::new(max(0), max(1), max(2)))
    }

    #[inline(always)]
    pub(super) fn prepare(&self) -> Prepared {
        let [a, b, c] = self.0;
        let normal = (b - a).cross(c - a);
        Prepared {
            edges: [Edge::new(a, b, normal), Edge::new(b, c, normal), Edge::new(c, a, normal)],
            normal,
            inverse_normal_squared: normal.inverse_length_squared(),
        }
    }
}

struct Edge {
    start: Points,
    along: Points,
    inward: Points,
    inverse_length_squared: Vec4,
}

impl Edge {
    #[inline(always)]
    fn new(start: Points, end: Points, normal: Points) -> Self {
        let along = end - start;
        Self { start, along, inward: normal.cross(along), inverse_length_squared: along.inverse_length_squared() }
    }

    /// The squared distances, and numbers that are positive on the triangle's side of the edge.
    #[inline(always)]
    fn measure(&self, points: Points) -> (Vec4, Vec4) {
        let offset = points - self.start;
        let share = (offset.dot(self.along) * self.inverse_length_squared).max(Vec4::ZERO).min(Vec4::ONE);
        let gap = offset - self.along.times(share);
        (gap.dot(gap), offset.dot(self.inward))
    }
}

/// Four triangles, with the part of the work done that is the same for every point.
pub(super) struct Prepared {
    edges: [Edge; 3],
    normal: Points,
    inverse_normal_squared: Vec4,
}

impl Prepared {
    #[inline(always)]
    pub(super) fn squared_distances(&self, points: Points) -> Vec4 {
        let (a, b, c) = (self.edges[0].measure(points), self.edges[1].measure(points), self.edges[2].measure(points));
        let height = (points - self.edges[0].start).dot(self.normal);
        let is_over = a.1.min(b.1).min(c.1).cmpgt(Vec4::ZERO);
        Vec4::select(is_over, height * self.inverse_normal_squared * height, a.0.min(b.0).min(c.0))
    }
}

/// The least of four numbers, and its first lane.
#[inline]
pub(super) fn least(values: Vec4) -> (f32, usize) {
    let least = values.min_element();
    (least, values.cmpeq(Vec4::splat(least)).bitmask().trailing_zeros() as usize & 3)
}

/// Prepares one triangle in every lane, to be measured from four points at a time.
#[inline(always)]
fn prepare_one([a, b, c]: Triangle) -> Prepared {
    Triangles([Points::splat(a), Points::splat(b), Points::splat(c)]).prepare()
}

/// The squared distance to `triangle` from the farthest of three points.
#[inline]
pub(super) fn farthest_squared(triangle: Triangle, [a, b, c]: [Vec3A; 3]) -> f32 {
    prepare_one(triangle).squared_distances(Points::new([a, b, c, c])).max_element()
}
