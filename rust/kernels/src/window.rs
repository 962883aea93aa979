//! Finds the square window with the most error, given the sums of its columns.

/// The side of a window, in pixels.
pub const SIDE: usize = 32;

vectorised! {
    /// Moves the columns down by a row.
    pub fn slide(columns: &mut [f32], entering: &[f32], leaving: &[f32]) {
        columns.iter_mut().zip(entering).zip(leaving).for_each(|((sum, entering), leaving)| *sum += entering - leaving);
    }

    /// The start and sum of the first of the largest runs of [`SIDE`] columns, if it beats `record`.
    pub fn worst_run(columns: &[f32], record: f32, scratch: &mut [Vec<f32>; 2]) -> Option<(usize, f32)> {
        if largest(columns) * SIDE as f32 <= record {
            return None;
        }
        let [mut sums, mut next] = scratch.each_mut();
        add_shifted(sums, columns, 1);
        for doubling in 1..SIDE.ilog2() {
            add_shifted(next, sums, 1 << doubling);
            (sums, next) = (next, sums);
        }
        let worst = largest(sums);
        if worst > record { Some((sums.iter().position(|&sum| sum == worst)?, worst)) } else { None }
    }
}

#[inline(always)]
fn add_shifted(sums: &mut Vec<f32>, row: &[f32], shift: usize) {
    sums.resize(row.len() - shift, 0.0);
    sums.iter_mut().zip(row).zip(&row[shift..]).for_each(|((sum, left), right)| *sum = left + right);
}

/// Positive floats order as their bits do, and a maximum of integers is vectorised.
#[inline(always)]
fn largest(row: &[f32]) -> f32 {
    f32::from_bits(row.iter().fold(0, |largest, value| (value.to_bits() as i32).max(largest)) as u32)
}
