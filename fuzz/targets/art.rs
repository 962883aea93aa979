//! A loose image, Datasmith scene, OBJ or FBX file, from reading it to deciding what it becomes.

#![no_main]

use std::fs;

use cookweight_core::meshes::make_lods;
use cookweight_core::textures::{Request, shrink};
use cookweight_core::{Job, Settings};
use cookweight_fuzz::ART_EXTENSIONS;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&kind, bytes)) = input.split_first() else { return };
    let (kind, folder) = (usize::from(kind) % ART_EXTENSIONS.len(), tempfile::tempdir().unwrap());
    let files = vec![folder.path().join("art").with_extension(ART_EXTENSIONS[kind])];
    fs::write(&files[0], bytes).unwrap();
    if kind < 2 {
        make_lods(&files, None, &Settings::default(), &Job::default()).ok();
    } else {
        shrink(&Request::new(files), None, &Settings::default(), &Job::default()).ok();
    }
});
