//! A fast encoder for the desktop's block formats. It is not the engine's, so its results only resemble what ships.

use block_compression::{BC6HSettings, BC7Settings, CompressionVariant, decode, encode};
use half::f16;

use crate::pixels::{Format, Image};

/// The side of a block, in pixels.
pub(super) const SIDE: u32 = 4;

/// A block format that holds 8-bit values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blocks {
    Bc1,
    Bc3,
    /// Red alone.
    Bc4,
    /// Red and green.
    Bc5,
    Bc7,
}

impl Blocks {
    /// The image as it looks once encoded and decoded again, in RGBA8. Channels that the format lacks mean nothing.
    pub(crate) fn round_trip(self, image: &Image) -> Image<'static> {
        let (width, height) = image.size();
        let padded_size = (width.next_multiple_of(SIDE), height.next_multiple_of(SIDE));
        let mut pixels = with_size::<4>(image.converted(Format::RGBA8).bytes(), image.size(), padded_size);
        let variant = self.variant(BC7Settings::alpha_very_fast());
        let blocks = encode_as(variant, &pixels, padded_size);
        decode::decompress_blocks_as_rgba8(variant, padded_size.0, padded_size.1, &blocks, &mut pixels);
        let pixels = with_size::<4>(&pixels, padded_size, image.size());
        Image::new(width, height, Format::RGBA8, pixels).expect("it has the size of an image that exists")
    }

    /// `pixels` are RGBA8, and both sides are whole blocks.
    pub(super) fn encode(self, pixels: &[u8], size: (u32, u32)) -> Vec<u8> {
        encode_as(self.variant(BC7Settings::alpha_ultrafast()), pixels, size)
    }

    fn variant(self, bc7: BC7Settings) -> CompressionVariant {
        match self {
            Self::Bc1 => CompressionVariant::BC1,
            Self::Bc3 => CompressionVariant::BC3,
            Self::Bc4 => CompressionVariant::BC4,
            Self::Bc5 => CompressionVariant::BC5,
            Self::Bc7 => CompressionVariant::BC7(bc7),
        }
    }
}

/// The image as it looks in BC6H, which has no alpha and no negative values.
pub(crate) fn round_trip_hdr(image: &Image) -> Image<'static> {
    let (width, height) = image.size();
    let padded_size = (width.next_multiple_of(SIDE), height.next_multiple_of(SIDE));
    let bytes = with_size::<8>(image.converted(Format::RGBA16F).bytes(), image.size(), padded_size);
    let halves: Vec<_> = bytes.as_chunks().0.iter().map(|&bytes| f16::from_le_bytes(bytes).max(f16::ZERO)).collect();
    // The library's decoder for whole images packs three channels into rows that are meant for four.
    let mut decoded = vec![[f16::ONE; 4]; halves.len() / 4];
    let (row_pixels, side) = (padded_size.0 as usize, SIDE as usize);
    for (number, block) in encode_bc6h(&halves, padded_size).chunks_exact(16).enumerate() {
        let mut colors = [[f16::ZERO; 3]; 16];
        decode::decode_block_bc6h(block, colors.as_flattened_mut(), 3 * side, false);
        let (left, top) = (number * side % row_pixels, number * side / row_pixels * side);
        for (at, color) in colors.iter().enumerate() {
            decoded[(top + at / side) * row_pixels + left + at % side][..3].copy_from_slice(color);
        }
    }
    let bytes: Vec<u8> = decoded.into_iter().flatten().flat_map(f16::to_le_bytes).collect();
    let pixels = with_size::<8>(&bytes, padded_size, image.size());
    Image::new(width, height, Format::RGBA16F, pixels).expect("it has the size of an image that exists")
}

/// `pixels` are RGBA and not negative, and both sides are whole blocks.
pub(super) fn encode_bc6h(pixels: &[f16], (width, height): (u32, u32)) -> Vec<u8> {
    let variant = CompressionVariant::BC6H(BC6HSettings::very_fast());
    let mut blocks = vec![0; variant.blocks_byte_size(width, height)];
    encode::compress_rgba16(variant, pixels, &mut blocks, width, height, width * 4);
    blocks
}

fn encode_as(variant: CompressionVariant, pixels: &[u8], (width, height): (u32, u32)) -> Vec<u8> {
    let mut blocks = vec![0; variant.blocks_byte_size(width, height)];
    encode::compress_rgba8(variant, pixels, &mut blocks, width, height, width * 4);
    blocks
}

/// Crops pixels of so many bytes, or repeats their last row and column.
fn with_size<const BYTES: usize>(pixels: &[u8], (width, height): (u32, u32), new_size: (u32, u32)) -> Vec<u8> {
    let pixels: &[[u8; BYTES]] = pixels.as_chunks().0;
    let mut result = Vec::with_capacity(new_size.0 as usize * new_size.1 as usize);
    for y in 0..new_size.1 {
        let row = &pixels[y.min(height - 1) as usize * width as usize..];
        result.extend((0..new_size.0).map(|x| row[x.min(width - 1) as usize]));
    }
    result.into_flattened()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gradient_of_any_size_survives_each_format() {
        let pixel = |at: u32| [(at % 13 * 4) as u8, (at % 13 * 2 + 90) as u8, 200, 255 - (at / 13) as u8];
        let image = Image::new(13, 6, Format::RGBA8, (0..13 * 6).flat_map(pixel).collect::<Vec<_>>()).unwrap();
        let formats = [(Blocks::Bc1, 3), (Blocks::Bc3, 4), (Blocks::Bc4, 1), (Blocks::Bc5, 2), (Blocks::Bc7, 4)];
        for (format, channels) in formats {
            let decoded = format.round_trip(&image);
            assert_eq!(decoded.size(), image.size());
            for (at, (before, after)) in image.bytes().iter().zip(decoded.bytes()).enumerate() {
                assert!(at % 4 >= channels || before.abs_diff(*after) <= 6, "{format:?}: {before} became {after}");
            }
        }
    }
}
