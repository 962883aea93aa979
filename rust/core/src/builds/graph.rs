//! The references between a build's packages.

use rayon::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

pub(super) struct Graph {
    starts: Vec<usize>,
    references: Vec<Reference>,
}

impl Graph {
    /// Keeps one edge between two packages, a hard one if there is any.
    pub(super) fn new(packages: usize, mut edges: Vec<Edge>) -> Self {
        edges.retain(|(from, to)| *from != to.package);
        edges.par_sort_unstable_by_key(|&(from, to)| (from, to.package, !to.is_hard));
        edges.dedup_by_key(|&mut (from, to)| (from, to.package));
        let mut starts = vec![0; packages + 1];
        edges.iter().for_each(|&(from, _)| starts[from as usize + 1] += 1);
        (0..packages).for_each(|package| starts[package + 1] += starts[package]);
        Self { starts, references: edges.into_iter().map(|(_, to)| to).collect() }
    }

    pub(super) fn from(&self, package: usize) -> &[Reference] {
        &self.references[self.starts[package]..self.starts[package + 1]]
    }
}
