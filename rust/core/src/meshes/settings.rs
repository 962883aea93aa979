//! The settings of this area.

settings_section! {
    pub(crate) struct MeshSettings in "/Script/Cookweight.CookweightMeshSettings" {
        /// How many pixels of error a LOD may show.
        "PixelTolerance" pixel_tolerance: f64 = 1.0, in 0.1..=64.0;
    }
}
