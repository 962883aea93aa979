//! A smaller version of an image, stored and then sampled back at full size as a GPU does.

use std::ops::Range;
use std::sync::Arc;

use cookweight_kernels::{normals, rows, srgb};

use crate::pixels::reduce::{Averages, Reducer};
use crate::pixels::texels::{Coding, Planes, Rows, Texels, planes};

pub(super) struct Mip<'a> {
    pub(super) texels: Texels<'a>,
    pub(super) size: (u32, u32),
    /// The whole mip before it is rounded, if it is small enough to keep.
    pub(super) averages: Option<Arc<Averages>>,
    /// The texels to sample, if they are not the box filter's.
    pub(super) given: Option<Texels<'a>>,
}

/// Samples some columns of a mip bilinearly. It is quickest going down the rows in order.
pub(super) struct Sampler<'a> {
    mip: &'a Mip<'a>,
    reducer: Reducer<'a>,
    /// For each column, the texel to its left and how far it is towards the next.
    lefts: Vec<u32>,
    shares: Vec<f32>,
    /// The columns that come in pairs between texels, which have a faster way. Empty unless the mip is half as wide.
    doubled: Range<usize>,
    small: Planes,
    /// The latest even and odd rows of the mip at full width, with their numbers.
    stretched: [(Option<usize>, Planes); 2],
}

impl<'a> Sampler<'a> {
    pub(super) fn new(mip: &'a Mip<'a>, columns: Range<usize>) -> Self {
        let (plane_count, full_width) = (mip.texels.plane_count(), mip.texels.size().0);
        let (mut lefts, shares): (Vec<_>, Vec<_>) = columns.map(|x| locate(x, full_width, mip.size.0)).unzip();
        let texels = lefts[0] as usize..(lefts[lefts.len() - 1] + 2).min(mip.size.0) as usize;
        lefts.iter_mut().for_each(|left| *left -= texels.start as u32);
        let source: &dyn Rows = match (&mip.given, &mip.averages) {
            (Some(given), _) => given,
            (None, Some(averages)) => &**averages,
            (None, None) => &mip.texels,
        };
        let is_half = mip.size.0 * 2 == full_width;
        let pairs = shares.iter().position(|&share| share == 0.25).zip(shares.iter().rposition(|&share| share == 0.75));
        Self {
            mip,
            doubled: pairs
                .filter(|(first, last)| is_half && first < last)
                .map_or(0..0, |(first, last)| first..last + 1),
            small: planes(plane_count, texels.len()),
            reducer: Reducer::new(source, mip.size, texels),
            stretched: std::array::from_fn(|_| (None, planes(plane_count, lefts.len()))),
            lefts,
            shares,
        }
    }

    pub(super) fn read(&mut self, y: usize, row: &mut [Vec<f32>]) {
        let (upper, share) = locate(y, self.mip.texels.size().1, self.mip.size.1);
        let [upper, lower] = [upper, (upper + 1).min(self.mip.size.1 - 1)].map(|y| self.stretch(y as usize));
        for ((values, upper), lower) in row.iter_mut().zip(&self.stretched[upper].1).zip(&self.stretched[lower].1) {
            rows::interpolate(values, upper, lower, share);
        }
        if let (Coding::Normal { keeps_sign }, [xs, ys, zs]) = (self.mip.texels.coding, row) {
            normals::decode(xs, ys, zs, keeps_sign);
        }
    }

    /// Where in `stretched` the mip's row `y` now is.
    fn stretch(&mut self, y: usize) -> usize {
        let (number, stretched) = &mut self.stretched[y % 2];
        if number.replace(y) != Some(y) {
            self.reducer.read(y, &mut self.small);
            if self.mip.given.is_none() {
                store(&self.mip.texels, &mut self.small);
            }
            for (values, small) in stretched.iter_mut().zip(&self.small) {
                let Range { start, end } = self.doubled;
                rows::stretch(&mut values[..start], small, &self.lefts, &self.shares);
                if start < end {
                    rows::double(&mut values[start..end], &small[self.lefts[start] as usize..]);
                }
                rows::stretch(&mut values[end..], small, &self.lefts[end..], &self.shares[end..]);
            }
        }
        y % 2
    }
}

/// The texel whose centre is at or before that of `pixel`, and how far on the pixel is. The edges are clamped.
fn locate(pixel: usize, pixels: u32, texels: u32) -> (u32, f32) {
    let position = (pixel as f64 + 0.5) * f64::from(texels) / f64::from(pixels) - 0.5;
    let position = position.clamp(0.0, f64::from(texels - 1));
    (position as u32, (position - f64::from(position as u32)) as f32)
}

/// Leaves what storing the averages would leave. Rounding to more than 8 bits is too slight to count.
fn store(texels: &Texels, row: &mut [Vec<f32>]) {
    if let (Coding::Normal { .. }, [xs, ys, zs]) = (texels.coding, &mut *row) {
        normals::encode(xs, ys, zs);
    }
    if texels.image.format().is_8_bit() {
        for (plane, values) in row.iter_mut().enumerate() {
            if texels.coding == Coding::Srgb && plane < texels.colors {
                srgb::quantise(values)
            } else {
                rows::quantise(values)
            }
        }
    }
}
