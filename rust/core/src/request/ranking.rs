//! Which maps the meshes of a run are ranked in.

use rustc_hash::FxHashSet;

use super::Game;
use crate::catalog::{Catalog, Kind, PackageId, compared};
use crate::cook::Cook;
use crate::meshes::LodReport;
use crate::project::Project;
use crate::{Error, Result, textures};

/// A project's packages, and the maps among them that the user named.
pub(super) struct NamedMaps<'a> {
    project: &'a Project,
    catalog: Catalog,
    maps: Vec<PackageId>,
}

impl Game<'_> {
    /// `maps` are names or patterns. Of `packages`, those that are maps count as named too.
    pub(super) fn named_maps(&self, maps: &[String], packages: &[String]) -> Result<NamedMaps<'_>> {
        let needs_project = || Error::Argument("following maps needs a project. Give a path that lies in one.".into());
        let project = self.project().ok_or_else(needs_project)?;
        // Faults in packages that have nothing to do with meshes must not fail the run.
        let catalog = Catalog::scan(project, &self.settings, &self.job.aside())?;
        let mut maps = if maps.is_empty() { Vec::new() } else { compared::named(&catalog, maps)? };
        if maps.is_empty() {
            maps.extend(packages.iter().filter_map(|name| catalog.find(name)));
            maps.retain(|&id| catalog.entry(id).kind == Kind::Map);
        }
        Ok(NamedMaps { project, catalog, maps })
    }

    /// The names of the packages that the named maps reach.
    pub(super) fn reached_by<'n>(&self, named: &'n NamedMaps) -> Result<FxHashSet<&'n str>> {
        let NamedMaps { project, catalog, maps } = named;
        textures::reached_in(catalog, maps.clone(), project, &self.settings, &self.job.aside())
    }

    /// Counts instances in the named maps, else in the compared ones. A project without maps is left unranked.
    pub(super) fn rank(&self, report: &mut LodReport, named: &NamedMaps) -> Result<()> {
        let NamedMaps { project, catalog, maps } = named;
        if !maps.is_empty() {
            return report.rank(catalog, maps, &[], self.job);
        }
        let every_map: Vec<_> = catalog.maps().filter(|&map| !catalog.is_engine(map)).collect();
        if every_map.is_empty() {
            return Ok(());
        }
        let general = &self.settings.general;
        let mut maps = if general.maps.is_empty() {
            let cook = Cook::of_project(project, catalog, general.platform, &self.job.aside())?;
            compared::choose_shipping(catalog, false, &[], |map| cook.ships(map))?
        } else {
            compared::choose_present(catalog, false, &general.maps).0
        };
        if maps.is_empty() {
            maps = compared::choose(catalog, false, &[])?;
        }
        report.rank(catalog, &maps, &every_map, self.job)
    }
}
