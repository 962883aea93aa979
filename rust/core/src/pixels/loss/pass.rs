//! The ways of going over an image, and what each finds in a part of it.

use cookweight_kernels::cells::SIDE;

use super::area::Area;
use super::cells::{self, Counts, Grid};
use super::detail::{self, Detail};
use super::pair::Pair;
use super::scale::{self, Gauge};
use super::track::{HALF, Tile};
use super::{Loss, tile, windows};

/// In cells. A tile's rows stay in the cache, and there are enough tiles to stop early.
const CELL_TILE: (usize, usize) = (32, 8);
/// A cell and those around it.
const CELL_SAMPLE_SIDE: u32 = 3;
/// In pixels. It is large beside the margin that windows and filters need.
const FLIP_TILE: (usize, usize) = (512, 512);
/// The side of the centres of a sample's windows.
const FLIP_SAMPLE_SIDE: u32 = 14;

/// What some parts of an image add up to.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) pixels: u64,
    /// For each of the pass's gauges.
    pub(super) sums: Vec<f64>,
    /// The worst window or cell that is known.
    pub(super) worst_spot: Loss,
    /// Where some texel is not nearly exact.
    pub(super) inexact: Option<(u32, u32)>,
    /// How many cells are known to lose more detail than the limit allows.
    pub(super) cells_over: usize,
    pub(super) counts: Counts,
    pub(super) grids: Vec<Grid>,
}

impl Tally {
    pub(super) fn add(&mut self, other: Self) {
        self.pixels += other.pixels;
        self.sums.resize(other.sums.len(), 0.0);
        for (sum, other) in self.sums.iter_mut().zip(other.sums) {
            *sum += other;
        }
        self.worst_spot = self.worst_spot.or_worse(other.worst_spot);
        self.inexact = self.inexact.or(other.inexact);
        self.cells_over += other.cells_over;
        self.counts.add(&other.counts);
        self.grids.extend(other.grids);
    }
}

pub(super) enum Pass {
    /// Every term but FLIP, which costs several times as much.
    Cells(Vec<Gauge>),
    Flip(Gauge),
}

impl Pass {
    /// The cheapest first.
    pub(super) fn all(pair: &Pair) -> Vec<Self> {
        let mut passes = vec![Self::Cells(scale::cell_gauges(pair))];
        passes.extend(scale::flip_gauges(pair).into_iter().map(Self::Flip));
        passes
    }

    pub(super) fn gauges(&self) -> &[Gauge] {
        match self {
            Self::Cells(gauges) => gauges,
            Self::Flip(gauge) => std::slice::from_ref(gauge),
        }
    }

    /// While a mean looks over its limit but may not be, up to this many times the usual samples are worth taking.
    pub(super) fn patience(&self) -> usize {
        match self {
            Self::Cells(_) => 1,
            Self::Flip(_) => 8,
        }
    }

    /// They cover the image, and are in the pass's own units.
    pub(super) fn tiles(&self, size: (u32, u32)) -> Vec<Area> {
        match self {
            Self::Cells(_) => Area::tiles(cells::count(size), CELL_TILE),
            Self::Flip(_) => Area::tiles(size, FLIP_TILE),
        }
    }

    /// `tile` is one of [`Self::tiles`].
    pub(super) fn measure(&self, pair: &Pair, tile: &Area, limit: f64) -> Tally {
        match self {
            Self::Cells(gauges) => in_cells(pair, gauges, tile, limit),
            Self::Flip(gauge) => in_windows(pair, gauge, &Tile { centres: tile.clone(), counted: tile.clone() }),
        }
    }

    /// Measures a small area about `point`.
    pub(super) fn sample(&self, pair: &Pair, point: (u32, u32), limit: f64) -> Tally {
        match self {
            Self::Cells(gauges) => {
                let cell = (point.0 / SIDE as u32, point.1 / SIDE as u32);
                in_cells(pair, gauges, &Area::around(cell, CELL_SAMPLE_SIDE, cells::count(pair.size())), limit)
            }
            Self::Flip(gauge) => {
                let centres = Area::around(point, FLIP_SAMPLE_SIDE, pair.size());
                in_windows(pair, gauge, &Tile { counted: centres.grown(HALF, pair.size()), centres })
            }
        }
    }
}

fn in_cells(pair: &Pair, gauges: &[Gauge], area: &Area, limit: f64) -> Tally {
    let (grid, counts) = cells::measure(pair, area);
    let sum = |gauge: &Gauge| grid.iter().map(|(_, cell)| f64::from(cell.sum(gauge.quantity))).sum();
    let windows = gauges.iter().map(|gauge| windows::worst_aligned(&grid, gauge, pair.size()));
    let detail = Detail::new(pair);
    Tally {
        pixels: area.scaled(SIDE, pair.size()).count(),
        sums: gauges.iter().map(sum).collect(),
        worst_spot: windows.fold(detail.worst_spot(&grid, limit), Loss::or_worse),
        inexact: detail::inexact_spot(pair, &grid),
        cells_over: detail.over(&grid, limit).len(),
        counts,
        grids: vec![grid],
    }
}

pub(super) fn in_windows(pair: &Pair, gauge: &Gauge, tile: &Tile) -> Tally {
    let errors = tile::measure(pair, tile, gauge.quantity);
    Tally {
        pixels: tile.counted.count(),
        sums: vec![errors.sum],
        worst_spot: Loss { score: gauge.window_score(errors.worst_mean), worst: errors.worst },
        ..Tally::default()
    }
}
