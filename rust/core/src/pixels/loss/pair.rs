//! The reference and a smaller version of it, side by side as they would be displayed.

use std::ops::Range;

use cookweight_kernels::rows::{self, MIDDLE_GREY};
use cookweight_kernels::srgb;

use super::Viewing;
use super::mip::{self, Mip, Sampler};
use super::precision::Precision;
use crate::pixels::texels::{Coding, Planes, Rows, Texels, planes};
use crate::pixels::{Image, Role, Usage};

/// Light under this share of the mean is darkness, which does not set the exposure.
const DARKNESS: f64 = 1e-3;

pub(super) struct Pair<'a> {
    pub(super) mip: Mip<'a>,
    pub(super) usage: Usage,
    pub(super) viewing: Viewing,
    pub(super) precision: Precision,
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

    pub(super) fn halvings(&self) -> f64 {
        mip::halvings(self.size(), self.mip.size)
    }

    pub(super) fn alpha_hides_color(&self) -> bool {
        self.viewing.alpha_hides_color && self.mip.texels.has_alpha
    }

    /// How much each compared plane counts. Those of a normal map are X and Y.
    pub(super) fn weights(&self) -> Vec<f32> {
        let texels = &self.mip.texels;
        let [red, green, blue, alpha] = self.usage.weights.map(|weight| weight.max(0.0));
        let mut weights = match self.usage.role {
            Role::Normal => return vec![1.0; 2],
            Role::Color => return vec![1.0; texels.plane_count()],
            Role::Mask if texels.colors == 1 => vec![red.max(green).max(blue)],
            Role::Mask => vec![red, green, blue],
        };
        if texels.has_alpha {
            weights.push(alpha);
        }
        weights
    }

    pub(super) fn reader(&self, columns: Range<usize>) -> PairReader<'_> {
        let rows = std::array::from_fn(|_| planes(self.mip.texels.plane_count(), columns.len()));
        PairReader { pair: self, left: columns.start, sampler: Sampler::new(&self.mip, columns), rows }
    }
}

impl PairReader<'_> {
    /// Row `y` before and after. Colours are linear light, tone mapped if they are HDR; normals are unit vectors.
    pub(super) fn shown(&mut self, y: usize, is_over_grey: bool) -> &[Planes; 2] {
        let texels = &self.pair.mip.texels;
        texels.read(y, self.left, &mut self.rows[0]);
        self.sampler.read(y, &mut self.rows[1]);
        if self.pair.usage.role == Role::Color {
            for (colors, alpha) in self.rows.iter_mut().map(|row| row.split_at_mut(texels.colors)) {
                for color in colors {
                    if let Some(exposure) = self.pair.exposure {
                        rows::tone_map(color, exposure);
                    }
                    if is_over_grey && texels.has_alpha {
                        rows::blend_over_grey(color, &alpha[0]);
                    }
                }
            }
        }
        &self.rows
    }

    /// As [`Self::shown`], but colours are in sRGB, whose steps all look about the same size.
    pub(super) fn encoded(&mut self, y: usize) -> &[Planes; 2] {
        let (texels, is_over_grey) = (self.pair.mip.texels, self.pair.alpha_hides_color());
        if self.pair.usage.role != Role::Color {
            return self.shown(y, false);
        }
        let is_stored_so = texels.coding == Coding::Srgb && texels.image.format().is_8_bit() && !is_over_grey;
        if is_stored_so {
            Texels { coding: Coding::Linear, ..texels }.read(y, self.left, &mut self.rows[0]);
            self.sampler.read(y, &mut self.rows[1]);
        } else {
            self.shown(y, is_over_grey);
        }
        for row in &mut self.rows[usize::from(is_stored_so)..] {
            for color in &mut row[..texels.colors] {
                srgb::encode(color);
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
