//! The filters that look past a texel's own area, through `fast_image_resize`.
//!
//! It is given planes of floats, a band at a time. So one pixel type serves every format, gamma and role, and the
//! memory taken does not grow with the image's height.

use std::ops::Range;

use fast_image_resize::images::{TypedImage, TypedImageRef};
use fast_image_resize::pixels::F32;
use fast_image_resize::{FilterType, ResizeAlg, ResizeOptions, Resizer};
use serde::{Deserialize, Serialize};

use super::texels::{Planes, Rows, planes};

/// No filter reaches further from a texel's centre than this many of the larger texels.
const REACH: f64 = 3.0;
/// Source rows are narrowed this many at a time. The library works out its weights anew for each lot.
const ROWS_AT_ONCE: usize = 128;
/// Opposite edges join if they differ by no more than this many times what neighbouring texels do.
const MOST_SEAM: f32 = 2.0;

/// How an image is resized. The default lost least on real art: `docs/textures.md` has the comparison.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Filter {
    /// The mean of the area that a texel covers, as in the engine's mips.
    Box,
    /// A tent, twice as wide as a texel.
    Bilinear,
    /// A sinc in a narrow window.
    Hamming,
    /// A soft cubic.
    Mitchell,
    /// A sharp cubic.
    CatmullRom,
    /// A sinc of three lobes.
    #[default]
    Lanczos3,
}

/// Makes bands of a resized image.
pub(super) struct Convolution<'a> {
    source: &'a dyn Rows,
    options: ResizeOptions,
    across: Axis,
    down: Axis,
}

struct Axis {
    from: usize,
    to: usize,
    is_tiled: bool,
}

impl Axis {
    fn scale(&self) -> f64 {
        self.from as f64 / self.to as f64
    }

    /// The source texels that the new ones in `range` need. They run past the edges.
    fn needed_for(&self, range: &Range<usize>) -> Range<isize> {
        let margin = REACH * self.scale().max(1.0) + 1.0;
        let [start, end] = [range.start, range.end].map(|texel| texel as f64 * self.scale());
        (start - margin).floor() as isize..(end + margin).ceil() as isize
    }

    /// Past an edge lies the opposite one if the image tiles, and otherwise the edge itself.
    fn within(&self, position: isize) -> usize {
        let length = self.from as isize;
        (if self.is_tiled { position.rem_euclid(length) } else { position.clamp(0, length - 1) }) as usize
    }
}

impl<'a> Convolution<'a> {
    /// `None` for the box, which weighs each texel by the part of it that is covered, as the library's does not.
    pub(super) fn new(source: &'a dyn Rows, size: (u32, u32), filter: Filter) -> Option<Self> {
        let kernel = match filter {
            Filter::Box => return None,
            Filter::Bilinear => FilterType::Bilinear,
            Filter::Hamming => FilterType::Hamming,
            Filter::Mitchell => FilterType::Mitchell,
            Filter::CatmullRom => FilterType::CatmullRom,
            Filter::Lanczos3 => FilterType::Lanczos3,
        };
        let [tiles_across, tiles_down] = tiling(source);
        Some(Self {
            source,
            options: ResizeOptions::new().resize_alg(ResizeAlg::Convolution(kernel)).use_alpha(false),
            across: Axis { from: source.size().0 as usize, to: size.0 as usize, is_tiled: tiles_across },
            down: Axis { from: source.size().1 as usize, to: size.1 as usize, is_tiled: tiles_down },
        })
    }

    /// Each plane of the new image's `rows`, row after row. Values can overshoot the source's.
    pub(super) fn band(&self, rows: Range<usize>) -> Planes {
        let needed = self.down.needed_for(&rows);
        let (width, top) = (self.across.to, rows.start as f64 * self.down.scale() - needed.start as f64);
        let options = self.options.crop(0.0, top, width as f64, rows.len() as f64 * self.down.scale());
        let shortened = |plane: &Vec<F32>| {
            let texels = convolve(plane, width, (width, rows.len()), &options);
            texels.into_iter().map(|texel| texel.0).collect()
        };
        self.narrowed(needed).iter().map(shortened).collect()
    }

    /// Each plane of some source rows, at the new width.
    fn narrowed(&self, rows: Range<isize>) -> Vec<Vec<F32>> {
        let columns = self.across.needed_for(&(0..self.across.to));
        let left = -columns.start as f64;
        let columns: Vec<usize> = columns.map(|x| self.across.within(x)).collect();
        let rows: Vec<usize> = rows.map(|y| self.down.within(y)).collect();

        let mut line = planes(self.source.plane_count(), self.across.from);
        let mut narrowed = vec![Vec::new(); line.len()];
        let mut wide = narrowed.clone();
        for some_rows in rows.chunks(ROWS_AT_ONCE) {
            for &y in some_rows {
                self.source.read(y, 0, &mut line);
                for (wide, values) in wide.iter_mut().zip(&line) {
                    wide.extend(columns.iter().map(|&x| F32::new(values[x])));
                }
            }
            let options = self.options.crop(left, 0.0, self.across.from as f64, some_rows.len() as f64);
            for (narrowed, wide) in narrowed.iter_mut().zip(&mut wide) {
                narrowed.extend(convolve(wide, columns.len(), (self.across.to, some_rows.len()), &options));
                wide.clear();
            }
        }
        narrowed
    }
}

fn convolve(plane: &[F32], width: usize, size: (usize, usize), options: &ResizeOptions) -> Vec<F32> {
    let source = TypedImageRef::new(width as u32, (plane.len() / width) as u32, plane).expect("it is whole rows");
    let mut result = TypedImage::<F32>::new(size.0 as u32, size.1 as u32);
    Resizer::new().resize_typed(&source, &mut result, options).expect("the crop lies within its margins");
    result.pixels().to_vec()
}

/// Whether the image tiles across, and down. The pixels tell, since a file has no address mode, and since many
/// textures are left to wrap that do not tile.
fn tiling(source: &dyn Rows) -> [bool; 2] {
    let (width, height) = (source.size().0 as usize, source.size().1 as usize);
    let part = |x: usize, y: usize, length: usize| {
        let mut row = planes(source.plane_count(), length);
        source.read(y, x, &mut row);
        row.concat()
    };
    let column = |x: usize| (0..height).flat_map(|y| part(x, y, 1)).collect();
    [edges_join(width, column), edges_join(height, |y| part(0, y, width))]
}

fn edges_join(count: usize, line: impl Fn(usize) -> Vec<f32>) -> bool {
    if count < 4 {
        return false;
    }
    let [first, second, last_but_one, last] = [0, 1, count - 2, count - 1].map(line);
    let gap = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f32>();
    gap(&first, &last) <= MOST_SEAM * gap(&first, &second).max(gap(&last_but_one, &last))
}
