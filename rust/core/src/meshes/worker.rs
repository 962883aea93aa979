//! One file of a batch, from its bytes to its row and its GLB files.

use std::path::Path;

use glam::DMat4;

use super::art::{self, Body, Materials};
use super::cost::{estimate_from_tags, field_dwarfs_mesh, scaled_field_bytes};
use super::decide::{Decision, decide};
use super::edit::{ExistingLod, MeshState};
use super::facts::Facts;
use super::field::Field;
use super::measure::{LEVELS, Made, Work};
use super::outputs::level_file;
use super::package::PackageFile;
use super::pictures::PictureSource;
use super::report::{MeshBasis, MeshRow};
use super::scene::Scene;
use super::shape::{Shape, Winding};
use super::site::Site;
use super::tasks::Task;
use crate::output::OutputGuard;
use crate::settings::MeshSettings;
use crate::{Fingerprint, Job, Problem, Result};

pub(super) const SKINNED: &str = "it is skinned, and only static meshes are simplified";
/// The levels of larger meshes would fill the cache.
const MAX_CACHED_TRIANGLES: u32 = 1_000_000;

pub(super) struct Worker<'a> {
    pub(super) task: &'a Task,
    pub(super) output: Option<&'a (&'a Path, OutputGuard)>,
    pub(super) settings: &'a MeshSettings,
    pub(super) job: &'a Job,
}

impl Worker<'_> {
    pub(super) fn art(&self) -> Result<MeshRow> {
        let art = art::read(&self.task.input.file, self.job)?;
        let scene = &art.scene;
        let existing = art.existing_lods.iter().copied().chain(vec![0; self.task.lod_files]);
        let state = MeshState {
            triangles: scene.triangles(),
            vertices: scene.vertices(),
            uv_channels: scene.pieces().map(|piece| piece.mesh.uvs.len() as u32).max().unwrap_or(0).max(1),
            radius: scene.extent().radius * art.centimetres_per_unit,
            lods: existing.map(|triangles| ExistingLod { triangles, screen_size: 0.0, has_source: true }).collect(),
            ..MeshState::default()
        };
        let facts =
            Facts { is_art: true, shape: Shape::of(scene, Winding::Art), ..Facts::named(&self.task.input.name) };
        let key = scene.fingerprint();
        let decision = if art.is_skinned {
            Decision::leave(&state, SKINNED)
        } else if art.has_only_nodes {
            Decision::leave(&state, "it holds no polygons, only bones, animation or other nodes")
        } else if scene.objects.is_empty() {
            Decision::leave(&state, "it holds only collision")
        } else {
            decide(&state, &facts, self.settings, |work| self.make(work, key, state.triangles, || Ok(scene)))?
        };
        let mut row = self.row(&state, &facts, &decision, key);
        for lod in row.base.iter_mut().chain(&mut row.lods) {
            lod.distance *= art.centimetres_per_unit;
        }
        row.collision = art.collision;
        self.write(&mut row, decision.made, &art.materials, art.to_gltf_space);
        Ok(row)
    }

    pub(super) fn package(&self, site: &Site) -> Result<MeshRow> {
        let (path, job) = (&self.task.input.file, self.job);
        let file = PackageFile::read(path)?;
        let mesh = file.open()?;
        let survey = mesh.survey(job)?;
        let extent = match &survey {
            Ok(survey) => survey.extent,
            Err(why) => mesh.extent_from_tags().filter(|extent| extent.triangles > 0).ok_or_else(|| {
                let cause = format!("{why}, and its tags count no triangles");
                Problem::failure(path, cause, "Save it again in the editor.")
            })?,
        };
        let mut facts = mesh.facts(&self.task.input.name, survey.as_ref().ok(), &site.materials);
        site.complete(&mut facts, self.settings);
        let mut state = mesh.state(extent, false, job);
        let may_outdate = self.settings.replace_base_source && facts.has_marked_lods();
        if self.settings.replace_lods || may_outdate || !facts.stale_lods(&state).is_empty() {
            state = mesh.state(extent, true, job);
        }
        let decision = decide(&state, &facts, self.settings, |work| match survey {
            Ok(_) => self.make(work, file.fingerprint, state.triangles, || mesh.scene(job)),
            Err(_) => work.estimate(extent, state.vertices),
        })?;

        let mut row = self.row(&state, &facts, &decision, file.fingerprint);
        row.fingerprint = Some(file.fingerprint);
        row.field = Field::of(&mesh.tags, &state);
        let after = &decision.edit.after;
        // The bounds show whether the field is at its largest, where a lower scale may save nothing.
        if let Some(field) = &row.field
            && after.distance_field_scale != state.options.distance_field_scale
        {
            let scaled = state.distance_field_bytes as f64 * field.share_left(after.distance_field_scale);
            row.new_bytes = row.new_bytes.saturating_add_signed((scaled - scaled_field_bytes(&state, after)) as i64);
        }
        // The tags also count collision, and they are what the maps are weighed by.
        if let Some(estimate) = estimate_from_tags(&mesh.tags) {
            (row.bytes, row.new_bytes) = (estimate.cooked, estimate.cooked.saturating_add_signed(row.bytes_added()));
            row.distance_field_dwarfs_mesh = field_dwarfs_mesh(row.distance_field_bytes, row.bytes);
        }
        match survey {
            Ok(survey) => row.geometry = Some(survey.geometry),
            Err(why) => {
                (row.basis, row.picture_source) = (MeshBasis::Tags, None);
                row.reason += &format!(" (decided from its tags, since {why})");
                return Ok(row);
            }
        }
        if self.output.is_some() && (row.base.is_some() || !row.lods.is_empty()) {
            self.write(&mut row, decision.made, &Materials::named(mesh.slot_names(job)?), DMat4::IDENTITY);
        }
        Ok(row)
    }

    /// `scene` is called only if the cache does not have the answer.
    fn make<'s>(
        &self,
        work: &Work,
        key: Fingerprint,
        triangles: u32,
        scene: impl FnOnce() -> Result<&'s Scene>,
    ) -> Result<Made<Option<Body>>> {
        let input = &self.task.input;
        // Unreal's triangles wind the other way from glTF's.
        let body = |level: &Scene| if input.is_package() { Body::new(&level.reversed()) } else { Body::new(level) };
        let run = || work.run(scene()?, &input.file, self.job, |level| self.output.map(|_| body(level)));
        if self.output.is_some() && triangles > MAX_CACHED_TRIANGLES {
            return run();
        }
        self.job.cache().get_or_compute(LEVELS, &(key, work, self.output.map(|_| input.asset_name())), run)
    }

    fn row<T>(&self, state: &MeshState, facts: &Facts, decision: &Decision<T>, key: Fingerprint) -> MeshRow {
        let input = &self.task.input;
        let mut row = MeshRow::new(&input.file, state, facts, decision);
        let work = decision.work.clone();
        row.picture_source =
            Some(PictureSource { file: input.file.clone(), is_package: input.is_package(), key, work });
        row
    }

    /// A level that cannot be written is logged, and keeps its figures.
    fn write(&self, row: &mut MeshRow, made: Made<Option<Body>>, materials: &Materials, root: DMat4) {
        let Some((folder, guard)) = self.output else { return };
        let numbers = row.lod_numbers();
        let base = row.base.iter_mut().zip(made.base).map(|level| (0, level));
        for (number, (lod, (_, body))) in base.chain(numbers.into_iter().zip(row.lods.iter_mut().zip(made.levels))) {
            let path = level_file(&folder.join(&self.task.output_stem), number);
            if art::is_foreign_glb(&path) {
                let cause = "another program wrote this LOD, so it is not replaced";
                self.job.log(Problem::failure(&path, cause, "Move it away, or choose another output folder."));
                continue;
            }
            let Some(glb) = body.map(|body| body.under_root(root).into_glb(materials, path.parent().unwrap_or(folder)))
            else {
                continue;
            };
            match guard.write(&path, &glb) {
                Ok(()) => lod.file = Some(path.display().to_string()),
                Err(problem) => self.job.log(problem),
            }
        }
    }
}
