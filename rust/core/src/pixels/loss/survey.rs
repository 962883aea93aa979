//! Chooses which tiles to measure for one size, and stops as soon as the size is ruled out.

use rayon::prelude::*;

use super::Loss;
use super::pair::Pair;
use super::scale::{self, Gauge};
use super::tile::{self, Tally};
use super::track::{Area, HALF, Tile};
use crate::{Job, Result};

/// Large beside the margin that windows and filters need, and small enough that a tile's rows stay in the cache.
const TILE_SIDE: usize = 512;
/// The side of the centres of a sample.
const SAMPLE_SIDE: u32 = 14;
/// There is one sample for this many pixels, within `SAMPLE_COUNTS`.
const PIXELS_PER_SAMPLE: u64 = 1 << 16;
const SAMPLE_COUNTS: std::ops::RangeInclusive<u64> = 8..=32;
/// While a mean looks over its limit but may not be, up to this many times the usual samples are taken.
const PATIENCE: usize = 8;
/// A smaller image is as quickly measured whole.
const LEAST_SAMPLED_PIXELS: u64 = 1 << 16;
/// A mean is taken to be over its limit when that of the samples is over by this many standard errors.
const CONFIDENCE: f64 = 4.0;
/// Tiles are measured in rounds that double up to this, with a check after each.
const LARGEST_ROUND: usize = 128;

pub(super) enum Verdict {
    Within(Loss),
    Over { worst: (u32, u32) },
}

pub(super) struct Survey<'a> {
    pair: Pair<'a>,
    gauges: Vec<Gauge>,
    limit: f64,
    job: &'a Job,
}

impl<'a> Survey<'a> {
    pub(super) fn new(pair: Pair<'a>, limit: f64, job: &'a Job) -> Self {
        Self { gauges: scale::gauges(&pair), pair, limit, job }
    }

    /// `None` if it is over the limit.
    pub(super) fn loss(&self) -> Result<Option<Loss>> {
        if self.samples_are_over()? {
            return Ok(None);
        }
        Ok(match self.everywhere()? {
            Verdict::Within(loss) => Some(loss),
            Verdict::Over { .. } => None,
        })
    }

    /// Whether scattered samples rule the size out. They can never rule it in.
    pub(super) fn samples_are_over(&self) -> Result<bool> {
        if self.pixels() < LEAST_SAMPLED_PIXELS || self.limit == f64::INFINITY {
            return Ok(false);
        }
        let usual = (self.pixels() / PIXELS_PER_SAMPLE).clamp(*SAMPLE_COUNTS.start(), *SAMPLE_COUNTS.end()) as usize;
        let points = (0..usual * PATIENCE).map(|index| self.pair.mip.texels.image.scattered_point(index));
        let (mut samples, mut is_over) = (Vec::new(), false);
        self.measure_until(&points.map(|point| self.sample(point)).collect::<Vec<_>>(), |round| {
            samples.extend(round);
            is_over =
                samples.iter().any(|sample| self.has_window_over(sample)) || self.has_mean_over(&samples, CONFIDENCE);
            is_over || samples.len() >= usual && !self.has_mean_over(&samples, 0.0)
        })?;
        Ok(is_over)
    }

    /// Whether a window near one of `points` is over the limit.
    pub(super) fn is_over_at(&self, points: &[(u32, u32)]) -> Result<bool> {
        let tiles: Vec<_> = points.iter().map(|&point| self.sample(point)).collect();
        self.measure_until(&tiles, |round| round.iter().any(|sample| self.has_window_over(sample)))
    }

    pub(super) fn everywhere(&self) -> Result<Verdict> {
        let (mut total, mut loss) = (Tally::default(), Loss::default());
        let is_over = self.measure_until(&self.tiles(), |round| {
            round.iter().for_each(|tally| total.add(tally));
            loss = scale::loss(&self.gauges, &total, self.pixels());
            loss.score > self.limit
        })?;
        Ok(if is_over { Verdict::Over { worst: loss.worst } } else { Verdict::Within(loss) })
    }

    /// The rounds are the same on any number of threads, so it always stops at the same place.
    fn measure_until(&self, tiles: &[Tile], mut is_done: impl FnMut(Vec<Tally>) -> bool) -> Result<bool> {
        let mut done = 0;
        while done < tiles.len() {
            let round = &tiles[done..tiles.len().min(done + done.clamp(2, LARGEST_ROUND))];
            let measure = |tile| self.job.check_cancelled().map(|()| tile::measure(&self.pair, tile));
            if is_done(round.par_iter().with_max_len(1).map(measure).collect::<Result<_>>()?) {
                return Ok(true);
            }
            done += round.len();
        }
        Ok(false)
    }

    fn has_window_over(&self, tally: &Tally) -> bool {
        scale::window_loss(&self.gauges, tally).score > self.limit
    }

    fn has_mean_over(&self, samples: &[Tally], standard_errors: f64) -> bool {
        let count = samples.len() as f64;
        let is_over = |(kind, gauge): (usize, &Gauge)| {
            let means = samples.iter().map(|sample| sample.errors[kind].sum / sample.pixels as f64);
            let mean = means.clone().sum::<f64>() / count;
            let variance = means.map(|other| (other - mean).powi(2)).sum::<f64>() / (count - 1.0);
            gauge.mean_score(mean - standard_errors * (variance / count).sqrt()) > self.limit
        };
        samples.len() as u64 >= *SAMPLE_COUNTS.start() && self.gauges.iter().enumerate().any(is_over)
    }

    fn pixels(&self) -> u64 {
        u64::from(self.pair.size().0) * u64::from(self.pair.size().1)
    }

    fn sample(&self, point: (u32, u32)) -> Tile {
        let centres = Area::around(point, SAMPLE_SIDE, self.pair.size());
        Tile { counted: centres.grown(HALF, self.pair.size()), centres }
    }

    /// They cover the image, in an order that soon visits every part of it.
    fn tiles(&self) -> Vec<Tile> {
        let split = |side: u32| {
            let (side, count) = (side as usize, (side as usize).div_ceil(TILE_SIDE));
            (0..count).map(move |index| index * side / count..(index + 1) * side / count)
        };
        let (width, height) = self.pair.size();
        let areas =
            split(height).flat_map(|rows| split(width).map(move |columns| Area { columns, rows: rows.clone() }));
        let mut areas: Vec<_> = (0_u32..).zip(areas).collect();
        areas.sort_by_key(|(index, _)| index.wrapping_mul(0x9E37_79B9));
        areas.into_iter().map(|(_, area)| Tile { counted: area.clone(), centres: area }).collect()
    }
}
