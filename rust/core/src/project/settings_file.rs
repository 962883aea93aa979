//! Where a project keeps its settings.

use std::path::PathBuf;

use super::files::with_forward_slashes;
use super::{Mount, Project};
use crate::settings::{ContentRoot, without_browser_root};
use crate::{Result, Settings};

impl Settings {
    /// Where a project keeps its settings.
    pub fn file_of(project: &Project) -> PathBuf {
        project.config_folder().join("DefaultCookweight.ini")
    }

    /// The project's settings, or the defaults if it has no settings file.
    pub fn of_project(project: &Project) -> Result<Self> {
        let path = Self::file_of(project);
        let mut settings = if path.exists() { Self::load(&path)? } else { Self::default() };
        settings.resolve_paths(project);
        Ok(settings)
    }

    /// Lets the patterns that are paths find the project's plugins, whose folders may have any name.
    pub(crate) fn resolve_paths(&mut self, project: &Project) {
        self.place_patterns(&content_roots(project.mounts().iter()));
    }
}

impl Project {
    /// The packages or folders that a path stands for, which may be spelled as the Content Browser does: `/All/Game/A`.
    pub(crate) fn meant_by(&self, path: &str) -> Vec<String> {
        without_browser_root(path, &content_roots(self.mounts().iter().filter(|mount| !mount.is_engine)))
    }
}

fn content_roots<'a>(mounts: impl Iterator<Item = &'a Mount>) -> Vec<ContentRoot> {
    let root = |mount: &Mount| ContentRoot {
        mount: mount.name.clone(),
        folder: with_forward_slashes(mount.root()).into_owned(),
    };
    mounts.map(root).collect()
}
