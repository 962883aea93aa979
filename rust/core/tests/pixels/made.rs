//! Images made for tests.

use cookweight_core::Job;
use cookweight_core::pixels::{self, Format, Image, Layout, Role, Sample, Usage};

pub(crate) const FORMATS: [Format; 12] = [
    Format::BGRA8,
    Format::BGRE8,
    Format::RGBA8,
    Format::RGB8,
    Format::G8,
    Format::G16,
    Format::RGBA16,
    Format::RGBA16F,
    Format::RGBA32F,
    Format::R16F,
    Format::R32F,
    Format { layout: Layout::GreyAlpha, sample: Sample::U8 },
];
pub(crate) const ROLES: [Role; 3] = [Role::Color, Role::Normal, Role::Mask];

pub(crate) fn paint((width, height): (u32, u32), pixel: impl Fn(u32, u32) -> [u8; 4]) -> Image<'static> {
    let bytes: Vec<u8> = (0..width * height).flat_map(|at| pixel(at % width, at / width)).collect();
    Image::new(width, height, Format::RGBA8, bytes).unwrap()
}

pub(crate) fn paint_floats((width, height): (u32, u32), pixel: impl Fn(u32, u32) -> [f32; 4]) -> Image<'static> {
    let values = (0..width * height).flat_map(|at| pixel(at % width, at / width));
    Image::new(width, height, Format::RGBA32F, values.flat_map(f32::to_le_bytes).collect::<Vec<_>>()).unwrap()
}

/// Ramps, stripes and blocks, in integers so that any language can paint the same.
pub(crate) fn pattern(size: (u32, u32)) -> Image<'static> {
    paint(size, |x, y| {
        [60 + (x + y / 2) % 120, 90 + x / 5 % 2 * 20 + y % 50, 200 + (x / 9 + y / 7) % 2 * 40, 255 - x % 64]
            .map(|value| value as u8)
    })
}

pub(crate) fn rgba(image: &Image) -> Vec<[u8; 4]> {
    image.converted(Format::RGBA8).bytes().as_chunks().0.to_vec()
}

pub(crate) fn resized(image: &Image, size: (u32, u32), usage: Usage) -> Image<'static> {
    pixels::resize(image, size, &usage, &Job::default()).unwrap()
}
