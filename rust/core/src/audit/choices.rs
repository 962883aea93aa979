//! How the open choices overlap, so that any set of them can be added up with no byte counted twice.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::Saving;
use super::ledger::Ledger;
use crate::levers::{Item, Offer};

/// Some bytes that the same choices claim. Taking several of those leaves the product of what each would leave.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Overlap {
    /// After the counted savings.
    bytes: u64,
    /// The share of those bytes that each choice would take alone, by its id.
    shares: BTreeMap<String, f64>,
}

impl Overlap {
    pub(super) fn between(choices: &[&Offer], ledger: &Ledger) -> Vec<Self> {
        let mut by_item: FxHashMap<Item, Vec<(usize, i64)>> = FxHashMap::default();
        for (position, choice) in choices.iter().enumerate() {
            for claim in choice.claims.iter().filter(|claim| ledger.worth(claim) != 0) {
                by_item.entry(claim.item).or_default().push((position, ledger.worth(claim)));
            }
        }
        // Keyed by the positions of the choices. Each has its bytes, and then what each choice takes of them.
        let mut groups: BTreeMap<Vec<usize>, (u64, Vec<i64>)> = BTreeMap::new();
        for (item, claims) in by_item {
            let claimants = claims.iter().map(|&(position, _)| position).collect();
            let (bytes, taken) = groups.entry(claimants).or_insert_with(|| (0, vec![0; claims.len()]));
            *bytes = bytes.saturating_add(ledger.left(item));
            for (total, (_, worth)) in taken.iter_mut().zip(claims) {
                *total = total.saturating_add(worth);
            }
        }
        let overlap = |(claimants, (bytes, taken)): (Vec<usize>, (u64, Vec<i64>))| {
            let share = |(position, taken): (usize, i64)| (choices[position].id.clone(), taken as f64 / bytes as f64);
            Self { bytes, shares: claimants.into_iter().zip(taken).map(share).collect() }
        };
        groups.into_iter().map(overlap).collect()
    }

    pub(crate) fn saved_by(&self, ids: &[&str]) -> f64 {
        let kept: f64 = ids.iter().filter_map(|&id| self.shares.get(id)).map(|share| 1.0 - share).product();
        self.bytes as f64 * (1.0 - kept)
    }
}

/// What all the open choices would save together. Of two that exclude each other, the larger is taken.
pub(super) fn optional_bytes(largest_first: &[Saving], overlaps: &[Overlap]) -> u64 {
    let accepted = largest_first.iter().filter(|saving| saving.counted || saving.planned);
    let mut ids: Vec<&str> = accepted.map(|saving| &*saving.id).collect();
    for saving in largest_first {
        if !ids.contains(&&*saving.id) && !saving.excludes.iter().any(|rival| ids.contains(rival)) {
            ids.push(&saving.id);
        }
    }
    overlaps.iter().map(|overlap| overlap.saved_by(&ids)).sum::<f64>().round() as u64
}
