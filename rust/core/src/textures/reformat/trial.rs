//! Encodes a texture in each cheaper format, and measures what that loses and what it takes off the download.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Reformat;
use crate::download::{Blocks, Setup, round_trip_hdr};
use crate::pixels::{self, Filter, Format, Image};
use crate::textures::WinKind;
use crate::textures::classified::ClassifiedTexture;
use crate::textures::cost::{BuildRules, PixelFormat};
use crate::textures::judge::Judge;
use crate::textures::properties::Extent;
use crate::textures::shipped::Samples;
use crate::textures::view::View;
use crate::{Job, Result};

/// Flat art packs better than its blocks do. A format must be predicted to ship in no more than this share of today's.
const MOST_SHIPPED: f64 = 0.9;
/// Rows that are encoded as one task. They are whole blocks.
const STRIP_ROWS: usize = 32;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Verdict {
    /// The first of the reformats that passes.
    Passed {
        position: usize,
        loss: f64,
        shipped_bytes: u64,
    },
    Refused(Refusal),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Refusal {
    NoSmallerDownload,
    StretchingLosesTooMuch,
    EncodingLosesTooMuch,
}

pub(super) struct Trial<'a> {
    pub(super) texture: &'a ClassifiedTexture,
    pub(super) rules: BuildRules<'a>,
    pub(super) view: View,
    /// Of the largest mip, once it is reduced, in the source's pixels.
    pub(super) size: Extent,
    /// Predicted for it once it is reduced.
    pub(super) shipped_bytes: u64,
    pub(super) limit: f64,
    pub(super) setup: &'a Setup,
}

impl Trial<'_> {
    /// The loss is that of the reduction and the format together. The quick checks come first, as encoding is slow.
    pub(super) fn run(&self, image: &Image, reformats: &[Reformat], job: &Job) -> Result<Verdict> {
        let builds = reformats.iter().map(|reformat| reformat.built);
        let samples = Samples::take(image, &self.rules, self.texture.summary.has_alpha, builds);
        let mut worthwhile = Vec::new();
        for (position, reformat) in reformats.iter().enumerate() {
            let shipped_bytes = samples.shipped_bytes(&reformat.built, self.setup);
            // A flat alpha packs to almost nothing, so dropping it saves mostly memory. But it costs nothing either.
            if reformat.kind == WinKind::UnusedAlpha {
                worthwhile.push((position, shipped_bytes.min(self.shipped_bytes)));
            } else if shipped_bytes as f64 <= MOST_SHIPPED * self.shipped_bytes as f64 {
                worthwhile.push((position, shipped_bytes));
            }
        }
        let Some(&(first, _)) = worthwhile.first() else { return Ok(Verdict::Refused(Refusal::NoSmallerDownload)) };

        let (judge, usage) = (Judge::new(image, self.texture, self.view.levels, job)?, &self.texture.usage);
        let mip = if reformats[first].is_stretched {
            // Which filter the engine stretches with is not known, so a soft one stands in.
            let stretched = pixels::resample(image, reformats[first].built.size, usage, Filter::Bilinear, false, job)?;
            if judge.loss_of(&stretched, self.limit)?.is_none() {
                return Ok(Verdict::Refused(Refusal::StretchingLosesTooMuch));
            }
            stretched
        } else {
            pixels::plain_mip(image, self.view.stacked(image, self.size), usage, job)?
        };
        for (position, shipped_bytes) in worthwhile {
            if let Some(loss) = judge.loss_of(&as_built(&mip, &reformats[position], job)?, self.limit)? {
                return Ok(Verdict::Passed { position, loss: loss.score, shipped_bytes });
            }
        }
        Ok(Verdict::Refused(Refusal::EncodingLosesTooMuch))
    }
}

fn as_built(mip: &Image, reformat: &Reformat, job: &Job) -> Result<Image<'static>> {
    // Its colours are in the same blocks as today.
    if reformat.kind == WinKind::UnusedAlpha {
        return Ok(mip.converted(Format::RGB8));
    }
    in_format(mip, reformat.built.format, job)
}

/// What is left of some pixels after they have been compressed to `format`.
pub(in crate::textures) fn in_format(mip: &Image, format: PixelFormat, job: &Job) -> Result<Image<'static>> {
    let round_trip = |strip: &Image| match format.blocks() {
        Some(Blocks::Bc1) => Blocks::Bc1.round_trip(strip).converted(Format::RGB8),
        Some(blocks) => blocks.round_trip(strip),
        None => round_trip_hdr(strip),
    };
    let (width, height) = mip.size();
    let row_bytes = width as usize * mip.format().pixel_bytes();
    let strips = mip.bytes().par_chunks(STRIP_ROWS * row_bytes).map(|bytes| {
        job.check_cancelled()?;
        let strip = Image::new(width, (bytes.len() / row_bytes) as u32, mip.format(), bytes).expect("it is whole rows");
        Ok(round_trip(&strip))
    });
    let strips = strips.collect::<Result<Vec<_>>>()?;
    let format = strips[0].format();
    let bytes: Vec<u8> = strips.into_iter().flat_map(Image::into_bytes).collect();
    Ok(Image::new(width, height, format, bytes).expect("the strips make up the image"))
}
