//! What a change is measured and made with, and the steps that come before touching any asset.

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

use super::Selection;
use crate::editor::Editor;
use crate::project::Project;
use crate::{Error, Job, Problem, Result, Settings};

/// About how much larger an asset is while it is worked on than in its file.
const MEMORY_PER_FILE_BYTE: u64 = 8;

pub(crate) struct Workbench<'a> {
    pub(crate) project: Option<&'a Project>,
    pub(crate) settings: &'a Settings,
    pub(crate) editor: Option<&'a dyn Editor>,
    pub(crate) selection: &'a Selection,
    pub(crate) job: &'a Job,
}

impl<'a> Workbench<'a> {
    pub(crate) fn project(&self) -> Result<&'a Project> {
        self.project.ok_or_else(|| self.job.wording().missing("Project"))
    }

    pub(crate) fn editor(&self) -> Result<&'a dyn Editor> {
        self.editor.ok_or_else(|| Error::Argument("only Unreal changes packages. Use the editor plugin.".into()))
    }

    /// Whether a package is in the project or one of its plugins. The engine's are shared with other projects.
    pub(crate) fn is_ours(&self, package: &str) -> bool {
        let mount = package.strip_prefix('/').and_then(|path| path.split('/').next()).unwrap_or_default();
        let mut mounts = self.project.into_iter().flat_map(Project::mounts);
        mounts.any(|known| !known.is_engine && known.name.eq_ignore_ascii_case(mount))
    }

    pub(super) fn require_ours(&self, path: &str) -> Result<()> {
        let hint = "Give a folder or a package of the project or of one of its plugins, such as /Game/Props.";
        if self.is_ours(path) { Ok(()) } else { Err(Error::Argument(format!("{path} is not in this project. {hint}"))) }
    }

    pub(crate) fn file_of(&self, package: &str) -> Result<PathBuf> {
        let file = self.project()?.package_file(package).filter(|_| self.is_ours(package));
        file.ok_or_else(|| refusal(package, "it is not a saved package of this project", "Save or sync it."))
    }

    /// The package's file, provided that the editor holds nothing newer. Saving would commit the user's unsaved edits,
    /// and a fingerprint would not cover them.
    pub(crate) fn saved_file_of(&self, package: &str) -> Result<PathBuf> {
        let file = self.file_of(package)?;
        if self.editor()?.has_unsaved_edits(package) {
            return Err(refusal(package, "it has unsaved edits", "Save it or reload it, then run again."));
        }
        Ok(file)
    }

    /// After a check-out, which may have been `refused` for some cause.
    pub(crate) fn check_writable(&self, package: &str, file: &Path, refused: Option<&str>) -> Result<()> {
        if let Some(cause) = refused {
            return Err(refusal(package, cause, "Put that right, then run again."));
        }
        // An asset's editor may offer to apply its own changes as it closes.
        self.saved_file_of(package)?;
        if fs::metadata(file).map_err(|error| Problem::unreadable(file, error))?.permissions().readonly() {
            return Err(refusal(package, "its file is read-only", "Check it out or make it writable, then run again."));
        }
        Ok(())
    }

    /// Loading an asset starts its build, and those of a batch should run together.
    pub(crate) fn load<'p>(&self, packages: impl IntoIterator<Item = &'p String>) -> Result<()> {
        for package in packages {
            self.job.check_cancelled()?;
            self.editor()?.load(package);
        }
        Ok(())
    }

    pub(crate) fn memory_budget(&self) -> u64 {
        self.settings.textures.memory_budget.0
    }

    /// A guess at the memory that working on a package takes.
    pub(crate) fn weight_of(&self, package: &str) -> u64 {
        let metadata = self.file_of(package).ok().and_then(|file| fs::metadata(file).ok());
        metadata.map_or(0, |metadata| metadata.len().saturating_mul(MEMORY_PER_FILE_BYTE))
    }

    /// Calls `work` on runs of `items` that are bounded in number and in memory, and unloads after each.
    pub(crate) fn in_batches<'i, T>(
        &self,
        items: &'i [T],
        package: impl Fn(&T) -> &str,
        mut work: impl FnMut(&'i [T]) -> Result<()>,
    ) -> Result<()> {
        let mut rest = items;
        while !rest.is_empty() {
            self.job.check_cancelled()?;
            let mut bytes = 0_u64;
            let fitting = rest.iter().take(self.selection.batch_size()).take_while(|item| {
                bytes = bytes.saturating_add(self.weight_of(package(item)));
                bytes <= self.memory_budget()
            });
            let batch;
            (batch, rest) = rest.split_at(fitting.count().max(1));
            let result = work(batch);
            if let Some(editor) = self.editor {
                editor.unload();
            }
            result?;
        }
        Ok(())
    }

    /// Logs what went wrong with one asset, so that the rest can go on. Only a cancel passes through.
    pub(crate) fn tolerate<T>(&self, package: &str, result: Result<T>) -> Result<Option<T>> {
        let problem = match result {
            Ok(value) => return Ok(Some(value)),
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(Error::Failed(problem)) => problem,
            Err(Error::Argument(cause)) => Problem::failure(package, cause.trim_end_matches('.'), "Check the asset."),
        };
        self.job.log(problem);
        Ok(None)
    }
}

pub(super) fn refusal(package: &str, cause: impl Display, next_step: &str) -> Error {
    Problem::failure(package, cause, next_step).into()
}

/// For an error that the editor gave.
pub(crate) fn editor_fault(package: &str) -> impl Fn(String) -> Error {
    move |cause| refusal(package, cause, "See the editor's Output Log.")
}

pub(crate) fn stale(package: &str) -> Error {
    refusal(package, "it has changed since the plan was made", "Make the plan again.")
}
