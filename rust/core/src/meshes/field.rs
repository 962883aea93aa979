//! The size of a static mesh's distance field.

use cookweight_formats::ini::{self, Config};
use cookweight_formats::package::Tags;

use super::cost::{box_size, distance_field_bytes};

const RENDERER: &str = "/Script/Engine.RendererSettings";
/// At a resolution scale of 1 a voxel is 5 cm wide, and a brick adds seven of them.
const BRICK_CM: f64 = 35.0;
/// The bricks along a side, for the default limit of 128 voxels, and for twice that above a scale of 1.
const MOST_BRICKS: [f64; 2] = [18.0, 37.0];
const BRICK_BYTES: f64 = 512.0;
/// Every place for a brick has an entry in a table.
const PLACE_BYTES: f64 = 4.0;
/// Only bricks near the surface are stored. This many layers, over both sides of a box, fit real meshes' tags best.
const STORED_LAYERS: f64 = 3.0;
const MIPS: i32 = 3;
const FIXED_BYTES: f64 = 500.0;

/// Whether a project's cook builds distance fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DistanceFields {
    On,
    Off,
    /// The default differs between engines, so each mesh's tags are believed.
    Unstated,
}

impl DistanceFields {
    /// From a project's `Engine` config.
    pub(crate) fn of(engine: &Config) -> Self {
        match engine.value(RENDERER, "r.GenerateMeshDistanceFields").and_then(|flag| ini::parse_bool(&flag)) {
            Some(true) => Self::On,
            Some(false) => Self::Off,
            None => Self::Unstated,
        }
    }

    /// Of the mesh with these tags. One that was saved without its field gets one in the cook all the same.
    pub(crate) fn bytes(self, tags: &Tags) -> u64 {
        let tagged = tags.parse::<u32>("DistanceFieldSize").filter(|&bytes| bytes > 0).map(u64::from);
        match self {
            Self::On => tagged.or_else(|| Some(field_bytes(box_size(tags)?, 1.0))).unwrap_or(0),
            Self::Off => 0,
            Self::Unstated => distance_field_bytes(tags),
        }
    }
}

/// For a mesh whose bounds are `size` centimetres, at its `DistanceFieldResolutionScale`.
pub(crate) fn field_bytes(size: [f64; 3], scale: f64) -> u64 {
    if scale <= 0.0 {
        return FIXED_BYTES as u64;
    }
    let most = MOST_BRICKS[usize::from(scale > 1.0)];
    let bricks = size.map(|side| (side * scale / BRICK_CM).round().clamp(1.0, most));
    let mut bytes = FIXED_BYTES;
    for mip in 0..MIPS {
        let sides = bricks.map(|count| (count / 2_f64.powi(mip)).ceil());
        let places: f64 = sides.iter().product();
        let hollow: f64 = sides.iter().map(|side| (side - STORED_LAYERS).max(0.0)).product();
        bytes += (places - hollow) * BRICK_BYTES + places * PLACE_BYTES;
    }
    bytes as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The `ApproxSize` and `DistanceFieldSize` tags of real meshes.
    #[test]
    fn bounds_and_scale_give_the_size_that_the_editor_recorded() {
        for (size, scale, tagged) in [
            ([20.0, 20.0, 26.0], 1.0, 2044),
            ([100.0; 3], 1.0, 19_392),
            ([4000.0, 4000.0, 0.0], 1.0, 221_568),
            ([600.0, 600.0, 144.0], 1.0, 676_908),
            ([1382.0, 1423.0, 1584.0], 1.0, 1_941_824),
            ([123.0, 123.0, 70.0], 2.0, 110_688),
        ] {
            let bytes = field_bytes(size, scale);
            assert!(bytes.abs_diff(tagged) < tagged / 5, "{size:?} gives {bytes}, not {tagged}");
        }
    }
}
