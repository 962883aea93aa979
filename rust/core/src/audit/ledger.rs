//! Hands out each byte of the game to at most one saving.

use rustc_hash::FxHashMap;

use crate::levers::{Claim, Evidence, Item};

pub(super) struct Ledger<'a> {
    evidence: &'a Evidence<'a>,
    /// Of the items that have been claimed from.
    left: FxHashMap<Item, u64>,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(evidence: &'a Evidence<'a>) -> Self {
        Self { evidence, left: FxHashMap::default() }
    }

    /// What no saving has taken of an item.
    pub(super) fn left(&self, item: Item) -> u64 {
        self.left.get(&item).copied().unwrap_or_else(|| self.evidence.bytes(item))
    }

    /// What a claim would get now. Negative if it would add bytes.
    pub(super) fn worth(&self, claim: &Claim) -> i64 {
        (self.left(claim.item) as f64 * claim.share.min(1.0)).round() as i64
    }

    /// Gives what the claim got.
    pub(super) fn take(&mut self, claim: &Claim) -> i64 {
        let bytes = self.worth(claim);
        self.left.insert(claim.item, self.left(claim.item).saturating_sub_signed(bytes));
        bytes
    }
}
