//! Finding files on disk.

use std::borrow::Cow;
use std::path::{self, Component, Path, PathBuf, Prefix};
use std::{fs, io};

use parking_lot::Mutex;

use super::Walk;
use crate::Job;

pub(crate) const PACKAGE_EXTENSIONS: [&str; 2] = ["uasset", "umap"];
/// Art, and the files that it refers to. An asset registry is a `.bin` too.
pub(crate) const ART_EXTENSIONS: [&str; 16] = [
    "png",
    "jpg",
    "jpeg",
    "tga",
    "bmp",
    "tif",
    "tiff",
    "exr",
    "hdr",
    "udatasmith",
    "glb",
    "gltf",
    "bin",
    "obj",
    "mtl",
    "fbx",
];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

pub(crate) fn is_named(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(name))
}

pub(super) fn with_forward_slashes(path: &Path) -> Cow<'_, str> {
    let text = path.to_str().map_or_else(|| path.to_string_lossy(), Cow::Borrowed);
    if cfg!(windows) { text.replace('\\', "/").into() } else { text }
}

/// The absolute path of something that exists, with its links resolved where the system can. Windows cannot on some
/// RAM and network drives, nor Wine past 260 characters.
pub(crate) fn real_path(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let path = path.as_ref();
    let real = dunce::canonicalize(path).or_else(|error| if path.exists() { path::absolute(path) } else { Err(error) });
    real.map(without_long_prefix)
}

/// [`real_path`] of a file that need not exist: where writing to `path` would put it.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let existing = path.ancestors().find_map(|above| Some((real_path(above).ok()?, path.strip_prefix(above).ok()?)));
    let (mut place, rest) = existing.unwrap_or((PathBuf::new(), &path));
    for part in rest.components() {
        match part {
            Component::ParentDir => _ = place.pop(),
            Component::Normal(name) => place = real_path(place.join(name)).unwrap_or_else(|_| place.join(name)),
            root => place.push(root),
        }
    }
    place
}

/// Windows gives `\\?\C:\` only to a long path, which then no longer starts with its project's `C:\`. The standard
/// library puts that prefix back when it needs it, so it stays only for names that mean something else without it.
fn without_long_prefix(path: PathBuf) -> PathBuf {
    let mut parts = path.components();
    let Some(Component::Prefix(prefix)) = parts.next() else { return path };
    let Prefix::VerbatimDisk(letter) = prefix.kind() else { return path };
    let is_plain = |part: Component| {
        let alone = Path::new(r"\\?\C:\").join(part);
        dunce::simplified(&alone) != alone
    };
    if parts.clone().all(is_plain) {
        Path::new(&format!("{}:", char::from(letter))).join(parts.collect::<PathBuf>())
    } else {
        path
    }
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

pub(super) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_through_a_missing_folder_resolves_to_where_it_ends() {
        let folder = tempfile::tempdir().unwrap();
        let real = real_path(folder.path()).unwrap();
        assert_eq!(resolved(&folder.path().join("new/deeper/../../list.csv")), real.join("list.csv"));
        assert_eq!(resolved(&folder.path().join("new/list.csv")), real.join("new").join("list.csv"));
    }

    #[test]
    #[cfg(windows)]
    fn a_long_path_starts_as_its_short_parent_does() {
        let long = format!(r"C:\Game{}\Rock.uasset", r"\Folder".repeat(50));
        assert_eq!(without_long_prefix(format!(r"\\?\{long}").into()).as_os_str(), &*long);
        for needed in [r"\\?\C:\Game\NUL", r"\\?\C:\Game.\Rock", r"\\?\UNC\Server\Share\Game"] {
            assert_eq!(without_long_prefix(needed.into()).as_os_str(), needed);
        }
    }
}
