//! Writing files so that an interruption never leaves half of one.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::Problem;
use crate::project::has_extension;

/// Unreal's own files, which only Unreal writes.
const UNREAL_EXTENSIONS: [&str; 10] =
    ["uasset", "umap", "uproject", "uplugin", "pak", "utoc", "ucas", "uexp", "ubulk", "uptnl"];
/// Art, and the files that it refers to. An asset registry is a `.bin` too.
const ART_EXTENSIONS: [&str; 16] = [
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

/// Replaces `path` with `bytes` all at once, or leaves it as it was. Creates its folder.
///
/// It refuses the names of art and of Unreal's files, so that a forgotten argument cannot turn one into a report.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    if has_extension(path, &ART_EXTENSIONS) {
        return Err(Problem::failure(
            path,
            "this is the name of an image, a mesh or their data",
            "Choose another name.",
        ));
    }
    write_art(path, bytes)
}

fn write_art(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    if has_extension(path, &UNREAL_EXTENSIONS) {
        return Err(Problem::failure(path, "only Unreal writes this kind of file", "Choose another name."));
    }
    replace(path, bytes, true).map_err(|error| {
        let next_step = "Check that the folder can be written to and that the disk has room.";
        Problem::failure(path, format_args!("cannot be written: {error}"), next_step)
    })
}

/// `is_durable` makes the bytes reach the disk before the name does, which a cache can do without.
pub(crate) fn replace(path: &Path, bytes: &[u8], is_durable: bool) -> io::Result<()> {
    // Renaming would replace a link, or a device such as /dev/stdout, instead of writing through it.
    let path = &crate::project::real_path(path).unwrap_or_else(|_| path.to_owned());
    match fs::metadata(path) {
        Ok(existing) if !existing.is_file() => return fs::write(path, bytes),
        Ok(existing) if existing.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = tempfile::Builder::new()
        .prefix(".cookweight-")
        .suffix(".tmp")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if is_durable {
        file.as_file().sync_all()?;
    }
    let temporary = file.into_temp_path();
    fs::rename(&temporary, path)
}

/// Writes a batch's results, and refuses any that would replace one of its inputs or another of its results.
pub(crate) struct OutputGuard {
    inputs: FxHashSet<PathBuf>,
    claimed: parking_lot::Mutex<FxHashSet<String>>,
}

impl OutputGuard {
    pub(crate) fn new<'a>(inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        let inputs = inputs.into_iter().filter_map(|input| crate::project::real_path(input).ok()).collect();
        Self { inputs, claimed: Default::default() }
    }

    pub(crate) fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Problem> {
        // `new/../input.png` resolves only once `new` exists.
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).ok();
        }
        if crate::project::real_path(path).is_ok_and(|existing| self.inputs.contains(&existing)) {
            return Err(Problem::failure(path, "the output would overwrite an input", "Choose another output folder."));
        }
        if !self.claimed.lock().insert(path.to_string_lossy().to_lowercase()) {
            return Err(Problem::failure(
                path,
                "two inputs would both be written here",
                "Rename one, or run them apart.",
            ));
        }
        write_art(path, bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_replaces_the_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/report.csv");
        write_file(&path, b"one").unwrap();
        write_file(&path, b"two").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"two");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }

    #[test]
    fn a_report_never_takes_the_name_of_art() {
        let folder = tempfile::tempdir().unwrap();
        for extension in crate::pixels::EXTENSIONS.into_iter().chain(["GLB", "fbx", "ubulk"]) {
            assert!(write_file(&folder.path().join(format!("Rock.{extension}")), b"x").is_err(), "{extension}");
        }
    }

    #[test]
    fn inputs_packages_and_earlier_results_are_never_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("art.png");
        fs::write(&input, b"art").unwrap();
        let guard = OutputGuard::new([input.as_path()]);
        assert!(guard.write(&folder.path().join("out/../art.png"), b"x").is_err());
        assert_eq!(fs::read(&input).unwrap(), b"art");
        assert!(guard.write(&folder.path().join("Map.UMAP"), b"x").is_err());
        guard.write(&folder.path().join("out/art.png"), b"x").unwrap();
        assert!(guard.write(&folder.path().join("out/art.png"), b"y").is_err());
    }
}
