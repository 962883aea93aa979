//! What an image's pixels show without any comparison.

use cookweight_kernels::rows;
use rayon::prelude::*;

use super::texels::{Rows, Texels, planes};
use super::{Format, Image, Role, guess};
use crate::Fingerprint;

/// Alpha this near to 0 or 1 counts as clear or solid.
const ALPHA_NOISE: f32 = 0.02;
/// At most this share of what is not clear in a cut-out is soft, its anti-aliased edges aside.
const MOST_SOFT: f64 = 1.0 / 3.0;
/// An anti-aliased edge lies within this many texels of a clear one.
const EDGE_WIDTH: usize = 2;
/// Enough rows to tell edges from veils.
const ROWS_SEARCHED: usize = 256;

/// What an image's alpha channel is used for, judged by its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alpha {
    /// There is none, or every pixel is wholly opaque.
    Unused,
    /// Clear and solid areas, with little between them but their edges.
    Cutout,
    /// It is used and is no cut-out, as in glass or smoke.
    Blended,
}

/// What [`facts`] finds in an image.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Facts {
    /// The red, green, blue and alpha of every pixel, as stored, if they are all the same.
    pub solid: Option<[f32; 4]>,
    /// What its alpha is used for.
    pub alpha: Alpha,
    /// Whether its alpha hides every pixel.
    pub(crate) is_clear: bool,
    /// Whether red, green and blue are equal in every pixel.
    pub is_grey: bool,
    /// Equal for images of one size and format with the same pixels.
    pub hash: Fingerprint,
    /// A guess from the pixels alone.
    pub role: Role,
}

/// Examines an image by itself, on the current rayon pool.
pub fn facts(image: &Image) -> Facts {
    let (bytes, pixel_bytes) = (image.bytes(), image.format().pixel_bytes());
    let is_solid = bytes[pixel_bytes..] == bytes[..bytes.len() - pixel_bytes];
    let is_grey = is_grey(image);
    let (hash, (alpha, is_clear)) = rayon::join(|| hash(image), || alpha(image));
    let role = if is_grey { Role::Color } else { guess::role(image) };
    Facts { solid: is_solid.then(|| image.pixel((0, 0))), alpha, is_clear, is_grey, hash, role }
}

fn hash(image: &Image) -> Fingerprint {
    Fingerprint::of_bytes(format!("{image:?} {}", Fingerprint::of_bytes(image.bytes())).as_bytes())
}

fn is_grey(image: &Image) -> bool {
    let mut row = planes(3, image.width() as usize);
    let is_grey_row = |y| {
        Texels::as_stored(image, Format::RGB8).read(y, 0, &mut row);
        rows::are_equal(&row[0], &row[1]) && rows::are_equal(&row[1], &row[2])
    };
    image.format().color_slots().len() == 1 || (0..image.height() as usize).all(is_grey_row)
}

/// Also whether it is clear all over.
fn alpha(image: &Image) -> (Alpha, bool) {
    if !image.format().has_alpha() {
        return (Alpha::Unused, false);
    }
    let [seen, strong, solid, opaque] = alpha_shares(image, [ALPHA_NOISE, 0.5, 1.0 - ALPHA_NOISE, 1.0]);
    let alpha = if opaque == 1.0 {
        Alpha::Unused
    } else if seen < 1.0 && strong > 0.0 && (seen - solid <= seen * MOST_SOFT || is_soft_only_at_edges(image)) {
        Alpha::Cutout
    } else {
        Alpha::Blended
    };
    (alpha, seen == 0.0)
}

/// Blades of grass and wires are little else than edge.
fn is_soft_only_at_edges(image: &Image) -> bool {
    let (source, width, height) = (Texels::as_stored(image, image.format()), image.width(), image.height() as usize);
    let mut rows = planes(2 * EDGE_WIDTH + 1, width as usize);
    let (mut seen, mut soft_inside) = (0_u64, 0_u64);
    for y in (0..height).step_by(height.div_ceil(ROWS_SEARCHED)) {
        for (offset, row) in rows.iter_mut().enumerate() {
            source.read_plane(source.colors, (y + offset).saturating_sub(EDGE_WIDTH).min(height - 1), 0, row);
        }
        let middle = &rows[EDGE_WIDTH];
        for (x, &alpha) in middle.iter().enumerate().filter(|&(_, &alpha)| alpha >= ALPHA_NOISE) {
            let beside = &middle[x.saturating_sub(EDGE_WIDTH)..(x + EDGE_WIDTH + 1).min(middle.len())];
            let mut around = beside.iter().chain(rows.iter().map(|row| &row[x]));
            seen += 1;
            soft_inside += u64::from(alpha < 1.0 - ALPHA_NOISE && around.all(|&alpha| alpha >= ALPHA_NOISE));
        }
    }
    soft_inside as f64 <= seen as f64 * MOST_SOFT
}

/// The share of the pixels whose alpha reaches each threshold.
pub(super) fn alpha_shares<const N: usize>(image: &Image, thresholds: [f32; N]) -> [f64; N] {
    let (source, (width, height)) = (Texels::as_stored(image, image.format()), image.size());
    let count_row = |alphas: &mut Vec<f32>, y: usize| {
        source.read_plane(source.colors, y, 0, alphas);
        thresholds.map(|threshold| u64::from(rows::count_at_least(alphas, threshold)))
    };
    let counts = (0..height as usize).into_par_iter().map_init(|| vec![0.0; width as usize], count_row);
    let totals = counts.reduce(|| [0; N], |first, second| std::array::from_fn(|at| first[at] + second[at]));
    totals.map(|total| total as f64 / (f64::from(width) * f64::from(height)))
}
