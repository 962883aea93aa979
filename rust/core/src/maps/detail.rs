//! One map, taken apart.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::{Cycle, MapCost, Placements, Weighing};
use crate::catalog::{Kind, PackageId, compared};
use crate::graph::dominated_weights;
use crate::project::{folder_of, package_in};
use crate::{Error, Result};

/// An asset that a thousand maps share would otherwise repeat all their names.
const SHARERS_NAMED: usize = 20;

/// Every list is sorted by bytes, heaviest first.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MapDetail {
    /// The map.
    pub name: String,
    /// Its sublevels and level instances, at any depth.
    pub sublevels: Vec<AssetCost>,
    /// What it reaches, by class.
    pub classes: Vec<GroupCost>,
    /// What it reaches, by folder.
    pub folders: Vec<GroupCost>,
    /// What it reaches, up to the number asked for.
    pub assets: Vec<AssetCost>,
    /// The other compared maps that reach some of the same.
    pub shared_with: Vec<Sharer>,
    /// The 20 heaviest cycles of hard references in what it reaches.
    pub cycles: Vec<Cycle>,
    /// What it places, by triangles. Only [`Weighing::detail_with_placements`] gives it.
    #[serde(flatten)]
    pub placed: Option<Placements>,
}

/// One package that a map reaches.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AssetCost {
    /// The package.
    pub name: String,
    /// Such as `Texture2D`.
    pub class: String,
    /// Its own bytes alone.
    pub bytes: u64,
    /// What would leave this map if the asset were dropped: itself, and whatever only it brings in.
    pub dominated_bytes: u64,
    /// How many other compared maps reach it.
    pub other_maps: usize,
    /// The first 20 of those.
    pub shared_with: Vec<String>,
}

/// The part of a map that is of one class, or in one folder.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct GroupCost {
    /// The class or folder.
    pub name: String,
    /// How many of its packages the map reaches.
    pub packages: u64,
    /// Their sum.
    pub bytes: u64,
    /// Of those that no other compared map reaches.
    pub own_bytes: u64,
}

/// Another map, and the bytes that both reach.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Sharer {
    /// The other map.
    pub name: String,
    /// What both reach.
    pub bytes: u64,
}

impl Weighing {
    /// `map` is the full or short name of a compared map. At most `most_assets` assets are listed.
    pub fn detail(&self, map: &str, most_assets: usize) -> Result<MapDetail> {
        let position = self.position_of(map)?;
        let (catalog, map) = (&self.catalog, self.maps[position]);
        let bytes = |id| self.bytes(id).unwrap_or(0);
        let mut reached = dominated_weights(catalog.graph(), map, self.may_enter(map), bytes);
        reached.sort_unstable_by_key(|&(id, dominated)| (Reverse((bytes(id), dominated)), id));
        let cost = |&(id, dominated_bytes): &(PackageId, u64)| AssetCost {
            name: catalog.name(id).into(),
            class: catalog.class(id).into(),
            bytes: bytes(id),
            dominated_bytes,
            other_maps: self.reach.root_count(id) - 1,
            shared_with: self.map_names(self.reach.roots(id).filter(|&other| other != position).take(SHARERS_NAMED)),
        };

        let nested = self.nested_in(map);
        let is_sublevel = |id: PackageId| catalog.entry(id).kind == Kind::Map && id != map && nested.contains(&id);
        let mut sublevels: Vec<_> = reached.iter().filter(|(id, _)| is_sublevel(*id)).map(cost).collect();
        sublevels.sort_by_key(|level| Reverse(level.dominated_bytes));
        // An asset that the map uses and the cook refuses is worth seeing, though it weighs nothing.
        reached.retain(|&(id, _)| self.bytes(id).is_some() || self.cook.is_barred(id));
        let ids = || reached.iter().map(|&(id, _)| id).filter(|&id| self.bytes(id).is_some());
        Ok(MapDetail {
            name: catalog.name(map).into(),
            sublevels,
            classes: self.group_by(ids(), |id| catalog.class(id)),
            folders: self.group_by(ids(), |id| self.folder_shown(id)),
            assets: reached.iter().take(most_assets).map(cost).collect(),
            shared_with: self.sharers(position, ids()),
            cycles: self.cycles(ids()),
            placed: None,
        })
    }

    /// A short name means a compared map before any other.
    pub(super) fn find_map(&self, map: &str) -> Result<PackageId> {
        let compared = self.catalog.only_named(map, "map", self.maps.iter().copied());
        compared.or_else(|_| self.catalog.only_named(map, "map", self.catalog.maps()))
    }

    /// The compared map that is `level`, or else the first that has it as a sublevel or a level instance.
    pub(crate) fn map_holding(&self, level: &str) -> Option<&MapCost> {
        let level = self.catalog.find(&package_in(level))?;
        let holds = |&position: &usize| self.nested_in(self.maps[position]).contains(&level);
        let position =
            self.maps.iter().position(|&map| map == level).or_else(|| self.reach.roots(level).find(holds))?;
        self.report.maps.get(position)
    }

    fn position_of(&self, map: &str) -> Result<usize> {
        let (catalog, id) = (&self.catalog, self.find_map(map)?);
        let not_compared = || {
            Error::Argument(format!(
                "{} is not among the compared maps. Name it as a map to compare.",
                catalog.name(id)
            ))
        };
        self.maps.iter().position(|&compared| compared == id).ok_or_else(not_compared)
    }

    fn nested_in(&self, map: PackageId) -> FxHashSet<PackageId> {
        let (mut nested, mut pending) = (FxHashSet::default(), vec![map]);
        while let Some(from) = pending.pop() {
            let children =
                self.catalog.graph().edges(from).filter(|&(_, link)| compared::nests(&self.catalog, from, link));
            pending.extend(children.map(|(to, _)| to).filter(|&to| nested.insert(to)));
        }
        nested
    }

    /// External actors are spread over hundreds of folders named after their ids, which mean nothing to a reader.
    fn folder_shown(&self, id: PackageId) -> &str {
        let folder = folder_of(self.catalog.name(id));
        if self.catalog.entry(id).kind == Kind::External { folder_of(folder_of(folder)) } else { folder }
    }

    fn group_by<'a>(&self, ids: impl Iterator<Item = PackageId>, key: impl Fn(PackageId) -> &'a str) -> Vec<GroupCost> {
        let mut groups: FxHashMap<&str, GroupCost> = FxHashMap::default();
        for id in ids {
            let (group, bytes) = (groups.entry(key(id)).or_default(), self.bytes(id).unwrap_or(0));
            group.packages += 1;
            group.bytes = group.bytes.saturating_add(bytes);
            group.own_bytes = group.own_bytes.saturating_add(if self.reach.root_count(id) == 1 { bytes } else { 0 });
        }
        let mut groups: Vec<_> =
            groups.into_iter().map(|(name, group)| GroupCost { name: name.into(), ..group }).collect();
        groups.sort_by(|a, b| (b.bytes, &a.name).cmp(&(a.bytes, &b.name)));
        groups
    }

    fn sharers(&self, position: usize, ids: impl Iterator<Item = PackageId>) -> Vec<Sharer> {
        let reached: FxHashSet<_> = ids.collect();
        let shares = self.reach.shares(|id| self.bytes(id).filter(|_| reached.contains(&id)));
        let others = shares
            .iter()
            .zip(&self.maps)
            .enumerate()
            .filter(|(other, (share, _))| *other != position && share.nodes > 0);
        let mut sharers: Vec<_> = others
            .map(|(_, (share, &map))| Sharer { name: self.catalog.name(map).into(), bytes: share.total })
            .collect();
        sharers.sort_by_key(|sharer| Reverse(sharer.bytes));
        sharers
    }
}
