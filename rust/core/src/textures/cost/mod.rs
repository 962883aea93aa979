//! What the cook builds from a texture: its format, its size and its bytes.

mod format;
mod groups;
#[cfg(test)]
mod tests;

use cookweight_formats::asset::texture::{SourceFormat, is_texture_class};
use cookweight_formats::package::{Export, Package, Tags};
pub(super) use format::PixelFormat;
pub(super) use groups::Group;
use groups::Groups;

use super::alpha::has_alpha;
use super::properties::{Extent, Shape, TextureProperties, is_power_of_two, longest};
use super::{SourceTexture, TextureValues};
use crate::pixels::mip_size;
use crate::project::Project;
use crate::{Job, Platform};

const DEFAULT_ASTC_QUALITY: usize = 3;
pub(super) const MAX_DOWNSCALE: f32 = 8.0;
const SMALLEST_PANORAMA_FACE: u32 = 32;
/// What an unset `MaxTextureSize` meant for a panorama in older engines. We take that to have ended with 5.0.
const OLD_PANORAMA_FACE: u32 = 512;
const VIRTUAL_TILE: u32 = 128;
const VIRTUAL_BORDER: u32 = 4;
/// A cooked package's header and properties, and its record for each mip, from real cooks.
const PACKAGE_BYTES: u64 = 460;
const MIP_RECORD_BYTES: u64 = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cost {
    pub(crate) cooked_bytes: u64,
    pub(crate) memory_bytes: u64,
    /// Whether the first method of estimating may have given another figure.
    pub(crate) is_revised: bool,
}

/// A texture as it ships.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Built {
    /// Of the largest mip.
    pub(super) size: Extent,
    pub(super) format: PixelFormat,
    pub(super) mips: u32,
    pub(super) bytes: u64,
}

impl Built {
    /// With the cooked package's header.
    pub(super) fn package_bytes(&self) -> u64 {
        self.bytes.saturating_add(PACKAGE_BYTES + MIP_RECORD_BYTES * u64::from(self.mips))
    }
}

/// One platform's rules in one project.
#[derive(Clone, Debug)]
pub(crate) struct CostModel {
    groups: Groups,
    /// Set on mobile platforms.
    astc_quality: Option<usize>,
}

impl CostModel {
    pub(crate) fn new(project: Option<&Project>, platform: Platform, job: &Job) -> Self {
        let config = |kind| Project::config_or_empty(project, kind, platform, job);
        let astc_quality = platform.is_mobile().then(|| {
            let engine = config("Engine");
            let quality = engine.value("/Script/UnrealEd.CookerSettings", "DefaultASTCQualityBySize");
            quality.and_then(|quality| quality.parse().ok()).unwrap_or(DEFAULT_ASTC_QUALITY)
        });
        Self { groups: Groups::read(&config("DeviceProfiles"), platform), astc_quality }
    }

    /// Reads the texture's properties, and its pixels only if its format rests on their alpha and the editor saved it
    /// before building it. `None` if it is not a texture with source art.
    pub(crate) fn of_package(
        &self,
        package: &Package,
        asset_name: &str,
        job: &Job,
    ) -> cookweight_formats::Result<Option<Cost>> {
        let Some(texture) = package.texture(asset_name)? else { return Ok(None) };
        let Some(properties) = TextureProperties::parse(&texture.values) else { return Ok(None) };
        let opaque = self.cost(&properties, false);
        if properties.tagged_format().is_some() {
            return Ok(Some(opaque));
        }
        let with_alpha = Cost { is_revised: true, ..self.cost(&properties, true) };
        let pays = with_alpha.cooked_bytes != opaque.cooked_bytes && has_alpha(package, &texture, &properties, job);
        Ok(Some(if pays { with_alpha } else { opaque }))
    }

    /// The cooked bytes of a texture within a map or its lighting. 0 if it has no source art.
    pub(crate) fn of_embedded(&self, package: &Package, export: &Export) -> cookweight_formats::Result<u64> {
        let texture = package.texture_in(export)?;
        let Some(mut properties) = texture.and_then(|it| TextureProperties::parse(&it.values)) else { return Ok(0) };
        // These classes have their own groups by default, which is not stored.
        if properties.class.starts_with("LightMap") {
            properties.group = "lightmap".into();
        } else if properties.class.starts_with("ShadowMap") {
            properties.group = "shadowmap".into();
            if properties.source_format == Some(SourceFormat::G8) {
                properties.compression = "grayscale".into();
            }
        }
        // Whatever builds such a texture turns alpha off where it has no use for it.
        Ok(self.cost(&properties, true).cooked_bytes)
    }

    /// The sizes that the editor may have built a texture at, or none if that cannot be told. It keeps the mips that
    /// only a cook strips, except perhaps in a virtual texture.
    pub(crate) fn sizes_in_editor(&self, texture: &SourceTexture) -> Vec<Extent> {
        let (rules, values) = (self.rules(&texture.properties, false), &texture.properties.values);
        if rules.texture.blocks > 1 {
            return Vec::new();
        }
        let keeps_mips = rules.has_mips(rules.padded(values.source_size()));
        keeps_mips.then(|| rules.capped(values)).into_iter().chain([rules.today().size]).collect()
    }

    /// Too high for a texture with a `MaxTextureSize` that its tags do not show.
    pub(crate) fn of_tags(&self, class: &str, tags: &Tags) -> Option<Cost> {
        TextureProperties::from_tags(class, tags).filter(|_| is_texture_class(class)).map(|it| self.cost(&it, false))
    }

    fn cost(&self, texture: &TextureProperties, has_alpha: bool) -> Cost {
        let built = self.rules(texture, has_alpha).today();
        let is_mobile_normal_map = self.astc_quality.is_some() && texture.compression == "normalmap";
        let is_revised = is_mobile_normal_map || texture.shape == Shape::Panorama;
        Cost { cooked_bytes: built.package_bytes(), memory_bytes: built.bytes, is_revised }
    }

    /// `has_alpha` is whether the pixels hold any transparency.
    pub(super) fn rules<'a>(&self, texture: &'a TextureProperties, has_alpha: bool) -> BuildRules<'a> {
        BuildRules {
            texture,
            group: self.groups.get(&texture.group),
            predicted: PixelFormat::of(texture, has_alpha, self.astc_quality),
            is_mobile: self.astc_quality.is_some(),
            tagged: texture.tagged_format().filter(|_| self.astc_quality.is_none()),
        }
    }
}

/// How one texture is built, for any values of the settings that a plan can change.
#[derive(Clone, Copy, Debug)]
pub(super) struct BuildRules<'a> {
    pub(super) texture: &'a TextureProperties,
    pub(super) group: Group,
    pub(super) predicted: PixelFormat,
    is_mobile: bool,
    /// What the editor really built outranks the prediction. It builds for the desktop.
    tagged: Option<PixelFormat>,
}

impl BuildRules<'_> {
    pub(super) fn today(&self) -> Built {
        self.build(&self.texture.values)
    }

    /// For a loose file, which is in no group yet.
    pub(super) fn without_group(self) -> Self {
        Self { group: Group { max_size: u32::MAX, ..Group::UNSTATED }, ..self }
    }

    /// How the package's `Format` tag differs from what its settings and pixels predict on the desktop, if it does.
    pub(super) fn format_note(&self) -> Option<String> {
        let tag = self.texture.format_tag.as_deref().filter(|_| !self.is_mobile)?;
        let predicted = Self { tagged: None, ..*self }.today().format;
        let cause = match self.tagged {
            Some(tagged) if tagged == predicted => return None,
            None if tag.eq_ignore_ascii_case("unknown") => {
                "the editor saved it before building it; the prediction is used"
            }
            None => "that is not a desktop format that Cookweight knows; the prediction is used",
            Some(tagged) if tagged.is_compressed() != predicted.is_compressed() => {
                "engine versions differ in which sizes they compress; the tag is used"
            }
            Some(_) => "the engine adjusts alpha and channels in ways that are not modelled; the tag is used",
        };
        Some(format!("{} is predicted and the tag says {tag}: {cause}", predicted.name))
    }

    /// In the engine's order: padding, `MaxTextureSize`, then either `Downscale` or the bias.
    pub(super) fn build(&self, values: &TextureValues) -> Built {
        let (full, capped) = (self.padded(values.source_size()), self.capped(values));
        let has_mips = self.has_mips(full);
        let size = if has_mips {
            mip_size(capped, self.stripped_mips(capped, values))
        } else {
            self.downscaled(capped, values)
        };
        let mips = if has_mips { longest(size).ilog2() + 1 } else { 1 };
        let mips = if self.texture.has_authored_mips() { mips.min(self.texture.source_mips) } else { mips };
        let format = self.format(is_in_blocks(full) && is_in_blocks(capped));
        Built { size, format, mips, bytes: self.bytes(format, size, mips) }
    }

    fn capped(&self, values: &TextureValues) -> Extent {
        let full = self.padded(values.source_size());
        let cap = match values.max_texture_size {
            0 if self.texture.shape == Shape::Panorama && self.texture.is_before_5_1 => OLD_PANORAMA_FACE,
            0 => u32::MAX,
            cap => cap,
        };
        mip_size(full, halvings_to_fit(full, cap))
    }

    /// Whether the settings turn mips off, which `Downscale` needs.
    pub(super) fn can_downscale(&self) -> bool {
        self.texture.shape == Shape::Flat && !self.texture.is_virtual && !self.asks_for_mips()
    }

    pub(super) fn has_mips(&self, size: Extent) -> bool {
        self.asks_for_mips() && (!self.texture.is_before_5_1 || is_power_of_two(size))
    }

    /// Only a texture with mips, whose sides are powers of two, can leave its large mips on disk until they are seen.
    pub(super) fn streams(&self, values: &TextureValues) -> bool {
        let (texture, full) = (self.texture, self.padded(values.source_size()));
        is_power_of_two(full) && self.has_mips(full) && !texture.never_streams && texture.group != "ui"
    }

    fn asks_for_mips(&self) -> bool {
        match &*self.texture.mip_setting {
            "fromtexturegroup" => self.group.has_mips,
            setting => setting != "nomipmaps",
        }
    }

    pub(super) fn padded(&self, (width, height): Extent) -> Extent {
        let (wide, high) = (width.next_power_of_two(), height.next_power_of_two());
        let or_source = |side: u32, source: u32| if side == 0 { source } else { side };
        match &*self.texture.power_of_two {
            _ if self.texture.shape == Shape::Panorama => {
                let face = (1 << (width / 2).max(1).ilog2()).max(SMALLEST_PANORAMA_FACE);
                (face, face)
            }
            "padtopoweroftwo" | "stretchtopoweroftwo" => (wide, high),
            "padtosquarepoweroftwo" | "stretchtosquarepoweroftwo" => (wide.max(high), wide.max(high)),
            "resizetospecificresolution" => {
                let wanted = self.texture.resize_during_build;
                (or_source(wanted.0, width), or_source(wanted.1, height))
            }
            _ => (width, height),
        }
    }

    /// The two biases add up, and the size that they leave is then clamped to the group's range.
    fn stripped_mips(&self, size: Extent, values: &TextureValues) -> u32 {
        let level = |side: u32| i64::from(u64::from(side).next_power_of_two().ilog2());
        let most = match (self.texture.is_virtual, self.group.max_virtual_size) {
            (true, 0) => u32::MAX,
            (true, most) => most,
            (false, _) => self.group.max_size,
        };
        let top = level(longest(size));
        let biased = top - i64::from(values.lod_bias) - i64::from(self.group.lod_bias);
        (top - biased.max(level(self.group.min_size)).min(level(most)).clamp(0, top)) as u32
    }

    fn downscaled(&self, size: Extent, values: &TextureValues) -> Extent {
        let factor = if values.downscale >= 1.0 { values.downscale } else { self.group.downscale };
        if !(factor > 1.0 && self.can_downscale()) {
            return size;
        }
        // The engine keeps whole blocks where there were whole blocks.
        let step = if is_in_blocks(size) { 4 } else { 1 };
        let scale = |side: u32| ((side as f32 / factor.min(MAX_DOWNSCALE)).ceil() as u32).next_multiple_of(step);
        (scale(size.0), scale(size.1))
    }

    fn format(&self, is_in_blocks_now: bool) -> PixelFormat {
        let was_built_unaligned = !is_in_blocks(self.padded(self.texture.values.source_size()));
        match self.tagged {
            Some(format) if is_in_blocks_now || was_built_unaligned => format,
            None if is_in_blocks_now => self.predicted,
            tagged => tagged.unwrap_or(self.predicted).uncompressed(),
        }
    }

    pub(super) fn bytes(&self, format: PixelFormat, size: Extent, mips: u32) -> u64 {
        let texture = self.texture;
        let mip_bytes = |mip: u32| {
            let (width, height) = mip_size(size, mip);
            let slices = match texture.shape {
                Shape::Volume => (texture.slices >> mip).max(1),
                Shape::Panorama => 6 * texture.slices,
                Shape::Flat | Shape::Sliced => texture.slices,
            };
            let tile = VIRTUAL_TILE + 2 * VIRTUAL_BORDER;
            let slice_bytes = match texture.is_virtual {
                // Its mips end at the first that fits one tile.
                true if mip > 0 && longest(mip_size(size, mip - 1)) <= VIRTUAL_TILE => 0,
                true => {
                    u64::from(width.div_ceil(VIRTUAL_TILE) * height.div_ceil(VIRTUAL_TILE)) * format.bytes((tile, tile))
                }
                false => format.bytes((width, height)),
            };
            slice_bytes * u64::from(slices)
        };
        (0..mips).map(mip_bytes).sum::<u64>().saturating_mul(u64::from(texture.layers * texture.blocks))
    }
}

pub(super) fn is_in_blocks((width, height): Extent) -> bool {
    width % 4 == 0 && height % 4 == 0
}

fn halvings_to_fit(size: Extent, cap: u32) -> u32 {
    (0..u32::BITS).find(|&times| longest(mip_size(size, times)) <= cap).unwrap_or(0)
}
