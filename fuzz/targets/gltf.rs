//! A glTF or GLB file, from reading it to deciding its LODs.

#![no_main]

use std::fs;

use cookweight_core::meshes::make_lods;
use cookweight_core::{Job, Settings};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mesh.glb");
    fs::write(&file, input).unwrap();
    make_lods(&[file], None, &Settings::default(), &Job::default()).ok();
});
