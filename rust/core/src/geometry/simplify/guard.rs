//! Measures how far a collapse would take the surface from the original, both ways.

use glam::Vec3A;

use super::original::Original;
use super::pins::{Pins, Placing};
use super::ring::Ring;
use super::surface::{NONE, Surface};
use crate::geometry::tree::Tree;
use crate::geometry::triangle::{Points, Prepared, Triangles, farthest_squared, least};

/// Shares of the squared limit. A pin this close to a face looks no further.
const CLOSE_ENOUGH: f32 = 0.2;
/// While every pin is closer than this, the new faces are not measured the other way.
const NEAR_LIMIT: f32 = 0.25;
/// A stray looks this far for another part, to tell when its collapse is worth another try.
const STRAY_REACH: f32 = 4.0;
/// The tree of recent faces is built again when this share of them is left.
const REBUILD_SHARE: f32 = 0.4;

pub(super) struct Guard {
    pub(super) pins: Pins,
    /// The surface as it was a while ago and how many faces it had, to find other parts that are near a pin.
    pub(super) recent: Option<(Tree, usize)>,
    /// The ring's kept faces as they would be.
    moved: Vec<Prepared>,
    /// What the last check found: where each pin of the ring goes.
    repins: Vec<Placing>,
    /// Squared distances beyond the limit, and their places in `repins`.
    strays: Vec<(f32, usize)>,
}

impl Guard {
    pub(super) fn new(pins: Pins) -> Self {
        Self { pins, recent: None, moved: vec![], repins: vec![], strays: vec![] }
    }

    /// Fails with a squared distance beyond `limit`, if collapsing the ring to `position` would leave one.
    pub(super) fn check(
        &mut self,
        original: &Original,
        surface: &Surface,
        ring: &Ring,
        position: Vec3A,
        limit: f32,
    ) -> Result<(), f32> {
        let farthest = self.repin(ring, position, limit);
        self.rehome_strays(surface, ring, limit)?;
        if farthest > limit * NEAR_LIMIT { check_new_faces(original, surface, ring, position, limit) } else { Ok(()) }
    }

    /// Finds a kept face for each pin, and returns the largest squared distance. Those beyond `limit` are strays.
    fn repin(&mut self, ring: &Ring, position: Vec3A, limit: f32) -> f32 {
        self.moved.clear();
        for wings in ring.kept.chunks(4) {
            let moved = |lane: usize| wings[lane.min(wings.len() - 1)].moved_to(position);
            self.moved.push(Triangles::new([moved(0), moved(1), moved(2), moved(3)]).prepare());
        }
        self.repins.clear();
        self.strays.clear();
        let (mut farthest, close) = (0.0, limit * CLOSE_ENOUGH);
        for (index, wing) in ring.wings().enumerate() {
            let own = (index / 4).min(self.moved.len().saturating_sub(1));
            for (pin, point) in self.pins.on(wing.corner.face()) {
                let (point, mut best) = (Points::splat(point), (f32::INFINITY, 0));
                for step in own..own + self.moved.len() {
                    let four = if step < self.moved.len() { step } else { step - self.moved.len() };
                    let (distance, lane) = least(self.moved[four].squared_distances(point));
                    best = if distance < best.0 { (distance, four * 4 + lane) } else { best };
                    if distance <= close {
                        break;
                    }
                }
                if best.0 > limit {
                    self.strays.push((best.0, self.repins.len()));
                }
                farthest = best.0.max(farthest);
                let face = ring.kept.get(best.1).map_or(NONE, |wing| wing.corner.face() as u32);
                self.repins.push(Placing { pin, face });
            }
        }
        farthest
    }

    /// A stray may still be near a face outside the ring, as a rivet is near its plate.
    fn rehome_strays(&mut self, surface: &Surface, ring: &Ring, limit: f32) -> Result<(), f32> {
        if self.strays.is_empty() {
            return Ok(());
        }
        self.recent.take_if(|(_, faces)| (surface.face_count as f32) < *faces as f32 * REBUILD_SHARE);
        let (tree, _) = self.recent.get_or_insert_with(|| (surface.tree(), surface.face_count));
        self.strays.sort_unstable_by_key(|&(distance, repin)| (!distance.to_bits(), repin));
        let (start, mut home) = (tree.find(ring.lost[0].corner.face()).unwrap_or_default(), NONE);
        for &(squared_distance, repin) in &self.strays {
            let point = self.pins.point(self.repins[repin].pin);
            let distance_now = |face: u32| match surface.faces.get(face as usize) {
                Some(found) if found.slot != NONE && !ring.ends.iter().any(|end| found.vertices.contains(end)) => {
                    farthest_squared(surface.triangle(face as usize), [point; 3])
                }
                _ => f32::INFINITY,
            };
            if distance_now(home) > limit {
                let reach = squared_distance.min(limit * STRAY_REACH);
                let hit = tree.nearest_by(point, limit, reach, start, |face, _| distance_now(face)).ok_or(reach)?;
                if hit.squared_distance > limit {
                    return Err(hit.squared_distance);
                }
                home = tree.id(hit);
            }
            self.repins[repin].face = home;
        }
        Ok(())
    }

    /// Moves the pins as the last check found.
    pub(super) fn collapse(&mut self, ring: &Ring) {
        ring.wings().for_each(|wing| self.pins.clear(wing.corner.face()));
        self.repins.iter().for_each(|&placing| self.pins.attach(placing));
    }
}

/// Pins cannot tell when a face spans a gap or stands out from the original, so its own points are measured too.
fn check_new_faces(
    original: &Original,
    surface: &Surface,
    ring: &Ring,
    position: Vec3A,
    limit: f32,
) -> Result<(), f32> {
    let Some(wing) = ring.kept.first() else { return Ok(()) };
    let mut hit = surface.start_in(original, wing.corner.face());
    for point in [position].into_iter().chain(ring.rim.iter().map(|&far| position.midpoint(surface.position(far)))) {
        hit = original.tree.nearest(point, limit, hit);
        if hit.squared_distance > limit {
            return Err(hit.squared_distance);
        }
    }
    Ok(())
}
