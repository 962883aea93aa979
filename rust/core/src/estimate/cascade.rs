//! The cooked size of a Cascade particle system. Most of its file is a picture for the editor.

use cookweight_formats::Result;
use cookweight_formats::package::Package;

/// In IoStore. A loose package's header is about 2 kB longer.
const PACKAGE_BYTES: f64 = 200.0;
/// Of each emitter, LOD level and module.
const OBJECT_BYTES: f64 = 181.0;
const PROPERTY_SHARE: f64 = 0.08;
/// A distribution is baked into a table in its module. An old package has yet to be given those tables.
const DISTRIBUTION_BYTES: f64 = 31.0;
const UNBAKED_DISTRIBUTION_BYTES: f64 = 178.0;
/// Unreal 4.12.
const FIRST_BAKED_VERSION: i32 = 500;

pub(super) fn cooked_bytes(package: &Package) -> Result<u64> {
    let is_baked = package.versions().ue4 >= FIRST_BAKED_VERSION;
    let mut bytes = PACKAGE_BYTES;
    for export in package.exports() {
        let export = export?;
        let class = package.class_of(&export)?;
        if class.starts_with("Particle") {
            bytes += OBJECT_BYTES + export.bytes().min(package.file_bytes()) as f64 * PROPERTY_SHARE;
        } else if class.starts_with("Distribution") {
            bytes += if is_baked { DISTRIBUTION_BYTES } else { UNBAKED_DISTRIBUTION_BYTES };
        }
    }
    Ok(bytes as u64)
}
