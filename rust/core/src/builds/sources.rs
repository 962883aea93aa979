//! Opens what was found, and decides which of it is counted and which only informs.

use std::path::{Path, PathBuf};

use cookweight_formats::cooked::registry::Registry;
use cookweight_formats::cooked::{ChunkId, Entry, Index, Keys, Role, package_id};
use cookweight_formats::{self as formats, OpenFile};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::find::Found;
use super::listings::Listed;
use super::loose;
use super::store::{Backing, SHIPPED_REGISTRY, Store};
use crate::project::short_name;
use crate::{Job, Problem, Result};

#[derive(Default)]
pub(super) struct Sources {
    /// Patches first, the latest of them foremost.
    pub(super) counted: Vec<Store>,
    /// Loose files whose bytes are counted in the containers.
    pub(super) informing: Vec<Store>,
    pub(super) registries: Vec<Registry>,
    /// The package names that listings give.
    pub(super) names: Vec<String>,
    /// The classes that listings give, each with the path of a header.
    pub(super) classes: Vec<(String, String)>,
    failures: Vec<Problem>,
}

impl Sources {
    pub(super) fn open(found: &mut Found, keys: &Keys, given: &Path, job: &Job) -> Result<Self> {
        let mut sources = Self::default();
        sources.open_containers(&found.containers, keys, job)?;
        let listed = Listed::open(found, &sources.counted, job)?;
        sources.counted.extend(listed.stores);
        sources.failures.extend(listed.failures);
        (sources.names, sources.classes) = (listed.names, listed.classes);
        let has_containers = !sources.counted.is_empty();
        for cook in found.cooks.drain(..) {
            let mut store = cook.measure(job)?;
            if has_containers {
                sources.informing.push(store);
            } else {
                loose::make_up_for_missing_files(&mut store, job);
                sources.counted.push(store);
            }
        }
        let are_registries_counted = sources.counted.is_empty() && sources.failures.is_empty();
        for file in &found.registries {
            job.stage("Reading the asset registry", 1).advance(0)?;
            let registry = match job.map(file) {
                Some(mapped) => Registry::read(&(*mapped).as_ref()),
                None => OpenFile::open(file).and_then(|source| Registry::read(&source)),
            };
            if !are_registries_counted && let Err(error @ formats::Error::Declined { .. }) = &registry {
                job.log(Problem::warning(file, error, "It is left out, which changes no size."));
                continue;
            }
            let Some(registry) = sources.keep(file, registry) else { continue };
            if are_registries_counted && let Some(index) = sources.keep(file, index_of_registry(&registry)) {
                sources.counted.push(Store::of_entries(file.clone(), index, Backing::Registry));
            }
            sources.registries.push(registry);
        }

        let is_empty = sources.counted.iter().all(|store| matches!(store.backing, Backing::Unreadable));
        let mut failures = sources.failures.drain(..);
        let fatal = is_empty.then(|| failures.next().unwrap_or_else(|| nothing_found(given)));
        for problem in failures {
            job.log(problem);
        }
        // By name too, so that which copy counts does not depend on the order in which they were given.
        sources.counted.sort_by_cached_key(|store| (std::cmp::Reverse(store.base_and_patch().1), store.name.clone()));
        fatal.map_or(Ok(sources), |problem| Err(problem.into()))
    }

    /// The shipped registry gives names and classes, and in some games more.
    pub(super) fn read_packed_registries(&mut self, job: &Job) -> Result<()> {
        let mut seen = FxHashSet::default();
        for store in self.counted.iter().filter(|store| matches!(store.backing, Backing::Pak(_))) {
            for (number, entry) in store.index.entries.iter().enumerate().filter(|(_, entry)| entry.role == Role::File)
            {
                let path = store.index.path(entry);
                // One that takes no room shares its bytes with another.
                let is_registry = short_name(path).eq_ignore_ascii_case(SHIPPED_REGISTRY);
                if !is_registry || !seen.insert(path) || entry.is_deleted || entry.disk_bytes == 0 {
                    continue;
                }
                job.check_cancelled()?;
                let Some(data) = store.data(job) else { continue };
                let registry = data.contents(number, u64::MAX).and_then(|bytes| Registry::parse(&bytes));
                self.registries.extend(registry.map_err(|error| data.report(number, error)).ok());
            }
        }
        Ok(())
    }

    fn keep<T>(&mut self, file: &Path, result: formats::Result<T>) -> Option<T> {
        result.map_err(|error| self.failures.push(Problem::unreadable(file, error))).ok()
    }

    fn open_containers(&mut self, files: &[PathBuf], keys: &Keys, job: &Job) -> Result<()> {
        let stage = job.stage("Reading containers", files.len());
        let open = |file: &PathBuf| stage.advance(1).map(|()| Store::open(file, keys, job));
        let opened: Vec<_> = files.par_iter().map(open).collect::<Result<_>>()?;
        let is_any_key_right = opened.iter().flatten().any(|store| match &store.backing {
            Backing::Pak(pak) => pak.was_unlocked(),
            Backing::IoStore { toc, .. } => toc.is_encrypted() && !toc.is_locked(),
            _ => false,
        });
        for (file, store) in files.iter().zip(opened) {
            let is_refused = store.as_ref().is_err_and(Keys::were_refused);
            let store = match store {
                Err(error) if is_refused && !is_any_key_right => return Err(Problem::unreadable(file, error).into()),
                store => self.keep(file, store),
            };
            // A chunk may have a key of its own, and a .utoc gives its sizes without that.
            let keyless = || is_refused.then(|| Store::open(file, &Keys::default(), job).ok())?;
            self.counted.push(store.or_else(keyless).unwrap_or_else(|| Store::unreadable(file)));
        }
        Ok(())
    }
}

/// What was cooked, or with no sizes to tell, whatever has an asset.
fn index_of_registry(registry: &Registry) -> formats::Result<Index> {
    let has_sizes = registry.packages.iter().any(|package| package.cooked_bytes.is_some());
    let mut index = Index::default();
    for package in &registry.packages {
        if package.cooked_bytes.is_some() || (!has_sizes && package.class.is_some()) {
            let mut id = [0; 12];
            id[..8].copy_from_slice(&package_id(&package.name).to_le_bytes());
            let mut entry = Entry::plain(Role::Header, package.cooked_bytes.unwrap_or(0));
            (entry.id, entry.uncompressed_bytes, entry.hash) = (Some(ChunkId(id)), package.cooked_bytes, package.hash);
            index.push(&[&package.name], entry)?;
        }
    }
    Ok(index)
}

fn nothing_found(path: &Path) -> Problem {
    let next_step = "Give a staged, packaged or cooked folder, such as Saved/StagedBuilds/Windows.";
    Problem::failure(path, "there is no .pak, .utoc, cooked package, asset registry or listing here", next_step)
}
