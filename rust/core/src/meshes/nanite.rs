//! Whether Nanite can draw a mesh, and what its materials need first.

use super::materials::{Look, Surface};
use crate::project::Project;
use crate::{Fingerprint, Settings};

/// The property without which a cook leaves out a material's shaders for Nanite. The editor mends it in memory only.
pub(crate) const USAGE_FLAG: &str = "bUsedWithNanite";
const MAX_MATERIALS: usize = 64;

/// A base material that is to get [`USAGE_FLAG`].
#[derive(Clone, Debug)]
pub(crate) struct UsageNeed {
    pub(crate) package: String,
    /// Of its file.
    pub(crate) fingerprint: Fingerprint,
}

/// The base materials that lack the flag, each once. The error says why Nanite cannot draw the mesh even with it.
pub(crate) fn lacking_usage<'a>(surfaces: &'a [Surface], project: Option<&Project>) -> Result<Vec<&'a str>, String> {
    if surfaces.len() > MAX_MATERIALS {
        return Err(format!("it has over {MAX_MATERIALS} materials"));
    }
    for Surface { package, look } in surfaces {
        if let Some(fault) = look.as_ref().ok().and_then(fault) {
            return Err(format!("its material {package} {fault}"));
        }
    }
    let mut lacking = Vec::new();
    for surface in surfaces {
        let look = surface.look.as_ref().map_err(|package| unread(package, project))?;
        if !look.is_used_with_nanite && !lacking.contains(&&*look.base) {
            lacking.push(&look.base);
        }
    }
    Ok(lacking)
}

/// As [`lacking_usage`], and also an error if one of those materials may not be changed.
pub(super) fn usage_needs(
    surfaces: &[Surface],
    project: Option<&Project>,
    settings: &Settings,
) -> Result<Vec<UsageNeed>, String> {
    let mut needs = Vec::new();
    for package in lacking_usage(surfaces, project)? {
        let lacks = |why: &str| format!("its material {package} lacks Used with Nanite, and {why}");
        let own = project.filter(|project| project.mount_of(package).is_some_and(|mount| !mount.is_engine));
        let file = own.and_then(|project| project.package_file(package));
        let file = file.ok_or_else(|| lacks("is not part of this project"))?;
        if settings.for_asset(package).is_none() {
            return Err(lacks("the settings exclude it"));
        }
        let fingerprint = Fingerprint::of_file(&file).map_err(|_| lacks("could not be read"))?;
        needs.push(UsageNeed { package: package.into(), fingerprint });
    }
    Ok(needs)
}

fn unread(package: &str, project: Option<&Project>) -> String {
    let why = match project {
        None => " outside a project",
        Some(project) if project.mount_of(package).is_none() && !project.has_engine() => " without the engine's folder",
        Some(_) => "",
    };
    format!("its material {package} could not be read{why}")
}

fn fault(look: &Look) -> Option<&'static str> {
    match &*look.blend_mode {
        "BLEND_Opaque" | "BLEND_Masked" => {}
        "BLEND_Additive" => return Some("is additive"),
        "BLEND_Modulate" => return Some("modulates what lies behind it"),
        _ => return Some("is translucent"),
    }
    if look.domain != "MD_Surface" {
        Some("is not a surface material")
    } else if look.shading_model == "MSM_SingleLayerWater" {
        Some("is water")
    } else {
        look.is_sky.then_some("is for the sky")
    }
}
