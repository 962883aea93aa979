//! `TSCF_UEDELTA`: an image is cut into tiles, and each row of a tile is stored as its difference from the row above.
//!
//! The layout is not documented. Real files confirm it for 8-bit images in whole tiles. For anything else the likely
//! layouts are tried, and one is accepted only if its pixels have the hash that the editor stored.

use super::source::{SourceArt, SourceFormat};
use crate::{Error, Result};

const TILE_PIXELS: usize = 32768;
const TILE_ROW_BYTES: usize = 4096;
const MAX_TILES_DOWN: usize = 512;

struct Layout {
    pixel_bytes: usize,
    /// Whether a wide image's tiles share its width evenly, or are full but for the last.
    is_even: bool,
    /// The width of the integers that are subtracted.
    word_bytes: usize,
    /// Added to each difference.
    bias: u32,
}

pub(super) fn undo(art: &SourceArt, format: SourceFormat, bytes: &mut [u8]) -> Result<()> {
    let layouts = likely_layouts(format);
    if let Some(hash) = art.hash {
        for layout in &layouts {
            layout.transform(art, bytes, true);
            if blake3::hash(bytes).as_bytes().starts_with(&hash) {
                return Ok(());
            }
            layout.transform(art, bytes, false);
        }
    }
    // A source keeps its id when it is only stored anew, so an id that fits no layout says nothing against this one.
    let row_bytes = art.width * format.pixel_bytes();
    let is_confirmed = match format {
        SourceFormat::Bgra8 => row_bytes <= TILE_ROW_BYTES || row_bytes.is_multiple_of(TILE_ROW_BYTES),
        SourceFormat::G8 => matches!(art.width, 1..=1024 | 2048),
        _ => false,
    };
    if is_confirmed {
        layouts[0].transform(art, bytes, true);
        return Ok(());
    }
    Err(Error::Declined {
        cause: "its source art is delta-coded in a layout that cannot be verified".into(),
        next_step: "Use the editor plugin.",
    })
}

fn likely_layouts(format: SourceFormat) -> Vec<Layout> {
    let words: &[(usize, u32)] = match format.sample_bytes() {
        1 => &[(1, 0)],
        2 => &[(2, 0x8080), (2, 0), (1, 0)],
        _ => &[(4, 0x8080_8080), (4, 0), (1, 0)],
    };
    let pixel_bytes = format.pixel_bytes();
    let both = |&(word_bytes, bias)| [true, false].map(|is_even| Layout { pixel_bytes, is_even, word_bytes, bias });
    words.iter().flat_map(both).collect()
}

impl Layout {
    /// Each slice of each mip is an image of its own.
    fn transform(&self, art: &SourceArt, bytes: &mut [u8], is_undoing: bool) {
        let mut rest = &mut bytes[art.start..];
        for mip in 0..art.mips.min(usize::BITS as usize) {
            let (row_bytes, height) = ((art.width >> mip).max(1) * self.pixel_bytes, (art.height >> mip).max(1));
            for _ in 0..art.slices {
                let Some(image) = rest.split_off_mut(..row_bytes * height) else { return };
                self.transform_image(image, row_bytes, is_undoing);
            }
        }
    }

    fn transform_image(&self, image: &mut [u8], row_bytes: usize, is_undoing: bool) {
        let height = image.len() / row_bytes;
        let across = row_bytes.div_ceil(TILE_ROW_BYTES);
        let even_bytes = ((row_bytes + across / 2) / across).next_multiple_of(64);
        let tile_bytes = if self.is_even { even_bytes } else { TILE_ROW_BYTES };
        for left in (0..row_bytes).step_by(tile_bytes) {
            let columns = left..row_bytes.min(left + tile_bytes);
            let mut down = (columns.len() / self.pixel_bytes * height / TILE_PIXELS).max(1);
            while down > MAX_TILES_DOWN {
                down /= 2;
            }
            let tile_rows = height.div_ceil(down);
            let order = (1..height).map(|row| if is_undoing { row } else { height - row });
            for row in order.filter(|row| row % tile_rows != 0) {
                let (above, this) = image[(row - 1) * row_bytes..].split_at_mut(row_bytes);
                self.transform_row(&mut this[columns.clone()], &above[columns.clone()], is_undoing);
            }
        }
    }

    fn transform_row(&self, row: &mut [u8], above: &[u8], is_undoing: bool) {
        match self.word_bytes {
            1 => combine::<1>(row, above, self.bias, is_undoing),
            2 => combine::<2>(row, above, self.bias, is_undoing),
            _ => combine::<4>(row, above, self.bias, is_undoing),
        }
    }
}

fn combine<const N: usize>(row: &mut [u8], above: &[u8], bias: u32, is_undoing: bool) {
    let value = |word: &[u8; N]| word.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte));
    for (word, above) in row.as_chunks_mut().0.iter_mut().zip(above.as_chunks().0) {
        let step = value(above).wrapping_sub(bias);
        let result = if is_undoing { value(word).wrapping_add(step) } else { value(word).wrapping_sub(step) };
        word.copy_from_slice(&result.to_le_bytes()[..N]);
    }
}
