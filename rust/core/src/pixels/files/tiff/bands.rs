//! Has the `tiff` crate decompress a file's samples, and leaves what they mean to us.
//!
//! It is shown the file with two tags changed. One says that the samples are plain bands: asked for colours, it refuses
//! palettes, and drops or garbles channels that are not marked as alpha. The other widens the image to whole tiles: it
//! reads a part of a tile row by row, and its LZW decoder then gives up early.

use std::io::{self, Read, Seek, SeekFrom};

use cookweight_formats::Result;
use tiff::decoder::{ChunkType, Decoder, Limits};
use tiff::tags::{PhotometricInterpretation, Tag, Type};

use super::{Description, explain};
use crate::pixels::files::{Input, check_limit, cut_off_or_io, damaged, take, zeroed};

const BIG_TIFF: u64 = 43;
const MAX_TILE_WIDTH: u64 = 1 << 16;
/// A tile may be larger than its image.
const MAX_TILE_EXCESS_BYTES: u64 = 64 << 20;

pub(super) type BandDecoder<'a> = Decoder<Patched<'a>>;

/// What the tags that are changed really say.
pub(super) struct Hidden {
    pub(super) photometric: u16,
    pub(super) width: u32,
}

/// A tag's one number, as it lies in the file.
struct Field {
    start: u64,
    length: usize,
    value: u64,
}

/// The decoder of the first image.
pub(super) fn open(input: &mut dyn Input) -> Result<(BandDecoder<'_>, Hidden)> {
    let is_big_endian = take(input)? == *b"MM";
    let tags = [Tag::PhotometricInterpretation, Tag::ImageWidth, Tag::TileWidth];
    let [Some(photometric), Some(width), tile_width] = find_fields(input, tags, is_big_endian)? else {
        return Err(damaged("it does not say how wide it is, or what its samples mean"));
    };
    let tile_width = tile_width.map_or(1, |field| field.value);
    check_limit("a tile's width", tile_width, MAX_TILE_WIDTH)?;
    let whole_tiles = width.value.checked_next_multiple_of(tile_width).filter(|wider| wider >> (8 * width.length) == 0);
    let shown_width = whole_tiles.unwrap_or(width.value);
    let plain_bands = PhotometricInterpretation::BlackIsZero.to_u16().into();
    let mut patches = Vec::new();
    for (field, value) in [(&photometric, plain_bands), (&width, shown_width)] {
        let mut bytes = u64::to_le_bytes(value)[..field.length].to_vec();
        if is_big_endian {
            bytes.reverse();
        }
        patches.extend((field.start..).zip(bytes));
    }
    input.rewind()?;
    let mut limits = Limits::default();
    // Photoshop stores an image as one strip, which is read piece by piece however long it is.
    limits.intermediate_buffer_size = usize::MAX;
    let mut decoder = Decoder::new(Patched { input, position: 0, patches }).map_err(explain)?;
    let has_wider_strips = decoder.get_chunk_type() == ChunkType::Strip && shown_width != width.value;
    if has_wider_strips || u64::from(decoder.dimensions().map_err(explain)?.0) != shown_width {
        return Err(damaged("its tags disagree on how its rows are laid out"));
    }
    Ok((decoder.with_limits(limits), Hidden { photometric: photometric.value as u16, width: width.value as u32 }))
}

/// In the first directory. `input` is past the mark of its byte order.
fn find_fields(input: &mut dyn Input, tags: [Tag; 3], is_big_endian: bool) -> Result<[Option<Field>; 3]> {
    let is_big = number(input, 2, is_big_endian)? == BIG_TIFF;
    let (offset_bytes, count_bytes) = if is_big { (8, 8) } else { (4, 2) };
    input.seek(SeekFrom::Start(offset_bytes as u64))?;
    let directory = number(input, offset_bytes, is_big_endian)?;
    input.seek(SeekFrom::Start(directory)).map_err(cut_off_or_io)?;
    let mut fields = [None, None, None];
    for _ in 0..number(input, count_bytes, is_big_endian)? {
        let (tag, kind) = (number(input, 2, is_big_endian)? as u16, number(input, 2, is_big_endian)? as u16);
        let _count = number(input, offset_bytes, is_big_endian)?;
        let (start, length) = (input.stream_position()?, if kind == Type::SHORT.to_u16() { 2 } else { 4 });
        if let Some(place) = tags.iter().position(|wanted| wanted.to_u16() == tag) {
            fields[place] = Some(Field { start, length, value: number(input, length, is_big_endian)? });
            input.seek_relative((offset_bytes - length) as i64)?;
        } else {
            input.seek_relative(offset_bytes as i64)?;
        }
    }
    Ok(fields)
}

fn number(input: &mut dyn Input, length: usize, is_big_endian: bool) -> Result<u64> {
    let mut bytes = [0; 8];
    input.read_exact(&mut bytes[..length]).map_err(cut_off_or_io)?;
    if is_big_endian {
        bytes[..length].reverse();
    }
    Ok(u64::from_le_bytes(bytes))
}

/// The bands that are kept, pixel by pixel, whatever the strips, tiles and planes. A sample of under 8 bits takes a
/// byte, and a double becomes a single.
pub(super) fn read(decoder: &mut BandDecoder, file: &Description) -> Result<Vec<u8>> {
    let (width, height) = (file.size.0 as usize, file.size.1 as usize);
    let (sample_bytes, bits) = (file.sample.bytes(), usize::from(file.bits));
    let pixel_bytes = file.kept_bands.len() * sample_bytes;
    let mut pixels = zeroed((width * height * pixel_bytes) as u64, file.size)?;

    let (chunk_width, chunk_height) = decoder.chunk_dimensions();
    let (chunk_width, chunk_height) = (chunk_width as usize, (chunk_height as usize).min(height));
    let (across, down) = (width.div_ceil(chunk_width), height.div_ceil(chunk_height));
    let (planes, bands_per_plane) = if file.is_planar { (file.bands, 1) } else { (1, file.bands) };
    let is_as_stored = !file.is_planar && file.kept_bands.len() == file.bands && bits == 8 * sample_bytes;
    for index in 0..planes * across * down {
        let (plane, place) = (index / (across * down), index % (across * down));
        let (left, top) = (place % across * chunk_width, place / across * chunk_height);
        let (stored_width, stored_height) = decoder.chunk_data_dimensions(index as u32);
        let row_bytes = (stored_width as usize * bands_per_plane * bits).div_ceil(8);
        let chunk_bytes = row_bytes as u64 * u64::from(stored_height);
        check_limit("a tile's size in bytes", chunk_bytes, file.stored_bytes() + MAX_TILE_EXCESS_BYTES)?;
        let mut chunk = zeroed(chunk_bytes, file.size)?;
        decoder.read_chunk_bytes(index as u32, &mut chunk).map_err(explain)?;

        let shown_width = chunk_width.min(width - left);
        for (y, row) in (top..height).zip(chunk.chunks_exact(row_bytes)) {
            let target = &mut pixels[(y * width + left) * pixel_bytes..][..shown_width * pixel_bytes];
            if is_as_stored {
                target.copy_from_slice(&row[..target.len()]);
                continue;
            }
            for (slot, &band) in file.kept_bands.iter().enumerate().filter(|(_, band)| *band / bands_per_plane == plane)
            {
                for (x, pixel) in target.chunks_exact_mut(pixel_bytes).enumerate() {
                    let first_bit = (x * bands_per_plane + band % bands_per_plane) * bits;
                    copy_sample(row, first_bit, bits, &mut pixel[slot * sample_bytes..][..sample_bytes]);
                }
            }
        }
    }
    Ok(pixels)
}

fn copy_sample(row: &[u8], first_bit: usize, bits: usize, target: &mut [u8]) {
    let stored = &row[first_bit / 8..][..bits.div_ceil(8)];
    if bits < 8 {
        target[0] = (stored[0] << (first_bit % 8)) >> (8 - bits);
    } else if let Ok(double) = stored.try_into() {
        target.copy_from_slice(&(f64::from_ne_bytes(double) as f32).to_le_bytes());
    } else {
        target.copy_from_slice(stored);
    }
}

/// A file with some of its bytes changed.
pub(super) struct Patched<'a> {
    input: &'a mut dyn Input,
    position: u64,
    /// Each is a position and the byte to give there.
    patches: Vec<(u64, u8)>,
}

impl Read for Patched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        for &(at, byte) in &self.patches {
            if let Some(offset) = at.checked_sub(self.position).filter(|&offset| offset < count as u64) {
                buffer[offset as usize] = byte;
            }
        }
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Patched<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.input.seek(to)?;
        Ok(self.position)
    }
}
