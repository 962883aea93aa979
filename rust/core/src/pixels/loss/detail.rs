//! Catches what averages miss: faint or thin detail, such as wood grain, grid lines and stars.

use cookweight_kernels::cells::SIDE;

use super::area::mirrored;
use super::cells::{self, Cell, Grid};
use super::pair::Pair;
use super::{Address, Loss};

/// Contrast hides an error of up to this share of its standard deviation.
const HIDDEN_SHARE: f64 = 0.5;
/// This share of the cells may be over the limit.
pub(super) const SPARED_SHARE: f64 = 0.01;
/// The limit of the worst cell after one halving. Stray texels from baking come to about 3, and a lost star to more.
const SPOT_LIMIT: f64 = 3.5;
/// The same from two halvings on, where a crisp mark or bevel is no longer softened but smeared.
const DEEP_SPOT_LIMIT: f64 = 0.875;
/// One spot can make a change noticeable, but not obvious.
const HIGHEST_SPOT_SCORE: f64 = 1.5;

/// Weighs each whole cell's error against the contrast in the 3x3 cells around it.
pub(super) struct Detail {
    size: (u32, u32),
    /// The whole cells across and down. A side that is shorter than a cell has one.
    cells: (u32, u32),
    address: [Address; 2],
    /// For each plane, what turns a cell's squared errors into their weighted mean.
    scales: Vec<f64>,
    squared_faintest: f64,
    spot_limit: f64,
}

impl Detail {
    pub(super) fn new(pair: &Pair) -> Self {
        let (size, side) = (pair.size(), SIDE as u32);
        let pixels = f64::from(size.0.min(side) * size.1.min(side));
        let towards_deep = (pair.halvings() - 1.0).clamp(0.0, 1.0);
        Self {
            size,
            address: pair.mip.address,
            spot_limit: SPOT_LIMIT * (DEEP_SPOT_LIMIT / SPOT_LIMIT).powf(towards_deep),
            cells: ((size.0 / side).max(1), (size.1 / side).max(1)),
            scales: pair.weights().into_iter().map(|weight| f64::from(weight).powi(2) / pixels).collect(),
            squared_faintest: f64::from(pair.precision.faintest).powi(2),
        }
    }

    /// The cells that score over `floor`, among those whose surroundings are in `grid`.
    pub(super) fn over(&self, grid: &Grid, floor: f64) -> Vec<Loss> {
        let mut losses = Vec::new();
        for (place, cell) in grid.iter() {
            let score = self.score(grid, place, cell, floor);
            if score > floor {
                losses.push(Loss { score, worst: cells::centre(place, self.size) });
            }
        }
        losses
    }

    /// The loss of the worst cell alone if it is over `floor`, or else none. It catches what the spared cells hide.
    pub(super) fn worst_spot(&self, grid: &Grid, floor: f64) -> Loss {
        if floor >= HIGHEST_SPOT_SCORE {
            return Loss::default();
        }
        let worst = self.over(grid, floor * self.spot_limit).into_iter().fold(Loss::default(), Loss::or_worse);
        Loss { score: (worst.score / self.spot_limit).min(HIGHEST_SPOT_SCORE), ..worst }
    }

    /// The most cells that can be over a limit while the image is within it.
    pub(super) fn spared_cells(&self) -> usize {
        self.rank().ceil() as usize
    }

    /// The score that all but the spared cells keep to if it is over `floor`, or else none. It is at the worst cell.
    pub(super) fn loss(&self, whole: &Grid, floor: f64) -> Loss {
        let rank = self.rank();
        let mut losses = self.over(whole, floor);
        if losses.len() <= rank as usize {
            return Loss::default();
        }
        if losses.len() == self.spared_cells() {
            // The score lies between the last of these and the next.
            losses = self.over(whole, 0.0);
        }
        losses.sort_by(|first, second| second.score.total_cmp(&first.score));
        let at = |rank: f64| losses.get(rank as usize).map_or(0.0, |loss| loss.score);
        let score = at(rank.floor()) * (1.0 - rank.fract()) + at(rank.ceil()) * rank.fract();
        if score > floor { Loss { score, ..losses[0] } } else { Loss::default() }
    }

    /// Where the percentile falls among the cells, counting down from the worst.
    fn rank(&self) -> f64 {
        (f64::from(self.cells.0) * f64::from(self.cells.1) - 1.0) * SPARED_SHARE
    }

    /// Exact if it is over `floor`.
    fn score(&self, grid: &Grid, (x, y): (usize, usize), cell: &Cell, floor: f64) -> f64 {
        let mut squared_score = floor * floor;
        let mut is_over = false;
        for (plane, scale) in self.scales.iter().enumerate() {
            let error = f64::from(cell.planes[plane].squared_error) * scale;
            if error <= squared_score * self.squared_faintest {
                continue;
            }
            let Some(variance) = self.variance_around(grid, x, y, plane) else { return 0.0 };
            let allowed = self.squared_faintest + variance * HIDDEN_SHARE * HIDDEN_SHARE;
            if error > squared_score * allowed {
                (squared_score, is_over) = (error / allowed, true);
            }
        }
        if is_over { squared_score.sqrt() } else { 0.0 }
    }

    fn variance_around(&self, grid: &Grid, x: usize, y: usize, plane: usize) -> Option<f64> {
        let (columns, rows) = (around(x, self.cells.0, self.address[0]), around(y, self.cells.1, self.address[1]));
        let is_whole = x < self.cells.0 as usize && y < self.cells.1 as usize;
        let is_known = columns.iter().all(|column| grid.area.columns.contains(column))
            && rows.iter().all(|row| grid.area.rows.contains(row));
        if !is_whole || !is_known {
            return None;
        }
        let origin = f64::from(grid.at(x, y).planes[plane].mean);
        let (mut offsets, mut squares) = (0.0, 0.0);
        for row in rows {
            for column in columns {
                let moments = grid.at(column, row).planes[plane];
                let offset = f64::from(moments.mean) - origin;
                offsets += offset;
                squares += offset * offset + f64::from(moments.variance);
            }
        }
        Some((squares / 9.0 - (offsets / 9.0).powi(2)).max(0.0))
    }
}

/// A cell and its two neighbours along one axis. Where it wraps, a seam is an edge like any other, with its contrast.
fn around(cell: usize, count: u32, address: Address) -> [usize; 3] {
    [-1, 0, 1].map(|step| match address {
        Address::Wrap => (cell as isize + step).rem_euclid(count as isize) as usize,
        Address::Clamp | Address::Mirror => mirrored(cell as isize + step, count),
    })
}

/// The middle of a cell in which some texel is not nearly exact.
pub(super) fn inexact_spot(pair: &Pair, grid: &Grid) -> Option<(u32, u32)> {
    let (weights, allowed) = (pair.weights(), pair.precision.nearly_exact.powi(2));
    let is_inexact = |cell: &Cell| {
        cell.planes.iter().zip(&weights).any(|(moments, weight)| moments.squared_peak * weight * weight > allowed)
    };
    grid.iter().find(|(_, cell)| is_inexact(cell)).map(|(place, _)| cells::centre(place, pair.size()))
}
