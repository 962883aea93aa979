//! Where the LODs of `cookweight lods` pay, as text.

use std::fmt::{self, Write};

use cookweight_core::meshes::LodReport;

use crate::table::{Table, count, counted};

const RANKED_MESHES: usize = 10;
const NAMED_MESHES: usize = 3;

pub(super) fn write(text: &mut String, report: &LodReport, maps_are_named: bool, all: bool) -> fmt::Result {
    let Some(ranking) = &report.ranking else { return Ok(()) };
    let paying: Vec<_> = report.meshes.iter().filter(|mesh| mesh.placed_triangles_saved > Some(0)).collect();
    if !paying.is_empty() {
        writeln!(text, "{}", ranking.sentence())?;
        let shown = if all { paying.len() } else { paying.len().min(RANKED_MESHES) };
        let mut table = Table::new(&[">Saved in all", ">Instances", ">Saved in each", "Mesh"]);
        for mesh in &paying[..shown] {
            let [saved, instances] = [mesh.placed_triangles_saved, mesh.instances].map(|n| count(n.unwrap_or(0)));
            table.row(&[&saved, &instances, &count(mesh.triangles_saved), &mesh.name]);
        }
        write!(text, "{table}")?;
        write_rest(text, paying.len() - shown)?;
        writeln!(text)?;
    }
    let unplaced = if maps_are_named { "used, but not placed there" } else { "that no map places" };
    write_names(text, &ranking.unplaced, &format!("{unplaced}. That is not unused: code can spawn a mesh"), all)?;
    write_names(text, &ranking.placed_elsewhere, "placed only in maps that do not ship or are not compared", all)
}

fn write_names(text: &mut String, names: &[String], description: &str, all: bool) -> fmt::Result {
    if names.is_empty() {
        return Ok(());
    }
    writeln!(text, "{} {description}.", counted(names.len(), "mesh"))?;
    let shown = if all { names.len() } else { names.len().min(NAMED_MESHES) };
    for name in &names[..shown] {
        writeln!(text, "  {name}")?;
    }
    write_rest(text, names.len() - shown)?;
    writeln!(text)
}

fn write_rest(text: &mut String, rest: usize) -> fmt::Result {
    if rest == 0 { Ok(()) } else { writeln!(text, "  and {} more, which --all or --csv lists.", count(rest)) }
}
