//! Each LOD that a change gives a mesh, drawn from one viewpoint.

use super::held::HeldMesh;
use super::write::check_against;
use crate::Result;
use crate::changes::Workbench;
use crate::changes::pictures::{Picture, Pictures};
use crate::geometry::{Mesh, render_png_z_up};
use crate::meshes::{MeshEdit, build_named_levels};
use crate::words::grouped;

const SIDE: u32 = 256;

pub(super) fn pictures(edit: &MeshEdit, package: &str, bench: &Workbench) -> Result<Pictures> {
    let mut held = HeldMesh::read(package, bench)?;
    check_against(edit, package, &held)?;
    let original = held.require_geometry()?;
    let levels = build_named_levels(package, edit, &held.state, &original, bench.job)?;

    let frame = original.bounds();
    let draw = |label: String, mesh: &Mesh, figures: &str| {
        let caption = format!("{} triangles{figures}", grouped(mesh.triangles.len() as u64));
        Picture::of_png(label, caption, &render_png_z_up(mesh, &frame, SIDE))
    };
    let replaces_base = levels.first().is_some_and(|level| level.lod == 0);
    let mut pictures = vec![draw(if replaces_base { "Today" } else { "LOD 0" }.into(), &original, "")?];
    for level in &levels {
        let mut figures = format!("\nerror {:.2} %", level.error * 100.0);
        if level.lod > 0 {
            figures += &format!("\nscreen size {:.3}", level.screen_size);
        }
        pictures.push(draw(format!("LOD {}", level.lod), &level.mesh, &figures)?);
    }
    let summary = "Each LOD is drawn as large as the first, with a checker for its UVs and a tint for each material. The \
                   game shows one only at its screen size or smaller. Errors are shares of the mesh's diagonal.";
    Ok(Pictures { summary: summary.into(), pictures, flip: false })
}
