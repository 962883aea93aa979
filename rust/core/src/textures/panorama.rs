//! Cubes that the engine builds from one long-lat image.

use std::f64::consts::PI;

use cookweight_formats::package::Tags;

use super::cost::PixelFormat;
use super::properties::Extent;
use crate::pixels::mip_size;

/// Panoramas are HDR, so without a tag one of these is assumed. No two sizes of theirs can be mistaken.
const USUAL_FORMATS: [&str; 2] = ["BC6H", "FloatRGBA"];
/// A smaller cube is not worth naming, and its header would blur its size.
const FACES: [u32; 6] = [256, 512, 1024, 2048, 4096, 8192];
/// The most that a cooked cube holds besides its texels.
const MOST_OVERHEAD: u64 = 8 << 10;

/// The size at which a panorama has the texels of a cube at their coarsest: in the middle of a face, each spans
/// `2 / face` radians.
pub(super) fn as_coarse_as(face: u32, source: Extent) -> Extent {
    let share = (PI * f64::from(face) / f64::from(source.0)).min(1.0);
    let scaled = |side: u32| ((f64::from(side) * share) as u32).max(1);
    (scaled(source.0), scaled(source.1))
}

/// What halving the faces of a cooked cube would save. Its loss is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CubeHalving {
    /// The side of a face today. Half of it is the `MaxTextureSize` to set.
    pub face: u32,
    /// The pixel format, as in a package's `Format` tag.
    pub format: &'static str,
    /// Cooked bytes, before package compression.
    pub saved_bytes: u64,
}

impl CubeHalving {
    /// For a cube whose source is not at hand, from its cooked bytes and any of its registry tags. `None` if no cube
    /// with faces of 256 or more has that size.
    pub fn of_cooked(cooked_bytes: u64, tags: &Tags) -> Option<Self> {
        let tagged = tags.get("Format").and_then(PixelFormat::tagged);
        let usual = USUAL_FORMATS.into_iter().filter_map(PixelFormat::tagged);
        for format in tagged.into_iter().chain(usual) {
            for (face, has_mips) in FACES.into_iter().flat_map(|face| [(face, false), (face, true)]) {
                let bytes = cube_bytes(format, face, has_mips);
                if (bytes..=bytes + MOST_OVERHEAD).contains(&cooked_bytes) {
                    let saved_bytes = bytes - cube_bytes(format, face / 2, has_mips);
                    return Some(Self { face, format: format.name, saved_bytes });
                }
            }
        }
        None
    }
}

fn cube_bytes(format: PixelFormat, face: u32, has_mips: bool) -> u64 {
    let last_mip = if has_mips { face.ilog2() } else { 0 };
    (0..=last_mip).map(|mip| 6 * format.bytes(mip_size((face, face), mip))).sum()
}
