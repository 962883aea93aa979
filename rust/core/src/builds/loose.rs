//! Cooked files that lie loose in a folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_formats::cooked::header::{Form, Header};
use cookweight_formats::cooked::{Entry, Index, Role};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::headers::header_bytes;
use super::store::{Backing, Store};
use super::{Package, Totals};
use crate::project::{has_extension, is_named};
use crate::words::counted;
use crate::{Job, Problem, Result, Size};

/// These lie beside a cook's content, and are no part of it.
const OTHER_FOLDERS: [&str; 4] = ["Metadata", "Binaries", "Saved", "Intermediate"];

/// The cooked files of the project, or of the engine, with their plugins.
pub(super) struct LooseCook {
    root: PathBuf,
    /// What the paths start with in a container.
    prefix: String,
    files: Vec<PathBuf>,
}

impl LooseCook {
    /// Only a cook writes `.uexp` files, so they tell its folders from a project's.
    pub(super) fn find(folder: &Path, files: &[PathBuf], seen: &mut FxHashSet<PathBuf>) -> Vec<Self> {
        let mut folders: Vec<_> =
            files.iter().filter(|file| has_extension(file, &["uexp"])).filter_map(|file| file.parent()).collect();
        folders.dedup();
        let mut cooks = BTreeMap::new();
        for (root, has_content) in folders.into_iter().map(|holder| root_of(holder, folder)) {
            let name = root.file_name().unwrap_or_default().to_string_lossy();
            let prefix = format!("../../../{name}/{}", if has_content { "" } else { "Content/" });
            cooks.entry(root.as_os_str()).or_insert_with(|| Self { root: root.to_owned(), prefix, files: Vec::new() });
        }
        if cooks.is_empty() {
            return Vec::new();
        }
        for file in files.iter().filter(|file| !has_extension(file, &["pak", "utoc", "ucas"])) {
            let mut steps = file.ancestors().zip(file.ancestors().skip(1));
            if let Some((top, root)) = steps.find(|(_, root)| cooks.contains_key(root.as_os_str()))
                && !OTHER_FOLDERS.iter().any(|name| is_named(top, name))
                && seen.insert(file.clone())
                && let Some(cook) = cooks.get_mut(root.as_os_str())
            {
                cook.files.push(file.clone());
            }
        }
        cooks.into_values().filter(|cook| !cook.files.is_empty()).collect()
    }

    pub(super) fn measure(self, job: &Job) -> Result<Store> {
        let stage = job.stage("Measuring cooked files", self.files.len());
        let size = |file: &PathBuf| {
            stage.advance(1)?;
            let metadata = fs::metadata(file).map_err(|error| job.log(Problem::unreadable(file, error)));
            Ok(metadata.ok().map(|metadata| metadata.len()))
        };
        let sizes: Vec<_> = self.files.par_iter().map(size).collect::<Result<_>>()?;
        let mut index = Index::default();
        for (file, size) in self.files.iter().zip(sizes) {
            let path = file.strip_prefix(&self.root).unwrap_or(file).to_string_lossy().replace('\\', "/");
            let mut entry = Entry::plain(Role::of_path(&path), size.unwrap_or(0));
            entry.uncompressed_bytes = size;
            index.push(&[&self.prefix, &path], entry).map_err(|error| Problem::unreadable(&self.root, error))?;
        }
        Ok(Store::of_entries(self.root, index, Backing::Loose(self.files)))
    }
}

/// Names each package that lacks its header or its `.uexp`. A header says how long that was, so it is still counted.
pub(super) fn make_up_for_missing_files(store: &mut Store, job: &Job) {
    const COPY_AGAIN: &str = "Copy the whole cooked folder again, or cook again.";
    let Backing::Loose(files) = &store.backing else { return };
    let index = &store.index;
    let stem = |entry: &Entry| index.path(entry).rsplit_once('.').map_or("", |(stem, _)| stem);
    let stems_of = |role| index.entries.iter().filter(|entry| entry.role == role).map(stem).collect::<FxHashSet<_>>();
    let (headers, exports) = (stems_of(Role::Header), stems_of(Role::Exports));

    let mut made_up = Vec::new();
    for (number, (entry, file)) in index.entries.iter().zip(files).enumerate() {
        if entry.role == Role::Exports && !headers.contains(stem(entry)) {
            job.log(Problem::failure(file, "its .uasset or .umap is missing", COPY_AGAIN));
        } else if entry.role == Role::Header && !exports.contains(stem(entry)) {
            match length_of_exports(store, number, job) {
                Some(bytes) => {
                    let cause = format_args!(
                        "its .uexp is missing, and is counted at the {bytes} bytes that its header records"
                    );
                    job.log(Problem::warning(file, cause, COPY_AGAIN));
                    made_up.push((number, bytes));
                }
                None => job.log(Problem::failure(file, "its .uexp is missing", COPY_AGAIN)),
            }
        }
    }
    for (number, bytes) in made_up {
        let entry = &mut store.index.entries[number];
        entry.uncompressed_bytes = entry.uncompressed_bytes.map(|header_bytes| header_bytes + bytes);
    }
}

fn length_of_exports(store: &Store, header: usize, job: &Job) -> Option<u64> {
    let bytes = header_bytes(&store.data(job)?, header, Form::Legacy).ok()?;
    // One that goes on past its header holds its own objects, and was never cooked.
    let is_header_alone = Header::length(&bytes, Form::Legacy).ok()? == store.index.entries[header].stored_bytes;
    Header::read(&bytes, Form::Legacy, "").ok()?.exports_file_bytes.filter(|_| is_header_alone)
}

/// A package that is smaller than the cook recorded has lost a file, such as its `.ubulk`. Returns a note if any has.
pub(super) fn raise_to_recorded(
    packages: &mut [Package],
    recorded: &FxHashMap<usize, u64>,
    totals: &mut Totals,
) -> Option<String> {
    let (mut names, mut lacking_bytes) = (Vec::new(), 0_u64);
    for (number, package) in packages.iter_mut().enumerate() {
        if let Some((found, &whole)) = package.cooked_bytes.zip(recorded.get(&number))
            && found < whole
        {
            package.cooked_bytes = Some(whole);
            lacking_bytes = lacking_bytes.saturating_add(whole - found);
            names.push(&package.name);
        }
    }
    totals.total_bytes = totals.total_bytes.saturating_add(lacking_bytes);
    let (example, count) = (names.first()?, counted(names.len(), ["package", "packages"]));
    Some(format!(
        "The cooked folder lacks {} of {count}, such as {example}. The registry's sizes are used for those.",
        Size(lacking_bytes)
    ))
}

/// The project's or the engine's folder above `holder`, and whether it has a `Content` folder at all.
fn root_of<'a>(holder: &'a Path, given: &'a Path) -> (&'a Path, bool) {
    // Anything may be called Content above the folder given, and below the real one.
    let named = |names: &'static [&str], start: &'a Path| {
        start.ancestors().filter(move |part| names.iter().any(|name| is_named(part, name)))
    };
    let below_given = |part: &&Path| part.starts_with(given);
    let content = named(&["Content"], holder).filter(below_given).last().or(named(&["Content"], holder).next());
    let Some(owner) = content.and_then(Path::parent) else { return (given, false) };
    let is_beside_content = |plugins: &&Path| below_given(plugins) || plugins.with_file_name("Content").is_dir();
    let plugins = named(&["Plugins", "Mods"], owner).filter(is_beside_content).last();
    (plugins.and_then(Path::parent).unwrap_or(owner), true)
}
