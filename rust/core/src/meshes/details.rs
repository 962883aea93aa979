//! What an editor can tell of a static mesh beyond its options and geometry.

/// How much of a mesh is asked for. Its settings come with each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MeshPart {
    /// No geometry is read, so the triangles of each LOD are given as 0.
    Settings,
    /// The triangles of the sources of LOD 1 and up.
    LodTriangles,
    /// LOD 0's source as it is stored.
    Stored,
    /// LOD 0's source with the normals and the lightmap UVs that the build gives it.
    Built,
}

/// All of it can be had without reading geometry.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MeshDetails {
    /// From LOD 0 on.
    pub lods: Vec<LodDetails>,
    /// If the build generates LOD 0's lightmap UVs: from which channel, into which, and for what least resolution.
    pub generated_lightmap: Option<[u32; 3]>,
    /// Empty slots are left out.
    pub materials: Vec<SlotMaterial>,
}

/// The settings of one LOD.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LodDetails {
    /// `SourceImportFilename`.
    pub import_file: String,
    /// `PercentTriangles` in its reduction settings.
    pub keep_share: f32,
}

/// The material in one slot. All but `package` count only where the saved materials cannot be read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SlotMaterial {
    /// Its package.
    pub package: String,
    /// The package of the material that it is an instance of, through all its parents, or its own.
    pub base_package: String,
    /// A value of `EBlendMode`.
    pub blend_mode: u32,
    /// Whether the base material's World Position Offset is connected.
    pub has_position_offset: bool,
}
