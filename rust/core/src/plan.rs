//! A plan: the changes that Unreal is to make, since only Unreal writes packages.

use std::path::Path;

use cookweight_formats::text;
use serde::{Deserialize, Serialize};

use crate::meshes::MeshEdit;
use crate::textures::{Filtering, TextureEdit};
use crate::{Fingerprint, Job, Problem, Result, write_file};

const FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    format: u32,
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    pub package: String,
    /// Of the package's file when it was measured.
    pub fingerprint: Fingerprint,
    #[serde(flatten)]
    pub edit: Edit,
    /// For a texture whose source is resized. Without it, the settings of whoever applies the plan decide.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) filtering: Option<Filtering>,
    /// Estimated cooked bytes. Negative when the change adds to the build, as LODs do.
    pub bytes_saved: i64,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Edit {
    Texture(TextureEdit),
    Mesh(MeshEdit),
}

impl Plan {
    pub fn new(changes: Vec<Change>) -> Self {
        Self { format: FORMAT, changes }
    }

    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&text::read(path).map_err(|error| Problem::unreadable(path, error))?, path)
    }

    /// `path` only names the text in an error.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        Ok(crate::stored::parse(text, path, "plan", FORMAT)?)
    }

    /// Saves it, with a warning if Unreal will not find some of its packages.
    pub(crate) fn save_for_unreal(&self, path: &Path, job: &Job) -> Result<()> {
        if self.changes.iter().any(|change| !change.package.starts_with('/')) {
            let cause = "some packages are in no project, so Unreal will not find them by their names";
            job.log(Problem::warning(path, cause, "Run on them where they lie in their project."));
        }
        self.save(path)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        Ok(write_file(path, crate::stored::to_text(self).as_bytes())?)
    }
}
