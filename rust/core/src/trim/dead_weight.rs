//! What lies unused in the always-cook folders, and the narrowest change that drops it.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::usage::{Usage, folders_above};
use super::{Doubt, Trim, TrimKind};
use crate::catalog::{Kind, PackageId};
use crate::cook::RuleChange;
use crate::project::{folder_of, is_within};

pub(super) fn find(usage: &Usage) -> Option<Trim> {
    let (catalog, rules) = (usage.catalog, usage.weighing.rules());
    let is_dead = |&id: &PackageId| usage.weighing.ships(id) && !usage.is_used(id) && !catalog.is_engine(id);
    let dead: Vec<_> = catalog.ids().filter(is_dead).collect();
    let holds_dead = |folder: &str| dead.iter().any(|&id| is_within(catalog.name(id), folder));
    let wasteful: Vec<_> = rules.always_cook_folders().iter().filter(|always| holds_dead(&always.folder)).collect();

    let mut change = RuleChange::default();
    // Narrowing a folder cannot break a reference, now or later, so it comes first. It drops nothing if all is cooked.
    if !rules.rule().takes_everything() {
        change.no_longer_always_cook =
            wasteful.iter().filter(|always| always.line.is_some()).map(|&always| always.clone()).collect();
        change.maps = maps_cooked_by_their_folder(usage, &change);
        let is_narrower =
            |folder: &String| change.no_longer_always_cook.iter().any(|always| is_within(folder, &always.folder));
        change.always_cook = usage.folders_needed(&change).into_iter().filter(is_narrower).collect();
        keep_lines_that_would_return(&mut change);
    }
    change.never_cook = wholly_dead_folders(usage, &change);

    let leaving = usage.leaving(&change);
    let doubts = [vec![Doubt::FolderWasAskedFor], usage.doubts()].concat();
    (!leaving.is_empty()).then_some(Trim { kind: TrimKind::DeadWeight, change, leaving, doubts })
}

/// The maps in use that would no longer be cooked, and so must be listed.
fn maps_cooked_by_their_folder(usage: &Usage, change: &RuleChange) -> Vec<String> {
    let cooked = usage.weighing.rules().changed(change).seen_by_the_cooker(usage.catalog, usage.weighing.mentions());
    let is_lost =
        |&map: &PackageId| usage.is_used(map) && usage.weighing.ships_or_would(map) && !cooked.contains(map as usize);
    usage.catalog.maps().filter(is_lost).map(|map| usage.catalog.name(map).to_owned()).collect()
}

/// A folder that is needed whole is neither taken out nor put back.
fn keep_lines_that_would_return(change: &mut RuleChange) {
    let RuleChange { always_cook, no_longer_always_cook, .. } = change;
    no_longer_always_cook.retain(|old| {
        let count = always_cook.len();
        always_cook.retain(|new| !new.eq_ignore_ascii_case(&old.folder));
        always_cook.len() == count
    });
}

/// The outermost folders, within those that are still always cooked, that nothing which stays lies in or refers into.
fn wholly_dead_folders(usage: &Usage, change: &RuleChange) -> Vec<String> {
    let (catalog, rules) = (usage.catalog, usage.weighing.rules().changed(change));
    let is_always_cooked =
        |name: &str| rules.always_cook_folders().iter().any(|always| is_within(name, &always.folder));
    // Never cooking a whole mount is reported to fail the cook.
    let may_be_barred = |folder: &str| is_always_cooked(folder) && folders_above(folder).next().is_some();

    // The unused packages that go if their folder does, by folder. Everything else that is a root stays.
    let mut candidates: FxHashMap<String, Vec<PackageId>> = FxHashMap::default();
    let mut staying = Vec::new();
    for id in catalog.ids().filter(|&id| usage.weighing.ships_or_would(id) || usage.is_used(id)) {
        let (name, kind) = (catalog.name(id), catalog.entry(id).kind);
        if usage.is_used(id) {
            staying.push(id);
        } else if matches!(kind, Kind::External | Kind::Cell) || catalog.is_engine(id) {
            continue;
        } else if may_be_barred(folder_of(name)) {
            candidates.entry(folder_of(name).to_lowercase()).or_default().push(id);
        } else if rules.rule().takes_everything() || is_always_cooked(name) || kind == Kind::Map {
            staying.push(id);
        }
    }

    // A package that stays keeps the folders above it, and with them the packages that lie directly in those.
    let (mut kept_folders, mut stays) = (FxHashSet::default(), FixedBitSet::with_capacity(catalog.ids().len()));
    while let Some(id) = staying.pop() {
        if !stays.put(id as usize) {
            staying.extend(catalog.graph().targets(id));
            let above = folders_above(catalog.name(id)).map(str::to_lowercase);
            for folder in above.take_while(|folder| kept_folders.insert(folder.clone())) {
                staying.extend(candidates.remove(&folder).into_iter().flatten());
            }
        }
    }
    let is_free = |folder: &&str| may_be_barred(folder) && !kept_folders.contains(&folder.to_lowercase());
    let outermost = |packages: &Vec<PackageId>| folders_above(catalog.name(packages[0])).take_while(is_free).last();
    let folders: BTreeSet<_> = candidates.values().filter_map(outermost).collect();
    folders.into_iter().map(str::to_owned).collect()
}
