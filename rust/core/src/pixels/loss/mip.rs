//! A smaller version of an image, stored and then sampled back at full size as a GPU does.

use std::ops::Range;
use std::sync::Arc;

use cookweight_kernels::{normals, rows, srgb};

use super::Address;
use crate::pixels::reduce::{Averages, Reducer};
use crate::pixels::texels::{Coding, Planes, Rows, Texels, planes};

pub(super) struct Mip<'a> {
    /// The reference.
    pub(super) texels: Texels<'a>,
    pub(super) size: (u32, u32),
    pub(super) source: Source<'a>,
    pub(super) address: [Address; 2],
}

/// Where a mip's texels come from.
pub(super) enum Source<'a> {
    /// The reference, box-filtered a piece at a time.
    Filtered,
    /// The same, already worked out but not yet rounded.
    Kept(Arc<Averages>),
    /// An image that some other filter made.
    Given(Texels<'a>),
}

/// Of the side that shrinks the most. It need not be whole.
pub(super) fn halvings(from: (u32, u32), to: (u32, u32)) -> f64 {
    let ratio = (f64::from(from.0) / f64::from(to.0)).max(f64::from(from.1) / f64::from(to.1));
    ratio.log2().max(0.0)
}

/// Samples some columns of a mip bilinearly. It is quickest going down the rows in order.
pub(super) struct Sampler<'a> {
    mip: &'a Mip<'a>,
    strip: Strip<'a>,
    stretch: Stretch,
    /// The latest even and odd rows of the mip at full width, with their numbers.
    stretched: [(Option<isize>, Planes); 2],
}

impl<'a> Sampler<'a> {
    pub(super) fn new(mip: &'a Mip<'a>, columns: Range<usize>) -> Self {
        let (stretch, texels) = Stretch::new(columns, mip.texels.size().0, mip.size.0);
        let stretched = std::array::from_fn(|_| (None, planes(mip.texels.plane_count(), stretch.width())));
        Self { mip, strip: Strip::new(mip, texels), stretch, stretched }
    }

    pub(super) fn read(&mut self, y: usize, row: &mut [Vec<f32>]) {
        let (upper, share) = locate(y, self.mip.texels.size().1, self.mip.size.1);
        let [upper, lower] = [upper, upper + 1].map(|y| self.stretch(y));
        let skipped = self.stretch.skipped();
        // A normal's Z is rebuilt, not sampled.
        let is_normal = matches!(self.mip.texels.coding, Coding::Normal { .. });
        let sampled = if is_normal { 2 } else { row.len() };
        for (plane, values) in row[..sampled].iter_mut().enumerate() {
            let [upper, lower] = [upper, lower].map(|slot| &self.stretched[slot].1[plane][skipped..]);
            rows::interpolate(values, upper, lower, share);
        }
        if let (true, [xs, ys, zs]) = (is_normal, row) {
            normals::decode(xs, ys, zs, false);
        }
    }

    /// Where in `stretched` the mip's row `y` now is.
    fn stretch(&mut self, y: isize) -> usize {
        let slot = y.rem_euclid(2) as usize;
        let (number, stretched) = &mut self.stretched[slot];
        if number.replace(y) != Some(y) {
            let texels = self.strip.read(addressed(y, self.mip.size.1, self.mip.address[1]));
            for (values, texels) in stretched.iter_mut().zip(texels) {
                self.stretch.apply(values, texels);
            }
        }
        slot
    }
}

/// The texel whose centre is at or before that of `pixel`, and how far on the pixel is. It may be one off the edge.
fn locate(pixel: usize, pixels: u32, texels: u32) -> (isize, f32) {
    let past_previous = (pixel as f64 + 0.5) * f64::from(texels) / f64::from(pixels) + 0.5;
    let next = past_previous as isize;
    (next - 1, (past_previous - next as f64) as f32)
}

/// The texel that a sampler takes for `index`. One step off the edge, a reflection is the edge itself.
pub(super) fn addressed(index: isize, count: u32, address: Address) -> usize {
    match address {
        Address::Wrap => index.rem_euclid(count as isize) as usize,
        Address::Clamp | Address::Mirror => index.clamp(0, count as isize - 1) as usize,
    }
}

/// Spreads a row of texels over some columns of the reference.
enum Stretch {
    /// Each gap between texels takes the same few pixels, which is quicker. The first `skipped` are not wanted.
    Even { magnify: fn(&mut [f32], &[f32]), width: usize, skipped: usize },
    /// For each column, the texel to its left and how far it is towards the next.
    Uneven { lefts: Vec<u32>, shares: Vec<f32> },
}

impl Stretch {
    /// Also the texels that it needs.
    fn new(columns: Range<usize>, pixels: u32, texels: u32) -> (Self, Range<isize>) {
        let [first, last] = [columns.start, columns.end - 1].map(|x| locate(x, pixels, texels).0);
        let factor = if pixels.is_multiple_of(texels) { (pixels / texels) as usize } else { 0 };
        let even = |magnify| Self::Even {
            magnify,
            width: (last + 1 - first) as usize * factor,
            skipped: (columns.start + factor / 2) % factor,
        };
        let stretch = match factor {
            2 => even(rows::magnify::<2>),
            4 => even(rows::magnify::<4>),
            8 => even(rows::magnify::<8>),
            _ => {
                let places = columns.map(|x| locate(x, pixels, texels));
                let (lefts, shares) = places.map(|(left, share)| ((left - first) as u32, share)).unzip();
                Self::Uneven { lefts, shares }
            }
        };
        (stretch, first..last + 2)
    }

    fn width(&self) -> usize {
        match self {
            Self::Even { width, .. } => *width,
            Self::Uneven { lefts, .. } => lefts.len(),
        }
    }

    fn skipped(&self) -> usize {
        match self {
            Self::Even { skipped, .. } => *skipped,
            Self::Uneven { .. } => 0,
        }
    }

    fn apply(&self, values: &mut [f32], texels: &[f32]) {
        match self {
            Self::Even { magnify, .. } => magnify(values, texels),
            Self::Uneven { lefts, shares } => rows::stretch(values, texels, lefts, shares),
        }
    }
}

/// Some columns of a mip's stored texels, which may reach one off either edge.
struct Strip<'a> {
    mip: &'a Mip<'a>,
    /// In order: any texel from the opposite edge, those within the mip, and any from the opposite edge again.
    pieces: Vec<(Reducer<'a>, Planes)>,
    /// Whether the first and last texels are repeated.
    repeats: [bool; 2],
    joined: Planes,
}

impl<'a> Strip<'a> {
    fn new(mip: &'a Mip<'a>, texels: Range<isize>) -> Self {
        let source: &dyn Rows = match &mip.source {
            Source::Filtered => &mip.texels,
            Source::Kept(averages) => &**averages,
            Source::Given(given) => given,
        };
        let (width, plane_count) = (mip.size.0 as usize, mip.texels.plane_count());
        let is_off = [texels.start < 0, texels.end > width as isize];
        let wraps = mip.address[0] == Address::Wrap;
        let columns = [
            (wraps && is_off[0]).then(|| width - 1..width),
            Some(texels.start.max(0) as usize..(texels.end as usize).min(width)),
            (wraps && is_off[1]).then_some(0..1),
        ];
        let piece = |columns: Range<usize>| {
            let row = planes(plane_count, columns.len());
            (Reducer::new(source, mip.size, columns), row)
        };
        Self {
            mip,
            pieces: columns.into_iter().flatten().map(piece).collect(),
            repeats: is_off.map(|is_off| is_off && !wraps),
            joined: planes(plane_count, texels.len()),
        }
    }

    fn read(&mut self, y: usize) -> &Planes {
        for (reducer, row) in &mut self.pieces {
            reducer.read(y, row);
        }
        for (plane, joined) in self.joined.iter_mut().enumerate() {
            joined.clear();
            for (_, row) in &self.pieces {
                let texels = &row[plane];
                joined.extend(texels.first().filter(|_| self.repeats[0]));
                joined.extend_from_slice(texels);
                joined.extend(texels.last().filter(|_| self.repeats[1]));
            }
        }
        if !matches!(self.mip.source, Source::Given(_)) {
            store(&self.mip.texels, &mut self.joined);
        }
        &self.joined
    }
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
