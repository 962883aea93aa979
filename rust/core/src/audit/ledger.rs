//! Hands out each package's bytes to the savings that claim them, so that none is counted twice.

use rustc_hash::FxHashMap;

use super::{AssetSaving, SavingKind};
use crate::catalog::PackageId;
use crate::maps::{Basis, CookReason, Weighing};

pub(super) struct Ledger<'a> {
    weighing: &'a Weighing,
    claimed: FxHashMap<PackageId, u64>,
    /// On packages that ship.
    pub(super) counted: Vec<AssetSaving>,
    /// The sum of the claims on packages that may not.
    pub(super) doubtful_bytes: u64,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(weighing: &'a Weighing) -> Self {
        Self { weighing, claimed: FxHashMap::default(), counted: Vec::new(), doubtful_bytes: 0 }
    }

    /// The package of that name, if it is part of the total.
    pub(super) fn find(&self, name: &str) -> Option<PackageId> {
        self.weighing.catalog().find(name).filter(|&id| self.weighing.bytes(id).is_some())
    }

    /// With no map, as in a pack of content, nothing can be told from references.
    pub(super) fn is_unreferenced(&self, id: PackageId) -> bool {
        self.weighing.cook_reason(id) == Some(CookReason::NoReferenceFound) && !self.weighing.maps().is_empty()
    }

    pub(super) fn ships(&self, id: PackageId) -> bool {
        self.weighing.ships(id) && (self.weighing.catalog().entry(id).in_build.is_some() || !self.is_unreferenced(id))
    }

    /// Highest for the duplicate to keep: one that ships, at the best resolution, in the most maps.
    pub(super) fn standing(&self, id: PackageId) -> impl Ord + use<> {
        let magnitude = self.weighing.bytes(id).and_then(u64::checked_ilog2);
        (self.ships(id), magnitude, self.weighing.reach().root_count(id))
    }

    /// What no counted saving has taken.
    pub(super) fn uncounted(&self, id: PackageId) -> u64 {
        if self.ships(id) { self.unclaimed(id) } else { self.weighing.bytes(id).unwrap_or(0) }
    }

    fn unclaimed(&self, id: PackageId) -> u64 {
        self.weighing.bytes(id).unwrap_or(0) - self.claimed.get(&id).unwrap_or(&0)
    }

    /// Claims `saved` of a package's `estimate` of cooked bytes. On another basis that is the same share of its size,
    /// except that a setting saves nothing in the source file.
    pub(super) fn claim_cooked(&mut self, name: &str, kind: SavingKind, saved: u64, estimate: u64, detail: String) {
        let Some(id) = self.find(name) else { return };
        let report = self.weighing.report();
        let bytes = match report.basis {
            Basis::Source => 0,
            Basis::Cooked if !report.measured => saved,
            _ => {
                let size = u128::from(self.weighing.bytes(id).unwrap_or(0));
                (size * u128::from(saved.min(estimate))).checked_div(estimate.into()).unwrap_or(0) as u64
            }
        };
        self.claim(id, kind, bytes, detail);
    }

    /// Takes as much of `bytes` as earlier claims have left, and returns how much of that is counted.
    pub(super) fn claim(&mut self, id: PackageId, kind: SavingKind, bytes: u64, detail: String) -> u64 {
        let bytes = bytes.min(self.unclaimed(id));
        *self.claimed.entry(id).or_default() += bytes;
        if !self.ships(id) {
            self.doubtful_bytes = self.doubtful_bytes.saturating_add(bytes);
            return 0;
        }
        if bytes > 0 {
            self.counted.push(AssetSaving { package: self.weighing.catalog().name(id).into(), kind, bytes, detail });
        }
        bytes
    }
}
