//! The lever for distance fields that dwarf their mesh.

use crate::Size;
use crate::changes::{Change, Edit, Proposal};
use crate::levers::table::DISTANCE_FIELDS;
use crate::levers::{Evidence, Offer, Standing, Title};
use crate::meshes::{DistanceFields, MeshRow};

pub(super) fn propose(evidence: &Evidence) -> Proposal {
    // UE4 stores its fields in another way.
    let is_known = DISTANCE_FIELDS.engines.contains(&evidence.setup.engine);
    let fields = if is_known { DistanceFields::of(&evidence.engine_config) } else { DistanceFields::Off };
    let change = |row: &MeshRow| {
        let coarser = row.coarser_field(fields, evidence.estimate(&row.name))?;
        let (size, scale) = (Size(coarser.field_bytes), coarser.edit.after.distance_field_scale);
        let reason = format!("its distance field of {size} is most of it, so its resolution scale becomes {scale}");
        let saved = coarser.saved_bytes.cast_signed();
        Some(Change::new(&row.name, coarser.fingerprint, Edit::Mesh(coarser.edit), saved, reason))
    };
    let title = Title::Counted("Coarsen the distance fields of", ["mesh", "meshes"]);
    let offer = Offer::new(&DISTANCE_FIELDS, title, Standing::Choice).advising(
        "Each one's distance field is over four times the rest of it. A plan lowers its Distance Field Resolution \
         Scale and changes nothing else.",
    );
    let rows = evidence.meshes.into_iter().flat_map(|report| &report.meshes);
    Proposal::of_changes(Offer { range: [0.8, 1.1], ..offer }, rows.filter_map(change), evidence)
}
