//! Lists the files below a folder, reading many folders at once.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rayon::prelude::*;

use super::has_extension;
use crate::{Job, Problem, Result};

struct Folder {
    path: PathBuf,
    /// The real place of each link that was followed on the way here.
    links_from: Vec<PathBuf>,
}

#[derive(Default)]
struct Contents {
    files: Vec<PathBuf>,
    folders: Vec<Folder>,
}

/// The files below `folder` with one of the extensions, sorted. It follows links, and logs what it cannot enter.
pub(crate) fn walk_files(folder: &Path, extensions: &[&str], job: &Job) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let mut level = vec![Folder { path: folder.to_owned(), links_from: Vec::new() }];
    while !level.is_empty() {
        let read = |folder: Folder| {
            let mut contents = Contents::default();
            if let Err(error) = folder.read(extensions, &mut contents, job) {
                job.log(Problem::unreadable(&folder.path, error));
            }
            job.check_cancelled().map(|()| contents)
        };
        for contents in std::mem::take(&mut level).into_par_iter().map(read).collect::<Result<Vec<_>>>()? {
            files.extend(contents.files);
            level.extend(contents.folders);
        }
    }
    files.par_sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    Ok(files)
}

impl Folder {
    fn read(&self, extensions: &[&str], contents: &mut Contents, job: &Job) -> io::Result<()> {
        for entry in fs::read_dir(&self.path)? {
            let entry = entry?;
            let (path, kind) = (entry.path(), entry.file_type()?);
            // Version control keeps its copies in hidden folders, and macOS its metadata in hidden files.
            if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) {
                continue;
            }
            let is_link = kind.is_symlink();
            if kind.is_dir() {
                contents.folders.push(Self { path, links_from: self.links_from.clone() });
            } else if is_link && path.is_dir() {
                contents.folders.extend(self.follow(path, job)?);
            } else if has_extension(&path, extensions) {
                // A link that leads nowhere stays, to be reported as unreadable. Opening a pipe would never return.
                contents.files.extend((kind.is_file() || path.is_file() || !path.exists()).then_some(path));
            } else if is_link && !path.exists() {
                job.log(Problem::warning(path, "this link leads nowhere", "Mend or remove the link."));
            }
        }
        Ok(())
    }

    fn follow(&self, link: PathBuf, job: &Job) -> io::Result<Option<Self>> {
        let target = fs::canonicalize(&link)?;
        let links_from = [&self.links_from[..], &[fs::canonicalize(&self.path)?]].concat();
        if links_from.iter().any(|place| place.starts_with(&target)) {
            job.log(Problem::warning(
                link,
                "this link leads to a folder above it and was not followed",
                "Remove the link.",
            ));
            return Ok(None);
        }
        Ok(Some(Self { path: link, links_from }))
    }
}
