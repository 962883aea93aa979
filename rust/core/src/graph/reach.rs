//! Which roots reach each node, found in one pass however many roots there are.

use super::root_sets::{EMPTY, RootSets, RootSetsBuilder, SetId};
use super::{Graph, Node, for_each_component};

/// Roots are known by their position in the list that [`Reach::of`] was given.
#[derive(Clone, Debug)]
pub struct Reach {
    root_count: usize,
    set_of_node: Vec<SetId>,
    sets: RootSets,
}

/// What one root reaches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    /// How many.
    pub nodes: u64,
    /// Their weight.
    pub total: u64,
    /// Of the nodes that no other root reaches.
    pub own: u64,
    /// With each node's weight split evenly among the roots that reach it.
    pub fair: u64,
}

impl Reach {
    /// No root's walk enters another root.
    pub fn of<Label: Copy + Default>(graph: &Graph<Label>, roots: &[Node]) -> Self {
        let mut sets = RootSetsBuilder::new(roots.len());
        let mut set_of_node = vec![EMPTY; graph.node_count()];
        let mut is_root = fixedbitset::FixedBitSet::with_capacity(graph.node_count());
        for (position, &root) in roots.iter().enumerate() {
            set_of_node[root as usize] = sets.single(position);
            is_root.insert(root as usize);
        }
        // All of a cycle has one set: the union of the sets of whatever refers to it, and those come first.
        let referrers = graph.reversed(|_, to| !is_root.contains(to as usize));
        let mut parts = Vec::new();
        for_each_component(&referrers, |members| {
            parts.clear();
            let outside = members.iter().flat_map(|&member| referrers.targets(member));
            parts.extend(outside.map(|&referrer| set_of_node[referrer as usize]).filter(|&set| set != EMPTY));
            parts.sort_unstable();
            parts.dedup();
            if !parts.is_empty() {
                let set = sets.union(&parts);
                members.iter().for_each(|&member| set_of_node[member as usize] = set);
            }
        });
        Self { root_count: roots.len(), set_of_node, sets: sets.finish() }
    }

    /// Each root's share. A node whose weight is `None` is not counted.
    pub fn shares(&self, weight: impl Fn(Node) -> Option<u64>) -> Vec<Share> {
        let mut by_set = vec![(0_u64, 0_u64); self.sets.len()];
        for (node, &set) in (0..).zip(&self.set_of_node) {
            if let Some(weight) = weight(node) {
                let (nodes, total) = &mut by_set[set as usize];
                (*nodes, *total) = (*nodes + 1, total.saturating_add(weight));
            }
        }
        let mut shares = vec![Share::default(); self.root_count];
        for (set, (nodes, total)) in (0..).zip(by_set).skip(1).filter(|&(_, (nodes, _))| nodes > 0) {
            let size = self.sets.size(set) as u64;
            let (each, mut remainder) = (total / size, total % size);
            self.sets.roots(set).for_each(|root| {
                let share = &mut shares[root];
                share.nodes += nodes;
                share.total = share.total.saturating_add(total);
                share.own += if size == 1 { total } else { 0 };
                share.fair = share.fair.saturating_add(each + remainder.min(1));
                remainder = remainder.saturating_sub(1);
            });
        }
        shares
    }

    /// Nodes that the same roots reach have the same number, and those that none reaches have 0.
    pub(crate) fn group(&self, node: Node) -> u32 {
        self.set_of_node[node as usize]
    }

    pub(crate) fn roots_of_group(&self, group: u32) -> impl Iterator<Item = usize> {
        self.sets.roots(group)
    }

    pub(crate) fn roots(&self, node: Node) -> impl Iterator<Item = usize> {
        self.sets.roots(self.group(node))
    }

    pub(crate) fn root_count(&self, node: Node) -> usize {
        self.sets.size(self.group(node))
    }

    pub(crate) fn is_reached(&self, node: Node) -> bool {
        self.group(node) != EMPTY
    }

    pub(crate) fn reaches(&self, root: usize, node: Node) -> bool {
        self.sets.contains(self.group(node), root)
    }
}
