//! A texture's change in a plan.

use serde::{Deserialize, Serialize};

use crate::pixels::{Role, Usage};

/// Applying it sets every value of `after`, and reverting it every value of `before`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextureEdit {
    pub before: TextureValues,
    pub after: TextureValues,
}

impl TextureEdit {
    /// Whether the source art is replaced, which setting the properties back does not undo.
    pub fn resizes_source(&self) -> bool {
        self.before.source_size() != self.after.source_size()
    }
}

/// Everything that a change can touch, under Unreal's names.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "PascalCase")]
pub struct TextureValues {
    /// 0 means no cap.
    pub max_texture_size: u32,
    #[serde(rename = "LODBias")]
    pub lod_bias: i32,
    /// The default of the per-platform value. Under 1 leaves it to the group.
    pub downscale: f32,
    pub source_width: u32,
    pub source_height: u32,
}

impl TextureValues {
    pub fn source_size(&self) -> (u32, u32) {
        (self.source_width, self.source_height)
    }
}

/// How a source was filtered when its loss was measured. Whoever applies the plan may have other settings.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Filtering {
    role: Role,
    srgb: bool,
    uses_alpha: bool,
    cutout: Option<f32>,
}

impl From<Usage> for Filtering {
    fn from(Usage { role, is_srgb, uses_alpha, cutout, .. }: Usage) -> Self {
        Self { role, srgb: is_srgb, uses_alpha, cutout }
    }
}

impl From<Filtering> for Usage {
    fn from(Filtering { role, srgb, uses_alpha, cutout }: Filtering) -> Self {
        Self { is_srgb: srgb, uses_alpha, cutout, ..Self::new(role) }
    }
}
