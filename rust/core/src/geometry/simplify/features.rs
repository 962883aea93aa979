//! Gives each vertex its first quadric: the planes of its faces, and planes that hold outlines and seams in place.

use glam::Vec3A;

use super::layer::Layer;
use super::quadric::Quadric;
use super::surface::{Corner, Surface};
use crate::geometry::triangle::area;

/// The faces on an edge lie this much to one side of it at an open border, and at the rim of a blade or two-sided card.
const ONE_SIDED: f32 = 0.9;
/// What moving an edge sideways costs, against moving a square on that edge off its plane.
const OUTLINE_WEIGHT: f32 = 0.7;
const SEAM_WEIGHT: f32 = 0.08;
/// Against a UV seam.
const MATERIAL_BORDER_STRENGTH: f32 = 4.0;
/// A slight pull to the vertex itself makes short edges go first where the surface is flat.
const VERTEX_PULL: f32 = 1e-6;

/// A face on an edge: its corners at the edge's lower and higher vertex.
pub(super) type Side = [Corner; 2];

/// Visits each edge once, with its ends and the faces on it.
pub(super) fn for_each_edge(surface: &Surface, mut visit: impl FnMut([u32; 2], &[Side])) {
    let (mut spokes, mut sides) = (Vec::new(), Vec::new());
    for vertex in 0..surface.vertices.len() as u32 {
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

pub(super) fn face_quadrics(surface: &Surface, normals: &[Vec3A]) -> Vec<Quadric> {
    let mut quadrics = vec![Quadric::default(); surface.vertices.len()];
    for (index, face) in surface.faces.iter().enumerate() {
        let area = area(surface.triangle(index));
        let quadric = Quadric::plane(normals[index], area) + Quadric::point(area * VERTEX_PULL);
        face.vertices.iter().for_each(|&vertex| quadrics[vertex as usize] += quadric);
    }
    quadrics
}

/// What the edge adds to the quadric of each end.
pub(super) fn edge_quadric(
    surface: &Surface,
    normals: &[Vec3A],
    layers: &[Layer],
    ends: [u32; 2],
    sides: &[Side],
) -> Quadric {
    let edge = surface.position(ends[1]) - surface.position(ends[0]);
    let (length_squared, along) = (edge.length_squared(), edge.normalize_or_zero());
    let inward = |&[near, far]: &Side| {
        let across = normals[near.face()].cross(along);
        if near.turned(1) == far { across } else { -across }
    };
    let lean = sides.iter().map(inward).sum::<Vec3A>() / sides.len() as f32;
    if lean.length() > ONE_SIDED {
        return Quadric::plane(lean.normalize(), length_squared * OUTLINE_WEIGHT);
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
        return Quadric::default();
    }
    sides.iter().fold(Quadric::default(), |sum, side| {
        sum + Quadric::plane(inward(side), length_squared * strength * SEAM_WEIGHT)
    })
}

fn seam_strength(surface: &Surface, layers: &[Layer], one: Side, other: Side) -> f32 {
    if surface.faces[one[0].face()].slot != surface.faces[other[0].face()].slot {
        return MATERIAL_BORDER_STRENGTH;
    }
    layers.iter().map(|layer| layer.seam_strength([[one[0], other[0]], [one[1], other[1]]])).fold(0.0, f32::max)
}
