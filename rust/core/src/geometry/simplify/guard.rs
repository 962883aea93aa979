//! Measures how far a collapse would take the surface from the original, both ways.

use glam::Vec3A;

use super::pins::Pins;
use super::ring::Ring;
use super::surface::{NONE, Surface};
use crate::geometry::tree::Tree;
use crate::geometry::triangle::{Points, Prepared, Triangles, area, farthest_squared, least};

/// Shares of the squared limit. A pin this close to a face looks no further.
const CLOSE_ENOUGH: f32 = 0.05;
/// While every pin is closer than this, the new faces are not measured the other way.
const NEAR_LIMIT: f32 = 0.15;
/// A stray looks this far for another part, to tell when its collapse is worth another try.
const STRAY_REACH: f32 = 4.0;
/// The tree of recent faces is built again when this share of them is left.
const REBUILD_SHARE: f32 = 0.4;

pub(super) struct Guard {
    pub(super) original: Tree,
    pub(super) original_area: f32,
    pub(super) pins: Pins,
    /// The surface as it was a while ago and how many faces it had, to find other parts that are near a pin.
    pub(super) recent: Option<(Tree, usize)>,
    /// The ring's kept faces as they would be.
    moved: Vec<Prepared>,
    /// What the last check found: each pin of the ring and its new face.
    repins: Vec<(u32, u32)>,
    /// Squared distances beyond the limit, and their places in `repins`.
    strays: Vec<(f32, usize)>,
}

impl Guard {
    pub(super) fn new(surface: &Surface) -> Self {
        let original_area =
            surface.live_faces().map(|face| f64::from(area(surface.triangle(face)))).sum::<f64>() as f32;
        let (original, pins) = (surface.tree(), Pins::new(surface, original_area));
        Self { original, original_area, pins, recent: None, moved: vec![], repins: vec![], strays: vec![] }
    }

    /// Fails with a squared distance beyond `limit`, if collapsing the ring to `position` would leave one.
    pub(super) fn check(&mut self, surface: &Surface, ring: &Ring, position: Vec3A, limit: f32) -> Result<(), f32> {
        let farthest = self.repin(ring, position, limit);
        self.rehome_strays(surface, ring, limit)?;
        if farthest > limit * NEAR_LIMIT { self.check_new_faces(surface, ring, position, limit) } else { Ok(()) }
    }

    /// Finds a kept face for each pin, and returns the largest squared distance. Those beyond `limit` are strays.
    fn repin(&mut self, ring: &Ring, position: Vec3A, limit: f32) -> f32 {
        self.moved.clear();
        for wings in ring.kept.chunks(4) {
            let triangles = [0, 1, 2, 3].map(|lane| wings[lane.min(wings.len() - 1)].moved_to(position));
            self.moved.push(Triangles::new(triangles).prepare());
        }
        self.repins.clear();
        self.strays.clear();
        let (mut farthest, close) = (0.0, limit * CLOSE_ENOUGH);
        for (index, wing) in ring.wings().enumerate() {
            let own = (index / 4).min(self.moved.len().saturating_sub(1));
            for (pin, point) in self.pins.on(wing.corner.face()) {
                let (point, mut best) = (Points::splat(point), (f32::INFINITY, 0));
                for four in (own..self.moved.len()).chain(0..own) {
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
                self.repins.push((pin, ring.kept.get(best.1).map_or(NONE, |wing| wing.corner.face() as u32)));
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
        let is_early = surface.face_count as f32 > surface.faces.len() as f32 * REBUILD_SHARE;
        let tree = match &mut self.recent {
            None if is_early => &self.original,
            recent => &recent.get_or_insert_with(|| (surface.tree(), surface.face_count)).0,
        };
        self.strays.sort_unstable_by_key(|&(distance, repin)| (!distance.to_bits(), repin));
        let mut home = NONE;
        for &(squared_distance, repin) in &self.strays {
            let point = self.pins.point(self.repins[repin].0);
            let distance_now = |face: u32| match surface.faces.get(face as usize) {
                Some(found) if found.slot != NONE && !ring.ends.iter().any(|end| found.vertices.contains(end)) => {
                    farthest_squared(surface.triangle(face as usize), [point; 3])
                }
                _ => f32::INFINITY,
            };
            if distance_now(home) > limit {
                let reach = squared_distance.min(limit * STRAY_REACH);
                let hit = tree.nearest_now(point, limit, reach, distance_now).ok_or(reach)?;
                if hit.squared_distance > limit {
                    return Err(hit.squared_distance);
                }
                home = tree.id(hit);
            }
            self.repins[repin].1 = home;
        }
        Ok(())
    }

    /// Pins cannot tell when a face spans a gap or stands out from the original, so its own points are measured too.
    fn check_new_faces(&self, surface: &Surface, ring: &Ring, position: Vec3A, limit: f32) -> Result<(), f32> {
        let Some(wing) = ring.kept.first() else { return Ok(()) };
        let mut hit = self.original.find(wing.corner.face());
        for point in [position].into_iter().chain(ring.rim.iter().map(|&far| position.midpoint(surface.position(far))))
        {
            hit = self.original.nearest(point, limit, hit);
            if hit.squared_distance > limit {
                return Err(hit.squared_distance);
            }
        }
        Ok(())
    }

    /// Moves the pins as the last check found.
    pub(super) fn collapse(&mut self, ring: &Ring) {
        ring.wings().for_each(|wing| self.pins.clear(wing.corner.face()));
        self.repins.iter().for_each(|&(pin, face)| self.pins.attach(pin, face as usize));
        self.strays.iter().for_each(|&(_, repin)| self.pins.mark_strayed(self.repins[repin].0));
    }
}
