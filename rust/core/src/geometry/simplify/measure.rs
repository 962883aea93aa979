//! Measures how far a level is from the original.

use glam::Vec3A;

use super::guard::{Guard, sample_count};
use super::surface::Surface;
use crate::geometry::tree::{Hit, Tree};
use crate::geometry::triangle::{Triangle, centroid, farthest_squared};

/// The search for the worst place stops when it cannot gain this factor, and the result is raised by it.
const MARGIN: f32 = 1.03;
/// The original is searched between its pins where one is this share of the worst distance away.
const SUSPICIOUS: f32 = 0.5;
/// The distance is taken to need this many radii of a triangle, or of a piece of a large one, to rise by the worst.
const RUN_PER_RADIUS: f32 = 1.5;
const MAX_PIECES_ACROSS: f32 = 8.0;
const MAX_SPLITS: u32 = 20;
const TRIANGLES_BETWEEN_CANCEL_CHECKS: usize = 4096;

/// How far two surfaces are from each other, both ways, in mesh units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Distance {
    /// The Hausdorff distance.
    pub worst: f32,
    /// Weighted by area.
    pub mean: f32,
}

/// `tree` holds the surface's faces. Distances under `noise` are not told apart. Returns nothing when cancelled.
pub(super) fn distance(
    surface: &Surface,
    tree: &Tree,
    guard: &Guard,
    noise: f32,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Distance> {
    let piece = guard.pins.spacing;
    let mut forth = Probe { to: tree, worst: 0.0, noise, piece, last: Hit::default() };
    let mut back = Probe { to: &guard.original, ..forth };
    let mean = forth.mean(&guard.samples).midpoint(back.mean(&surface.spread_points(sample_count(surface))));

    let suspects = forth.search_pins(surface, guard);
    back.worst = back.worst.max(forth.worst);
    let is_moved = |vertex: &u32| surface.changed_at[*vertex as usize] > 0;
    let changed = surface.live_faces().filter(|&face| surface.faces[face].vertices.iter().any(is_moved));
    back.search_corners(surface, changed.clone());
    back.search_triangles(changed.map(|face| (surface.triangle(face), face)), is_cancelled)?;

    forth.worst = back.worst;
    let bar = forth.suspicious();
    let near_suspects =
        guard.pins.faces_near(suspects.iter().filter(|suspect| suspect.1 > bar).map(|suspect| suspect.0));
    let triangles = near_suspects.filter_map(|face| Some((guard.original.triangle(guard.original.find(face)?), face)));
    forth.search_triangles(triangles, is_cancelled)?;
    Some(Distance { worst: forth.worst * MARGIN, mean })
}

/// Measures in one direction. Every point that it tries may raise `worst`.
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

    fn mean(&mut self, samples: &[(Vec3A, usize)]) -> f32 {
        let distance = |&(point, face): &(Vec3A, usize)| {
            self.last = self.to.find(face).unwrap_or(self.last);
            self.measure(point, self.noise)
        };
        samples.iter().map(distance).sum::<f32>() / samples.len().max(1) as f32
    }

    /// Returns the pins that may be near the worst place, with their distances.
    fn search_pins(&mut self, surface: &Surface, guard: &Guard) -> Vec<(u32, f32)> {
        let mut suspects = Vec::new();
        for face in 0..surface.faces.len() {
            for (pin, point) in guard.pins.on(face) {
                let bar = self.suspicious();
                if guard.pins.squared_distance(pin) > bar * bar {
                    self.last = self.to.find(face).unwrap_or(self.last);
                    suspects.push((pin, self.measure(point, bar)));
                }
            }
        }
        suspects
    }

    fn search_corners(&mut self, surface: &Surface, faces: impl Iterator<Item = usize>) {
        let mut is_done: Vec<_> = surface.changed_at.iter().map(|&time| time == 0).collect();
        for face in faces {
            for vertex in surface.faces[face].vertices {
                if !std::mem::replace(&mut is_done[vertex as usize], true) {
                    self.last = self.to.find(face).unwrap_or(self.last);
                    self.measure(surface.position(vertex), self.worst.max(self.noise));
                }
            }
        }
    }

    /// Each triangle comes with its face, which is likely to be near on the other surface too.
    fn search_triangles(
        &mut self,
        triangles: impl Iterator<Item = (Triangle, usize)>,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Option<()> {
        for (index, (triangle, face)) in triangles.enumerate() {
            if index % TRIANGLES_BETWEEN_CANCEL_CHECKS == 0 && is_cancelled() {
                return None;
            }
            self.last = self.to.find(face).unwrap_or(self.last);
            let radius = radius(triangle);
            self.search(triangle, radius.min(self.piece).max(radius / MAX_PIECES_ACROSS) * RUN_PER_RADIUS, MAX_SPLITS);
        }
        Some(())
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
