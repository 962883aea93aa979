//! The faces round an edge, and what would become of them if it collapsed.

use glam::Vec3A;

use super::surface::{Corner, Surface};
use crate::geometry::triangle::{Triangle, area, normal, plane_weights};

/// A face is a sliver when its area is less than this share of its longest edge squared.
const SLIVER: f32 = 5e-4;
/// How far a face may turn in one collapse.
const LEAST_TURN_COSINE: f32 = 0.2;
/// How far it may turn in all: a little past square, which lets a tube flatten into a two-sided strip.
const LEAST_TOTAL_TURN_COSINE: f32 = -0.2;

/// A face, seen from its corner at an end of the edge.
#[derive(Clone, Copy)]
pub(super) struct Wing {
    pub(super) corner: Corner,
    /// Starts at that corner.
    pub(super) triangle: Triangle,
    pub(super) area: f32,
    /// The other two vertices.
    pub(super) rim: [u32; 2],
}

impl Wing {
    pub(super) fn moved_to(&self, position: Vec3A) -> Triangle {
        [position, self.triangle[1], self.triangle[2]]
    }

    /// The weights that carry the face's attributes on to `position`, and how much its opinion counts: its area, less
    /// when it has to reach far outside itself.
    pub(super) fn reach(&self, position: Vec3A) -> (Vec3A, f32) {
        let weights = plane_weights(self.triangle, position);
        (weights, self.area / weights.length_squared().max(1.0).sqrt())
    }
}

#[derive(Default)]
pub(super) struct Ring {
    pub(super) ends: [u32; 2],
    pub(super) kept: Vec<Wing>,
    /// The faces on the edge, seen from its first end, and those that would repeat a kept face.
    pub(super) lost: Vec<Wing>,
    /// The vertices that are joined to the ends by kept faces.
    pub(super) rim: Vec<u32>,
}

impl Ring {
    pub(super) fn collapse_in(&self, surface: &mut Surface, position: Vec3A) {
        let (lost, kept) = (self.lost.iter().map(|lost| lost.corner), self.kept.iter().map(|wing| wing.corner));
        surface.collapse(self.ends, lost, kept, position);
    }

    pub(super) fn gather(&mut self, surface: &Surface, ends: [u32; 2]) {
        self.ends = ends;
        self.kept.clear();
        self.lost.clear();
        self.rim.clear();
        // A bit for each vertex that starts a kept face's rim. Few share a bit, which spares nearly every search.
        let mut starts = 0_u64;
        for side in 0..2 {
            let apex = surface.position(ends[side]);
            for corner in surface.corners(ends[side]) {
                let [_, second, third] = corner.first_of(surface.faces[corner.face()].vertices);
                let (rim, triangle) = ([second, third], [apex, surface.position(second), surface.position(third)]);
                let wing = Wing { corner, triangle, area: area(triangle), rim };
                let slot = |wing: &Wing| surface.faces[wing.corner.face()].slot;
                let may_repeat = starts >> (second % 64) & 1 == 1;
                if second == ends[1 - side] || third == ends[1 - side] {
                    if side == 0 {
                        self.lost.push(wing);
                    }
                } else if may_repeat && self.kept.iter().any(|other| other.rim == rim && slot(other) == slot(&wing)) {
                    self.lost.push(wing);
                } else {
                    self.kept.push(wing);
                    starts |= 1 << (second % 64);
                    if !(may_repeat && self.rim.contains(&second)) {
                        self.rim.push(second);
                    }
                }
            }
        }
        for wing in &self.kept {
            // Looking at them all is quicker than a branch that cannot be predicted.
            if !self.rim.iter().fold(false, |is_found, &vertex| is_found | (vertex == wing.rim[1])) {
                self.rim.push(wing.rim[1]);
            }
        }
    }

    pub(super) fn wings(&self) -> impl Iterator<Item = &Wing> {
        self.kept.iter().chain(&self.lost)
    }

    /// Whether the kept faces fail to close round the new vertex, as on a border.
    pub(super) fn is_open(&self) -> bool {
        self.rim.len() != self.kept.len()
    }

    pub(super) fn empties_a_slot(&self, surface: &Surface) -> bool {
        let slots = || self.lost.iter().map(|wing| surface.faces[wing.corner.face()].slot);
        slots()
            .any(|slot| slots().filter(|&other| other == slot).count() == surface.faces_in_slot[slot as usize] as usize)
    }

    /// How much area the faces would lose in all. Nothing if one would turn over or become a sliver.
    pub(super) fn lost_area(&self, surface: &Surface, position: Vec3A) -> Option<f32> {
        let mut lost: f32 = self.lost.iter().map(|wing| wing.area).sum();
        for wing in self.kept.iter().filter(|wing| wing.triangle[0] != position) {
            let moved = wing.moved_to(position);
            let (facing, new_area) = (normal(moved).normalize_or_zero(), area(moved));
            let is_sound = facing.dot(normal(wing.triangle)) > LEAST_TURN_COSINE * 2.0 * wing.area
                && facing.dot(surface.faces[wing.corner.face()].first_facing()) > LEAST_TOTAL_TURN_COSINE
                && new_area / longest_squared(moved) > SLIVER.min(wing.area / longest_squared(wing.triangle) / 2.0);
            lost += is_sound.then_some(wing.area - new_area)?;
        }
        Some(lost.max(0.0))
    }
}

fn longest_squared([a, b, c]: Triangle) -> f32 {
    a.distance_squared(b).max(b.distance_squared(c)).max(c.distance_squared(a))
}
