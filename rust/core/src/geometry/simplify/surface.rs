//! The mesh as it is being simplified: faces joined wherever positions are equal, whatever their seams and materials.

use cookweight_kernels::prefetch;
use glam::{I8Vec3, Vec3A};

use crate::geometry::Mesh;
use crate::geometry::tree::Tree;
use crate::geometry::triangle::{Triangle, area, normal, spread_point};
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
}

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
    /// For each of the mesh's own vertices that is in use.
    pub(super) vertex_of_source: Vec<u32>,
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
    /// Face `n` is triangle `order[n]` of the mesh.
    pub(super) fn new(mesh: &Mesh, order: &[u32], scale: f32) -> Self {
        let (mut places, mut slots) = (Distinct::with_capacity(order.len() / 2), Distinct::default());
        let mut numbers = vec![NONE; mesh.positions.len()];
        let (mut vertices, mut faces) = (Vec::new(), Vec::with_capacity(order.len()));
        for (face, &triangle) in order.iter().enumerate() {
            let corners = mesh.triangles[triangle as usize].map(|source| {
                let number = &mut numbers[source as usize];
                if *number == NONE {
                    *number = places.number(source, |source| mesh.positions[source as usize].map(value_bits));
                }
                if *number as usize == vertices.len() {
                    let position = Vec3A::from(mesh.positions[source as usize]) * scale;
                    vertices.push(Vertex { position, first: Corner(NONE), faces: 0 });
                }
                *number
            });
            let next = std::array::from_fn(|index| {
                let vertex = &mut vertices[corners[index] as usize];
                vertex.faces += 1;
                std::mem::replace(&mut vertex.first, Corner::new(face, index))
            });
            let unit_normal = normal(corners.map(|vertex| vertices[vertex as usize].position)).normalize_or_zero();
            let slot = slots.number(mesh.materials[triangle as usize], |material| [material]);
            faces.push(Face { first_facing: (unit_normal * 127.0).as_i8vec3(), vertices: corners, next, slot });
        }
        let mut faces_in_slot = vec![0; slots.firsts.len()];
        faces.iter().for_each(|face| faces_in_slot[face.slot as usize] += 1);
        Self {
            changed_at: vec![0; vertices.len()],
            vertices,
            face_count: faces.len(),
            faces,
            vertex_of_source: numbers,
            materials: slots.firsts,
            faces_in_slot,
            time: 0,
        }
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
        let share = self.area().max(f64::MIN_POSITIVE) / count as f64;
        let (mut points, mut owed) = (Vec::with_capacity(count), share / 2.0);
        for face in self.live_faces() {
            owed += f64::from(area(self.triangle(face)));
            while owed >= share {
                points.push((spread_point(self.triangle(face), points.len()), face));
                owed -= share;
            }
        }
        points
    }

    pub(super) fn tree(&self) -> Tree {
        Tree::new(self.live_faces().map(|face| face as u32), |face| self.triangle(face as usize))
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
        self.vertices[gone as usize] = Vertex { position, first: Corner(NONE), faces: 0 };
        self.vertices[kept as usize] = Vertex { position, first, faces };
    }
}
