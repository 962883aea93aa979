//! Makes the levels that a decision asks for: from geometry, or as an estimate from a mesh's size alone.

use std::borrow::Cow;
use std::path::Path;

use glam::DMat4;
use serde::{Deserialize, Serialize};

use super::chain::{Extent, Levels, Lod, Recipe, Reduced, Stop};
use super::reduce::Reducer;
use super::scene::{Object, Placement, Scene};
use crate::cache::Computation;
use crate::{Job, Result};

pub(super) const LEVELS: Computation = Computation { name: "mesh-levels", version: 4 };

/// The median, over real game art, of a level's error times the square root of its triangles.
const TYPICAL_ERROR: f64 = 0.25;
/// Every piece keeps a triangle. With fewer than this many for each, the objects of a file are joined instead.
const LEAST_TRIANGLES_PER_PIECE: usize = 4;

/// What to make of one mesh.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct Work {
    /// The triangles to reduce LOD 0 to. The chain then starts from the result.
    pub(super) base: Option<u32>,
    pub(super) recipe: Option<Recipe>,
}

/// Each level, with as much of its geometry as is wanted.
#[derive(Serialize, Deserialize)]
pub(super) struct Made<T> {
    pub(super) base: Option<(Lod, T)>,
    pub(super) levels: Vec<(Lod, T)>,
    pub(super) stop: Option<Stop>,
}

impl<T> Default for Made<T> {
    fn default() -> Self {
        Self { base: None, levels: Vec::new(), stop: None }
    }
}

impl Work {
    /// `keep` turns each level into what the caller wants of it, so that the rest can be freed at once.
    pub(super) fn run<T>(&self, scene: &Scene, file: &Path, job: &Job, keep: impl Fn(&Scene) -> T) -> Result<Made<T>> {
        let mut scene = self.with_few_enough_pieces(scene, file);
        let extent = scene.extent();
        let mut made = Made::default();
        if let Some(target) = self.base {
            let reduced = Reducer::new(&scene, file)?.reduce(target, job)?;
            if reduced.triangles < extent.triangles {
                made.base = Some((extent.lod(&reduced), keep(&reduced.geometry)));
                scene = Cow::Owned(reduced.geometry);
            }
        }
        if let Some(recipe) = &self.recipe {
            let mut reducer = Reducer::new(&scene, file)?;
            let extent = if made.base.is_some() { scene.extent() } else { extent };
            Levels { levels: made.levels, stop: made.stop } = recipe.run(extent, |target| {
                let Reduced { triangles, vertices, distance, appearance, geometry } = reducer.reduce(target, job)?;
                Ok(Reduced { triangles, vertices, distance, appearance, geometry: keep(&geometry) })
            })?;
        }
        Ok(made)
    }

    /// For a mesh whose geometry cannot be read. It takes every target to be reached, with a typical error.
    pub(super) fn estimate<T: Default>(&self, mut extent: Extent, vertices: u32) -> Result<Made<T>> {
        let original = extent;
        let reduce = |triangles: u32| Reduced {
            triangles: triangles.max(1),
            vertices: (u64::from(vertices) * u64::from(triangles) / u64::from(original.triangles.max(1))) as u32,
            distance: original.diagonal * TYPICAL_ERROR / f64::from(triangles.max(1)).sqrt(),
            appearance: None,
            geometry: T::default(),
        };
        let base = self.base.map(|target| (original.lod(&reduce(target)), T::default()));
        let mut made = Made { base, ..Made::default() };
        extent.triangles = self.base.unwrap_or(extent.triangles);
        if let Some(recipe) = &self.recipe {
            Levels { levels: made.levels, stop: made.stop } = recipe.run(extent, |target| Ok(reduce(target)))?;
        }
        Ok(made)
    }

    /// A file of many small objects could not reach a low target otherwise. Instances stay as they are.
    fn with_few_enough_pieces<'a>(&self, scene: &'a Scene, file: &Path) -> Cow<'a, Scene> {
        let triangles = self.base.unwrap_or(scene.triangles());
        let least = self.recipe.as_ref().and_then(|recipe| recipe.least_target(triangles)).or(self.base);
        let (single, instanced): (Vec<&Object>, Vec<&Object>) =
            scene.objects.iter().partition(|object| object.placements.len() == 1);
        let pieces: usize = single.iter().map(|object| object.pieces.len()).sum();
        if single.len() < 2 || least.is_none_or(|least| pieces * LEAST_TRIANGLES_PER_PIECE <= least as usize) {
            return Cow::Borrowed(scene);
        }
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        let mesh = Scene { objects: single.into_iter().cloned().collect() }.flattened();
        let whole = Object::new(&mesh, vec![Placement::new(name, DMat4::IDENTITY)]);
        Cow::Owned(Scene { objects: [whole].into_iter().chain(instanced.into_iter().cloned()).collect() })
    }
}
