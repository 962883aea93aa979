//! The smaller builds of a texture that some change really gives.

use super::classified::ClassifiedTexture;
use super::cost::{BuildRules, Built, MAX_DOWNSCALE, is_in_blocks};
use super::properties::{Extent, Shape, longest};
use super::{TextureSettings, TextureValues, panorama};
use crate::pixels::mip_size;

/// `Downscale` at this value is off, where its default of 0 defers to the group.
const NO_DOWNSCALE: f32 = 1.0;

/// What is changed to make a texture smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lever {
    File,
    Source,
    MaxTextureSize,
    /// For a texture without mips, where older engines ignore `MaxTextureSize`.
    Downscale,
    /// It has no mips, and `Downscale` does not apply to it.
    Nothing,
}

impl Lever {
    /// Whether we make the smaller pixels. Otherwise the engine does.
    pub(super) fn resizes(self) -> bool {
        matches!(self, Self::File | Self::Source)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Choice {
    pub(super) values: TextureValues,
    pub(super) built: Built,
    /// The size of one slice in the source's own pixels, without the engine's padding.
    pub(super) source_pixels: Extent,
}

pub(super) struct Choices<'a> {
    pub(super) rules: BuildRules<'a>,
    floor: u32,
    /// The source, once padded or stretched.
    full: Extent,
    pub(super) lever: Lever,
    pub(super) today: Built,
    /// The size without the texture's own cap. Loss is judged against it, so that it cannot pile up from run to run.
    pub(super) reference: Extent,
    /// For a cut-out whose mips the engine makes with no care for its coverage, the alpha at which it is cut.
    pub(super) unguarded_cutout: Option<f32>,
}

impl<'a> Choices<'a> {
    pub(super) fn new(classified: &ClassifiedTexture, rules: BuildRules<'a>, settings: &TextureSettings) -> Self {
        let texture = rules.texture;
        let full = rules.padded(texture.values.source_size());
        let is_resizable = texture.shape == Shape::Flat
            && texture.source_mips == 1
            && texture.power_of_two != "resizetospecificresolution";
        let lever = match () {
            _ if classified.is_loose => Lever::File,
            _ if settings.resize_source && is_resizable => Lever::Source,
            _ if rules.has_mips(full) || texture.shape == Shape::Panorama => Lever::MaxTextureSize,
            _ if rules.can_downscale() => Lever::Downscale,
            _ => Lever::Nothing,
        };
        let reference =
            rules.build(&TextureValues { max_texture_size: u32::MAX, downscale: 0.0, ..texture.values }).size;
        let unguarded_cutout = classified.unguarded_cutout().filter(|_| !lever.resizes());
        Self { rules, floor: settings.floor_size, full, lever, today: rules.today(), reference, unguarded_cutout }
    }

    /// One for each halving that is possible, in falling size and cost.
    pub(super) fn halvings(&self) -> Vec<Choice> {
        let mut choices: Vec<Choice> = Vec::new();
        for times in 1..=longest(self.full).next_power_of_two().ilog2() {
            let bytes = choices.last().map_or(u64::MAX, |last| last.built.bytes);
            let choice = self.halving(times).and_then(|values| self.checked(values));
            choices.extend(choice.filter(|choice| choice.built.bytes < bytes));
        }
        choices
    }

    /// The smallest that is at most `times` halvings under the source.
    pub(super) fn halved_at_most(&self, times: u32) -> Option<Choice> {
        let choices = (1..=times.min(u32::BITS - 1)).filter_map(|times| self.checked(self.halving(times)?));
        choices.rev().find(|choice| self.level(choice.built.size) <= times)
    }

    /// With each side of the reference cut by `percent`, or as near to that as the lever goes without passing it.
    pub(super) fn reduced_by(&self, percent: u32) -> Option<Choice> {
        let (kept, reference_level) = (100 - percent.min(100), self.level(self.reference));
        if !self.lever.resizes() || self.rules.texture.is_virtual {
            return self
                .halved_at_most(100_u32.checked_div(kept).map_or(u32::MAX, |ratio| reference_level + ratio.ilog2()));
        }
        // The group's bias goes on applying to the new source.
        let times = reference_level.saturating_sub(self.rules.group.lod_bias.max(0).cast_unsigned());
        let (width, height) = mip_size(self.rules.texture.values.source_size(), times);
        let (shortest, floor) = (u64::from(width.min(height)), u64::from(self.floor));
        let (above, below) =
            if shortest * u64::from(kept) < floor * 100 { (floor, shortest) } else { (kept.into(), 100) };
        let scale = |side: u32| (u64::from(side) * above.min(below) / below) as u32;
        self.checked(self.with_source((scale(width), scale(height))))
    }

    /// How many halvings under the full size this is, to the nearest.
    pub(super) fn level(&self, size: Extent) -> u32 {
        (f64::from(longest(self.full)) / f64::from(longest(size))).log2().round() as u32
    }

    /// How many mips under the source the reference is.
    pub(super) fn reference_level(&self) -> u32 {
        if self.rules.texture.shape == Shape::Panorama {
            return (self.rules.texture.values.source_width / self.in_source_pixels(self.reference).0).ilog2();
        }
        self.level(self.reference)
    }

    /// A built size in the source's own pixels, which differs where the engine pads or stretches.
    pub(super) fn in_source_pixels(&self, size: Extent) -> Extent {
        let source = self.rules.texture.values.source_size();
        if self.rules.texture.shape == Shape::Panorama {
            return panorama::as_coarse_as(size.0, source);
        }
        let scale =
            |side, source, full| ((u64::from(side) * u64::from(source) / u64::from(full)) as u32).clamp(1, source);
        (scale(size.0, source.0, self.full.0), scale(size.1, source.1, self.full.1))
    }

    /// Why there is no smaller build.
    pub(super) fn why_none(&self) -> &'static str {
        let half = mip_size(self.today.size, 1);
        match self.lever {
            _ if half.0.min(half.1) < self.floor => "it is at the floor size",
            Lever::Nothing => "it has no mips, and Downscale does not apply to it",
            _ if self.today.format.is_compressed() && !is_in_blocks(half) => {
                "half its size is not a multiple of 4, so only resizing its source would keep it compressed"
            }
            _ => "no smaller size saves anything",
        }
    }

    fn halving(&self, times: u32) -> Option<TextureValues> {
        let values = self.rules.texture.values;
        match self.lever {
            Lever::File | Lever::Source => {
                let size = mip_size(values.source_size(), times);
                let (width, height) = values.source_size();
                (width.min(height) >> times >= self.floor).then(|| self.with_source(size))
            }
            Lever::MaxTextureSize => {
                let cap = longest(self.full).next_power_of_two() >> times;
                (cap > 0).then_some(TextureValues { max_texture_size: cap, ..values })
            }
            Lever::Downscale => {
                let (factor, capped) =
                    (1_u32 << times, self.rules.build(&TextureValues { downscale: NO_DOWNSCALE, ..values }).size);
                // How the engine rounds to whole blocks is not known, so only sizes that need no rounding are offered.
                let is_exact =
                    !is_in_blocks(capped) || [capped.0, capped.1].iter().all(|side| (side / 4) % factor == 0);
                (is_exact && factor as f32 <= MAX_DOWNSCALE)
                    .then_some(TextureValues { downscale: factor as f32, ..values })
            }
            Lever::Nothing => None,
        }
    }

    /// The texture's own bias and downscale are cleared, so that the new source is not reduced a second time.
    fn with_source(&self, size: Extent) -> TextureValues {
        let in_blocks = |side: u32| ((side + 2) / 4 * 4).max(self.floor.next_multiple_of(4));
        let must_be_in_blocks =
            self.today.format.is_compressed() && self.full == self.rules.texture.values.source_size();
        let size = if must_be_in_blocks { (in_blocks(size.0), in_blocks(size.1)) } else { size };
        TextureValues {
            max_texture_size: longest(size).next_power_of_two(),
            lod_bias: self.rules.texture.values.lod_bias.min(0),
            downscale: NO_DOWNSCALE,
            source_width: size.0,
            source_height: size.1,
        }
    }

    fn checked(&self, values: TextureValues) -> Option<Choice> {
        let (built, today) = (self.rules.build(&values), self.today);
        let is_smaller = built.bytes < today.bytes && built.size.0 <= today.size.0 && built.size.1 <= today.size.1;
        let stays_compressed = built.format.is_compressed() && is_in_blocks(built.size);
        let is_allowed = built.size.0.min(built.size.1) >= self.floor && built.size != today.size;
        (is_smaller && is_allowed && (stays_compressed || !today.format.is_compressed())).then_some(Choice {
            values,
            built,
            source_pixels: self.in_source_pixels(built.size),
        })
    }
}

/// A resized source is left with a cap that it just fits and with `Downscale` explicitly off. Neither changes the
/// build, and together they tell a later run that the art is no longer the original.
pub(super) fn was_resized(rules: &BuildRules) -> bool {
    let values = rules.texture.values;
    values.downscale == NO_DOWNSCALE && values.max_texture_size == longest(values.source_size()).next_power_of_two()
}
