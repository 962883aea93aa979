//! What a texture's settings say, whether they come from a package, its tags or the editor.

use cookweight_formats::asset::texture::SourceFormat;
use cookweight_formats::ini::{self, Struct};
use cookweight_formats::package::Tags;

use super::TextureValues;
use super::cost::PixelFormat;
use crate::pixels::Address;

/// Width and height.
pub(super) type Extent = (u32, u32);

/// Four times the largest side that the engine builds.
const MAX_SIDE: u32 = 1 << 16;
const MAX_PARTS: u32 = 1 << 14;
/// Package versions.
const FIRST_OF_5_1: i32 = 1006;
const FIRST_OF_5_4: i32 = 1010;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Flat,
    /// A cube or an array.
    Sliced,
    /// A cube that is built from one long-lat image.
    Panorama,
    Volume,
}

/// Enum values are in lower case and without their prefix: `TC_Normalmap` is `normalmap`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct TextureProperties {
    pub(super) class: String,
    pub(super) shape: Shape,
    pub(super) values: TextureValues,
    pub(super) slices: u32,
    pub(super) source_mips: u32,
    pub(super) layers: u32,
    pub(super) blocks: u32,
    pub(super) source_format: Option<SourceFormat>,
    pub(super) compression: String,
    pub(super) compression_quality: String,
    pub(super) group: String,
    pub(super) mip_setting: String,
    pub(super) power_of_two: String,
    pub(super) resize_during_build: Extent,
    /// Across, then down.
    pub(super) address: [Address; 2],
    pub(super) never_streams: bool,
    pub(super) is_srgb: bool,
    pub(super) is_uncompressed: bool,
    pub(super) is_virtual: bool,
    pub(super) is_unfiltered: bool,
    /// Such an engine builds mips only for a power of two.
    pub(super) is_before_5_1: bool,
    pub(super) is_before_5_4: bool,
    /// Set where the settings decide it, whatever the pixels hold.
    pub(super) forced_alpha: Option<bool>,
    /// The alpha at which the engine keeps the coverage of its mips.
    pub(super) coverage_threshold: Option<f32>,
    /// The `Format` tag: what the editor built when it saved the package.
    pub(super) format_tag: Option<String>,
}

impl TextureProperties {
    /// `values` are named as in [`cookweight_formats::asset::texture::Texture::values`]. `None` without a valid size.
    pub(super) fn parse(values: &Tags) -> Option<Self> {
        let side = |name| values.parse(name).filter(|side| (1..=MAX_SIDE).contains(side));
        let parts = |name| values.parse(name).unwrap_or(1).clamp(1, MAX_PARTS);
        let flag = |name| values.get(name).and_then(ini::parse_bool);
        let is_on = |name| flag(name) == Some(true);
        let choice =
            |name, default: &str| bare_name(values.get(name).filter(|text| !text.is_empty()).unwrap_or(default));
        let field = |name, field| Struct::parse(values.get(name)?)?.get(field)?.parse::<f32>().ok();
        let downscale = field("Downscale", "Default").or(values.parse("Downscale"));

        let (class, slices) = (values.get("Class").unwrap_or("Texture2D"), parts("NumSlices"));
        let shape = match class {
            "VolumeTexture" => Shape::Volume,
            "TextureCube" | "TextureCubeArray" if slices % 6 != 0 => Shape::Panorama,
            "TextureCube" | "TextureCubeArray" | "Texture2DArray" => Shape::Sliced,
            _ => Shape::Flat,
        };
        let address = |name| match &*choice(name, "wrap") {
            "clamp" => Address::Clamp,
            "mirror" => Address::Mirror,
            _ => Address::Wrap,
        };
        Some(Self {
            class: class.to_owned(),
            shape,
            address: match shape {
                Shape::Flat => ["AddressX", "AddressY"].map(address),
                Shape::Panorama => [Address::Wrap, Address::Clamp],
                // Slices are measured one under another, and a cube's faces do not meet their own far edges.
                Shape::Sliced | Shape::Volume => [Address::Clamp; 2],
            },
            never_streams: is_on("NeverStream"),
            values: TextureValues {
                max_texture_size: values.parse("MaxTextureSize").unwrap_or(0),
                lod_bias: values.parse("LODBias").unwrap_or(0),
                downscale: downscale.filter(|factor| factor.is_finite()).unwrap_or(0.0),
                source_width: side("SizeX")?,
                source_height: side("SizeY")?,
            },
            slices,
            source_mips: parts("NumMips"),
            layers: parts("NumLayers"),
            blocks: parts("NumBlocks"),
            source_format: values.get("Format").and_then(SourceFormat::named),
            compression: choice("CompressionSettings", "default"),
            compression_quality: choice("CompressionQuality", "default"),
            group: choice("LODGroup", "world"),
            mip_setting: choice(
                "MipGenSettings",
                if class == "CurveLinearColorAtlas" { "nomipmaps" } else { "fromtexturegroup" },
            ),
            power_of_two: choice("PowerOfTwoMode", "none"),
            resize_during_build: (side("ResizeDuringBuildX").unwrap_or(0), side("ResizeDuringBuildY").unwrap_or(0)),
            is_srgb: flag("SRGB").unwrap_or(true),
            is_uncompressed: is_on("CompressionNone"),
            is_virtual: is_on("VirtualTextureStreaming"),
            is_unfiltered: choice("Filter", "default") == "nearest",
            is_before_5_1: values.parse("FileVersion").is_some_and(|version: i32| version < FIRST_OF_5_1),
            is_before_5_4: values.parse("FileVersion").is_some_and(|version: i32| version < FIRST_OF_5_4),
            forced_alpha: (is_on("CompressionNoAlpha") || is_on("CompressionForceAlpha"))
                .then(|| !is_on("CompressionNoAlpha")),
            coverage_threshold: field("AlphaCoverageThresholds", "W")
                .filter(|&alpha| is_on("bDoScaleMipsForAlphaCoverage") && alpha > 0.0 && alpha < 1.0),
            format_tag: values.get("BuiltFormat").map(str::to_owned),
        })
    }

    /// From asset registry tags, which in most versions lack `MaxTextureSize` and the mip setting.
    pub(super) fn from_tags(class: &str, tags: &Tags) -> Option<Self> {
        let mut sides = tags.get("Dimensions")?.split(['x', '*']).map(str::trim);
        let (width, height) = (sides.next()?, sides.next()?);
        let slices = sides.next().unwrap_or(if class == "TextureCube" && width == height { "6" } else { "1" });
        let known = [("Class", class), ("SizeX", width), ("SizeY", height), ("NumSlices", slices)];
        let renamed = tags.iter().map(|(name, value)| (if name == "Format" { "BuiltFormat" } else { name }, value));
        let values = known.into_iter().chain(renamed).map(|(name, value)| (name.to_owned(), value.to_owned()));
        let properties = Self::parse(&values.collect())?;
        Some(if tags.get("MipGenSettings").is_some() { properties } else { properties.with_imported_mips() })
    }

    /// The importer turns mips off for an image that is not a power of two.
    pub(super) fn with_imported_mips(mut self) -> Self {
        if !is_power_of_two(self.values.source_size()) && !self.has_authored_mips() {
            self.mip_setting = "nomipmaps".into();
        }
        self
    }

    pub(super) fn tagged_format(&self) -> Option<PixelFormat> {
        PixelFormat::tagged(self.format_tag.as_deref()?)
    }

    pub(super) fn has_authored_mips(&self) -> bool {
        self.mip_setting == "leaveexistingmips"
    }
}

pub(super) fn is_power_of_two((width, height): Extent) -> bool {
    width.is_power_of_two() && height.is_power_of_two()
}

pub(super) fn longest((width, height): Extent) -> u32 {
    width.max(height)
}

/// An enum value in lower case, without its type and prefix.
pub(super) fn bare_name(value: &str) -> String {
    let value = ini::unquote(value).to_ascii_lowercase();
    let value = value.rsplit("::").next().unwrap_or(&value);
    let bare =
        ["tc_", "tcq_", "texturegroup_", "tmgs_", "tf_", "ta_"].iter().find_map(|prefix| value.strip_prefix(prefix));
    bare.unwrap_or(value).to_owned()
}
