use std::collections::BTreeSet;

use petgraph::algo::dominators::simple_fast;
use petgraph::graph::{DiGraph, NodeIndex};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const NODES: u32 = 200;

fn graph_of(nodes: u32, edges: &[(Node, Node)]) -> Graph {
    Graph::new(nodes as usize, edges.iter().map(|&(from, to)| (from, to, ())))
}

fn weight(node: Node) -> u64 {
    u64::from(node) * 37 % 101
}

fn edges() -> impl Strategy<Value = Vec<(Node, Node)>> {
    prop::collection::vec((0..NODES, 0..NODES), 0..700)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn shares_equal_those_of_one_walk_for_each_root(edges in edges(), root_count in 0..140_u32) {
        let graph = graph_of(NODES, &edges);
        let roots: Vec<Node> = (0..root_count).collect();
        let walk = |&root: &Node| {
            let mut seen = BTreeSet::from([root]);
            graph.walk([root], |_, to| to >= root_count && seen.insert(to));
            seen
        };
        let walks: Vec<_> = roots.iter().map(walk).collect();
        let sharers: Vec<_> = (0..NODES).map(|node| walks.iter().filter(|walk| walk.contains(&node)).count()).collect();

        let shares = Reach::of(&graph, &roots).shares(|node| Some(weight(node)));
        for (share, walk) in shares.iter().zip(&walks) {
            let own = walk.iter().filter(|&&node| sharers[node as usize] == 1);
            let fair: f64 = walk.iter().map(|&node| weight(node) as f64 / sharers[node as usize] as f64).sum();
            prop_assert_eq!(share.nodes, walk.len() as u64);
            prop_assert_eq!(share.total, walk.iter().map(|&node| weight(node)).sum::<u64>());
            prop_assert_eq!(share.own, own.map(|&node| weight(node)).sum::<u64>());
            prop_assert!((share.fair as f64 - fair).abs() < walk.len() as f64);
        }
        let reached = (0..NODES).filter(|&node| sharers[node as usize] > 0);
        prop_assert_eq!(shares.iter().map(|share| share.fair).sum::<u64>(), reached.map(weight).sum::<u64>());
    }

    #[test]
    fn dominated_weights_agree_with_petgraph(edges in edges()) {
        let oracle = DiGraph::<(), ()>::from_edges(edges.iter().chain(&[(NODES, NODES)]));
        let dominators = simple_fast(&oracle, NodeIndex::new(0));
        let mut expected = std::collections::BTreeMap::new();
        for node in 0..NODES {
            for above in dominators.dominators(node.into()).into_iter().flatten() {
                *expected.entry(above.index() as Node).or_default() += weight(node);
            }
        }
        let found = dominated_weights(&graph_of(NODES, &edges), 0, |_| true, weight);
        prop_assert_eq!(found.into_iter().collect::<std::collections::BTreeMap<_, _>>(), expected);
    }
}

#[test]
fn a_chain_a_million_deep_does_not_overflow_the_stack() {
    const DEPTH: u32 = 1_000_000;
    // Numbered backwards, so that the search for cycles also has to go all the way down.
    let edges: Vec<_> = (1..DEPTH).map(|node| (node, node - 1)).chain([(0, DEPTH / 2)]).collect();
    let graph = graph_of(DEPTH, &edges);
    let root = DEPTH - 1;
    assert_eq!(Reach::of(&graph, &[root]).shares(|_| Some(2))[0].own, 2 * u64::from(DEPTH));
    assert_eq!(graph.shortest_paths(root, |_| true).to(0).unwrap().len(), DEPTH as usize);
    assert_eq!(dominated_weights(&graph, root, |_| true, |_| 1)[10], (root - 10, u64::from(DEPTH) - 10));
}
