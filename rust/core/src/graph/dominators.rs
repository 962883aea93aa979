//! Dominators, after Lengauer and Tarjan, "A fast algorithm for finding dominators in a flowgraph" (1979).
//! petgraph's method takes quadratic time on a long chain, so it only checks this one in the tests.

use super::{Graph, NONE, Node};

/// Each node that `root` reaches, with the weight that it would no longer reach without that node.
pub(crate) fn dominated_weights<Label: Copy + Default>(
    graph: &Graph<Label>,
    root: Node,
    may_enter: impl Fn(Node) -> bool,
    weight: impl Fn(Node) -> u64,
) -> Vec<(Node, u64)> {
    let tree = DepthFirstTree::of(graph, root, may_enter);
    let mut weights: Vec<_> = tree.nodes.iter().map(|&node| (node, weight(node))).collect();
    for (number, dominator) in immediate_dominators(&tree).into_iter().enumerate().skip(1).rev() {
        weights[dominator as usize].1 = weights[dominator as usize].1.saturating_add(weights[number].1);
    }
    weights
}

/// Nodes are numbered in the order found, and the other fields use those numbers.
struct DepthFirstTree {
    nodes: Vec<Node>,
    parents: Vec<u32>,
    referrers: Graph,
}

impl DepthFirstTree {
    fn of<Label: Copy + Default>(graph: &Graph<Label>, root: Node, may_enter: impl Fn(Node) -> bool) -> Self {
        let mut numbers = vec![NONE; graph.node_count()];
        let (mut nodes, mut parents, mut back_edges) = (Vec::new(), Vec::new(), Vec::new());
        let mut stack = vec![(root, 0)];
        while let Some((node, parent)) = stack.pop() {
            if numbers[node as usize] == NONE {
                let number = nodes.len() as u32;
                numbers[node as usize] = number;
                nodes.push(node);
                parents.push(parent);
                stack.extend(graph.targets(node).iter().filter(|&&to| may_enter(to)).map(|&to| (to, number)));
            }
            back_edges.push((numbers[node as usize], parent, ()));
        }
        Self { referrers: Graph::new(nodes.len(), back_edges.iter().copied()), nodes, parents }
    }
}

fn immediate_dominators(tree: &DepthFirstTree) -> Vec<u32> {
    let count = tree.nodes.len();
    let identity: Vec<u32> = (0..count as u32).collect();
    let mut forest = Forest { ancestors: vec![NONE; count], least: identity.clone(), semi: identity, path: Vec::new() };
    let mut dominators = vec![0; count];
    // For each node, a linked list of the nodes whose semidominator it is.
    let (mut first_waiting, mut next_waiting) = (vec![NONE; count], vec![NONE; count]);
    for node in (1..count).rev() {
        for &referrer in tree.referrers.targets(node as u32) {
            let least = forest.least_above(referrer as usize);
            forest.semi[node] = forest.semi[node].min(forest.semi[least]);
        }
        next_waiting[node] = std::mem::replace(&mut first_waiting[forest.semi[node] as usize], node as u32);
        let parent = tree.parents[node];
        forest.ancestors[node] = parent;
        let mut waiting = std::mem::replace(&mut first_waiting[parent as usize], NONE);
        while waiting != NONE {
            let least = forest.least_above(waiting as usize);
            let is_settled = forest.semi[least] >= forest.semi[waiting as usize];
            dominators[waiting as usize] = if is_settled { parent } else { least as u32 };
            waiting = next_waiting[waiting as usize];
        }
    }
    for node in 1..count {
        if dominators[node] != forest.semi[node] {
            dominators[node] = dominators[dominators[node] as usize];
        }
    }
    dominators
}

struct Forest {
    ancestors: Vec<u32>,
    least: Vec<u32>,
    semi: Vec<u32>,
    path: Vec<usize>,
}

impl Forest {
    /// The node with the least semidominator between `node` and its tree's root. Shortens the path as it goes.
    fn least_above(&mut self, node: usize) -> usize {
        let mut top = node;
        while self.ancestors[top] != NONE && self.ancestors[self.ancestors[top] as usize] != NONE {
            self.path.push(top);
            top = self.ancestors[top] as usize;
        }
        while let Some(below) = self.path.pop() {
            let above = self.ancestors[below] as usize;
            if self.semi[self.least[above] as usize] < self.semi[self.least[below] as usize] {
                self.least[below] = self.least[above];
            }
            self.ancestors[below] = self.ancestors[above];
        }
        self.least[node] as usize
    }
}
