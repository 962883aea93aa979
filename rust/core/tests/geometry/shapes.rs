//! Builds small meshes and looks into them.

use std::collections::HashMap;
use std::f32::consts::TAU;

use cookweight_core::geometry::{Level, Mesh, Simplifier};
use glam::{Vec2, Vec3};

/// A grid of `cells` by `cells` squares over the unit square, with those coordinates as its UVs.
pub(crate) fn sheet(cells: u32, place: impl Fn(Vec2) -> Vec3) -> Mesh {
    let row = cells + 1;
    let points = || (0..row * row).map(|index| Vec2::new((index % row) as f32, (index / row) as f32) / cells as f32);
    let firsts = (0..cells * cells).map(|cell| cell / cells * row + cell % cells);
    let triangles: Vec<_> = firsts.flat_map(|at| [[at, at + 1, at + row + 1], [at, at + row + 1, at + row]]).collect();
    Mesh {
        positions: points().map(|point| place(point).into()).collect(),
        uvs: vec![points().map(Into::into).collect()],
        materials: vec![0; triangles.len()],
        triangles,
        ..Mesh::default()
    }
}

pub(crate) fn flat(cells: u32) -> Mesh {
    sheet(cells, |point| point.extend(0.0))
}

pub(crate) fn hills(cells: u32) -> Mesh {
    sheet(cells, |point| point.extend(0.05 * (point.x * 9.0).sin() * (point.y * 7.0).cos()))
}

/// A closed surface with a UV seam each way round.
pub(crate) fn torus(cells: u32) -> Mesh {
    sheet(cells, |point| {
        let [around, tube] = point.fract().to_array().map(|turn| Vec2::from_angle(turn * TAU));
        (around * (1.0 + 0.4 * tube.x)).extend(0.4 * tube.y)
    })
}

pub(crate) fn joined(parts: impl IntoIterator<Item = Mesh>) -> Mesh {
    let join = |mut whole: Mesh, part: Mesh| {
        let first = whole.positions.len() as u32;
        whole.triangles.extend(part.triangles.iter().map(|triangle| triangle.map(|vertex| vertex + first)));
        whole.materials.extend(part.materials);
        whole.positions.extend(part.positions);
        whole.normals.iter_mut().zip(part.normals).for_each(|(normals, more)| normals.extend(more));
        whole.uvs.iter_mut().zip(part.uvs).for_each(|(uvs, more)| uvs.extend(more));
        whole
    };
    parts.into_iter().reduce(join).unwrap()
}

pub(crate) fn reduced(mesh: &Mesh, target: usize) -> Level {
    let level = Simplifier::new(mesh).unwrap().reduce(target, &|| false).unwrap();
    assert_eq!(level.mesh.validate(), Ok(()));
    assert!(level.mesh.triangles.len() <= target, "{} triangles", level.mesh.triangles.len());
    level
}

pub(crate) fn corners(mesh: &Mesh) -> impl Iterator<Item = [Vec3; 3]> + Clone {
    mesh.triangles.iter().map(|triangle| triangle.map(|vertex| mesh.positions[vertex as usize].into()))
}

/// Whether each edge is crossed as often one way as the other.
pub(crate) fn is_closed(mesh: &Mesh) -> bool {
    let mut crossings = HashMap::<_, i32>::new();
    for [a, b, c] in corners(mesh).map(|triangle| triangle.map(|corner| corner.to_array().map(f32::to_bits))) {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *crossings.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
        }
    }
    crossings.values().all(|&balance| balance == 0)
}

/// Its length is the triangle's area.
pub(crate) fn facing([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(c - a) / 2.0
}

/// The largest error of a per-vertex value at the middles and corners of triangles. `expected` takes a position.
pub(crate) fn worst_error<const N: usize>(
    mesh: &Mesh,
    values: &[[f32; N]],
    expected: impl Fn(Vec3) -> [f32; N],
) -> f32 {
    let mut worst = 0.0_f32;
    for (triangle, [a, b, c]) in mesh.triangles.iter().zip(corners(mesh)) {
        for weights in [Vec3::X, Vec3::Y, Vec3::Z, Vec3::splat(1.0 / 3.0)] {
            for (part, wanted) in expected(a * weights.x + b * weights.y + c * weights.z).into_iter().enumerate() {
                let found = weights.dot(triangle.map(|vertex| values[vertex as usize][part]).into());
                worst = worst.max((found - wanted).abs());
            }
        }
    }
    worst
}

/// Each triangle's area in a UV channel, which is negative where it is mirrored.
pub(crate) fn uv_areas(mesh: &Mesh, channel: usize) -> impl Iterator<Item = f32> {
    mesh.triangles.iter().map(move |triangle| {
        let [a, b, c] = triangle.map(|vertex| Vec2::from(mesh.uvs[channel][vertex as usize]));
        (b - a).perp_dot(c - a) / 2.0
    })
}
