//! References that no package states: they follow from where a file is, or from the settings.

use std::cell::LazyCell;

use rayon::prelude::*;

use super::draft::Draft;
use super::{Kind, Link, PackageId};
use crate::builds::map_of_cell;
use crate::project::{Cultures, Localized, Project, folder_of, is_within};
use crate::settings::Pattern;
use crate::{Error, Job, Problem, Result, Settings};

/// A rule joins every match of `From` to every match of `To`, so two careless patterns could fill the memory.
const MAX_EXTRA_REFERENCES: usize = 50_000_000;

/// For an external actor or object, its mount and the path after `__ExternalActors__/`.
pub(crate) fn external_path(name: &str) -> Option<(&str, &str)> {
    let (mount, rest) = name.strip_prefix('/')?.split_once('/')?;
    let (folder, path) = rest.split_once('/')?;
    ["__ExternalActors__", "__ExternalObjects__"]
        .iter()
        .any(|known| folder.eq_ignore_ascii_case(known))
        .then_some((mount, path))
}

/// The names that the map of an external actor or object may have, likeliest first. Empty for any other package.
pub(crate) fn possible_owners(name: &str) -> Vec<String> {
    let Some((mount, path)) = external_path(name) else { return Vec::new() };
    // Two folders from the actor's id lie between the map's path and the file.
    let Some(map) = path.rsplitn(4, '/').nth(3) else { return Vec::new() };
    let mut owners = vec![format!("/{mount}/{map}")];
    // External data layers and content bundles add a kind and an id in front, and may live in a plugin.
    let layered = map.strip_prefix("EDL/").or(map.strip_prefix("ContentBundle/"));
    if let Some((_, map)) = layered.and_then(|rest| rest.split_once('/')) {
        owners.extend([format!("/{mount}/{map}"), format!("/Game/{map}"), format!("/{map}")]);
    }
    owners
}

impl Draft {
    /// A map lists neither its external actors nor its cells.
    pub(super) fn link_parts_to_their_maps(&mut self) {
        let owner = |id: PackageId| {
            let name = self.names.get(id);
            match map_of_cell(name) {
                Some(map) => Some((self.find_map(map)?, id, Link::Cell)),
                None => Some((possible_owners(name).iter().find_map(|map| self.find_map(map))?, id, Link::External)),
            }
        };
        let links: Vec<_> = self.ids().into_par_iter().filter_map(owner).collect();
        for entry in &mut self.entries {
            entry.is_orphan = entry.kind == Kind::External;
        }
        for &(_, part, _) in &links {
            self.entries[part as usize].is_orphan = false;
        }
        self.edges.extend(links);
    }

    /// A package is cooked with its copy for each staged culture. A build shows which those were.
    pub(super) fn link_localized_copies(&mut self, project: Option<&Project>, settings: &Settings, job: &Job) {
        let staged = LazyCell::new(|| {
            let game = project.map(|project| project.config("Game", settings.general.platform, job));
            game.as_deref().map(Cultures::staged_by).unwrap_or_default()
        });
        for id in self.ids() {
            if let Some(copy) = Localized::of(self.names.get(id))
                && (self.entries[id as usize].in_build.is_some() || staged.includes(copy.culture))
                && let Some(original) = self.names.find(&copy.original())
            {
                self.edges.push((original, id, Link::Localized));
            }
        }
    }

    fn find_map(&self, name: &str) -> Option<PackageId> {
        self.names.find(name).filter(|&id| self.entries[id as usize].kind == Kind::Map)
    }

    /// World Composition streams every other map in and below its map's folder.
    pub(super) fn link_composition_tiles(&mut self) {
        let is_tile = |id: &PackageId| self.entries[*id as usize].kind == Kind::Map && !self.compositions.contains(id);
        let tiles: Vec<_> = self.ids().filter(is_tile).collect();
        for &map in &self.compositions {
            let folder = folder_of(self.names.get(map));
            let own_tiles = tiles.iter().filter(|&&tile| is_within(self.names.get(tile), folder));
            self.edges.extend(own_tiles.map(|&tile| (map, tile, Link::Sublevel)));
        }
    }

    /// A label brings every asset in and below its folder.
    pub(super) fn link_labels_to_their_folders(&mut self) {
        for &label in &self.folder_labels {
            let folder = folder_of(self.names.get(label));
            let is_labelled = |&id: &PackageId| {
                self.entries[id as usize].kind != Kind::External && is_within(self.names.get(id), folder)
            };
            let labelled: Vec<_> = self.ids().into_par_iter().filter(is_labelled).collect();
            self.edges.extend(labelled.into_iter().map(|id| (label, id, Link::Soft)));
        }
    }

    pub(super) fn link_extra_references(&mut self, settings: &Settings, job: &Job) -> Result<()> {
        for rule in &settings.general.extra_references {
            let [sources, targets] = [&rule.from, &rule.to].map(|pattern| self.matching(pattern, job));
            if sources.len().saturating_mul(targets.len()) > MAX_EXTRA_REFERENCES {
                let (from, to) = (rule.from.as_str(), rule.to.as_str());
                return Err(Error::Argument(format!(
                    "ExtraReferences from {from} to {to} joins too many packages. Narrow it."
                )));
            }
            self.edges.extend(sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to, Link::Extra))));
        }
        Ok(())
    }

    fn matching(&self, pattern: &Pattern, job: &Job) -> Vec<PackageId> {
        let ids: Vec<_> = self.ids().into_par_iter().filter(|&id| pattern.matches(self.names.get(id))).collect();
        if ids.is_empty() {
            job.log(Problem::warning(
                pattern.as_str(),
                "no package matches this in ExtraReferences",
                "Correct or remove it.",
            ));
        }
        ids
    }
}
