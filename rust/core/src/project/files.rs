//! Finding files on disk.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

use parking_lot::Mutex;

use super::Walk;
use crate::Job;
use crate::paths::{has_extension, is_named};

pub(crate) const PACKAGE_EXTENSIONS: [&str; 2] = ["uasset", "umap"];
pub(super) fn with_forward_slashes(path: &Path) -> Cow<'_, str> {
    let text = path.to_str().map_or_else(|| path.to_string_lossy(), Cow::Borrowed);
    if cfg!(windows) { text.replace('\\', "/").into() } else { text }
}

/// `folder/name`, spelled as on disk: Unreal ignores case, and Linux does not.
pub(crate) fn child(folder: &Path, name: &str) -> PathBuf {
    let exact = folder.join(name);
    if exact.exists() {
        return exact;
    }
    entries(folder).find(|path| is_named(path, name)).unwrap_or(exact)
}

/// The `.uproject` in a folder, else its `.uplugin`.
pub(super) fn descriptor_in(folder: &Path) -> Option<PathBuf> {
    let descriptors = entries(folder).filter(|path| has_extension(path, &["uproject", "uplugin"]) && path.is_file());
    descriptors.min_by_key(|path| (has_extension(path, &["uplugin"]), path.clone()))
}

/// Every `.uplugin` below a folder, without entering the folders of a plugin that never hold another.
pub(super) fn find_plugins(folder: &Path) -> Vec<PathBuf> {
    let plugin_in = |folder: &Path| descriptor_in(folder).filter(|file| has_extension(file, &["uplugin"]));
    let is_part_of_a_plugin = |folder: &Path| {
        ["Content", "Source", "Binaries", "Intermediate"].iter().any(|name| is_named(folder, name))
            && folder.parent().and_then(plugin_in).is_some()
    };
    // A plugin's example project often lies inside it, and links back up to it.
    let linked = Mutex::new(Vec::new());
    let walk = Walk {
        keeps: &|file| has_extension(file, &["uplugin"]) && file.is_file(),
        enters: &|folder| !is_part_of_a_plugin(folder),
        skips_link: &|link, _| linked.lock().extend(plugin_in(link)),
    };
    // Most projects lack some of the folders that are looked in, which is no fault.
    let mut descriptors = walk.files(folder, &Job::default()).unwrap_or_default();
    let mut linked = linked.into_inner();
    descriptors.sort_unstable();
    linked.sort_unstable();
    // The first of a name is mounted, and a way without a loop is the better one.
    descriptors.extend(linked);
    descriptors
}

pub(crate) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}
