//! What the targets and the seeding program share.

use std::fs;
use std::path::Path;

use cookweight_formats::cooked::Keys;
use cookweight_formats::{Error, Result};

/// Enough to get past a first block, and little enough to keep the runs quick.
pub const WANTED_BYTES: u64 = 1 << 20;
/// How many of a container's entries are read.
pub const ENTRIES: usize = 8;
/// Opens a UE5 compressed buffer.
pub const BUFFER_MAGIC: &[u8] = b"\xB7ucb";
/// The first byte of the art target's input picks one of these. The first two are meshes.
pub const ART_EXTENSIONS: [&str; 10] = ["obj", "fbx", "png", "jpg", "tga", "bmp", "tif", "exr", "hdr", "udatasmith"];
/// The contents of `/Game/A`, the one package in the journal target's project.
pub const PLANNED_FILE: &[u8] = b"package";
/// The parts of the project target's input.
pub const PROJECT_FILES: [&str; 8] = [
    "Game.uproject",
    "Config/DefaultGame.ini",
    "Config/DefaultEngine.ini",
    "Config/DefaultDeviceProfiles.ini",
    "Config/DefaultCookweight.ini",
    "Plugins/Kit/Kit.uplugin",
    "Source/Game/Game.cpp",
    "Content/Data/Table.json",
];

/// A parser may refuse any input. But bytes in memory give an I/O error only when memory runs out, and that is a fault.
#[track_caller]
pub fn accepted<T>(result: Result<T>) -> Option<T> {
    if let Err(Error::Io(error)) = &result {
        panic!("a small input gave: {error}");
    }
    result.ok()
}

/// Makes one input of several files, each after its length.
pub fn join(parts: &[&[u8]]) -> Vec<u8> {
    parts.iter().flat_map(|part| [&(part.len() as u32).to_le_bytes()[..], part].concat()).collect()
}

/// The inverse of [`join`]. Parts that are missing are empty.
pub fn split<const N: usize>(mut input: &[u8]) -> [&[u8]; N] {
    std::array::from_fn(|_| {
        let Some((length, rest)) = input.split_first_chunk() else { return &[][..] };
        let part;
        (part, input) = rest.split_at(rest.len().min(u32::from_le_bytes(*length) as usize));
        part
    })
}

pub fn keys(text: &[u8]) -> Keys {
    let mut keys = Keys::default();
    keys.add_from(&String::from_utf8_lossy(text));
    keys
}

pub fn find(bytes: &[u8], part: &[u8]) -> Option<usize> {
    bytes.windows(part.len()).position(|window| window == part)
}

/// Makes its folders too.
pub fn write_file(file: &Path, bytes: &[u8]) {
    fs::create_dir_all(file.parent().unwrap()).and_then(|()| fs::write(file, bytes)).unwrap();
}

/// Runs every reader that an audit has over a project. It may refuse the project.
#[cfg(feature = "core")]
pub fn audit(project: &Path) {
    use cookweight_core::request::{Depth, Game, Request};

    let (mut request, job) = (Request::default(), cookweight_core::Job::default());
    request.project = Some(project.to_owned());
    if let Ok(game) = Game::open(request, &job)
        && let Ok(examination) = game.examine(Depth::Everything)
    {
        game.audit(&examination).ok();
    }
}
