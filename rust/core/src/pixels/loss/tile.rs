//! Measures one kind of error at every pixel of a tile, a row at a time, and tries each of its windows.

use cookweight_kernels::flip::{Flip, REACH};
use cookweight_kernels::{normals, rows};

use super::area::Area;
use super::pair::Pair;
use super::scale::Quantity;
use super::track::{Errors, HALF, Tile, Track};

pub(super) fn measure(pair: &Pair, tile: &Tile, quantity: Quantity) -> Errors {
    let area = tile.centres.grown(HALF, pair.size());
    let mut track = Track::new(tile, pair.size());
    match quantity {
        Quantity::Flip { is_over_grey } => flip(pair, &area, is_over_grey, &mut track),
        Quantity::Angle => each_row(pair, &area, &mut track, |errors, before, after| {
            let [before, after] = [before, after].map(|row| std::array::from_fn(|axis| row[axis].as_slice()));
            normals::angles(errors, before, after);
        }),
        Quantity::SquaredGap { plane } => each_row(pair, &area, &mut track, |errors, before, after| {
            rows::squared_gaps(errors, &before[plane], &after[plane]);
        }),
    }
    track.finish()
}

fn each_row(pair: &Pair, area: &Area, track: &mut Track, compare: impl Fn(&mut [f32], &[Vec<f32>], &[Vec<f32>])) {
    let (mut reader, mut errors) = (pair.reader(area.columns.clone()), vec![0.0; area.columns.len()]);
    for y in area.rows.clone() {
        let [before, after] = reader.shown(y, false);
        compare(&mut errors, before, after);
        track.push(y, &errors);
    }
}

fn flip(pair: &Pair, area: &Area, is_over_grey: bool, track: &mut Track) {
    let (colors, seen) = (pair.mip.texels.colors, area.grown(REACH, pair.size()));
    let mut reader = pair.reader(seen.columns.clone());
    let mut flip = if colors == 1 { Flip::grey(area.columns.len()) } else { Flip::new(area.columns.len()) };
    // Rows are numbered from `REACH` above the image here. Those off its top and bottom repeat the edge.
    for shifted in area.rows.start..area.rows.end + 2 * REACH {
        let rows = reader.shown(shifted.saturating_sub(REACH).min(seen.rows.end - 1), is_over_grey);
        let rgb = rows.each_ref().map(|row| std::array::from_fn(|channel| row[channel % colors].as_slice()));
        flip.push(rgb, REACH + seen.columns.start - area.columns.start);
        if shifted >= area.rows.start + 2 * REACH {
            track.push(shifted - 2 * REACH, flip.errors());
        }
    }
}
