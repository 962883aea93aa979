//! The chains that pull an asset into a map, drawn for Graphviz.

use petgraph::dot::{Config, Dot};
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};
use rustc_hash::FxHashMap;

use super::{Link, Weighing};
use crate::catalog::PackageId;
use crate::{Result, Size};

/// A picture of more could not be read.
const REFERRERS_DRAWN: usize = 50;

impl Weighing {
    /// A graph in the DOT language, with a shortest chain from `map` through each package that refers to `asset`. All of
    /// those references must go before the asset leaves the map. Both names are as for [`Weighing::chain`].
    pub fn chains_as_dot(&self, map: &str, asset: &str) -> Result<String> {
        let (catalog, graph) = (&self.catalog, self.catalog.graph());
        let map = catalog.only_named(map, "map", catalog.maps())?;
        let asset = catalog.only_named(asset, "asset", catalog.ids())?;
        let may_enter = self.may_enter(map);
        let paths = graph.shortest_paths(map, |id| id != asset && may_enter(id));
        let refers_to_asset = |id: &PackageId| map != asset && graph.targets(*id).contains(&asset);
        let referrers: Vec<_> = paths.nearest_first().filter(refers_to_asset).collect();

        let mut drawn = DiGraph::<String, Link>::new();
        let mut nodes = FxHashMap::default();
        let mut node =
            |drawn: &mut DiGraph<_, _>, id| *nodes.entry(id).or_insert_with(|| drawn.add_node(self.label(id)));
        let ends = [map, asset].map(|id| node(&mut drawn, id));
        for &referrer in referrers.iter().take(REFERRERS_DRAWN) {
            let mut chain = paths.to(referrer).unwrap_or_default();
            chain.push(asset);
            for pair in chain.windows(2) {
                let (from, to) = (node(&mut drawn, pair[0]), node(&mut drawn, pair[1]));
                drawn.update_edge(from, to, self.link_between(pair[0], pair[1]).unwrap_or_default());
            }
        }
        if referrers.len() > REFERRERS_DRAWN {
            drawn[ends[1]] += &format!("\n{} more packages refer to it", referrers.len() - REFERRERS_DRAWN);
        }

        let edge_style = |_, edge: EdgeReference<Link>| {
            if *edge.weight() == Link::Soft { "style = dashed ".to_owned() } else { String::new() }
        };
        let node_style = |_, (node, _): (NodeIndex, &String)| {
            format!("shape = box {}", if ends.contains(&node) { "style = bold " } else { "" })
        };
        let layout = [Config::RankDir(petgraph::dot::RankDir::LR)];
        Ok(Dot::with_attr_getters(&drawn, &layout, &edge_style, &node_style).to_string())
    }

    fn label(&self, id: PackageId) -> String {
        let name = self.catalog.name(id);
        self.bytes(id).map_or_else(|| name.into(), |bytes| format!("{name}\n{}", Size(bytes)))
    }
}
