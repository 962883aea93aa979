//! What the project holds and the cook leaves out.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::{Basis, Omission, PackageList, Weighing};
use crate::catalog::{Catalog, PackageId};
use crate::cook::{Cook, CookRules};

/// The packages that are left out for one reason.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NotCookedGroup {
    /// Why they are left out.
    pub reason: Omission,
    /// How many they are.
    pub packages: u64,
    /// On the report's `not_cooked_basis`.
    pub bytes: u64,
    /// The heaviest few.
    pub heaviest: Vec<String>,
}

/// What ships, and what would if the compared maps that do not were cooked: a map that the user names is weighed.
pub(super) fn counted(catalog: &Catalog, cook: &Cook, rules: &CookRules, maps: &[PackageId]) -> Vec<bool> {
    let mut is_counted: Vec<_> = catalog.ids().map(|id| cook.ships(id)).collect();
    let named: Vec<_> = maps.iter().copied().filter(|&map| !cook.ships(map)).collect();
    // A map in a never-cook folder is weighed with the assets beside it.
    let lifted: Vec<_> = named.iter().filter_map(|&map| rules.bars(catalog.name(map))).collect();
    let is_allowed = |id| rules.bars(catalog.name(id)).is_none_or(|bar| lifted.contains(&bar));
    for id in catalog.reach(named, is_allowed) {
        is_counted[id as usize] |= is_allowed(id) && !catalog.entry(id).is_editor_only;
    }
    is_counted
}

impl Weighing {
    /// What was never cooked has no shipped size.
    pub(super) fn not_cooked_basis(&self) -> Basis {
        if self.report.basis == Basis::Shipped { Basis::Cooked } else { self.report.basis }
    }

    /// Heaviest first.
    pub(super) fn not_cooked_groups(&self) -> Vec<NotCookedGroup> {
        let basis = self.not_cooked_basis();
        let mut by_reason: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for id in self.catalog.ids() {
            let entry = self.catalog.entry(id);
            let Some(reason) = self.cook.omission(id) else { continue };
            let bytes = match basis {
                Basis::Source => entry.source_bytes,
                _ if self.bytes(id).is_some() => None,
                Basis::Memory => entry.estimate.map(|estimate| estimate.memory),
                _ => entry.estimate.map(|estimate| estimate.cooked),
            };
            if let Some(bytes @ 1..) = bytes.filter(|_| !entry.is_engine) {
                by_reason.entry(reason).or_default().push((id, bytes));
            }
        }
        let group = |(reason, packages)| {
            let PackageList { packages, bytes, heaviest } = self.summarise(packages);
            NotCookedGroup { reason, packages, bytes, heaviest }
        };
        let mut groups: Vec<_> = by_reason.into_iter().map(group).collect();
        groups.sort_by_key(|group| Reverse(group.bytes));
        groups
    }
}
