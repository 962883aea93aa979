//! Names the assets responsible for each breach.

use std::cell::LazyCell;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::baseline::Comparison;
use super::violation::{BudgetKind, Culprit, Reading, Scope, Violation};
use crate::catalog::PackageId;
use crate::maps::Weighing;

const CULPRITS_NAMED: usize = 5;

type Weights = Vec<(PackageId, u64)>;

/// Furthest over first.
pub(super) fn name(breaches: Vec<Reading>, weighing: &Weighing, comparison: Option<&Comparison>) -> Vec<Violation> {
    let reach = weighing.reach();
    let sizes = LazyCell::new(|| heaviest_first(weighing.packages()));
    let gains = LazyCell::new(|| heaviest_first(comparison.into_iter().flat_map(Comparison::gains)));
    let in_total = LazyCell::new(|| by_map(weighing, &sizes, |_| 0, |_, _| true));
    let in_own = LazyCell::new(|| by_map(weighing, &sizes, |_| 0, |_, id| reach.root_count(id) == 1));
    let in_growth = LazyCell::new(|| comparison.map_or_else(Vec::new, |old| added(weighing, old, &sizes, &gains)));

    let violation = |reading: Reading| {
        let leading = |weights: &[_]| weights.iter().copied().take(CULPRITS_NAMED).collect();
        let weights: Weights = match (&reading.scope, reading.kind) {
            (Scope::Game, BudgetKind::GameGrowth) => leading(&gains),
            (Scope::Game, _) => leading(&sizes),
            (&Scope::Map(map), BudgetKind::MapGrowth) => leading(&in_growth[map]),
            (&Scope::Map(map), BudgetKind::MapOwn) => leading(&in_own[map]),
            (&Scope::Map(map), _) => leading(&in_total[map]),
            (Scope::Assets(over), BudgetKind::EachAsset) => heaviest_first(over.iter().copied()),
            (Scope::Assets(assets), _) => leading(&heaviest_first(assets.iter().copied())),
        };
        let culprit = |(id, bytes)| Culprit { name: weighing.catalog().name(id).into(), bytes };
        Violation::new(reading, weights.into_iter().map(culprit).collect())
    };
    let mut violations: Vec<_> = breaches.into_iter().map(violation).collect();
    violations.sort_by_key(|violation| Reverse(violation.excess()));
    violations
}

fn heaviest_first(weights: impl Iterator<Item = (PackageId, u64)>) -> Weights {
    let mut weights: Weights = weights.filter(|&(_, bytes)| bytes > 0).collect();
    weights.sort_unstable_by_key(|&(id, bytes)| (Reverse(bytes), id));
    weights
}

/// A map grows when an asset in it grows, and also when it starts to use an asset that the game already had.
fn added(weighing: &Weighing, comparison: &Comparison, sizes: &Weights, gains: &Weights) -> Vec<Weights> {
    let old = comparison.old_reach();
    let grown = by_map(weighing, gains, |id| old.group(id), |map, id| old.reached(map, id));
    let joined = by_map(weighing, sizes, |id| old.group(id), |map, id| !old.reached(map, id));
    grown.into_iter().zip(joined).map(|(grown, joined)| heaviest_first(grown.into_iter().chain(joined))).collect()
}

/// For each map, the first few of `weights` that it reaches and that count for it. `counts` must answer alike for
/// packages with the same maps and the same `subgroup`: only the first few of those are looked at, which keeps this
/// from taking maps times packages.
fn by_map(
    weighing: &Weighing,
    weights: &Weights,
    subgroup: impl Fn(PackageId) -> u32,
    counts: impl Fn(usize, PackageId) -> bool,
) -> Vec<Weights> {
    let mut lists = vec![Weights::new(); weighing.maps().len()];
    let mut times_seen = FxHashMap::default();
    for &(id, bytes) in weights {
        let seen = times_seen.entry((weighing.reach().group(id), subgroup(id))).or_insert(0);
        *seen += 1;
        if *seen > CULPRITS_NAMED {
            continue;
        }
        for map in weighing.reach().roots(id) {
            if lists[map].len() < CULPRITS_NAMED && counts(map, id) {
                lists[map].push((id, bytes));
            }
        }
    }
    lists
}
