//! A build's containers and their entries, as `list` shows them.

use std::borrow::Cow;
use std::path::Path;

use serde::Serialize;

use super::place::State;
use super::store::{Backing, Store};
use super::{Build, OverheadKind};

/// One file or chunk in a container.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// The name of the container that holds it.
    pub container: &'a str,
    /// The mount point and the name, or the chunk's id in angle brackets.
    pub path: Cow<'a, str>,
    /// The package that it is part of. `None` for what belongs to none, such as an ini file.
    pub package: Option<&'a str>,
    /// Compressed. A registry gives neither this nor `disk_bytes`.
    pub stored_bytes: Option<u64>,
    /// `None` where the source does not say, as a pak's listing does not.
    pub uncompressed_bytes: Option<u64>,
    /// With a pak's record and the rounding to 16 bytes.
    pub disk_bytes: Option<u64>,
    /// Whether the game reads it.
    pub state: State,
}

/// One source of a build's entries: a pak, an IoStore container, or what stands in for one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Container<'a> {
    /// As [`Entry::container`] gives it.
    pub name: &'a str,
    /// `pak`, `iostore`, `loose`, `listing`, `registry` or `unreadable`.
    pub kind: &'static str,
    /// How many files and chunks it lists, live or not.
    pub entries: usize,
    /// A `.utoc` counts with its `.ucas` files.
    pub bytes: u64,
}

impl Build {
    /// Every entry, live or not, in the order of the containers' names.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.stores_by_name().into_iter().flat_map(move |store| {
            let is_stored = !matches!(store.backing, Backing::Registry);
            store.index.entries.iter().zip(&store.places).enumerate().map(move |(number, (entry, place))| Entry {
                container: &store.name,
                path: store.path(number),
                package: place.package.map(|number| &*self.packages[number as usize].name),
                stored_bytes: is_stored.then_some(entry.stored_bytes),
                uncompressed_bytes: entry.uncompressed_bytes,
                disk_bytes: is_stored.then_some(entry.disk_bytes),
                state: place.state,
            })
        })
    }

    /// Sorted by name.
    pub fn containers(&self) -> impl Iterator<Item = Container<'_>> {
        self.stores_by_name().into_iter().map(|store| {
            let kind = match store.backing {
                Backing::Pak(_) => "pak",
                Backing::IoStore { .. } => "iostore",
                Backing::Loose(_) => "loose",
                Backing::Listing => "listing",
                Backing::Registry => "registry",
                Backing::Unreadable => "unreadable",
            };
            Container { name: &store.name, kind, entries: store.places.len(), bytes: store.total_bytes }
        })
    }

    /// Its containers and listings, or else its cooked folders or registries.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.stores.iter().map(|store| store.file.as_path())
    }

    /// Those, and every other file that it was read from.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.files().chain(self.other_files.iter().map(AsRef::as_ref))
    }

    pub(crate) fn has_unreadable_container(&self) -> bool {
        let mut overhead = self.shipped.iter().flat_map(|totals| &totals.overhead);
        overhead.any(|line| line.kind == OverheadKind::Unreadable)
            || self.stores.iter().any(|store| matches!(store.backing, Backing::Unreadable))
    }

    fn stores_by_name(&self) -> Vec<&Store> {
        let mut stores: Vec<_> = self.stores.iter().collect();
        stores.sort_by_key(|store| (&store.name, &store.file));
        stores
    }
}

impl Store {
    /// An entry with no path goes by its id, or else by its place in the container.
    pub(crate) fn path(&self, number: usize) -> Cow<'_, str> {
        let entry = &self.index.entries[number];
        match (self.index.path(entry), entry.id) {
            ("", Some(id)) => format!("<{id}>").into(),
            ("", None) => format!("<{:?} {number}>", entry.role).into(),
            (path, _) => path.into(),
        }
    }
}
