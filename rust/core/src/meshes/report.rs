//! What a run of `lods` found and made.

use std::path::Path;

use serde::Serialize;

use super::chain::Lod;
use super::cost::field_dwarfs_mesh;
use super::decide::Decision;
use super::edit::{MeshEdit, MeshState};
use super::facts::Facts;
use super::field::Field;
use super::lightmaps::{self, AddedLightmaps};
use super::nanite::UsageNeed;
use super::pictures::PictureSource;
use crate::csv::Csv;
use crate::{Fingerprint, Job, Result};

pub(super) const EXCLUDED: &str = "the settings exclude it";

/// What was decided for each mesh of a run.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct LodReport {
    /// False when an input could not be read or written.
    pub complete: bool,
    /// With those that are left as they are.
    pub meshes: Vec<MeshRow>,
    /// Files that hold a mesh and were not measured.
    pub skipped: Vec<Skipped>,
    /// Groups of packages with the same source geometry.
    pub duplicates: Vec<Vec<String>>,
    /// Set where the meshes were counted in a project's maps. `meshes` then starts with those that save most there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranking: Option<super::Ranking>,
}

/// A file whose mesh was not measured.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Its path.
    pub file: String,
    /// Why, in words for the user.
    pub reason: &'static str,
}

/// What a row's triangles and errors come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MeshBasis {
    /// They were measured.
    Geometry,
    /// They are estimates, and the editor measures them when it applies the plan.
    Tags,
}

/// One art file, or one static mesh.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MeshRow {
    /// The path of the art file or the package. In the editor it is the package's name.
    pub file: String,
    /// The package's name, or what the art file is shown as.
    pub name: String,
    /// Of LOD 0 today, with every instance and without collision.
    pub triangles: u32,
    /// The generated levels, from LOD 1 on.
    pub lods: Vec<Lod>,
    /// The triangles of the levels that are left to the engine's reducer. They are not in `lods`, and have no error.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub engine_lods: Vec<u32>,
    /// LOD 0, if it is to be reduced.
    pub base: Option<Lod>,
    /// Whether its figures were measured or estimated.
    pub basis: MeshBasis,
    /// Of the bounding sphere, in centimetres.
    pub radius: f64,
    /// How many LODs it has today after LOD 0.
    pub existing_lods: usize,
    /// The numbers of those that Cookweight made from another LOD 0 than today's.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stale_lods: Vec<u32>,
    /// The base materials that the plan flags as used with Nanite, before it converts the mesh.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub flagged_materials: Vec<String>,
    /// Materials that could not be read, so that it is not known whether they move its vertices.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unread_materials: Vec<String>,
    /// What its new LODs add to a level with baked lighting.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub added_lightmaps: Option<AddedLightmaps>,
    /// The names of the collision objects in an art file.
    pub collision: Vec<String>,
    /// Between the lightest LOD before and the lightest after.
    pub triangles_saved: u32,
    /// How often the maps of the report's ranking place it. `None` where that is not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instances: Option<u64>,
    /// Of `instances`, those that can have a lightmap for each LOD: static, and not part of an instanced component.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub static_placements: Option<u64>,
    /// `triangles_saved` times `instances`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub placed_triangles_saved: Option<u64>,
    /// Estimated cooked bytes.
    pub bytes: u64,
    /// Estimated cooked bytes after the change.
    pub new_bytes: u64,
    /// The `DistanceFieldSize` tag, or 0.
    pub distance_field_bytes: u64,
    /// Whether the distance field is large, and several times the size of the rest of the mesh.
    pub distance_field_dwarfs_mesh: bool,
    /// What changes, in words. Both are empty if nothing does.
    pub before: String,
    /// What `before` becomes.
    pub after: String,
    /// Why it is changed or left alone, in words for the user.
    pub reason: String,
    #[serde(skip)]
    edit: Option<MeshEdit>,
    /// Of the package's file. Art has none, and so is in no plan.
    #[serde(skip)]
    pub(super) fingerprint: Option<Fingerprint>,
    #[serde(skip)]
    pub(super) geometry: Option<Fingerprint>,
    #[serde(skip)]
    pub(super) picture_source: Option<PictureSource>,
    #[serde(skip)]
    pub(super) field: Option<Field>,
    #[serde(skip)]
    pub(crate) usage_needs: Vec<UsageNeed>,
}

impl MeshRow {
    pub(super) fn new<T>(file: &Path, state: &MeshState, facts: &Facts, decision: &Decision<T>) -> Self {
        let (edit, effect) = (&decision.edit, decision.effect(state));
        let (before, after) = edit.describe();
        let is_base_changed = edit.replace_base.is_some() || edit.before.base_keep != edit.after.base_keep;
        Self {
            file: file.display().to_string(),
            name: facts.name.clone(),
            triangles: if state.options.nanite {
                state.triangles
            } else {
                edit.before.built_triangles(state.triangles)
            },
            lods: decision.made.levels.iter().map(|(lod, _)| lod.clone()).collect(),
            engine_lods: decision.engine_lods.clone(),
            base: decision.made.base.as_ref().filter(|_| is_base_changed).map(|(lod, _)| lod.clone()),
            basis: MeshBasis::Geometry,
            radius: state.radius,
            existing_lods: state.lods.len(),
            stale_lods: facts.stale_lods(state).into_iter().map(|(number, _)| number).collect(),
            flagged_materials: edit.prerequisites.clone(),
            unread_materials: facts.unread_materials(),
            added_lightmaps: added_lightmaps(state, facts, edit),
            collision: Vec::new(),
            triangles_saved: effect.triangles_saved,
            instances: None,
            static_placements: None,
            placed_triangles_saved: None,
            bytes: effect.bytes,
            new_bytes: effect.new_bytes,
            distance_field_bytes: state.distance_field_bytes,
            distance_field_dwarfs_mesh: field_dwarfs_mesh(state.distance_field_bytes, effect.bytes),
            before,
            after,
            reason: decision.reason.clone(),
            edit: edit.changes_anything().then(|| edit.clone()),
            fingerprint: None,
            geometry: None,
            picture_source: None,
            field: None,
            usage_needs: if edit.turns_nanite_on() { facts.usage_needs.clone() } else { Vec::new() },
        }
    }

    /// The LOD that each of `lods` becomes. They count from 1, unless stale LODs are made again among others.
    pub fn lod_numbers(&self) -> Vec<u32> {
        let mut numbers = self.edit.as_ref().map(MeshEdit::lod_numbers).unwrap_or_default();
        numbers.truncate(self.lods.len());
        numbers
    }

    /// Whether there is anything to do to it.
    pub fn is_changed(&self) -> bool {
        self.edit.is_some()
    }

    /// Whether the change converts it to Nanite.
    pub fn turns_nanite_on(&self) -> bool {
        self.edit.as_ref().is_some_and(MeshEdit::turns_nanite_on)
    }

    /// Negative when the change makes the build smaller.
    pub fn bytes_added(&self) -> i64 {
        self.new_bytes.wrapping_sub(self.bytes) as i64
    }

    /// With the fingerprint of its package. `None` for an art file, and where there is nothing to do.
    pub(crate) fn edit(&self) -> Option<(Fingerprint, &MeshEdit)> {
        self.fingerprint.zip(self.edit.as_ref())
    }

    /// Square PNG images of LOD 0 and then of each of `lods`. None if there are no levels or no geometry to show.
    pub fn pictures(&self, side_pixels: u32, job: &Job) -> Result<Vec<Vec<u8>>> {
        let picture_source = self.picture_source.as_ref().filter(|_| !self.lods.is_empty());
        picture_source.map_or(Ok(Vec::new()), |picture_source| picture_source.pictures(side_pixels, job))
    }

    /// The files that were written for it.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.base.iter().chain(&self.lods).filter_map(|lod| lod.file.as_deref())
    }
}

fn added_lightmaps(state: &MeshState, facts: &Facts, edit: &MeshEdit) -> Option<AddedLightmaps> {
    let chain = edit.chain().filter(|chain| !chain.is_in_place)?;
    // One LOD with geometry of its own ends the sharing for them all.
    let before = if state.lods.iter().any(|lod| lod.has_source) { state.lods.len() } else { 0 };
    AddedLightmaps::between(before, chain.expected.len(), facts.lightmap_resolution?)
}

impl LodReport {
    /// What the LODs add to baked lighting, in words. `None` if nothing.
    pub fn lightmap_sentence(&self) -> Option<String> {
        lightmaps::sentence(self.meshes.iter().filter_map(|mesh| Some((mesh.added_lightmaps?, mesh.static_placements))))
    }

    /// A row for LOD 0 of each mesh, which holds the figures of the whole, then one for each generated level.
    pub fn save_csv(&self, path: &Path) -> Result<()> {
        let headings = "name file lod triangles error screen_size lod_file basis source_triangles triangles_saved \
            bytes new_bytes distance_field_bytes change reason instances placed_triangles_saved";
        let mut csv = Csv::new(&headings.split(' ').collect::<Vec<_>>());
        for mesh in &self.meshes {
            let basis = if mesh.basis == MeshBasis::Tags { "tags" } else { "geometry" };
            let base = (0, mesh.base.as_ref().map_or(mesh.triangles, |lod| lod.triangles), mesh.base.as_ref());
            let ours = mesh.lod_numbers().into_iter().zip(&mesh.lods).map(|(at, lod)| (at, lod.triangles, Some(lod)));
            let engines = (1..).zip(&mesh.engine_lods).map(|(at, &triangles)| (at, triangles, None));
            for (number, triangles, lod) in [base].into_iter().chain(ours).chain(engines) {
                let whole = Some(mesh).filter(|_| number == 0);
                csv.row(&[
                    &mesh.name,
                    &mesh.file,
                    &number,
                    &triangles,
                    &lod.map(|lod| lod.error),
                    &lod.map(|lod| lod.screen_size),
                    &lod.and_then(|lod| lod.file.as_ref()),
                    &basis,
                    &whole.map(|mesh| mesh.triangles),
                    &whole.map(|mesh| mesh.triangles_saved),
                    &whole.map(|mesh| mesh.bytes),
                    &whole.map(|mesh| mesh.new_bytes),
                    &whole.map(|mesh| mesh.distance_field_bytes),
                    &whole.map(|mesh| &mesh.after),
                    &whole.map(|mesh| &mesh.reason),
                    &whole.and_then(|mesh| mesh.instances),
                    &whole.and_then(|mesh| mesh.placed_triangles_saved),
                ]);
            }
        }
        csv.save(path)
    }
}
