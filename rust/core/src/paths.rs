//! What a path is called, and where it really leads.

use std::io;
use std::path::{self, Component, Path, PathBuf, Prefix};

/// Art, and the files that it refers to. An asset registry is a `.bin` too.
pub(crate) const ART_EXTENSIONS: [&str; 20] = [
    "png",
    "jpg",
    "jpeg",
    "jfif",
    "tga",
    "bmp",
    "tif",
    "tiff",
    "exr",
    "hdr",
    "psd",
    "psb",
    "dds",
    "udatasmith",
    "glb",
    "gltf",
    "bin",
    "obj",
    "mtl",
    "fbx",
];

/// Images that have no reader here. Each one that is found is named.
pub(crate) const UNREAD_IMAGE_EXTENSIONS: &[&str] = &[
    "pcx", "gif", "webp", "avif", "heic", "heif", "jxl", "jp2", "jxr", "qoi", "ico", "dib", "dpx", "pfm", "pbm", "pgm",
    "ppm", "pnm", "sgi", "rgb", "pic", "iff", "raw", "r8", "r16", "r32", "float", "ies", "ktx", "ktx2", "astc", "pvr",
    "basis", "tx", "uej", "svg", "xcf", "kra", "ora", "pdn", "afphoto", "ase", "aseprite", "sbsar",
];

/// Likewise for meshes.
pub(crate) const UNREAD_MESH_EXTENSIONS: &[&str] = &[
    "usd", "usda", "usdc", "usdz", "abc", "dae", "3ds", "ply", "stl", "3mf", "x3d", "wrl", "off", "lwo", "dxf", "dwg",
    "vrm", "vox", "psk", "pskx", "bgeo", "step", "stp", "iges", "igs", "ifc", "3dm", "skp", "blend", "max", "ma", "mb",
    "c4d", "ztl", "zpr",
];

/// Whether it is art of any kind, with a reader or without.
pub(crate) fn is_art(path: &Path) -> bool {
    [&ART_EXTENSIONS, UNREAD_IMAGE_EXTENSIONS, UNREAD_MESH_EXTENSIONS].iter().any(|list| has_extension(path, list))
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

pub(crate) fn is_named(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|found| found.eq_ignore_ascii_case(name))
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
