//! From a texture's sizes to the pixels that it ships with.

use super::choices::{Choice, Choices};
use super::classified::ClassifiedTexture;
use super::properties::Extent;
use crate::pixels::{self, Filter, Image, mip_size};
use crate::{Job, Result};

/// How a texture's sizes map onto its decoded image.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    /// How many mips under the source the reference is.
    pub(super) levels: u32,
    /// Of one slice of the source.
    source_height: u32,
}

impl View {
    pub(super) fn new(texture: &ClassifiedTexture, choices: &Choices) -> Self {
        Self { levels: choices.reference_level(), source_height: texture.properties.values.source_height }
    }

    /// `size` is that of one slice, in the source's pixels.
    pub(super) fn stacked(&self, image: &Image, size: Extent) -> Extent {
        let reference = mip_size(image.size(), self.levels);
        let slices = (image.height() / self.source_height).max(1);
        (size.0.min(reference.0), (size.1 * slices).min(reference.1))
    }

    /// The largest mip that ships. With a `filter` we resize the source, and the engine may then strip mips from that.
    pub(super) fn shipped(
        &self,
        image: &Image,
        texture: &ClassifiedTexture,
        choice: &Choice,
        filter: Option<Filter>,
        job: &Job,
    ) -> Result<Image<'static>> {
        let (size, usage) = (self.stacked(image, choice.source_pixels), &texture.usage);
        let Some(filter) = filter else { return pixels::plain_mip(image, size, usage, job) };
        let source_size = choice.values.source_size();
        let source = pixels::resample(image, source_size, usage, filter, texture.viewing.alpha_hides_color, job)?;
        if size.0 < source_size.0 && size.1 <= source_size.1 {
            return pixels::plain_mip(&source, size, usage, job);
        }
        Ok(source)
    }
}
