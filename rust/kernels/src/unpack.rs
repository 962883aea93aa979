//! Moves one channel between interleaved 8-bit pixels and a row of floats.

use crate::approximate::{nearest, saturate};
use crate::rows::PER_CODE;
use crate::srgb::TABLES;

/// Which byte of each pixel, and whether it is decoded to linear light.
#[derive(Clone, Copy, Debug)]
pub struct Channel {
    /// From 1 to 4.
    pub pixel_bytes: usize,
    /// How far it is to the next row, which is fetched ahead of time.
    pub row_bytes: usize,
    /// Where in a pixel the channel is.
    pub offset: usize,
    /// Whether its codes are sRGB.
    pub is_srgb: bool,
}

impl Channel {
    /// Fills `row` with values from 0 to 1.
    pub fn read(self, row: &mut [f32], pixels: &[u8]) {
        let read = [read::<1>, read::<2>, read::<3>, read::<4>][self.pixel_bytes - 1];
        read(row, pixels, self);
    }

    /// Rounds `row` into the pixels, and leaves their other channels alone.
    pub fn write(self, pixels: &mut [u8], row: &[f32]) {
        let tables = &*TABLES;
        for (pixel, &value) in pixels.chunks_exact_mut(self.pixel_bytes).zip(row) {
            pixel[self.offset] =
                if self.is_srgb { tables.encode(value) } else { nearest(saturate(value) * 255.0) as u8 };
        }
    }
}

fn read<const N: usize>(row: &mut [f32], pixels: &[u8], channel: Channel) {
    let Channel { offset, is_srgb, .. } = channel;
    assert!(offset < N);
    #[cfg(target_arch = "x86_64")]
    if crate::avx512::unpack::<N>(row, pixels, channel) {
        return;
    }
    #[cfg(target_arch = "x86_64")]
    let done = crate::avx2::unpack::<N>(row, pixels, channel);
    #[cfg(not(target_arch = "x86_64"))]
    let done = 0;
    if done == row.len() {
        return;
    }
    let (row, pixels) = (&mut row[done..], &pixels.as_chunks::<N>().0[done..]);
    if is_srgb {
        let linear = &TABLES.linear;
        row.iter_mut().zip(pixels).for_each(|(value, pixel)| *value = linear[usize::from(pixel[offset])]);
    } else {
        read_plain(row, pixels, offset);
    }
}

vectorised! {
    fn read_plain<const N: usize>(row: &mut [f32], pixels: &[[u8; N]], offset: usize) {
        for (value, pixel) in row.iter_mut().zip(pixels) {
            *value = ((word(pixel) >> (8 * offset)) & 0xFF) as f32 * PER_CODE;
        }
    }
}

/// A whole pixel as one integer, which loads as a vector where single bytes would not.
#[inline(always)]
pub(crate) fn word<const N: usize>(pixel: &[u8; N]) -> u32 {
    match pixel.first_chunk() {
        Some(&bytes) => u32::from_le_bytes(bytes),
        None => pixel.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte)),
    }
}
