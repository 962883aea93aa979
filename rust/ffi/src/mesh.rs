//! Static meshes, as the editor holds them and as it is to change them.

use std::ffi::c_char;
use std::ptr;

use cookweight_core::apply::{Answer, EditorMesh, MeshChange, MeshLevel};
use cookweight_core::geometry::{MAX_UV_CHANNELS, Mesh};
use cookweight_core::meshes::{BASE_SCREEN_SIZE, ExistingLod, MeshOptions};

use crate::text::{array, from_c, to_c};

/// Indexed triangles. One vertex for each corner is fine.
#[repr(C)]
pub struct cw_geometry {
    /// How many vertices the arrays describe.
    pub vertex_count: usize,
    /// 3 for each vertex, in centimetres.
    pub positions: *const f32,
    /// 3 for each vertex, or null.
    pub normals: *const f32,
    /// Red, green, blue and alpha from 0 to 1 for each vertex, or null.
    pub colors: *const f32,
    /// At most 8.
    pub uv_channels: usize,
    /// 2 for each vertex, one whole channel after another.
    pub uvs: *const f32,
    /// How many triangles `indices` and `sections` describe.
    pub triangle_count: usize,
    /// 3 for each triangle.
    pub indices: *const u32,
    /// For each triangle, the position of its polygon group.
    pub sections: *const u32,
}

/// Shares run from 0 to 1.
#[repr(C)]
pub struct cw_mesh_options {
    /// "None" for no group.
    pub lod_group: *const c_char,
    /// Whether Nanite is enabled.
    pub nanite: bool,
    /// KeepPercentTriangles in the Nanite settings.
    pub nanite_keep: f32,
    /// Whether the fallback's target is its share of the triangles.
    pub has_nanite_fallback: bool,
    /// FallbackPercentTriangles in the Nanite settings. It counts only with `has_nanite_fallback`.
    pub nanite_fallback: f32,
    /// bSupportRayTracing.
    pub ray_tracing: bool,
    /// bAllowCPUAccess.
    pub cpu_access: bool,
    /// DistanceFieldResolutionScale in the build settings. A change sets it on every LOD.
    pub distance_field_scale: f32,
    /// PercentTriangles in LOD 0's reduction settings.
    pub base_keep: f32,
    /// MaxNumOfTriangles in LOD 0's reduction settings. UINT32_MAX is no limit.
    pub base_max_triangles: u32,
}

/// LOD 1 or a later one, as a mesh has it now.
#[repr(C)]
pub struct cw_lod {
    /// Whether it has geometry of its own, and is not made by the engine.
    pub has_source: bool,
    /// Of its source, or 0 if it has none.
    pub triangles: u32,
    /// The share of the screen at which it starts to be shown.
    pub screen_size: f32,
}

/// A static mesh as it is now, which the host fills in for `read_mesh`.
#[repr(C)]
pub struct cw_mesh {
    /// The source of LOD 0, before the build scale.
    pub geometry: cw_geometry,
    /// Its settings.
    pub options: cw_mesh_options,
    /// BuildScale3D in LOD 0's build settings.
    pub build_scale: [f32; 3],
    /// LOD 1 and up. It may be null if there are none.
    pub lods: *const cw_lod,
    /// The length of `lods`, so LOD 0 is not counted.
    pub lod_count: usize,
}

/// New geometry for one LOD. No section is empty, and no triangle repeats a point.
#[repr(C)]
pub struct cw_level {
    /// Its number. 0 replaces the source of LOD 0.
    pub lod: u32,
    /// The share of the screen at which it starts to be shown.
    pub screen_size: f32,
    /// Before the build scale.
    pub geometry: cw_geometry,
    /// For each vertex, a number that it shares with those in the same place. They count up from 0 as they first appear.
    pub points: *const u32,
    /// For each section, the section of the old LOD 0 whose material it has.
    pub base_sections: *const u32,
    /// The length of `base_sections`.
    pub section_count: usize,
}

/// To be carried out in the order of its fields.
#[repr(C)]
pub struct cw_mesh_change {
    /// Drop LOD 1 and up.
    pub removes_lods: bool,
    /// Set the group in `options`.
    pub sets_lod_group: bool,
    /// In the order of their LODs, with none missing.
    pub levels: *const cw_level,
    /// The length of `levels`, which may be 0.
    pub level_count: usize,
    /// Write them all, except the group and the distance field's scale, which have their own flags.
    pub options: cw_mesh_options,
    /// Set the distance field's scale in `options` on every LOD.
    pub sets_distance_field_scale: bool,
    /// Turn automatic screen sizes off, and give LOD 0 `base_screen_size`.
    pub sets_screen_sizes: bool,
    /// For LOD 0. It counts only with `sets_screen_sizes`.
    pub base_screen_size: f32,
}

/// # Safety
/// As for [`array`].
unsafe fn copy<T: Copy, const N: usize>(values: *const T, count: usize, what: &str) -> Answer<Vec<[T; N]>> {
    // SAFETY: the caller vouches for it.
    Ok(unsafe { array(values, count, N, what) }?.as_chunks().0.to_vec())
}

impl cw_geometry {
    /// # Safety
    /// Each array is null, or as long as the counts say.
    unsafe fn read(&self) -> Answer<Mesh> {
        if self.uv_channels > MAX_UV_CHANNELS {
            return Err(format!("it has {} UV channels, over the limit of {MAX_UV_CHANNELS}", self.uv_channels));
        }
        let count = self.vertex_count;
        // SAFETY: the caller vouches for every array.
        unsafe {
            let uvs = array(self.uvs, count, 2 * self.uv_channels, "the array of UVs")?.as_chunks().0;
            Ok(Mesh {
                positions: copy(self.positions, count, "the array of positions")?,
                normals: (!self.normals.is_null()).then(|| copy(self.normals, count, "the normals")).transpose()?,
                colors: (!self.colors.is_null()).then(|| copy(self.colors, count, "the colours")).transpose()?,
                uvs: uvs.chunks(count.max(1)).map(<[_]>::to_vec).collect(),
                triangles: copy(self.indices, self.triangle_count, "the array of indices")?,
                materials: array(self.sections, self.triangle_count, 1, "the array of sections")?.to_vec(),
            })
        }
    }
}

impl cw_mesh {
    /// # Safety
    /// Each array is null, or as long as the counts say, and the group is null or ends with a zero byte.
    pub(crate) unsafe fn read(&self) -> Answer<EditorMesh> {
        let given = &self.options;
        // SAFETY: the caller vouches for every pointer.
        let (geometry, lods, lod_group) = unsafe {
            let lods = array(self.lods, self.lod_count, 1, "the array of LODs")?;
            (self.geometry.read()?, lods, from_c(given.lod_group, "the LOD group")?)
        };
        let options = MeshOptions {
            lod_group,
            nanite: given.nanite,
            nanite_keep: given.nanite_keep,
            nanite_fallback: given.has_nanite_fallback.then_some(given.nanite_fallback),
            ray_tracing: given.ray_tracing,
            cpu_access: given.cpu_access,
            distance_field_scale: given.distance_field_scale,
            base_keep: given.base_keep,
            base_reduced_from: Some(given.base_max_triangles).filter(|&count| count != u32::MAX),
        };
        let existing =
            |&cw_lod { has_source, triangles, screen_size }| ExistingLod { triangles, screen_size, has_source };
        Ok(EditorMesh { geometry, options, build_scale: self.build_scale, lods: lods.iter().map(existing).collect() })
    }
}

impl cw_level {
    /// It points into `level`, and into `uvs`, which is the level's channels joined.
    fn of(level: &MeshLevel, uvs: &[[f32; 2]]) -> Self {
        let mesh = &level.mesh;
        let geometry = cw_geometry {
            vertex_count: mesh.positions.len(),
            positions: mesh.positions.as_ptr().cast(),
            normals: mesh.normals.as_ref().map_or(ptr::null(), |normals| normals.as_ptr().cast()),
            colors: mesh.colors.as_ref().map_or(ptr::null(), |colors| colors.as_ptr().cast()),
            uv_channels: mesh.uvs.len(),
            uvs: uvs.as_ptr().cast(),
            triangle_count: mesh.triangles.len(),
            indices: mesh.triangles.as_ptr().cast(),
            sections: mesh.materials.as_ptr(),
        };
        Self {
            lod: level.lod,
            screen_size: level.screen_size,
            geometry,
            points: level.points.as_ptr(),
            base_sections: level.base_sections.as_ptr(),
            section_count: level.base_sections.len(),
        }
    }
}

impl cw_mesh_change {
    /// Lets `borrow` see the change as C does.
    pub(crate) fn lend<T>(change: &MeshChange, borrow: impl FnOnce(&Self) -> T) -> T {
        let (wanted, lod_group) = (&change.options, to_c(&change.options.lod_group));
        let uvs: Vec<_> = change.levels.iter().map(|level| level.mesh.uvs.concat()).collect();
        let levels: Vec<_> = change.levels.iter().zip(&uvs).map(|(level, uvs)| cw_level::of(level, uvs)).collect();
        borrow(&Self {
            removes_lods: change.removes_lods,
            sets_lod_group: change.sets_lod_group,
            levels: levels.as_ptr(),
            level_count: levels.len(),
            options: cw_mesh_options {
                lod_group: lod_group.as_ptr(),
                nanite: wanted.nanite,
                nanite_keep: wanted.nanite_keep,
                has_nanite_fallback: wanted.nanite_fallback.is_some(),
                nanite_fallback: wanted.nanite_fallback.unwrap_or(1.0),
                ray_tracing: wanted.ray_tracing,
                cpu_access: wanted.cpu_access,
                distance_field_scale: wanted.distance_field_scale,
                base_keep: wanted.base_keep,
                base_max_triangles: wanted.base_reduced_from.unwrap_or(u32::MAX),
            },
            sets_distance_field_scale: change.sets_distance_field_scale,
            sets_screen_sizes: change.sets_screen_sizes,
            base_screen_size: BASE_SCREEN_SIZE,
        })
    }
}
