//! Makes the levels of one chain. `docs/lod-quality.md` describes the method.

mod collapse;
mod features;
mod guard;
mod layer;
mod measure;
mod pins;
mod quadric;
mod queue;
mod ring;
mod surface;

use glam::{Vec3A, Vec4Swizzles};

use self::collapse::Collapser;
use self::layer::{Kind, Layer};
pub use self::measure::Distance;
use self::surface::{Corner, NONE, Surface};
use super::mesh::MAX_COORDINATE;
use super::tree::spatial_order;
use super::triangle::centroid;
use super::{Mesh, MeshError};

/// Meshes are scaled to about this size, where the powers of their lengths fit an `f32` with room on both sides.
const WORKING_SIZE: f32 = 1024.0;

/// A reduced mesh, and how far it strays.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// Welded, with its triangles in order of material slot.
    pub mesh: Mesh,
    /// From the original, not from the level before.
    pub distance: Distance,
}

/// One chain of levels. Each carries on from the one before, on the calling thread.
pub struct Simplifier {
    collapser: Collapser,
    /// A power of two, so that vertices that do not move come back exactly.
    scale: f32,
    /// The rounding error of a scaled position.
    noise: f32,
}

impl Simplifier {
    /// Starts a chain from `mesh`. Fails where [`Mesh::validate`] does.
    pub fn new(mesh: &Mesh) -> Result<Self, MeshError> {
        mesh.validate()?;
        let bounds = mesh.bounds();
        let extent = Vec3A::from(bounds.min).abs().max(Vec3A::from(bounds.max).abs()).max_element();
        let scale = power_of_two_below((WORKING_SIZE / bounds.diagonal()).min(MAX_COORDINATE / extent).min(1e30));
        let with_area =
            (0..).zip(&mesh.triangles).filter(|(_, corners)| mesh.has_area(**corners)).map(|(index, _)| index);
        let place =
            |index: u32| centroid(mesh.triangles[index as usize].map(|vertex| mesh.positions[vertex as usize].into()));
        let order: Vec<_> = spatial_order(with_area, place).into_iter().map(|(_, index)| index).collect();
        let surface = Surface::new(mesh, &order, scale);
        let layers = Layer::all(mesh, &order, &surface);
        Ok(Self { collapser: Collapser::new(surface, layers), scale, noise: extent * scale * f32::EPSILON * 8.0 })
    }

    /// The next level, or nothing when cancelled. It has at most `target_triangles`, except that each material slot
    /// keeps one triangle. A target above the last level's count gives that level again.
    pub fn reduce(&mut self, target_triangles: usize, is_cancelled: &dyn Fn() -> bool) -> Option<Level> {
        self.collapser.reduce(target_triangles, is_cancelled)?;
        let Collapser { surface, guard, .. } = &mut self.collapser;
        guard.recent = None;
        let tree = surface.tree();
        let Distance { worst, mean } = measure::distance(surface, &tree, guard, self.noise, is_cancelled)?;
        guard.recent = Some((tree, surface.face_count));
        Some(Level { mesh: self.mesh(), distance: Distance { worst: worst / self.scale, mean: mean / self.scale } })
    }

    fn mesh(&self) -> Mesh {
        let Collapser { surface, layers, .. } = &self.collapser;
        let material = |face: usize| surface.materials[surface.faces[face].slot as usize];
        let mut faces: Vec<_> = surface.live_faces().collect();
        faces.sort_by_key(|&face| material(face));
        // Most corners repeat the last one that had the same first id, which leaves far less to weld.
        let mut corners: Vec<Corner> = Vec::new();
        let mut last_with_id = vec![NONE; layers.first().map_or(surface.vertices.len(), Layer::id_count)];
        let mut number = |corner: Corner| {
            let id = layers.first().map_or(surface.vertex_at(corner), |layer| layer.id(corner));
            let last = &mut last_with_id[id as usize];
            let is_same = |&other: &Corner| {
                surface.vertex_at(other) == surface.vertex_at(corner)
                    && layers.iter().all(|layer| layer.id(other) == layer.id(corner))
            };
            if !corners.get(*last as usize).is_some_and(is_same) {
                *last = corners.len() as u32;
                corners.push(corner);
            }
            *last
        };
        let triangles = faces.iter().map(|&face| [0, 1, 2].map(|index| number(Corner::new(face, index)))).collect();
        let position = |&corner: &Corner| (surface.position(surface.vertex_at(corner)) / self.scale).into();
        let mut mesh = Mesh {
            positions: corners.iter().map(position).collect(),
            triangles,
            materials: faces.iter().map(|&face| material(face)).collect(),
            ..Mesh::default()
        };
        for layer in layers {
            let values = corners.iter().map(|&corner| layer.value(corner));
            match layer.kind {
                Kind::Normal => mesh.normals = Some(values.map(|value| value.xyz().into()).collect()),
                Kind::Uv => mesh.uvs.push(values.map(|value| value.xy().into()).collect()),
                Kind::Color => mesh.colors = Some(values.map(Into::into).collect()),
            }
        }
        mesh.welded()
    }
}

fn power_of_two_below(value: f32) -> f32 {
    f32::from_bits(value.to_bits() & f32::INFINITY.to_bits())
}
