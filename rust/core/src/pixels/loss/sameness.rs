//! Finds the channels that need no measuring, since they are the same everywhere or the same as each other.

use cookweight_kernels::bytes;

use crate::pixels::texels::{Coding, Texels};
use crate::pixels::{Image, Layout};

/// The default claims nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sameness {
    pub(super) is_solid: bool,
    /// It has no alpha, or is wholly opaque.
    is_opaque: bool,
    is_grey: bool,
}

impl Sameness {
    /// It reads no further than it must.
    pub(super) fn of(image: &Image) -> Self {
        let format = image.format();
        let (pixel_bytes, sample_bytes) = (format.pixel_bytes(), format.sample.bytes());
        let is_solid = image.bytes()[pixel_bytes..] == image.bytes()[..image.bytes().len() - pixel_bytes];
        if is_solid {
            return Self { is_solid, ..Self::default() };
        }
        // A bit is set in each byte of a row that must equal the byte some way after it.
        let marks = |bytes: std::ops::Range<usize>| {
            let pixel: Vec<u8> = (0..pixel_bytes).map(|at| if bytes.contains(&at) { u8::MAX } else { 0 }).collect();
            pixel.repeat(image.width() as usize)
        };
        let repeats = |marks: Vec<u8>, distance: usize| {
            let starts = (0..image.bytes().len()).step_by(image.row_bytes());
            starts.map(|start| &image.bytes()[start..]).all(|rest| bytes::are_equal(rest, &rest[distance..], &marks))
        };
        let is_opaque = format.alpha_slot().is_none_or(|slot| {
            image.pixel((0, 0))[3] == 1.0 && repeats(marks(slot * sample_bytes..(slot + 1) * sample_bytes), pixel_bytes)
        });
        let is_grey = matches!(format.layout, Layout::Grey | Layout::GreyAlpha)
            || repeats(marks(0..2 * sample_bytes), sample_bytes);
        Self { is_solid, is_opaque, is_grey }
    }

    /// What holds for two images alike.
    pub(super) fn shared_with(self, other: Self) -> Self {
        Self { is_solid: false, is_opaque: self.is_opaque && other.is_opaque, is_grey: self.is_grey && other.is_grey }
    }

    /// Only the last planes are left out, so that the rest keep their numbers.
    pub(super) fn needed<'a>(self, texels: Texels<'a>) -> Texels<'a> {
        let has_alpha = texels.has_alpha && !self.is_opaque;
        let is_one_color = self.is_grey && !has_alpha && !matches!(texels.coding, Coding::Normal { .. });
        Texels { has_alpha, colors: if is_one_color { 1 } else { texels.colors }, ..texels }
    }
}
