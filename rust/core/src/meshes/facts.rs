//! What a decision rests on beside a mesh's own options: its materials, its marks, and the project around it.

use super::edit::MeshState;
use super::mark::{Mark, chain_hash};
use super::materials::{Look, Surface};
use super::nanite::UsageNeed;
use super::shape::Shape;
use crate::project::short_name;
use crate::settings::MeshSettings;

/// These names settle it.
const SKY_NAMES: [&str; 4] = ["skysphere", "skydome", "skybox", "envirodome"];
/// These count for a mesh that is seen from inside.
const SKY_HINTS: [&str; 4] = ["sky", "dome", "hdri", "backdrop"];

/// The default is a mesh of which nothing more is known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    pub(crate) name: String,
    pub(crate) is_art: bool,
    /// Whether whoever applies the edit can store marks.
    pub(crate) can_mark: bool,
    /// From LOD 0 on.
    pub(crate) lods: Vec<LodFacts>,
    /// Of LOD 0, if a LOD has a mark and the geometry could be read.
    pub(crate) source_hash: Option<u64>,
    /// The highest `MinLOD` of any platform or quality.
    pub(crate) min_lod: u32,
    pub(crate) collision_lod: u32,
    /// The channels and the resolution with which the build generates lightmap UVs, if it does.
    pub(crate) generated_lightmap: Option<[u32; 3]>,
    /// `None` where static lighting is off.
    pub(crate) lightmap_resolution: Option<u32>,
    pub(crate) surfaces: Vec<Surface>,
    pub(crate) is_for_phones: bool,
    /// Why Nanite may not be turned on.
    pub(crate) nanite_refusal: Option<String>,
    pub(crate) usage_needs: Vec<UsageNeed>,
    pub(super) shape: Shape,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LodFacts {
    pub(crate) mark: Option<Mark>,
    /// `PercentTriangles` in its reduction settings.
    pub(crate) keep_share: f32,
}

impl Facts {
    pub(crate) fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Whether a LOD after LOD 0 has a mark.
    pub(crate) fn has_marked_lods(&self) -> bool {
        self.lods.iter().skip(1).any(|lod| lod.mark.is_some())
    }

    pub(crate) fn base_mark(&self) -> Option<Mark> {
        self.lods.first()?.mark
    }

    /// The triangles that LOD 0 had before we replaced its source, unless it has been imported again since.
    pub(crate) fn original_triangles(&self) -> Option<u32> {
        self.base_mark().filter(|mark| Some(mark.hash) == self.source_hash).map(|mark| mark.original_triangles)
    }

    /// The LODs that we made and nobody has edited, each with its number.
    pub(crate) fn own_lods(&self, state: &MeshState) -> Vec<(u32, Mark)> {
        let mut own = Vec::new();
        for (number, (lod, facts)) in (1..).zip(state.lods.iter().zip(self.lods.iter().skip(1))) {
            let is_intact = |mark: &Mark| lod.has_source && [0, mark.triangles].contains(&lod.triangles);
            own.extend(facts.mark.filter(is_intact).map(|mark| (number, mark)));
        }
        own
    }

    /// Those of [`Facts::own_lods`] that were made for another LOD 0.
    pub(crate) fn stale_lods(&self, state: &MeshState) -> Vec<(u32, Mark)> {
        let Some(source_hash) = self.source_hash else { return Vec::new() };
        let hash = chain_hash(source_hash, state.build_scale, self.generated_lightmap);
        self.own_lods(state).into_iter().filter(|(_, mark)| mark.hash != hash).collect()
    }

    /// Why LODs may be neither added nor taken away: the mesh names one of them by its number.
    pub(super) fn pin(&self) -> Option<String> {
        if self.min_lod > 0 {
            Some(format!("its Minimum LOD is {}, so other LODs would change how it looks up close", self.min_lod))
        } else if self.collision_lod > 0 {
            Some(format!("its LOD For Collision is {}, so other LODs would change its collision", self.collision_lod))
        } else {
            None
        }
    }

    /// Why fewer triangles would spoil it in a way that no measure of its surface shows.
    pub(super) fn harm(&self, settings: &MeshSettings) -> Option<String> {
        let is_exact = !settings.keep_percents.is_empty() || settings.reduce_base_percent.0.is_some();
        if settings.reduce_any_mesh || (self.is_art && is_exact) {
            return None;
        }
        if let Some((package, _)) = self.looks().find(|(_, look)| look.moves_vertices) {
            return Some(format!("its material {package} moves its vertices, which a LOD would take away"));
        }
        if self.is_sky() {
            return Some("it looks like a sky, which is seen from inside and fills the screen".into());
        }
        let is_bare_grid = self.shape.is_flat_grid && self.looks().next().is_none() && !is_exact;
        is_bare_grid.then(|| "it is a flat grid, whose vertices are likely there for a material to move".into())
    }

    /// The materials that may move its vertices, for all we know.
    pub(super) fn unread_materials(&self) -> Vec<String> {
        let mut unread: Vec<_> = self.surfaces.iter().filter_map(|surface| surface.look.clone().err()).collect();
        unread.sort_unstable();
        unread.dedup();
        unread
    }

    fn is_sky(&self) -> bool {
        let name = short_name(&self.name).to_lowercase().replace(['_', '-', ' '], "");
        let is_unlit = self.looks().next().is_some() && self.looks().all(|(_, look)| look.shading_model == "MSM_Unlit");
        let is_hinted = SKY_HINTS.iter().any(|hint| name.contains(hint));
        self.looks().any(|(_, look)| look.is_sky)
            || SKY_NAMES.iter().any(|sky| name.contains(sky))
            || (self.shape.faces_inward && (self.shape.is_round || is_unlit || is_hinted))
    }

    fn looks(&self) -> impl Iterator<Item = (&str, &Look)> {
        self.surfaces.iter().filter_map(|surface| Some((&*surface.package, surface.look.as_ref().ok()?)))
    }
}

/// The highest value of a number that may differ by platform or quality. It is given as a tag, `0, Mobile=2`, or as
/// Unreal exports it, `(Default=0,PerPlatform=(("Mobile", 2)))`.
pub(crate) fn highest_override(text: &str) -> u32 {
    let value = |item: &str| {
        // The first of a pair is a platform, or the number of a quality.
        let is_key = item.contains("((") || (item.starts_with('(') && !item.contains('='));
        let number = item.rsplit('=').next()?.trim_matches([')', ' ']).parse().ok();
        number.filter(|_| !is_key)
    };
    text.split(',').map(str::trim).filter_map(value).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_highest_minimum_lod_is_found_in_either_spelling() {
        for (text, highest) in [
            ("", 0),
            ("1", 1),
            ("0, Mobile=2, Switch=1", 2),
            ("(Default=3)", 3),
            ("(Default=-1,PerPlatform=)", 0),
            (r#"(Default=0,PerPlatform=(("PS5", 1),("Mobile", 2)))"#, 2),
            ("(Default=0,PerQuality=((3, 0),(4, 1)))", 1),
        ] {
            assert_eq!(highest_override(text), highest, "{text}");
        }
    }
}
