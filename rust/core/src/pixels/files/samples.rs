//! Single samples as numbers, for the conversions that a file's own conventions need.

use half::f16;

use crate::pixels::{Image, Layout, Sample};

/// The sample at this place in a run of them. An integer's range is 0 to 1.
pub(super) fn get(bytes: &[u8], sample: Sample, index: usize) -> f32 {
    let bytes = &bytes[index * sample.bytes()..];
    match sample {
        Sample::U8 => f32::from(bytes[0]) / 255.0,
        Sample::U16 => f32::from(u16::from_le_bytes([bytes[0], bytes[1]])) / 65535.0,
        Sample::F16 => f16::from_le_bytes([bytes[0], bytes[1]]).to_f32(),
        Sample::F32 => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
    }
}

/// Integers are rounded, and cut to their range.
pub(super) fn set(bytes: &mut [u8], sample: Sample, index: usize, value: f32) {
    let bytes = &mut bytes[index * sample.bytes()..][..sample.bytes()];
    match sample {
        Sample::U8 => bytes[0] = (value * 255.0 + 0.5) as u8,
        Sample::U16 => bytes.copy_from_slice(&((value * 65535.0 + 0.5) as u16).to_le_bytes()),
        Sample::F16 => bytes.copy_from_slice(&f16::from_f32(value).to_le_bytes()),
        Sample::F32 => bytes.copy_from_slice(&value.to_le_bytes()),
    }
}

pub(super) fn layout_of(has_color: bool, has_alpha: bool) -> Layout {
    match (has_color, has_alpha) {
        (false, false) => Layout::Grey,
        (false, true) => Layout::GreyAlpha,
        (true, false) => Layout::Rgb,
        (true, true) => Layout::Rgba,
    }
}

/// A background that a file's colours are stored over, showing through as far as they are transparent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Matte {
    /// Premultiplied alpha.
    Black,
    /// Photoshop's flattened picture.
    White,
}

impl Matte {
    /// Gives `image` its own colours, and says so. Programs also claim a matte for a mask beside unrelated colours,
    /// which taking it out would ruin. Such an image is known by colours that no matte can give, and is left as it is.
    pub(super) fn take_out_of(self, image: &mut Image) -> bool {
        let format = image.format();
        let Some(alpha_slot) = format.alpha_slot() else { return false };
        let is_possible = |pixel: &[u8]| {
            let alpha = get(pixel, format.sample, alpha_slot);
            (0..alpha_slot).all(|slot| {
                let own_part = get(pixel, format.sample, slot) - self.level() * (1.0 - alpha);
                // Light has no ceiling, and Photoshop's rounding can be a step off.
                let slack = if format.is_float() { 1e-6 } else { 1.5 / 255.0 };
                (format.is_float() && alpha > 0.0) || (-slack..=alpha + slack).contains(&own_part)
            })
        };
        if !image.bytes().chunks_exact(format.pixel_bytes()).all(is_possible) {
            return false;
        }
        let own = |color: f32, alpha: f32| (color - self.level() * (1.0 - alpha)) / alpha;
        recolor(image, |color, alpha| if alpha > 0.0 { own(color, alpha) } else { color });
        true
    }

    pub(super) fn put_under(self, image: &mut Image) {
        recolor(image, |color, alpha| color * alpha + self.level() * (1.0 - alpha));
    }

    fn level(self) -> f32 {
        match self {
            Self::Black => 0.0,
            Self::White => 1.0,
        }
    }
}

/// `new_color` takes one colour sample and its pixel's alpha.
fn recolor(image: &mut Image, new_color: impl Fn(f32, f32) -> f32) {
    let format = image.format();
    let Some(alpha_slot) = format.alpha_slot() else { return };
    for pixel in image.bytes_mut().chunks_exact_mut(format.pixel_bytes()) {
        let alpha = get(pixel, format.sample, alpha_slot);
        for slot in (0..alpha_slot).filter(|_| alpha != 1.0) {
            set(pixel, format.sample, slot, new_color(get(pixel, format.sample, slot), alpha));
        }
    }
}
