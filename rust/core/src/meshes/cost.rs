//! Estimates the cooked bytes of a static mesh. The constants were fitted to real Windows cooks (see docs/lods.md).

use cookweight_formats::package::Tags;

use super::edit::{MeshOptions, MeshState};

/// The package's header, materials and body setup.
const FIXED_BYTES: f64 = 1900.0;
const BYTES_PER_COLLISION_SHAPE: f64 = 2330.0;
/// Complex collision is a tree over LOD 0's triangles.
const COLLISION_BYTES_PER_TRIANGLE: f64 = 49.0;
/// Plain, reversed, depth-only and reversed depth-only.
const INDEX_BUFFERS: f64 = 4.0;
/// From `EstNaniteCompressedSize` tags; no cook has checked it.
const NANITE_BYTES_PER_TRIANGLE: f64 = 32.0;
/// An automatic fallback is taken to keep this many triangles, or a tenth of them if that is more.
const AUTOMATIC_FALLBACK_TRIANGLES: f64 = 2000.0;
/// A distance field covers a band about the surface, up to a fixed resolution. From the tags of meshes of about a metre.
const FIELD_BYTES_PER_SQUARE_CM: f64 = 0.25;
const LEAST_FIELD_BYTES: f64 = 2000.0;
const MOST_FIELD_BYTES: f64 = 1e6;
/// A distance field is pointed out from this size, and this many times the rest of its mesh.
const NOTABLE_FIELD_BYTES: u64 = 100_000;
const DWARFING_FACTOR: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MeshBytes {
    pub(crate) cooked: u64,
    pub(crate) memory: u64,
    /// The part of each that is its distance field.
    pub(crate) field: u64,
}

/// `None` if the tags are not those of a static mesh.
pub(crate) fn estimate_from_tags(tags: &Tags) -> Option<MeshBytes> {
    let number = |name| tags.parse::<u32>(name).map(f64::from);
    let triangles = number("Triangles")?;
    let density = Density::new(number("Vertices").unwrap_or(triangles), triangles, number("UVChannels").unwrap_or(1.0));
    let lod_count = number("LODs").unwrap_or(1.0).clamp(1.0, 8.0) as i32;
    let drawn: f64 = (0..lod_count).map(|lod| density.lod_bytes(triangles * 0.5_f64.powi(lod))).sum();
    let has_complex_collision = tags.get("CollisionComplexity") != Some("CTF_UseSimpleAsComplex");
    let field = distance_field_bytes(tags);
    let memory = drawn
        + if has_complex_collision { triangles * COLLISION_BYTES_PER_TRIANGLE } else { 0.0 }
        + number("CollisionPrims").unwrap_or(0.0) * BYTES_PER_COLLISION_SHAPE
        + number("NaniteTriangles").unwrap_or(0.0) * NANITE_BYTES_PER_TRIANGLE
        + field as f64;
    Some(MeshBytes { cooked: (memory + FIXED_BYTES) as u64, memory: memory as u64, field })
}

/// A mesh that was saved before its build had finished has a size of 0, and no estimate of its compressed size either.
pub(super) fn distance_field_bytes(tags: &Tags) -> u64 {
    match tags.parse::<u32>("DistanceFieldSize") {
        Some(0) if tags.get("EstTotalCompressedSize").is_none() && tags.get("NaniteEnabled").is_some() => {
            let [x, y, z] = box_size(tags).unwrap_or([100.0; 3]);
            let area = 2.0 * (x * y + y * z + z * x);
            (area * FIELD_BYTES_PER_SQUARE_CM).clamp(LEAST_FIELD_BYTES, MOST_FIELD_BYTES) as u64
        }
        bytes => bytes.unwrap_or(0).into(),
    }
}

/// The `ApproxSize` tag: `100x100x50`, in centimetres.
pub(super) fn box_size(tags: &Tags) -> Option<[f64; 3]> {
    let mut sides = tags.get("ApproxSize")?.split('x').map(|side| side.trim().parse::<u32>().ok().map(f64::from));
    Some([sides.next()??, sides.next()??, sides.next()??])
}

pub(super) fn field_dwarfs_mesh(field_bytes: u64, total_bytes: u64) -> bool {
    field_bytes >= NOTABLE_FIELD_BYTES && field_bytes / DWARFING_FACTOR >= total_bytes.saturating_sub(field_bytes)
}

/// One LOD's size. `vertices` is `None` where it follows from LOD 0's share of vertices to triangles.
#[derive(Clone, Copy)]
pub(super) struct LodSize {
    pub(super) triangles: u32,
    pub(super) vertices: Option<u32>,
}

/// The cooked bytes of `state`'s mesh if it had these options and these LODs, from LOD 0 on.
pub(super) fn estimate(state: &MeshState, options: &MeshOptions, lods: &[LodSize]) -> u64 {
    let density = Density::new(state.vertices.into(), state.triangles.into(), state.uv_channels.into());
    let base = lods.first().map_or(0.0, |lod| f64::from(lod.triangles));
    let geometry = if options.nanite {
        let kept = base * f64::from(options.nanite_keep);
        let automatic = kept.min(AUTOMATIC_FALLBACK_TRIANGLES).max(kept / 10.0);
        let fallback = options.nanite_fallback.map_or(automatic, |share| kept * f64::from(share));
        kept * NANITE_BYTES_PER_TRIANGLE + density.lod_bytes(fallback) + fallback * COLLISION_BYTES_PER_TRIANGLE
    } else {
        let bytes = |lod: &LodSize| match lod.vertices {
            Some(vertices) => density.bytes(vertices.into(), lod.triangles.into()),
            None => density.lod_bytes(lod.triangles.into()),
        };
        lods.iter().map(bytes).sum::<f64>() + base * COLLISION_BYTES_PER_TRIANGLE
    };
    (FIXED_BYTES + geometry + scaled_field_bytes(state, options)) as u64
}

/// Without the mesh's bounds, the field is taken to follow the square of its scale.
pub(super) fn scaled_field_bytes(state: &MeshState, options: &MeshOptions) -> f64 {
    let (bytes, before) = (state.distance_field_bytes as f64, state.options.distance_field_scale);
    let ratio = if before > 0.0 { f64::from(options.distance_field_scale / before) } else { 1.0 };
    (bytes * ratio * ratio).max(bytes.min(LEAST_FIELD_BYTES))
}

struct Density {
    vertices_per_triangle: f64,
    vertex_bytes: f64,
}

impl Density {
    /// A vertex is a position, a packed tangent frame and half-precision UVs.
    fn new(vertices: f64, triangles: f64, uv_channels: f64) -> Self {
        Self { vertices_per_triangle: vertices / triangles.max(1.0), vertex_bytes: 12.0 + 8.0 + 4.0 * uv_channels }
    }

    fn lod_bytes(&self, triangles: f64) -> f64 {
        self.bytes(triangles * self.vertices_per_triangle, triangles)
    }

    fn bytes(&self, vertices: f64, triangles: f64) -> f64 {
        let index_bytes = if vertices > f64::from(u16::MAX) { 4.0 } else { 2.0 };
        vertices * self.vertex_bytes + triangles * 3.0 * index_bytes * INDEX_BUFFERS
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use cookweight_testkit::{read_tsv, shared_data};

    use super::*;

    #[test]
    fn estimates_are_near_the_totals_of_real_cooks() {
        let Some(path) = shared_data("builds/cooked-sizes.tsv") else { return };
        let mut totals = BTreeMap::<String, (f64, f64)>::new();
        for row in read_tsv(&path).iter().filter(|row| row["class"] == "StaticMesh") {
            let tags: BTreeMap<String, String> = serde_json::from_str(&row["tags"]).unwrap();
            let total = totals.entry(row["engine"].clone()).or_default();
            total.0 += estimate_from_tags(&tags.into_iter().collect()).unwrap().cooked as f64;
            total.1 += row["cooked_bytes"].parse::<f64>().unwrap();
        }
        for engine in ["5.3", "5.4"] {
            let (estimated, cooked) = totals[engine];
            assert!((estimated / cooked - 1.0).abs() < 0.02, "{engine}: {estimated} for {cooked}");
        }
    }
}
