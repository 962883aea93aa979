//! The cooked size of skeletal meshes, animations and pose assets.

use cookweight_formats::Result;
use cookweight_formats::package::{Export, Package, Tags};

const PACKAGE_BYTES: f64 = 700.0;

/// A position, a tangent frame, UVs and skin weights, and for some meshes a colour.
const VERTEX_BYTES: f64 = 34.0;
/// The table of vertices that share a position, which mobile platforms leave out.
const DUPLICATE_TABLE_BYTES: f64 = 10.0;
const BONE_BYTES: f64 = 100.0;
/// What the editor keeps of each, in every LOD.
const SOURCE_VERTEX_BYTES: f64 = 138.0;
const SOURCE_TRIANGLE_BYTES: f64 = 12.0;
/// Of a morph target's deltas. No real cook has checked it.
const MORPH_SHARE: f64 = 0.5;

/// Of an animation's own properties, most of which are the reference pose of its retarget source.
const PROPERTY_SHARE: f64 = 0.42;
/// What compression leaves of a data model, and of the raw tracks that UE4 keeps in the animation itself.
const DATA_MODEL_SHARE: f64 = 0.06;
const RAW_TRACK_SHARE: f64 = 0.2;

/// A track's name and the list of the poses that move it, and a transform with its entry in that list.
const TRACK_BYTES: f64 = 41.0;
const TRANSFORM_BYTES: f64 = 74.0;

pub(super) fn skeletal_mesh_bytes(package: &Package, mesh: &Export, tags: &Tags, is_mobile: bool) -> Result<u64> {
    let number = |name| tags.parse::<u32>(name).map(f64::from);
    let source_bytes = mesh.bytes() as f64;
    let triangles = number("Triangles").unwrap_or(0.0);
    // Old packages do not count their vertices.
    let uncounted = (source_bytes - triangles * SOURCE_TRIANGLE_BYTES).max(0.0) / SOURCE_VERTEX_BYTES;
    let vertices = number("Vertices").unwrap_or(uncounted);
    // The tags count LOD 0, and the size of the editor's copy shows how much the other LODs add.
    let base_bytes = (vertices * SOURCE_VERTEX_BYTES + triangles * SOURCE_TRIANGLE_BYTES).max(1.0);
    let all_lods = (source_bytes / base_bytes).clamp(1.0, number("LODs").unwrap_or(1.0).max(1.0));

    let vertex_bytes = VERTEX_BYTES + if is_mobile { 0.0 } else { DUPLICATE_TABLE_BYTES };
    let index_bytes = if vertices > f64::from(u16::MAX) { 4.0 } else { 2.0 };
    let geometry = (vertices * vertex_bytes + triangles * 3.0 * index_bytes) * all_lods;
    let morphs = bytes_of(package, |class| class == "MorphTarget")? * MORPH_SHARE;
    Ok((PACKAGE_BYTES + geometry + number("Bones").unwrap_or(0.0) * BONE_BYTES + morphs) as u64)
}

pub(super) fn sequence_bytes(package: &Package, sequence: &Export, tags: &Tags) -> Result<u64> {
    // An editor in another language groups the digits, so that only the data model can be trusted.
    let recorded = tags.parse::<f64>("Compressed Size (KB)").filter(|&size| size > 0.0 && size < 1e7);
    let own_bytes = sequence.bytes() as f64;
    if let Some(kibibytes) = recorded {
        return Ok((PACKAGE_BYTES + kibibytes * 1024.0 + own_bytes * PROPERTY_SHARE) as u64);
    }
    let model = bytes_of(package, |class| matches!(class, "AnimDataModel" | "MovieSceneControlRigParameterSection"))?;
    if model == 0.0 {
        return Ok((PACKAGE_BYTES + own_bytes * RAW_TRACK_SHARE) as u64);
    }
    // Only the keys that are sampled at the target frame rate are compressed.
    let keys = |name| tags.parse::<u32>(name).filter(|&count| count > 0).map(f64::from);
    let sampled = keys("NumberOfSampledKeys").zip(keys("Number of Keys")).map_or(1.0, |(some, all)| some / all);
    Ok((PACKAGE_BYTES + model * DATA_MODEL_SHARE * sampled.min(1.0) + own_bytes * PROPERTY_SHARE) as u64)
}

pub(super) fn pose_asset_bytes(package: &Package, asset: &Export) -> Result<u64> {
    let counts = package.pose_counts(asset)?;
    let bytes = counts.tracks as f64 * TRACK_BYTES + counts.transforms as f64 * TRANSFORM_BYTES;
    Ok(bytes.max(PACKAGE_BYTES) as u64 + 4 * counts.curve_values)
}

/// Of the package's objects whose class is wanted.
fn bytes_of(package: &Package, is_wanted: impl Fn(&str) -> bool) -> Result<f64> {
    let mut bytes = 0.0;
    for export in package.exports() {
        let export = export?;
        if is_wanted(&package.class_of(&export)?) {
            bytes += export.bytes() as f64;
        }
    }
    Ok(bytes.min(package.file_bytes() as f64))
}
