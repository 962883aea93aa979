//! Tells from the cells where the worst window can be, so that few windows need measuring pixel by pixel.

use cookweight_kernels::cells::SIDE;
use cookweight_kernels::window;

use super::Loss;
use super::area::Area;
use super::cells::Grid;
use super::scale::Gauge;

const WINDOW_PIXELS: f64 = (window::SIDE * window::SIDE) as f64;
/// Windows are measured together if their centres are in a square of this many cells a side.
const BLOCK_CELLS: usize = 4;

/// Some windows that may hold the worst.
pub(super) struct Suspect {
    pub(super) gauge: Gauge,
    pub(super) centres: Area,
    /// None of them scores more.
    pub(super) bound: f64,
}

/// The worst of the windows that are just four cells. The worst of all is at least as bad.
pub(super) fn worst_aligned(grid: &Grid, gauge: &Gauge, size: (u32, u32)) -> Loss {
    let (mut largest, mut worst) = (0.0, (0, 0));
    for y in grid.area.rows.start + 1..grid.area.rows.end.min(size.1 as usize / SIDE) {
        for x in grid.area.columns.start + 1..grid.area.columns.end.min(size.0 as usize / SIDE) {
            let sum_at = |x, y| grid.at(x, y).sum(gauge.quantity);
            let sum = sum_at(x - 1, y - 1) + sum_at(x, y - 1) + sum_at(x - 1, y) + sum_at(x, y);
            if sum > largest {
                (largest, worst) = (sum, ((x * SIDE) as u32, (y * SIDE) as u32));
            }
        }
    }
    Loss { score: gauge.window_score(f64::from(largest) / WINDOW_PIXELS), worst }
}

/// Every window of an image of `size`, with the highest bound first.
pub(super) fn suspects(whole: &Grid, gauges: &[Gauge], size: (u32, u32)) -> Vec<Suspect> {
    let (width, height) = (whole.area.columns.len(), whole.area.rows.len());
    let mut suspects = Vec::new();
    for gauge in gauges {
        // A window lies within the 3x3 cells around its centre.
        let sums: Vec<f32> = whole.iter().map(|(_, cell)| cell.sum(gauge.quantity)).collect();
        let across = |y: usize, x: usize| reach(x, size.0, |x| sums[y * width + x]);
        let sums: Vec<f32> = whole.iter().map(|((x, y), _)| across(y, x)).collect();
        for top in (0..height).step_by(BLOCK_CELLS) {
            for left in (0..width).step_by(BLOCK_CELLS) {
                let block =
                    Area { columns: left..width.min(left + BLOCK_CELLS), rows: top..height.min(top + BLOCK_CELLS) };
                let mut largest: f32 = 0.0;
                for y in block.rows.clone() {
                    for x in block.columns.clone() {
                        largest = largest.max(reach(y, size.1, |y| sums[y * width + x]));
                    }
                }
                let bound = gauge.window_score(f64::from(largest) / WINDOW_PIXELS);
                suspects.push(Suspect { gauge: *gauge, centres: block.scaled(SIDE, size), bound });
            }
        }
    }
    suspects.sort_by(|first, second| second.bound.total_cmp(&first.bound));
    suspects
}

/// The most that a window centred in `cell` can gather along a side of this many pixels.
fn reach(cell: usize, side: u32, sum_at: impl Fn(usize) -> f32) -> f32 {
    let side = side as usize;
    if cell > 0 && (cell + 2) * SIDE <= side {
        return sum_at(cell - 1) + sum_at(cell) + sum_at(cell + 1);
    }
    // Past an edge a window takes pixels a second time, and on a very short side many times.
    let repeats = if side >= window::SIDE { 2.0 } else { window::SIDE as f32 };
    repeats * (cell.saturating_sub(1)..side.div_ceil(SIDE).min(cell + 2)).map(sum_at).sum::<f32>()
}
