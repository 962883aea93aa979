//! Source art of any shape and format, in a sound package, so that it gets past the payload's hash.

#![no_main]

use cookweight_formats::package::Package;
use cookweight_fuzz::accepted;
use cookweight_testkit::texture::{TextureBuilder, Value};

const FORMATS: [&str; 6] = ["TSF_G8", "TSF_G16", "TSF_BGRA8", "TSF_RGBA16F", "TSF_RGBA32F", "TSF_R32F"];
const COMPRESSIONS: [&str; 3] = ["TSCF_UEDELTA", "TSCF_None", "TSCF_PNG"];

libfuzzer_sys::fuzz_target!(|input: (u16, u16, u16, [u8; 4], bool)| {
    let (width, height, length, [format, compression, slices, mips], has_hash) = input;
    let format = FORMATS[usize::from(format) % FORMATS.len()];
    let compression = COMPRESSIONS[usize::from(compression) % COMPRESSIONS.len()];
    let file = TextureBuilder::stored(width.into(), height.into(), format, compression, vec![1; length.into()])
        .set_on_source("NumSlices", Value::Int(slices.into()))
        .set_on_source("NumMips", Value::Int(mips.into()))
        .set_on_source("Id", Value::Guid([0; 16]))
        .set_on_source("bGuidIsHash", Value::Bool(has_hash))
        .package()
        .to_bytes("/Game/T");
    let package = Package::read(&file[..]).unwrap();
    if let Some(texture) = package.texture("T").unwrap() {
        accepted(package.texture_pixels(&texture, None));
    }
});
