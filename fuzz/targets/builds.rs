//! A build of several files, from opening it to adding it up and comparing it with itself.

#![no_main]

use cookweight_core::builds::{Build, Keys};
use cookweight_core::{Job, Settings, diff};
use cookweight_fuzz::{split, write_file};

const FILES: [&str; 7] = [
    "Staged/Game/Content/Paks/pakchunk0.pak",
    "Staged/Game/Content/Paks/pakchunk1.utoc",
    "Staged/Game/Content/Paks/pakchunk1.ucas",
    "Metadata/AssetRegistry.bin",
    "Lists/listing.csv",
    "Staged/Manifest_NonUFSFiles_Win64.txt",
    "Staged/Manifest_UFSFiles_Win64.txt",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (folder, job) = (tempfile::tempdir().unwrap(), Job::default());
    for (name, bytes) in FILES.iter().zip(split::<{ FILES.len() }>(input)).filter(|(_, bytes)| !bytes.is_empty()) {
        write_file(&folder.path().join(name), bytes);
    }
    let paths = ["Staged", "Metadata", "Lists"].map(|name| folder.path().join(name));
    let paths: Vec<_> = paths.into_iter().filter(|path| path.exists()).collect();
    if let Ok(build) = Build::open(&paths, &Keys::default(), None, &job) {
        build.entries().for_each(drop);
        build.waste(&job).ok();
        build.breakdown();
        if let Ok(diff) = diff::compare(&build, &build, None, &Settings::default(), &job) {
            assert!(diff.changes.is_empty() && diff.patch_bytes == 0, "a build does not differ from itself");
        }
    }
});
