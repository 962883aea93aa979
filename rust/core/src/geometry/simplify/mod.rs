//! Makes the levels of one chain. `docs/lod-quality.md` describes the method.

mod appearance;
mod balance;
mod collapse;
mod features;
mod guard;
mod layer;
mod layout;
mod measure;
mod original;
mod parts;
mod pins;
mod quadric;
mod queue;
mod ring;
mod shading;
mod stride;
mod surface;
mod windings;

use glam::Vec4Swizzles;
use rayon::prelude::*;

pub use self::appearance::Deviation;
use self::collapse::Collapser;
use self::layer::Layer;
pub use self::measure::Distance;
use self::original::Original;
use self::surface::{Corner, NONE};
use super::channel::Channel;
use super::{Mesh, MeshError};

/// A reduced mesh, and how far it strays from the original (not from the level before).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// Welded, with its triangles in order of material slot, and within each in the order that a GPU draws fastest.
    pub mesh: Mesh,
    /// Of its surface.
    pub distance: Distance,
    /// Zero if the mesh has none, as are the next two.
    pub normals: Deviation,
    /// The worst of its channels.
    pub uvs: Deviation,
    /// The worst of red, green, blue and alpha.
    pub colors: Deviation,
}

impl Level {
    /// The largest of its errors, in mesh units. The level looks like the original while this is under a pixel.
    pub fn visible_error(&self) -> f32 {
        self.distance.worst.max(self.normals.length).max(self.uvs.length).max(self.colors.length)
    }
}

/// One chain of levels, each carrying on from the one before. It uses the current rayon pool, and gives the same levels
/// on any number of threads.
pub struct Simplifier {
    original: Original,
    /// Made for the first level, whose target decides how it starts.
    collapser: Option<Collapser>,
    /// How many faces there were when the normals were last fitted.
    fitted_faces: usize,
}

impl Simplifier {
    /// Starts a chain from `mesh`. Fails where [`Mesh::validate`] does.
    pub fn new(mesh: &Mesh) -> Result<Self, MeshError> {
        mesh.validate()?;
        let original = Original::new(mesh);
        Ok(Self { fitted_faces: original.face_count, original, collapser: None })
    }

    /// The next level, or nothing when cancelled. It has at most `target_triangles`, except that each material slot
    /// keeps one triangle. A target above the last level's count gives that level again.
    pub fn reduce(&mut self, target_triangles: usize, is_cancelled: &dyn Fn() -> bool) -> Option<Level> {
        let original = &self.original;
        let collapser = match &mut self.collapser {
            Some(collapser) => collapser,
            none => none.insert(match stride::share_to_keep(original.face_count, target_triangles) {
                Some(share) => stride::take(original, share, is_cancelled)?,
                None => Collapser::of_original(original),
            }),
        };
        let target = target_triangles.max(collapser.surface.materials.len());
        collapser.aim_at(original, target);
        if parts::is_worthwhile(collapser.surface.face_count, target) {
            parts::reduce(collapser, original, target, is_cancelled)?;
        }
        collapser.reduce(original, target, is_cancelled)?;

        let Collapser { surface, layers, .. } = collapser;
        if let Some(normals) = layers.iter_mut().find(|layer| layer.channel == Channel::Normal)
            && surface.face_count < self.fitted_faces
        {
            shading::fit_normals(surface, normals, original, is_cancelled)?;
            self.fitted_faces = surface.face_count;
        }
        measured_level(collapser, original, is_cancelled)
    }
}

fn measured_level(collapser: &mut Collapser, original: &Original, is_cancelled: &dyn Fn() -> bool) -> Option<Level> {
    collapser.guard.recent = None;
    let Collapser { surface, layers, .. } = &*collapser;
    let (mesh, (tree, samples)) =
        rayon::join(|| mesh_of(collapser, original.scale), || (surface.tree(), appearance::samples(surface, original)));
    let Distance { worst, mean } = measure::distance(surface, &tree, original, &samples, is_cancelled)?;
    let distance = Distance { worst: worst / original.scale, mean: mean / original.scale };
    let none = Deviation::default();
    let mut level = Level { mesh, distance, normals: none, uvs: none, colors: none };
    let deviations: Vec<Deviation> =
        layers.par_iter().map(|layer| appearance::deviation(surface, layer, original, &samples)).collect();
    for (layer, deviation) in layers.iter().zip(deviations) {
        match layer.channel {
            Channel::Normal => level.normals = deviation,
            Channel::Uv(_) => level.uvs = level.uvs.max(deviation),
            Channel::Color => level.colors = deviation,
        }
    }
    collapser.guard.recent = Some((tree, surface.face_count));
    Some(level)
}

fn mesh_of(Collapser { surface, layers, .. }: &Collapser, scale: f32) -> Mesh {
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
    let position = |&corner: &Corner| (surface.position(surface.vertex_at(corner)) / scale).into();
    let mut mesh = Mesh {
        positions: corners.iter().map(position).collect(),
        triangles,
        materials: faces.iter().map(|&face| material(face)).collect(),
        ..Mesh::default()
    };
    for layer in layers {
        let values = corners.iter().map(|&corner| layer.value(corner));
        match layer.channel {
            Channel::Normal => mesh.normals = Some(values.map(|value| value.xyz().into()).collect()),
            Channel::Uv(_) => mesh.uvs.push(values.map(|value| value.xy().into()).collect()),
            Channel::Color => mesh.colors = Some(values.map(Into::into).collect()),
        }
    }
    mesh.welded().in_drawing_order()
}
