//! The errors in normals, UVs and colours, and the layout of UV channels.

use cookweight_core::geometry::{Deviation, Mesh};
use glam::{Vec2, Vec3};

use crate::shapes::{flat, hills, joined, reduced, sheet, torus, uv_areas, worst_error};

const CELLS: u32 = 32;
const CELL: f32 = 1.0 / CELLS as f32;

/// A value from 0 to 1 that is constant over squares of `side` cells.
fn patches(point: [f32; 3], side: f32) -> f32 {
    let [x, y] = [point[0], point[1]].map(|along| (along / CELL / side) as u32);
    ((x + y) % 2) as f32
}

fn painted(side: f32, contrast: f32) -> Mesh {
    let mut mesh = flat(CELLS);
    mesh.colors = Some(mesh.positions.iter().map(|&point| [patches(point, side) * contrast, 0.0, 0.0, 1.0]).collect());
    mesh
}

#[test]
fn attributes_that_are_kept_or_absent_have_no_error() {
    let mut mesh = flat(CELLS);
    mesh.colors = Some(mesh.positions.iter().map(|&[x, y, _]| [x, y, 0.5, 1.0]).collect());
    let level = reduced(&mesh, 8);
    assert_eq!(level.normals, Deviation::default());
    assert!(level.visible_error() < 0.002 && level.colors.mean < 0.001, "{:?}", level.colors);
}

#[test]
fn lost_paint_counts_by_its_size_and_contrast() {
    let [fine, coarse, faint] =
        [(1.0, 1.0), (4.0, 1.0), (4.0, 0.01)].map(|(side, contrast)| reduced(&painted(side, contrast), 16));
    assert!((0.2 * CELL..3.0 * CELL).contains(&fine.colors.length), "{:?}", fine.colors);
    assert!((1.5 * CELL..8.0 * CELL).contains(&coarse.colors.length), "{:?}", coarse.colors);
    assert!(faint.colors.length < coarse.colors.length / 5.0, "{:?}", faint.colors);
    assert!((0.15..0.6).contains(&coarse.colors.mean));
    assert_eq!(coarse.visible_error(), coarse.colors.length);
}

#[test]
fn lost_shading_counts() {
    let mut mesh = flat(CELLS);
    let tilted = |&point: &[f32; 3]| Vec3::new(patches(point, 4.0) - 0.5, 0.0, 1.0).normalize().into();
    mesh.normals = Some(mesh.positions.iter().map(tilted).collect());
    let level = reduced(&mesh, 16);
    assert!(level.normals.length > CELL.max(level.distance.worst), "{:?} {:?}", level.normals, level.distance);
    assert!((0.15..0.6).contains(&level.normals.mean), "{:?}", level.normals);
}

#[test]
fn a_smooth_surface_keeps_its_shading() {
    let mut mesh = torus(48);
    let true_normal = |point: Vec3| (point - point.with_z(0.0).normalize()).normalize();
    mesh.normals = Some(mesh.positions.iter().map(|&point| true_normal(point.into()).into()).collect());
    let level = reduced(&mesh, 600);
    let worst = worst_error(&level.mesh, level.mesh.normals.as_ref().unwrap(), |point| true_normal(point).into());
    assert!(worst < 0.2 && level.normals.mean < 0.015, "{worst} {:?}", level.normals);
}

#[test]
fn a_texture_that_slides_is_measured_on_the_surface_in_any_channel() {
    const SLIDE: f32 = 0.02;
    let mut mesh = sheet(CELLS, |at| (at * 100.0).extend(0.0));
    let wavy = mesh.uvs[0].iter().map(|&[u, v]| [u + SLIDE * (v * 40.0).sin(), v]).collect();
    mesh.uvs.push(wavy);
    let length = reduced(&mesh, 4).uvs.length;
    assert!((0.6..2.2).contains(&(length / (SLIDE * 100.0))), "{length}");
}

#[test]
fn the_back_of_a_card_is_not_taken_for_its_front() {
    let front = Mesh { normals: Some(vec![[0.0, 0.0, 1.0]; 81]), ..flat(8) };
    let mut back = Mesh { normals: Some(vec![[0.0, 0.0, -1.0]; 81]), ..flat(8) };
    back.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    back.uvs[0].iter_mut().for_each(|uv| uv[0] += 2.0);
    let level = reduced(&joined([front, back]), 16);
    assert!(level.visible_error() < 0.002 && level.normals.mean < 0.001 && level.uvs.mean < 0.001);
}

#[test]
fn no_face_turns_over_in_a_lightmap_that_is_bent() {
    let mut mesh = hills(CELLS);
    let bent = |&[u, v]: &[f32; 2]| (Vec2::from_angle(u * 5.5) * (0.4 - 0.1 * v) + 0.5).into();
    mesh.uvs.push(mesh.uvs[0].iter().map(bent).collect());
    assert!(uv_areas(&mesh, 1).all(|area| area > 0.0));
    for target in [400, 60, 20, 8] {
        let level = reduced(&mesh, target).mesh;
        assert!(uv_areas(&level, 1).all(|area| area > 0.0), "at {target}");
        assert!(level.uvs[1].iter().all(|&uv| Vec2::from(uv).distance(Vec2::splat(0.5)) < 0.4001), "at {target}");
    }
}

#[test]
fn no_face_joins_two_charts_or_spans_a_seam_of_its_own() {
    // Sixteen charts, each in its own unit square.
    let chart = |index: u32| {
        let first = Vec2::new((index % 4) as f32, (index / 4) as f32);
        let mut mesh = sheet(4, |at| (first + at).extend(0.3 * (first.x + at.x).sin()));
        mesh.uvs.push(mesh.uvs[0].iter().map(|&[u, v]| [index as f32 + 0.1 + u * 0.8, v]).collect());
        mesh
    };
    for target in [100, 30, 10] {
        let level = reduced(&joined((0..16).map(chart)), target).mesh;
        for triangle in &level.triangles {
            let charts = triangle.map(|vertex| level.uvs[1][vertex as usize][0].floor());
            assert_eq!(charts, [charts[0]; 3], "at {target}");
        }
        // A face that spanned the seam would run backwards over the whole texture.
        assert!(uv_areas(&reduced(&torus(24), target * 2).mesh, 0).all(|area| area > 0.0), "at {target}");
    }
}
