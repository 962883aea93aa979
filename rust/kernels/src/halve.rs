//! The plain mip of 8-bit sRGB pixels, in integers.

use crate::srgb::TABLES;

/// Averages each 2x2 block of two rows in linear light. Pixels of 2 or 4 bytes end in alpha, which is averaged as it
/// is, and weighs the colours if `weighs_by_alpha`.
pub fn srgb(row: &mut [u8], upper: &[u8], lower: &[u8], pixel_bytes: usize, weighs_by_alpha: bool) {
    [halve::<1>, halve::<2>, halve::<3>, halve::<4>][pixel_bytes - 1](row, upper, lower, weighs_by_alpha);
}

fn halve<const N: usize>(row: &mut [u8], upper: &[u8], lower: &[u8], weighs_by_alpha: bool) {
    let tables = &*TABLES;
    let has_alpha = N.is_multiple_of(2);
    let [upper, lower] = [upper, lower].map(|row| row.as_chunks::<N>().0.as_chunks::<2>().0);
    for ((pixel, [a, b]), [c, d]) in row.as_chunks_mut::<N>().0.iter_mut().zip(upper).zip(lower) {
        let block = [a, b, c, d];
        let alphas = block.map(|pixel| u32::from(pixel[N - 1]));
        let alpha_sum: u32 = alphas.iter().sum();
        let is_weighed = has_alpha && weighs_by_alpha && alphas.iter().any(|&alpha| alpha != alphas[0]);
        for channel in 0..N - usize::from(has_alpha) {
            let lights = block.map(|pixel| tables.light[usize::from(pixel[channel])]);
            pixel[channel] = tables.code(if is_weighed {
                lights.iter().zip(alphas).map(|(light, alpha)| light * alpha).sum::<u32>() / alpha_sum
            } else {
                lights.iter().sum::<u32>() / 4
            });
        }
        if has_alpha {
            pixel[N - 1] = ((alpha_sum + 1 + (alpha_sum >> 2 & 1)) / 4) as u8;
        }
    }
}
