//! What `lods` says of stale LODs, materials and lightmaps.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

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
    if let Some(sentence) = report.lightmap_sentence() {
        writeln!(text, "{sentence}\nWith --engine-reducer they share LOD 0's.\n")?;
    }
    Ok(())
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
