//! A plan: the changes that would make a game smaller, kept in a file until someone applies them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use cookweight_formats::text;
use serde::{Deserialize, Serialize};

pub use crate::changes::{Change, Edit, FileEdit, PropertyEdit};
use crate::changes::{NEWEST_FORMAT, format_for};
use crate::meshes::LodReport;
use crate::project::Project;
use crate::textures::TextureReport;
use crate::{Error, Job, Problem, Result, write_file};

/// Changes to one project.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The oldest that holds its changes, so that an older plugin can apply whatever it understands.
    format: u32,
    /// At most one for each package or text file.
    pub changes: Vec<Change>,
}

impl Plan {
    /// A plan of these changes.
    pub fn new(changes: Vec<Change>) -> Self {
        Self { format: format_for(&changes), changes }
    }

    /// Reads a plan of any format so far.
    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&text::read(path).map_err(|error| Problem::unreadable(path, error))?, path)
    }

    /// `path` only names the text in an error.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        Ok(crate::stored::parse(text, path, "plan", NEWEST_FORMAT)?)
    }

    /// Replaces the file at `path` all at once.
    pub fn save(&self, path: &Path) -> Result<()> {
        Ok(write_file(path, crate::stored::to_text(self).as_bytes())?)
    }

    /// `measured` is the name and the file of everything that was looked at.
    fn save_for_unreal<'a>(
        &self,
        path: &Path,
        measured: impl Iterator<Item = (&'a str, &'a str)>,
        job: &Job,
    ) -> Result<()> {
        refuse_two_projects(measured)?;
        if self.changes.iter().any(|change| !change.package.starts_with('/')) {
            let cause = "some packages are in no project, so Unreal will not find them by their names";
            job.log(Problem::warning(path, cause, "Run on them where they lie in their project."));
        }
        self.save(path)
    }
}

impl TextureReport {
    /// Saves its changes as a plan. It fails if the textures belong to more than one project.
    pub fn save_plan(&self, path: &Path, job: &Job) -> Result<()> {
        if self.textures.iter().any(|texture| texture.is_reduced() && texture.change().is_none()) {
            let next_step = format!("Use {} for those.", job.wording().option("Out"));
            job.log(Problem::warning(path, "a plan holds packages only, and no loose images", next_step));
        }
        let measured = self.textures.iter().map(|texture| (&*texture.name, &*texture.file));
        Plan::new(self.changes()).save_for_unreal(path, measured, job)
    }
}

impl LodReport {
    /// Saves its changes as a plan. It fails if the meshes belong to more than one project.
    pub fn save_plan(&self, path: &Path, job: &Job) -> Result<()> {
        let measured = self.meshes.iter().map(|mesh| (&*mesh.name, &*mesh.file));
        Plan::new(self.changes()).save_for_unreal(path, measured, job)
    }
}

/// A plan names packages, and every project has a `/Game`.
fn refuse_two_projects<'a>(measured: impl Iterator<Item = (&'a str, &'a str)>) -> Result<()> {
    let content_folder = |(name, file): (&str, &'a str)| {
        let depth = name.strip_prefix('/')?.matches('/').count();
        Path::new(file).ancestors().nth(depth)
    };
    let folders: BTreeSet<_> = measured.filter_map(content_folder).collect();
    let root_of = |folder: &Path| Some(Project::around(&[folder.into()])?.root().to_owned());
    let roots: BTreeSet<PathBuf> = folders.into_iter().filter_map(root_of).collect();
    match Vec::from_iter(roots).as_slice() {
        [first, second, ..] => Err(Error::Argument(format!(
            "a plan is for one project, and these packages are from {} and {}. Make a plan for each.",
            first.display(),
            second.display()
        ))),
        _ => Ok(()),
    }
}
