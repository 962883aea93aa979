//! Resizes an image as its role requires, keeping its format.

use cookweight_kernels::{halve, normals, rows};
use rayon::prelude::*;

use super::filter::{Convolution, Filter};
use super::reduce::{Reducer, in_bands};
use super::texels::{self, Coding, Rows, Texels, planes};
use super::{Format, Image, Role, Usage, coverage, guess};
use crate::{Error, Job, Result};

/// The weight of a transparent texel: nothing beside any other, but an area with no others keeps its colour.
const TRANSPARENT_WEIGHT: f32 = 1e-12;

/// A band of this many rows is one task, for a filter that must read some rows either side of it.
const BAND_ROWS: usize = 48;

/// The size after `level` halvings, each rounded down, and never under 1.
pub fn mip_size((width, height): (u32, u32), level: u32) -> (u32, u32) {
    let halved = |side: u32| side.checked_shr(level).unwrap_or(0).max(1);
    (halved(width), halved(height))
}

/// Box-filters to any size: colour in linear light and weighed by alpha, normals as vectors, masks as they are.
pub fn resize(image: &Image, size: (u32, u32), usage: &Usage, job: &Job) -> Result<Image<'static>> {
    resample(image, size, usage, Filter::Box, true, job)
}

/// As [`resize`], with any filter. Only the box weighs colour by alpha, and only if `alpha_hides_color`.
pub fn resample(
    image: &Image,
    size: (u32, u32),
    usage: &Usage,
    filter: Filter,
    alpha_hides_color: bool,
    job: &Job,
) -> Result<Image<'static>> {
    check_size(image, size)?;
    if size == image.size() {
        return Ok(copy(image));
    }
    let weighs_by_alpha = filter == Filter::Box && alpha_hides_color && usage.role == Role::Color && usage.uses_alpha;
    let mut resized = filter_by(filter, image, size, usage, weighs_by_alpha, job)?;
    if let Some(clip) = usage.cutout.filter(|_| usage.uses_alpha && image.format().has_alpha()) {
        coverage::restore(&mut resized, image, clip, job)?;
    }
    Ok(resized)
}

/// The mip that the engine makes by default, in which colour and alpha are averaged apart.
pub(crate) fn plain_mip(image: &Image, size: (u32, u32), usage: &Usage, job: &Job) -> Result<Image<'static>> {
    resample(image, size, &Usage { cutout: None, ..*usage }, Filter::Box, false, job)
}

fn copy(image: &Image) -> Image<'static> {
    let mut copy = Image::blank(image.size(), image.format());
    copy.bytes_mut().copy_from_slice(image.bytes());
    copy
}

pub(super) fn check_size(image: &Image, size: (u32, u32)) -> Result<()> {
    let refusal = |_| Error::Argument(format!("an image cannot be resized to {}x{}", size.0, size.1));
    image.format().checked_bytes(size).map(drop).map_err(refusal)
}

/// Without `weighs_by_alpha` this is the plain mip, in which colour and alpha are averaged apart.
pub(super) fn filter(
    image: &Image,
    size: (u32, u32),
    usage: &Usage,
    weighs_by_alpha: bool,
    job: &Job,
) -> Result<Image<'static>> {
    filter_by(Filter::Box, image, size, usage, weighs_by_alpha, job)
}

fn filter_by(
    filter: Filter,
    image: &Image,
    size: (u32, u32),
    usage: &Usage,
    weighs_by_alpha: bool,
    job: &Job,
) -> Result<Image<'static>> {
    let format = image.format();
    let mut result = Image::blank(size, format);
    let is_halving = filter == Filter::Box && (size.0 * 2, size.1 * 2) == image.size();
    match Coding::of(format, usage) {
        Coding::Srgb if is_halving && format.is_8_bit() => halve_srgb(&mut result, image, weighs_by_alpha, job)?,
        Coding::Normal { .. } => filter_normals(&mut result, image, filter, job)?,
        coding => {
            let (source, is_srgb) = (Texels::new(image, coding, true), coding == Coding::Srgb);
            if weighs_by_alpha && source.has_alpha {
                fill(&mut result, &Weighed(source), filter, job, |pixels, row| {
                    let (colors, rest) = row.split_at_mut(source.colors);
                    colors.iter_mut().for_each(|color| rows::divide(color, &rest[1]));
                    texels::write(pixels, format, is_srgb, row);
                })?;
            } else {
                fill(&mut result, &source, filter, job, |pixels, row| {
                    if filter != Filter::Box {
                        cut_overshoot(row, format, usage.role);
                    }
                    texels::write(pixels, format, is_srgb, row);
                })?;
            }
        }
    }
    Ok(result)
}

/// Light is never negative, and integers end at 1. Floats that hold data may be anything.
fn cut_overshoot(row: &mut [Vec<f32>], format: Format, role: Role) {
    let least = if format.is_float() && role != Role::Color { f32::MIN } else { 0.0 };
    let most = if format.is_float() { f32::MAX } else { 1.0 };
    for value in row.iter_mut().flatten() {
        *value = value.clamp(least, most);
    }
}

fn halve_srgb(result: &mut Image, image: &Image, weighs_by_alpha: bool, job: &Job) -> Result<()> {
    let (row_bytes, pixel_bytes) = (result.row_bytes(), image.format().pixel_bytes());
    in_bands(result.bytes_mut(), row_bytes, image.size(), job, |first, band| {
        for (y, row) in (first..).zip(band.chunks_exact_mut(row_bytes)) {
            halve::srgb(row, image.row(2 * y), image.row(2 * y + 1), pixel_bytes, weighs_by_alpha);
        }
    })
}

/// Blue is renormalised only where it holds Z. Some maps leave it empty, or keep something else there.
fn filter_normals(result: &mut Image, image: &Image, filter: Filter, job: &Job) -> Result<()> {
    let format = image.format();
    let is_grey = format.color_slots().len() == 1;
    let holds_z = !is_grey && guess::holds_vectors(&image.scattered_pixels());
    if !holds_z {
        fill(result, &Texels::as_stored(image, format), filter, job, |pixels, row| {
            cut_overshoot(row, format, Role::Normal);
            texels::write(pixels, format, false, row);
        })?;
    }
    // Grey has no direction, and signed floats are not the 0..1 that Z is rebuilt from.
    if is_grey || !holds_z && format.is_float() {
        return Ok(());
    }
    fill(result, &Texels::new(image, Coding::Normal { keeps_sign: holds_z }, true), filter, job, |pixels, row| {
        if let [xs, ys, zs, ..] = row {
            normals::encode(xs, ys, zs);
        }
        cut_overshoot(row, format, Role::Normal);
        texels::write(pixels, format, false, if holds_z { row } else { &row[..2] });
    })
}

/// Hands each row of `result` to `store`, with the averages of `source` over its texels.
fn fill(
    result: &mut Image,
    source: &dyn Rows,
    filter: Filter,
    job: &Job,
    store: impl Fn(&mut [u8], &mut [Vec<f32>]) + Sync,
) -> Result<()> {
    let (size, row_bytes) = (result.size(), result.row_bytes());
    if let Some(convolution) = Convolution::new(source, size, filter) {
        return result.bytes_mut().par_chunks_mut(BAND_ROWS * row_bytes).enumerate().try_for_each(|(number, band)| {
            job.check_cancelled()?;
            let (first, width) = (number * BAND_ROWS, size.0 as usize);
            let filtered = convolution.band(first..first + band.len() / row_bytes);
            for (y, pixels) in band.chunks_exact_mut(row_bytes).enumerate() {
                let mut row: Vec<_> = filtered.iter().map(|plane| plane[y * width..][..width].to_vec()).collect();
                store(pixels, &mut row);
            }
            Ok(())
        });
    }
    in_bands(result.bytes_mut(), row_bytes, source.size(), job, |first, band| {
        let mut reducer = Reducer::new(source, size, 0..size.0 as usize);
        let mut row = planes(source.plane_count(), size.0 as usize);
        for (y, pixels) in (first..).zip(band.chunks_exact_mut(row_bytes)) {
            reducer.read(y, &mut row);
            store(pixels, &mut row);
        }
    })
}

/// Colours times their weight, then alpha, then the weight.
struct Weighed<'a>(Texels<'a>);

impl Rows for Weighed<'_> {
    fn size(&self) -> (u32, u32) {
        self.0.size()
    }

    fn plane_count(&self) -> usize {
        self.0.plane_count() + 1
    }

    fn read(&self, y: usize, x: usize, row: &mut [Vec<f32>]) {
        self.0.read(y, x, &mut row[..self.0.plane_count()]);
        if let [colors @ .., alpha, weights] = row {
            rows::clamp(weights, alpha, TRANSPARENT_WEIGHT, 1.0);
            colors.iter_mut().for_each(|color| rows::multiply(color, weights));
        }
    }
}
