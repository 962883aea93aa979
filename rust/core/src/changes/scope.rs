//! Which assets a run covers, by the editor's Asset Registry. Nothing is loaded.

use cookweight_formats::asset::texture::is_texture_class;
use rustc_hash::FxHashSet;

use super::selection::place_of;
use super::{Workbench, editor_fault};
use crate::{Problem, Result, meshes, textures};

const MAP: &str = "World";

/// Every list of packages that it gives is sorted, and has each once.
pub(crate) struct Scope<'a> {
    /// Folders and packages. With none, the whole project.
    pub(crate) paths: &'a [String],
    /// If there are any, only what they reach.
    pub(crate) maps: &'a [String],
}

impl Scope<'_> {
    pub(crate) fn textures(&self, bench: &Workbench) -> Result<Vec<String>> {
        Ok(selected(bench, self.of_class(is_texture_class, bench)?))
    }

    pub(crate) fn meshes(&self, bench: &Workbench) -> Result<Vec<String>> {
        Ok(selected(bench, self.of_class(is_static_mesh, bench)?))
    }

    pub(crate) fn textures_of_meshes(&self, bench: &Workbench) -> Result<Vec<String>> {
        Ok(selected(bench, textures_used_by(bench, self.of_class(is_static_mesh, bench)?)?))
    }

    fn of_class(&self, is_wanted: fn(&str) -> bool, bench: &Workbench) -> Result<Vec<String>> {
        let found = under_paths(bench, self.paths)?;
        let mut packages = of_class(&found, is_wanted);
        // A map that is named, and not merely in a folder, stands for what it reaches.
        let named: FxHashSet<_> = self.paths.iter().collect();
        let maps: Vec<_> =
            of_class(&found, |class| class == MAP).into_iter().filter(|map| named.contains(map)).collect();
        if !maps.is_empty() {
            packages.extend(only_reached(bench, of_class(&under_paths(bench, &[])?, is_wanted), &maps)?);
        }
        if self.maps.is_empty() { Ok(packages) } else { only_reached(bench, packages, self.maps) }
    }
}

fn selected(bench: &Workbench, mut packages: Vec<String>) -> Vec<String> {
    packages.retain(|package| {
        let is_allowed = bench.is_ours(package) && bench.settings.for_asset(package).is_some();
        is_allowed && bench.selection.is_in_shard(package) && !bench.selection.is_skipped(package)
    });
    packages.sort_unstable();
    packages.dedup();
    packages
}

fn is_static_mesh(class: &str) -> bool {
    class == meshes::STATIC_CLASS
}

fn of_class(assets: &[(String, String)], is_wanted: fn(&str) -> bool) -> Vec<String> {
    assets.iter().filter(|(_, class)| is_wanted(class)).map(|(package, _)| package.clone()).collect()
}

fn only_reached(bench: &Workbench, mut packages: Vec<String>, maps: &[String]) -> Result<Vec<String>> {
    let reached = textures::reached_by(maps, bench.project()?, bench.settings, bench.job)?;
    let reached: FxHashSet<_> = reached.iter().map(|package| package.to_lowercase()).collect();
    packages.retain(|package| reached.contains(&package.to_lowercase()));
    Ok(packages)
}

/// Each asset's package and class. With no paths, those of the whole project.
fn under_paths(bench: &Workbench, given: &[String]) -> Result<Vec<(String, String)>> {
    let mounts = bench.project()?.mounts().iter().filter(|mount| !mount.is_engine);
    let whole_project: Vec<_> = mounts.map(|mount| format!("/{}/", mount.name)).collect();
    let mut packages = Vec::new();
    for path in if given.is_empty() { &whole_project[..] } else { given } {
        bench.job.check_cancelled()?;
        bench.require_ours(path)?;
        let (name, is_folder) = place_of(path, bench.project);
        let assets = bench.editor()?.find_assets(name, is_folder).map_err(editor_fault(name))?;
        if assets.is_empty() && !given.is_empty() {
            let problem = if path.ends_with('/') { Problem::warning } else { Problem::failure };
            bench.job.log(problem(name, "there is no saved asset here", "Check the path, and save new assets."));
        }
        packages.extend(assets);
    }
    Ok(packages)
}

fn textures_used_by(bench: &Workbench, meshes: Vec<String>) -> Result<Vec<String>> {
    let editor = bench.editor()?;
    let mut seen: FxHashSet<_> = meshes.iter().cloned().collect();
    let (mut pending, mut textures) = (meshes, Vec::new());
    while let Some(from) = pending.pop() {
        bench.job.check_cancelled()?;
        for package in editor.find_references(&from).map_err(editor_fault(&from))? {
            if package.starts_with("/Script/") || !seen.insert(package.clone()) {
                continue;
            }
            let assets = editor.find_assets(&package, false).map_err(editor_fault(&package))?;
            if assets.iter().any(|(_, class)| is_texture_class(class)) {
                textures.push(package);
            } else if assets.iter().any(|(_, class)| textures::leads_to_textures(class)) {
                pending.push(package);
            }
        }
    }
    Ok(textures)
}
