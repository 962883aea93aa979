//! Collapses edges, cheapest first, while the measured distance from the original stays within a rising limit.

use std::ops::RangeInclusive;

use cookweight_kernels::prefetch;
use glam::Vec3A;

use super::features::{edge_quadric, face_quadrics, for_each_edge};
use super::guard::Guard;
use super::layer::Layer;
use super::quadric::Quadric;
use super::queue::{Entry, Queue};
use super::ring::Ring;
use super::surface::Surface;
use crate::geometry::tree::enclose;
use crate::geometry::triangle::{area, normal};

/// An edge with more faces round it waits until its neighbours have gone, since each try costs as many steps.
const MAX_RING_FACES: u32 = 96;
const LEAST_COST: f32 = 1e-9;
/// Edges under this share of the ceiling go in any order.
const NEGLIGIBLE: f32 = 0.25;
/// An edge is queued by its shape's cost times this, which leaves room for the costs that are found later.
const HEADROOM: f32 = 1.5;
/// How far the ceiling must rise before a collapse that was unsound is tried again.
const RETRY_FACTOR: f32 = 4.0;
/// When the best position is over the ceiling by less than this factor, the edge's ends are tried too.
const NEAR_MISS: f32 = 2.0;
/// Area that vanishes costs as much as moving it by a share of its own width, whatever else is near.
const LOST_AREA_WEIGHT: f32 = 0.15;
/// Strictness is steered within this range so that the guard refuses about `REFUSED_SHARE` of what it checks. That
/// buys the least worst distance for a steady amount of time.
const STRICTNESS: RangeInclusive<f32> = 0.25..=4.0;
const REFUSED_SHARE: f32 = 0.15;
const TRIES_BETWEEN_CANCEL_CHECKS: usize = 256;

enum Refusal {
    Unsound,
    Costs(f32),
}

pub(super) struct Collapser {
    pub(super) surface: Surface,
    pub(super) layers: Vec<Layer>,
    pub(super) guard: Guard,
    quadrics: Vec<Quadric>,
    queue: Queue,
    /// The original's box. No vertex leaves it.
    bounds: (Vec3A, Vec3A),
    /// The highest cost that is accepted. It only rises.
    ceiling: f32,
    /// The mean area of a face in the level that is being made.
    face_area: f32,
    /// How much the worst distance counts against the mean.
    strictness: f32,
    ring: Ring,
    reaches: Vec<(Vec3A, f32)>,
}

impl Collapser {
    pub(super) fn new(surface: Surface, layers: Vec<Layer>) -> Self {
        let normals: Vec<_> =
            surface.live_faces().map(|face| normal(surface.triangle(face)).normalize_or_zero()).collect();
        let (mut guard, mut quadrics) = (Guard::new(&surface), face_quadrics(&surface, &normals));
        let mut edges = Vec::new();
        for_each_edge(&surface, |ends, sides| {
            let quadric = edge_quadric(&surface, &normals, &layers, ends, sides);
            ends.iter().for_each(|&end| quadrics[end as usize] += quadric);
            guard.pins.add_edge(&surface, ends, sides);
            edges.push(ends);
        });
        let bounds = enclose(surface.vertices.iter().map(|vertex| vertex.position));
        let (queue, ring) = (Queue::new(), Ring::default());
        let mut collapser = Self {
            surface,
            layers,
            guard,
            quadrics,
            queue,
            bounds,
            ceiling: LEAST_COST,
            face_area: 0.0,
            strictness: 1.0,
            ring,
            reaches: vec![],
        };
        edges.into_iter().for_each(|ends| collapser.enqueue(ends));
        collapser
    }

    /// Returns nothing when cancelled.
    pub(super) fn reduce(&mut self, target: usize, is_cancelled: &dyn Fn() -> bool) -> Option<()> {
        let target = target.max(self.surface.materials.len());
        self.face_area = self.guard.original_area / target as f32;
        // The ceiling will get about this high, and starting there saves refusing edges that would pass later.
        let excess = self.surface.face_count.saturating_sub(target);
        self.ceiling = self.ceiling.max(self.queue.cost_of_cheapest(excess));
        let mut tries = 0;
        while self.surface.face_count > target {
            if tries % TRIES_BETWEEN_CANCEL_CHECKS == 0 && is_cancelled() {
                return None;
            }
            tries += 1;
            let Some((entry, cost)) = self.queue.pop(&self.surface.changed_at) else { break };
            self.ceiling = self.ceiling.max(cost);
            self.prefetch_next_edges();
            if let Err(cost) = self.try_collapse(entry.ends) {
                self.queue.push(entry, cost.max(self.ceiling));
            }
        }
        self.drop_smallest_faces(target);
        Some(())
    }

    /// Each edge is far in memory from the last. Its vertices are fetched first, since they say where its faces are.
    fn prefetch_next_edges(&self) {
        for &end in self.queue.ends_ahead(8) {
            prefetch(&self.surface.vertices, end as usize);
            prefetch(&self.quadrics, end as usize);
        }
        self.queue.ends_ahead(3).iter().for_each(|&end| self.surface.prefetch_faces(end));
    }

    fn prefetch_ring(&self) {
        self.ring.rim.iter().for_each(|&vertex| prefetch(&self.quadrics, vertex as usize));
        for face in self.ring.wings().map(|wing| wing.corner.face()) {
            self.layers.iter().for_each(|layer| layer.prefetch(face));
            self.guard.pins.prefetch(face);
        }
    }

    /// The last resort, when no edge can collapse.
    fn drop_smallest_faces(&mut self, target: usize) {
        if self.surface.face_count <= target {
            return;
        }
        let surface = &mut self.surface;
        let mut faces: Vec<_> =
            surface.live_faces().map(|face| (area(surface.triangle(face)).to_bits(), face)).collect();
        faces.sort_unstable();
        for (_, face) in faces {
            if surface.face_count > target && surface.faces_in_slot[surface.faces[face].slot as usize] > 1 {
                surface.remove_face(face);
                self.guard.pins.orphan(face);
            }
        }
    }

    /// The sum of the ends' quadrics measured from the first end, and the place where it is least.
    fn merged_quadric(&self, ends: [u32; 2]) -> (Quadric, Vec3A) {
        let [start, end] = ends.map(|end| self.surface.position(end));
        let quadric = self.quadrics[ends[0] as usize] + self.quadrics[ends[1] as usize].moved_to(start - end);
        (quadric, (start + quadric.least_near((end - start) / 2.0)).clamp(self.bounds.0, self.bounds.1))
    }

    fn enqueue(&mut self, ends: [u32; 2]) {
        let (quadric, best) = self.merged_quadric(ends);
        let cost = quadric.at(best - self.surface.position(ends[0]));
        self.queue.push(Entry { ends, time: self.surface.time }, (cost * HEADROOM).max(self.ceiling * NEGLIGIBLE));
    }

    /// On failure, returns the cost at which to try again.
    fn try_collapse(&mut self, ends: [u32; 2]) -> Result<(), f32> {
        if ends.iter().map(|&end| self.surface.vertices[end as usize].faces).sum::<u32>() > MAX_RING_FACES {
            return Err(self.ceiling * RETRY_FACTOR);
        }
        self.ring.gather(&self.surface, ends);
        if self.ring.lost.is_empty() {
            return Err(f32::INFINITY);
        }
        if self.ring.empties_a_slot(&self.surface) {
            return Err(self.ceiling * RETRY_FACTOR);
        }
        self.prefetch_ring();
        let (quadric, best) = self.merged_quadric(ends);
        let [start, end] = ends.map(|end| self.surface.position(end));
        let mut least = f32::INFINITY;
        for position in [best, start, end] {
            match self.check(position, quadric.at(position - start)) {
                Ok(()) => {
                    self.collapse(position, quadric.moved_to(position - start));
                    return Ok(());
                }
                Err(Refusal::Unsound) => least = least.min(self.ceiling * RETRY_FACTOR),
                Err(Refusal::Costs(cost)) if cost > self.ceiling * NEAR_MISS => return Err(least.min(cost)),
                Err(Refusal::Costs(cost)) => least = least.min(cost),
            }
        }
        Err(least)
    }

    /// Plans the ring's collapse to `position`, with the quickest tests first.
    fn check(&mut self, position: Vec3A, shape_cost: f32) -> Result<(), Refusal> {
        let Self { surface, layers, guard, ring, reaches, ceiling, face_area, strictness, .. } = self;
        let afford = |cost: f32| if cost > *ceiling { Err(Refusal::Costs(cost)) } else { Ok(()) };
        afford(shape_cost * HEADROOM)?;
        let lost_area = ring.lost_area(surface, position).ok_or(Refusal::Unsound)?;
        reaches.clear();
        reaches.extend(ring.wings().map(|wing| wing.reach(position)));
        let layers_cost: f32 = layers.iter_mut().map(|layer| layer.plan(ring, reaches, *face_area)).sum();
        afford(shape_cost + layers_cost + lost_area * lost_area * LOST_AREA_WEIGHT)?;

        let weight = (*face_area * *strictness).max(LEAST_COST);
        let verdict = guard.check(surface, ring, position, *ceiling / weight);
        let steer = (REFUSED_SHARE - f32::from(verdict.is_err())) * (100.0 / surface.face_count as f32).min(0.1);
        *strictness = (*strictness * (1.0 + steer)).clamp(*STRICTNESS.start(), *STRICTNESS.end());
        verdict.map_err(|squared_distance| Refusal::Costs(squared_distance * weight))
    }

    /// Carries out the last plan.
    fn collapse(&mut self, position: Vec3A, quadric: Quadric) {
        let kept = self.ring.ends[0];
        self.layers.iter_mut().for_each(|layer| layer.collapse(&self.ring));
        self.guard.collapse(&self.ring);
        self.ring.collapse_in(&mut self.surface, position);
        self.quadrics[kept as usize] = quadric;
        (0..self.ring.rim.len()).for_each(|index| self.enqueue([kept, self.ring.rim[index]]));
    }
}
