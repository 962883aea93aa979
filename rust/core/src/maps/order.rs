//! The packages of a weighing in an order of their own, for files that refer to them by position.

use rayon::prelude::*;

use super::Weighing;
use crate::catalog::PackageId;

/// Those that count on this basis, and those that a map reaches on the way to them, sorted by name.
pub(crate) struct PackageOrder<'a> {
    weighing: &'a Weighing,
    ids: Vec<PackageId>,
    positions: Vec<Option<u32>>,
}

impl<'a> PackageOrder<'a> {
    pub(crate) fn of(weighing: &'a Weighing) -> Self {
        let catalog = weighing.catalog();
        let is_listed = |&id: &PackageId| weighing.bytes(id).is_some() || weighing.reach().is_reached(id);
        let mut ids: Vec<_> = catalog.ids().filter(is_listed).collect();
        ids.par_sort_by_key(|&id| catalog.name(id));
        let mut positions = vec![None; catalog.ids().len()];
        (0..).zip(&ids).for_each(|(position, &id)| positions[id as usize] = Some(position));
        Self { weighing, ids, positions }
    }

    pub(crate) fn ids(&self) -> &[PackageId] {
        &self.ids
    }

    /// The compared maps' positions.
    pub(crate) fn maps(&self) -> impl Iterator<Item = u32> {
        self.weighing.maps().iter().map(|&id| self.positions[id as usize].expect("a map reaches itself"))
    }

    /// The positions of the listed packages that `id` uses, in order.
    pub(crate) fn references(&self, id: PackageId) -> Vec<u32> {
        let targets = self.weighing.catalog().graph().targets(id);
        let mut references: Vec<_> = targets.iter().filter_map(|&target| self.positions[target as usize]).collect();
        references.sort_unstable();
        references.dedup();
        references
    }
}
