//! Points of the original, each pinned to a face of the surface that is near it. They move on as faces change.

use glam::{Vec3, Vec3A};

use super::features::Side;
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
    pub(super) squared_distance: f32,
}

/// There is one at each vertex, and more on long edges and large faces.
pub(super) struct Pins {
    pub(super) spacing: f32,
    pins: Vec<Pin>,
    /// For each pin, its squared distance from its face.
    squared_distances: Vec<f32>,
    /// Starts each face's list.
    firsts: Vec<u32>,
    /// For each pin, a vertex of the original faces that it lies on.
    anchors: Vec<u32>,
    original_faces: Vec<[u32; 3]>,
    /// For each vertex, whether a pin anchored there has gone to another part of the surface.
    has_strayed: Vec<bool>,
}

impl Pins {
    pub(super) fn new(surface: &Surface, total_area: f32) -> Self {
        let spacing = (total_area / (surface.faces.len() / FACES_PER_CELL).max(LEAST_CELLS) as f32).sqrt().max(1e-6);
        let original_faces = surface.faces.iter().map(|face| face.vertices).collect();
        let mut pins = Self {
            spacing,
            pins: vec![],
            squared_distances: vec![],
            firsts: vec![NONE; surface.faces.len()],
            anchors: vec![],
            original_faces,
            has_strayed: vec![false; surface.vertices.len()],
        };
        for vertex in 0..surface.vertices.len() as u32 {
            surface
                .corners(vertex)
                .take(1)
                .for_each(|corner| pins.add(surface.position(vertex), corner.face(), vertex));
        }
        for face in 0..surface.faces.len() {
            let triangle = surface.triangle(face);
            for index in 0..(area(triangle) / (spacing * spacing)) as usize {
                pins.add(spread_point(triangle, index), face, surface.faces[face].vertices[0]);
            }
        }
        pins
    }

    pub(super) fn add_edge(&mut self, surface: &Surface, ends: [u32; 2], sides: &[Side]) {
        let face = sides[0][0].face();
        let [start, end] = ends.map(|end| surface.position(end));
        let count = (start.distance(end) / self.spacing).min(MAX_PINS_ON_EDGE) as usize;
        // A face on a border can vanish and leave all three of its corners behind.
        let count = count.max(usize::from(sides.len() == 1));
        (1..=count).for_each(|step| self.add(start.lerp(end, step as f32 / (count + 1) as f32), face, ends[0]));
    }

    fn add(&mut self, point: Vec3A, face: usize, anchor: u32) {
        self.pins.push(Pin { point: point.into(), next: NONE });
        self.squared_distances.push(0.0);
        self.anchors.push(anchor);
        self.attach(Placing { pin: self.pins.len() as u32 - 1, face: face as u32, squared_distance: 0.0 });
    }

    pub(super) fn attach(&mut self, Placing { pin, face, squared_distance }: Placing) {
        self.pins[pin as usize].next = std::mem::replace(&mut self.firsts[face as usize], pin);
        self.squared_distances[pin as usize] = squared_distance;
    }

    /// For a face that goes with no other to take its pins.
    pub(super) fn orphan(&mut self, face: usize) {
        let pins: Vec<_> = self.on(face).collect();
        pins.into_iter().for_each(|(pin, _)| self.squared_distances[pin as usize] = f32::INFINITY);
    }

    /// The surface is no farther from the pin than the root of this.
    pub(super) fn squared_distance(&self, pin: u32) -> f32 {
        self.squared_distances[pin as usize]
    }

    pub(super) fn mark_strayed(&mut self, pin: u32) {
        self.has_strayed[self.anchors[pin as usize] as usize] = true;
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

    /// The faces of the original round these pins, and round those that strayed: between two such pins there may be nothing.
    pub(super) fn faces_near(&self, pins: impl Iterator<Item = u32>) -> impl Iterator<Item = usize> {
        let mut is_anchor = self.has_strayed.clone();
        pins.for_each(|pin| is_anchor[self.anchors[pin as usize] as usize] = true);
        let faces = 0..self.original_faces.len();
        faces.filter(move |&face| self.original_faces[face].iter().any(|&vertex| is_anchor[vertex as usize]))
    }
}
