//! `FTextureSource`: the imported art, and how it is stored.

use super::delta;
use crate::asset::payload::Payload;
use crate::asset::properties::Properties;
use crate::package::Tags;
use crate::{Error, Result, Source};

/// Four times the largest side that the engine builds.
const MAX_SIDE: u64 = 1 << 16;
/// Slices, mips, layers or blocks.
const MAX_PARTS: u64 = 1 << 14;

/// The engine's `ETextureSourceFormat`. Samples are little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceFormat {
    /// One 8-bit channel.
    G8,
    /// One 16-bit channel.
    G16,
    /// Blue, green, red and alpha, of 8 bits each.
    Bgra8,
    /// HDR: 8-bit blue, green and red, and the exponent that they share.
    Bgre8,
    /// Red, green, blue and alpha, as 16-bit integers.
    Rgba16,
    /// Red, green, blue and alpha, as 16-bit floats.
    Rgba16F,
    /// Red, green, blue and alpha, as 32-bit floats.
    Rgba32F,
    /// One 16-bit float.
    R16F,
    /// One 32-bit float.
    R32F,
}

impl SourceFormat {
    /// From a name such as `TSF_BGRA8`.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_uppercase().strip_prefix("TSF_")? {
            "G8" => Self::G8,
            "G16" => Self::G16,
            "BGRA8" => Self::Bgra8,
            "BGRE8" => Self::Bgre8,
            "RGBA16" => Self::Rgba16,
            "RGBA16F" => Self::Rgba16F,
            "RGBA32F" => Self::Rgba32F,
            "R16F" => Self::R16F,
            "R32F" => Self::R32F,
            _ => return None,
        })
    }

    pub(super) fn sample_bytes(self) -> usize {
        match self {
            Self::G8 | Self::Bgra8 | Self::Bgre8 => 1,
            Self::G16 | Self::Rgba16 | Self::Rgba16F | Self::R16F => 2,
            Self::Rgba32F | Self::R32F => 4,
        }
    }

    pub(super) fn pixel_bytes(self) -> usize {
        self.sample_bytes() * if matches!(self, Self::G8 | Self::G16 | Self::R16F | Self::R32F) { 1 } else { 4 }
    }
}

/// A texture's source art. Image files are left for the caller to decode.
#[derive(Clone, Debug)]
pub enum SourcePixels {
    /// Exactly the image's bytes, in the source's format.
    Raw(Vec<u8>),
    /// A PNG of those bytes. So that of an 8-bit colour format has red and blue swapped.
    Png(Vec<u8>),
    /// The file that was imported.
    Jpeg(Vec<u8>),
}

#[derive(Clone, Debug)]
pub(super) struct SourceArt {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) slices: usize,
    pub(super) mips: usize,
    layers: usize,
    blocks: usize,
    /// Where the first block starts in the pixels.
    pub(super) start: usize,
    format: String,
    compression: String,
    /// The start of the BLAKE3 hash of the pixels, if the editor made the source's id from that.
    pub(super) hash: Option<[u8; 16]>,
    pub(super) payload: Payload,
}

impl SourceArt {
    /// `None` for a source that is empty.
    pub(super) fn read<S: Source>(source: &Properties<S>, payload: Payload) -> Result<Option<Self>> {
        let number = |name, what, limit| -> Result<usize> {
            let value = source.int(name)?.unwrap_or(0).cast_unsigned();
            Error::check_limit(what, value, limit).map(|()| value as usize)
        };
        let width = number("SizeX", "the texture's width", MAX_SIDE)?;
        let height = number("SizeY", "the texture's height", MAX_SIDE)?;
        if width == 0 || height == 0 {
            return Ok(None);
        }
        let first_offset = source.raw("BlockDataOffsets").and_then(|mut list| list.skip(4).and(list.u64()).ok());
        let is_png = source.bool("bPNGCompressed") == Some(true);
        let compression = source.text("CompressionFormat")?.filter(|name| name != "TSCF_None");
        let id = source.raw("Id").filter(|_| source.bool("bGuidIsHash") == Some(true));
        Ok(Some(Self {
            width,
            height,
            slices: number("NumSlices", "the number of slices", MAX_PARTS)?.max(1),
            mips: number("NumMips", "the number of mips", MAX_PARTS)?.max(1),
            layers: number("NumLayers", "the number of layers", MAX_PARTS)?.max(1),
            blocks: 1 + source.structs("Blocks")?.len(),
            start: usize::try_from(first_offset.unwrap_or(0)).unwrap_or(usize::MAX),
            format: source.text("Format")?.unwrap_or("TSF_Invalid".into()).into(),
            compression: compression.unwrap_or(if is_png { "TSCF_PNG" } else { "TSCF_None" }.into()).into(),
            hash: id.map(|mut id| id.array()).transpose()?,
            payload,
        }))
    }

    pub(super) fn add_values(&self, values: &mut Tags) {
        let names = ["SizeX", "SizeY", "NumSlices", "NumMips", "NumLayers", "NumBlocks"];
        let numbers = [self.width, self.height, self.slices, self.mips, self.layers, self.blocks];
        for (name, number) in names.into_iter().zip(numbers) {
            values.push_shown(name, number);
        }
        values.push("Format", &self.format);
    }

    pub(super) fn decoding_bytes(&self) -> u64 {
        let is_image_file = matches!(&*self.compression, "TSCF_PNG" | "TSCF_JPEG");
        let decoded = SourceFormat::named(&self.format).filter(|_| is_image_file).map(|format| self.top_bytes(format));
        self.payload.size().saturating_add(decoded.unwrap_or(0))
    }

    /// `stored` is the payload.
    pub(super) fn pixels(&self, mut stored: Vec<u8>) -> Result<SourcePixels> {
        let format = SourceFormat::named(&self.format).ok_or_else(|| unknown("format", &self.format))?;
        let length = usize::try_from(self.top_bytes(format)).unwrap_or(usize::MAX);
        let is_whole = self.start.checked_add(length).is_some_and(|end| end <= stored.len());
        match &*self.compression {
            "TSCF_PNG" => return Ok(SourcePixels::Png(stored)),
            "TSCF_JPEG" => return Ok(SourcePixels::Jpeg(stored)),
            "TSCF_None" | "TSCF_UEDELTA" if !is_whole => return Err(Error::CutOff("source art")),
            "TSCF_None" => {}
            "TSCF_UEDELTA" => delta::undo(self, format, &mut stored)?,
            other => return Err(unknown("compression", other)),
        }
        stored.truncate(self.start + length);
        stored.drain(..self.start);
        Ok(SourcePixels::Raw(stored))
    }

    fn top_bytes(&self, format: SourceFormat) -> u64 {
        [self.width, self.height, self.slices, format.pixel_bytes()].iter().map(|&factor| factor as u64).product()
    }
}

fn unknown(what: &str, name: &str) -> Error {
    Error::Declined {
        cause: format!("its source art has the {what} {name}, which Cookweight does not know"),
        next_step: "Use the editor plugin.",
    }
}
