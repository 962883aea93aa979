//! The sharpness score.

use cookweight_kernels::gradient;
use rayon::prelude::*;

use super::texels::{self, Rows, Texels, planes};
use super::{Format, Image, Layout, Sample};

const BAND_ROWS: usize = 128;

/// The mean gradient length of the 8-bit grey image: Pillow's `L` weights, central differences, one-sided at the edges.
///
/// 16-bit values lose their low byte. Floats are clipped to 0..1 and encoded as sRGB.
pub fn sharpness(image: &Image) -> f64 {
    let height = image.height() as usize;
    let bands = (0..height.div_ceil(BAND_ROWS)).into_par_iter();
    let sums: Vec<f64> =
        bands.map(|band| band_sum(image, band * BAND_ROWS, height.min((band + 1) * BAND_ROWS))).collect();
    sums.iter().sum::<f64>() / (f64::from(image.width()) * height as f64)
}

fn band_sum(image: &Image, top: usize, bottom: usize) -> f64 {
    let last = image.height() as usize - 1;
    let [mut above, mut row, mut below] = std::array::from_fn(|_| vec![0; image.width() as usize + 2]);
    read_grey(image, top.saturating_sub(1), &mut above);
    read_grey(image, top, &mut row);
    let mut sum = 0.0;
    for y in top..bottom {
        read_grey(image, last.min(y + 1), &mut below);
        // Past an edge the image goes on in a straight line, which makes the central difference the one-sided one.
        if y == 0 {
            above = row.iter().zip(&below).map(|(edge, inner)| 2 * edge - inner).collect();
        } else if y == last {
            below = row.iter().zip(&above).map(|(edge, inner)| 2 * edge - inner).collect();
        }
        sum += gradient::length_sum(&above, &row, &below);
        (above, row, below) = (row, below, above);
    }
    sum
}

/// Fills `row` with the greys of row `y`, and one more at each end.
fn read_grey(image: &Image, y: usize, row: &mut [i16]) {
    let (format, width) = (image.format(), image.width() as usize);
    let (greys, is_blue_first) = (&mut row[1..=width], format.layout == Layout::Bgra);
    if format.is_float() {
        let (mut values, mut bytes) = (planes(3, width), vec![0; 3 * width]);
        Texels::as_stored(image, Format::RGB8).read(y, 0, &mut values);
        texels::write(&mut bytes, Format::RGB8, true, &values);
        gradient::grey(greys, &bytes, 3, false);
    } else if format.sample == Sample::U16 {
        let bytes: Vec<u8> = image.row(y).as_chunks().0.iter().map(|&[_, high]| high).collect();
        gradient::grey(greys, &bytes, format.pixel_bytes() / 2, is_blue_first);
    } else {
        gradient::grey(greys, image.row(y), format.pixel_bytes(), is_blue_first);
    }
    row[0] = 2 * row[1] - row[width.min(2)];
    row[width + 1] = 2 * row[width] - row[(width - 1).max(1)];
}
