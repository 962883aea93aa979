//! A build's own breakdown.

use std::collections::BTreeMap;

use cookweight_formats::cooked::Role;

use super::breakdown::{Breakdown, Line, Part, Row};
use super::install::is_movie;
use super::place::State;
use super::store::SHIPPED_REGISTRY;
use super::{Build, OverheadKind, PackageKind};
use crate::project::short_name;

impl Build {
    /// Every byte under a named line, with the files beside the containers. The bytes are shipped ones, or cooked ones
    /// where there are no containers. `None` if the build gives no sizes.
    pub fn breakdown(&self) -> Option<Breakdown> {
        self.breakdown_with(|_| None)
    }

    /// `class_of` may know the class of a package, by its place in [`Build::packages`].
    pub(crate) fn breakdown_with<'a>(&'a self, class_of: impl Fn(usize) -> Option<&'a str>) -> Option<Breakdown> {
        let totals = self.shipped().or(self.cooked())?;
        let mut others = self.shaders.lines();
        others.extend(self.lines_of_loose_files());
        for line in &totals.overhead {
            if !matches!(line.kind, OverheadKind::Shaders | OverheadKind::LooseFiles) {
                others.push(Line::new(Part::Overhead, line.kind.to_string(), line.bytes));
            }
        }
        for group in self.install().iter().flat_map(|install| &install.kinds) {
            others.push(Line::new(Part::Beside, group.kind.to_string(), group.bytes));
        }

        let mut inferred_bytes = 0_u64;
        let packages = self.packages.iter().enumerate().filter(|(_, package)| package.kind != PackageKind::Shaders);
        let rows = packages.map(|(number, package)| {
            let bytes = package.shipped_bytes.or(package.cooked_bytes).unwrap_or(0);
            let known = package.known_class().or_else(|| class_of(number));
            if known.is_none() && package.inferred_class.is_some() {
                inferred_bytes = inferred_bytes.saturating_add(bytes);
            }
            Row { name: &package.name, class: known.or(package.inferred_class), bytes }
        });
        let breakdown = Breakdown::new(rows, others);
        Some(Breakdown { inferred_bytes, ..breakdown })
    }

    /// The overhead of [`OverheadKind::LooseFiles`], by what the files are for.
    fn lines_of_loose_files(&self) -> Vec<Line> {
        let mut kinds = BTreeMap::<_, u64>::new();
        for store in &self.stores {
            for (entry, place) in store.index.entries.iter().zip(&store.places) {
                let is_loose = entry.role == Role::File || entry.role.is_package_part();
                if is_loose && place.package.is_none() && place.state == State::Live {
                    let total = kinds.entry(purpose_of(store.index.path(entry))).or_default();
                    *total = total.saturating_add(store.bytes_of(entry));
                }
            }
        }
        kinds.into_iter().map(|(name, bytes)| Line::new(Part::Overhead, name, bytes)).collect()
    }
}

fn purpose_of(path: &str) -> &'static str {
    let path = format!("/{}", path.to_ascii_lowercase());
    if is_movie(&path) {
        "Movies in the containers"
    } else if path.contains("/internationalization/") {
        "Internationalisation data"
    } else if path.contains("/localization/") {
        "Translations"
    } else if path.contains("/slate/") || path.contains("/slatedebug/") {
        "Slate images and fonts"
    } else if short_name(&path).eq_ignore_ascii_case(SHIPPED_REGISTRY) {
        "Asset registry"
    } else if [".ini", ".uplugin", ".uproject"].iter().any(|ending| path.ends_with(ending)) {
        "Config files"
    } else {
        "Other files that are not packages"
    }
}
