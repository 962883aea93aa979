//! Which package each entry belongs to, and whether the game ever reads it.

use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::sync::Arc;

use cookweight_formats::cooked::registry::Registry;
use cookweight_formats::cooked::{Role, package_id};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::naming::{Namer, PackagePath, without_mount_point};
use super::place::{Place, State};
use super::store::{Backing, Store};
use super::sublevels::Levels;
use super::{Package, PackageKind, map_of_cell};

#[derive(Default)]
pub(super) struct Ledger {
    pub(super) packages: Vec<Package>,
    /// By id.
    pub(super) numbers: FxHashMap<u64, u32>,
}

impl Ledger {
    /// Finds the package of each entry. A store that is not counted adds no packages.
    pub(super) fn enter(&mut self, store: &mut Store, namer: &mut Namer, is_counted: bool) {
        namer.start_store(store);
        let mut previous = None;
        let place = |entry: &cookweight_formats::cooked::Entry| {
            let path = store.index.path(entry);
            let state = if entry.is_deleted { State::Deletion } else { State::Live };
            let of_chunk =
                entry.id.map(|id| (id.package(), entry.role, u32::from_le_bytes([id.0[8], id.0[9], id.0[10], 0])));
            if !entry.role.is_package_part() || (path.is_empty() && entry.id.is_none()) {
                let of_path = || (!path.is_empty()).then(|| (package_id(without_mount_point(path)), entry.role, 0));
                return Place { package: None, state, identity: of_chunk.or_else(of_path) };
            }
            let (package_path, extensions) = PackagePath::split(path);
            let id = entry.id.map(|id| id.package());
            // A package's files usually follow each other.
            let (id, package) = match previous {
                Some((path, (last, package))) if path == package_path && id.is_none_or(|id| id == last) => {
                    (last, package)
                }
                _ => self.package_at((!path.is_empty()).then_some(package_path), id, namer, is_counted),
            };
            previous = Some((package_path, (id, package)));
            if let Some(number) = package.filter(|_| extensions.eq_ignore_ascii_case("umap")) {
                self.packages[number as usize].kind = PackageKind::Map;
            }
            // `o.ubulk` and `001.ubulk` are further parts of a package.
            let variant = extensions.rsplit_once('.').map_or(0, |(variant, _)| package_id(variant) as u32);
            Place { package, state, identity: of_chunk.or(Some((id, entry.role, variant))) }
        };
        store.places = store.index.entries.iter().map(place).collect();
    }

    /// A font face's data is a plain file beside its package, even in the pak beside an IoStore container.
    pub(super) fn adopt_fonts(&self, store: &mut Store, namer: &mut Namer) {
        namer.start_store(store);
        for (entry, place) in store.index.entries.iter().zip(&mut store.places) {
            if entry.role == Role::File && store.index.path(entry).ends_with(".ufont") {
                let (path, _) = PackagePath::split(store.index.path(entry));
                place.package = self.find(&namer.name(path, None));
            }
        }
    }

    /// Takes the classes that a listing gives, each with the path of a header.
    pub(super) fn take_listed_classes(&mut self, classes: &[(String, String)], namer: &mut Namer) {
        let mut shared = FxHashMap::<&str, Arc<str>>::default();
        for (path, class) in classes {
            if let Some(number) = self.find(&namer.name(PackagePath::split(path).0, None)) {
                let class = shared.entry(class).or_insert_with(|| class.as_str().into());
                self.packages[number as usize].class = Some(Arc::clone(class));
            }
        }
    }

    fn package_at(
        &mut self,
        path: Option<PackagePath>,
        id: Option<u64>,
        namer: &mut Namer,
        may_add: bool,
    ) -> (u64, Option<u32>) {
        let name =
            id.and_then(|id| namer.known(id)).map(str::to_owned).or_else(|| path.map(|path| namer.name(path, id)));
        let name_id = name.as_deref().map(package_id);
        let id = id.or(name_id).unwrap_or_default();
        let number = match self.numbers.get(&id) {
            Some(&number) => number,
            None if may_add => {
                let unnamed = if name.is_some() { String::new() } else { format!("<{:016x}>", id.swap_bytes()) };
                self.add(id, unnamed, PackageKind::Asset)
            }
            None => return (id, None),
        };
        if let Some((name, name_id)) = name.zip(name_id).filter(|_| !self.packages[number as usize].is_named()) {
            self.packages[number as usize].name = name;
            // A guess at a plugin's name that the id does not confirm must still find its package.
            self.numbers.entry(name_id).or_insert(number);
        }
        self.packages[number as usize].is_in_game_folder |= path.is_some_and(PackagePath::is_in_game_folder);
        (id, Some(number))
    }

    pub(super) fn add(&mut self, id: u64, name: String, kind: PackageKind) -> u32 {
        let number = self.packages.len() as u32;
        self.packages.push(Package {
            name,
            class: None,
            kind,
            shipped_bytes: None,
            cooked_bytes: None,
            is_in_game_folder: false,
            inferred_class: None,
            levels: None,
        });
        self.numbers.insert(id, number);
        number
    }

    pub(super) fn find(&self, name: &str) -> Option<u32> {
        self.numbers.get(&package_id(name)).copied()
    }

    /// Gives `name` to the package that has its id, if that has none yet.
    pub(super) fn offer_name(&mut self, name: String, is_map: bool) {
        if let Some(package) = self.find(&name).map(|number| &mut self.packages[number as usize]) {
            package.kind = if is_map { PackageKind::Map } else { package.kind };
            if !package.is_named() {
                package.name = name;
            }
        }
    }

    /// Takes the registry's classes, and returns the number here of each of its packages.
    pub(super) fn match_registry(&mut self, registry: &Registry) -> Vec<Option<u32>> {
        let numbers: Vec<_> = registry.packages.par_iter().map(|package| self.find(&package.name)).collect();
        for (known, number) in registry.packages.iter().zip(&numbers) {
            if let Some((number, class)) = number.zip(known.class.as_ref()) {
                self.packages[number as usize].class.get_or_insert_with(|| Arc::clone(class));
            }
            if let Some((number, streaming)) = number.zip(known.streaming) {
                self.packages[number as usize].levels.get_or_insert(Levels { streaming, are_counted: false });
            }
        }
        numbers
    }

    /// Settles each package's kind from its name, its class and its file's extension.
    pub(super) fn classify(&mut self) {
        self.packages.par_iter_mut().for_each(|package| {
            package.kind = match package.class.as_deref() {
                _ if map_of_cell(&package.name).is_some() => PackageKind::Cell,
                Some("World") => PackageKind::Map,
                Some("ObjectRedirector") => PackageKind::Asset,
                _ => package.kind,
            };
        });
    }

    /// Drops the packages that patches have deleted and sorts the rest. Returns each one's new number.
    pub(super) fn sort(&mut self, stores: &mut [Store]) -> Vec<Option<u32>> {
        let mut is_live = vec![false; self.packages.len()];
        let live = stores.iter().flat_map(|store| &store.places).filter(|place| place.state == State::Live);
        for number in live.filter_map(|place| place.package) {
            is_live[number as usize] = true;
        }
        let keyed =
            |(number, package): (usize, &Package)| is_live[number].then(|| (package.name.to_ascii_lowercase(), number));
        let mut order: Vec<_> = self.packages.par_iter().enumerate().filter_map(keyed).collect();
        order.par_sort();

        let mut new_numbers = vec![None; self.packages.len()];
        let mut old: Vec<_> = self.packages.drain(..).map(Some).collect();
        for (_, number) in order {
            new_numbers[number] = Some(self.packages.len() as u32);
            self.packages.extend(old[number].take());
        }
        self.numbers.retain(|_, number| new_numbers[*number as usize].inspect(|&new| *number = new).is_some());
        for place in stores.iter_mut().flat_map(|store| &mut store.places) {
            place.package = place.package.and_then(|number| new_numbers[number as usize]);
        }
        new_numbers
    }
}

/// Of the entries with one identity, the first is the live one. `stores` has the latest patch first.
pub(super) fn mark_overridden(stores: &mut [Store]) {
    if matches!(stores, [only] if !matches!(only.backing, Backing::Listing)) {
        return;
    }
    let mut ranks = FxHashMap::default();
    ranks.reserve(stores.iter().map(|store| store.places.len()).sum());
    for store in stores {
        let (_, rank) = store.base_and_patch();
        for place in &mut store.places {
            match place.identity.map(|identity| ranks.entry(identity)) {
                Some(Vacant(free)) => drop(free.insert(rank)),
                Some(Occupied(first)) if place.state == State::Live => {
                    place.state = if *first.get() > rank { State::Dead } else { State::Copy };
                }
                _ => {}
            }
        }
    }
}
