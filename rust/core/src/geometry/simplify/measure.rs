//! Measures how far a level is from the original.

use glam::Vec3A;

use super::appearance::Sample;
use super::original::{Original, scaled_triangle};
use super::pins::spacing;
use super::surface::Surface;
use crate::geometry::Mesh;
use crate::geometry::tree::{Hit, Tree};
use crate::geometry::triangle::{Triangle, centroid, farthest_squared};
use crate::geometry::waves::in_waves;

/// The search for the worst place stops when it cannot gain this factor, and the result is raised by it.
const MARGIN: f32 = 1.03;
/// An original of more faces is dense: its vertices nearly find the worst place by themselves.
const DENSE_FACES: usize = 250_000;
/// It is then searched only on large faces, and round vertices that are this share of the worst distance away.
const SUSPICIOUS: f32 = 0.8;
/// A piece of a level's face may then be this many times as large.
const DENSE_PIECE: f32 = 3.0;
/// The distance is taken to need this many radii of a triangle, or of a piece of a large one, to rise by the worst.
const RUN_PER_RADIUS: f32 = 1.0;
/// The same for the faces of a level, when the original is dense.
const DENSE_RUN: f32 = 4.0;
const MAX_PIECES_ACROSS: f32 = 8.0;
const MAX_SPLITS: u32 = 20;
const FACES_PER_TASK: usize = 8192;

/// How far two surfaces are from each other, both ways, in mesh units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Distance {
    /// The Hausdorff distance.
    pub worst: f32,
    /// Weighted by area.
    pub mean: f32,
}

/// In working units. `tree` holds the surface's faces. Returns nothing when cancelled.
pub(super) fn distance(
    surface: &Surface,
    tree: &Tree,
    original: &Original,
    samples: &[Sample],
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Distance> {
    let (noise, piece) = (original.noise, spacing(original.area, original.face_count));
    let mut forth = Probe { to: tree, worst: 0.0, noise, piece, last: Hit::default() };
    let mut back = Probe { to: &original.tree, ..forth };
    let points: Vec<Vec3A> = samples.iter().map(|sample| sample.point).collect();
    let mean = forth.mean(&original.samples).midpoint(back.mean(&points));
    forth.worst = forth.worst.max(back.worst);

    // Each task starts from what was known before any of them, so the result does not depend on their order.
    let of_vertices = |block: &Mesh| {
        let mut probe = forth;
        let measure = |&position: &[f32; 3]| probe.measure(Vec3A::from(position) * original.scale, probe.suspicious());
        block.positions.iter().map(measure).collect::<Vec<f32>>()
    };
    let vertex_distances = in_waves(&original.blocks, is_cancelled, of_vertices)?;
    back.worst = vertex_distances.iter().flatten().fold(forth.worst, |worst, &distance| worst.max(distance));

    let is_dense = original.face_count > DENSE_FACES;
    let of_level = |faces: &[u32]| back.search_level(surface, original, faces, is_dense);
    let worsts = in_waves(surface.live_face_numbers().chunks(FACES_PER_TASK), is_cancelled, of_level)?;
    forth.worst = worsts.into_iter().fold(back.worst, f32::max);

    let of_block = |(block, distances): (&Mesh, &Vec<f32>)| {
        let mut probe = forth;
        for (face, corners) in block.triangles.iter().enumerate() {
            let triangle = scaled_triangle(block, face, original.scale);
            let farthest = corners.iter().fold(0.0, |farthest, &vertex| distances[vertex as usize].max(farthest));
            if !is_dense || farthest > forth.suspicious() || radius(triangle) > piece {
                probe.search_triangle(triangle, RUN_PER_RADIUS);
            }
        }
        probe.worst
    };
    let worsts = in_waves(original.blocks.iter().zip(&vertex_distances), is_cancelled, of_block)?;
    Some(Distance { worst: worsts.into_iter().fold(forth.worst, f32::max) * MARGIN, mean })
}

/// Measures in one direction. Every point that it tries may raise `worst`.
#[derive(Clone, Copy)]
struct Probe<'a> {
    to: &'a Tree,
    worst: f32,
    noise: f32,
    /// The radius of the pieces in which large triangles are searched.
    piece: f32,
    last: Hit,
}

impl Probe<'_> {
    /// Exact only above `enough`.
    fn measure(&mut self, point: Vec3A, enough: f32) -> f32 {
        self.last = self.to.nearest(point, enough * enough, self.last);
        let distance = self.last.squared_distance.sqrt();
        self.worst = self.worst.max(distance);
        distance
    }

    fn suspicious(&self) -> f32 {
        self.worst.max(self.noise) * SUSPICIOUS
    }

    fn mean(&mut self, points: &[Vec3A]) -> f32 {
        points.iter().map(|&point| self.measure(point, self.noise)).sum::<f32>() / points.len().max(1) as f32
    }

    /// Returns the worst distance, once these faces are searched too.
    fn search_level(mut self, surface: &Surface, original: &Original, faces: &[u32], is_dense: bool) -> f32 {
        if is_dense {
            self.piece *= DENSE_PIECE;
        }
        for face in faces.iter().map(|&face| face as usize) {
            if !surface.has_changed(face) {
                continue;
            }
            self.last = surface.start_in(original, face);
            for vertex in surface.faces[face].vertices {
                if surface.corners(vertex).next().is_some_and(|corner| corner.face() == face) {
                    self.measure(surface.position(vertex), self.worst.max(self.noise));
                }
            }
            self.search_triangle(surface.triangle(face), if is_dense { DENSE_RUN } else { RUN_PER_RADIUS });
        }
        self.worst
    }

    fn search_triangle(&mut self, triangle: Triangle, run_per_radius: f32) {
        let radius = radius(triangle);
        self.search(triangle, radius.min(self.piece).max(radius / MAX_PIECES_ACROSS) * run_per_radius, MAX_SPLITS);
    }

    /// Halves `cell` until it cannot hold a worse place. That is certain when one triangle is near enough to all three
    /// corners, or when the centre is nearer by the cell's radius. Proving it everywhere would take cells as small as
    /// the distance, so the distance is also taken to rise by no more than the worst over a length of `run`.
    fn search(&mut self, cell: Triangle, run: f32, splits_left: u32) {
        let known = self.worst.max(self.noise);
        let (bar, rise) = (known * MARGIN, radius(cell) * (known / run).min(1.0));
        // A cell that is too large to be cleared by its centre needs no exact figure.
        let distance = self.measure(centroid(cell), if rise < known * 0.8 { (bar - rise).min(known) } else { known });
        if distance + rise <= bar
            || splits_left == 0
            || farthest_squared(self.to.triangle(self.last), cell) <= bar * bar
        {
            return;
        }
        let [a, b, c] = longest_edge_first(cell);
        let middle = a.midpoint(b);
        self.search([a, middle, c], run, splits_left - 1);
        self.search([middle, b, c], run, splits_left - 1);
    }
}

fn radius(triangle: Triangle) -> f32 {
    let center = centroid(triangle);
    Vec3A::from(triangle.map(|corner| corner.distance_squared(center))).max_element().sqrt()
}

fn longest_edge_first([a, b, c]: Triangle) -> Triangle {
    match (a.distance_squared(b), b.distance_squared(c), c.distance_squared(a)) {
        (ab, bc, ca) if ab >= bc && ab >= ca => [a, b, c],
        (_, bc, ca) if bc >= ca => [b, c, a],
        _ => [c, a, b],
    }
}
