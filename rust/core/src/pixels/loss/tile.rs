//! Measures the errors in one tile, a row at a time, so that memory does not depend on the image's size.

use cookweight_kernels::flip::{Flip, REACH};
use cookweight_kernels::{normals, rows};

use super::pair::Pair;
use super::track::{Area, Errors, HALF, Tile, Track};
use crate::pixels::Role;
use crate::pixels::texels::{Planes, Rows};

/// What some tiles add up to.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) pixels: u64,
    /// FLIP, the angle or each colour channel of a mask; then alpha.
    pub(super) errors: Vec<Errors>,
    /// For a normal map, the number of pixels at each step of angle.
    pub(super) angles: Vec<u64>,
    /// For a cut-out, the number of pixels that are drawn before and after.
    pub(super) drawn: [u64; 2],
}

impl Tally {
    pub(super) fn add(&mut self, other: &Self) {
        self.pixels += other.pixels;
        self.errors.resize(other.errors.len(), Errors::default());
        for (errors, other) in self.errors.iter_mut().zip(&other.errors) {
            let worse = if other.worst_mean > errors.worst_mean { *other } else { *errors };
            *errors = Errors { sum: errors.sum + other.sum, ..worse };
        }
        self.angles.resize(other.angles.len(), 0);
        self.angles.iter_mut().zip(&other.angles).for_each(|(count, other)| *count += other);
        self.drawn = [self.drawn[0] + other.drawn[0], self.drawn[1] + other.drawn[1]];
    }
}

pub(super) fn measure(pair: &Pair, tile: &Tile) -> Tally {
    let area = tile.centres.grown(HALF, pair.size());
    let mut tally = match pair.usage.role {
        Role::Color => colors(pair, tile, &area),
        Role::Normal => angles(pair, tile, &area),
        Role::Mask => {
            let (mut reader, mut channels) = (pair.reader(area.columns.clone()), Channels::new(pair, tile, &area, 0));
            area.rows.clone().for_each(|y| channels.push(y, reader.read(y), area.columns.start));
            channels.finish()
        }
    };
    tally.pixels = (tile.counted.columns.len() * tile.counted.rows.len()) as u64;
    tally
}

fn colors(pair: &Pair, tile: &Tile, area: &Area) -> Tally {
    let (colors, seen) = (pair.mip.texels.colors, area.grown(REACH, pair.size()));
    let mut reader = pair.reader(seen.columns.clone());
    let (mut flip, mut track) = (Flip::new(area.columns.len()), Track::new(tile, pair.size()));
    let mut alpha = Channels::new(pair, tile, area, colors);
    // Rows are numbered from `REACH` above the image here. Those off its top and bottom repeat the edge.
    for shifted in area.rows.start..area.rows.end + 2 * REACH {
        let y = shifted.saturating_sub(REACH).min(seen.rows.end - 1);
        let rows = reader.read(y);
        let rgb = rows.each_ref().map(|row| std::array::from_fn(|channel| row[channel % colors].as_slice()));
        flip.push(rgb, REACH + seen.columns.start - area.columns.start);
        if shifted == y + REACH && area.rows.contains(&y) {
            alpha.push(y, rows, seen.columns.start);
        }
        if shifted >= area.rows.start + 2 * REACH {
            track.push(shifted - 2 * REACH, flip.errors());
        }
    }
    let mut tally = alpha.finish();
    tally.errors.insert(0, track.finish());
    tally
}

fn angles(pair: &Pair, tile: &Tile, area: &Area) -> Tally {
    let (mut reader, mut track) = (pair.reader(area.columns.clone()), Track::new(tile, pair.size()));
    let (mut angles, mut counts) = (vec![0.0; area.columns.len()], [0; normals::STEPS]);
    for y in area.rows.clone() {
        let [before, after] = reader.read(y).each_ref().map(|row| std::array::from_fn(|axis| row[axis].as_slice()));
        normals::angles(&mut angles, before, after);
        track.push(y, &angles);
        if tile.counted.rows.contains(&y) {
            normals::count_angles(&mut counts, tile.counted.cut(&angles, area.columns.start));
        }
    }
    Tally { errors: vec![track.finish()], angles: counts.map(u64::from).to_vec(), ..Tally::default() }
}

/// The squared differences in each plane from `first` on, and a cut-out's coverage.
struct Channels<'a> {
    tile: &'a Tile,
    area: &'a Area,
    first: usize,
    tracks: Vec<Track<'a>>,
    squares: Vec<f32>,
    clip: Option<f32>,
    drawn: [u64; 2],
}

impl<'a> Channels<'a> {
    fn new(pair: &Pair, tile: &'a Tile, area: &'a Area, first: usize) -> Self {
        let tracks = (first..pair.mip.texels.plane_count()).map(|_| Track::new(tile, pair.size())).collect();
        let clip = pair.usage.cutout.filter(|_| pair.mip.texels.has_alpha);
        Self { tile, area, first, tracks, squares: vec![0.0; area.columns.len()], clip, drawn: [0; 2] }
    }

    /// `rows` start at column `left`.
    fn push(&mut self, y: usize, rows: &[Planes; 2], left: usize) {
        for (plane, track) in (self.first..).zip(&mut self.tracks) {
            let [before, after] = rows.each_ref().map(|row| self.area.cut(&row[plane], left));
            rows::squared_gaps(&mut self.squares, before, after);
            track.push(y, &self.squares);
        }
        if let Some(clip) = self.clip.filter(|_| self.tile.counted.rows.contains(&y)) {
            for (drawn, row) in self.drawn.iter_mut().zip(rows) {
                *drawn += u64::from(rows::count_at_least(self.tile.counted.cut(&row[row.len() - 1], left), clip));
            }
        }
    }

    fn finish(self) -> Tally {
        Tally { errors: self.tracks.into_iter().map(Track::finish).collect(), drawn: self.drawn, ..Tally::default() }
    }
}
