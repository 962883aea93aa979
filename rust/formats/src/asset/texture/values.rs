//! The properties that decide how a texture is built, as the text that the editor would export for them.

use crate::asset::properties::Properties;
use crate::package::Tags;
use crate::{Result, Source};

const ENUMS: [&str; 8] = [
    "CompressionSettings",
    "CompressionQuality",
    "LODGroup",
    "MipGenSettings",
    "PowerOfTwoMode",
    "Filter",
    "AddressX",
    "AddressY",
];
const INTEGERS: [&str; 4] = ["LODBias", "MaxTextureSize", "ResizeDuringBuildX", "ResizeDuringBuildY"];
const BOOLS: [&str; 7] = [
    "SRGB",
    "CompressionNone",
    "CompressionNoAlpha",
    "CompressionForceAlpha",
    "NeverStream",
    "VirtualTextureStreaming",
    "bDoScaleMipsForAlphaCoverage",
];
const DOWNSCALE: &str = "Downscale";
const COVERAGE: &str = "AlphaCoverageThresholds";

/// The properties of `UTexture` that are read, and the address modes of the classes that have them.
pub fn property_names() -> impl Iterator<Item = &'static str> {
    ENUMS.into_iter().chain(INTEGERS).chain(BOOLS).chain([DOWNSCALE, COVERAGE])
}

pub(super) fn as_text<S: Source>(properties: &Properties<S>) -> Result<Tags> {
    let mut values = Tags::roomy();
    for name in ENUMS {
        if let Some(value) = properties.text(name)? {
            values.push(name, &value);
        }
    }
    for name in INTEGERS {
        if let Some(value) = properties.int(name)? {
            values.push_shown(name, value);
        }
    }
    for name in BOOLS {
        if let Some(value) = properties.bool(name) {
            values.push_shown(name, value);
        }
    }
    if let Some(mut reader) = properties.per_platform(DOWNSCALE)? {
        values.push_shown(DOWNSCALE, format_args!("(Default={})", reader.f32()?));
    }
    if let Some(mut reader) = properties.raw(COVERAGE) {
        // UE5 widened vectors to doubles.
        let is_wide = reader.remaining() == 32;
        let mut next = || if is_wide { reader.array().map(f64::from_le_bytes) } else { reader.f32().map(f64::from) };
        values.push_shown(COVERAGE, format_args!("(X={},Y={},Z={},W={})", next()?, next()?, next()?, next()?));
    }
    Ok(values)
}
