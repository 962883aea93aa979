//! A project's text, through an audit: its descriptors, cook rules and other config, and the names in its code.

#![no_main]

use cookweight_fuzz::{PROJECT_FILES, audit, split, write_file};
use cookweight_testkit::package::PackageBuilder;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let project = tempfile::tempdir().unwrap();
    for (name, bytes) in PROJECT_FILES.iter().zip(split::<{ PROJECT_FILES.len() }>(input)) {
        write_file(&project.path().join(name), bytes);
    }
    PackageBuilder::map().hard("/Game/Art/Rock").write(project.path(), "/Game/Maps/Main");
    PackageBuilder::map().write(project.path(), "/Game/Maps/Level_2");
    PackageBuilder::new("DataAsset").write(project.path(), "/Game/Art/Rock");
    audit(project.path());
});
