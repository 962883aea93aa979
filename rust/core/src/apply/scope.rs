//! Which assets an action covers, by the editor's Asset Registry. Nothing is loaded.

use rustc_hash::FxHashSet;

use super::options::Action;
use super::session::{Session, editor_fault, place_of};
use crate::{Error, Problem, Result, meshes, textures};

const TEXTURE: &str = "Texture2D";
const MAP: &str = "World";

/// Sorted, and each once.
pub(super) fn packages(session: &Session, action: Action) -> Result<Vec<String>> {
    let options = session.options;
    let class = if action == Action::Textures { TEXTURE } else { meshes::STATIC_CLASS };
    let found = under_paths(session, &options.paths)?;
    let mut packages = of_class(&found, class);
    // A map that is named, and not merely in a folder, stands for what it reaches.
    let named: FxHashSet<_> = options.paths.iter().collect();
    let maps: Vec<_> = of_class(&found, MAP).into_iter().filter(|map| named.contains(map)).collect();
    if !maps.is_empty() {
        packages.extend(only_reached(session, of_class(&under_paths(session, &[])?, class), &maps)?);
    }
    if !options.maps.is_empty() {
        packages = only_reached(session, packages, &options.maps)?;
    }
    if action == Action::MeshTextures {
        packages = textures_used_by(session, packages)?;
    }
    packages.retain(|package| {
        let is_allowed = session.is_ours(package) && session.settings.for_asset(package).is_some();
        is_allowed && session.is_in_shard(package) && !session.is_skipped(package)
    });
    packages.sort_unstable();
    packages.dedup();
    Ok(packages)
}

fn of_class(assets: &[(String, String)], class: &str) -> Vec<String> {
    assets.iter().filter(|(_, found)| found == class).map(|(package, _)| package.clone()).collect()
}

fn only_reached(session: &Session, mut packages: Vec<String>, maps: &[String]) -> Result<Vec<String>> {
    let reached = textures::reached_by(maps, session.project()?, &session.settings, session.job)?;
    let reached: FxHashSet<_> = reached.iter().map(|package| package.to_lowercase()).collect();
    packages.retain(|package| reached.contains(&package.to_lowercase()));
    Ok(packages)
}

/// Each asset's package and class. With no paths, those of the whole project.
fn under_paths(session: &Session, given: &[String]) -> Result<Vec<(String, String)>> {
    let mounts = session.project()?.mounts().iter().filter(|mount| !mount.is_engine);
    let whole_project: Vec<_> = mounts.map(|mount| format!("/{}/", mount.name)).collect();
    let mut packages = Vec::new();
    for path in if given.is_empty() { &whole_project[..] } else { given } {
        session.job.check_cancelled()?;
        if !session.is_ours(path) {
            let hint = "Give a folder or a package of the project or of one of its plugins, such as /Game/Props.";
            return Err(Error::Argument(format!("{path} is not in this project. {hint}")));
        }
        let (name, is_folder) = place_of(path, session.project().ok());
        let assets = session.editor()?.find_assets(name, is_folder).map_err(editor_fault(name))?;
        if assets.is_empty() && !given.is_empty() {
            let problem = if path.ends_with('/') { Problem::warning } else { Problem::failure };
            session.job.log(problem(name, "there is no saved asset here", "Check the path, and save new assets."));
        }
        packages.extend(assets);
    }
    Ok(packages)
}

fn textures_used_by(session: &Session, meshes: Vec<String>) -> Result<Vec<String>> {
    let editor = session.editor()?;
    let mut seen: FxHashSet<_> = meshes.iter().cloned().collect();
    let (mut pending, mut textures) = (meshes, Vec::new());
    while let Some(from) = pending.pop() {
        session.job.check_cancelled()?;
        for package in editor.find_references(&from).map_err(editor_fault(&from))? {
            if package.starts_with("/Script/") || !seen.insert(package.clone()) {
                continue;
            }
            let assets = editor.find_assets(&package, false).map_err(editor_fault(&package))?;
            if assets.iter().any(|(_, class)| class == TEXTURE) {
                textures.push(package);
            } else if assets.iter().any(|(_, class)| textures::leads_to_textures(class)) {
                pending.push(package);
            }
        }
    }
    Ok(textures)
}
