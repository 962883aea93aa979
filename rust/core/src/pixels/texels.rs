//! Turns stored pixels into rows of floats that can be averaged, and back.

use std::sync::LazyLock;

use cookweight_kernels::unpack::Channel;
use cookweight_kernels::{normals, srgb};
use half::f16;

use super::{Format, Image, Layout, Role, Sample, Usage};

/// Floats are held to this, so that sums of their squares stay finite.
const LARGEST: f32 = 1e15;
/// A shared exponent of this scales its mantissas by 1.
const UNIT_EXPONENT: i32 = 136;

/// One row of each channel: grey or red, green and blue, then alpha if there is any.
pub(super) type Planes = Vec<Vec<f32>>;

pub(super) fn planes(count: usize, width: usize) -> Planes {
    vec![vec![0.0; width]; count]
}

pub(super) trait Rows: Sync {
    fn size(&self) -> (u32, u32);
    fn plane_count(&self) -> usize;
    /// Fills `row` with the part of row `y` that starts at `x`.
    fn read(&self, y: usize, x: usize, row: &mut [Vec<f32>]);
}

/// What the stored colour channels mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Coding {
    Linear,
    Srgb,
    /// A direction whose Z is rebuilt from X and Y.
    Normal {
        keeps_sign: bool,
    },
}

impl Coding {
    pub(super) fn of(format: Format, usage: &Usage) -> Self {
        match usage.role {
            Role::Color if usage.is_srgb && !format.is_float() => Self::Srgb,
            Role::Normal => Self::Normal { keeps_sign: false },
            Role::Color | Role::Mask => Self::Linear,
        }
    }
}

/// An image as linear light, unit vectors or plain values.
#[derive(Clone, Copy)]
pub(super) struct Texels<'a> {
    pub(super) image: &'a Image<'a>,
    pub(super) coding: Coding,
    /// 1 or 3.
    pub(super) colors: usize,
    pub(super) has_alpha: bool,
}

impl<'a> Texels<'a> {
    pub(super) fn new(image: &'a Image<'a>, coding: Coding, wants_alpha: bool) -> Self {
        let format = image.format();
        let colors = if matches!(coding, Coding::Normal { .. }) { 3 } else { format.color_slots().len() };
        Self { image, coding, colors, has_alpha: wants_alpha && format.has_alpha() }
    }

    /// The stored values, in the planes that `like` has.
    pub(super) fn as_stored(image: &'a Image<'a>, like: Format) -> Self {
        Self { image, coding: Coding::Linear, colors: like.color_slots().len(), has_alpha: like.has_alpha() }
    }

    /// One plane, before normals are rebuilt.
    pub(super) fn read_plane(&self, plane: usize, y: usize, x: usize, row: &mut [f32]) {
        let format = self.image.format();
        let Some(slot) = slot(format, self.colors, plane) else { return row.fill(1.0) };
        let is_srgb = self.coding == Coding::Srgb && plane < self.colors;
        let pixel_bytes = format.pixel_bytes();
        let pixels = &self.image.row(y)[x * pixel_bytes..];
        if format.is_8_bit() {
            return Channel { pixel_bytes, row_bytes: self.image.row_bytes(), offset: slot, is_srgb }.read(row, pixels);
        }
        let offset = slot * format.sample.bytes();
        let values = row.iter_mut().zip(pixels.chunks_exact(pixel_bytes).map(|pixel| &pixel[offset..]));
        let short = |bytes: &[u8]| u16::from_le_bytes([bytes[0], bytes[1]]);
        match format.sample {
            Sample::U8 => values.for_each(|(value, bytes)| *value = with_exponent(bytes[0], bytes[3 - slot])),
            Sample::U16 if is_srgb => values.for_each(|(value, bytes)| *value = SRGB_16[usize::from(short(bytes))]),
            Sample::U16 => values.for_each(|(value, bytes)| *value = f32::from(short(bytes)) / 65535.0),
            Sample::F16 => values.for_each(|(value, bytes)| *value = HALVES[usize::from(short(bytes))]),
            Sample::F32 => values.for_each(|(value, b)| *value = finite(f32::from_le_bytes([b[0], b[1], b[2], b[3]]))),
        }
    }
}

impl Rows for Texels<'_> {
    fn size(&self) -> (u32, u32) {
        self.image.size()
    }

    fn plane_count(&self) -> usize {
        self.colors + usize::from(self.has_alpha)
    }

    fn read(&self, y: usize, x: usize, row: &mut [Vec<f32>]) {
        row.iter_mut().enumerate().for_each(|(plane, values)| self.read_plane(plane, y, x, values));
        if let (Coding::Normal { keeps_sign }, [xs, ys, zs, ..]) = (self.coding, row) {
            normals::decode(xs, ys, zs, keeps_sign);
        }
    }
}

static SRGB_16: LazyLock<Vec<f32>> =
    LazyLock::new(|| (0..=u16::MAX).map(|code| srgb::to_linear(f64::from(code) / 65535.0) as f32).collect());
static HALVES: LazyLock<Vec<f32>> = LazyLock::new(|| {
    (0..=u16::MAX).map(|bits| finite(f16::from_bits(bits).to_f32().clamp(f16::MIN.into(), f16::MAX.into()))).collect()
});

/// Which sample holds `plane`, where the first `colors` planes are colours.
fn slot(format: Format, colors: usize, plane: usize) -> Option<usize> {
    let slots = format.color_slots();
    if plane < colors { Some(slots[plane % slots.len()]) } else { format.alpha_slot() }
}

fn finite(value: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(-LARGEST, LARGEST) }
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

fn with_exponent(mantissa: u8, exponent: u8) -> f32 {
    if exponent == 0 {
        0.0
    } else {
        finite((f64::from(mantissa) * power_of_two(i32::from(exponent) - UNIT_EXPONENT)) as f32)
    }
}

/// Stores a row of every channel of `format`.
pub(super) fn write(pixels: &mut [u8], format: Format, is_srgb: bool, row: &[Vec<f32>]) {
    if format.layout == Layout::Bgre {
        for (x, pixel) in pixels.as_chunks_mut().0.iter_mut().enumerate() {
            *pixel = share_exponent([row[2][x], row[1][x], row[0][x]]);
        }
    } else {
        let colors = format.color_slots().iter().map(|&slot| (slot, is_srgb));
        for ((slot, is_srgb), values) in colors.chain(format.alpha_slot().map(|slot| (slot, false))).zip(row) {
            write_slot(pixels, format, slot, is_srgb, values);
        }
    }
}

pub(super) fn write_slot(pixels: &mut [u8], format: Format, slot: usize, is_srgb: bool, row: &[f32]) {
    let (pixel_bytes, sample_bytes) = (format.pixel_bytes(), format.sample.bytes());
    if format.sample == Sample::U8 {
        return Channel { pixel_bytes, row_bytes: pixels.len(), offset: slot, is_srgb }.write(pixels, row);
    }
    for (pixel, &value) in pixels.chunks_exact_mut(pixel_bytes).zip(row) {
        let bits = match format.sample {
            Sample::F32 => value.to_bits(),
            Sample::F16 => f16::from_f32(value.clamp(f16::MIN.into(), f16::MAX.into())).to_bits().into(),
            Sample::U8 | Sample::U16 => {
                let encoded = if is_srgb { srgb::from_linear(value.into()) } else { value.into() };
                u32::from((encoded * 65535.0 + 0.5) as u16)
            }
        };
        pixel[slot * sample_bytes..][..sample_bytes].copy_from_slice(&bits.to_le_bytes()[..sample_bytes]);
    }
}

fn share_exponent(values: [f32; 3]) -> [u8; 4] {
    let largest = values.into_iter().fold(0.0, f32::max);
    // The float's own exponent, moved so that the largest mantissa lands in 128..256.
    let exponent = (largest.to_bits() >> 23) as i32 + 2;
    if !largest.is_normal() {
        return [0; 4];
    }
    let [first, second, third] =
        values.map(|value| (f64::from(value) * power_of_two(UNIT_EXPONENT - exponent) + 0.5) as u8);
    [first, second, third, exponent as u8]
}
