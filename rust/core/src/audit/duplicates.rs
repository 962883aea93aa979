//! Packages that could stand in for each other, and what merging them saves.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::ledger::Ledger;
use crate::levers::table::DUPLICATES;
use crate::levers::{Claim, Evidence, Item, Offer, Standing, Title};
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

/// The groups, largest saving first, and the offer to merge them all. `ledger` holds what the other savings leave.
pub(super) fn find(evidence: &Evidence, ledger: &Ledger) -> (Vec<Duplicates>, Offer) {
    let wins = evidence.textures.into_iter().flat_map(|report| &report.free_wins);
    let textures = wins.filter(|win| win.kind == WinKind::Duplicate).map(|win| &win.textures);
    let in_project = textures.chain(evidence.meshes.into_iter().flat_map(|report| &report.duplicates));
    // In a build only part of a package may match, and then only that part is saved.
    let in_build = evidence.waste.into_iter().flat_map(|waste| &waste.identical).map(|same| {
        let copies = same.packages.len().saturating_sub(1).max(1);
        (&same.packages, same.wasted_bytes / copies as u64)
    });

    let mut offer = Offer::new(&DUPLICATES, Title::Counted("Merge away", ["duplicate", "duplicates"]), Standing::Free)
        .advising("By hand, with Replace References.");
    offer.is_exact = true;
    // Were a package in two groups, one might claim the package that the other keeps.
    let (mut grouped, mut groups) = (FxHashSet::default(), Vec::new());
    for (packages, bytes_each) in in_project.map(|packages| (packages, u64::MAX)).chain(in_build) {
        let packages = best_first(packages, evidence, ledger);
        if packages.len() > 1 && !packages.iter().any(|name| grouped.contains(&name.to_lowercase())) {
            grouped.extend(packages.iter().map(|name| name.to_lowercase()));
            let claims = claim_copies(&packages, bytes_each, evidence);
            let bytes = claims.iter().map(|claim| ledger.worth(claim).unsigned_abs()).fold(0, u64::saturating_add);
            groups.push(Duplicates { packages, bytes });
            offer.claims.extend(claims);
        }
    }
    groups.sort_by_key(|group| Reverse(group.bytes));
    (groups, offer)
}

/// The one to keep is one that stays in the game, at the best resolution, in the most maps. The engine's assets are
/// left out, since they are not the team's to merge.
fn best_first(packages: &[String], evidence: &Evidence, ledger: &Ledger) -> Vec<String> {
    let (weighing, catalog) = (evidence.weighing, evidence.weighing.catalog());
    let is_engines = |name: &str| catalog.find(name).is_some_and(|id| catalog.is_engine(id));
    let standing = |id| {
        let (stays, magnitude) = (ledger.left(Item::Package(id)) > 0, weighing.bytes(id).and_then(u64::checked_ilog2));
        (stays, weighing.reach().is_reached(id), magnitude, weighing.reach().root_count(id))
    };
    let mut packages: Vec<_> = packages.iter().filter(|name| !is_engines(name)).cloned().collect();
    packages.sort_by_key(|name| Reverse(evidence.own_package(name).map(standing)));
    packages
}

fn claim_copies(packages: &[String], bytes_each: u64, evidence: &Evidence) -> Vec<Claim> {
    let claim = |id| {
        let bytes = evidence.bytes(Item::Package(id));
        let claim = Claim::between(Item::Package(id), bytes, bytes.saturating_sub(bytes_each));
        claim.detailed(format!("Use its duplicate {}.", packages[0]))
    };
    packages[1..].iter().filter_map(|name| evidence.own_package(name)).map(claim).collect()
}
