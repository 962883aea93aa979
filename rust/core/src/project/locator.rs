//! Finds the project that a path lies in.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::files::descriptor_in;
use super::{Project, has_extension};

/// Looks into each folder once, since a shell may give thousands of files that share their folders.
#[derive(Default)]
pub(super) struct Locator {
    descriptors: FxHashMap<PathBuf, Option<PathBuf>>,
}

impl Locator {
    /// The project that a file or folder lies in, else the lone plugin, if there is one.
    pub(super) fn containing(&mut self, path: &Path) -> Option<Project> {
        let path = super::real_path(path).ok()?;
        let descriptors: Vec<PathBuf> = path.ancestors().filter_map(|folder| self.descriptor(folder)).collect();
        let project = descriptors.iter().find(|file| has_extension(file, &["uproject"]));
        Project::open(project.or(descriptors.first()).unwrap_or(&path)).ok()
    }

    fn descriptor(&mut self, folder: &Path) -> Option<PathBuf> {
        self.descriptors.entry(folder.to_owned()).or_insert_with(|| descriptor_in(folder)).clone()
    }
}
