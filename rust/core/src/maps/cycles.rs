//! Packages whose hard references lead back to themselves.

use std::cmp::Reverse;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Link, Weighing};
use crate::catalog::PackageId;

const CYCLES_LISTED: usize = 20;

/// Packages that all reach each other by hard references, so that loading any one of them loads them all.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cycle {
    /// The members, heaviest first.
    pub packages: Vec<String>,
    /// Their own bytes, without what else they refer to.
    pub bytes: u64,
}

impl Weighing {
    /// The heaviest cycles among `packages`.
    pub(super) fn cycles(&self, packages: impl Iterator<Item = PackageId>) -> Vec<Cycle> {
        let mut hard = DiGraph::<PackageId, ()>::new();
        let nodes: FxHashMap<PackageId, NodeIndex> = packages.map(|id| (id, hard.add_node(id))).collect();
        for from in hard.node_indices() {
            for (target, link) in self.catalog.graph().edges(hard[from]) {
                if link == Link::Hard
                    && let Some(&to) = nodes.get(&target)
                {
                    hard.add_edge(from, to, ());
                }
            }
        }

        let bytes = |id: PackageId| self.bytes(id).unwrap_or(0);
        let mut cycles = Vec::new();
        // Unlike petgraph's `tarjan_scc`, this does not recurse.
        for component in kosaraju_scc(&hard).into_iter().filter(|component| component.len() > 1) {
            let mut members: Vec<_> = component.into_iter().map(|node| hard[node]).collect();
            members.sort_by_key(|&id| (Reverse(bytes(id)), self.catalog.name(id)));
            cycles.push(Cycle {
                packages: members.iter().map(|&id| self.catalog.name(id).into()).collect(),
                bytes: crate::size::sum(members.into_iter().map(bytes)),
            });
        }
        cycles.sort_by(|a, b| (b.bytes, &a.packages).cmp(&(a.bytes, &b.packages)));
        cycles.truncate(CYCLES_LISTED);
        cycles
    }
}
