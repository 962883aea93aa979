//! Follows one kind of error down a tile: its sum, and its worst window.

use cookweight_kernels::rows;
use cookweight_kernels::window::{self, SIDE};

use super::area::{Area, mirrored};

/// A window runs from this far before its centre to one short of this far after.
pub(super) const HALF: usize = SIDE / 2;
/// From the row that has just left a window to the farthest one that a reflection can need.
const RING: usize = SIDE + 2;

/// A piece of the image to measure.
#[derive(Clone, Debug)]
pub(super) struct Tile {
    /// The windows with these centres are tried.
    pub(super) centres: Area,
    /// These pixels count towards the means. They lie within [`HALF`] of the centres.
    pub(super) counted: Area,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Errors {
    pub(super) sum: f64,
    pub(super) worst_mean: f64,
    pub(super) worst: (u32, u32),
}

pub(super) struct Track<'a> {
    tile: &'a Tile,
    size: (u32, u32),
    /// Every pixel that the tile's windows cover.
    area: Area,
    /// Recent rows, each as wide as all the windows. Past the image's edges they are mirrored.
    ring: Vec<Vec<f32>>,
    column_sums: Vec<f32>,
    scratch: [Vec<f32>; 2],
    next_centre: usize,
    errors: Errors,
}

impl<'a> Track<'a> {
    pub(super) fn new(tile: &'a Tile, size: (u32, u32)) -> Self {
        let column_sums = vec![0.0; tile.centres.columns.len() + SIDE - 1];
        Self {
            tile,
            size,
            area: tile.centres.grown(HALF, size),
            ring: vec![column_sums.clone(); RING],
            column_sums,
            scratch: Default::default(),
            next_centre: tile.centres.rows.start,
            errors: Errors::default(),
        }
    }

    /// Takes each row that the windows cover, in order and in the columns that they cover.
    pub(super) fn push(&mut self, y: usize, errors: &[f32]) {
        if self.tile.counted.rows.contains(&y) {
            self.errors.sum += rows::sum(self.tile.counted.cut(errors, self.area.columns.start));
        }
        self.keep(y, errors);
        let is_last = y + 1 == self.area.rows.end;
        while self.next_centre < self.tile.centres.rows.end && (is_last || self.next_centre + HALF <= y) {
            self.try_windows(self.next_centre);
            self.next_centre += 1;
        }
    }

    pub(super) fn finish(self) -> Errors {
        self.errors
    }

    fn keep(&mut self, y: usize, errors: &[f32]) {
        let (row, columns) = (&mut self.ring[y % RING], &self.area.columns);
        let left = self.tile.centres.columns.start as isize - HALF as isize;
        let start = (columns.start as isize - left) as usize;
        let end = (start + columns.len()).min(row.len());
        row[start..end].copy_from_slice(&errors[..end - start]);
        for at in (0..start).chain(end..row.len()) {
            row[at] = errors[mirrored(left + at as isize, self.size.0) - columns.start];
        }
    }

    fn try_windows(&mut self, y: usize) {
        let row = |offset: isize| &self.ring[mirrored(y as isize + offset, self.size.1) % RING];
        let half = HALF as isize;
        if y == self.tile.centres.rows.start {
            (-half..half).for_each(|offset| rows::add(&mut self.column_sums, row(offset), 1.0));
        } else {
            window::slide(&mut self.column_sums, row(half - 1), row(-half - 1));
        }
        let pixels = (SIDE * SIDE) as f64;
        if let Some((at, sum)) =
            window::worst_run(&self.column_sums, (self.errors.worst_mean * pixels) as f32, &mut self.scratch)
        {
            self.errors.worst_mean = f64::from(sum) / pixels;
            self.errors.worst = ((self.tile.centres.columns.start + at) as u32, y as u32);
        }
    }
}
