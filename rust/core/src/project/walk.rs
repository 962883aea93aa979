//! Lists the files below a folder, reading many folders at once.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{has_extension, resolved};
use crate::{Job, Problem, Result};

/// Folders that all link to one another would otherwise give more paths than could ever be walked.
const MAX_LINKS_TO_A_FOLDER: u32 = 8;
/// No link below this many others is followed, which ends a loop where the system cannot tell where links lead.
const MAX_NESTED_LINKS: usize = 8;

type Filter<'a> = &'a (dyn Fn(&Path) -> bool + Sync);

/// It follows links, leaves out what is hidden, and logs the folders that it cannot read.
pub(crate) struct Walk<'a> {
    pub(crate) keeps: Filter<'a>,
    pub(crate) enters: Filter<'a>,
    /// Told of each link that is not followed, and why.
    pub(crate) skips_link: &'a (dyn Fn(&Path, &str) + Sync),
}

struct Folder {
    path: PathBuf,
    /// The real place of each link that was followed on the way here.
    links_from: Vec<PathBuf>,
}

#[derive(Default)]
struct Contents {
    files: Vec<PathBuf>,
    folders: Vec<Folder>,
    links: Vec<Folder>,
}

/// The files below `folder` with one of the extensions, sorted.
pub(crate) fn walk_files(folder: &Path, extensions: &[&str], job: &Job) -> Result<Vec<PathBuf>> {
    let warn = |link: &Path, cause: &str| job.log(Problem::warning(link, cause, "Mend or remove the link."));
    Walk { keeps: &|file| has_extension(file, extensions), enters: &|_| true, skips_link: &warn }.files(folder, job)
}

impl Walk<'_> {
    /// Sorted.
    pub(crate) fn files(&self, folder: &Path, job: &Job) -> Result<Vec<PathBuf>> {
        let (mut files, mut times_followed) = (Vec::new(), FxHashMap::default());
        let mut level = vec![Folder { path: folder.to_owned(), links_from: Vec::new() }];
        while !level.is_empty() {
            let read = |mut contents: Contents, folder: Folder| {
                if let Err(error) = self.read(&folder, &mut contents) {
                    job.log(Problem::unreadable(&folder.path, error));
                }
                job.check_cancelled().map(|()| contents)
            };
            let mut links = Vec::new();
            let parts = std::mem::take(&mut level).into_par_iter().try_fold(Contents::default, read);
            for contents in parts.collect::<Result<Vec<_>>>()? {
                files.extend(contents.files);
                level.extend(contents.folders);
                links.extend(contents.links);
            }
            links.sort_unstable_by(|a, b| a.path.cmp(&b.path));
            level.extend(links.into_iter().filter_map(|link| self.follow(link, &mut times_followed)));
        }
        files.par_sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        Ok(files)
    }

    fn read(&self, folder: &Folder, contents: &mut Contents) -> io::Result<()> {
        for entry in fs::read_dir(&folder.path)? {
            let entry = entry?;
            let (name, kind) = (entry.file_name(), entry.file_type()?);
            // Version control keeps its copies in hidden folders, and macOS its metadata in hidden files.
            if name.as_encoded_bytes().starts_with(b".") {
                continue;
            }
            // A `join` would take twice the room, and a million of these may be kept.
            let mut path = PathBuf::with_capacity(folder.path.as_os_str().len() + 1 + name.len());
            path.extend([folder.path.as_os_str(), &name]);
            let is_link = kind.is_symlink();
            if kind.is_dir() || (is_link && path.is_dir()) {
                let list = if is_link { &mut contents.links } else { &mut contents.folders };
                if (self.enters)(&path) {
                    list.push(Folder { path, links_from: folder.links_from.clone() });
                }
            } else if (self.keeps)(&path) {
                // A link that leads nowhere stays, to be reported as unreadable. A pipe or a device does not.
                if kind.is_file() || path.is_file() || !path.exists() {
                    contents.files.push(path);
                }
            } else if is_link && !path.exists() {
                (self.skips_link)(&path, "this link leads nowhere");
            }
        }
        Ok(())
    }

    fn follow(&self, mut link: Folder, times_followed: &mut FxHashMap<PathBuf, u32>) -> Option<Folder> {
        let target = resolved(&link.path);
        link.links_from.extend(link.path.parent().map(resolved));
        let is_loop = link.links_from.iter().any(|place| place.starts_with(&target));
        let times = times_followed.entry(target).or_default();
        if is_loop {
            (self.skips_link)(&link.path, "this link leads to a folder above it and was not followed");
        } else if *times == MAX_LINKS_TO_A_FOLDER || link.links_from.len() > MAX_NESTED_LINKS {
            (self.skips_link)(&link.path, "too many links lead this way, so this one was not followed");
        } else {
            *times += 1;
            return Some(link);
        }
        None
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn folders_that_all_link_to_each_other_end() {
        let (root, job) = (tempfile::tempdir().unwrap(), Job::default());
        let folder = |number: u32| root.path().join(number.to_string());
        for from in 0..12 {
            fs::create_dir(folder(from)).unwrap();
            fs::write(folder(from).join("Rock.uasset"), "").unwrap();
            for to in (0..12).filter(|&to| to != from) {
                std::os::unix::fs::symlink(folder(to), folder(from).join(to.to_string())).unwrap();
            }
        }
        let files = walk_files(root.path(), &["uasset"], &job).unwrap();
        assert_eq!(files.len(), 12 * (1 + MAX_LINKS_TO_A_FOLDER as usize));
        assert!(job.problems().iter().any(|problem| problem.cause.contains("too many links")));
    }
}
