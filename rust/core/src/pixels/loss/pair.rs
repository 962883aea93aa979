//! The reference and a smaller version of it, side by side as they would be displayed.

use std::ops::Range;

use cookweight_kernels::rows::{self, MIDDLE_GREY};

use super::Viewing;
use super::mip::{Mip, Sampler};
use crate::pixels::texels::{Planes, Rows, planes};
use crate::pixels::{Image, Role, Usage};

/// Light under this share of the mean is darkness, which does not set the exposure.
const DARKNESS: f64 = 1e-3;

pub(super) struct Pair<'a> {
    pub(super) mip: Mip<'a>,
    pub(super) usage: Usage,
    #[expect(dead_code, reason = "the sampler does not use it yet")]
    pub(super) viewing: Viewing,
    pub(super) exposure: Option<f32>,
}

pub(super) struct PairReader<'a> {
    pair: &'a Pair<'a>,
    left: usize,
    sampler: Sampler<'a>,
    rows: [Planes; 2],
}

impl Pair<'_> {
    pub(super) fn size(&self) -> (u32, u32) {
        self.mip.texels.size()
    }

    pub(super) fn reader(&self, columns: Range<usize>) -> PairReader<'_> {
        let rows = std::array::from_fn(|_| planes(self.mip.texels.plane_count(), columns.len()));
        PairReader { pair: self, left: columns.start, sampler: Sampler::new(&self.mip, columns), rows }
    }
}

impl PairReader<'_> {
    /// Row `y` before and after. Colours are linear light, tone mapped and blended over grey; normals are unit vectors.
    pub(super) fn read(&mut self, y: usize) -> &[Planes; 2] {
        let texels = &self.pair.mip.texels;
        texels.read(y, self.left, &mut self.rows[0]);
        self.sampler.read(y, &mut self.rows[1]);
        if self.pair.usage.role == Role::Color {
            for (colors, alpha) in self.rows.iter_mut().map(|row| row.split_at_mut(texels.colors)) {
                for color in colors {
                    self.pair.exposure.into_iter().for_each(|exposure| rows::tone_map(color, exposure));
                    alpha.iter().for_each(|alpha| rows::blend_over_grey(color, alpha));
                }
            }
        }
        &self.rows
    }
}

/// What brings the geometric mean of an HDR image's light to middle grey, as a camera's automatic exposure would.
pub(super) fn exposure(image: &Image) -> f32 {
    let luminance = |[red, green, blue, _]: [f32; 4]| f64::from(0.2126 * red + 0.7152 * green + 0.0722 * blue).max(0.0);
    let lights: Vec<f64> = image.scattered_pixels().into_iter().map(luminance).collect();
    let logarithms = |least: f64| lights.iter().filter(move |&&light| light > least).map(|light| light.ln());
    let geometric_mean = |least: f64| (logarithms(least).sum::<f64>() / logarithms(least).count() as f64).exp();
    let exposure = MIDDLE_GREY / geometric_mean(geometric_mean(0.0) * DARKNESS) as f32;
    if exposure.is_normal() { exposure.min(1e15) } else { 1.0 }
}
