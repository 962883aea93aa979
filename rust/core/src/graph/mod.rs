//! Algorithms on the reference graph. None recurses, since a chain can be a million packages deep.

mod components;
mod dominators;
mod reach;
mod root_sets;

use std::collections::VecDeque;
use std::ops::Range;

pub(crate) use components::for_each_component;
pub(crate) use dominators::dominated_weights;
pub use reach::{Reach, Share};

/// A package's number.
pub type Node = u32;

const NONE: u32 = u32::MAX;

/// Edges in one array, grouped by where they start, each with a label.
#[derive(Clone, Debug)]
pub struct Graph<Label = ()> {
    starts: Vec<usize>,
    targets: Vec<Node>,
    labels: Vec<Label>,
}

impl<Label: Copy + Default> Graph<Label> {
    /// Goes over `edges` twice. Each node's edges keep their order.
    pub fn new(nodes: usize, edges: impl Iterator<Item = (Node, Node, Label)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 2];
        edges.clone().for_each(|(from, _, _)| starts[from as usize + 2] += 1);
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let count = starts[nodes + 1];
        let (mut targets, mut labels) = (vec![0; count], vec![Label::default(); count]);
        edges.for_each(|(from, to, label)| {
            let next = &mut starts[from as usize + 1];
            (targets[*next], labels[*next]) = (to, label);
            *next += 1;
        });
        starts.pop();
        Self { starts, targets, labels }
    }

    /// Nodes are numbered from 0 up to this.
    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a node's edges lead.
    pub fn targets(&self, node: Node) -> &[Node] {
        &self.targets[self.span(node)]
    }

    pub(crate) fn nodes(&self) -> Range<Node> {
        0..self.node_count() as Node
    }

    pub(crate) fn labels(&self, node: Node) -> &[Label] {
        &self.labels[self.span(node)]
    }

    pub(crate) fn edges(&self, node: Node) -> impl Iterator<Item = (Node, Label)> + Clone {
        self.targets(node).iter().copied().zip(self.labels(node).iter().copied())
    }

    /// The graph with the edges that `keep` accepts turned round.
    pub(crate) fn reversed(&self, keep: impl Fn(Node, Node) -> bool + Copy) -> Graph {
        let turned = |from| self.targets(from).iter().filter(move |&&to| keep(from, to)).map(move |&to| (to, from, ()));
        Graph::new(self.node_count(), self.nodes().flat_map(turned))
    }

    /// Breadth first. `enter(from, to)` is asked about every edge met, and must accept each node once at most.
    pub(crate) fn walk(&self, roots: impl IntoIterator<Item = Node>, mut enter: impl FnMut(Node, Node) -> bool) {
        let mut queue: VecDeque<Node> = roots.into_iter().collect();
        while let Some(from) = queue.pop_front() {
            queue.extend(self.targets(from).iter().filter(|&&to| enter(from, to)));
        }
    }

    /// The shortest paths from a node that pass only through nodes that `may_enter` accepts.
    pub(crate) fn shortest_paths(&self, from: Node, may_enter: impl Fn(Node) -> bool) -> ShortestPaths {
        let mut paths = ShortestPaths { previous: vec![NONE; self.node_count()], reached: vec![from] };
        paths.previous[from as usize] = from;
        self.walk([from], |parent, node| {
            let is_new = paths.previous[node as usize] == NONE && may_enter(node);
            if is_new {
                paths.previous[node as usize] = parent;
                paths.reached.push(node);
            }
            is_new
        });
        paths
    }

    fn span(&self, node: Node) -> Range<usize> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }
}

pub(crate) struct ShortestPaths {
    previous: Vec<Node>,
    reached: Vec<Node>,
}

impl ShortestPaths {
    /// Every node that is reached.
    pub(crate) fn nearest_first(&self) -> impl Iterator<Item = Node> {
        self.reached.iter().copied()
    }

    /// Both ends included.
    pub(crate) fn to(&self, node: Node) -> Option<Vec<Node>> {
        if self.previous[node as usize] == NONE {
            return None;
        }
        let step_back = |&node: &Node| Some(self.previous[node as usize]).filter(|&previous| previous != node);
        let mut path: Vec<_> = std::iter::successors(Some(node), step_back).collect();
        path.reverse();
        Some(path)
    }
}

#[cfg(test)]
mod tests;
