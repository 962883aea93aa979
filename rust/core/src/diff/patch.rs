//! The files and chunks that differ, and the patch that carries them.

use std::cmp::Reverse;
use std::fmt;

use cookweight_formats::cooked::{ContentHash, Entry, Role};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use crate::builds::{Build, Package, PackageKind, State, Store};
use crate::maps::Basis;
use crate::size::sum;
use crate::{Job, Result};

const BY_SIZE: &str = "Some files have no hash and were compared by size, so the patch may be larger.";

/// How a file or chunk differs between two builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the new build has it.
    Added,
    /// Both have it, with a different hash or size.
    Changed,
    /// Only the old build has it.
    Removed,
    /// A cell's new name, paired with one that its map lost. It is patched like an added file.
    Renamed,
    /// The same bytes in a chunk that did not have them.
    Moved,
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{self:?}").to_lowercase())
    }
}

/// One file or chunk that differs between two builds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// How it differs.
    pub kind: ChangeKind,
    /// The name of its container in the new build, or in the old one if it was removed.
    pub container: String,
    /// Or, for a chunk that has none, its id in angle brackets.
    pub path: String,
    /// The package that it is part of, if any.
    pub package: Option<String>,
    /// 0 if it was added.
    pub old_bytes: u64,
    /// 0 if it was removed.
    pub new_bytes: u64,
}

pub(super) struct Patch {
    pub(super) bytes: u64,
    pub(super) free_space_bytes: u64,
    pub(super) changes: Vec<Change>,
    pub(super) note: Option<&'static str>,
}

type Identity = (u64, Role, u32);

/// A file or chunk that is not dead under a patch.
struct Part<'a> {
    identity: Option<Identity>,
    store: &'a Store,
    number: usize,
    package: Option<&'a Package>,
    hash: Option<ContentHash>,
    bytes: u64,
}

impl<'a> Part<'a> {
    fn all_of(build: &'a Build, basis: Basis, job: &Job) -> Result<Vec<Self>> {
        let mut parts = Vec::new();
        for store in &build.stores {
            let is_current = |&number: &usize| matches!(store.places[number].state, State::Live | State::Copy);
            let numbers: Vec<_> = (0..store.places.len()).filter(is_current).collect();
            for (&number, hash) in numbers.iter().zip(store.hashes(&numbers, job)?) {
                let (entry, place) = (&store.index.entries[number], store.places[number]);
                let package = place.package.map(|package| &build.packages()[package as usize]);
                let bytes = entry.uncompressed_bytes.filter(|_| basis != Basis::Shipped).unwrap_or(entry.disk_bytes);
                parts.push(Self { identity: place.identity, store, number, package, hash, bytes });
            }
        }
        Ok(parts)
    }

    fn entry(&self) -> &'a Entry {
        &self.store.index.entries[self.number]
    }

    fn is_same_as(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.entry(), other.entry());
        let is_same_length = ours.uncompressed_bytes.zip(theirs.uncompressed_bytes).is_none_or(|(a, b)| a == b);
        is_same_length && self.hash.zip(other.hash).map_or(ours.stored_bytes == theirs.stored_bytes, |(a, b)| a == b)
    }

    /// What a cell's part keeps when it is renamed.
    fn cell_kind(&self) -> Option<(&'a str, Role)> {
        self.package.filter(|package| package.kind == PackageKind::Cell).map(|cell| (cell.owner(), self.entry().role))
    }

    fn change(&self, kind: ChangeKind, old_bytes: u64) -> Change {
        let (container, path) = (self.store.name.clone(), self.store.path(self.number).into());
        let new_bytes = if kind == ChangeKind::Removed { 0 } else { self.bytes };
        Change {
            kind,
            container,
            path,
            package: self.package.map(|package| package.name.clone()),
            old_bytes,
            new_bytes,
        }
    }
}

pub(super) fn between(old: &Build, new: &Build, basis: Basis, job: &Job) -> Result<Patch> {
    let (old, new) = (Part::all_of(old, basis, job)?, Part::all_of(new, basis, job)?);
    let before = Copies::of(&old);
    let placed: FxHashSet<_> =
        old.iter().filter_map(|part| Some((part.identity?, part.store.chunk_number()?))).collect();
    let kept: FxHashSet<_> = new.iter().filter_map(|part| part.identity).collect();
    let gone = old.iter().filter(|part| part.identity.is_some_and(|identity| !kept.contains(&identity)));
    let (lost_cells, mut removed): (Vec<_>, Vec<_>) = gone.partition(|part| part.cell_kind().is_some());
    let mut lost = LostCells::new(lost_cells);

    let (mut changes, mut patched) = (Vec::new(), Vec::new());
    // In order of size, so that renamed cells pair with their likes.
    let mut candidates: Vec<_> = new.iter().filter_map(|part| Some((part, part.identity?))).collect();
    candidates.sort_by_key(|(part, _)| part.cell_kind().map(|_| Reverse(part.bytes)));
    for (part, identity) in candidates {
        let is_moved = || {
            part.store.chunk_number().is_some_and(|chunk| !placed.is_empty() && !placed.contains(&(identity, chunk)))
        };
        let (kind, old_bytes) = match before.counterpart(identity, part) {
            None => lost.take(part).map_or((ChangeKind::Added, 0), |old| (ChangeKind::Renamed, old.bytes)),
            Some(old) if !part.is_same_as(old) => (ChangeKind::Changed, old.bytes),
            Some(old) if is_moved() => (ChangeKind::Moved, old.bytes),
            Some(_) => continue,
        };
        changes.push(part.change(kind, old_bytes));
        patched.push(part);
    }
    removed.extend(lost.0.into_values().flatten());
    let [nameless_added, nameless_removed] = [(&new, &old), (&old, &new)].map(|(side, other)| unmatched(side, other));
    changes.extend(nameless_added.iter().map(|part| part.change(ChangeKind::Added, 0)));
    patched.extend(nameless_added);
    removed.extend(nameless_removed);
    changes.extend(removed.iter().map(|part| part.change(ChangeKind::Removed, part.bytes)));
    changes.sort_by_cached_key(|change| {
        (Reverse((change.new_bytes, change.old_bytes)), change.path.clone(), change.container.clone())
    });

    let touched: FxHashSet<_> = patched.iter().chain(&removed).map(|part| part.store.plain_name()).collect();
    let bytes = patch_bytes(&new, &patched);
    let rewritten: FxHashMap<_, _> = new
        .iter()
        .map(|part| part.store)
        .filter(|store| touched.contains(store.plain_name()))
        .map(|store| (&store.name, store))
        .collect();
    let free_space_bytes =
        sum(rewritten.values().filter(|store| store.is_shipped()).map(|store| store.total_bytes)).max(bytes);
    let note = old.iter().chain(&new).any(|part| part.hash.is_none()).then_some(BY_SIZE);
    Ok(Patch { bytes, free_space_bytes, changes, note })
}

/// A build's parts by identity. Several containers may hold one path, and not always with the same contents.
struct Copies<'a> {
    first: FxHashMap<Identity, &'a Part<'a>>,
    /// Apart, since few parts have any.
    further: FxHashMap<Identity, Vec<&'a Part<'a>>>,
}

impl<'a> Copies<'a> {
    fn of(parts: &'a [Part<'a>]) -> Self {
        let mut copies = Self { first: FxHashMap::default(), further: FxHashMap::default() };
        for part in parts {
            let Some(identity) = part.identity else { continue };
            if !std::ptr::eq(*copies.first.entry(identity).or_insert(part), part) {
                copies.further.entry(identity).or_default().push(part);
            }
        }
        copies
    }

    /// What to compare `new` with: the copy in its own container, else one with its contents, else the first.
    fn counterpart(&self, identity: Identity, new: &Part) -> Option<&'a Part<'a>> {
        let copies = self.first.get(&identity).into_iter().chain(self.further.get(&identity).into_iter().flatten());
        copies.copied().min_by_key(|old| (old.store.plain_name() != new.store.plain_name(), !new.is_same_as(old)))
    }
}

/// The parts with no name or id that have no twin in the other build.
fn unmatched<'a>(side: &'a [Part<'a>], other: &[Part]) -> Vec<&'a Part<'a>> {
    let content = |part: &Part| (part.hash, part.entry().stored_bytes);
    let mut twins = FxHashMap::<_, u32>::default();
    for part in other.iter().filter(|part| part.identity.is_none()) {
        *twins.entry(content(part)).or_default() += 1;
    }
    let mut takes_a_twin =
        |part| twins.get_mut(&content(part)).filter(|left| **left > 0).map(|left| *left -= 1).is_some();
    side.iter().filter(|part| part.identity.is_none() && !takes_a_twin(part)).collect()
}

/// A `.uasset` and its `.uexp` are patched together, and an IoStore patch has a container header of its own.
fn patch_bytes(new: &[Part], patched: &[&Part]) -> u64 {
    let unit = |part: &Part| {
        let unit = |(id, role, variant)| (id, if role == Role::Exports { Role::Header } else { role }, variant);
        (std::ptr::from_ref(part.store), part.identity.map(unit).ok_or(part.number))
    };
    let units: FxHashSet<_> = patched.iter().map(|part| unit(part)).collect();
    let stores: FxHashSet<_> = units.iter().map(|&(store, _)| store).collect();
    let is_header = |part: &Part| part.entry().role == Role::ContainerHeader && stores.contains(&unit(part).0);
    sum(new.iter().filter(|part| units.contains(&unit(part)) || is_header(part)).map(|part| part.bytes))
}

/// The parts of cells that only the old build has, by map and role, the largest last.
struct LostCells<'a>(FxHashMap<Option<(&'a str, Role)>, Vec<&'a Part<'a>>>);

impl<'a> LostCells<'a> {
    fn new(mut parts: Vec<&'a Part<'a>>) -> Self {
        parts.sort_by_key(|part| part.bytes);
        let mut lost = FxHashMap::<_, Vec<_>>::default();
        for part in parts {
            lost.entry(part.cell_kind()).or_default().push(part);
        }
        Self(lost)
    }

    fn take(&mut self, added: &Part<'a>) -> Option<&'a Part<'a>> {
        self.0.get_mut(&added.cell_kind())?.pop()
    }
}
