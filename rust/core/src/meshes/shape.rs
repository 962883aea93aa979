//! Shapes that give away a use which a LOD would spoil.

use glam::Vec3;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::scene::Scene;

/// The share of a shell's area that must face its middle.
const INWARD_SHARE: f32 = 0.98;
/// How far the radius of a sphere or a dome may vary.
const ROUNDNESS: f32 = 0.02;
/// How thick a flat mesh may be, as a share of its diagonal.
const FLATNESS: f32 = 1e-5;
/// An outline has a triangle for each point, and a grid has two.
const GRID_TRIANGLES_PER_POINT: f32 = 1.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Shape {
    /// It is made to be seen from inside.
    pub(super) faces_inward: bool,
    /// It is also a sphere, or half of one.
    pub(super) is_round: bool,
    /// It is a plane with many points within its outline, and no colours on them.
    pub(super) is_flat_grid: bool,
}

/// Which way a triangle's corners run, seen from its front.
#[derive(Clone, Copy)]
pub(super) enum Winding {
    Art,
    Unreal,
}

impl Shape {
    /// A scene of several objects is none of these.
    pub(super) fn of(scene: &Scene, winding: Winding) -> Self {
        if scene.objects.len() != 1 {
            return Self::default();
        }
        let points = || scene.pieces().flat_map(|piece| piece.mesh.used_positions()).map(Vec3::from);
        let (min, max) = points().fold((Vec3::MAX, Vec3::MIN), |(min, max), point| (min.min(point), max.max(point)));
        let middle = min.midpoint(max);

        let (mut area, mut inward_area, mut facing) = (0.0, 0.0, Vec3::ZERO);
        for mesh in scene.pieces().map(|piece| &piece.mesh) {
            for triangle in &mesh.triangles {
                let [a, b, c] = triangle.map(|index| Vec3::from(mesh.positions[index as usize]));
                let cross = (b - a).cross(c - a);
                let front = match (&mesh.normals, winding) {
                    (Some(normals), _) => Vec3::from(normals[triangle[0] as usize]),
                    (None, Winding::Art) => cross,
                    (None, Winding::Unreal) => -cross,
                };
                let size = f64::from(cross.length());
                area += size;
                inward_area += if front.dot(middle - a) > 0.0 { size } else { 0.0 };
                facing += cross;
            }
        }

        let normal = facing.normalize_or_zero();
        let thickness = FLATNESS * min.distance(max);
        if normal != Vec3::ZERO && points().all(|point| normal.dot(point - middle).abs() <= thickness) {
            let places: FxHashSet<_> = points().map(|point| point.to_array().map(f32::to_bits)).collect();
            let is_grid = scene.objects[0].triangles() as f32 >= GRID_TRIANGLES_PER_POINT * places.len() as f32;
            let is_painted = scene.pieces().filter_map(|piece| piece.mesh.colors.as_ref()).any(|colors| varies(colors));
            return Self { is_flat_grid: is_grid && !is_painted, ..Self::default() };
        }
        let faces_inward = inward_area > f64::from(INWARD_SHARE) * area;
        let radius = (max - min).max_element() / 2.0;
        // A dome's centre is in its floor, whichever axis is up.
        let mut centres = [middle, middle.with_y(min.y), middle.with_z(min.z)].into_iter();
        let is_centre = |centre: Vec3| points().all(|point| (point.distance(centre) / radius - 1.0).abs() < ROUNDNESS);
        Self { faces_inward, is_round: faces_inward && centres.any(is_centre), is_flat_grid: false }
    }
}

fn varies(colors: &[[f32; 4]]) -> bool {
    colors.iter().any(|color| *color != colors[0])
}
