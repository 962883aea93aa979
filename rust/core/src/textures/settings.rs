//! The settings of this area.

settings_section! {
    pub(crate) struct TextureSettings in "/Script/Cookweight.CookweightTextureSettings" {
        /// No side is reduced below this many pixels.
        "FloorSize" floor_size: u32 = 32, in 1..=16384;
    }
}
