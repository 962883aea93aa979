//! The properties that decide how a texture is built, as the text that the editor would export for them.

use crate::asset::properties::Properties;
use crate::{Result, Source};

const ENUMS: [&str; 6] =
    ["CompressionSettings", "CompressionQuality", "LODGroup", "MipGenSettings", "PowerOfTwoMode", "Filter"];
const INTEGERS: [&str; 4] = ["LODBias", "MaxTextureSize", "ResizeDuringBuildX", "ResizeDuringBuildY"];
const BOOLS: [&str; 6] = [
    "SRGB",
    "CompressionNone",
    "CompressionNoAlpha",
    "CompressionForceAlpha",
    "VirtualTextureStreaming",
    "bDoScaleMipsForAlphaCoverage",
];
const DOWNSCALE: &str = "Downscale";
const COVERAGE: &str = "AlphaCoverageThresholds";

/// The properties of `UTexture` that are read.
pub fn property_names() -> impl Iterator<Item = &'static str> {
    ENUMS.into_iter().chain(INTEGERS).chain(BOOLS).chain([DOWNSCALE, COVERAGE])
}

pub(super) fn as_text<S: Source>(properties: &Properties<S>) -> Result<Vec<(&'static str, String)>> {
    let mut values = Vec::new();
    for name in ENUMS {
        values.extend(properties.text(name)?.map(|value| (name, value.into_owned())));
    }
    for name in INTEGERS {
        values.extend(properties.int(name)?.map(|value| (name, value.to_string())));
    }
    for name in BOOLS {
        values.extend(properties.bool(name).map(|value| (name, value.to_string())));
    }
    if let Some(mut reader) = properties.per_platform(DOWNSCALE)? {
        values.push((DOWNSCALE, format!("(Default={})", reader.f32()?)));
    }
    if let Some(mut reader) = properties.raw(COVERAGE) {
        // UE5 widened vectors to doubles.
        let is_wide = reader.remaining() == 32;
        let mut next = || if is_wide { reader.array().map(f64::from_le_bytes) } else { reader.f32().map(f64::from) };
        let text = format!("(X={},Y={},Z={},W={})", next()?, next()?, next()?, next()?);
        values.push((COVERAGE, text));
    }
    Ok(values)
}
