//! Measures how far a level's normals, UVs and colours are from the original's.

use glam::{Vec3A, Vec4};

use super::layer::Layer;
use super::original::{Original, Spot, sample_count};
use super::surface::Surface;
use crate::geometry::channel::Channel;
use crate::geometry::triangle::{Triangle, area, blend, nearest_weights, normal};

/// The worst places on this share of the surface do not count: they are mostly in creases, and out of sight.
/// Colours have no such allowance, since a small mark is painted to be seen.
const OVERLOOKED_SHARE: f32 = 0.02;
/// A squared change of UV counts this many times its size, so that the search goes nearly all the way to the same UV.
const UV_STIFFNESS: f32 = 16.0;

/// How far a level's normals, UVs or colours are from the original's. Both figures come from samples.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Deviation {
    /// The mean change by area: in radians for normals, in UV units, or as a share of a colour's range.
    pub mean: f32,
    /// The size of the change in mesh units: it does not show while this is smaller than a pixel.
    ///
    /// It is how far away the original has the level's value, which for UVs is how far the texture slides. Where that
    /// is less, it is the change of a normal or colour times the width of its face, so that a faint change may be wide.
    pub length: f32,
}

impl Deviation {
    pub(super) fn max(self, other: Self) -> Self {
        Self { mean: self.mean.max(other.mean), length: self.length.max(other.length) }
    }
}

/// A point of the level.
pub(super) struct Sample {
    face: usize,
    weights: Vec3A,
    pub(super) point: Vec3A,
    spot: Spot,
}

/// Spread evenly by area.
pub(super) fn samples(surface: &Surface, original: &Original) -> Vec<Sample> {
    let sample = |(point, face): (Vec3A, usize)| {
        let triangle = surface.triangle(face);
        let spot = original.spot(point, normal(triangle), 0.0, surface.start_in(original, face));
        Sample { face, weights: nearest_weights(triangle, point), point, spot }
    };
    surface.spread_points(sample_count(original.face_count)).into_iter().map(sample).collect()
}

pub(super) fn deviation(surface: &Surface, layer: &Layer, original: &Original, samples: &[Sample]) -> Deviation {
    let channel = layer.channel;
    let overlooked = if channel == Channel::Color { 0 } else { (samples.len() as f32 * OVERLOOKED_SHARE) as usize };
    // The largest squared lengths so far, rising. A sample needs no exact figure unless it passes the first.
    let mut largest = vec![0.0_f32; overlooked + 1];
    let mut total_change = 0.0;
    for sample in samples {
        let Sample { face, weights, point, spot } = *sample;
        let value = unit_if_normal(channel, blend(layer.values_of(face), weights));
        let change = squared_change(original, channel, value, spot.face, spot.weights);
        total_change += if channel == Channel::Normal { angle_of_chord(change.sqrt()) } else { change.sqrt() };

        let area_per_change = match layer.area_per_uv(face) {
            Some(area_per_uv) => area_per_uv * UV_STIFFNESS,
            None => 2.0 * area(surface.triangle(face)),
        };
        let apart = |face: u32, _| {
            let (face, triangle) = (face as usize, original.triangle(face as usize));
            let weights = likest_weights((triangle, original.values(channel, face)), (point, value), area_per_change);
            let change = squared_change(original, channel, value, face, weights);
            blend(triangle, weights).distance_squared(point) + change * area_per_change
        };
        // What the surface itself has moved is reported as its distance.
        let moved = spot.hit.squared_distance;
        let (enough, at_spot) = (moved + largest[0], moved + change * area_per_change);
        if at_spot > enough {
            let best = original.tree.nearest_by(point, enough, at_spot, spot.hit, apart);
            let squared_length = best.map_or(at_spot, |hit| hit.squared_distance) - moved;
            if squared_length > largest[0] {
                largest[0] = squared_length;
                largest.sort_by(f32::total_cmp);
            }
        }
    }
    let mean = total_change / samples.len().max(1) as f32;
    // Values that overflow say nothing, and no change is larger than the mesh.
    Deviation { mean: mean.min(f32::MAX), length: largest[0].min(original.area).sqrt() / original.scale }
}

/// The weights of the point of a face that is nearest in place and value together.
fn likest_weights(face: (Triangle, [Vec4; 3]), (point, value): (Vec3A, Vec4), area_per_change: f32) -> Vec3A {
    let ([a, b, c], [at_a, at_b, at_c]) = face;
    let [first, second, wanted] = [(b - a, at_b - at_a), (c - a, at_c - at_a), (point - a, value - at_a)];
    let dot = |one: (Vec3A, Vec4), other: (Vec3A, Vec4)| one.0.dot(other.0) + one.1.dot(other.1) * area_per_change;
    // The face is flat in those seven dimensions too, so it is laid out in a plane with its first edge along X.
    let length = dot(first, first).sqrt();
    let second_x = dot(second, first) / length;
    let second_y = (dot(second, second) - second_x * second_x).max(f32::MIN_POSITIVE).sqrt();
    let wanted_x = dot(wanted, first) / length;
    let wanted_y = (dot(wanted, second) - wanted_x * second_x) / second_y;
    let flat = [Vec3A::ZERO, Vec3A::X * length, Vec3A::new(second_x, second_y, 0.0)];
    nearest_weights(flat, Vec3A::new(wanted_x, wanted_y, 0.0))
}

fn squared_change(original: &Original, channel: Channel, value: Vec4, face: usize, weights: Vec3A) -> f32 {
    let change = unit_if_normal(channel, blend(original.values(channel, face), weights)) - value;
    if channel == Channel::Color { (change * change).max_element() } else { change.length_squared() }
}

fn unit_if_normal(channel: Channel, value: Vec4) -> Vec4 {
    if channel == Channel::Normal { value.normalize_or_zero() } else { value }
}

fn angle_of_chord(chord: f32) -> f32 {
    2.0 * (chord / 2.0).min(1.0).asin()
}
