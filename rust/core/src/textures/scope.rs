//! Which textures a run covers.

use std::sync::Arc;

use cookweight_formats::asset::texture::is_texture_class;
use rustc_hash::FxHashSet;

use crate::catalog::{Catalog, PackageId, compared};
use crate::cook::Cook;
use crate::meshes::STATIC_CLASS;
use crate::project::{Input, Project};
use crate::{Error, Job, Problem, Result, Settings};

/// Which textures a run covers. All but the default need a project.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Every texture under the paths.
    #[default]
    All,
    /// Those that the static meshes under the paths use, wherever in the project they lie.
    UsedByMeshes,
    /// Those under the paths that these maps reach. Each is a name or a pattern.
    Maps(Vec<String>),
}

impl Scope {
    /// `inputs` is everything under the paths. It also gives the project's catalog, if it had to read that.
    pub(super) fn select(
        &self,
        mut inputs: Vec<Input>,
        project: Option<&Project>,
        settings: &Settings,
        job: &Job,
    ) -> Result<(Vec<Input>, Option<Arc<Catalog>>)> {
        if *self == Self::All {
            return Ok((inputs, None));
        }
        let Some(project) = project else {
            return Err(Error::Argument(
                "following meshes or maps needs a project. Give a path that lies in one.".into(),
            ));
        };
        let catalog = Catalog::scan(project, settings, job)?;
        if let Self::Maps(maps) = self {
            let reached = reached_in(&catalog, compared::named(&catalog, maps)?, project, settings, job)?;
            inputs.retain(|input| reached.contains(&*input.name));
        } else {
            inputs = used_by_meshes(&inputs, &catalog, project, job);
        }
        Ok((inputs, Some(Arc::new(catalog))))
    }
}

fn used_by_meshes(inputs: &[Input], catalog: &Catalog, project: &Project, job: &Job) -> Vec<Input> {
    let packages = inputs.iter().filter(|input| input.is_package()).filter_map(|input| catalog.find(&input.name));
    let meshes: Vec<_> = packages.filter(|&id| catalog.class(id) == STATIC_CLASS).collect();
    if meshes.is_empty() {
        job.log(Problem::warning(
            project.root(),
            "there is no static mesh under the paths given",
            "Give their folder.",
        ));
    }
    let texture = |id| is_texture_class(catalog.class(id)).then(|| catalog.input(id, project))?;
    let mut textures: Vec<_> =
        catalog.reach(meshes, |id| leads_to_textures(catalog.class(id))).into_iter().filter_map(texture).collect();
    textures.sort_unstable_by(|a, b| a.name.cmp(&b.name));
    textures
}

/// A mesh uses the textures of its materials, their parents and functions, but not those of whatever else it refers to.
pub(crate) fn leads_to_textures(class: &str) -> bool {
    class.contains("Material") || class == "ObjectRedirector"
}

/// The names of the packages that some maps reach. Each of `maps` is a name or a pattern.
pub(crate) fn reached_by(
    maps: &[String],
    project: &Project,
    settings: &Settings,
    job: &Job,
) -> Result<FxHashSet<String>> {
    let catalog = Catalog::scan(project, settings, job)?;
    let reached = reached_in(&catalog, compared::named(&catalog, maps)?, project, settings, job)?;
    Ok(reached.into_iter().map(str::to_owned).collect())
}

/// The names of the packages that the `named` maps reach.
pub(crate) fn reached_in<'a>(
    catalog: &'a Catalog,
    named: Vec<PackageId>,
    project: &Project,
    settings: &Settings,
    job: &Job,
) -> Result<FxHashSet<&'a str>> {
    // As when maps are weighed, the walk enters no other compared map, so a menu does not take in what it opens.
    let cook = Cook::of_project(project, catalog, settings.general.platform, job)?;
    let compared = compared::choose_shipping(catalog, false, &settings.general.maps, |map| cook.ships(map))?;
    let closed: FxHashSet<_> = compared.into_iter().filter(|map| !named.contains(map)).collect();
    Ok(catalog.reach(named, |id| !closed.contains(&id)).into_iter().map(|id| catalog.name(id)).collect())
}
