//! Counts of placed meshes.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::Problem;
use crate::catalog::PackageId;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Mesh {
    Package(PackageId),
    /// The name of one that we have no package of its own for: the engine's, or one that is stored inside a map.
    Other(Box<str>),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Count {
    pub(super) instances: u64,
    /// Of `instances`.
    pub(super) hidden: u64,
    /// Of `instances`, those that are static and a component of their own.
    pub(super) single_static: u64,
}

/// What is placed, and what stood in the way of counting it.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub(super) meshes: FxHashMap<Mesh, Count>,
    /// Instanced components that have a mesh and no instance, and so are left for code to fill.
    pub(super) empty_components: u64,
    /// Blueprints and levels that are placed, and that the project does not have.
    pub(super) absent: BTreeSet<String>,
    pub(super) unreadable: BTreeMap<PackageId, Problem>,
}

/// One map's package with its external actors.
#[derive(Debug, Default)]
pub(super) struct Level {
    pub(super) own: Tally,
    /// Its sublevels and level instances, each as often as it is placed.
    pub(super) inner: Vec<PackageId>,
}

impl Tally {
    /// How often a mesh is placed. `None` if none was found, and a package that could not be read may place it.
    pub(crate) fn instances(&self, mesh: PackageId) -> Option<u64> {
        let found = self.meshes.get(&Mesh::Package(mesh)).map(|count| count.instances);
        found.or(self.is_complete().then_some(0))
    }

    /// Of [`Tally::instances`], those that can have a lightmap for each LOD: not instanced, and static.
    pub(crate) fn static_placements(&self, mesh: PackageId) -> Option<u64> {
        let found = self.meshes.get(&Mesh::Package(mesh)).map(|count| count.single_static);
        found.or(self.is_complete().then_some(0))
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.unreadable.is_empty()
    }

    /// The packages that could not be read. With any, each count is a lower bound.
    pub(crate) fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.unreadable.values()
    }

    pub(super) fn packages(&self) -> impl Iterator<Item = PackageId> {
        self.meshes.keys().filter_map(|mesh| if let Mesh::Package(id) = mesh { Some(*id) } else { None })
    }

    pub(super) fn place(&mut self, mesh: Mesh, count: Count) {
        let total = self.meshes.entry(mesh).or_default();
        total.instances = total.instances.saturating_add(count.instances);
        total.hidden = total.hidden.saturating_add(count.hidden);
        total.single_static = total.single_static.saturating_add(count.single_static);
    }

    pub(super) fn add(&mut self, other: &Self, times: u64) {
        for (mesh, count) in &other.meshes {
            let [instances, hidden, single_static] =
                [count.instances, count.hidden, count.single_static].map(|count| count.saturating_mul(times));
            self.place(mesh.clone(), Count { instances, hidden, single_static });
        }
        self.empty_components = self.empty_components.saturating_add(other.empty_components.saturating_mul(times));
        self.absent.extend(other.absent.iter().cloned());
        self.unreadable.extend(other.unreadable.iter().map(|(&id, problem)| (id, problem.clone())));
    }
}
