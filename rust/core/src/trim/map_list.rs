//! The list of maps to cook, for a project that has none and so ships everything.

use cookweight_formats::ini::{self, Line};
use cookweight_formats::text;
use rustc_hash::FxHashSet;

use super::usage::Usage;
use super::{Doubt, Trim, TrimKind};
use crate::catalog::{Link, PackageId};
use crate::cook::RuleChange;
use crate::maps::{Sources, Weighing};
use crate::project::{Localized, is_named};

/// Whether the platform's own config, which is read after `DefaultGame.ini`, would undo a list that is put there.
pub(super) fn would_be_overridden(weighing: &Weighing, sources: Sources) -> bool {
    let Some(project) = sources.project else { return false };
    let platform = weighing.report().platform;
    let overrides = |(_, line): (usize, Line)| match line {
        Line::Entry { key, value, .. } if key.eq_ignore_ascii_case("bCookAll") => ini::parse_bool(value) == Some(true),
        Line::Entry { key, .. } => key.eq_ignore_ascii_case("MapsToCook"),
        _ => false,
    };
    let name = format!("{}Game.ini", platform.config_name());
    let files = project.config_files("Game", platform).into_iter().filter(|file| is_named(file, &name));
    files.filter_map(|file| text::read(&file).ok()).any(|text| ini::lines(&text).any(overrides))
}

/// `usage` takes all the team's maps to be used.
pub(super) fn with_own_maps(usage: &Usage) -> Option<Trim> {
    let mut trim = listing_used_maps(usage, TrimKind::UnusedContent)?;
    if !usage.catalog.knows_references() {
        // Nothing can be called unused. But the samples' own maps would not ship if the project listed its maps.
        trim.leaving.retain(|&id| usage.is_sample(id));
        trim.leaving.iter().find(|&&id| usage.is_sample_map(id))?;
    }
    Some(trim)
}

/// `None` unless one of the team's maps would leave. Only the project shows which maps are opened.
pub(super) fn of_opened_maps(usage: &Usage) -> Option<Trim> {
    if !usage.has_project() {
        return None;
    }
    let mut trim = listing_used_maps(usage, TrimKind::UnopenedMaps)?;
    let own_maps = trim.leaving.iter().filter(|&&id| usage.is_own_map(id));
    let own_maps: Vec<_> = own_maps.map(|&map| usage.catalog.name(map).to_owned()).collect();
    if own_maps.is_empty() {
        return None;
    }
    trim.doubts.insert(0, Doubt::OwnMaps(own_maps));
    Some(trim)
}

/// `None` if there is no map to list, as in a pack of content, or if nothing would leave.
fn listing_used_maps(usage: &Usage, kind: TrimKind) -> Option<Trim> {
    let catalog = usage.catalog;
    let is_used =
        |&map: &PackageId| usage.is_used(map) && usage.weighing.ships_or_would(map) && !catalog.is_engine(map);
    let used: Vec<_> = catalog.maps().filter(is_used).collect();
    // A sublevel comes with its map. One that streams others stays in the list, since they may stream each other.
    let sublevels_of =
        |map| catalog.graph().edges(map).filter(|&(_, link)| link == Link::Sublevel).map(|(level, _)| level);
    let sublevels: FxHashSet<_> = used.iter().flat_map(|&map| sublevels_of(map)).collect();
    let is_listed = |&map: &PackageId| {
        let comes_with_another = sublevels.contains(&map) && sublevels_of(map).next().is_none();
        !comes_with_another && Localized::of(catalog.name(map)).is_none()
    };
    let mut maps: Vec<_> = used.iter().copied().filter(is_listed).map(|map| catalog.name(map).to_owned()).collect();
    maps.sort_unstable();
    if maps.is_empty() {
        return None;
    }

    let stops_cooking_all = usage.weighing.rules().rule().sets_cook_all();
    let mut change = RuleChange { maps, stops_cooking_all, ..RuleChange::default() };
    change.always_cook = usage.folders_needed(&change);
    let leaving = usage.leaving(&change);
    (!leaving.is_empty()).then(|| Trim { kind, change, leaving, doubts: usage.doubts() })
}
