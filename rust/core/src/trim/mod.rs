//! Changes to the cook's rules that keep unused content out of the game.

mod dead_weight;
mod doubts;
mod map_list;
mod outside;
#[cfg(test)]
mod tests;
mod usage;

use std::collections::BTreeMap;

use cookweight_formats::edit::TextEdit;
pub(crate) use doubts::Doubt;
pub(crate) use outside::OutsideUses;
use usage::Usage;

use crate::catalog::{Catalog, PackageId, external_path};
use crate::cook::RuleChange;
use crate::maps::{Sources, Weighing};
use crate::mentions::Finder;
use crate::{Job, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TrimKind {
    /// A list of maps to cook, with every map of the team's own in it.
    UnusedContent,
    /// A list of only the maps that the game is seen to open. It stands in place of the longer one, and drops all
    /// that that does.
    UnopenedMaps,
    /// What is unused in the always-cook folders. It goes with either list.
    DeadWeight,
}

pub(crate) struct Trim {
    pub(crate) kind: TrimKind,
    pub(crate) change: RuleChange,
    /// What ships now, and would not after the change. Never empty.
    pub(crate) leaving: Vec<PackageId>,
    /// Why the team must decide.
    pub(crate) doubts: Vec<Doubt>,
}

impl Trim {
    /// Whether only known sample content and assets that nothing names would leave.
    pub(crate) fn gives_up_nothing(&self) -> bool {
        self.doubts.is_empty()
    }

    /// Whether the real cook may keep some of [`Trim::leaving`], for references that we could not see.
    pub(crate) fn is_upper_bound(&self) -> bool {
        self.doubts.iter().any(Doubt::hides_references)
    }

    /// For `Config/DefaultGame.ini`.
    pub(crate) fn edits(&self) -> Vec<TextEdit> {
        self.change.edits()
    }

    /// What would leave, by top folder such as `/Game/StarterContent`, sorted by name.
    pub(crate) fn folders(&self, catalog: &Catalog) -> Vec<(String, Vec<PackageId>)> {
        let mut folders: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &id in &self.leaving {
            folders.entry(top_folder(catalog, id)).or_default().push(id);
        }
        folders.into_iter().collect()
    }
}

/// Every change that would make the game smaller.
pub(crate) fn find(weighing: &Weighing, sources: Sources, job: &Job) -> Result<Vec<Trim>> {
    // A plugin alone is not cooked, and has no say in what is.
    let is_a_game = sources.project.is_none_or(|project| project.mount_of("/Game").is_some());
    let rules = weighing.rules();
    if !is_a_game || (rules.rule().lists_maps() && rules.always_cook_folders().is_empty()) {
        return Ok(Vec::new());
    }
    let finder = Finder::new(weighing.catalog());
    let mut usage = Usage::of_config_and_code(weighing, sources, &finder, job)?;
    let can_list_maps = !rules.rule().lists_maps() && !map_list::would_be_overridden(weighing, sources);

    let mut trims = Vec::new();
    if can_list_maps {
        trims.extend(map_list::of_opened_maps(&usage.with_always_cooked(job)?));
    }
    usage.add_own_maps(job)?;
    if can_list_maps {
        trims.extend(map_list::with_own_maps(&usage.with_always_cooked(job)?));
    }
    trims.extend(dead_weight::find(&usage));
    trims.sort_by_key(|trim| trim.kind);
    Ok(trims)
}

/// An external actor goes with its map. What has no path, as shaders do not, goes by its class.
fn top_folder(catalog: &Catalog, id: PackageId) -> String {
    let name = catalog.name(id);
    let Some((mount, path)) = external_path(name).or_else(|| name.strip_prefix('/')?.split_once('/')) else {
        return catalog.class(id).to_owned();
    };
    path.split_once('/').map_or_else(|| format!("/{mount}"), |(folder, _)| format!("/{mount}/{folder}"))
}
