//! What no compared map reaches, by the likely reason that it is cooked.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use serde::Serialize;

use super::{CookReason, PackageList, Weighing};
use crate::catalog::{Catalog, PackageId};
use crate::cook::Cook;
use crate::graph::Reach;

/// The packages that no compared map reaches, and that are cooked for one reason.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UnreachedGroup {
    /// It covers the packages that have the reason, and whatever those refer to.
    pub reason: CookReason,
    /// How many they are.
    pub packages: u64,
    /// On the report's basis.
    pub bytes: u64,
    /// The heaviest few.
    pub heaviest: Vec<String>,
}

pub(super) fn reasons(
    catalog: &Catalog,
    reach: &Reach,
    roots: &[(CookReason, PackageId)],
    cook: &Cook,
) -> Vec<CookReason> {
    let at_first = |id| if cook.ships(id) { CookReason::NoReferenceFound } else { CookReason::NotCooked };
    let mut reasons: Vec<_> = catalog.ids().map(at_first).collect();
    let mut passed = FixedBitSet::with_capacity(reasons.len());
    for group in roots.chunk_by(|a, b| a.0 == b.0) {
        let mut claim = |id| {
            // A redirector is not cooked itself, but what it leads to is.
            let is_passed = catalog.entry(id).is_editor_only && !passed.put(id as usize);
            let is_new = !reach.is_reached(id) && reasons[id as usize] == CookReason::NoReferenceFound;
            if is_new {
                reasons[id as usize] = group[0].0;
            }
            is_new || is_passed
        };
        let roots: Vec<_> = group.iter().map(|&(_, id)| id).filter(|&id| claim(id)).collect();
        catalog.graph().walk(roots, |_, id| claim(id));
    }
    // "No reference found" would mislead where there was nowhere to look.
    if !catalog.knows_references() {
        reasons
            .iter_mut()
            .filter(|reason| **reason == CookReason::NoReferenceFound)
            .for_each(|reason| *reason = CookReason::ReferencesUnknown);
    }
    reasons
}

impl Weighing {
    /// Heaviest first.
    pub(super) fn unreached_groups(&self) -> Vec<UnreachedGroup> {
        let mut by_reason: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (id, bytes) in self.packages() {
            if let Some(reason) = self.cook_reason(id) {
                by_reason.entry(reason).or_default().push((id, bytes));
            }
        }
        let group = |(reason, packages)| {
            let PackageList { packages, bytes, heaviest } = self.summarise(packages);
            UnreachedGroup { reason, packages, bytes, heaviest }
        };
        let mut groups: Vec<_> = by_reason.into_iter().map(group).collect();
        groups.sort_by_key(|group| Reverse(group.bytes));
        groups
    }
}
