//! Gives each vertex its first quadric: the planes of its faces, and planes that hold outlines and seams in place.

use std::ops::Range;

use glam::Vec3A;
use rayon::prelude::*;

use super::layer::Layer;
use super::pins::{self, Pins};
use super::quadric::Quadric;
use super::surface::{Corner, Surface};
use crate::geometry::triangle::{area, normal};

/// The faces on an edge lie this much to one side of it at an open border, and at the rim of a blade or two-sided card.
const ONE_SIDED: f32 = 0.9;
/// What moving an edge sideways costs, against moving a square on that edge off its plane.
const OUTLINE_WEIGHT: f32 = 0.7;
const SEAM_WEIGHT: f32 = 0.08;
/// Against a UV seam.
const MATERIAL_BORDER_STRENGTH: f32 = 4.0;
/// A slight pull to the vertex itself makes short edges go first where the surface is flat.
const VERTEX_PULL: f32 = 1e-6;
const VERTICES_PER_TASK: usize = 8192;

/// A face on an edge: its corners at the edge's lower and higher vertex.
type Side = [Corner; 2];

/// What some edges add: quadrics for their ends, and points to pin to faces.
#[derive(Default)]
struct Additions {
    quadrics: Vec<([u32; 2], Quadric)>,
    pins: Vec<(Vec3A, usize)>,
}

/// Each vertex's quadric, and the pins. They are made together since both need the faces on each edge.
pub(super) fn quadrics_and_pins(surface: &Surface, layers: &[Layer], spacing: f32) -> (Vec<Quadric>, Pins) {
    let faces = (0..surface.faces.len()).into_par_iter().with_min_len(VERTICES_PER_TASK);
    let normals: Vec<Vec3A> = faces.map(|face| normal(surface.triangle(face)).normalize_or_zero()).collect();
    let of_edges = |first: usize| {
        let mut additions = Additions::default();
        let vertices = first..surface.vertices.len().min(first + VERTICES_PER_TASK);
        for_each_edge(surface, vertices, |ends, sides| {
            if let Some(quadric) = edge_quadric(surface, &normals, layers, ends, sides) {
                additions.quadrics.push((ends, quadric));
            }
            let points = pins::on_edge(ends.map(|end| surface.position(end)), sides.len() == 1, spacing);
            additions.pins.extend(points.map(|point| (point, sides[0][0].face())));
        });
        additions
    };
    let ((mut quadrics, mut pins), additions) = rayon::join(
        || (face_quadrics(surface, &normals), Pins::new(surface, spacing)),
        || (0..surface.vertices.len()).into_par_iter().step_by(VERTICES_PER_TASK).map(of_edges).collect::<Vec<_>>(),
    );
    for additions in additions {
        for ([start, end], quadric) in additions.quadrics {
            quadrics[start as usize] += quadric;
            quadrics[end as usize] += quadric;
        }
        for (point, face) in additions.pins {
            pins.add(point, face);
        }
    }
    (quadrics, pins)
}

/// Visits each edge whose lower end is among `vertices`, with its ends and the faces on it.
fn for_each_edge(surface: &Surface, vertices: Range<usize>, mut visit: impl FnMut([u32; 2], &[Side])) {
    let (mut spokes, mut sides) = (Vec::new(), Vec::new());
    for vertex in vertices.start as u32..vertices.end as u32 {
        spokes.clear();
        for corner in surface.corners(vertex) {
            for far in [corner.turned(1), corner.turned(2)] {
                if surface.vertex_at(far) > vertex {
                    spokes.push((surface.vertex_at(far), [corner, far]));
                }
            }
        }
        spokes.sort_by_key(|&(far, _)| far);
        for edge in spokes.chunk_by(|a, b| a.0 == b.0) {
            sides.clear();
            sides.extend(edge.iter().map(|&(_, side)| side));
            visit([vertex, edge[0].0], &sides);
        }
    }
}

fn face_quadrics(surface: &Surface, normals: &[Vec3A]) -> Vec<Quadric> {
    let mut quadrics = vec![Quadric::default(); surface.vertices.len()];
    for (index, face) in surface.faces.iter().enumerate() {
        let area = area(surface.triangle(index));
        let quadric = Quadric::plane(normals[index], area) + Quadric::point(area * VERTEX_PULL);
        face.vertices.iter().for_each(|&vertex| quadrics[vertex as usize] += quadric);
    }
    quadrics
}

/// What the edge adds to the quadric of each end.
fn edge_quadric(
    surface: &Surface,
    normals: &[Vec3A],
    layers: &[Layer],
    ends: [u32; 2],
    sides: &[Side],
) -> Option<Quadric> {
    let edge = surface.position(ends[1]) - surface.position(ends[0]);
    let (length_squared, along) = (edge.length_squared(), edge.normalize_or_zero());
    let inward = |&[near, far]: &Side| {
        let across = normals[near.face()].cross(along);
        if near.turned(1) == far { across } else { -across }
    };
    let lean = sides.iter().map(inward).sum::<Vec3A>() / sides.len() as f32;
    if lean.length() > ONE_SIDED {
        return Some(Quadric::plane(lean.normalize(), length_squared * OUTLINE_WEIGHT));
    }
    // The front and back of a two-sided card do not meet at its inner edges, so what differs between them is no seam.
    let meet = |one: &Side, other: &Side| {
        sides.len() == 2 || normals[one[0].face()].dot(normals[other[0].face()]) > -ONE_SIDED
    };
    let pairs = (1..sides.len().min(4)).flat_map(|apart| sides.iter().zip(&sides[apart..]));
    let strength = pairs
        .filter(|(one, other)| meet(one, other))
        .map(|(&one, &other)| seam_strength(surface, layers, one, other))
        .fold(0.0, f32::max);
    if strength == 0.0 {
        return None;
    }
    let plane = |side: &Side| Quadric::plane(inward(side), length_squared * strength * SEAM_WEIGHT);
    sides.iter().map(plane).reduce(|sum, plane| sum + plane)
}

fn seam_strength(surface: &Surface, layers: &[Layer], one: Side, other: Side) -> f32 {
    if surface.faces[one[0].face()].slot != surface.faces[other[0].face()].slot {
        return MATERIAL_BORDER_STRENGTH;
    }
    layers.iter().map(|layer| layer.seam_strength([[one[0], other[0]], [one[1], other[1]]])).fold(0.0, f32::max)
}
