//! Cubes that the engine builds from one long-lat image.

use std::f64::consts::PI;

use super::properties::Extent;

/// The size at which a panorama has the texels of a cube at their coarsest: in the middle of a face, each spans
/// `2 / face` radians.
pub(super) fn as_coarse_as(face: u32, source: Extent) -> Extent {
    let share = (PI * f64::from(face) / f64::from(source.0)).min(1.0);
    let scaled = |side: u32| ((f64::from(side) * share) as u32).max(1);
    (scaled(source.0), scaled(source.1))
}
