//! What `lods` says of stale LODs, materials and lightmaps.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use cookweight_core::Size;
use cookweight_core::meshes::{LodReport, MeshRow};

use crate::table::{count, counted};

const LISTED_NAMES: usize = 5;

pub(super) fn write(text: &mut String, report: &LodReport, all: bool) -> fmt::Result {
    let stale = report.meshes.iter().filter(|mesh| !mesh.stale_lods.is_empty());
    let stale: BTreeSet<_> = stale.map(|mesh| &mesh.name).collect();
    let heading = format!("Stale LODs, made before LOD 0 last changed, in {}:", counted(stale.len(), "mesh"));
    write_names(text, &heading, &stale, all)?;

    let flagged: BTreeSet<_> = report.meshes.iter().flat_map(|mesh| &mesh.flagged_materials).collect();
    let heading = format!("Used with Nanite is first turned on in {}:", counted(flagged.len(), "material"));
    write_names(text, &heading, &flagged, all)?;
    if report.meshes.iter().any(MeshRow::turns_nanite_on) {
        writeln!(
            text,
            "Only the meshes' own materials are checked for Nanite, and not those that a level overrides them with.\n"
        )?;
    }

    let reduced = report.meshes.iter().filter(|mesh| mesh.triangles_saved > 0);
    let unread: BTreeSet<_> = reduced.flat_map(|mesh| &mesh.unread_materials).collect();
    let materials = counted(unread.len(), "material");
    let heading = format!("Not checked for moving vertices, since missing or unreadable: {materials}.");
    write_names(text, &heading, &unread, all)?;
    write_lightmaps(text, report)
}

fn write_names(text: &mut String, heading: &str, names: &BTreeSet<&String>, all: bool) -> fmt::Result {
    if names.is_empty() {
        return Ok(());
    }
    writeln!(text, "{heading}")?;
    let shown = if all { names.len() } else { names.len().min(LISTED_NAMES) };
    for name in names.iter().take(shown) {
        writeln!(text, "  {name}")?;
    }
    if names.len() > shown {
        writeln!(text, "  and {} more", count(names.len() - shown))?;
    }
    writeln!(text)
}

fn write_lightmaps(text: &mut String, report: &LodReport) -> fmt::Result {
    let (mut lightmaps, mut bytes, mut is_counted) = (0_u64, 0_u64, true);
    for mesh in &report.meshes {
        let Some(added) = mesh.added_lightmaps else { continue };
        let placements = mesh.static_placements.unwrap_or(1);
        lightmaps = lightmaps.saturating_add(placements.saturating_mul(added.each_placement.into()));
        bytes = bytes.saturating_add(placements.saturating_mul(added.bytes_each_placement));
        is_counted &= mesh.static_placements.is_some();
    }
    if lightmaps == 0 {
        return Ok(());
    }
    let (lightmaps, bytes) = (counted(lightmaps, "lightmap"), Size(bytes));
    let scope = if is_counted { "in these maps" } else { "for one placement of each mesh" };
    writeln!(
        text,
        "Static lighting is on. Where it is baked, the LODs add up to {lightmaps} {scope} (about {bytes})."
    )?;
    writeln!(text, "With --engine-reducer they share LOD 0's.\n")
}
