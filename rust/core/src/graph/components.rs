//! Strongly connected components, by Tarjan's method with an explicit stack.
//! Every weighing needs these. Of petgraph's two methods one recurses, and the other is far slower on a large graph.

use super::{Graph, NONE, Node};

struct Frame {
    node: Node,
    next_edge: usize,
    /// The earliest open node that this one's subtree leads to.
    low: u32,
}

/// Calls `found` with the nodes of each component, after it has had every component that they lead to.
pub(crate) fn for_each_component(graph: &Graph, mut found: impl FnMut(&[Node])) {
    const UNSEEN: u32 = NONE - 1;
    // A node's position in `open`, and `NONE` once its component is found, which no minimum then picks.
    let mut positions = vec![UNSEEN; graph.node_count()];
    let mut open: Vec<Node> = Vec::new();
    let mut path: Vec<Frame> = Vec::new();
    for root in graph.nodes() {
        let mut entering = (positions[root as usize] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                positions[node as usize] = open.len() as u32;
                path.push(Frame { node, next_edge: 0, low: open.len() as u32 });
                open.push(node);
            }
            let Some(frame) = path.last_mut() else { break };
            for &target in &graph.targets(frame.node)[frame.next_edge..] {
                frame.next_edge += 1;
                if positions[target as usize] == UNSEEN {
                    entering = Some(target);
                    break;
                }
                frame.low = frame.low.min(positions[target as usize]);
            }
            if entering.is_some() {
                continue;
            }
            let (node, low) = (frame.node, frame.low);
            path.pop();
            if low == positions[node as usize] {
                found(&open[low as usize..]);
                open.drain(low as usize..).for_each(|member| positions[member as usize] = NONE);
            } else if let Some(parent) = path.last_mut() {
                parent.low = parent.low.min(low);
            }
        }
    }
}
