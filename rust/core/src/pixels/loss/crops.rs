//! Pictures of one spot before and after, at one texel of the reference per pixel.

use cookweight_kernels::normals;

use super::pair::Pair;
use super::track::Area;
use crate::pixels::texels::{self, Planes};
use crate::pixels::{Format, Image, Role, files};
use crate::{Error, Result};

/// Crops are for looking at, and are held as floats while they are made.
const MAX_SIDE: u32 = 1024;

/// Opaque PNG files that show what was judged: colour over grey, HDR tone mapped, normals with Z rebuilt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crops {
    pub before: Vec<u8>,
    pub after: Vec<u8>,
}

pub(super) fn around(pair: &Pair, centre: (u32, u32), side: u32) -> Result<Crops> {
    let area = Area::around(centre, side.min(MAX_SIDE), pair.size());
    let mut reader = pair.reader(area.columns.clone());
    let mut rows: Vec<[Planes; 2]> = area.rows.clone().map(|y| reader.read(y).clone()).collect();
    let shown = if shows_alpha(pair, &rows) {
        pair.mip.texels.colors..pair.mip.texels.colors + 1
    } else {
        0..pair.mip.texels.colors
    };
    let format = if shown.len() == 1 { Format::G8 } else { Format::RGB8 };
    let [before, after] = [0, 1].map(|version| {
        let mut image = Image::blank((area.columns.len() as u32, area.rows.len() as u32), format);
        let row_bytes = image.row_bytes();
        for (pixels, row) in image.bytes_mut().chunks_exact_mut(row_bytes).zip(&mut rows) {
            let row = &mut row[version][shown.clone()];
            if let (Role::Normal, [xs, ys, zs]) = (pair.usage.role, &mut *row) {
                normals::encode(xs, ys, zs);
            }
            texels::write(pixels, format, pair.usage.role == Role::Color, row);
        }
        files::encode(&image).map_err(|error| Error::Argument(format!("a crop cannot be drawn: {error}")))
    });
    Ok(Crops { before: before?.0, after: after?.0 })
}

/// A mask's fourth channel is shown alone, as grey, where it has changed the most.
fn shows_alpha(pair: &Pair, rows: &[[Planes; 2]]) -> bool {
    let texels = &pair.mip.texels;
    let change = |plane: usize| -> f32 {
        let gaps = rows.iter().flat_map(|[before, after]| before[plane].iter().zip(&after[plane]));
        gaps.map(|(before, after)| (before - after).powi(2)).sum()
    };
    pair.usage.role == Role::Mask
        && texels.has_alpha
        && (0..texels.colors).all(|plane| change(plane) < change(texels.colors))
}
