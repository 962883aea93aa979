//! A build of several files, from opening it to adding it up.

#![no_main]

use std::fs;

use cookweight_core::Job;
use cookweight_core::builds::{Build, Keys};
use cookweight_fuzz::split;

const FILES: [&str; 5] = ["pakchunk0.pak", "pakchunk1.utoc", "pakchunk1.ucas", "AssetRegistry.bin", "listing.csv"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (folder, job) = (tempfile::tempdir().unwrap(), Job::default());
    let mut paths = Vec::new();
    for (name, bytes) in FILES.iter().zip(split::<{ FILES.len() }>(input)).filter(|(_, bytes)| !bytes.is_empty()) {
        let file = folder.path().join(name);
        fs::write(&file, bytes).unwrap();
        paths.extend((!name.ends_with(".ucas")).then_some(file));
    }
    if let Ok(build) = Build::open(&paths, &Keys::default(), None, &job) {
        build.entries().for_each(drop);
        build.waste(&job).ok();
    }
});
