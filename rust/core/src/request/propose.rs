//! Measuring textures or meshes for a plan, from files or from the editor.

use std::path::{Path, PathBuf};

use super::Game;
use crate::changes::{Pixels, Scope, measure_meshes, measure_textures};
use crate::meshes::{self, LodReport};
use crate::project::{Input, PACKAGE_EXTENSIONS, check_protection, has_extension};
use crate::textures::{self, TextureReport};
use crate::{Error, Result};

impl Game<'_> {
    /// Finds how small each texture among these files can be.
    pub fn propose_textures(&self, files: &textures::Request) -> Result<TextureReport> {
        textures::shrink(files, self.project(), &self.settings, self.job)
    }

    /// Decides the LODs of each mesh under `paths`, and writes them as GLB files below `out`. A project's meshes are
    /// ranked by what they save over all their instances in the compared maps.
    pub fn propose_lods(&self, paths: &[PathBuf], out: Option<&Path>) -> Result<LodReport> {
        let mut report = meshes::make_lods_among(paths, &|_| true, self.project(), out, &self.settings, self.job)?;
        // One file has nothing to be ranked against, and is not worth reading every map for.
        let is_one_file = matches!(paths, [path] if has_extension(path, &PACKAGE_EXTENSIONS));
        let has_packages = report.meshes.iter().any(|mesh| has_extension(Path::new(&mesh.file), &PACKAGE_EXTENSIONS));
        if has_packages && !is_one_file && self.project().is_some() {
            self.rank(&mut report, &self.named_maps(&[], &[])?)?;
        }
        Ok(report)
    }

    /// [`Game::propose_lods`] for the meshes that some maps reach, ranked by their instances there. Each of `maps` is a
    /// name or a pattern. With none, every mesh is taken.
    pub fn propose_lods_for_maps(&self, paths: &[PathBuf], maps: &[String], out: Option<&Path>) -> Result<LodReport> {
        if maps.is_empty() {
            return self.propose_lods(paths, out);
        }
        let named = self.named_maps(maps, &[])?;
        let reached = self.reached_by(&named)?;
        let is_reached = |input: &Input| reached.contains(&*input.name);
        let mut report = meshes::make_lods_among(paths, &is_reached, self.project(), out, &self.settings, self.job)?;
        self.rank(&mut report, &named)?;
        Ok(report)
    }

    /// `of_meshes` takes the textures that the meshes in `scope` use, in place of the textures in it.
    pub(crate) fn propose_textures_in_editor(&self, scope: &Scope, of_meshes: bool) -> Result<TextureReport> {
        if self.selection.shard.is_some() && self.settings.textures.saving_target.is_some() {
            let next_step = "Write one Plan without Shard, then share out ApplyPlan.";
            return Err(Error::Argument(format!(
                "a SavingTarget cannot be met by shards that work apart. {next_step}"
            )));
        }
        check_protection(&self.settings, self.project(), [], self.job)?;
        let bench = self.workbench();
        let packages = if of_meshes { scope.textures_of_meshes(&bench)? } else { scope.textures(&bench)? };
        measure_textures(&packages, Pixels::OfReducible, &bench)
    }

    pub(crate) fn propose_lods_in_editor(&self, scope: &Scope) -> Result<LodReport> {
        check_protection(&self.settings, self.project(), [], self.job)?;
        let bench = self.workbench();
        let packages = scope.meshes(&bench)?;
        let mut report = measure_meshes(&packages, &bench)?;
        let is_one_mesh = scope.maps.is_empty() && packages.len() == 1 && scope.paths == packages;
        if !report.meshes.is_empty() && !is_one_mesh {
            self.rank(&mut report, &self.named_maps(scope.maps, scope.paths)?)?;
        }
        Ok(report)
    }
}
