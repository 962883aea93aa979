//! The mesh settings.

use super::{Remark, Value};

choice! {
    /// How the levels are chosen when no percentages are given.
    pub(crate) enum LodChain { Measured, Fixed, None }
}

choice! {
    pub(crate) enum Switch { Keep, On, Off }
}

impl Switch {
    pub(crate) fn or(self, current: bool) -> bool {
        self == Self::On || (self == Self::Keep && current)
    }
}

choice! {
    /// The engine's groups are named as these are.
    pub(crate) enum LodGroup { Keep, None, SmallProp, LargeProp, LevelArchitecture }
}

/// A number from `LEAST` to `MOST` hundredths, or 0 to leave things as they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Optional<const LEAST: u32, const MOST: u32>(pub(crate) Option<f64>);

impl<const LEAST: u32, const MOST: u32> Optional<LEAST, MOST> {
    /// A percentage as the engine holds it.
    pub(crate) fn share(self) -> Option<f32> {
        self.0.map(|percent| (percent / 100.0) as f32)
    }
}

impl<const LEAST: u32, const MOST: u32> Value for Optional<LEAST, MOST> {
    fn parse(text: &str) -> Result<Self, String> {
        let [least, most] = [LEAST, MOST].map(|hundredths| f64::from(hundredths) / 100.0);
        match f64::parse(text)? {
            0.0 => Ok(Self(None)),
            number if (least..=most).contains(&number) => Ok(Self(Some(number))),
            _ => Err(format!("`{text}` is not between {least} and {most}, or 0 for none")),
        }
    }

    fn show(&self) -> String {
        self.0.unwrap_or(0.0).show()
    }

    /// The editor's slider cannot leave out the numbers between 0 and the least.
    fn remark(text: &str) -> Option<Remark> {
        let (number, least) = (f64::parse(text).ok()?, f64::from(LEAST) / 100.0);
        (number > 0.0 && number < least).then(|| Remark::Unfinished(format!("{number} is under the least, {least}")))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KeepPercent(pub(crate) f64);

impl Value for KeepPercent {
    fn parse(text: &str) -> Result<Self, String> {
        let percent = f64::parse(text.trim().trim_end_matches('%')).ok();
        let percent = percent.filter(|&percent| percent > 0.0 && percent < 100.0);
        percent.map(Self).ok_or_else(|| format!("`{text}` is not a percentage above 0 and below 100"))
    }

    fn show(&self) -> String {
        self.0.show()
    }

    /// A new row holds 0.
    fn remark(text: &str) -> Option<Remark> {
        if f64::parse(text).ok()? == 0.0 {
            Some(Remark::Blank)
        } else {
            Self::parse(text).err().map(Remark::Unfinished)
        }
    }
}

settings_section! {
    pub(crate) struct MeshSettings in "/Script/Cookweight.CookweightMeshSettings" {
        /// Measured halves the triangles until a level would look wrong or save too little. Fixed is LOD 0 to 5, each
        /// half of the one before. None adds no LODs.
        "LodChain" chain: LodChain = LodChain::Measured;
        /// Exactly these levels instead, as percentages of LOD 0's triangles.
        /// +KeepPercents=50
        "KeepPercents" keep_percents: Vec<KeepPercent> = Vec::new();
        /// End the chain before a level that strays further than this percentage of the mesh's diagonal. With 0, a
        /// measured chain allows 4 and the others have no limit.
        "MaxErrorPercent" max_error_percent: f64 = 0.0, in 0.0..=100.0;
        /// How many pixels of error a LOD may show.
        "PixelTolerance" pixel_tolerance: f64 = 1.0, in 0.1..=64.0;
        /// The height of the screen that the tolerance is for.
        "ScreenPixels" screen_pixels: u32 = 1080, in 240..=16384;
        /// Meshes with fewer triangles get no measured or fixed chain.
        "MinTriangles" min_triangles: u32 = 300;
        /// Replace or remove the LODs that a mesh already has, hand-made ones included.
        "bReplaceLods" replace_lods: bool = false;
        /// Have the engine's reducer make the levels, at Cookweight's triangle counts. They share LOD 0's lightmaps and
        /// follow a reimport, but their error is not measured.
        "bUseEngineReducer" use_engine_reducer: bool = false;
        /// Also reduce skies, flat grids, and meshes whose material moves their vertices.
        "bReduceAnyMesh" reduce_any_mesh: bool = false;
        /// Take this percentage of LOD 0's triangles away, from 10 to 100: 75 leaves a quarter. 0 leaves LOD 0 alone.
        "ReduceBasePercent" reduce_base_percent: Optional<1000, 10000> = Optional(None);
        /// Reduce LOD 0 by replacing its source geometry, and not through the engine's reduction settings.
        "bReplaceBaseSource" replace_base_source: bool = false;
        /// Keep, On or Off. With Nanite on there is only LOD 0, and no group.
        "Nanite" nanite: Switch = Switch::Keep;
        /// The percentage of the triangles that Nanite keeps. 0 leaves it as it is.
        "NaniteKeepPercent" nanite_keep_percent: Optional<1, 10000> = Optional(None);
        /// The percentage of the triangles in Nanite's fallback mesh. 0 leaves it as it is.
        "NaniteFallbackPercent" nanite_fallback_percent: Optional<1, 10000> = Optional(None);
        /// Keep, None, SmallProp, LargeProp or LevelArchitecture. With a group, the engine builds the chain.
        "LodGroup" lod_group: LodGroup = LodGroup::Keep;
        /// Support for ray tracing: Keep, On or Off.
        "RayTracing" ray_tracing: Switch = Switch::Keep;
        /// CPU access to the geometry: Keep, On or Off. Code that reads a mesh at run time needs it.
        "CpuAccess" cpu_access: Switch = Switch::Keep;
        /// The distance field's resolution on all LODs, from 0.25 to 1. 0 leaves it as it is.
        "DistanceFieldScale" distance_field_scale: Optional<25, 100> = Optional(None);
        /// Choose Nanite or a group from each mesh's triangles and radius, instead of by Nanite and LodGroup.
        "bAutoMeshOptions" auto: bool = false;
    }
}
