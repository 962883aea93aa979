//! Writing files so that an interruption never leaves half of one.

mod claims;
mod guard;

use std::fs;
use std::io::{self, Write};
use std::path::Path;

pub use claims::Outputs;
pub(crate) use guard::OutputGuard;

use crate::Problem;
use crate::paths::{ART_EXTENSIONS, has_extension, resolved};

/// Unreal's own files, which only Unreal writes.
const UNREAL_EXTENSIONS: [&str; 10] =
    ["uasset", "umap", "uproject", "uplugin", "pak", "utoc", "ucas", "uexp", "ubulk", "uptnl"];

/// Replaces `path` with `bytes` all at once, or leaves it as it was. Creates its folder.
///
/// It refuses the names of art and of Unreal's files, so that a forgotten argument cannot turn one into a report.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    if leads_to(path, &ART_EXTENSIONS) {
        return Err(Problem::failure(
            path,
            "this is the name of an image, a mesh or their data",
            "Choose another name.",
        ));
    }
    write_art(path, bytes)
}

fn write_art(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    if leads_to(path, &UNREAL_EXTENSIONS) {
        return Err(Problem::failure(path, "only Unreal writes this kind of file", "Choose another name."));
    }
    let written = if is_stream(path) { send(path, bytes) } else { replace(path, bytes, true) };
    written.map_err(|error| Problem::unwritable(path, error))
}

/// By its own name, or by that of the file that it stands for.
fn leads_to(path: &Path, extensions: &[&str]) -> bool {
    has_extension(path, extensions) || has_extension(&resolved(path), extensions)
}

/// A device or a pipe, or a stream of this process, which may well be a file that the shell opened.
fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn send(stream: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opening these two again would give them a second position in their file.
    let mut stream: Box<dyn Write> = match stream.to_str() {
        Some("/dev/stdout" | "/dev/fd/1") => Box::new(io::stdout()),
        Some("/dev/stderr" | "/dev/fd/2") => Box::new(io::stderr()),
        _ => Box::new(fs::File::options().append(true).open(stream)?),
    };
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// `is_durable` makes the bytes reach the disk before the name does, which a cache can do without.
pub(crate) fn replace(path: &Path, bytes: &[u8], is_durable: bool) -> io::Result<()> {
    // Renaming would replace a link instead of writing through it.
    let path = &resolved(path);
    match fs::metadata(path) {
        Ok(existing) if !existing.is_file() => return Err(io::Error::other("it is not a file")),
        Ok(existing) if existing.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = temporary_file_in(folder)?;
    file.as_file_mut().write_all(bytes)?;
    if is_durable {
        file.as_file().sync_all()?;
    }
    let temporary = file.into_temp_path();
    fs::rename(&temporary, path)
}

/// Hidden, and with the permissions of any new file.
pub(crate) fn temporary_file_in(folder: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new().prefix(".cookweight-").suffix(".tmp").make_in(folder, |path| fs::File::create_new(path))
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
        for extension in crate::pixels::ALL_EXTENSIONS.iter().chain(&["GLB", "fbx", "ubulk"]) {
            assert!(write_file(&folder.path().join(format!("Rock.{extension}")), b"x").is_err(), "{extension}");
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_link_to_a_package_is_not_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let [package, link] = ["Rock.uasset", "report.html"].map(|name| folder.path().join(name));
        fs::write(&package, b"rock").unwrap();
        std::os::unix::fs::symlink(&package, &link).unwrap();
        assert!(write_file(&link, b"x").is_err());
        assert_eq!(fs::read(&package).unwrap(), b"rock");
    }
}
