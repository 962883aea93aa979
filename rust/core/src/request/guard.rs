//! Keeping a game small while people work on it: one asset against the budgets, and new exclusions.

use cookweight_formats::package::Package;

use super::Game;
use crate::Result;
use crate::budgets::{self, Standing};
use crate::catalog::Estimate;
use crate::estimate::Estimator;
use crate::maps::{Basis, Weighing};
use crate::project::short_name;

impl Game<'_> {
    /// The breached budgets that count a package. It alone is read again, so that this is quick enough for each save.
    pub(crate) fn breaches_by(&self, package: &str, last: Option<&Weighing>) -> Vec<Standing> {
        let limits = &self.settings.budgets;
        if limits.assets.is_empty() && limits.maps.is_empty() && limits.map_own.or(limits.map_total).is_none() {
            return Vec::new();
        }
        let set_in = budgets::basis(&self.settings);
        let last = last.filter(|last| set_in.is_none_or(|basis| basis == last.report().basis));
        let basis = last.map(|last| last.report().basis).or(set_in).unwrap_or(Basis::Cooked);
        match self.bytes_now(package, basis, last) {
            Some(bytes) => budgets::breaches_by(package, bytes, last, limits),
            None => Vec::new(),
        }
    }

    /// Bytes that were measured or predicted are taken to have changed as the estimate has.
    fn bytes_now(&self, package: &str, basis: Basis, last: Option<&Weighing>) -> Option<u64> {
        let on_basis = |source_bytes: u64, estimate: Option<Estimate>| match basis {
            Basis::Source => Some(source_bytes),
            Basis::Memory => Some(estimate?.memory),
            Basis::Cooked | Basis::Shipped => Some(estimate?.cooked),
        };
        let now = self.estimate_of(package).and_then(|(source_bytes, estimate)| on_basis(source_bytes, Some(estimate)));
        let Some((last, id)) = last.and_then(|last| Some((last, last.catalog().find(package)?))) else {
            return now.filter(|_| basis != Basis::Shipped);
        };
        // What does not ship breaches nothing.
        let (weighed, entry) = (last.bytes(id)?, last.catalog().entry(id));
        match (now, entry.source_bytes.and_then(|source_bytes| on_basis(source_bytes, entry.estimate))) {
            (Some(now), Some(then @ 1..)) => Some((weighed as f64 * now as f64 / then as f64).round() as u64),
            _ => Some(weighed),
        }
    }

    /// With the size of its file.
    fn estimate_of(&self, package: &str) -> Option<(u64, Estimate)> {
        let file = Package::open(&self.project()?.package_file(package)?).ok()?;
        let class = file.class_of(&file.main_export(short_name(package)).ok()??).ok()?;
        let estimate = Estimator::new(self.project(), &self.settings, self.job).estimate(package, &class, &file);
        Some((file.file_bytes(), estimate.ok()?))
    }

    /// The numbers of the LODs that we made for an earlier LOD 0. None unless it is a mesh that the editor can read.
    pub(crate) fn stale_lods(&self, package: &str) -> Vec<u32> {
        crate::changes::stale_lods(package, &self.workbench()).unwrap_or_default()
    }

    /// Adds packages and folders to the settings file's exclusions, and gives that file's name.
    pub(crate) fn exclude(&self, paths: &[String]) -> Result<&'static str> {
        crate::changes::exclude(paths, &self.workbench())
    }
}
