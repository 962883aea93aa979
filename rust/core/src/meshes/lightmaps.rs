//! The lightmaps that LODs with geometry of their own add to a level with baked lighting.

use serde::Serialize;

use crate::Size;
use crate::words::grouped;

/// Two coefficients in each of two qualities, block-compressed, with their mips.
const BYTES_PER_TEXEL: u64 = 4;
/// Each LOD's lightmap is taken to be half as wide as the one before, down to this.
const LEAST_SIDE: u32 = 32;

/// Instances and foliage use LOD 0's lightmap for every LOD, and so do LODs that the engine reduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AddedLightmaps {
    /// How many more each static placement gets when its level's lighting is built.
    pub each_placement: u32,
    /// Their estimated cooked bytes, which are in the level's `_BuiltData` and not in the mesh.
    pub bytes_each_placement: u64,
}

impl AddedLightmaps {
    /// `before` and `after` are the LODs past LOD 0 that have lightmaps of their own. `None` unless they grow.
    pub(super) fn between(before: usize, after: usize, resolution: u32) -> Option<Self> {
        let side = |lod: usize| u64::from(resolution.unbounded_shr(lod as u32).max(LEAST_SIDE).min(resolution));
        let texels = (before + 1..=after).map(|lod| side(lod).pow(2)).fold(0, u64::saturating_add);
        (texels > 0).then(|| Self {
            each_placement: (after - before) as u32,
            bytes_each_placement: texels.saturating_mul(BYTES_PER_TEXEL),
        })
    }
}

/// Adds up meshes, each with its static placements if those were counted. `None` if they add no lightmap.
pub(super) fn sentence(meshes: impl Iterator<Item = (AddedLightmaps, Option<u64>)>) -> Option<String> {
    let (mut lightmaps, mut bytes, mut is_counted) = (0_u64, 0_u64, true);
    for (added, placements) in meshes {
        is_counted &= placements.is_some();
        let placements = placements.unwrap_or(1);
        lightmaps = lightmaps.saturating_add(placements.saturating_mul(added.each_placement.into()));
        bytes = bytes.saturating_add(placements.saturating_mul(added.bytes_each_placement));
    }
    let scope = if is_counted { "in these maps" } else { "for one placement of each mesh" };
    let figures = format!("{} {scope}, of about {}", grouped(lightmaps), Size(bytes));
    (lightmaps > 0).then(|| format!("Static lighting is on. Where it is baked, the LODs add lightmaps: {figures}."))
}
