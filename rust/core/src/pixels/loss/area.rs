//! Rectangles of pixels or of cells.

use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Area {
    pub(super) columns: Range<usize>,
    pub(super) rows: Range<usize>,
}

impl Area {
    pub(super) fn whole(size: (u32, u32)) -> Self {
        Self { columns: 0..size.0 as usize, rows: 0..size.1 as usize }
    }

    /// A square about `centre`, moved and then cut to fit an image of `size`.
    pub(super) fn around(centre: (u32, u32), side: u32, size: (u32, u32)) -> Self {
        let fit = |centre: u32, limit: u32| {
            let side = side.clamp(1, limit);
            let start = centre.saturating_sub(side / 2).min(limit - side) as usize;
            start..start + side as usize
        };
        Self { columns: fit(centre.0, size.0), rows: fit(centre.1, size.1) }
    }

    /// Pieces of at most `largest` that cover an image of `size`, in an order that soon visits every part of it.
    pub(super) fn tiles(size: (u32, u32), largest: (usize, usize)) -> Vec<Self> {
        let split = |side: u32, largest: usize| {
            let (side, count) = (side as usize, (side as usize).div_ceil(largest));
            (0..count).map(move |index| index * side / count..(index + 1) * side / count)
        };
        let mut tiles = Vec::new();
        for rows in split(size.1, largest.1) {
            for columns in split(size.0, largest.0) {
                let place = (tiles.len() as u32).wrapping_mul(0x9E37_79B9);
                tiles.push((place, Self { columns, rows: rows.clone() }));
            }
        }
        tiles.sort_by_key(|(place, _)| *place);
        tiles.into_iter().map(|(_, tile)| tile).collect()
    }

    /// With a margin on every side, as far as an image of `size` goes.
    pub(super) fn grown(&self, margin: usize, size: (u32, u32)) -> Self {
        let grow = |range: &Range<usize>, side: u32| {
            range.start.saturating_sub(margin)..(range.end + margin).min(side as usize)
        };
        Self { columns: grow(&self.columns, size.0), rows: grow(&self.rows, size.1) }
    }

    /// This many times as large, as far as an image of `size` goes.
    pub(super) fn scaled(&self, factor: usize, size: (u32, u32)) -> Self {
        let scale = |range: &Range<usize>, side: u32| range.start * factor..(range.end * factor).min(side as usize);
        Self { columns: scale(&self.columns, size.0), rows: scale(&self.rows, size.1) }
    }

    pub(super) fn count(&self) -> u64 {
        self.columns.len() as u64 * self.rows.len() as u64
    }

    /// The part of `row` in this area's columns, where `row` starts at column `left`.
    pub(super) fn cut<'a>(&self, row: &'a [f32], left: usize) -> &'a [f32] {
        &row[self.columns.start - left..self.columns.end - left]
    }
}

/// Reflects about the first and last positions, without repeating them.
pub(super) fn mirrored(position: isize, side: u32) -> usize {
    if (0..side as isize).contains(&position) {
        return position as usize;
    }
    let period = (2 * (side as isize - 1)).max(1);
    let position = position.rem_euclid(period);
    position.min(period - position) as usize
}
