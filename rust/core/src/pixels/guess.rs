//! Guesses an image's role from a sample of its pixels. When in doubt it is a colour.

use super::{Image, Role};

type Pixel = [f32; 4];

/// The lengths of stored normals. Rounding and JPEG move them both ways, and filtering shortens them.
const LENGTHS: std::ops::Range<f32> = 0.75..1.12;
/// How far from flat a tangent-space map is on average, at most.
const MOST_TILT: f32 = 0.15;
/// The share of the pixels that a rule must hold for.
const MOST: f32 = 0.85;
/// A value this near to 0 or 1 is at the end of its range.
const END: f32 = 0.04;

pub(super) fn role(image: &Image) -> Role {
    let pixels = image.scattered_pixels();
    if is_normal_map(&pixels) {
        Role::Normal
    } else if !image.format().is_float() && is_packed_mask(&pixels) {
        Role::Mask
    } else {
        Role::Color
    }
}

/// Whether blue is Z. An empty blue would pass for vectors that all point into the surface.
pub(super) fn holds_vectors(pixels: &[Pixel]) -> bool {
    let has_blue = pixels.iter().any(|pixel| pixel[2] > END);
    has_blue && mostly(pixels, |pixel| LENGTHS.contains(&length(&pixel[..3])))
}

/// Vectors that point out of the surface on average, with Z in blue or with blue left empty or full.
fn is_normal_map(pixels: &[Pixel]) -> bool {
    let is_level = (0..2).all(|axis| (2.0 * mean(pixels, |pixel| pixel[axis]) - 1.0).abs() < MOST_TILT);
    let has_z = holds_vectors(pixels) && mostly(pixels, |pixel| pixel[2] >= 0.5);
    let has_no_z = [0.0, 1.0].iter().any(|&blue| pixels.iter().all(|pixel| pixel[2] == blue))
        && mostly(pixels, |pixel| length(&pixel[..2]) <= 1.0);
    is_level && (has_z || has_no_z)
}

/// Light and shade move the channels of a picture together. Packed ones lie far apart and go their own ways, and one
/// of them (metal, or occlusion) mostly sits at an end of its range.
fn is_packed_mask(pixels: &[Pixel]) -> bool {
    let spread = mean(pixels, |&[r, g, b, _]| r.max(g).max(b) - r.min(g).min(b));
    let has_ends =
        (0..3).any(|channel| mean(pixels, |pixel| f32::from(pixel[channel].min(1.0 - pixel[channel]) < END)) > 0.5);
    let likeness = [(0, 1), (1, 2), (0, 2)].map(|(first, second)| correlation(pixels, first, second));
    spread > 0.3 && has_ends && likeness.iter().sum::<f32>() / 3.0 < 0.5
}

/// Of the vector that the values in 0..1 stand for.
fn length(stored: &[f32]) -> f32 {
    stored.iter().map(|value| (2.0 * value - 1.0).powi(2)).sum::<f32>().sqrt()
}

fn mean(pixels: &[Pixel], value: impl Fn(&Pixel) -> f32) -> f32 {
    pixels.iter().map(value).sum::<f32>() / pixels.len() as f32
}

fn mostly(pixels: &[Pixel], holds: impl Fn(&Pixel) -> bool) -> bool {
    mean(pixels, |pixel| f32::from(holds(pixel))) >= MOST
}

/// 0 when either channel is all but constant.
fn correlation(pixels: &[Pixel], first: usize, second: usize) -> f32 {
    let covariance = |a: usize, b: usize| {
        let (mean_a, mean_b) = (mean(pixels, |pixel| pixel[a]), mean(pixels, |pixel| pixel[b]));
        mean(pixels, |pixel| (pixel[a] - mean_a) * (pixel[b] - mean_b))
    };
    let noise = 1e-5;
    covariance(first, second) / ((covariance(first, first) + noise) * (covariance(second, second) + noise)).sqrt()
}
