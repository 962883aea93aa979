//! Collapses edges, cheapest first, while the measured distance from the original stays within a rising limit.

use cookweight_kernels::prefetch;
use glam::Vec3A;

use super::balance::Balance;
use super::features::quadrics_and_pins;
use super::guard::Guard;
use super::layer::Layer;
use super::original::Original;
use super::parts::Sources;
use super::pins::spacing;
use super::quadric::Quadric;
use super::queue::{Entry, Queue, cost_of_cheapest};
use super::ring::Ring;
use super::surface::Surface;
use crate::geometry::Mesh;
use crate::geometry::channel::Channel;
use crate::geometry::renumber::gather;
use crate::geometry::tree::enclose;
use crate::geometry::triangle::area;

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
/// Normals and the guard take a level's ceiling at least this far over what shapes alone would.
const CEILING_OVER_SHAPE: f32 = 4.0;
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
    pub(super) queue: Queue,
    is_queue_filled: bool,
    /// The original's box. No vertex leaves it.
    bounds: (Vec3A, Vec3A),
    /// The highest cost that is accepted. It only rises.
    pub(super) ceiling: f32,
    /// The mean area of a face in the level that is being made.
    face_area: f32,
    pub(super) balance: Balance,
    ring: Ring,
    reaches: Vec<(Vec3A, f32)>,
}

impl Collapser {
    /// `mesh` is the original or a reduction of it, and `origins` has a face of the original near each of its own.
    pub(super) fn new(mesh: &Mesh, origins: Vec<u32>, original: &Original) -> Self {
        let (surface, vertex_of_source) = Surface::new(mesh, origins, original.scale);
        let layers = Layer::all(mesh, &vertex_of_source, &surface);
        let (quadrics, pins) = quadrics_and_pins(&surface, &layers, spacing(original.area, surface.face_count));
        Self {
            bounds: enclose(surface.vertices.iter().map(|vertex| vertex.position)),
            surface,
            layers,
            guard: Guard::new(pins),
            quadrics,
            queue: Queue::new(),
            is_queue_filled: false,
            ceiling: LEAST_COST,
            face_area: 0.0,
            balance: Balance::USUAL,
            ring: Ring::default(),
            reaches: vec![],
        }
    }

    pub(super) fn of_original(original: &Original) -> Self {
        Self::new(&Mesh::concatenated(&original.blocks), (0..original.face_count as u32).collect(), original)
    }

    /// A collapser for these faces alone.
    pub(super) fn part(&self, faces: &[u32]) -> (Self, Sources) {
        let ((surface, vertices), ((layers, values), pins)) = rayon::join(
            || self.surface.part(faces),
            || (self.layers.iter().map(|layer| layer.part(faces)).unzip(), self.guard.pins.part(faces)),
        );
        let part = Self {
            surface,
            layers,
            guard: Guard::new(pins),
            quadrics: gather(&self.quadrics, &vertices),
            queue: Queue::new(),
            is_queue_filled: false,
            ring: Ring::default(),
            reaches: vec![],
            ..*self
        };
        (part, Sources { faces: faces.to_vec(), vertices, values })
    }

    /// See [`Surface::put_back`].
    pub(super) fn put_back(&mut self, part: &Self, sources: &Sources) {
        self.surface.put_back(&part.surface, &sources.faces, &sources.vertices);
        self.guard.pins.put_back(&part.guard.pins, &sources.faces);
        for ((layer, part), values) in self.layers.iter_mut().zip(&part.layers).zip(&sources.values) {
            layer.put_back(part, &sources.faces, values);
        }
        for (&quadric, &source) in part.quadrics.iter().zip(&sources.vertices) {
            self.quadrics[source as usize] = quadric;
        }
    }

    /// Sets the costs for a level of this many faces.
    pub(super) fn aim_at(&mut self, original: &Original, target: usize) {
        self.face_area = original.area / target as f32;
    }

    /// `shape_cost` is what enough edges cost by shape alone. Starting high saves refusing edges that would pass later.
    pub(super) fn start_ceiling(&mut self, shape_cost: f32) {
        self.ceiling = self.ceiling.max(shape_cost * CEILING_OVER_SHAPE);
    }

    /// Queues every edge, unless that is done.
    pub(super) fn fill_queue(&mut self) {
        if std::mem::replace(&mut self.is_queue_filled, true) {
            return;
        }
        let mut neighbours = Vec::new();
        for vertex in 0..self.surface.vertices.len() as u32 {
            neighbours.clear();
            for corner in self.surface.corners(vertex) {
                let [_, second, third] = corner.first_of(self.surface.faces[corner.face()].vertices);
                for far in [second, third] {
                    if far > vertex && !neighbours.contains(&far) {
                        neighbours.push(far);
                    }
                }
            }
            for &far in &neighbours {
                self.enqueue([vertex, far]);
            }
        }
    }

    /// Returns nothing when cancelled.
    pub(super) fn reduce(&mut self, original: &Original, target: usize, is_cancelled: &dyn Fn() -> bool) -> Option<()> {
        self.fill_queue();
        let excess = self.surface.face_count.saturating_sub(target);
        self.start_ceiling(cost_of_cheapest([&self.queue].into_iter(), excess));
        self.collapse_edges(original, target, f32::INFINITY, is_cancelled)?;
        self.drop_smallest_faces(target);
        Some(())
    }

    /// Goes on until `target` faces are left, or every edge costs more than `max_cost`. Returns nothing when cancelled.
    pub(super) fn collapse_edges(
        &mut self,
        original: &Original,
        target: usize,
        max_cost: f32,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Option<()> {
        let mut tries = 0;
        while self.surface.face_count > target {
            if tries % TRIES_BETWEEN_CANCEL_CHECKS == 0 && is_cancelled() {
                return None;
            }
            tries += 1;
            let Some((entry, cost)) = self.queue.pop(&self.surface.changed_at, max_cost) else { break };
            self.ceiling = self.ceiling.max(cost);
            self.prefetch_next_edges();
            if let Err(cost) = self.try_collapse(original, entry.ends) {
                self.queue.push(entry, cost.max(self.ceiling));
            }
        }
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
        if ends.iter().any(|&end| self.surface.vertices[end as usize].is_locked) {
            return;
        }
        let (quadric, best) = self.merged_quadric(ends);
        let cost = quadric.at(best - self.surface.position(ends[0]));
        self.queue.push(Entry { ends, time: self.surface.time }, (cost * HEADROOM).max(self.ceiling * NEGLIGIBLE));
    }

    /// On failure, returns the cost at which to try again.
    fn try_collapse(&mut self, original: &Original, ends: [u32; 2]) -> Result<(), f32> {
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
            match self.check(original, position, quadric.at(position - start)) {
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
    fn check(&mut self, original: &Original, position: Vec3A, shape_cost: f32) -> Result<(), Refusal> {
        let Self { surface, layers, guard, ring, reaches, ceiling, face_area, balance, .. } = self;
        let afford = |cost: f32| if cost > *ceiling { Err(Refusal::Costs(cost)) } else { Ok(()) };
        afford(shape_cost * HEADROOM)?;
        let lost_area = ring.lost_area(surface, position).ok_or(Refusal::Unsound)?;
        reaches.clear();
        reaches.extend(ring.wings().map(|wing| wing.reach(position)));
        let mut cost = shape_cost + lost_area * lost_area * LOST_AREA_WEIGHT;
        for layer in layers {
            let mut layer_cost = layer.plan(ring, reaches, *face_area).ok_or(Refusal::Unsound)?;
            if layer.channel == Channel::Normal {
                layer_cost *= balance.normal_weight;
                balance.note_normals(layer_cost / *ceiling, surface.face_count);
            }
            cost += layer_cost;
            afford(cost)?;
        }
        afford(cost)?;

        let weight = (*face_area * balance.strictness).max(LEAST_COST);
        let verdict = guard.check(original, surface, ring, position, *ceiling / weight);
        balance.note_verdict(verdict.is_err(), surface.face_count);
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
