//! The plain mip of 8-bit sRGB pixels, in integers.

use crate::fitted::FITTED;
use crate::srgb::TABLES;
use crate::unpack::word;

/// Averages each 2x2 block of two rows in linear light. Pixels of 2 or 4 bytes end in alpha, which is averaged as it
/// is, and weighs the colours if `weighs_by_alpha`.
pub fn srgb(row: &mut [u8], upper: &[u8], lower: &[u8], pixel_bytes: usize, weighs_by_alpha: bool) {
    [halve::<1>, halve::<2>, halve::<3>, halve::<4>][pixel_bytes - 1](row, upper, lower, weighs_by_alpha);
}

fn halve<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8], weighs_by_alpha: bool) {
    average_colors::<N>(row, upper, lower);
    if N.is_multiple_of(2) {
        finish_alpha::<N>(row, upper, lower, weighs_by_alpha);
    }
}

fn average_colors<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8]) {
    #[cfg(target_arch = "x86_64")]
    let (row, upper, lower) = {
        let done = crate::avx2::halve::<N>(row, upper, lower);
        (&mut row[done..], &upper[2 * done..], &lower[2 * done..])
    };
    let curve = &*FITTED;
    for (pixel, block) in blocks::<N>(row, upper, lower) {
        for (channel, code) in pixel[..N - usize::from(N.is_multiple_of(2))].iter_mut().enumerate() {
            let light = |pixel: &&[u8; N]| curve.light[usize::from(pixel[channel])];
            *code = curve.codes.nearest(block.iter().map(light).sum::<u32>() / 4);
        }
    }
}

fn finish_alpha<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8], weighs_by_alpha: bool) {
    if is_opaque::<N>(upper) && is_opaque::<N>(lower) {
        return row.as_chunks_mut::<N>().0.iter_mut().for_each(|pixel| pixel[N - 1] = u8::MAX);
    }
    let tables = &*TABLES;
    for (pixel, block) in blocks::<N>(row, upper, lower) {
        let alphas = block.map(|pixel| u32::from(pixel[N - 1]));
        let sum: u32 = alphas.iter().sum();
        // Halves go to the even neighbour, so that alpha does not creep upwards.
        pixel[N - 1] = ((sum + 1 + (sum >> 2 & 1)) / 4) as u8;
        if weighs_by_alpha && alphas.iter().any(|&alpha| alpha != alphas[0]) {
            for (channel, code) in pixel[..N - 1].iter_mut().enumerate() {
                let lights =
                    block.iter().zip(alphas).map(|(pixel, alpha)| tables.light[usize::from(pixel[channel])] * alpha);
                *code = tables.codes.nearest(lights.sum::<u32>() / sum);
            }
        }
    }
}

vectorised! {
    fn is_opaque<const N: usize>(row: &[u8]) -> bool {
        row.as_chunks::<N>().0.iter().fold(u32::MAX, |all, pixel| all & word(pixel)) >> (8 * (N - 1)) & 0xFF == 0xFF
    }
}

/// Each new pixel with the four that it is made from.
#[inline(always)]
fn blocks<'a, const N: usize>(
    row: &'a mut [u8],
    upper: &'a [u8],
    lower: &'a [u8],
) -> impl Iterator<Item = (&'a mut [u8; N], [&'a [u8; N]; 4])> {
    let [upper, lower] = [upper, lower].map(|row| row.as_chunks::<N>().0.as_chunks::<2>().0);
    row.as_chunks_mut().0.iter_mut().zip(upper).zip(lower).map(|((pixel, [a, b]), [c, d])| (pixel, [a, b, c, d]))
}
