//! What every action works with, and the steps that come before touching any asset.

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_formats::ini;
use rustc_hash::FxHashSet;

use super::Editor;
use super::options::{Options, missing};
use crate::project::Project;
use crate::{Error, Job, Problem, Result, Settings};

/// About how much larger an asset is while it is worked on than in its file.
const MEMORY_PER_FILE_BYTE: u64 = 8;

pub(super) struct Session<'a> {
    pub(super) options: &'a Options,
    pub(super) settings: Settings,
    pub(super) job: &'a Job,
    project: Option<Project>,
    editor: Option<&'a dyn Editor>,
    /// In lower case. A folder ends in a slash.
    skipped: FxHashSet<String>,
}

impl<'a> Session<'a> {
    pub(super) fn open(options: &'a Options, editor: Option<&'a dyn Editor>, job: &'a Job) -> Result<Self> {
        let mut project = options.project.as_deref().map(Project::open).transpose()?;
        if let Some(engine) = &options.engine {
            project = project.map(|project| project.with_engine(engine)).transpose()?;
        }
        let mut settings = match (&options.settings_file, &project) {
            (Some(file), _) => Settings::load(&options.resolve(file))?,
            (None, Some(project)) => Settings::of_project(project)?,
            (None, None) => Settings::default(),
        };
        let mut given = FxHashSet::default();
        for (name, value) in &options.settings {
            // A list may be written without its brackets, and a name that repeats adds to it.
            let list = format!("({value})");
            let is_bare_list = !value.starts_with('(') && ini::items(&list).is_some_and(|items| items.len() > 1);
            let is_added = !given.insert(name.to_lowercase()) && settings.add(name, value).is_ok();
            if !(is_added || (is_bare_list && settings.set(name, &list).is_ok())) {
                settings.set(name, value)?;
            }
        }
        let skip = |path: &String| {
            let (name, is_folder) = place_of(path, project.as_ref());
            name.to_lowercase() + if is_folder { "/" } else { "" }
        };
        let skipped = options.skipped.iter().map(skip).collect();
        Ok(Self { options, settings, job, project, editor, skipped })
    }

    pub(super) fn project(&self) -> Result<&Project> {
        self.project.as_ref().ok_or_else(|| missing("Project"))
    }

    pub(super) fn editor(&self) -> Result<&'a dyn Editor> {
        self.editor.ok_or_else(|| Error::Argument("only Unreal changes packages. Use the editor plugin.".into()))
    }

    pub(super) fn is_skipped(&self, package: &str) -> bool {
        let name = package.to_lowercase();
        // A package that was deleted since it was listed looks like a folder.
        self.skipped.contains(&name) || {
            let name = name + "/";
            name.match_indices('/').any(|(at, _)| self.skipped.contains(&name[..=at]))
        }
    }

    pub(super) fn is_in_shard(&self, package: &str) -> bool {
        self.options.shard.is_none_or(|shard| shard.holds(package))
    }

    /// Whether a package is in the project or one of its plugins. The engine's are shared with other projects.
    pub(super) fn is_ours(&self, package: &str) -> bool {
        let mount = package.strip_prefix('/').and_then(|path| path.split('/').next()).unwrap_or_default();
        let mut mounts = self.project.iter().flat_map(Project::mounts);
        mounts.any(|known| !known.is_engine && known.name.eq_ignore_ascii_case(mount))
    }

    pub(super) fn file_of(&self, package: &str) -> Result<PathBuf> {
        let file = self.project()?.package_file(package).filter(|_| self.is_ours(package));
        file.ok_or_else(|| refusal(package, "it is not a saved package of this project", "Save or sync it."))
    }

    /// The package's file, provided that the editor holds nothing newer. Saving would commit the user's unsaved edits,
    /// and a fingerprint would not cover them.
    pub(super) fn saved_file_of(&self, package: &str) -> Result<PathBuf> {
        let file = self.file_of(package)?;
        if self.editor()?.has_unsaved_edits(package) {
            return Err(refusal(package, "it has unsaved edits", "Save it or reload it, then run again."));
        }
        Ok(file)
    }

    pub(super) fn make_writable(&self, package: &str, file: &Path) -> Result<()> {
        self.editor()?
            .check_out(package, file)
            .map_err(|cause| refusal(package, cause, "Put that right, then run again."))?;
        // An asset's editor may offer to apply its own changes as it closes.
        self.saved_file_of(package)?;
        if fs::metadata(file).map_err(|error| Problem::unreadable(file, error))?.permissions().readonly() {
            return Err(refusal(package, "its file is read-only", "Check it out or make it writable, then run again."));
        }
        Ok(())
    }

    pub(super) fn memory_budget(&self) -> u64 {
        self.settings.textures.memory_budget.0
    }

    /// A guess at the memory that working on a package takes.
    pub(super) fn weight_of(&self, package: &str) -> u64 {
        let metadata = self.file_of(package).ok().and_then(|file| fs::metadata(file).ok());
        metadata.map_or(0, |metadata| metadata.len().saturating_mul(MEMORY_PER_FILE_BYTE))
    }

    /// Calls `work` on runs of `items` that are bounded in number and in memory, and unloads after each.
    pub(super) fn in_batches<'i, T>(
        &self,
        items: &'i [T],
        package: impl Fn(&T) -> &str,
        mut work: impl FnMut(&'i [T]) -> Result<()>,
    ) -> Result<()> {
        let (editor, mut rest) = (self.editor()?, items);
        while !rest.is_empty() {
            self.job.check_cancelled()?;
            let mut bytes = 0_u64;
            let fitting = rest.iter().take(self.options.batch_size()).take_while(|item| {
                bytes = bytes.saturating_add(self.weight_of(package(item)));
                bytes <= self.memory_budget()
            });
            let batch;
            (batch, rest) = rest.split_at(fitting.count().max(1));
            let result = work(batch);
            editor.unload();
            result?;
        }
        Ok(())
    }

    /// Logs what went wrong with one asset, so that the rest can go on. Only a cancel passes through.
    pub(super) fn tolerate<T>(&self, package: &str, result: Result<T>) -> Result<Option<T>> {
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

/// The package or folder that an option names, and whether it is a folder. An object's path stands for its package.
pub(super) fn place_of<'a>(path: &'a str, project: Option<&Project>) -> (&'a str, bool) {
    let name = path.split('.').next().unwrap_or(path).trim_end_matches('/');
    (name, path.ends_with('/') || project.and_then(|project| project.package_file(name)).is_none())
}

pub(super) fn refusal(package: &str, cause: impl Display, next_step: &str) -> Error {
    Problem::failure(package, cause, next_step).into()
}

/// For an error that the editor gave.
pub(super) fn editor_fault(package: &str) -> impl Fn(String) -> Error {
    move |cause| refusal(package, cause, "See the editor's Output Log.")
}
