//! The packages that a user's paths stand for.

use std::path::Path;

use fixedbitset::FixedBitSet;

use crate::catalog::{Catalog, Kind, Link, PackageId};
use crate::mentions::Finder;
use crate::project::{Project, package_in, real_path};
use crate::{Error, Result};

/// What the paths name, and what makes no sense without that.
pub(super) fn select(catalog: &Catalog, project: &Project, paths: &[String]) -> Result<FixedBitSet> {
    if paths.is_empty() {
        return Err(Error::Argument("there is nothing to retire. Give a package or a folder.".into()));
    }
    let finder = Finder::new(catalog);
    let mut pending = Vec::new();
    for path in paths {
        let named = packages_at(path, catalog, &finder, project)?;
        if named.iter().any(|&id| catalog.is_engine(id)) {
            return Err(Error::Argument(format!("{path} is the engine's. Give content of the project's own.")));
        }
        pending.extend(named);
    }

    // A redirector goes with what it leads to, so that whatever still uses the old name is seen to break.
    let redirectors = catalog.graph().reversed(|from, _| catalog.entry(from).kind == Kind::Redirector);
    let mut selected = FixedBitSet::with_capacity(catalog.ids().len());
    while let Some(id) = pending.pop() {
        if !selected.put(id as usize) {
            let is_part =
                |&(_, link): &(PackageId, Link)| matches!(link, Link::External | Link::Cell | Link::Localized);
            pending.extend(catalog.graph().edges(id).filter(is_part).map(|(part, _)| part));
            pending.extend(redirectors.targets(id));
        }
    }
    Ok(selected)
}

fn packages_at(path: &str, catalog: &Catalog, finder: &Finder, project: &Project) -> Result<Vec<PackageId>> {
    let name = name_on_disk(path, project).unwrap_or_else(|| package_in(path));
    // A map and a folder often share a name. A closing slash means the folder alone, and an extension the package.
    let is_one_package = path.rsplit(['/', '\\']).next().is_some_and(|last| last.contains('.'));
    let is_folder = path.ends_with(['/', '\\']);
    let mut packages: Vec<_> = catalog.find(&name).filter(|_| !is_folder).into_iter().collect();
    if !is_one_package && name.trim_end_matches('/').starts_with('/') {
        packages.extend(finder.in_folder(&name));
    }
    if packages.is_empty() {
        let own = catalog.ids().filter(|&id| !catalog.is_engine(id));
        packages.push(catalog.only_named(path, "asset", own)?);
    }
    Ok(packages)
}

/// For a file or folder in one of the project's content folders.
fn name_on_disk(path: &str, project: &Project) -> Option<String> {
    let path = path.replace('\\', "/");
    let name_of = |place: &Path| {
        let place = real_path(place).ok()?;
        let mount = project.mounts().iter().find(|mount| mount.content == place);
        mount.map(|mount| format!("/{}", mount.name)).or_else(|| project.package_name(&place))
    };
    name_of(&project.root().join(&path)).or_else(|| name_of(Path::new(&path)))
}
