//! Photoshop's PSD and PSB: the flattened picture that a document carries after its layers.
//!
//! No crate is used. `zune-psd` reads only part of each channel of an uncompressed 8-bit file, and `psd` gives only 8 bits.

mod write;

use std::io::{Read, SeekFrom};

use cookweight_formats::{Error, Result};
pub(super) use write::Style;

use super::samples::{Matte, layout_of};
use super::{Form, Header, ImageFile, Input, LeftOut, damaged, take, unread_variant};
use crate::pixels::{Format, Image, Sample};

pub(super) const SIGNATURE: &[u8; 4] = b"8BPS";
/// Starts each resource and each block after the layers.
const BLOCK_SIGNATURE: &[u8; 4] = b"8BIM";
const LONG_BLOCK_SIGNATURE: &[u8; 4] = b"8B64";
const HEADER_BYTES: u64 = 26;
const MAX_OFFSET: u64 = i64::MAX as u64;
const GREY_MODE: u16 = 1;
const RGB_MODE: u16 = 3;
const RAW: u16 = 0;
const RUN_LENGTH: u16 = 1;
const ICC_PROFILE: u16 = 1039;
/// The resource that says whether the flattened picture was saved.
const VERSION_INFO: u16 = 1057;
const MAX_METADATA_BYTES: u64 = 16 << 20;

/// All that comes before the picture.
struct Document {
    header: Header,
    channels: usize,
    layers: Layers,
    style: Style,
}

#[derive(Default)]
struct Layers {
    count: u16,
    /// Whether the channel after the colours is their transparency, and not a mask of its own.
    are_transparent: bool,
}

pub(super) fn header(input: &mut dyn Input, file_bytes: u64) -> Result<Header> {
    Ok(Document::read(input, file_bytes)?.header)
}

/// Of any document, even one whose picture is not read.
pub(super) fn layer_count(input: &mut dyn Input) -> Result<u16> {
    let is_large = is_large(input)?;
    input.seek(SeekFrom::Start(HEADER_BYTES))?;
    for _colors_and_resources in 0..2 {
        section(input, false, MAX_OFFSET, |_, _| Ok(()))?;
    }
    Ok(section(input, is_large, MAX_OFFSET, |input, end| Layers::read(input, end, is_large))?.count)
}

pub(super) fn decode(input: &mut dyn Input, file_bytes: u64) -> Result<ImageFile> {
    let document = Document::read(input, file_bytes)?;
    let Header { width, height, format, .. } = document.header;
    let mut image = Image::new(width, height, format, document.read_picture(input)?)?;
    let has_matte = document.style.is_transparent && Matte::White.take_out_of(&mut image);
    let left_out = LeftOut::those_of([
        (LeftOut::Layers, document.layers.count > 0),
        (LeftOut::Channels, document.channels > format.pixel_bytes() / format.sample.bytes()),
    ]);
    Ok(ImageFile { image, form: Form::Psd(document.style), matte: has_matte.then_some(Matte::White), left_out })
}

impl Document {
    /// Leaves `input` at the picture.
    fn read(input: &mut dyn Input, file_bytes: u64) -> Result<Self> {
        let is_large = is_large(input)?;
        take::<6>(input)?;
        let channels = usize::from(short(input)?);
        let (height, width) = (length(input, false)? as u32, length(input, false)? as u32);
        let (bits, mode) = (short(input)?, short(input)?);
        let colors = match mode {
            GREY_MODE => 1,
            RGB_MODE => 3,
            _ => return Err(other_mode(mode)),
        };
        let sample = match bits {
            8 => Sample::U8,
            16 => Sample::U16,
            32 => Sample::F32,
            _ => return Err(damaged(format_args!("it claims {bits} bits for each channel"))),
        };
        if channels < colors {
            return Err(damaged("it has too few channels for its colours"));
        }
        let format = Format { layout: layout_of(colors == 3, channels > colors), sample };
        let header = Header::new((width, height), format, file_bytes)?;

        let toning_bytes = length(input, false)?;
        let toning = metadata(input, toning_bytes)?;
        let icc_profile = section(input, false, file_bytes, read_resources)?;
        let layers = section(input, is_large, file_bytes, |input, end| Layers::read(input, end, is_large))?;
        let is_transparent = layers.are_transparent && format.has_alpha();
        Ok(Self { header, channels, layers, style: Style { is_large, is_transparent, toning, icc_profile } })
    }

    /// The file holds one whole channel after another.
    fn read_picture(&self, input: &mut dyn Input) -> Result<Vec<u8>> {
        let Header { width, height, format, .. } = self.header;
        let (height, sample_bytes, pixel_bytes) = (height as usize, format.sample.bytes(), format.pixel_bytes());
        let (row_bytes, kept_rows) = (width as usize * sample_bytes, pixel_bytes / sample_bytes * height);
        let is_packed = match short(input)? {
            RAW => false,
            RUN_LENGTH => true,
            _ => return Err(unread_variant("a Photoshop file whose flattened picture is zipped")),
        };
        let mut stored_lengths = vec![row_bytes as u64; kept_rows];
        if is_packed {
            for stored_length in &mut stored_lengths {
                *stored_length = if self.style.is_large { length(input, false)? } else { short(input)?.into() };
            }
            let unread_rows = (self.channels * height - kept_rows) as i64;
            input.seek_relative(unread_rows * if self.style.is_large { 4 } else { 2 })?;
        }
        let mut pixels = self.header.buffer()?;
        for (index, stored_length) in stored_lengths.into_iter().enumerate() {
            let stored = bytes(input, stored_length)?;
            let row = if is_packed { unpack(&stored, row_bytes) } else { Some(stored) };
            let row = row.ok_or_else(|| damaged("a row of its picture has the wrong length"))?;
            let (channel, y) = (index / height, index % height);
            let targets = pixels[y * width as usize * pixel_bytes..].chunks_exact_mut(pixel_bytes);
            for (pixel, big_endian) in targets.zip(row.chunks_exact(sample_bytes)) {
                for (target, byte) in pixel[channel * sample_bytes..].iter_mut().zip(big_endian.iter().rev()) {
                    *target = *byte;
                }
            }
        }
        Ok(pixels)
    }
}

impl Layers {
    fn read(input: &mut dyn Input, end: u64, is_large: bool) -> Result<Self> {
        let mut layers = Self::default();
        if input.stream_position()? == end {
            return Ok(layers);
        }
        section(input, is_large, end, |input, end| layers.read_count(input, end))?;
        // Deeper files keep their layers in one of the blocks that follow the document's mask.
        if layers.count > 0 || input.stream_position()? + 4 > end {
            return Ok(layers);
        }
        section(input, false, end, |_, _| Ok(()))?;
        while layers.count == 0 && input.stream_position()? + 12 <= end {
            let (signature, key) = (take(input)?, take(input)?);
            if ![BLOCK_SIGNATURE, LONG_BLOCK_SIGNATURE].contains(&&signature) {
                break;
            }
            let holds_layers = matches!(&key, b"Lr16" | b"Lr32" | b"Layr");
            let marks_transparency = matches!(&key, b"Mt16" | b"Mt32" | b"Mtrn");
            layers.are_transparent |= marks_transparency;
            let may_be_long = holds_layers || marks_transparency || matches!(&key, b"LMsk" | b"FMsk");
            let is_long = is_large && (may_be_long || signature == *LONG_BLOCK_SIGNATURE);
            let padding = section(input, is_long, end, |input, end| {
                let block_bytes = end - input.stream_position()?;
                if holds_layers {
                    layers.read_count(input, end)?;
                }
                Ok(block_bytes.next_multiple_of(4) - block_bytes)
            })?;
            input.seek_relative(padding as i64)?;
        }
        Ok(layers)
    }

    fn read_count(&mut self, input: &mut dyn Input, end: u64) -> Result<()> {
        if input.stream_position()? < end {
            let count = short(input)?.cast_signed();
            self.count = count.unsigned_abs();
            self.are_transparent |= count < 0;
        }
        Ok(())
    }
}

/// Reads the signature and the version.
fn is_large(input: &mut dyn Input) -> Result<bool> {
    take::<4>(input)?;
    match short(input)? {
        1 => Ok(false),
        2 => Ok(true),
        version => Err(unread_variant(format_args!("version {version} of Photoshop's format"))),
    }
}

/// Gives the colour profile, and refuses a document whose picture is only a blank stand-in.
fn read_resources(input: &mut dyn Input, end: u64) -> Result<Option<Vec<u8>>> {
    let mut icc_profile = None;
    while input.stream_position()? + 12 <= end {
        take::<4>(input)?;
        let (id, [name_bytes]) = (short(input)?, take(input)?);
        // The name with its length, and then the data, each fill an even number of bytes.
        input.seek_relative((name_bytes | 1).into())?;
        let (data_bytes, start) = (length(input, false)?, input.stream_position()?);
        if id == ICC_PROFILE {
            icc_profile = Some(metadata(input, data_bytes)?);
        } else if id == VERSION_INFO && matches!(take(input)?, [_, _, _, _, 0]) {
            return Err(Error::Declined {
                cause: "it holds only layers, without the flattened picture that other programs read".into(),
                next_step: "Save it again in Photoshop with Maximize Compatibility on.",
            });
        }
        input.seek(SeekFrom::Start(start + data_bytes.next_multiple_of(2)))?;
    }
    Ok(icc_profile)
}

/// Reads a part that starts with its length and lies before `limit`, and then goes to its end, which `read` is told.
fn section<T>(
    input: &mut dyn Input,
    is_long: bool,
    limit: u64,
    read: impl FnOnce(&mut dyn Input, u64) -> Result<T>,
) -> Result<T> {
    let end = length(input, is_long)?.saturating_add(input.stream_position()?);
    if end > limit {
        return Err(Error::CutOff("layers"));
    }
    let found = read(input, end)?;
    input.seek(SeekFrom::Start(end))?;
    Ok(found)
}

/// PackBits. `None` unless it gives `row_bytes`.
fn unpack(mut packed: &[u8], row_bytes: usize) -> Option<Vec<u8>> {
    let mut row = Vec::with_capacity(row_bytes);
    while row.len() < row_bytes {
        match usize::from(*packed.split_off_first()?) {
            count @ 0..128 => row.extend(packed.split_off(..=count)?),
            128 => {}
            code => row.resize(row.len() + 257 - code, *packed.split_off_first()?),
        }
    }
    (row.len() == row_bytes).then_some(row)
}

fn other_mode(mode: u16) -> Error {
    let names = [(0, "Bitmap"), (2, "Indexed Color"), (4, "CMYK"), (7, "Multichannel"), (8, "Duotone"), (9, "Lab")];
    let name = names.iter().find(|(number, _)| *number == mode).map_or("an unknown", |(_, name)| name);
    let cause = format!("Cookweight does not read a Photoshop file in {name} mode");
    Error::Declined { cause, next_step: "Change its mode to RGB or Grayscale." }
}

fn metadata(input: &mut dyn Input, count: u64) -> Result<Vec<u8>> {
    super::check_limit("the size of its colour settings in bytes", count, MAX_METADATA_BYTES)?;
    bytes(input, count)
}

/// It takes no more memory than the file has bytes for.
fn bytes(input: &mut dyn Input, count: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(count).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == count { Ok(bytes) } else { Err(Error::CutOff("pixels")) }
}

fn short(input: &mut dyn Input) -> Result<u16> {
    take(input).map(u16::from_be_bytes)
}

fn length(input: &mut dyn Input, is_long: bool) -> Result<u64> {
    Ok(if is_long { u64::from_be_bytes(take(input)?) } else { u32::from_be_bytes(take(input)?).into() })
}
