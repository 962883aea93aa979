//! Measures the textures and meshes among the packages that were weighed.

use cookweight_formats::asset::texture::is_texture_class;

use crate::maps::Weighing;
use crate::meshes::{self, LodReport};
use crate::project::{Input, Project, check_protection};
use crate::textures::{self, TextureReport};
use crate::{Job, Result, Settings};

/// What [`textures::shrink`] and [`meshes::make_lods`] report for the project, without opening its other packages again.
pub fn examine(
    project: &Project,
    weighing: &Weighing,
    settings: &Settings,
    job: &Job,
) -> Result<(TextureReport, LodReport)> {
    let packages = inputs(project, weighing, is_texture_class);
    check_protection(settings, Some(project), &packages, job)?;
    let textures = textures::shrink_packages(packages, project, weighing.shared_catalog(), settings, job)?;
    Ok((textures, examine_meshes(project, weighing, settings, job)?))
}

pub(crate) fn examine_meshes(
    project: &Project,
    weighing: &Weighing,
    settings: &Settings,
    job: &Job,
) -> Result<LodReport> {
    meshes::make_lods_for(inputs(project, weighing, meshes::is_mesh_class), project, settings, job)
}

fn inputs(project: &Project, weighing: &Weighing, is_wanted: fn(&str) -> bool) -> Vec<Input> {
    let catalog = weighing.catalog();
    // A package whose references are damaged has no class here, and may still give up its art.
    let ids = catalog.ids().filter(|&id| is_wanted(catalog.class(id)) || catalog.entry(id).is_unreadable);
    ids.filter_map(|id| catalog.input(id, project)).collect()
}
