//! Adds entries up into packages and overhead, so that no byte is lost or counted twice.

use std::collections::BTreeMap;
use std::fmt;

use cookweight_formats::cooked::Role;
use serde::Serialize;

use super::Package;
use super::place::State;
use super::store::{Backing, Store};

/// The packages' bytes and the overhead add up to `total_bytes` exactly.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Totals {
    /// The whole build.
    pub total_bytes: u64,
    /// Largest first.
    pub overhead: Vec<Overhead>,
}

impl Totals {
    /// All the bytes that belong to no package.
    pub fn overhead_bytes(&self) -> u64 {
        self.overhead.iter().map(|line| line.bytes).sum()
    }

    fn new(total_bytes: u64, lines: BTreeMap<OverheadKind, u64>) -> Self {
        let mut overhead: Vec<_> = lines.into_iter().map(|(kind, bytes)| Overhead { kind, bytes }).collect();
        overhead.retain(|line| line.bytes > 0);
        overhead.sort_by_key(|line| std::cmp::Reverse(line.bytes));
        Self { total_bytes, overhead }
    }
}

/// Bytes of one kind that belong to no package.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Overhead {
    /// What they are spent on.
    pub kind: OverheadKind,
    /// Over the whole build. Never 0.
    pub bytes: u64,
}

/// What a build's bytes are spent on when no package accounts for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum OverheadKind {
    /// The containers' indexes and headers, and patches' records of deletion.
    Indexes,
    /// What neither an entry nor an index takes, such as the gaps left for alignment.
    Padding,
    /// The script objects of IoStore's global container.
    GlobalContainer,
    /// The engine's global shaders, and any that could not be traced to a material.
    Shaders,
    /// Files that are part of no package, such as ini files.
    LooseFiles,
    /// Entries that a patch replaces or deletes.
    Dead,
    /// Every copy after the first of an entry that several containers hold.
    Copies,
    /// The whole of each container that could not be read, and what a listing counts and does not list.
    Unreadable,
}

impl fmt::Display for OverheadKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Indexes => "Indexes",
            Self::Padding => "Padding",
            Self::GlobalContainer => "Global container",
            Self::Shaders => "Shaders",
            Self::LooseFiles => "Files that are not packages",
            Self::Dead => "Dead under a patch",
            Self::Copies => "Extra copies",
            Self::Unreadable => "Unreadable containers",
        })
    }
}

fn overhead_kind(state: State, role: Role) -> OverheadKind {
    match (state, role) {
        (State::Dead, _) => OverheadKind::Dead,
        (State::Copy, _) => OverheadKind::Copies,
        (State::Deletion, _) | (_, Role::ContainerHeader) => OverheadKind::Indexes,
        (_, Role::ScriptObjects) => OverheadKind::GlobalContainer,
        (_, Role::ShaderLibrary | Role::ShaderCode) => OverheadKind::Shaders,
        _ => OverheadKind::LooseFiles,
    }
}

/// Sets each package's bytes on disk.
pub(super) fn shipped(stores: &[Store], packages: &mut [Package]) -> Option<Totals> {
    if !stores.iter().all(Store::is_shipped) {
        return None;
    }
    let mut lines = BTreeMap::new();
    for store in stores {
        let mut rest = store.total_bytes - store.index.own_bytes;
        for (entry, place) in store.index.entries.iter().zip(&store.places) {
            rest -= entry.disk_bytes;
            *match place.package.filter(|_| place.state == State::Live) {
                Some(number) => packages[number as usize].shipped_bytes.get_or_insert(0),
                None => lines.entry(overhead_kind(place.state, entry.role)).or_default(),
            } += entry.disk_bytes;
        }
        // A listing shows no padding, so its rest is the lines that it lost.
        let is_unreadable = matches!(store.backing, Backing::Unreadable | Backing::Listing);
        *lines.entry(if is_unreadable { OverheadKind::Unreadable } else { OverheadKind::Padding }).or_default() += rest;
        *lines.entry(OverheadKind::Indexes).or_default() += store.index.own_bytes;
    }
    Some(Totals::new(stores.iter().map(|store| store.total_bytes).sum(), lines))
}

/// Sets each package's uncompressed bytes, from `recorded` where its entries do not give them. What patches hide and
/// chunks repeat was cooked once, so it is left out.
pub(super) fn cooked(
    stores: &[Store],
    packages: &mut [Package],
    recorded: impl Fn(usize) -> Option<u64>,
) -> Option<Totals> {
    let mut lines = BTreeMap::<_, u64>::new();
    packages.iter_mut().for_each(|package| package.cooked_bytes = Some(0));
    let entries = stores.iter().flat_map(|store| store.index.entries.iter().zip(&store.places));
    for (entry, place) in entries.filter(|(_, place)| place.state == State::Live) {
        let add = |sum: u64| entry.uncompressed_bytes.map(|bytes| sum.saturating_add(bytes));
        if let Some(package) = place.package.map(|number| &mut packages[number as usize]) {
            package.cooked_bytes = package.cooked_bytes.and_then(add);
        } else {
            let line = lines.entry(overhead_kind(place.state, entry.role)).or_default();
            *line = add(*line).unwrap_or(*line);
        }
    }
    let mut total = crate::size::sum(lines.values().copied());
    let mut is_complete = true;
    for (number, package) in packages.iter_mut().enumerate() {
        package.cooked_bytes = package.cooked_bytes.or_else(|| recorded(number));
        is_complete &= package.cooked_bytes.is_some();
        total = total.saturating_add(package.cooked_bytes.unwrap_or(0));
    }
    is_complete.then(|| Totals::new(total, lines))
}
