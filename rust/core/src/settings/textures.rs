//! The texture settings.

use crate::Size;

choice! {
    /// How a texture's new size is chosen.
    #[non_exhaustive]
    pub enum Method {
        /// The smallest size whose measured loss is within the quality's limit.
        Loss,
        /// By how little fine detail the texture holds.
        Sharpness,
        /// By a fixed share of each side.
        Percent,
    }
}

choice! {
    /// How much measured loss is accepted.
    #[non_exhaustive]
    pub enum Quality {
        /// A score of up to 1.
        Safe,
        /// A score of up to 2.
        Balanced,
        /// A score of up to 4.
        Aggressive,
    }
}

impl Quality {
    /// The highest score of loss that passes.
    pub fn limit(self) -> f64 {
        match self {
            Self::Safe => 1.0,
            Self::Balanced => 2.0,
            Self::Aggressive => 4.0,
        }
    }
}

choice! {
    pub(crate) enum RoleChoice { Automatic, Color, Normal, Mask }
}

settings_section! {
    pub(crate) struct TextureSettings in "/Script/Cookweight.CookweightTextureSettings" {
        /// How sizes are chosen: Loss (the smallest that looks the same), Sharpness or Percent.
        "Method" method: Method = Method::Loss;
        /// The loss accepted: Safe (a score of 1), Balanced (2) or Aggressive (4).
        "Quality" quality: Quality = Quality::Safe;
        /// What textures are judged as: Automatic, Color, Normal or Mask.
        "Role" role: RoleChoice = RoleChoice::Automatic;
        /// No side is reduced below this many pixels.
        "FloorSize" floor_size: u32 = 4, in 1..=16384;
        /// For Sharpness: a texture is halved once for each time that its score can double within this.
        "SharpnessTarget" sharpness_target: f64 = 10.0, in 0.01..=1000.0;
        /// For Percent: how much of each side goes. 75 turns 2048 into 512.
        "ReducePercent" reduce_percent: u32 = 50, in 25..=100;
        /// For Percent: only textures with both sides over this many pixels are reduced.
        "MinimumSize" minimum_size: u32 = 512, in 0..=16384;
        /// How much the red channel of a packed mask matters. 2 halves the error allowed, and 0 ignores it.
        "RedWeight" red_weight: f64 = 1.0, in 0.0..=100.0;
        /// The same for green, which is roughness in an ORM mask.
        "GreenWeight" green_weight: f64 = 1.0, in 0.0..=100.0;
        /// The same for blue.
        "BlueWeight" blue_weight: f64 = 1.0, in 0.0..=100.0;
        /// The same for alpha.
        "AlphaWeight" alpha_weight: f64 = 1.0, in 0.0..=100.0;
        /// The alpha at which cut-outs are clipped, where a texture does not state its own.
        "CutoutThreshold" cutout_threshold: f64 = 0.3333, in 0.01..=0.99;
        /// Also reduce UI, pixel art, lookup tables, data textures and light maps.
        "bReduceSpecialTextures" reduce_special_textures: bool = false;
        /// Also measure what halving would lose for each texture that is left alone. It takes longer.
        "bExplain" explain: bool = false;
        /// Plan to replace the source art with a smaller copy, instead of setting MaxTextureSize.
        "bResizeSource" resize_source: bool = false;
        /// Save this much, such as 500MB, with the least loss. It takes the place of Method and Quality.
        "SavingTarget" saving_target: Option<Size> = None;
        /// The most memory for the textures or meshes being measured at once. A larger one is measured alone.
        "MemoryBudget" memory_budget: Size = Size(2_000_000_000);
    }
}
