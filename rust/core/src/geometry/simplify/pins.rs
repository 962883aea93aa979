//! Points of the original, each pinned to a face of the surface that is near it. They move on as faces change.

use glam::{Vec3, Vec3A};

use super::surface::{NONE, Surface};
use crate::geometry::triangle::{area, spread_point};

/// Pins on large faces and long edges are a cell apart. A cell has the area of this many faces of mean size.
const FACES_PER_CELL: usize = 16;
const LEAST_CELLS: usize = 100;
const MAX_PINS_ON_EDGE: f32 = 7.0;

struct Pin {
    point: Vec3,
    next: u32,
}

/// Where a pin goes.
#[derive(Clone, Copy)]
pub(super) struct Placing {
    pub(super) pin: u32,
    pub(super) face: u32,
}

/// There is one at each vertex, and more on long edges and large faces.
pub(super) struct Pins {
    pins: Vec<Pin>,
    /// Starts each face's list.
    firsts: Vec<u32>,
}

/// The side of a cell.
pub(super) fn spacing(total_area: f32, faces: usize) -> f32 {
    (total_area / (faces / FACES_PER_CELL).max(LEAST_CELLS) as f32).sqrt().max(1e-6)
}

/// The points to pin between an edge's ends.
pub(super) fn on_edge([start, end]: [Vec3A; 2], is_border: bool, spacing: f32) -> impl Iterator<Item = Vec3A> {
    let count = (start.distance(end) / spacing).min(MAX_PINS_ON_EDGE) as usize;
    // A face on a border can vanish and leave all three of its corners behind.
    let count = count.max(usize::from(is_border));
    (1..=count).map(move |step| start.lerp(end, step as f32 / (count + 1) as f32))
}

impl Pins {
    pub(super) fn none(faces: usize) -> Self {
        Self { pins: Vec::new(), firsts: vec![NONE; faces] }
    }

    /// Those of the vertices and the faces.
    pub(super) fn new(surface: &Surface, spacing: f32) -> Self {
        let mut pins = Self::none(surface.faces.len());
        for vertex in 0..surface.vertices.len() as u32 {
            if let Some(corner) = surface.corners(vertex).next() {
                pins.add(surface.position(vertex), corner.face());
            }
        }
        for face in 0..surface.faces.len() {
            let triangle = surface.triangle(face);
            for index in 0..(area(triangle) / (spacing * spacing)) as usize {
                pins.add(spread_point(triangle, index), face);
            }
        }
        pins
    }

    /// Those of these faces, which are numbered afresh.
    pub(super) fn part(&self, faces: &[u32]) -> Self {
        let mut part = Self::none(faces.len());
        for (number, &face) in faces.iter().enumerate() {
            for (_, point) in self.on(face as usize) {
                part.add(point, number);
            }
        }
        part
    }

    /// Takes in the pins of a part that was made of `faces`.
    pub(super) fn put_back(&mut self, part: &Self, faces: &[u32]) {
        let offset = self.pins.len() as u32;
        let moved = |pin: u32| if pin == NONE { NONE } else { pin + offset };
        self.pins.extend(part.pins.iter().map(|pin| Pin { next: moved(pin.next), ..*pin }));
        for (&face, &first) in faces.iter().zip(&part.firsts) {
            self.firsts[face as usize] = moved(first);
        }
    }

    pub(super) fn add(&mut self, point: Vec3A, face: usize) {
        self.pins.push(Pin { point: point.into(), next: NONE });
        self.attach(Placing { pin: self.pins.len() as u32 - 1, face: face as u32 });
    }

    pub(super) fn attach(&mut self, Placing { pin, face }: Placing) {
        self.pins[pin as usize].next = std::mem::replace(&mut self.firsts[face as usize], pin);
    }

    pub(super) fn prefetch(&self, face: usize) {
        cookweight_kernels::prefetch(&self.firsts, face);
    }

    pub(super) fn clear(&mut self, face: usize) {
        self.firsts[face] = NONE;
    }

    pub(super) fn point(&self, pin: u32) -> Vec3A {
        self.pins[pin as usize].point.into()
    }

    #[inline]
    pub(super) fn on(&self, face: usize) -> impl Iterator<Item = (u32, Vec3A)> {
        let mut next = self.firsts[face];
        std::iter::from_fn(move || {
            let pin = self.pins.get(next as usize)?;
            Some((std::mem::replace(&mut next, pin.next), pin.point.into()))
        })
    }
}
