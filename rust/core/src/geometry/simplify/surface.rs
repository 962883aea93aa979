//! The mesh as it is being simplified: faces joined wherever positions are equal, whatever their seams and materials.

use cookweight_kernels::prefetch;
use glam::{I8Vec3, Vec3A};

use super::original::Original;
use crate::geometry::Mesh;
use crate::geometry::renumber::{Renumbering, gather};
use crate::geometry::tree::{Hit, Tree};
use crate::geometry::triangle::{Triangle, area, normal, spread_evenly};
use crate::geometry::weld::{Distinct, value_bits};

pub(super) const NONE: u32 = u32::MAX;

/// A face's number times four, plus 0, 1 or 2.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Corner(u32);

impl Corner {
    pub(super) fn new(face: usize, index: usize) -> Self {
        Self((face * 4 + index) as u32)
    }

    pub(super) fn face(self) -> usize {
        self.0 as usize / 4
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize % 4
    }

    /// Turns what a face has at its three corners, so that this one comes first.
    #[inline]
    pub(super) fn first_of(self, [a, b, c]: [u32; 3]) -> [u32; 3] {
        let twice = [a, b, c, a, b, c];
        [twice[self.index()], twice[self.index() + 1], twice[self.index() + 2]]
    }

    /// The corner `steps` further round the same face.
    pub(super) fn turned(self, steps: usize) -> Self {
        Self::new(self.face(), [0, 1, 2, 0, 1, 2, 0, 1][(self.index() + steps) % 8])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub(super) position: Vec3A,
    /// Starts the list of its corners, which may still hold some of removed faces.
    first: Corner,
    pub(super) faces: u32,
    /// Whether it has faces in another part too, and so must stay as it is.
    pub(super) is_locked: bool,
    has_changed: bool,
}

impl Vertex {
    fn at(position: Vec3A) -> Self {
        Self { position, first: Corner(NONE), faces: 0, is_locked: false, has_changed: false }
    }
}

#[derive(Clone, Copy)]
#[repr(align(32))] // Half a cache line.
pub(super) struct Face {
    first_facing: I8Vec3,
    pub(super) vertices: [u32; 3],
    /// The next corner at each of those vertices.
    next: [Corner; 3],
    /// Counts from zero, in order of appearance. `NONE` once the face is removed.
    pub(super) slot: u32,
}

impl Face {
    /// Roughly its unit normal in the original.
    pub(super) fn first_facing(&self) -> Vec3A {
        self.first_facing.as_vec3a() / 127.0
    }
}

pub(super) struct Surface {
    pub(super) vertices: Vec<Vertex>,
    pub(super) faces: Vec<Face>,
    /// For each face, a face of the original that is near it.
    origins: Vec<u32>,
    /// The mesh's own number for each slot.
    pub(super) materials: Vec<u32>,
    pub(super) faces_in_slot: Vec<u32>,
    pub(super) face_count: usize,
    /// Counts the changes.
    pub(super) time: u32,
    /// For each vertex, the time of its last change, or zero.
    pub(super) changed_at: Vec<u32>,
}

impl Surface {
    /// Every triangle of `mesh` must have area. Also returns the vertex that each of the mesh's own has become.
    pub(super) fn new(mesh: &Mesh, origins: Vec<u32>, scale: f32) -> (Self, Vec<u32>) {
        let (mut places, mut slots) = (Distinct::with_capacity(mesh.positions.len()), Distinct::default());
        let place_of = |source: u32| places.number(source, |source| mesh.positions[source as usize].map(value_bits));
        let numbers: Vec<u32> = (0..mesh.positions.len() as u32).map(place_of).collect();
        let vertex = |&source: &u32| Vertex::at(Vec3A::from(mesh.positions[source as usize]) * scale);
        let vertices: Vec<Vertex> = places.firsts.iter().map(vertex).collect();
        let face = |(triangle, &material): (&[u32; 3], &u32)| {
            let corners = triangle.map(|source| numbers[source as usize]);
            let unit_normal = normal(corners.map(|vertex| vertices[vertex as usize].position)).normalize_or_zero();
            let slot = slots.number(material, |material| [material]);
            Face { first_facing: (unit_normal * 127.0).as_i8vec3(), vertices: corners, next: [Corner(NONE); 3], slot }
        };
        let faces = mesh.triangles.iter().zip(&mesh.materials).map(face).collect();
        (Self::linked(vertices, faces, origins, slots.firsts), numbers)
    }

    /// The vertices must have no faces yet.
    fn linked(mut vertices: Vec<Vertex>, mut faces: Vec<Face>, origins: Vec<u32>, materials: Vec<u32>) -> Self {
        let mut faces_in_slot = vec![0; materials.len()];
        for (number, face) in faces.iter_mut().enumerate() {
            faces_in_slot[face.slot as usize] += 1;
            for index in 0..3 {
                let vertex = &mut vertices[face.vertices[index] as usize];
                vertex.faces += 1;
                face.next[index] = std::mem::replace(&mut vertex.first, Corner::new(number, index));
            }
        }
        let (changed_at, face_count) = (vec![0; vertices.len()], faces.len());
        Self { vertices, faces, origins, materials, faces_in_slot, face_count, time: 0, changed_at }
    }

    /// A surface of these faces alone, and the source of each of its vertices.
    pub(super) fn part(&self, faces: &[u32]) -> (Self, Vec<u32>) {
        let mut numbers = Renumbering::new(self.vertices.len());
        let mut own_faces = gather(&self.faces, faces);
        for face in &mut own_faces {
            face.vertices = face.vertices.map(|vertex| numbers.number(vertex));
        }
        let unlinked = |&source: &u32| Vertex { first: Corner(NONE), faces: 0, ..self.vertices[source as usize] };
        let vertices = numbers.sources.iter().map(unlinked).collect();
        let mut part = Self::linked(vertices, own_faces, gather(&self.origins, faces), self.materials.clone());
        let is_all = faces.len() == self.face_count;
        for (vertex, &source) in part.vertices.iter_mut().zip(&numbers.sources) {
            vertex.is_locked = !is_all && vertex.faces < self.vertices[source as usize].faces;
        }
        (part, numbers.sources)
    }

    /// Takes in what has become of a part. The links are then wrong, until [`Self::part`] is taken of all faces.
    pub(super) fn put_back(&mut self, part: &Self, faces: &[u32], vertices: &[u32]) {
        for (face, &source) in part.faces.iter().zip(faces) {
            let corners = face.vertices.map(|vertex| vertices[vertex as usize]);
            self.faces[source as usize] = Face { vertices: corners, ..*face };
        }
        for (vertex, &source) in part.vertices.iter().zip(vertices) {
            self.vertices[source as usize] = *vertex;
        }
        self.face_count -= faces.len() - part.face_count;
    }

    pub(super) fn locked_count(&self) -> usize {
        self.vertices.iter().filter(|vertex| vertex.is_locked).count()
    }

    pub(super) fn mark_all_changed(&mut self) {
        for vertex in &mut self.vertices {
            vertex.has_changed = true;
        }
    }

    /// Whether a collapse has touched the face.
    pub(super) fn has_changed(&self, face: usize) -> bool {
        self.faces[face].vertices.iter().any(|&vertex| self.vertices[vertex as usize].has_changed)
    }

    /// Where to start a search of the original for a point on this face.
    pub(super) fn start_in(&self, original: &Original, face: usize) -> Hit {
        original.tree.find(self.origins[face] as usize).unwrap_or_default()
    }

    pub(super) fn live_face_numbers(&self) -> Vec<u32> {
        self.live_faces().map(|face| face as u32).collect()
    }

    pub(super) fn has_face(&self, face: usize) -> bool {
        self.faces[face].slot != NONE
    }

    pub(super) fn live_faces(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.faces.len()).filter(|&face| self.has_face(face))
    }

    pub(super) fn position(&self, vertex: u32) -> Vec3A {
        self.vertices[vertex as usize].position
    }

    pub(super) fn vertex_at(&self, corner: Corner) -> u32 {
        self.faces[corner.face()].vertices[corner.index()]
    }

    #[inline]
    pub(super) fn triangle(&self, face: usize) -> Triangle {
        let [a, b, c] = self.faces[face].vertices;
        [self.position(a), self.position(b), self.position(c)]
    }

    pub(super) fn corners(&self, vertex: u32) -> impl Iterator<Item = Corner> {
        let listed = |corner: Corner| (corner.0 != NONE).then_some(corner);
        let next = move |corner: &Corner| listed(self.faces[corner.face()].next[corner.index()]);
        let first = listed(self.vertices[vertex as usize].first);
        std::iter::successors(first, next).filter(|corner| self.has_face(corner.face()))
    }

    /// Faces are in order of place, so the others at a vertex are mostly just before its first.
    pub(super) fn prefetch_faces(&self, vertex: u32) {
        let first = self.vertices[vertex as usize].first.face();
        prefetch(&self.faces, first);
        prefetch(&self.faces, first.wrapping_sub(2));
    }

    pub(super) fn area(&self) -> f64 {
        self.live_faces().map(|face| f64::from(area(self.triangle(face)))).sum()
    }

    /// About `count` points, spread evenly by area, each with its face.
    pub(super) fn spread_points(&self, count: usize) -> Vec<(Vec3A, usize)> {
        spread_evenly(self.live_faces().map(|face| (self.triangle(face), face)), self.area(), count)
    }

    pub(super) fn tree(&self) -> Tree {
        Tree::new(&self.live_face_numbers(), |face| self.triangle(face as usize))
    }

    pub(super) fn remove_face(&mut self, face: usize) {
        let face = &mut self.faces[face];
        self.faces_in_slot[face.slot as usize] -= 1;
        self.face_count -= 1;
        face.slot = NONE;
        face.vertices.iter().for_each(|&vertex| self.vertices[vertex as usize].faces -= 1);
    }

    /// Joins an edge's ends into the first of them. The corners are those at its ends, of the faces that go and stay.
    pub(super) fn collapse(
        &mut self,
        ends: [u32; 2],
        lost_corners: impl Iterator<Item = Corner>,
        kept_corners: impl ExactSizeIterator<Item = Corner>,
        position: Vec3A,
    ) {
        let ([kept, gone], faces) = (ends, kept_corners.len() as u32);
        lost_corners.for_each(|corner| self.remove_face(corner.face()));
        let mut first = Corner(NONE);
        for corner in kept_corners {
            let face = &mut self.faces[corner.face()];
            face.vertices[corner.index()] = kept;
            face.next[corner.index()] = std::mem::replace(&mut first, corner);
        }
        self.time += 1;
        ends.iter().for_each(|&end| self.changed_at[end as usize] = self.time);
        self.vertices[gone as usize] = Vertex::at(position);
        self.vertices[kept as usize] = Vertex { first, faces, has_changed: true, ..Vertex::at(position) };
    }
}
