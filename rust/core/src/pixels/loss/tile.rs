//! Measures one kind of error at every pixel of a tile, a row at a time, and tries each of its windows.

use cookweight_kernels::flip::{Flip, REACH};
use cookweight_kernels::{normals, rows};

use super::Address;
use super::area::Area;
use super::mip::addressed;
use super::pair::Pair;
use super::scale::Quantity;
use super::track::{Errors, HALF, Tile, Track};
use crate::pixels::texels::Planes;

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
    let (colors, (width, height)) = (pair.mip.texels.colors, pair.size());
    // The filters reach past the image's edges. Unless it wraps, `Flip` repeats the ends of a row.
    let (width, seen) = (width as usize, area.grown(REACH, pair.size()).columns);
    let off_left = REACH + seen.start - area.columns.start;
    let off_right = REACH + area.columns.end - seen.end;
    let (pieces, missing) = if pair.mip.address[0] == Address::Wrap && width >= REACH {
        (vec![width - off_left..width, seen, 0..off_right], 0)
    } else {
        ([seen].to_vec(), off_left)
    };
    let mut readers: Vec<_> =
        pieces.into_iter().filter(|piece| !piece.is_empty()).map(|piece| pair.reader(piece)).collect();
    let mut joined: [Planes; 2] = std::array::from_fn(|_| vec![Vec::new(); colors]);
    let mut flip = if colors == 1 { Flip::grey(area.columns.len()) } else { Flip::new(area.columns.len()) };
    // Rows are numbered from `REACH` above the image here.
    for shifted in area.rows.start..area.rows.end + 2 * REACH {
        let y = addressed(shifted as isize - REACH as isize, height, pair.mip.address[1]);
        let rows = match &mut readers[..] {
            [only] => only.shown(y, is_over_grey),
            several => {
                joined.iter_mut().flatten().for_each(Vec::clear);
                for reader in several {
                    append(&mut joined, reader.shown(y, is_over_grey));
                }
                &joined
            }
        };
        let rgb = rows.each_ref().map(|row| std::array::from_fn(|channel| row[channel % colors].as_slice()));
        flip.push(rgb, missing);
        if shifted >= area.rows.start + 2 * REACH {
            track.push(shifted - 2 * REACH, flip.errors());
        }
    }
}

fn append(versions: &mut [Planes; 2], pieces: &[Planes; 2]) {
    for (version, piece) in versions.iter_mut().zip(pieces) {
        for (plane, values) in version.iter_mut().zip(piece) {
            plane.extend_from_slice(values);
        }
    }
}
