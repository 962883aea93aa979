//! The pixel formats that textures are built in, and which one a compression setting gives.

use cookweight_formats::asset::texture::SourceFormat;

use crate::download::Blocks;
use crate::textures::properties::{Extent, TextureProperties};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PixelFormat {
    /// As in a package's `Format` tag.
    pub(crate) name: &'static str,
    block_side: u32,
    block_bytes: u32,
}

const fn format(name: &'static str, block_side: u32, block_bytes: u32) -> PixelFormat {
    PixelFormat { name, block_side, block_bytes }
}

const BC1: PixelFormat = format("DXT1", 4, 8);
const BC3: PixelFormat = format("DXT5", 4, 16);
const BC4: PixelFormat = format("BC4", 4, 8);
const BC5: PixelFormat = format("BC5", 4, 16);
const BC6H: PixelFormat = format("BC6H", 4, 16);
const BC7: PixelFormat = format("BC7", 4, 16);
const ETC2_R11: PixelFormat = format("ETC2_R11_EAC", 4, 8);
const G8: PixelFormat = format("G8", 1, 1);
const G16: PixelFormat = format("G16", 1, 2);
const B5G6R5: PixelFormat = format("R5G6B5_UNORM", 1, 2);
const BGRA8: PixelFormat = format("B8G8R8A8", 1, 4);
const R16F: PixelFormat = format("R16F", 1, 2);
const R32F: PixelFormat = format("R32_FLOAT", 1, 4);
const RGBA16F: PixelFormat = format("FloatRGBA", 1, 8);
const RGBA32F: PixelFormat = format("A32B32G32R32F", 1, 16);
/// In the order of the cooker's quality setting.
const ASTC: [PixelFormat; 5] = [
    format("ASTC_12x12", 12, 16),
    format("ASTC_10x10", 10, 16),
    format("ASTC_8x8", 8, 16),
    format("ASTC_6x6", 6, 16),
    format("ASTC_4x4", 4, 16),
];

impl PixelFormat {
    pub(crate) fn tagged(name: &str) -> Option<Self> {
        let desktop = [BC1, BC3, BC4, BC5, BC6H, BC7, G8, G16, B5G6R5, BGRA8, R16F, R32F, RGBA16F, RGBA32F];
        desktop.into_iter().find(|format| format.name.eq_ignore_ascii_case(name))
    }

    /// For a size that can be compressed. `astc_quality` is the project's, on a mobile platform.
    pub(super) fn of(texture: &TextureProperties, has_alpha: bool, astc_quality: Option<usize>) -> Self {
        let is_deep = matches!(texture.source_format, Some(SourceFormat::G16 | SourceFormat::Rgba16));
        let desktop = match &*texture.compression {
            "normalmap" => BC5,
            "alpha" => BC4,
            "bc7" => BC7,
            "hdr_compressed" => BC6H,
            "grayscale" | "displacementmap" if is_deep => G16,
            "grayscale" if texture.is_srgb => BGRA8,
            "grayscale" | "displacementmap" | "distancefieldfont" => G8,
            "vectordisplacementmap" | "editoricon" => BGRA8,
            "lq" => B5G6R5,
            "hdr" | "encodedreflectioncapture" => RGBA16F,
            "halffloat" => R16F,
            "singlefloat" => R32F,
            "hdr_f32" => RGBA32F,
            _ if texture.forced_alpha.unwrap_or(has_alpha) => BC3,
            _ => BC1,
        };
        if texture.is_uncompressed || matches!(&*texture.group, "colorlookuptable" | "bokeh") {
            return desktop.uncompressed();
        }
        astc_quality.map_or(desktop, |quality| desktop.on_mobile(texture, quality))
    }

    fn on_mobile(self, texture: &TextureProperties, project_quality: usize) -> Self {
        let qualities = ["lowest", "low", "medium", "high", "highest"];
        let own_quality = qualities.iter().position(|&quality| quality == texture.compression_quality);
        match self {
            BC1 | BC3 | BC5 => ASTC[own_quality.unwrap_or(project_quality).min(ASTC.len() - 1)],
            BC7 => ASTC[ASTC.len() - 1],
            BC4 => ETC2_R11,
            _ => self.uncompressed(),
        }
    }

    /// What the engine falls back on.
    pub(super) fn uncompressed(self) -> Self {
        match self {
            BC4 | ETC2_R11 => G8,
            BC6H => RGBA16F,
            _ if self.is_compressed() => BGRA8,
            _ => self,
        }
    }

    pub(crate) fn is_compressed(self) -> bool {
        self.block_side > 1
    }

    /// The encoder that stands in for a compressed format. `None` for BC6H, whose values are not 8-bit.
    pub(crate) fn blocks(self) -> Option<Blocks> {
        match self {
            BC1 => Some(Blocks::Bc1),
            BC3 => Some(Blocks::Bc3),
            BC4 | ETC2_R11 => Some(Blocks::Bc4),
            BC5 => Some(Blocks::Bc5),
            BC6H => None,
            _ => Some(Blocks::Bc7),
        }
    }

    /// Whether its loss can be measured. BC7 has the bits of ASTC 4x4, and nothing at hand resembles larger blocks.
    pub(crate) fn has_encoder(self) -> bool {
        self.block_side == 4
    }

    /// Whether it is the format that opaque colour would not have.
    pub(crate) fn pays_for_alpha(self) -> bool {
        self == BC3
    }

    pub(crate) fn bytes(self, (width, height): Extent) -> u64 {
        let blocks = |side: u32| u64::from(side.div_ceil(self.block_side));
        blocks(width) * blocks(height) * u64::from(self.block_bytes)
    }
}
