//! An editor package, through an audit: its estimate, its share of the download and the names in its strings.

#![no_main]

use cookweight_formats::package::Package;
use cookweight_fuzz::{audit, write_file};
use cookweight_testkit::package::PackageBuilder;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // The `package` target covers what does not get this far, many times quicker.
    let Ok(package) = Package::read(input) else { return };
    let Ok(Some(export)) = package.main_export("Asset") else { return };
    let is_map = package.class_of(&export).is_ok_and(|class| class == "World");
    let project = tempfile::tempdir().unwrap();
    write_file(&project.path().join("Content/Asset").with_extension(if is_map { "umap" } else { "uasset" }), input);
    PackageBuilder::map().hard("/Game/Asset").write(project.path(), "/Game/Main");
    audit(project.path());
});
