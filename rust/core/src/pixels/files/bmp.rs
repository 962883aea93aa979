//! The fourth byte of a plain 32-bit BMP. The format calls it padding, and paint programs keep alpha there.

use std::io::SeekFrom;

use cookweight_formats::Result;

use super::{Input, cut_off_or_io, take};
use crate::pixels::{Format, Image};

/// Of the oldest header that allows 32 bits.
const HEADER_BYTES: u32 = 40;

/// Where such a file's pixels are.
pub(super) struct Padded {
    start: u32,
    is_top_down: bool,
}

impl Padded {
    /// `None` for any other BMP. It leaves `input` at its start.
    pub(super) fn find(input: &mut dyn Input) -> Result<Option<Self>> {
        input.rewind()?;
        let head = take::<34>(input);
        input.rewind()?;
        let Ok(head) = head else { return Ok(None) };
        let word = |at: usize| u32::from_le_bytes([head[at], head[at + 1], head[at + 2], head[at + 3]]);
        let (start, header_bytes, height, bits, compression) = (word(10), word(14), word(22), head[28], word(30));
        let is_padded = header_bytes >= HEADER_BYTES && bits == 32 && compression == 0;
        Ok(is_padded.then_some(Self { start, is_top_down: height.cast_signed() < 0 }))
    }

    /// Zero throughout is padding after all, and stands for opaque.
    pub(super) fn with_alpha(&self, colors: &Image, input: &mut dyn Input) -> Result<Image<'static>> {
        let mut image = colors.converted(Format::RGBA8);
        let (mut stored, height) = (vec![0; image.row_bytes()], image.height() as usize);
        let mut is_used = false;
        input.seek(SeekFrom::Start(self.start.into()))?;
        for row in 0..height {
            input.read_exact(&mut stored).map_err(cut_off_or_io)?;
            let y = if self.is_top_down { row } else { height - 1 - row };
            let pixels = image.bytes_mut()[y * stored.len()..].chunks_exact_mut(4);
            for (pixel, stored) in pixels.zip(stored.chunks_exact(4)) {
                pixel[3] = stored[3];
                is_used |= stored[3] != 0;
            }
        }
        if !is_used {
            for pixel in image.bytes_mut().chunks_exact_mut(4) {
                pixel[3] = u8::MAX;
            }
        }
        Ok(image)
    }
}

/// The same form again, so that each program makes of the fourth byte what it made of the original's.
pub(super) fn encode_padded(image: &Image) -> Vec<u8> {
    let (start, pixel_bytes) = (14 + HEADER_BYTES, image.bytes().len() as u32);
    let one_plane_of_32_bits = 32 << 16 | 1;
    let file_header = [pixel_bytes.saturating_add(start), 0, start];
    let header = [HEADER_BYTES, image.width(), image.height(), one_plane_of_32_bits, 0, pixel_bytes, 0, 0, 0, 0];
    let mut file = b"BM".to_vec();
    file.extend(file_header.into_iter().chain(header).flat_map(u32::to_le_bytes));
    for row in image.converted(Format::BGRA8).bytes().chunks_exact(image.row_bytes()).rev() {
        file.extend(row);
    }
    file
}
