//! A buffer of pixels, as a file, a package or the editor holds them.

use std::borrow::Cow;
use std::fmt;

use cookweight_formats::{Error, Result};

use super::texels::{Rows, Texels, planes};

/// Four times the side of the largest ordinary texture.
const MAX_SIDE: u32 = 1 << 16;
/// Twice a 16K image of four floats.
pub(super) const MAX_BYTES: u64 = 8 << 30;

/// The type of one channel's value. All are little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sample {
    /// 0 to 255, which stands for 0 to 1.
    U8,
    /// 0 to 65,535, which stands for 0 to 1.
    U16,
    /// A half-precision float.
    F16,
    /// A single-precision float.
    F32,
}

impl Sample {
    pub(super) const fn bytes(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16 | Self::F16 => 2,
            Self::F32 => 4,
        }
    }
}

/// A pixel's channels, in the order in which they are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout {
    /// One channel.
    Grey,
    /// Grey, then alpha.
    GreyAlpha,
    /// Red, green and blue.
    Rgb,
    /// Red, green, blue and alpha.
    Rgba,
    /// Blue, green, red and alpha.
    Bgra,
    /// Three 8-bit mantissas and the exponent that they share.
    Bgre,
}

/// How a pixel is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    /// Its channels and their order.
    pub layout: Layout,
    /// The type of every channel. [`Layout::Bgre`] takes only [`Sample::U8`].
    pub sample: Sample,
}

impl Format {
    /// Unreal's `TSF_BGRA8`.
    pub const BGRA8: Self = Self { layout: Layout::Bgra, sample: Sample::U8 };
    /// Unreal's `TSF_BGRE8`, which holds HDR colour.
    pub const BGRE8: Self = Self { layout: Layout::Bgre, sample: Sample::U8 };
    /// 8-bit colour with alpha, as image files hold it.
    pub const RGBA8: Self = Self { layout: Layout::Rgba, sample: Sample::U8 };
    /// 8-bit colour without alpha, as image files hold it.
    pub const RGB8: Self = Self { layout: Layout::Rgb, sample: Sample::U8 };
    /// Unreal's `TSF_G8`.
    pub const G8: Self = Self { layout: Layout::Grey, sample: Sample::U8 };
    /// Unreal's `TSF_G16`.
    pub const G16: Self = Self { layout: Layout::Grey, sample: Sample::U16 };
    /// Unreal's `TSF_RGBA16`.
    pub const RGBA16: Self = Self { layout: Layout::Rgba, sample: Sample::U16 };
    /// Unreal's `TSF_RGBA16F`.
    pub const RGBA16F: Self = Self { layout: Layout::Rgba, sample: Sample::F16 };
    /// Unreal's `TSF_RGBA32F`.
    pub const RGBA32F: Self = Self { layout: Layout::Rgba, sample: Sample::F32 };
    /// Unreal's `TSF_R16F`, whose one channel counts as grey.
    pub const R16F: Self = Self { layout: Layout::Grey, sample: Sample::F16 };
    /// Unreal's `TSF_R32F`, whose one channel counts as grey.
    pub const R32F: Self = Self { layout: Layout::Grey, sample: Sample::F32 };

    /// With all its channels: from 1 to 16.
    pub const fn pixel_bytes(self) -> usize {
        self.sample.bytes()
            * match self.layout {
                Layout::Grey => 1,
                Layout::GreyAlpha => 2,
                Layout::Rgb => 3,
                Layout::Rgba | Layout::Bgra | Layout::Bgre => 4,
            }
    }

    /// Whether values are linear and may exceed 1.
    pub const fn is_float(self) -> bool {
        matches!(self.sample, Sample::F16 | Sample::F32) || matches!(self.layout, Layout::Bgre)
    }

    /// Whether there is a channel for it, used or not.
    pub const fn has_alpha(self) -> bool {
        self.alpha_slot().is_some()
    }

    pub(super) fn is_8_bit(self) -> bool {
        self.sample == Sample::U8 && !self.is_float()
    }

    /// Where grey, or red, green and blue, come among a pixel's samples.
    pub(super) const fn color_slots(self) -> &'static [usize] {
        match self.layout {
            Layout::Grey | Layout::GreyAlpha => &[0],
            Layout::Rgb | Layout::Rgba => &[0, 1, 2],
            Layout::Bgra | Layout::Bgre => &[2, 1, 0],
        }
    }

    pub(super) const fn alpha_slot(self) -> Option<usize> {
        match self.layout {
            Layout::GreyAlpha => Some(1),
            Layout::Rgba | Layout::Bgra => Some(3),
            Layout::Grey | Layout::Rgb | Layout::Bgre => None,
        }
    }

    /// The bytes in an image of this size, if it is within the limits.
    pub(super) fn checked_bytes(self, (width, height): (u32, u32)) -> Result<u64> {
        if width == 0 || height == 0 {
            return Err(Error::Damaged(format!("the image is {width}x{height}")));
        }
        if width.max(height) > MAX_SIDE {
            return Err(Error::OverLimit {
                what: "a side of the image",
                found: width.max(height).into(),
                limit: MAX_SIDE.into(),
            });
        }
        match u64::from(width) * u64::from(height) * self.pixel_bytes() as u64 {
            found if found > MAX_BYTES => {
                Err(Error::OverLimit { what: "the image's size in bytes", found, limit: MAX_BYTES })
            }
            bytes => Ok(bytes),
        }
    }
}

/// Rows from top to bottom with no padding, at any alignment.
#[derive(Clone, PartialEq, Eq)]
pub struct Image<'a> {
    size: (u32, u32),
    format: Format,
    bytes: Cow<'a, [u8]>,
}

impl<'a> Image<'a> {
    /// Wraps `bytes` without copying them.
    pub fn new(width: u32, height: u32, format: Format, bytes: impl Into<Cow<'a, [u8]>>) -> Result<Self> {
        if format.layout == Layout::Bgre && format.sample != Sample::U8 {
            return Err(Error::WrongKind("a pixel format"));
        }
        let (bytes, expected) = (bytes.into(), format.checked_bytes((width, height))?);
        if bytes.len() as u64 != expected {
            let found = bytes.len();
            return Err(Error::Damaged(format!(
                "{width}x{height} pixels take {expected} bytes, but there are {found}"
            )));
        }
        Ok(Self { size: (width, height), format, bytes })
    }

    /// A black image, of a size that is known to be within the limits.
    pub(super) fn blank(size: (u32, u32), format: Format) -> Self {
        Self { size, format, bytes: vec![0; size.0 as usize * size.1 as usize * format.pixel_bytes()].into() }
    }

    /// In pixels, and never 0.
    pub fn width(&self) -> u32 {
        self.size.0
    }

    /// In pixels, and never 0.
    pub fn height(&self) -> u32 {
        self.size.1
    }

    /// The width, then the height.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// How its pixels are stored.
    pub fn format(&self) -> Format {
        self.format
    }

    /// All its rows, from the top.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Copies the bytes only if they were borrowed.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes.into_owned()
    }

    /// The same values in another format, with no change of gamma. Grey takes red, and a missing alpha is opaque.
    pub fn converted(&self, format: Format) -> Image<'static> {
        let mut result = Image::blank(self.size, format);
        let (source, row_bytes) = (Texels::as_stored(self, format), result.row_bytes());
        let mut row = planes(source.plane_count(), self.size.0 as usize);
        for (y, target) in result.bytes_mut().chunks_exact_mut(row_bytes).enumerate() {
            source.read(y, 0, &mut row);
            super::texels::write(target, format, false, &row);
        }
        result
    }

    pub(super) fn borrowed(&self) -> Image<'_> {
        Image { size: self.size, format: self.format, bytes: Cow::Borrowed(&self.bytes) }
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        self.bytes.to_mut()
    }

    pub(super) fn row_bytes(&self) -> usize {
        self.size.0 as usize * self.format.pixel_bytes()
    }

    pub(super) fn row(&self, y: usize) -> &[u8] {
        &self.bytes[y * self.row_bytes()..][..self.row_bytes()]
    }

    /// Up to 4,096 pixels spread evenly over the image, as stored: red, green, blue and alpha.
    pub(super) fn scattered_pixels(&self) -> Vec<[f32; 4]> {
        let count = (self.bytes.len() / self.format.pixel_bytes()).min(4096);
        (0..count).map(|index| self.pixel(self.scattered_point(index))).collect()
    }

    /// Any run of these points from index 0 covers the image evenly, and lines up with no grid (the R2 sequence).
    pub(super) fn scattered_point(&self, index: usize) -> (u32, u32) {
        let along = |side: u32, step: f64| ((0.5 + index as f64 * step).fract() * f64::from(side)) as u32;
        (along(self.size.0, 0.754_877_666_246_693), along(self.size.1, 0.569_840_290_998_053))
    }

    pub(super) fn pixel(&self, (x, y): (u32, u32)) -> [f32; 4] {
        let (source, mut pixel) = (Texels::as_stored(self, Format::RGBA32F), [0.0; 4]);
        for (plane, value) in pixel.iter_mut().enumerate() {
            source.read_plane(plane, y as usize, x as usize, std::slice::from_mut(value));
        }
        pixel
    }
}

impl fmt::Debug for Image<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{} {:?} {:?}", self.size.0, self.size.1, self.format.layout, self.format.sample)
    }
}
