//! Chooses what to measure for one size, and stops as soon as the size is ruled out.

use rayon::prelude::*;

use super::Loss;
use super::cells::Grid;
use super::detail::{Detail, SPARED_SHARE};
use super::pair::Pair;
use super::pass::{self, Pass, Tally};
use super::scale::{self, Gauge};
use super::track::Tile;
use super::windows::{self, Suspect};
use crate::{Job, Result};

/// There is one sample for this many pixels, within `SAMPLE_COUNTS`.
const PIXELS_PER_SAMPLE: u64 = 1 << 16;
const SAMPLE_COUNTS: std::ops::RangeInclusive<u64> = 8..=32;
/// A smaller image is as quickly measured whole.
const LEAST_SAMPLED_PIXELS: u64 = 1 << 16;
/// A mean or a share is taken to be over its limit when that of the samples is over by this many standard errors.
const CONFIDENCE: f64 = 4.0;
/// Pieces are measured in rounds that double up to this, with a check after each.
const LARGEST_ROUND: usize = 128;

pub(super) enum Verdict {
    Within(Loss),
    Over { worst: (u32, u32) },
}

impl Verdict {
    pub(super) fn loss(self) -> Option<Loss> {
        match self {
            Self::Within(loss) => Some(loss),
            Self::Over { .. } => None,
        }
    }
}

pub(super) struct Survey<'a> {
    pair: Pair<'a>,
    passes: Vec<Pass>,
    limit: f64,
    job: &'a Job,
}

impl<'a> Survey<'a> {
    pub(super) fn new(pair: Pair<'a>, limit: f64, job: &'a Job) -> Self {
        Self { passes: Pass::all(&pair), pair, limit, job }
    }

    /// Whether scattered samples rule the size out. They can never rule it in.
    pub(super) fn samples_are_over(&self) -> Result<bool> {
        if self.pixels() < LEAST_SAMPLED_PIXELS || self.limit == f64::INFINITY {
            return Ok(false);
        }
        for pass in &self.passes {
            if self.samples_are_over_in(pass)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether what is near one of `points` rules the size out.
    pub(super) fn is_over_at(&self, points: &[(u32, u32)]) -> bool {
        let is_over = |pass: &Pass, point| self.certain(&pass.sample(&self.pair, point, self.limit)).score > self.limit;
        self.passes.iter().any(|pass| points.iter().any(|&point| is_over(pass, point)))
    }

    pub(super) fn everywhere(&self) -> Result<Verdict> {
        let mut worst = Worst::default();
        let spared_cells = Detail::new(&self.pair).spared_cells();
        for pass in &self.passes {
            let mut total = Tally::default();
            let measure = |tile: &_| pass.measure(&self.pair, tile, self.limit);
            let is_over = self.measure_until(&pass.tiles(self.pair.size()), measure, |round| {
                round.into_iter().for_each(|tally| total.add(tally));
                let score = scale::overall_score(pass.gauges(), &total.sums, &total.counts.angles, self.pixels());
                score.max(self.certain(&total).score) > self.limit || total.cells_over > spared_cells
            })?;
            if is_over {
                return Ok(Verdict::Over { worst: self.certain(&total).worst });
            }
            worst.note(total.worst_spot);
            worst.raise(scale::overall_score(pass.gauges(), &total.sums, &total.counts.angles, self.pixels()));
            if let Pass::Cells(gauges) = pass {
                self.finish_cells(gauges, total, &mut worst)?;
            }
            if worst.score > self.limit {
                return Ok(Verdict::Over { worst: worst.spot.worst });
            }
        }
        Ok(Verdict::Within(Loss { score: worst.score, worst: worst.spot.worst }))
    }

    /// Adds the terms that need all of the cells.
    fn finish_cells(&self, gauges: &[Gauge], total: Tally, worst: &mut Worst) -> Result<()> {
        worst.raise(self.certain(&total).score);
        worst.raise(scale::coverage_score(total.counts.drawn));
        let whole = Grid::joined(total.grids, self.pair.size());
        let detail = Detail::new(&self.pair);
        worst.note(detail.loss(&whole, worst.score));
        worst.note(detail.worst_spot(&whole, worst.score));
        // The likeliest is measured even if it cannot raise the score, to point out where the error is.
        let mut suspects = windows::suspects(&whole, gauges, self.pair.size());
        suspects.truncate(suspects.partition_point(|suspect| suspect.bound > worst.score).max(1));
        let measure = |Suspect { gauge, centres, .. }: &Suspect| {
            pass::in_windows(&self.pair, gauge, &Tile { centres: centres.clone(), counted: centres.clone() })
        };
        let mut done = 0;
        self.measure_until(&suspects, measure, |round| {
            done += round.len();
            round.into_iter().for_each(|tally| worst.note(tally.worst_spot));
            worst.score > self.limit || suspects.get(done).is_none_or(|next| next.bound <= worst.score)
        })?;
        Ok(())
    }

    fn samples_are_over_in(&self, pass: &Pass) -> Result<bool> {
        let usual = (self.pixels() / PIXELS_PER_SAMPLE).clamp(*SAMPLE_COUNTS.start(), *SAMPLE_COUNTS.end()) as usize;
        let image = self.pair.mip.texels.image;
        let points: Vec<_> = (0..usual * pass.patience()).map(|index| image.scattered_point(index)).collect();
        let (mut samples, mut is_over) = (Vec::new(), false);
        let measure = |&point: &_| pass.sample(&self.pair, point, self.limit);
        self.measure_until(&points, measure, |round| {
            samples.extend(round);
            is_over = samples.iter().any(|sample| self.certain(sample).score > self.limit)
                || has_too_many_cells_over(&samples)
                || self.has_mean_over(pass, &samples, CONFIDENCE);
            is_over || samples.len() >= usual && !self.has_mean_over(pass, &samples, 0.0)
        })?;
        Ok(is_over)
    }

    /// The rounds are the same on any number of threads, so it always stops at the same place.
    fn measure_until<T: Sync>(
        &self,
        pieces: &[T],
        measure: impl Fn(&T) -> Tally + Sync,
        mut is_done: impl FnMut(Vec<Tally>) -> bool,
    ) -> Result<bool> {
        let mut done = 0;
        while done < pieces.len() {
            let round = &pieces[done..pieces.len().min(done + done.clamp(2, LARGEST_ROUND))];
            let measure = |piece| self.job.check_cancelled().map(|()| measure(piece));
            if is_done(round.par_iter().with_max_len(1).map(measure).collect::<Result<_>>()?) {
                return Ok(true);
            }
            done += round.len();
        }
        Ok(false)
    }

    /// The loss that a part of the image proves, whatever is in the rest.
    fn certain(&self, tally: &Tally) -> Loss {
        let depth = tally.inexact.map(|worst| Loss { score: scale::depth_score(self.pair.halvings()), worst });
        tally.worst_spot.or_worse(depth.unwrap_or_default())
    }

    fn has_mean_over(&self, pass: &Pass, samples: &[Tally], standard_errors: f64) -> bool {
        let count = samples.len() as f64;
        let is_over = |(kind, gauge): (usize, &Gauge)| {
            let means = samples.iter().map(|sample| sample.sums[kind] / sample.pixels as f64);
            let mean = means.clone().sum::<f64>() / count;
            let variance = means.map(|other| (other - mean).powi(2)).sum::<f64>() / (count - 1.0);
            gauge.mean_score(mean - standard_errors * (variance / count).sqrt()) > self.limit
        };
        samples.len() as u64 >= *SAMPLE_COUNTS.start() && pass.gauges().iter().enumerate().any(is_over)
    }

    fn pixels(&self) -> u64 {
        u64::from(self.pair.size().0) * u64::from(self.pair.size().1)
    }
}

/// So few are expected that one or two more prove nothing.
fn has_too_many_cells_over(samples: &[Tally]) -> bool {
    let expected = samples.len() as f64 * SPARED_SHARE;
    let found = samples.iter().filter(|sample| sample.cells_over > 0).count();
    found as f64 > expected + CONFIDENCE * expected.sqrt() + 2.0
}

/// The highest score so far, and the worst of the errors that have a place.
#[derive(Default)]
struct Worst {
    score: f64,
    spot: Loss,
}

impl Worst {
    fn raise(&mut self, score: f64) {
        self.score = self.score.max(score);
    }

    fn note(&mut self, loss: Loss) {
        self.raise(loss.score);
        self.spot = self.spot.or_worse(loss);
    }
}
