//! Distances between meshes by brute force, sharing no code with the simplifier.

use cookweight_core::geometry::Mesh;
use glam::Vec3;

use crate::shapes::{corners, facing};

const SAMPLES: usize = 1500;

fn distance_to_triangle(point: Vec3, [a, b, c]: [Vec3; 3]) -> f32 {
    let (normal, edges) = (facing([a, b, c]).normalize(), [(a, b), (b, c), (c, a)]);
    if edges.iter().all(|&(start, end)| (end - start).cross(point - start).dot(normal) > 0.0) {
        return (point - a).dot(normal).abs();
    }
    let to_edge = |(start, end): (Vec3, Vec3)| {
        point
            .distance(start.lerp(end, ((point - start).dot(end - start) / start.distance_squared(end)).clamp(0.0, 1.0)))
    };
    edges.into_iter().map(to_edge).fold(f32::INFINITY, f32::min)
}

fn samples(mesh: &Mesh) -> Vec<Vec3> {
    let mut random = fastrand::Rng::with_seed(1);
    let total: f32 = corners(mesh).map(|triangle| facing(triangle).length()).sum();
    let mut points = Vec::new();
    for [a, b, c] in corners(mesh) {
        for _ in 0..(facing([a, b, c]).length() / total * SAMPLES as f32 + random.f32()) as usize {
            points.push(a.lerp(b.lerp(c, random.f32()), random.f32().sqrt()));
        }
    }
    points
}

/// The worst and the mean, both ways.
pub(crate) fn distances(one: &Mesh, other: &Mesh) -> (f32, f32) {
    let (mut worst, mut mean) = (0.0_f32, 0.0);
    for (from, to) in [(one, other), (other, one)] {
        let triangles: Vec<_> = corners(to).collect();
        let distance = |point| {
            triangles.iter().map(|&triangle| distance_to_triangle(point, triangle)).fold(f32::INFINITY, f32::min)
        };
        let on_faces: Vec<_> = samples(from).into_iter().map(distance).collect();
        mean += on_faces.iter().sum::<f32>() / on_faces.len() as f32 / 2.0;
        worst = from.positions.iter().map(|&corner| distance(corner.into())).chain(on_faces).fold(worst, f32::max);
    }
    (worst, mean)
}
