//! For the editor, where the engine supplies a mesh's geometry and state.

use std::path::Path;

use super::chain::{Extent, Lod};
use super::decide::{Decision, decide};
use super::edit::{MeshEdit, MeshState};
use super::facts::Facts;
use super::measure::{LEVELS, Work};
use super::parts::joined;
use super::report::{EXCLUDED, MeshBasis, MeshRow};
use super::scene::{Scene, bad_mesh};
use super::shape::{Shape, Winding};
use crate::geometry::Mesh;
use crate::{Fingerprint, Job, Result, Settings};

/// A LOD to store in the mesh.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BuiltLevel {
    /// Its number. 0 replaces the source of LOD 0.
    pub lod: u32,
    /// The share of the screen at which it starts to be shown.
    pub screen_size: f32,
    /// The greatest distance from LOD 0, as a share of its diagonal.
    pub error: f64,
    /// Before the build scale, as LOD 0's source is. Its triangles are in the order of `sections`.
    pub mesh: Mesh,
    /// By rising material, and none empty.
    pub sections: Vec<Section>,
}

/// A run of a level's triangles that share a material.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// As in the `materials` of LOD 0.
    pub material: u32,
    /// Where the run starts among the level's triangles.
    pub first_triangle: u32,
    /// The length of the run.
    pub triangles: u32,
}

/// Decides for one mesh as [`make_lods`](super::make_lods) does, but knowing nothing of its materials or its marks.
/// `base` is LOD 0's source, before the build scale.
///
/// `state`'s triangles are taken from `base`, and so are its vertices and radius where they are 0.
pub fn plan_mesh(
    package: &str,
    fingerprint: Fingerprint,
    state: &MeshState,
    base: &Mesh,
    settings: &Settings,
    job: &Job,
) -> Result<MeshRow> {
    plan_from_geometry(fingerprint, state, Facts::named(package), base, settings, job)
}

pub(crate) fn plan_from_geometry(
    fingerprint: Fingerprint,
    state: &MeshState,
    mut facts: Facts,
    base: &Mesh,
    settings: &Settings,
    job: &Job,
) -> Result<MeshRow> {
    let scene = scene_of(&facts.name, state, base)?;
    let state = MeshState {
        triangles: scene.triangles(),
        vertices: if state.vertices > 0 { state.vertices } else { base.render_vertices() as u32 },
        radius: if state.radius > 0.0 { state.radius } else { scene.extent().radius },
        ..state.clone()
    };
    facts.shape = Shape::of(&scene, Winding::Unreal);
    let file = Path::new(&facts.name);
    let decision = match settings.for_asset(&facts.name) {
        Some(settings) => decide(&state, &facts, &settings.meshes, |work| {
            job.cache()
                .get_or_compute(LEVELS, &("editor", scene.fingerprint(), work), || work.run(&scene, file, job, |_| ()))
        })?,
        None => Decision::leave(&state, EXCLUDED),
    };
    let mut row = MeshRow::new(file, &state, &facts, &decision);
    row.fingerprint = Some(fingerprint);
    Ok(row)
}

/// Decides from a mesh's counts alone. Also gives whether its geometry could lead to another answer.
pub(crate) fn plan_from_counts(
    fingerprint: Fingerprint,
    state: &MeshState,
    facts: &Facts,
    settings: &Settings,
) -> Result<(MeshRow, bool)> {
    let radius = state.radius.max(1.0);
    let extent = Extent { triangles: state.triangles, radius, diagonal: 2.0 * radius };
    let (decision, is_open): (Decision<()>, _) = match settings.for_asset(&facts.name) {
        Some(settings) => {
            let decision = decide(state, facts, &settings.meshes, |work| work.estimate(extent, state.vertices))?;
            let is_open = state.triangles == 0 || decision.rests_on_geometry(&settings.meshes);
            (decision, is_open)
        }
        None => (Decision::leave(state, EXCLUDED), false),
    };
    let mut row = MeshRow::new(Path::new(&facts.name), state, facts, &decision);
    (row.fingerprint, row.basis) = (Some(fingerprint), MeshBasis::Tags);
    Ok((row, is_open))
}

/// The levels that an edit asks for: LOD 0 if its source is to be replaced, then those that are supplied.
pub fn build_levels(edit: &MeshEdit, state: &MeshState, base: &Mesh, job: &Job) -> Result<Vec<BuiltLevel>> {
    build_named_levels("LOD 0", edit, state, base, job)
}

/// `name` is the mesh's in an error.
pub(crate) fn build_named_levels(
    name: &str,
    edit: &MeshEdit,
    state: &MeshState,
    base: &Mesh,
    job: &Job,
) -> Result<Vec<BuiltLevel>> {
    if !edit.needs_geometry() {
        return Ok(Vec::new());
    }
    let scene = scene_of(name, state, base)?;
    let recipe = edit.chain().map(|chain| chain.recipe.clone());
    // A plan that was made from tags knew the count only roughly.
    let base = MeshEdit { triangles: scene.triangles(), ..edit.clone() }.base_target();
    let sectioned = |level: &Scene| joined(level.pieces().map(|piece| (piece.material, piece.mesh.clone())));
    let made = Work { base, recipe }.run(&scene, Path::new(name), job, sectioned)?;
    let base = made.base.filter(|_| edit.replace_base.is_some()).map(|level| (0, level));
    let mut supplied = made.levels;
    if let Some(chain) = edit.chain().filter(|chain| chain.is_in_place) {
        for ((lod, _), planned) in supplied.iter_mut().zip(&chain.expected) {
            lod.screen_size = planned.screen_size;
        }
    }
    let levels = base.into_iter().chain(edit.lod_numbers().into_iter().zip(supplied));
    Ok(levels.map(|(lod, level)| BuiltLevel::new(lod, level)).collect())
}

fn scene_of(name: &str, state: &MeshState, base: &Mesh) -> Result<Scene> {
    base.validate().map_err(|error| bad_mesh(name, None, &error))?;
    let scene = Scene::of_mesh("", base, state.build_scale);
    scene.validate(Path::new(name))?;
    Ok(scene)
}

impl BuiltLevel {
    fn new(lod: u32, (measured, mesh): (Lod, Mesh)) -> Self {
        let mut next = 0;
        let section = |run: &[u32]| {
            let triangles = run.len() as u32;
            next += triangles;
            Section { material: run[0], first_triangle: next - triangles, triangles }
        };
        let sections = mesh.materials.chunk_by(PartialEq::eq).map(section).collect();
        Self { lod, screen_size: measured.screen_size as f32, error: measured.error, mesh, sections }
    }
}
