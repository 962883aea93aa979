//! Which maps are compared.

use fixedbitset::FixedBitSet;

use super::{Catalog, Kind, Link, PackageId};
use crate::graph::{Graph, for_each_component};
use crate::settings::Pattern;
use crate::{Error, Result};

/// The maps that the patterns name, else those that are not part of another. Sorted by name.
pub(crate) fn choose(catalog: &Catalog, has_build: bool, patterns: &[Pattern]) -> Result<Vec<PackageId>> {
    let (maps, faults) = choose_present(catalog, has_build, patterns);
    faults.into_iter().flatten().next().map_or(Ok(maps), Err)
}

/// [`choose`], in a project, for names and patterns as the user typed them.
pub(crate) fn named(catalog: &Catalog, maps: &[String]) -> Result<Vec<PackageId>> {
    let patterns = maps.iter().map(|map| Pattern::new(map).map_err(Error::Argument)).collect::<Result<Vec<_>>>()?;
    choose(catalog, false, &patterns)
}

/// Like [`choose`], but a map that no pattern names must ship.
pub(crate) fn choose_shipping(
    catalog: &Catalog,
    has_build: bool,
    patterns: &[Pattern],
    ships: impl Fn(PackageId) -> bool,
) -> Result<Vec<PackageId>> {
    if !patterns.is_empty() {
        return choose(catalog, has_build, patterns);
    }
    let shipping: Vec<_> = catalog.maps().filter(|&map| ships(map)).collect();
    Ok(by_name(catalog, outermost(catalog, &shipping)))
}

/// Like [`choose`], but it goes on past a pattern that matches nothing, and gives each pattern's fault.
pub(crate) fn choose_present(
    catalog: &Catalog,
    has_build: bool,
    patterns: &[Pattern],
) -> (Vec<PackageId>, Vec<Option<Error>>) {
    let available = available(catalog, has_build);
    let mut maps = if patterns.is_empty() { outermost(catalog, &available) } else { Vec::new() };
    let what = if has_build { "map in the build" } else { "map" };
    let mut faults = Vec::new();
    for pattern in patterns {
        let named = matching(catalog, &available, pattern);
        faults.push(named.is_empty().then(|| catalog.nothing_named(pattern.as_str(), what, available.iter().copied())));
        maps.extend(named);
    }
    (by_name(catalog, maps), faults)
}

fn by_name(catalog: &Catalog, mut maps: Vec<PackageId>) -> Vec<PackageId> {
    maps.sort_by_cached_key(|&id| (catalog.name(id).to_lowercase(), id));
    maps.dedup();
    maps
}

fn available(catalog: &Catalog, has_build: bool) -> Vec<PackageId> {
    catalog.maps().filter(|&id| !has_build || catalog.entry(id).in_build.is_some()).collect()
}

/// A map's name means that map alone. Its sublevels often sit in a folder of that name, which a pattern would match.
fn matching(catalog: &Catalog, maps: &[PackageId], pattern: &Pattern) -> Vec<PackageId> {
    let mut named = catalog.named(pattern.as_str(), maps.iter().copied());
    if named.is_empty() {
        named.extend(maps.iter().filter(|&&id| pattern.matches(catalog.name(id))));
    }
    named
}

/// Whether a link makes its target, if that is a map, part of the map that it starts in.
pub(crate) fn nests(catalog: &Catalog, from: PackageId, link: Link) -> bool {
    matches!(link, Link::Sublevel | Link::LevelInstance | Link::External | Link::Localized)
        || catalog.entry(from).kind == Kind::Redirector
}

fn outermost(catalog: &Catalog, available: &[PackageId]) -> Vec<PackageId> {
    let count = catalog.graph().node_count();
    let mut is_candidate = FixedBitSet::with_capacity(count);
    is_candidate.extend(available.iter().filter(|&&id| !is_engine_map(catalog, id)).map(|&id| id as usize));
    let nested_in = |parent| {
        let children = catalog.graph().edges(parent).filter(move |&(_, link)| nests(catalog, parent, link));
        children.map(move |(child, _)| (child, parent, ()))
    };
    let parents = Graph::new(count, catalog.ids().flat_map(nested_in));

    // Parents come first. Maps that stream each other, with nothing above them, are all compared.
    let mut is_inside_a_map = FixedBitSet::with_capacity(count);
    let mut maps = Vec::new();
    for_each_component(&parents, |members| {
        let has_parent =
            members.iter().flat_map(|&member| parents.targets(member)).any(|&parent| is_inside_a_map[parent as usize]);
        let known = maps.len();
        maps.extend(members.iter().filter(|&&member| !has_parent && is_candidate[member as usize]));
        if has_parent || maps.len() > known {
            is_inside_a_map.extend(members.iter().map(|&member| member as usize));
        }
    });
    maps
}

/// The engine's entry map and templates are nobody's level.
fn is_engine_map(catalog: &Catalog, id: PackageId) -> bool {
    catalog.entry(id).is_engine && catalog.entry(id).in_build.is_none()
}
