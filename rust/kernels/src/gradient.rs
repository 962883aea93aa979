//! Grey levels and the length of their gradient.

use crate::rows::{LANES, total};
use crate::unpack::word;

/// Pillow's `L` weights of red, green and blue, in 65,536ths.
const WEIGHTS: [u32; 3] = [19_595, 38_470, 7_471];
/// So few lengths add up in single precision to a millionth, and vectors hold twice as many singles.
const SINGLE_RUN: usize = 16;

/// The grey of 8-bit pixels. Those of 1 or 2 bytes are grey already.
pub fn grey(row: &mut [i16], pixels: &[u8], pixel_bytes: usize, is_blue_first: bool) {
    let [red, green, blue] = WEIGHTS;
    let weights = if is_blue_first { [blue, green, red] } else { WEIGHTS };
    [weigh::<1>, weigh::<2>, weigh::<3>, weigh::<4>][pixel_bytes - 1](row, pixels, weights);
}

fn weigh<const N: usize>(row: &mut [i16], pixels: &[u8], weights: [u32; 3]) {
    #[cfg(target_arch = "x86_64")]
    let (row, pixels) = {
        let done = if N >= 3 { crate::avx2::weigh::<N>(row, pixels, weights) } else { 0 };
        (&mut row[done..], &pixels[done * N..])
    };
    weigh_each::<N>(row, pixels, weights);
}

vectorised! {
    fn weigh_each<const N: usize>(row: &mut [i16], pixels: &[u8], weights: [u32; 3]) {
        for (grey, pixel) in row.iter_mut().zip(pixels.as_chunks::<N>().0) {
            let [first, second, third] = [0, 8, 16].map(|shift| word(pixel) >> shift & 0xFF);
            let weighed = (first * weights[0] + second * weights[1] + third * weights[2] + 0x8000) >> 16;
            *grey = if N < 3 { first } else { weighed } as i16;
        }
    }

    /// The sum of gradient lengths by central differences. Each row has one more sample at each end.
    pub fn length_sum(above: &[i16], row: &[i16], below: &[i16]) -> f64 {
        let width = row.len() - 2;
        let [left, right, above, below] = [row, &row[2..], &above[1..], &below[1..]].map(|row| &row[..width]);
        let length = |left: i16, right: i16, above: i16, below: i16| {
            let (across, down) = (i32::from(right - left), i32::from(below - above));
            ((across * across + down * down) as f32).sqrt()
        };
        let mut parts = [0.0; LANES];
        let [l, r, a, b] = [left, right, above, below].map(|row| row.as_chunks::<LANES>().0);
        for first in (0..l.len()).step_by(SINGLE_RUN) {
            let mut singles = [0.0; LANES];
            for at in first..l.len().min(first + SINGLE_RUN) {
                for (lane, single) in singles.iter_mut().enumerate() {
                    *single += length(l[at][lane], r[at][lane], a[at][lane], b[at][lane]);
                }
            }
            for (part, single) in parts.iter_mut().zip(singles) {
                *part += f64::from(single);
            }
        }
        let mut rest = 0.0;
        for x in width / LANES * LANES..width {
            rest += f64::from(length(left[x], right[x], above[x], below[x]));
        }
        (total(parts) + rest) / 2.0
    }
}
