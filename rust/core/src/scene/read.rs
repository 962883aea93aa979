//! Reads levels, with their external actors, into counts.

use cookweight_formats::asset::scene::{Component, MeshSetting};
use cookweight_formats::package::{ObjectPath, Package};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::blueprints::Blueprints;
use super::tally::{Count, Level, Mesh, Tally};
use crate::catalog::{Catalog, Kind, Link, PackageId};
use crate::project::short_name;
use crate::{Job, Problem, Result};

/// Results are merged after this many packages, so that they never pile up.
const PACKAGES_PER_ROUND: usize = 4096;

/// `maps`, and every level in them.
pub(super) fn levels(catalog: &Catalog, maps: &[PackageId], job: &Job) -> Result<FxHashMap<PackageId, Level>> {
    let reader = Reader { catalog, blueprints: Blueprints::new(catalog) };
    let mut levels: FxHashMap<PackageId, Level> = FxHashMap::default();
    let mut wanted = maps.to_vec();
    while !wanted.is_empty() {
        wanted.sort_unstable();
        wanted.dedup();
        let mut parts = Vec::new();
        for &level in &wanted {
            parts.push((level, level));
            parts.extend(linked(catalog, level, Link::External).map(|actor| (level, actor)));
        }
        let stage = job.stage("Reading what maps place", parts.len());
        for round in parts.chunks(PACKAGES_PER_ROUND) {
            let read_one = |&(level, part): &(PackageId, PackageId)| {
                let found = reader.read(part);
                stage.advance(1).map(|()| (level, found))
            };
            for (level, found) in round.par_iter().map(read_one).collect::<Result<Vec<_>>>()? {
                let level = levels.entry(level).or_default();
                level.own.add(&found.own, 1);
                level.inner.extend(found.inner);
            }
        }
        let inner = wanted.iter().flat_map(|level| &levels[level].inner);
        wanted = inner.copied().filter(|level| !levels.contains_key(level)).collect();
    }
    Ok(levels)
}

fn linked(catalog: &Catalog, from: PackageId, wanted: Link) -> impl Iterator<Item = PackageId> {
    catalog.graph().edges(from).filter(move |&(_, link)| link == wanted).map(|(to, _)| to)
}

struct Reader<'a> {
    catalog: &'a Catalog,
    blueprints: Blueprints<'a>,
}

impl Reader<'_> {
    /// What one package adds to its level.
    fn read(&self, id: PackageId) -> Level {
        let (mut found, name) = (Level::default(), self.catalog.name(id));
        let Some(file) = &self.catalog.entry(id).file else {
            found.own.absent.insert(name.into());
            return found;
        };
        let contents = match Package::open(file).and_then(|package| package.level_contents(name)) {
            Ok(contents) => contents,
            Err(error) => {
                found.own.unreadable.insert(id, Problem::unreadable(file, error));
                return found;
            }
        };
        if let Some(error) = contents.fault {
            found.own.unreadable.insert(id, Problem::unreadable(file, error));
        }
        for placed in contents.components {
            let component = self.blueprints.complete(placed, &mut found.own);
            self.count(&component, &mut found.own);
        }
        for level in contents.levels {
            match self.catalog.find_redirected(&level) {
                Some(level) => found.inner.push(level),
                None => drop(found.own.absent.insert(level)),
            }
        }
        if contents.has_world_composition {
            let named: FxHashSet<_> = found.inner.iter().copied().collect();
            let is_tile = |level: &PackageId| self.catalog.entry(*level).kind == Kind::Map && !named.contains(level);
            found.inner.extend(linked(self.catalog, id, Link::Sublevel).filter(is_tile));
        }
        found
    }

    fn count(&self, component: &Component, tally: &mut Tally) {
        let (true, MeshSetting::Set(mesh)) = (component.draws_mesh, &component.mesh) else { return };
        let instances = if component.is_instanced { component.instances.unwrap_or(0) } else { 1 };
        if instances == 0 {
            tally.empty_components += 1;
            return;
        }
        let hidden = if component.is_hidden() { instances } else { 0 };
        let single_static = u64::from(!component.is_instanced && component.is_static == Some(true));
        tally.place(self.mesh(mesh), Count { instances, hidden, single_static });
    }

    fn mesh(&self, path: &ObjectPath) -> Mesh {
        let Some(id) = self.catalog.find_redirected(&path.package) else {
            return Mesh::Other(path.package.as_str().into());
        };
        let is_main_asset =
            path.name.eq_ignore_ascii_case(short_name(&path.package)) || self.catalog.class(id).ends_with("Mesh");
        if is_main_asset {
            Mesh::Package(id)
        } else {
            Mesh::Other(format!("{}:{}", self.catalog.name(id), path.name).into())
        }
    }
}
