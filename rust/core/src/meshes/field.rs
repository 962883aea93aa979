//! The size of a static mesh's distance field, and what a coarser one would save.

use cookweight_formats::ini::{self, Config};
use cookweight_formats::package::Tags;

use super::cost::{box_size, distance_field_bytes, field_dwarfs_mesh};
use super::edit::{MeshEdit, MeshState};
use super::report::MeshRow;
use crate::Fingerprint;

pub(super) const RENDERER: &str = "/Script/Engine.RendererSettings";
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
/// The scales to offer, mildest first. Large meshes are at the limit of bricks, and may gain nothing from the first.
const COARSER_SCALES: [f32; 2] = [0.5, 0.25];
/// A smaller share of a field is not worth its coarser shadows.
const LEAST_SHARE_SAVED: f64 = 0.25;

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

/// What a package's header says of its mesh's field.
#[derive(Clone, Debug)]
pub(super) struct Field {
    size: [f64; 3],
    /// Where the project builds fields, and where it does not say.
    bytes_if_on: u64,
    bytes_if_unstated: u64,
    unchanged: MeshEdit,
}

impl Field {
    /// `None` if the tags do not give the mesh's bounds.
    pub(super) fn of(tags: &Tags, state: &MeshState) -> Option<Self> {
        Some(Self {
            size: box_size(tags)?,
            bytes_if_on: DistanceFields::On.bytes(tags),
            bytes_if_unstated: DistanceFields::Unstated.bytes(tags),
            unchanged: MeshEdit::unchanged(state),
        })
    }

    /// How much of it is left at another scale.
    pub(super) fn share_left(&self, scale: f32) -> f64 {
        let bytes = |scale: f32| field_bytes(self.size, scale.into()) as f64;
        bytes(scale) / bytes(self.unchanged.before.distance_field_scale)
    }
}

/// An edit that lowers a mesh's `DistanceFieldResolutionScale`, and does nothing else.
pub(crate) struct CoarserField {
    pub(crate) fingerprint: Fingerprint,
    pub(crate) edit: MeshEdit,
    pub(crate) field_bytes: u64,
    pub(crate) saved_bytes: u64,
}

impl MeshRow {
    /// `None` unless its field dwarfs the rest of its `cooked_bytes`, and a lower scale would save much of that.
    pub(crate) fn coarser_field(&self, fields: DistanceFields, cooked_bytes: u64) -> Option<CoarserField> {
        let field = self.field.as_ref()?;
        let field_bytes = match fields {
            DistanceFields::On => field.bytes_if_on,
            DistanceFields::Unstated => field.bytes_if_unstated,
            DistanceFields::Off => return None,
        };
        let scale = field.unchanged.before.distance_field_scale;
        // A scale above 1 is someone's wish, and one that is low already stays, so that a second run changes nothing.
        let is_untuned = scale > COARSER_SCALES[0] && scale <= 1.0;
        let is_scaled_by_settings = self.edit().is_some_and(|(_, edit)| edit.after.distance_field_scale != scale);
        if !is_untuned || is_scaled_by_settings || !field_dwarfs_mesh(field_bytes, cooked_bytes) {
            return None;
        }
        let share_saved = |scale| 1.0 - field.share_left(scale);
        let coarser = COARSER_SCALES.into_iter().find(|&scale| share_saved(scale) >= LEAST_SHARE_SAVED)?;
        let mut edit = field.unchanged.clone();
        edit.after.distance_field_scale = coarser;
        let saved_bytes = (field_bytes as f64 * share_saved(coarser)) as u64;
        Some(CoarserField { fingerprint: self.fingerprint?, edit, field_bytes, saved_bytes })
    }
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
