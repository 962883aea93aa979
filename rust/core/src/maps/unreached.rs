//! What no compared map reaches, by the likely reason that it is cooked.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::{CookReason, PackageList, Weighing};
use crate::catalog::Catalog;
use crate::estimate::CookRules;
use crate::graph::Reach;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UnreachedGroup {
    /// It covers the packages that have the reason, and whatever those refer to.
    pub reason: CookReason,
    pub packages: u64,
    pub bytes: u64,
    /// The heaviest few.
    pub heaviest: Vec<String>,
}

pub(super) fn reasons(catalog: &Catalog, reach: &Reach, rules: &CookRules) -> Vec<CookReason> {
    let mut reasons = vec![CookReason::NoReferenceFound; catalog.graph().node_count()];
    for group in rules.roots(catalog).chunk_by(|a, b| a.0 == b.0) {
        let mut claim = |id| {
            let is_new = !reach.is_reached(id) && reasons[id as usize] == CookReason::NoReferenceFound;
            if is_new {
                reasons[id as usize] = group[0].0;
            }
            is_new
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
