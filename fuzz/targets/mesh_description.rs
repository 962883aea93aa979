//! The source geometry of a static mesh, once decompressed.

#![no_main]

use cookweight_formats::asset::mesh::MeshDescription;
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    accepted(MeshDescription::parse(input));
});
