//! Finds where a listing's paths start, when it leaves out its pak's mount point, as UnrealPak's CSV does.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::naming::PackagePath;
use super::sources::Sources;
use super::store::{Backing, Store};
use crate::project::{PACKAGE_EXTENSIONS, Project, walk_files};
use crate::{Job, Problem, Result};

/// Sets each such store's start to the folder in which the registries and the project have most of its packages.
pub(super) fn infer(sources: &mut Sources, project: Option<&Project>, job: &Job) -> Result<()> {
    let paths: Vec<_> = sources.counted.iter().map(relative_paths).collect();
    let mut stores_by_path = FxHashMap::<&str, Vec<usize>>::default();
    for (store, paths) in paths.iter().enumerate() {
        for path in paths {
            stores_by_path.entry(path).or_default().push(store);
        }
    }
    if stores_by_path.is_empty() {
        return Ok(());
    }

    let mut votes = vec![BTreeMap::<String, usize>::new(); paths.len()];
    for (lower_case, name) in known_names(sources, project, job)? {
        for (slash, _) in lower_case.match_indices('/').skip(1) {
            for &store in stores_by_path.get(&lower_case[slash + 1..]).into_iter().flatten() {
                *votes[store].entry(name[..slash].to_owned()).or_default() += 1;
            }
        }
    }
    for ((store, paths), votes) in sources.counted.iter_mut().zip(&paths).zip(votes) {
        store.start_folder = winner(votes, paths.len());
        if store.start_folder.is_none() && package_paths(store).any(PackagePath::is_adrift) {
            let cause = "it leaves out the pak's mount point. That is taken to be Content, so names may be wrong";
            let next_step = "Give the log of -List, or list with -ExtractToMountPoint, or add the cook's registry.";
            job.log(Problem::warning(&store.file, cause, next_step));
        }
    }
    Ok(())
}

/// In lower case, the packages whose paths do not show whose `Content` folder they are in.
fn relative_paths(store: &Store) -> FxHashSet<String> {
    package_paths(store).filter_map(PackagePath::without_owner).map(str::to_ascii_lowercase).collect()
}

/// Those of a listing's packages that go by their paths alone.
fn package_paths(store: &Store) -> impl Iterator<Item = PackagePath<'_>> {
    let entries = if matches!(store.backing, Backing::Listing) { &store.index.entries[..] } else { &[] };
    let parts = entries.iter().filter(|entry| entry.role.is_package_part() && entry.id.is_none());
    let paths = parts.map(|entry| store.index.path(entry)).filter(|path| !path.is_empty());
    paths.map(|path| PackagePath::split(path).0)
}

/// Each package's name, by that name in lower case.
fn known_names(sources: &Sources, project: Option<&Project>, job: &Job) -> Result<FxHashMap<String, String>> {
    let registered = sources.registries.iter().flat_map(|registry| &registry.packages);
    let mut names: Vec<_> = registered.map(|package| package.name.clone()).collect();
    for mount in project.iter().flat_map(|project| project.mounts()).filter(|mount| mount.content.is_dir()) {
        let files = walk_files(&mount.content, &PACKAGE_EXTENSIONS, job)?;
        names.extend(files.iter().filter_map(|file| mount.package_name(file)));
    }
    Ok(names.into_iter().map(|name| (name.to_ascii_lowercase(), name)).collect())
}

/// The folder that has more of the packages than any other, and at least half of them.
fn winner(votes: BTreeMap<String, usize>, packages: usize) -> Option<String> {
    let most = votes.values().copied().max()?;
    let mut leaders = votes.into_iter().filter(|&(_, count)| count == most);
    let (folder, _) = leaders.next()?;
    (leaders.next().is_none() && 2 * most >= packages).then_some(folder)
}
