//! Turns listings into stores, and names whatever they lack or repeat.

use std::path::Path;

use cookweight_formats::cooked::listing::Listing;
use cookweight_formats::cooked::{Index, package_id};
use cookweight_formats::{self as formats, text};
use rustc_hash::FxHashSet;

use super::find::{Found, is_named_as_a_listing};
use super::store::{Backing, Store};
use crate::project::{has_extension, short_name};
use crate::{Job, Problem, Result};

const LIST_AGAIN: &str = "List each container again with no filter, and give all that UnrealPak wrote.";

/// What all the listings of a build gave.
#[derive(Default)]
pub(super) struct Listed {
    pub(super) stores: Vec<Store>,
    pub(super) names: Vec<String>,
    pub(super) classes: Vec<(String, String)>,
    /// One for each listing that could not be used at all.
    pub(super) failures: Vec<Problem>,
}

impl Listed {
    /// `containers` are already counted, so a listing of one of them is left out.
    pub(super) fn open(found: &Found, containers: &[Store], job: &Job) -> Result<Self> {
        let mut listed = Self::default();
        if found.listings.is_empty() && found.possible_listings.is_empty() {
            return Ok(listed);
        }
        let mut earlier: Vec<_> = containers.iter().map(Summary::of).collect();
        let mut strangers = Vec::new();
        let files = found.listings.iter().map(|file| (file, true));
        for (file, is_asked_for) in files.chain(found.possible_listings.iter().map(|file| (file, false))) {
            job.stage("Reading listings", 1).advance(0)?;
            match read(file, job) {
                Ok(listing) => listed.add(file, listing, &mut earlier, job),
                Err(error) if is_asked_for || Listing::is_broken(&error) || is_named_as_a_listing(file) => {
                    listed.fail(file, error)
                }
                Err(_) if has_extension(file, &["json"]) => {}
                Err(error) => strangers.push((file, error)),
            }
        }
        let folders: FxHashSet<_> = listed.stores.iter().map(|store| store.file.with_file_name("")).collect();
        for (file, error) in strangers.into_iter().filter(|(file, _)| folders.contains(&file.with_file_name(""))) {
            // A run that failed may leave an empty file.
            if matches!(error, formats::Error::Empty | formats::Error::LfsPointer | formats::Error::Io(_)) {
                listed.fail(file, error);
            } else {
                let cause = "it is in a folder of listings but is not a listing, so it is left out";
                job.log(Problem::warning(file, cause, "If it was meant to be one, list that container again."));
            }
        }
        Ok(listed)
    }

    fn fail(&mut self, file: &Path, error: formats::Error) {
        self.failures.push(Problem::unreadable(file, error));
        self.stores.push(Store::of_entries(file.to_owned(), Index::default(), Backing::Unreadable));
    }

    fn add(&mut self, file: &Path, listing: Listing, earlier: &mut Vec<Summary>, job: &Job) {
        let mut lost_bytes = vec![0; listing.containers.len()];
        for gap in listing.gaps {
            job.log(Problem::failure(file, gap.cause, LIST_AGAIN));
            if let Some(container) = gap.container {
                lost_bytes[container] = gap.bytes;
            }
        }
        for doubt in listing.doubts {
            job.log(Problem::warning(file, doubt, LIST_AGAIN));
        }

        let (of_other_files, has_several) = (earlier.len(), listing.containers.len() > 1);
        for (number, (name, index)) in listing.containers.into_iter().enumerate() {
            let mut store = Store::of_entries(file.to_owned(), index, Backing::Listing);
            let is_anonymous = name.is_empty() && !is_named_as_a_listing(file);
            store.name = if name.is_empty() { name_after(file, has_several.then_some(number + 1)) } else { name };
            store.total_bytes += lost_bytes[number];
            let summary = Summary { is_anonymous, ..Summary::of(&store) };
            if earlier[..of_other_files].iter().any(|other| summary.repeats(other)) {
                job.log(Problem::warning(file, "it lists a container that is already counted", "Leave it out."));
            } else {
                earlier.push(summary);
                self.stores.push(store);
            }
        }
        self.names.extend(listing.packages);
        self.classes.extend(listing.classes);
    }
}

/// Enough of a store to tell that a listing is of the same container.
struct Summary {
    /// Its chunk, and its order as a patch.
    rank: (String, u32),
    is_anonymous: bool,
    entries: usize,
    bytes: u64,
    /// A hash of its files' names, or 0 if it has none.
    names: u64,
}

impl Summary {
    fn of(store: &Store) -> Self {
        let entries = &store.index.entries;
        let paths = entries.iter().filter(|entry| entry.role.is_package_part()).map(|entry| store.index.path(entry));
        let names = paths.filter(|path| !path.is_empty()).map(|path| package_id(short_name(path)));
        Self {
            rank: (store.chunk().to_owned(), store.base_and_patch().1),
            is_anonymous: false,
            entries: entries.len(),
            bytes: entries.iter().map(|entry| entry.stored_bytes).sum(),
            names: names.fold(0, u64::wrapping_add),
        }
    }

    fn repeats(&self, other: &Self) -> bool {
        let has_same_size = self.entries > 0 && (self.entries, self.bytes) == (other.entries, other.bytes);
        let has_same_names = self.names == other.names || self.names == 0 || other.names == 0;
        has_same_size && has_same_names && (self.is_anonymous || other.is_anonymous || self.rank == other.rank)
    }
}

/// What to call a container that its listing does not name. `number` tells apart several in one file.
fn name_after(file: &Path, number: Option<usize>) -> String {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    match number {
        Some(number) => format!("{} ({number})", stem.replace('.', "_")),
        None if has_extension(Path::new(&*stem), &["pak", "utoc"]) => stem.into_owned(),
        None => file.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    }
}

fn read(file: &Path, job: &Job) -> formats::Result<Listing> {
    let (text, guesses) = text::read_noting_guesses(file)?;
    let listing = Listing::parse(&text)?;
    if let Some(line) = guesses.first() {
        let cause = format!("line {line} is not UTF-8 and was read as Windows-1252, so names may be garbled");
        job.log(Problem::warning(file, cause, "Save the listing as UTF-8."));
    }
    Ok(listing)
}
