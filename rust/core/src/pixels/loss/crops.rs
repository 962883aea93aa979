//! Pictures of one spot before and after, at one texel of the reference per pixel.

use super::area::Area;
use super::pair::Pair;
use crate::pixels::texels::{self, Planes};
use crate::pixels::{Format, Image, Role, files};
use crate::{Error, Result};

/// Crops are for looking at, and are held as floats while they are made.
const MAX_SIDE: u32 = 1024;

/// The light on a normal map, from the upper left and 35 degrees off straight up.
const LIGHT: [f32; 3] = [-0.4056, -0.4056, 0.8192];
/// Halfway between the light and the eye. A flat surface is on the flank of the highlight, where any tilt shows most.
const HALFWAY: [f32; 3] = [-0.2126, -0.2126, 0.9537];
const SHININESS: i32 = 32;

/// Opaque PNG files that show what was judged. HDR is tone mapped, and a normal map is a glossy surface under a light.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crops {
    /// From the reference.
    pub before: Vec<u8>,
    /// From the smaller version.
    pub after: Vec<u8>,
}

pub(super) fn around(pair: &Pair, centre: (u32, u32), side: u32) -> Result<Crops> {
    let area = Area::around(centre, side.min(MAX_SIDE), pair.size());
    let mut reader = pair.reader(area.columns.clone());
    let mut rows: Vec<[Planes; 2]> =
        area.rows.clone().map(|y| reader.shown(y, pair.alpha_hides_color()).clone()).collect();
    let shown = if pair.usage.role == Role::Normal {
        rows.iter_mut().flatten().for_each(|row| light(row));
        0..1
    } else if shows_alpha(pair, &rows) {
        pair.mip.texels.colors..pair.mip.texels.colors + 1
    } else {
        0..pair.mip.texels.colors
    };
    let format = if shown.len() == 1 { Format::G8 } else { Format::RGB8 };
    let [before, after] = [0, 1].map(|version| {
        let mut image = Image::blank((area.columns.len() as u32, area.rows.len() as u32), format);
        let row_bytes = image.row_bytes();
        for (pixels, row) in image.bytes_mut().chunks_exact_mut(row_bytes).zip(&rows) {
            texels::write(pixels, format, pair.usage.role != Role::Mask, &row[version][shown.clone()]);
        }
        files::encode(&image).map_err(|error| Error::Argument(format!("a crop cannot be drawn: {error}")))
    });
    Ok(Crops { before: before?.0, after: after?.0 })
}

/// Replaces each X with the linear light that the normal reflects.
fn light(row: &mut [Vec<f32>]) {
    let [xs, ys, zs] = row else { return };
    for ((x, y), z) in xs.iter_mut().zip(ys).zip(zs) {
        let facing = |towards: [f32; 3]| (*x * towards[0] + *y * towards[1] + *z * towards[2]).max(0.0);
        *x = 0.01 + 0.14 * facing(LIGHT) + 0.6 * facing(HALFWAY).powi(SHININESS);
    }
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
