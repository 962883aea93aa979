//! Measuring textures or meshes for a plan, from files or from the editor.

use std::path::{Path, PathBuf};

use super::Game;
use crate::changes::{Pixels, Scope, measure_meshes, measure_textures};
use crate::meshes::{self, LodReport};
use crate::project::check_protection;
use crate::textures::{self, TextureReport};
use crate::{Error, Result};

impl Game<'_> {
    /// Finds how small each texture among these files can be.
    pub fn propose_textures(&self, files: &textures::Request) -> Result<TextureReport> {
        textures::shrink(files, self.project(), &self.settings, self.job)
    }

    /// Decides the LODs of each mesh under `paths`, and writes them as GLB files below `out`.
    pub fn propose_lods(&self, paths: &[PathBuf], out: Option<&Path>) -> Result<LodReport> {
        meshes::make_lods(paths, out, &self.settings, self.job)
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
        measure_meshes(&scope.meshes(&bench)?, &bench)
    }
}
