//! Listing and copying files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cookweight_testkit::repository;
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// Sorted. With no extensions, every file.
pub(crate) fn below(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let is_wanted = |found: &std::ffi::OsStr| extensions.iter().any(|&wanted| found == wanted);
        if path.is_file() && (extensions.is_empty() || path.extension().is_some_and(is_wanted)) {
            files.push(path);
        }
    }
    Ok(files)
}

pub(crate) fn copy(from: &Path, to: &Path) -> Result<()> {
    let copied = to.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::copy(from, to));
    copied.map(drop).with_context(|| format!("{} could not be copied to {}", from.display(), to.display()))
}

pub(crate) fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    for file in below(from, &[])? {
        copy(&file, &to.join(file.strip_prefix(from)?))?;
    }
    Ok(())
}

pub(crate) fn copy_licences(to: &Path) -> Result<()> {
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        copy(&repository().join(licence), &to.join(licence))?;
    }
    Ok(())
}

/// The archive holds the folder itself, and not only what is in it.
pub(crate) fn write_zip(folder: &Path, archive: &Path) -> Result<()> {
    let (parent, partial) = (folder.parent().unwrap_or(folder), archive.with_extension("partial"));
    let mut zip = ZipWriter::new(File::create(&partial)?);
    for file in below(folder, &[])? {
        let name = file.strip_prefix(parent)?.to_string_lossy().replace('\\', "/");
        zip.start_file(name, SimpleFileOptions::default())?;
        io::copy(&mut File::open(file)?, &mut zip)?;
    }
    zip.finish()?;
    Ok(fs::rename(partial, archive)?)
}

/// For folders that only we write to.
pub(crate) fn empty_folder(folder: &Path) -> Result<()> {
    let removed = if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) };
    removed
        .and_then(|()| fs::create_dir_all(folder))
        .with_context(|| format!("{} could not be emptied", folder.display()))
}
