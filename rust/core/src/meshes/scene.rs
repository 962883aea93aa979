//! What is simplified as one: the objects of an art file, or the sections of a static mesh.

use std::collections::BTreeMap;
use std::path::Path;

use glam::{BVec3, DMat4, DVec3, Vec3};

use super::chain::Extent;
use super::parts::{joined, reverse, split, transformed};
use crate::geometry::{Mesh, MeshError};
use crate::{Fingerprint, Problem};

/// With every instance counted.
const MAX_TRIANGLES: u64 = 2_000_000_000;
/// An object that is placed more often is bounded by its box, and not vertex by vertex.
const MAX_EXACT_PLACEMENTS: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Scene {
    pub(super) objects: Vec<Object>,
}

#[derive(Clone)]
pub(super) struct Object {
    /// In the object's own space.
    pub(super) pieces: Vec<Piece>,
    pub(super) placements: Vec<Placement>,
}

/// Triangles of one material.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) material: u32,
    pub(super) mesh: Mesh,
}

#[derive(Clone)]
pub(super) struct Placement {
    pub(super) name: String,
    pub(super) transform: DMat4,
    /// What this instance shows in place of a piece's material.
    pub(super) swapped_materials: BTreeMap<u32, u32>,
}

impl Placement {
    pub(super) fn new(name: impl Into<String>, transform: DMat4) -> Self {
        Self { name: name.into(), transform, swapped_materials: BTreeMap::new() }
    }

    pub(super) fn material_of(&self, piece: &Piece) -> u32 {
        self.swapped_materials.get(&piece.material).copied().unwrap_or(piece.material)
    }
}

impl Object {
    /// `mesh`'s slots are the materials, and its indices are in range.
    pub(super) fn new(mesh: &Mesh, placements: Vec<Placement>) -> Self {
        Self { pieces: split(mesh).into_iter().map(|(material, mesh)| Piece { material, mesh }).collect(), placements }
    }

    pub(super) fn triangles(&self) -> u64 {
        self.pieces.iter().map(|piece| piece.mesh.triangles.len() as u64).sum()
    }

    /// Points whose bounds are the object's, wherever it is placed.
    fn for_each_point(&self, visit: &mut impl FnMut(DVec3)) {
        let mut points = Vec::new();
        for mesh in self.pieces.iter().map(|piece| &piece.mesh) {
            points.extend(mesh.used_positions().map(Vec3::from));
        }
        if self.placements.len() > MAX_EXACT_PLACEMENTS && !points.is_empty() {
            let [min, max] = [Vec3::min, Vec3::max].map(|pick| points.iter().copied().fold(points[0], pick));
            let mask = |bits: u8| BVec3::new(bits & 1 > 0, bits & 2 > 0, bits & 4 > 0);
            points = (0..8).map(|bits| Vec3::select(mask(bits), min, max)).collect();
        }
        for placement in &self.placements {
            points.iter().for_each(|point| visit(placement.transform.transform_point3(point.as_dvec3())));
        }
    }
}

impl Scene {
    /// One valid static mesh, placed once.
    pub(super) fn of_mesh(name: &str, mesh: &Mesh, scale: [f32; 3]) -> Self {
        let transform = DMat4::from_scale(Vec3::from(scale).as_dvec3());
        let mut object = Object::new(mesh, vec![Placement::new(name, transform)]);
        // The engine builds no triangle with two corners in one place, so the editor does not count those either.
        for Piece { mesh, .. } in &mut object.pieces {
            mesh.triangles.retain(|triangle| {
                let [a, b, c] = triangle.map(|index| mesh.positions[index as usize]);
                a != b && b != c && c != a
            });
            mesh.materials.truncate(mesh.triangles.len());
        }
        object.pieces.retain(|piece| !piece.mesh.triangles.is_empty());
        Self { objects: vec![object] }
    }

    /// Every other method takes it that this has passed. One degenerate object among others is no fault.
    pub(super) fn validate(&self, file: &Path) -> Result<(), Problem> {
        let mut outcome = Err(MeshError::Empty);
        for object in &self.objects {
            let name = object.placements.first().map(|placement| placement.name.as_str());
            for piece in &object.pieces {
                match piece.mesh.validate() {
                    Ok(()) => outcome = Ok(()),
                    Err(MeshError::Empty) => {}
                    Err(MeshError::Degenerate) => outcome = outcome.or(Err(MeshError::Degenerate)),
                    Err(error) => return Err(bad_mesh(file, name, &error)),
                }
            }
            if let Some(placement) = object.placements.iter().find(|placement| !placement.transform.is_finite()) {
                let cause = format!("`{}` has a NaN or infinite transform", placement.name);
                return Err(Problem::failure(file, cause, "Repair it and export the file again."));
            }
        }
        if self.total_triangles() > MAX_TRIANGLES {
            let cause = format!("its instances add up to more than {MAX_TRIANGLES} triangles");
            return Err(Problem::failure(file, cause, "Export each object once."));
        }
        if outcome.is_ok() && !self.extent().diagonal.is_normal() {
            outcome = Err(MeshError::Degenerate);
        }
        outcome.map_err(|error| bad_mesh(file, None, &error))
    }

    /// With every instance counted.
    pub(super) fn triangles(&self) -> u32 {
        self.total_triangles().try_into().unwrap_or(u32::MAX)
    }

    fn total_triangles(&self) -> u64 {
        self.objects.iter().map(|object| object.triangles() * object.placements.len() as u64).sum()
    }

    /// With each object counted once.
    pub(super) fn vertices(&self) -> u32 {
        self.pieces().map(|piece| piece.mesh.positions.len() as u32).fold(0, u32::saturating_add)
    }

    pub(super) fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.objects.iter().flat_map(|object| &object.pieces)
    }

    pub(super) fn extent(&self) -> Extent {
        let (mut min, mut max) = (DVec3::INFINITY, DVec3::NEG_INFINITY);
        let mut include = |point| (min, max) = (min.min(point), max.max(point));
        self.objects.iter().for_each(|object| object.for_each_point(&mut include));
        let (center, mut squared_radius) = (min.midpoint(max), 0.0_f64);
        let mut reach = |point| squared_radius = squared_radius.max(center.distance_squared(point));
        self.objects.iter().for_each(|object| object.for_each_point(&mut reach));
        Extent { triangles: self.triangles(), radius: squared_radius.sqrt(), diagonal: min.distance(max) }
    }

    /// Every instance in its place, with the materials as slots.
    pub(super) fn flattened(&self) -> Mesh {
        joined(self.objects.iter().flat_map(|object| {
            object.placements.iter().flat_map(|placement| {
                let placed = |piece: &Piece| {
                    (placement.material_of(piece), transformed(piece.mesh.clone(), placement.transform))
                };
                object.pieces.iter().map(placed)
            })
        }))
    }

    /// With every triangle wound the other way.
    pub(super) fn reversed(&self) -> Self {
        let mut scene = self.clone();
        scene.objects.iter_mut().flat_map(|object| &mut object.pieces).for_each(|piece| reverse(&mut piece.mesh));
        scene
    }

    pub(super) fn fingerprint(&self) -> Fingerprint {
        let names =
            self.objects.iter().flat_map(|object| &object.placements).map(|it| (&it.name, &it.swapped_materials));
        Fingerprint::of_bytes(format!("{} {:?}", self.shape_fingerprint(), names.collect::<Vec<_>>()).as_bytes())
    }

    /// Of everything but the names.
    pub(super) fn shape_fingerprint(&self) -> Fingerprint {
        let mut hasher = blake3::Hasher::new();
        let mut add = |bytes: &[u8]| _ = hasher.update(&(bytes.len() as u64).to_le_bytes()).update(bytes);
        for object in &self.objects {
            add(bytemuck::cast_slice(&[object.pieces.len(), object.placements.len()]));
            for Piece { material, mesh } in &object.pieces {
                add(bytemuck::cast_slice(&[*material, mesh.uvs.len() as u32]));
                add(bytemuck::cast_slice(&mesh.triangles));
                add(bytemuck::cast_slice(&mesh.positions));
                add(bytemuck::cast_slice(mesh.normals.as_deref().unwrap_or_default()));
                add(bytemuck::cast_slice(mesh.colors.as_deref().unwrap_or_default()));
                mesh.uvs.iter().for_each(|channel| add(bytemuck::cast_slice(channel)));
            }
            for placement in &object.placements {
                add(bytemuck::cast_slice(&placement.transform.to_cols_array()));
            }
        }
        Fingerprint::of_bytes(hasher.finalize().as_bytes())
    }
}

pub(super) fn bad_mesh(file: impl AsRef<Path>, object: Option<&str>, error: &MeshError) -> Problem {
    let text = error.to_string();
    let (cause, advice) = text.rsplit_once(": ").unwrap_or((&text, "export it again"));
    let place = object.filter(|name| !name.is_empty()).map(|name| format!("in `{name}`, ")).unwrap_or_default();
    let (first, rest) = advice.split_at_checked(1).unwrap_or(("", advice));
    Problem::failure(file, format_args!("{place}{cause}"), format!("{}{rest}.", first.to_uppercase()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_static_mesh_counts_the_triangles_that_the_engine_builds() {
        let mesh = Mesh {
            positions: vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [2.0, 0.0, 0.0], [1.0, 0.0, 0.0]],
            // Sound, in a line, and two with corners in one place.
            triangles: vec![[0, 1, 2], [0, 1, 3], [0, 1, 4], [2, 2, 3]],
            materials: vec![0, 0, 0, 1],
            ..Mesh::default()
        };
        let scene = Scene::of_mesh("Wall", &mesh, [1.0; 3]);
        assert_eq!(scene.triangles(), 2);
        assert_eq!(scene.validate(Path::new("Wall")), Ok(()));
    }
}
