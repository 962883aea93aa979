//! Keeps a cut-out from thinning or thickening when it is resized.

use super::texels::{self, Texels};
use super::{Image, facts};
use crate::{Job, Result};

/// Alpha is counted in this many steps, which are those of 8 bits.
const STEPS: usize = 255;

/// A cut-out still has its shape while what is drawn, or the holes if they are less, changes by no more than this share.
const MOST_DRIFT: f64 = 0.1;

/// How much of a cut-out is drawn.
pub(crate) struct Coverage {
    clip: f32,
    share: f64,
}

impl Coverage {
    /// `clip` is the alpha at which a texel starts to be drawn.
    pub(crate) fn of(image: &Image, clip: f32) -> Self {
        let [share] = facts::alpha_shares(image, [clip]);
        Self { clip, share }
    }

    pub(crate) fn is_kept_in(&self, resized: &Image) -> bool {
        let drift = (Self::of(resized, self.clip).share - self.share).abs();
        drift <= MOST_DRIFT * self.share.min(1.0 - self.share)
    }
}

/// Bends alpha so that as large a share of `resized` reaches `clip` as did in `original`. 0 and 1 stay as they are.
pub(super) fn restore(resized: &mut Image, original: &Image, clip: f32, job: &Job) -> Result<()> {
    let (format, (width, height)) = (resized.format(), resized.size());
    let Some(slot) = format.alpha_slot().filter(|_| 0.0 < clip && clip < 1.0) else { return Ok(()) };
    let [share] = facts::alpha_shares(original, [clip]);
    job.check_cancelled()?;

    let mut alphas = vec![0.0; width as usize];
    let read = |image: &Image, y: usize, alphas: &mut [f32]| {
        let source = Texels::as_stored(image, format);
        source.read_plane(source.colors, y, 0, alphas);
    };
    let mut counts = [0; STEPS + 1];
    for y in 0..height as usize {
        read(resized, y, &mut alphas);
        alphas.iter().for_each(|&alpha| counts[step(alpha)] += 1);
    }
    let first_drawn = ((clip * STEPS as f32).ceil() as usize).clamp(1, STEPS);
    let threshold = best_threshold(&counts, share * f64::from(width) * f64::from(height), first_drawn);
    if threshold == first_drawn {
        return Ok(());
    }
    let row_bytes = resized.row_bytes();
    for y in 0..height as usize {
        read(resized, y, &mut alphas);
        alphas.iter_mut().for_each(|alpha| *alpha = bend(*alpha, threshold, first_drawn));
        texels::write_slot(&mut resized.bytes_mut()[y * row_bytes..][..row_bytes], format, slot, false, &alphas);
    }
    job.check_cancelled()
}

fn step(alpha: f32) -> usize {
    ((alpha * STEPS as f32 + 0.5) as usize).min(STEPS)
}

/// The step that the number of texels nearest to `wanted` reach; of several, the nearest to `current`.
fn best_threshold(counts: &[u64; STEPS + 1], wanted: f64, current: usize) -> usize {
    let mut reaching = 0;
    let misses = (1..=STEPS).rev().map(|step| {
        reaching += counts[step];
        ((reaching as f64 - wanted).abs().round() as u64, step.abs_diff(current), step)
    });
    misses.min().map_or(current, |(.., step)| step)
}

/// Two straight lines, which take the steps under `from` to those under `to`, and the rest to the rest.
fn bend(alpha: f32, from: usize, to: usize) -> f32 {
    let (steps, top, [from_step, to_step]) = (alpha * STEPS as f32, STEPS as f32, [from as f32, to as f32]);
    let bent = if step(alpha) < from {
        (steps * (to_step - 1.0) / (from_step - 1.0).max(1.0)).min(to_step - 1.0)
    } else {
        (top - (top - steps) * (top - to_step) / (top - from_step).max(1.0)).max(to_step)
    };
    bent / top
}
