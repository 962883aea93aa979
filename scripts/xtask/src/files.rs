//! Listing and copying files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use walkdir::WalkDir;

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
    below(from, &[])?.iter().try_for_each(|file| copy(file, &to.join(file.strip_prefix(from)?)))
}

/// For folders that only we write to.
pub(crate) fn empty_folder(folder: &Path) -> Result<()> {
    let removed = if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) };
    removed
        .and_then(|()| fs::create_dir_all(folder))
        .with_context(|| format!("{} could not be emptied", folder.display()))
}
