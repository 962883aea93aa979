//! Packages that could stand in for each other, and what merging them saves.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::ledger::Ledger;
use super::{Findings, SavingKind};
use crate::project::short_name;
use crate::size::sum;
use crate::textures::WinKind;

/// Packages with the same pixels, geometry or cooked data.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Duplicates {
    /// The first is the one to keep.
    pub packages: Vec<String>,
    /// What the copies that ship would still take after the other savings.
    pub bytes: u64,
}

/// Largest saving first.
pub(super) fn claim(ledger: &mut Ledger, findings: &Findings) -> Vec<Duplicates> {
    let wins = findings.textures.into_iter().flat_map(|report| &report.free_wins);
    let textures = wins.filter(|win| win.kind == WinKind::Duplicate).map(|win| &win.textures);
    let in_project = textures.chain(findings.meshes.into_iter().flat_map(|report| &report.duplicates));
    // In a build only part of a package may match, and then only that part is saved.
    let in_build = findings.waste.into_iter().flat_map(|waste| &waste.identical).map(|same| {
        let copies = same.packages.len().saturating_sub(1).max(1);
        (&same.packages, same.wasted_bytes / copies as u64)
    });

    // Were a package in two groups, one might claim the package that the other keeps.
    let (mut grouped, mut groups) = (FxHashSet::default(), Vec::new());
    for (packages, bytes_each) in in_project.map(|packages| (packages, u64::MAX)).chain(in_build) {
        if !packages.iter().any(|name| grouped.contains(&name.to_lowercase())) {
            grouped.extend(packages.iter().map(|name| name.to_lowercase()));
            groups.push(merge(ledger, packages.clone(), bytes_each));
        }
    }
    groups.sort_by_key(|group| Reverse(group.bytes));
    groups
}

/// Keeps one that ships, so that the only copy in use is never claimed.
fn merge(ledger: &mut Ledger, mut packages: Vec<String>, bytes_each: u64) -> Duplicates {
    packages.sort_by_key(|name| Reverse(ledger.find(name).map(|id| ledger.standing(id))));
    let detail = packages.first().map(|kept| format!("Use its duplicate {}.", short_name(kept))).unwrap_or_default();
    let copies: Vec<_> = packages.iter().skip(1).filter_map(|name| ledger.find(name)).collect();
    let bytes = sum(copies.into_iter().map(|id| ledger.claim(id, SavingKind::Duplicate, bytes_each, detail.clone())));
    Duplicates { packages, bytes }
}
