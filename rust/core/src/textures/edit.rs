//! A texture's change in a plan.

use serde::{Deserialize, Serialize};

use super::classified::ClassifiedTexture;
use crate::pixels::{self, Filter, Image, Role, Usage};
use crate::{Job, Result};

/// Applying it sets every value of `after`, and reverting it every value of `before`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextureEdit {
    /// The values that the plan found.
    pub before: TextureValues,
    /// The values to set.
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
    /// How many of its largest mips are left out, besides those that its group leaves out.
    #[serde(rename = "LODBias")]
    pub lod_bias: i32,
    /// The default of the per-platform value. Under 1 leaves it to the group.
    pub downscale: f32,
    /// Of the source art, in pixels.
    pub source_width: u32,
    /// Of one slice of the source art.
    pub source_height: u32,
}

impl TextureValues {
    /// Width and height.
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
    /// The first plans have neither this nor the next, and their defaults are how those were measured.
    #[serde(default = "first_filter", skip_serializing_if = "is_first_filter")]
    filter: Filter,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    color_shows_under_alpha: bool,
    /// The plan said that the texture would stop streaming, so the engine may turn `NeverStream` on.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) stops_streaming: bool,
}

fn first_filter() -> Filter {
    Filter::Box
}

fn is_first_filter(filter: &Filter) -> bool {
    *filter == first_filter()
}

impl Filtering {
    pub(super) fn new(texture: &ClassifiedTexture, filter: Filter) -> Self {
        let color_shows_under_alpha = texture.summary.has_alpha && !texture.viewing.alpha_hides_color;
        Self { filter, color_shows_under_alpha, ..texture.usage.into() }
    }

    pub(super) fn resize(&self, image: &Image, size: (u32, u32), job: &Job) -> Result<Image<'static>> {
        let usage =
            Usage { is_srgb: self.srgb, uses_alpha: self.uses_alpha, cutout: self.cutout, ..Usage::new(self.role) };
        pixels::resample(image, size, &usage, self.filter, !self.color_shows_under_alpha, job)
    }
}

impl From<Usage> for Filtering {
    fn from(Usage { role, is_srgb, uses_alpha, cutout, .. }: Usage) -> Self {
        let filter = first_filter();
        Self { role, srgb: is_srgb, uses_alpha, cutout, filter, color_shows_under_alpha: false, stops_streaming: false }
    }
}
