//! Why an asset is in a map.

use serde::Serialize;

use super::{CookReason, Link, Weighing};
use crate::Result;
use crate::catalog::PackageId;

/// How a map comes to use an asset.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Chain {
    /// The map's full name.
    pub map: String,
    /// The asset's full name.
    pub asset: String,
    /// A shortest chain from the map to the asset, both included. Empty when the map does not reach it.
    pub chain: Vec<String>,
    /// How each package of the chain brings in the next.
    pub links: Vec<Link>,
    /// The compared maps that reach the asset.
    pub reached_by: Vec<String>,
    /// When none does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cook_reason: Option<CookReason>,
}

impl Weighing {
    /// Both are full or short names. `map` need not be a compared map.
    pub fn chain(&self, map: &str, asset: &str) -> Result<Chain> {
        let catalog = &self.catalog;
        let map = catalog.only_named(map, "map", catalog.maps())?;
        let asset = catalog.only_named(asset, "asset", catalog.ids())?;
        // The other maps are closed to the walk, but the way to one of them is still worth showing.
        let may_enter = self.may_enter(map);
        let path = catalog.graph().shortest_paths(map, |id| id == asset || may_enter(id)).to(asset).unwrap_or_default();
        Ok(Chain {
            map: catalog.name(map).into(),
            asset: catalog.name(asset).into(),
            chain: path.iter().map(|&id| catalog.name(id).into()).collect(),
            links: path.windows(2).filter_map(|pair| self.link_between(pair[0], pair[1])).collect(),
            reached_by: self.map_names(self.reach.roots(asset)),
            cook_reason: self.cook_reason(asset),
        })
    }

    pub(super) fn link_between(&self, from: PackageId, to: PackageId) -> Option<Link> {
        self.catalog.graph().edges(from).find(|&(target, _)| target == to).map(|(_, link)| link)
    }
}
