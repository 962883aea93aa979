//! Takes strips of rows from one mip of an image, without making the whole mip.

use std::ops::Range;

use crate::pixels::{Format, Image};

/// A pixel of a small mip is the mean of at most this many of the source's, each way.
const MOST_TAPS: u32 = 4;
/// That of any image.
const MOST_WIDTH: u32 = 1 << 16;

/// The strips, one under another.
pub(super) struct Strips {
    /// The source's pixels that they are made of, `taps` by `taps` for each of theirs.
    gathered: Image<'static>,
    taps: u32,
}

impl Strips {
    /// `rows` are those of a mip of `mip_size`, which is no larger than the image. `width` may pass the mip's own, to
    /// fill its last block.
    pub(super) fn take(image: &Image, mip_size: (u32, u32), width: u32, rows: &[Range<u32>]) -> Self {
        let scale = (f64::from(image.width()) / f64::from(mip_size.0)).max(1.0);
        let taps = (scale.round() as u32).min(MOST_TAPS).min(MOST_WIDTH / width);
        // The middle of each of the equal parts that the source is cut into.
        let source_of = |tap: u32, mip_side: u32, side: u32| {
            let at = (u64::from(tap) * 2 + 1) * u64::from(side) / (u64::from(mip_side * taps) * 2);
            at.min(u64::from(side) - 1) as usize
        };
        let pixel_bytes = image.format().pixel_bytes();
        let row_bytes = image.width() as usize * pixel_bytes;
        let offsets: Vec<_> =
            (0..width * taps).map(|x| source_of(x, mip_size.0, image.width()) * pixel_bytes).collect();
        let takes_whole_rows = width == mip_size.0 && width * taps == image.width();

        let height = rows.iter().map(|strip| strip.len() as u32).sum::<u32>() * taps;
        let mut bytes = Vec::with_capacity(offsets.len() * pixel_bytes * height as usize);
        for y in rows.iter().flat_map(|strip| strip.start * taps..strip.end * taps) {
            let row = &image.bytes()[source_of(y, mip_size.1, image.height()) * row_bytes..][..row_bytes];
            if takes_whole_rows {
                bytes.extend_from_slice(row);
            } else if pixel_bytes == 4 {
                // A length that is known here copies several times faster.
                for &offset in &offsets {
                    bytes.extend_from_slice(&row[offset..offset + 4]);
                }
            } else {
                for &offset in &offsets {
                    bytes.extend_from_slice(&row[offset..offset + pixel_bytes]);
                }
            }
        }
        let gathered = Image::new(width * taps, height, image.format(), bytes);
        Self { gathered: gathered.expect("strips are within an image's limits"), taps }
    }

    pub(super) fn size(&self) -> (u32, u32) {
        (self.gathered.width() / self.taps, self.gathered.height() / self.taps)
    }

    /// `adds_gamma` turns linear light into about sRGB.
    pub(super) fn rgba8(&self, adds_gamma: bool) -> Vec<[u8; 4]> {
        let format = self.gathered.format();
        if adds_gamma {
            let code = |[red, green, blue, alpha]: [f32; 4]| {
                [red.sqrt(), green.sqrt(), blue.sqrt(), alpha].map(|value| (value * 255.0 + 0.5) as u8)
            };
            return self.floats().into_iter().map(code).collect();
        }
        let converted =
            (format != Format::BGRA8 && format != Format::RGBA8).then(|| self.gathered.converted(Format::RGBA8));
        let pixels: &[[u8; 4]] = converted.as_ref().unwrap_or(&self.gathered).bytes().as_chunks().0;
        let mut result = if self.taps == 1 {
            pixels.to_vec()
        } else {
            let share = 1.0 / (self.taps * self.taps) as f32;
            let sums = self.sums(pixels, |pixel| pixel.map(u16::from));
            sums.into_iter().map(|sum| sum.map(|value| (f32::from(value) * share + 0.5) as u8)).collect()
        };
        if format == Format::BGRA8 {
            result.iter_mut().for_each(|pixel| pixel.swap(0, 2));
        }
        result
    }

    /// Red, green, blue and alpha, as stored.
    pub(super) fn floats(&self) -> Vec<[f32; 4]> {
        let converted = self.gathered.converted(Format::RGBA32F);
        let pixels: &[[[u8; 4]; 4]] = converted.bytes().as_chunks().0.as_chunks().0;
        let share = 1.0 / (self.taps * self.taps) as f32;
        self.sums(pixels, |pixel| pixel.map(|bytes| f32::from_le_bytes(bytes) * share))
    }

    /// The sum of each pixel's taps.
    fn sums<P: Copy, S>(&self, pixels: &[P], value: impl Fn(P) -> [S; 4]) -> Vec<[S; 4]>
    where
        S: Copy + Default + std::ops::AddAssign,
    {
        let ((width, height), taps) = (self.size(), self.taps as usize);
        let mut sums = vec![[S::default(); 4]; width as usize * height as usize];
        for (y, row) in pixels.chunks_exact(width as usize * taps).enumerate() {
            let targets = &mut sums[y / taps * width as usize..];
            for (sum, group) in targets.iter_mut().zip(row.chunks_exact(taps)) {
                for &pixel in group {
                    let [red, green, blue, alpha] = value(pixel);
                    sum[0] += red;
                    sum[1] += green;
                    sum[2] += blue;
                    sum[3] += alpha;
                }
            }
        }
        sums
    }
}
