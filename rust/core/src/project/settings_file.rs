//! Where a project keeps its settings.

use std::path::PathBuf;

use super::Project;
use crate::{Result, Settings};

impl Settings {
    /// Where a project keeps its settings.
    pub fn file_of(project: &Project) -> PathBuf {
        project.config_folder().join("DefaultCookweight.ini")
    }

    /// The project's settings, or the defaults if it has no settings file.
    pub fn of_project(project: &Project) -> Result<Self> {
        let path = Self::file_of(project);
        if path.exists() { Self::load(&path) } else { Ok(Self::default()) }
    }
}
