//! The box filter: each new texel is the mean of the area that it covers.

use std::ops::Range;

use cookweight_kernels::rows::{self, Span};
use rayon::prelude::*;

use super::texels::{Planes, Rows, planes};
use crate::{Job, Result};

/// About this many source pixels make one task, between checks for cancellation.
const TASK_PIXELS: usize = 1 << 18;

/// Makes any row of a resized image, within some of its columns.
pub(super) struct Reducer<'a> {
    source: &'a dyn Rows,
    height: usize,
    spans: Vec<Span>,
    /// How often the width is halved, if that is exactly how it changes.
    halvings: Option<u32>,
    line: Planes,
    sums: Planes,
}

impl<'a> Reducer<'a> {
    pub(super) fn new(source: &'a dyn Rows, size: (u32, u32), columns: Range<usize>) -> Self {
        let (from, to) = (source.size().0 as usize, size.0 as usize);
        let spans: Vec<_> = columns.map(|x| Span::new(x, from, to)).collect();
        let line = planes(source.plane_count(), spans[spans.len() - 1].last + 1 - spans[0].first);
        let halvings = (from.is_multiple_of(to) && (from / to).is_power_of_two()).then(|| (from / to).ilog2());
        Self { source, height: size.1 as usize, spans, halvings, sums: line.clone(), line }
    }

    pub(super) fn read(&mut self, y: usize, row: &mut [Vec<f32>]) {
        let down = Span::new(y, self.source.size().1 as usize, self.height);
        // The first row is weighed as the second is added. Alone, its weight is 1.
        self.source.read(down.first, self.spans[0].first, &mut self.sums);
        let mut own_weight = down.weight(down.first);
        for source_y in down.first + 1..=down.last {
            self.source.read(source_y, self.spans[0].first, &mut self.line);
            for (sums, line) in self.sums.iter_mut().zip(&self.line) {
                rows::mix(sums, own_weight, line, down.weight(source_y));
            }
            own_weight = 1.0;
        }
        for ((values, mut sums), mut spare) in row.iter_mut().zip(&mut self.sums).zip(&mut self.line) {
            let Some(halvings) = self.halvings else {
                rows::average_spans(values, sums, &self.spans);
                continue;
            };
            for left in (0..halvings).rev() {
                rows::average_pairs(&mut spare[..self.spans.len() << left], sums);
                (sums, spare) = (spare, sums);
            }
            values.copy_from_slice(&sums[..self.spans.len()]);
        }
    }
}

/// Calls `work` in parallel with bands of `target`'s rows and the number of each band's first.
pub(super) fn in_bands<T: Send>(
    target: &mut [T],
    row_length: usize,
    source_size: (u32, u32),
    job: &Job,
    work: impl Fn(usize, &mut [T]) + Sync,
) -> Result<()> {
    let source_pixels = source_size.0 as usize * source_size.1 as usize;
    let band_rows = (target.len() / row_length).div_ceil(source_pixels.div_ceil(TASK_PIXELS));
    target.par_chunks_mut(band_rows * row_length).enumerate().try_for_each(|(band, rows)| {
        job.check_cancelled()?;
        work(band * band_rows, rows);
        Ok(())
    })
}

/// A small image, kept as floats so that still smaller ones can be made from it without rounding twice.
pub(super) struct Averages {
    size: (u32, u32),
    rows: Vec<Planes>,
}

impl Averages {
    pub(super) fn new(source: &dyn Rows, size: (u32, u32), job: &Job) -> Result<Self> {
        let mut rows = vec![planes(source.plane_count(), size.0 as usize); size.1 as usize];
        in_bands(&mut rows, 1, source.size(), job, |first, rows| {
            let mut reducer = Reducer::new(source, size, 0..size.0 as usize);
            (first..).zip(rows).for_each(|(y, row)| reducer.read(y, row));
        })?;
        Ok(Self { size, rows })
    }
}

impl Rows for Averages {
    fn size(&self) -> (u32, u32) {
        self.size
    }

    fn plane_count(&self) -> usize {
        self.rows[0].len()
    }

    fn read(&self, y: usize, x: usize, row: &mut [Vec<f32>]) {
        for (values, stored) in row.iter_mut().zip(&self.rows[y]) {
            let width = values.len();
            values.copy_from_slice(&stored[x..][..width]);
        }
    }
}
