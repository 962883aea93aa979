//! What `describe_mesh` and `write_mesh_fully` add to a static mesh and to a change of one.

use std::ffi::c_char;
use std::mem;

use cookweight_core::apply::{Answer, EditorMesh, MeshChange};
use cookweight_core::meshes::{LodDetails, MeshDetails, MeshPart, SlotMaterial};

use crate::mesh::cw_mesh;
use crate::text::{Texts, array, from_c};

/// How much of a static mesh is asked for. Everything but geometry comes with each.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum cw_mesh_part {
    /// Read no geometry, and give 0 as the triangles of each LOD.
    Settings,
    /// Also the triangles of the sources of LOD 1 and up.
    LodTriangles,
    /// Also LOD 0's source, exactly as it is stored.
    Stored,
    /// Also LOD 0's source, with the normals and the lightmap UVs that the build gives it.
    Built,
}

/// The settings of one LOD.
#[repr(C)]
pub struct cw_lod_details {
    /// Its SourceImportFilename, which holds the library's mark. It may be empty, but not null.
    pub import_file: *const c_char,
    /// PercentTriangles in its reduction settings.
    pub keep_share: f32,
}

/// The material in one slot. All but `package` count only where the library cannot read the saved materials.
#[repr(C)]
pub struct cw_material {
    /// Its package.
    pub package: *const c_char,
    /// The package of the material that it is an instance of, through all its parents, or its own.
    pub base_package: *const c_char,
    /// A value of EBlendMode.
    pub blend_mode: u32,
    /// Whether the base material's World Position Offset is connected.
    pub has_position_offset: bool,
}

/// A static mesh as it is now, which the host fills in for `describe_mesh`.
#[repr(C)]
pub struct cw_mesh_description {
    /// The library's sizeof(cw_mesh_description), so that later releases can add to it. Write nothing past it.
    pub size: usize,
    /// A host that cannot give geometry leaves it empty, and is then asked for no change that needs any.
    pub mesh: cw_mesh,
    /// From LOD 0 on.
    pub lod_details: *const cw_lod_details,
    /// The length of `lod_details`.
    pub lod_detail_count: usize,
    /// bGenerateLightmapUVs in LOD 0's build settings.
    pub generates_lightmap_uvs: bool,
    /// SrcLightmapIndex, DstLightmapIndex and MinLightmapResolution there.
    pub lightmap_settings: [u32; 3],
    /// One for each slot that is not empty.
    pub materials: *const cw_material,
    /// The length of `materials`.
    pub material_count: usize,
}

/// The rest of a change to a static mesh.
#[repr(C)]
pub struct cw_mesh_additions {
    /// The library's sizeof(cw_mesh_additions), so that later releases can add to it. Read nothing past it.
    pub size: usize,
    /// For each of the change's levels, the text to store as its SourceImportFilename.
    pub marks: *const *const c_char,
    /// The levels hold the lightmap UVs that they share, so turn bGenerateLightmapUVs off for each.
    pub keeps_lightmap_uvs: bool,
    /// LODs to add for the engine to reduce, each as its PercentTriangles. With any, turn automatic screen sizes on.
    pub engine_lods: *const f32,
    /// The length of `engine_lods`, which may be 0.
    pub engine_lod_count: usize,
}

impl From<MeshPart> for cw_mesh_part {
    fn from(part: MeshPart) -> Self {
        match part {
            MeshPart::Settings => Self::Settings,
            MeshPart::LodTriangles => Self::LodTriangles,
            MeshPart::Stored => Self::Stored,
            MeshPart::Built => Self::Built,
        }
    }
}

impl cw_mesh_description {
    pub(crate) fn blank() -> Self {
        // SAFETY: it holds only numbers, bools and pointers, for which zero is valid.
        Self { size: size_of::<Self>(), ..unsafe { mem::zeroed() } }
    }

    /// # Safety
    /// Each array is null, or as long as the counts say, and each text is null or ends with a zero byte.
    pub(crate) unsafe fn read(&self) -> Answer<(EditorMesh, MeshDetails)> {
        let mut details = MeshDetails::default();
        details.generated_lightmap = self.generates_lightmap_uvs.then_some(self.lightmap_settings);
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            for given in array(self.lod_details, self.lod_detail_count, 1, "the array of LOD details")? {
                let mut lod = LodDetails::default();
                (lod.import_file, lod.keep_share) = (from_c(given.import_file, "a LOD's file")?, given.keep_share);
                details.lods.push(lod);
            }
            for given in array(self.materials, self.material_count, 1, "the array of materials")? {
                let mut material = SlotMaterial::default();
                material.package = from_c(given.package, "a material's package")?;
                material.base_package = from_c(given.base_package, "a base material's package")?;
                (material.blend_mode, material.has_position_offset) = (given.blend_mode, given.has_position_offset);
                details.materials.push(material);
            }
            Ok((self.mesh.read()?, details))
        }
    }
}

impl cw_mesh_additions {
    /// Lets `borrow` see them as C does.
    pub(crate) fn lend<T>(change: &MeshChange, borrow: impl FnOnce(&Self) -> T) -> T {
        let mut texts = Texts::default();
        let marks: Vec<_> = change.levels.iter().map(|level| texts.keep(&level.mark)).collect();
        borrow(&Self {
            size: size_of::<Self>(),
            marks: marks.as_ptr(),
            keeps_lightmap_uvs: change.keeps_lightmap_uvs,
            engine_lods: change.engine_lods.as_ptr(),
            engine_lod_count: change.engine_lods.len(),
        })
    }
}
