//! Finding files on disk.

use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

pub(crate) const PACKAGE_EXTENSIONS: [&str; 2] = ["uasset", "umap"];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

/// The absolute path of something that exists, with its links resolved where the system can. Windows cannot on some
/// RAM and network drives, nor Wine past 260 characters.
pub(crate) fn real_path(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let path = path.as_ref();
    dunce::canonicalize(path).or_else(|error| if path.exists() { std::path::absolute(path) } else { Err(error) })
}

/// `folder/name`, spelled as on disk: Unreal ignores case, and Linux does not.
pub(super) fn child(folder: &Path, name: &str) -> PathBuf {
    let exact = folder.join(name);
    if exact.exists() {
        return exact;
    }
    entries(folder).find(|path| path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(name))).unwrap_or(exact)
}

/// The `.uproject` in a folder, else its `.uplugin`.
pub(super) fn descriptor_in(folder: &Path) -> Option<PathBuf> {
    let descriptors = entries(folder).filter(|path| has_extension(path, &["uproject", "uplugin"]) && path.is_file());
    descriptors.min_by_key(|path| (has_extension(path, &["uplugin"]), path.clone()))
}

/// Every `.uplugin` below a folder, without entering the folders of a plugin that never hold another.
pub(super) fn find_plugins(folder: &Path) -> Vec<PathBuf> {
    let may_hold_plugins = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_part_of_a_plugin =
            ["Content", "Source", "Binaries", "Intermediate"].iter().any(|part| name.eq_ignore_ascii_case(part))
                && entry.path().parent().and_then(descriptor_in).is_some_and(|file| has_extension(&file, &["uplugin"]));
        entry.depth() == 0 || !(name.starts_with('.') || is_part_of_a_plugin)
    };
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(may_hold_plugins);
    walk.flatten()
        .map(walkdir::DirEntry::into_path)
        .filter(|path| has_extension(path, &["uplugin"]) && path.is_file())
        .collect()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}
