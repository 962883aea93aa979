//! Whether a material moves vertices, found by following its World Position Offset through switches and functions.
//!
//! Master materials often have wind behind a static switch, so a wire on that pin does not settle it.

use cookweight_formats::asset::material::{BaseMaterial, Graph, Guid, Link, MaterialAsset, Node};

use super::Materials;

/// A graph that takes more than these to follow is taken to move vertices.
const MAX_STEPS: u32 = 20_000;
const MAX_DEPTH: u32 = 128;

/// `switches` are those that instances set, the nearest first.
pub(super) fn moves_vertices(base: &BaseMaterial, switches: &[(String, bool)], materials: &Materials) -> bool {
    let mut walk = Walk { switches, materials, steps: 0, depth: 0 };
    let wire = if base.uses_attributes { Wire::Attributes } else { Wire::Offset };
    walk.moves(base.offset, wire, &Frame { graph: &base.graph, inputs: &[], caller: None })
}

/// What a wire carries.
#[derive(Clone, Copy, PartialEq)]
enum Wire {
    /// Any node that we cannot follow moves vertices.
    Offset,
    /// They have an offset only where we find one.
    Attributes,
    /// Attributes whose offset is taken out and used, so layers that we cannot follow are taken to have one.
    OffsetOfAttributes,
}

/// A material's graph, or a function's within one call.
struct Frame<'a> {
    graph: &'a Graph,
    /// Their links are in the caller's graph.
    inputs: &'a [(Guid, Link)],
    caller: Option<&'a Frame<'a>>,
}

impl<'a> Frame<'a> {
    /// What a function's input is wired to, and in which frame.
    fn source_of(&'a self, id: &Guid, preview: Option<Link>) -> Option<(Link, &'a Frame<'a>)> {
        let given = self.inputs.iter().find(|(input, _)| input == id).map(|&(_, link)| link);
        given.zip(self.caller).or(preview.map(|link| (link, self)))
    }
}

struct Walk<'a> {
    switches: &'a [(String, bool)],
    materials: &'a Materials<'a>,
    steps: u32,
    depth: u32,
}

impl Walk<'_> {
    fn moves(&mut self, link: Option<Link>, wire: Wire, frame: &Frame) -> bool {
        let Some(link) = link else { return false };
        if self.steps >= MAX_STEPS || self.depth >= MAX_DEPTH {
            return true;
        }
        self.steps += 1;
        self.depth += 1;
        let moves = self.node_moves(link, wire, frame);
        self.depth -= 1;
        moves
    }

    fn node_moves(&mut self, link: Link, wire: Wire, frame: &Frame) -> bool {
        match frame.graph.nodes.get(&link.node) {
            Some(Node::Zero) => false,
            Some(Node::Switch { parameter, condition, default, branches }) => {
                let state = match condition {
                    Some(condition) => self.flag(*condition, frame),
                    None => Some(self.switch(parameter.as_deref()).unwrap_or(*default)),
                };
                match state {
                    Some(is_on) => self.moves(branches[usize::from(is_on)], wire, frame),
                    None => branches.iter().any(|&branch| self.moves(branch, wire, frame)),
                }
            }
            Some(Node::Mix(links)) => links.iter().any(|&link| self.moves(Some(link), wire, frame)),
            Some(Node::Product(links)) => links.iter().all(|&link| self.moves(Some(link), wire, frame)),
            Some(Node::Pack(offset)) => self.moves(*offset, Wire::Offset, frame),
            Some(Node::Unpack { attributes, .. }) if wire != Wire::Offset => self.moves(*attributes, wire, frame),
            Some(Node::Unpack { attributes, offset_outputs }) if offset_outputs.contains(&link.output) => {
                self.moves(*attributes, Wire::OffsetOfAttributes, frame)
            }
            Some(Node::Layers) => wire != Wire::Attributes,
            Some(Node::Input { id, preview, is_zero }) => match frame.source_of(id, *preview) {
                Some((source, frame)) => self.moves(Some(source), wire, frame),
                None => wire == Wire::Offset && !is_zero,
            },
            Some(Node::Call { function, inputs, outputs }) => {
                self.call_moves(function.as_deref(), inputs, outputs.get(link.output), wire, frame)
            }
            _ => wire == Wire::Offset,
        }
    }

    fn call_moves(
        &mut self,
        function: Option<&str>,
        inputs: &[(Guid, Link)],
        output: Option<&Guid>,
        wire: Wire,
        frame: &Frame,
    ) -> bool {
        let mut asset = function.and_then(|function| self.materials.asset(function));
        if let Some(MaterialAsset::Moved(target)) = asset.clone().as_deref() {
            asset = self.materials.asset(target);
        }
        if let Some(MaterialAsset::Function(graph)) = asset.as_deref()
            && let Some(&(_, result)) = graph.outputs.iter().find(|(id, _)| Some(id) == output)
        {
            return self.moves(Some(result), wire, &Frame { graph, inputs, caller: Some(frame) });
        }
        // The engine's functions are often not at hand. Those that give attributes blend the ones that they are given.
        wire == Wire::Offset || inputs.iter().any(|&(_, input)| self.moves(Some(input), wire, frame))
    }

    /// The value of a static bool, if it can be told.
    fn flag<'f>(&self, mut link: Link, mut frame: &'f Frame<'f>) -> Option<bool> {
        for _ in 0..MAX_DEPTH {
            match frame.graph.nodes.get(&link.node)? {
                Node::Flag { parameter, value } => return Some(self.switch(parameter.as_deref()).unwrap_or(*value)),
                Node::Mix(links) if links.len() == 1 => link = links[0],
                Node::Input { id, preview, .. } => (link, frame) = frame.source_of(id, *preview)?,
                _ => break,
            }
        }
        None
    }

    fn switch(&self, parameter: Option<&str>) -> Option<bool> {
        let parameter = parameter?;
        self.switches.iter().find(|(name, _)| name.eq_ignore_ascii_case(parameter)).map(|&(_, is_on)| is_on)
    }
}
