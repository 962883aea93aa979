//! Restates a baseline in today's terms, so that only a change to the game shows as growth.
//!
//! Two other things change a figure: which maps are compared, since a map's walk stops at the others, and the version
//! of Cookweight's estimator.

use rustc_hash::{FxHashMap, FxHashSet};

use super::baseline::{Baseline, SavedMap, SavedPackage};
use crate::catalog::{Link, PackageId};
use crate::estimate;
use crate::graph::{Graph, Node, Reach};
use crate::maps::{Basis, Weighing};
use crate::size::sum;

/// The first version that links a package to its localized copies, and gives a font the file that a build has for it.
const LOCALIZED_AND_FONTS_SINCE: u8 = 2;

impl Baseline {
    /// `None` if it is in today's terms already. Otherwise also what the user should know of that, as sentences.
    pub(super) fn restated(&self, weighing: &Weighing) -> Option<(Self, Vec<String>)> {
        let has_other_maps = self.chosen_maps.as_deref() != Some(weighing.chosen_maps());
        if !has_other_maps && self.estimator == estimate::VERSION {
            return None;
        }
        let mut restated = self.clone();
        let mut notes = Vec::new();
        let (positions, taken_as_unchanged) = restated.restate_packages(weighing);
        if taken_as_unchanged > 0 {
            notes.push(format!(
                "The baseline was saved by another version of Cookweight, which estimated {taken_as_unchanged} of its \
                 packages differently. They are taken as unchanged. Save a new baseline to watch them again."
            ));
        }
        if self.estimator < LOCALIZED_AND_FONTS_SINCE {
            restated.link_localized_copies(weighing, &positions);
        }
        restated.restate_total(self, weighing);
        restated.restate_maps(weighing, &positions);

        let names = |baseline: &Self| -> FxHashSet<_> { baseline.maps.iter().map(|map| map.package).collect() };
        if has_other_maps && names(self) != names(&restated) {
            notes.push("The baseline compared other maps, so its sizes were worked out again for these.".into());
        }
        Some((restated, notes))
    }

    /// Gives the position of each of today's packages that it has, and how many lost their old estimate.
    fn restate_packages(&mut self, weighing: &Weighing) -> (FxHashMap<PackageId, Node>, usize) {
        let catalog = weighing.catalog();
        let (mut positions, mut taken_as_unchanged) = (FxHashMap::default(), 0);
        for (position, SavedPackage(name, bytes, _)) in (0..).zip(&mut self.packages) {
            let Some(id) = catalog.find(name) else { continue };
            positions.insert(id, position);
            if counts_only_by_choice(weighing, id) {
                *bytes = weighing.bytes(id);
            } else if *bytes != weighing.bytes(id) && !counts_alike_since(self.estimator, weighing, id) {
                *bytes = weighing.bytes(id);
                taken_as_unchanged += 1;
            }
        }
        for (id, bytes) in weighing.packages() {
            if counts_only_by_choice(weighing, id) && !positions.contains_key(&id) {
                positions.insert(id, self.packages.len() as Node);
                self.packages.push(SavedPackage(catalog.name(id).into(), Some(bytes), Vec::new()));
            }
        }
        (positions, taken_as_unchanged)
    }

    fn link_localized_copies(&mut self, weighing: &Weighing, positions: &FxHashMap<PackageId, Node>) {
        for (&id, &position) in positions {
            let copies = weighing.catalog().graph().edges(id).filter(|&(_, link)| link == Link::Localized);
            self.packages[position as usize].2.extend(copies.filter_map(|(copy, _)| positions.get(&copy)));
        }
    }

    fn restate_total(&mut self, saved: &Self, weighing: &Weighing) {
        let in_packages = |baseline: &Self| sum(baseline.packages.iter().filter_map(|package| package.1));
        let is_from_a_build = saved.measured && saved.basis != Basis::Source;
        if is_from_a_build {
            // A build's total is a fact, however it is shared out.
            return;
        }
        let overhead = if saved.estimator == estimate::VERSION {
            saved.total_bytes.saturating_sub(in_packages(saved))
        } else {
            weighing.report().overhead_bytes
        };
        self.total_bytes = in_packages(self).saturating_add(overhead);
    }

    /// Walks the saved references again, from those of today's maps that existed then.
    fn restate_maps(&mut self, weighing: &Weighing, positions: &FxHashMap<PackageId, Node>) {
        let todays = weighing.maps().iter().zip(&weighing.report().maps);
        let todays: Vec<_> = todays.filter_map(|(id, cost)| Some((*id, *positions.get(id)?, cost))).collect();
        let roots: Vec<_> = todays.iter().map(|&(_, position, _)| position).collect();
        let edges =
            (0..).zip(&self.packages).flat_map(|(from, package)| package.2.iter().map(move |&to| (from, to, ())));
        let reach = Reach::of(&Graph::new(self.packages.len(), edges), &roots);
        let shares = reach.shares(|position| self.packages[position as usize].1);

        let was_compared: FxHashSet<_> = self.maps.iter().map(|map| map.package).collect();
        let mut maps = Vec::new();
        for ((id, package, today), share) in todays.into_iter().zip(shares) {
            // Only for a map that was compared is everything that it reached sure to have been saved.
            let is_known = was_compared.contains(&package) && !counts_only_by_choice(weighing, id);
            maps.push(SavedMap { package, total_bytes: if is_known { share.total } else { today.total_bytes } });
        }
        let is_gone = |map: &&SavedMap| weighing.catalog().find(&self.packages[map.package as usize].0).is_none();
        maps.extend(self.maps.iter().filter(is_gone).cloned());
        self.maps = maps;
    }
}

/// Whether the estimator of `version` would have given a package the figure that it has today.
fn counts_alike_since(version: u8, weighing: &Weighing, id: PackageId) -> bool {
    let (report, catalog) = (weighing.report(), weighing.catalog());
    match report.basis {
        _ if version == estimate::VERSION => true,
        Basis::Source => true,
        _ if report.measured => version >= LOCALIZED_AND_FONTS_SINCE || catalog.class(id) != "FontFace",
        _ => catalog.entry(id).estimate.is_some_and(|estimate| estimate.method <= version),
    }
}

/// What is not cooked counts only under a map that the user names, except among source files, which all count.
fn counts_only_by_choice(weighing: &Weighing, id: PackageId) -> bool {
    !weighing.report().measured && !weighing.ships(id)
}
