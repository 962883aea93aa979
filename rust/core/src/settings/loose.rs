//! Where a file lies that is no package of a project, whichever path led to it.

use std::path::{self, Component, Path, PathBuf};

use super::pasted::package_names;

/// A file's absolute path, and another if links lead there.
pub(crate) struct LooseFile {
    places: Vec<Place>,
}

/// With forward slashes.
pub(super) struct Place {
    pub(super) whole: String,
    /// Below its project's folder or the user's own. What those are called says nothing about the file.
    pub(super) inner: String,
    /// For a package in a `Content` folder, the name that it would have in a project.
    pub(super) package: Option<String>,
}

impl LooseFile {
    pub(crate) fn new(file: &Path) -> Self {
        let mut paths = vec![without_parents(&path::absolute(file).unwrap_or_else(|_| file.to_owned()))];
        paths.extend(dunce::canonicalize(file));
        paths.dedup();
        Self { places: paths.iter().map(|path| Place::new(path)).collect() }
    }

    /// Its paths below its project's folder, or below the user's own.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &str> {
        self.places.iter().map(|place| &*place.inner)
    }

    pub(super) fn places(&self) -> &[Place] {
        &self.places
    }
}

impl Place {
    fn new(path: &Path) -> Self {
        let home = std::env::home_dir();
        let is_project = |folder: &Path| folder.join("Content").is_dir() && folder.join("Config").is_dir();
        let top = path.ancestors().skip(1).find(|&folder| Some(folder) == home.as_deref() || is_project(folder));
        let inner = top.and_then(|top| path.strip_prefix(top).ok()).unwrap_or(path);
        let [whole, inner] = [path, inner].map(|path| path.to_string_lossy().replace('\\', "/"));
        let is_package = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("uasset"));
        let package = if is_package { package_names(&whole, &[]).pop() } else { None };
        Self { whole, inner, package }
    }
}

/// `Art/UI/../Rock.png` is not in `UI`.
fn without_parents(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}
