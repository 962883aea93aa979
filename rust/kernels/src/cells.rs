//! Adds up small squares of an image and of its changed version, a row at a time.

use crate::approximate::larger;

/// The side of a cell, in pixels.
pub const SIDE: usize = 16;

/// Each sum is kept in this many parts whatever the vector width, so that its rounding never differs.
const PARTS: usize = SIDE / 2;

type Parts = [f32; PARTS];

/// What one channel of a cell adds up to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moments {
    /// Of the values before the change.
    pub mean: f32,
    /// Of the values before the change.
    pub variance: f32,
    /// The sum of the squared changes.
    pub squared_error: f32,
    /// The largest squared change.
    pub squared_peak: f32,
}

/// The running sums of one channel of a cell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    pub(crate) offsets: Parts,
    pub(crate) squared_offsets: Parts,
    pub(crate) squared_errors: Parts,
    pub(crate) squared_peaks: Parts,
    /// Offsets are taken from the cell's first value, since the squares of whole values would drown faint contrast.
    pub(crate) origin: f32,
}

impl Sums {
    /// The result, for a cell of this many pixels.
    #[inline]
    pub fn moments(&self, pixels: usize) -> Moments {
        let share = 1.0 / pixels as f32;
        let offset = total(self.offsets) * share;
        Moments {
            mean: self.origin + offset,
            variance: larger(total(self.squared_offsets) * share - offset * offset, 0.0),
            squared_error: total(self.squared_errors),
            squared_peak: fold(self.squared_peaks, larger),
        }
    }

    fn add(&mut self, before: &[f32; SIDE], after: &[f32; SIDE]) {
        for part in 0..PARTS {
            let (left, right) = (before[part], before[part + PARTS]);
            let (left_offset, right_offset) = (left - self.origin, right - self.origin);
            let (left_gap, right_gap) = (left - after[part], right - after[part + PARTS]);
            let (left_error, right_error) = (left_gap * left_gap, right_gap * right_gap);
            self.offsets[part] += left_offset + right_offset;
            self.squared_offsets[part] += left_offset * left_offset + right_offset * right_offset;
            self.squared_errors[part] += left_error + right_error;
            self.squared_peaks[part] = larger(larger(left_error, right_error), self.squared_peaks[part]);
        }
    }
}

#[inline(always)]
fn total(parts: Parts) -> f32 {
    fold(parts, |first, second| first + second)
}

#[inline(always)]
fn fold([a, b, c, d, e, f, g, h]: Parts, join: impl Fn(f32, f32) -> f32) -> f32 {
    join(join(join(a, e), join(c, g)), join(join(b, f), join(d, h)))
}

/// Starts a row of cells afresh, given its first row of values.
pub fn start(cells: &mut [Sums], before: &[f32]) {
    for (cell, values) in cells.iter_mut().zip(before.chunks(SIDE)) {
        *cell = Sums { origin: values[0], ..Sums::default() };
    }
}

/// Adds a row of values to a row of cells. The last cell may be narrower than the rest.
pub fn add_row(cells: &mut [Sums], before: &[f32], after: &[f32]) {
    let ((whole_before, rest_before), (whole_after, rest_after)) = (before.as_chunks(), after.as_chunks());
    #[cfg(target_arch = "x86_64")]
    let done = crate::avx2::add_to_cells(cells, whole_before, whole_after);
    #[cfg(not(target_arch = "x86_64"))]
    let done = 0;
    for at in done..whole_before.len() {
        cells[at].add(&whole_before[at], &whole_after[at]);
    }
    if let Some(cell) = cells.get_mut(whole_before.len()) {
        let (mut before, mut after) = ([cell.origin; SIDE], [cell.origin; SIDE]);
        before[..rest_before.len()].copy_from_slice(rest_before);
        after[..rest_after.len()].copy_from_slice(rest_after);
        cell.add(&before, &after);
    }
}
