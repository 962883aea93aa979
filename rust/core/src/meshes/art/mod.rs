//! Art before import: glTF, OBJ and FBX files in, and GLB files out.

mod accessor;
mod compression;
mod conventions;
mod document;
mod fbx;
mod glb;
mod gltf;
mod materials;
mod obj_text;

use std::path::Path;

pub(super) use conventions::lod_suffix;
use conventions::{Placed, Role};
use cookweight_formats::{Error, OpenFile, Source};
use glam::DMat4;
pub(super) use glb::{Body, is_foreign_glb, is_own_glb};
pub(super) use materials::Materials;

use super::scene::{Piece, Scene};
use crate::project::has_extension;
use crate::{Job, Problem};

pub(super) const EXTENSIONS: [&str; 4] = ["glb", "gltf", "obj", "fbx"];
/// A GLB cannot be larger.
const MAX_FILE_BYTES: u64 = 4 << 30;

/// A file's objects, sorted by exporters' conventions.
pub(super) struct Art {
    /// LOD 0 of what is drawn. The skinned objects, if there are no others.
    pub(super) scene: Scene,
    pub(super) is_skinned: bool,
    /// The triangles of each LOD that the file holds after LOD 0.
    pub(super) existing_lods: Vec<u32>,
    pub(super) collision: Vec<String>,
    pub(super) materials: Materials,
    /// The scene is in the file's own unit and axes.
    pub(super) centimetres_per_unit: f64,
    /// From those to metres with Y up, for a file that states its own.
    pub(super) to_gltf_space: DMat4,
    /// It is an animation, a skeleton, a camera or the like, and was never meant to have faces.
    pub(super) has_only_nodes: bool,
}

/// What a reader found.
#[derive(Default)]
struct Contents {
    objects: Vec<(Vec<Piece>, Vec<Placed>)>,
    materials: Materials,
    centimetres_per_unit: f64,
    to_gltf_space: DMat4,
    has_only_nodes: bool,
    has_morph_targets: bool,
    /// Each is a cause and its next step.
    warnings: Vec<(String, &'static str)>,
}

pub(super) fn read(file: &Path, job: &Job) -> Result<Art, Problem> {
    let contents = read_contents(file).map_err(|error| Problem::unreadable(file, error))?;
    for (cause, next_step) in &contents.warnings {
        job.log(Problem::warning(file, cause, *next_step));
    }
    let has_morph_targets = contents.has_morph_targets;
    let art = conventions::sort(contents, file, job);
    if has_morph_targets && !art.is_skinned {
        job.log(Problem::warning(file, "its morph targets are left out of its LODs", "Keep LOD 0 where they play."));
    }
    if art.scene.objects.is_empty() && (art.has_only_nodes || !art.collision.is_empty()) {
        return Ok(art);
    }
    art.scene.validate(file).map(|()| art)
}

fn read_contents(file: &Path) -> Result<Contents, Error> {
    let bytes = read_bytes(file)?;
    let folder = file.parent().unwrap_or(Path::new(""));
    if has_extension(file, &["glb", "gltf"]) {
        gltf::read(&bytes, folder)
    } else if has_extension(file, &["obj"]) {
        fbx::read_obj(bytes, file, folder)
    } else {
        fbx::read_fbx(&bytes, folder)
    }
}

fn read_bytes(file: &Path) -> Result<Vec<u8>, Error> {
    let file = OpenFile::open(file)?;
    if file.size() > MAX_FILE_BYTES {
        return Err(Error::OverLimit { what: "the file's size in bytes", found: file.size(), limit: MAX_FILE_BYTES });
    }
    let bytes = file.read(0, file.size(), "data")?;
    Error::reject_placeholder(&bytes).map(|()| bytes)
}

/// A file that its exporter wrote wrongly, so that syncing it again would not help.
fn invalid(cause: impl Into<String>) -> Error {
    Error::Declined { cause: cause.into(), next_step: "Export it again." }
}
