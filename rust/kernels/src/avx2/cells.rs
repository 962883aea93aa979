//! A row of a cell is two vectors. Left to itself, the compiler would put a different cell in each lane.

use std::arch::x86_64::*;

use super::{floats, is_available, vector};
use crate::cells::{SIDE, Sums};

pub(crate) fn add_to_cells(cells: &mut [Sums], before: &[[f32; SIDE]], after: &[[f32; SIDE]]) -> usize {
    if !is_available() {
        return 0;
    }
    // SAFETY: the call needs only the instructions that were just found.
    unsafe { add_rows(cells, before, after) };
    before.len()
}

#[target_feature(enable = "avx2")]
fn add_rows(cells: &mut [Sums], before: &[[f32; SIDE]], after: &[[f32; SIDE]]) {
    let halves = |row: &[f32; SIDE]| (vector(row.as_chunks().0[0]), vector(row.as_chunks().0[1]));
    let add =
        |sums: &mut [f32; 8], left, right| *sums = floats(_mm256_add_ps(vector(*sums), _mm256_add_ps(left, right)));
    let square = |values| _mm256_mul_ps(values, values);
    for ((cell, before), after) in cells.iter_mut().zip(before).zip(after) {
        let ((left, right), (left_after, right_after)) = (halves(before), halves(after));
        let origin = _mm256_set1_ps(cell.origin);
        let (left_offset, right_offset) = (_mm256_sub_ps(left, origin), _mm256_sub_ps(right, origin));
        let left_error = square(_mm256_sub_ps(left, left_after));
        let right_error = square(_mm256_sub_ps(right, right_after));
        add(&mut cell.offsets, left_offset, right_offset);
        add(&mut cell.squared_offsets, square(left_offset), square(right_offset));
        add(&mut cell.squared_errors, left_error, right_error);
        cell.squared_peaks = floats(_mm256_max_ps(_mm256_max_ps(left_error, right_error), vector(cell.squared_peaks)));
    }
}
