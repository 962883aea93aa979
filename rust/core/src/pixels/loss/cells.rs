//! Measures an area in small squares, from which every term but FLIP is worked out or bounded.

use cookweight_kernels::cells::{self, Moments, SIDE, Sums};
use cookweight_kernels::{normals, rows};

use super::area::Area;
use super::pair::Pair;
use super::scale::{self, Quantity};
use crate::pixels::Role;
use crate::pixels::texels::Planes;

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    /// Those past the pair's compared planes are zero.
    pub(super) planes: [Moments; 4],
    /// For a normal map, the sum of the angles in degrees.
    angles: f32,
}

impl Cell {
    pub(super) fn sum(&self, quantity: Quantity) -> f32 {
        match quantity {
            Quantity::Angle => self.angles,
            Quantity::SquaredGap { plane } => self.planes[plane].squared_error,
            Quantity::Flip { .. } => unreachable!("FLIP is not measured in cells"),
        }
    }
}

/// The cells of an area, row by row. Those at the image's right and bottom edges may be smaller than the rest.
pub(super) struct Grid {
    /// In cells.
    pub(super) area: Area,
    cells: Vec<Cell>,
}

impl Grid {
    /// `tiles` must cover an image of `size` pixels.
    pub(super) fn joined(tiles: Vec<Self>, size: (u32, u32)) -> Self {
        let area = Area::whole(count(size));
        let mut cells = vec![Cell::default(); area.count() as usize];
        for tile in tiles {
            for (y, row) in tile.area.rows.clone().zip(tile.cells.chunks(tile.area.columns.len())) {
                cells[y * area.columns.len()..][tile.area.columns.clone()].copy_from_slice(row);
            }
        }
        Self { area, cells }
    }

    pub(super) fn at(&self, x: usize, y: usize) -> &Cell {
        &self.cells[(y - self.area.rows.start) * self.area.columns.len() + x - self.area.columns.start]
    }

    /// Each cell with its column and row.
    pub(super) fn iter(&self) -> impl Iterator<Item = ((usize, usize), &Cell)> {
        let rows = self.area.rows.clone().zip(self.cells.chunks(self.area.columns.len()));
        rows.flat_map(|(y, row)| self.area.columns.clone().zip(row).map(move |(x, cell)| ((x, y), cell)))
    }
}

/// The cells across and down an image of `size`.
pub(super) fn count(size: (u32, u32)) -> (u32, u32) {
    (size.0.div_ceil(SIDE as u32), size.1.div_ceil(SIDE as u32))
}

/// The pixel in the middle of a cell.
pub(super) fn centre((x, y): (usize, usize), size: (u32, u32)) -> (u32, u32) {
    let along = |cell: usize, side: u32| ((cell * SIDE + SIDE / 2) as u32).min(side - 1);
    (along(x, size.0), along(y, size.1))
}

/// What is counted pixel by pixel.
#[derive(Default)]
pub(super) struct Counts {
    /// For a normal map, the number of pixels at each step of angle, among the angles that are large enough to matter.
    pub(super) angles: Vec<u64>,
    /// For a cut-out, the number of pixels that are drawn before and after.
    pub(super) drawn: [u64; 2],
}

impl Counts {
    pub(super) fn add(&mut self, other: &Self) {
        self.angles.resize(self.angles.len().max(other.angles.len()), 0);
        for (count, other) in self.angles.iter_mut().zip(&other.angles) {
            *count += other;
        }
        self.drawn = [self.drawn[0] + other.drawn[0], self.drawn[1] + other.drawn[1]];
    }
}

/// `area` is in cells.
pub(super) fn measure(pair: &Pair, area: &Area) -> (Grid, Counts) {
    let pixels = area.scaled(SIDE, pair.size());
    let mut reader = pair.reader(pixels.columns.clone());
    let mut band = Band::new(pair, pixels.columns.len());
    let mut cells = Vec::with_capacity(area.count() as usize);
    for y in pixels.rows.clone() {
        band.push(reader.encoded(y));
        if band.height == SIDE || y + 1 == pixels.rows.end {
            band.finish(&mut cells);
        }
    }
    (Grid { area: area.clone(), cells }, band.counts)
}

/// A row of cells while it is added up.
struct Band {
    width: usize,
    height: usize,
    planes: Vec<Vec<Sums>>,
    /// Both are empty unless it is a normal map.
    angles: Vec<f32>,
    column_angles: Vec<f32>,
    least_counted_angle: f32,
    clip: Option<f32>,
    counts: Counts,
}

impl Band {
    fn new(pair: &Pair, width: usize) -> Self {
        let angle_count = if pair.usage.role == Role::Normal { width } else { 0 };
        Self {
            width,
            height: 0,
            planes: vec![vec![Sums::default(); width.div_ceil(SIDE)]; pair.weights().len()],
            angles: vec![0.0; angle_count],
            column_angles: vec![0.0; angle_count],
            least_counted_angle: scale::least_counted_angle(pair),
            clip: pair.usage.cutout.filter(|_| pair.mip.texels.has_alpha),
            counts: Counts::default(),
        }
    }

    fn push(&mut self, versions: &[Planes; 2]) {
        for ((sums, before), after) in self.planes.iter_mut().zip(&versions[0]).zip(&versions[1]) {
            if self.height == 0 {
                cells::start(sums, before);
            }
            cells::add_row(sums, before, after);
        }
        if !self.angles.is_empty() {
            let [before, after] = versions.each_ref().map(|row| std::array::from_fn(|axis| row[axis].as_slice()));
            normals::angles(&mut self.angles, before, after);
            rows::add(&mut self.column_angles, &self.angles, 1.0);
            normals::count_angles_over(&mut self.counts.angles, &self.angles, self.least_counted_angle);
        }
        if let Some(clip) = self.clip {
            for (drawn, row) in self.counts.drawn.iter_mut().zip(versions) {
                *drawn += u64::from(rows::count_at_least(&row[row.len() - 1], clip));
            }
        }
        self.height += 1;
    }

    fn finish(&mut self, cells: &mut Vec<Cell>) {
        for (column, left) in (0..self.width).step_by(SIDE).enumerate() {
            let mut cell = Cell::default();
            for (moments, sums) in cell.planes.iter_mut().zip(&self.planes) {
                *moments = sums[column].moments(self.height * SIDE.min(self.width - left));
            }
            cell.angles = self.column_angles.iter().skip(left).take(SIDE).sum();
            cells.push(cell);
        }
        self.column_angles.fill(0.0);
        self.height = 0;
    }
}
