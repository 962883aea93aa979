//! The references between a build's packages.

use rayon::prelude::*;

use crate::graph::Graph;

/// One package's use of another in the same build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reference {
    /// Its place in [`super::Build::packages`].
    pub package: u32,
    /// Imported, so loaded along with the package that refers to it.
    pub is_hard: bool,
}

pub(super) type Edge = (u32, Reference);

pub(super) fn edge(from: u32, package: u32, is_hard: bool) -> Edge {
    (from, Reference { package, is_hard })
}

/// Keeps one edge between two packages, a hard one if there is any.
pub(super) fn graph_of(packages: usize, mut edges: Vec<Edge>) -> Graph<Reference> {
    edges.retain(|(from, to)| *from != to.package);
    edges.par_sort_unstable_by_key(|&(from, to)| (from, to.package, !to.is_hard));
    edges.dedup_by_key(|&mut (from, to)| (from, to.package));
    Graph::new(packages, edges.iter().map(|&(from, to)| (from, to.package, to)))
}

#[derive(Default)]
pub(super) struct References {
    pub(super) edges: Vec<Edge>,
    /// Whether each package's hard references are known.
    pub(super) has_hard: Vec<bool>,
    /// Whether a registry gave each package's soft references.
    pub(super) has_soft: Vec<bool>,
}
