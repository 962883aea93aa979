//! Which textures a run covers.

use cookweight_formats::asset::texture::is_texture_class;
use rustc_hash::FxHashSet;

use crate::catalog::{Catalog, PackageId, compared};
use crate::cook::Cook;
use crate::meshes::STATIC_CLASS;
use crate::project::{Input, Project};
use crate::settings::Pattern;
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
    /// `inputs` is everything under the paths.
    pub(super) fn select(
        &self,
        inputs: Vec<Input>,
        project: Option<&Project>,
        settings: &Settings,
        job: &Job,
    ) -> Result<Vec<Input>> {
        match (self, project) {
            (Self::All, _) => Ok(inputs),
            (Self::UsedByMeshes, Some(project)) => used_by_meshes(&inputs, project, settings, job),
            (Self::Maps(maps), Some(project)) => {
                let reached = reached_by(maps, project, settings, job)?;
                Ok(inputs.into_iter().filter(|input| reached.contains(&input.name)).collect())
            }
            (_, None) => {
                Err(Error::Argument("following meshes or maps needs a project. Give a path that lies in one.".into()))
            }
        }
    }
}

fn used_by_meshes(inputs: &[Input], project: &Project, settings: &Settings, job: &Job) -> Result<Vec<Input>> {
    let catalog = Catalog::scan(project, settings, job)?;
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
    Ok(textures)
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
    let patterns = maps.iter().map(|map| Pattern::new(map).map_err(Error::Argument)).collect::<Result<Vec<_>>>()?;
    let catalog = Catalog::scan(project, settings, job)?;
    let named = compared::choose(&catalog, false, &patterns)?;
    let reached = reached_in(&catalog, named, project, settings, job)?;
    Ok(reached.into_iter().map(|id| catalog.name(id).to_owned()).collect())
}

/// The packages that the `named` maps reach.
pub(crate) fn reached_in(
    catalog: &Catalog,
    named: Vec<PackageId>,
    project: &Project,
    settings: &Settings,
    job: &Job,
) -> Result<Vec<PackageId>> {
    // As when maps are weighed, the walk enters no other compared map, so a menu does not take in what it opens.
    let cook = Cook::of_project(project, catalog, settings.general.platform, job)?;
    let compared = compared::choose_shipping(catalog, false, &settings.general.maps, |map| cook.ships(map))?;
    let closed: FxHashSet<_> = compared.into_iter().filter(|map| !named.contains(map)).collect();
    Ok(catalog.reach(named, |id| !closed.contains(&id)))
}
