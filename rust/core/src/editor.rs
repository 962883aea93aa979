//! What the core asks of Unreal.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::geometry::Mesh;
use crate::meshes::{BuiltLevel, ExistingLod, MeshDetails, MeshOptions, MeshPart, MeshState};
use crate::pixels::Image;

/// The error is a clause in lower case.
pub type Answer<T> = Result<T, String>;

/// Does as it is told, and decides nothing. It is called from any worker thread.
pub trait Editor: Sync {
    /// The package and the class of each saved asset in a package, or in a folder and those below it.
    fn find_assets(&self, path: &str, is_folder: bool) -> Answer<Vec<(String, String)>>;
    /// The packages that one uses in game.
    fn find_references(&self, package: &str) -> Answer<Vec<String>>;
    /// Whether the editor holds edits to a package that its file lacks.
    fn has_unsaved_edits(&self, package: &str) -> bool;
    /// Those of the named properties that a package's asset has, as Unreal exports them to text.
    ///
    /// An editor that leaves this pair out can still set a texture's properties, through its calls for textures.
    fn read_properties(&self, package: &str, names: Vec<&'static str>) -> Answer<Vec<(String, String)>> {
        self.read_texture(package, names)
    }
    /// Sets properties of a package's asset, each from its text.
    fn write_properties(&self, package: &str, properties: Vec<(&'static str, String)>) -> Answer<()> {
        self.write_texture(package, properties, None)
    }
    /// The values that [`SourceTexture::new`](crate::textures::SourceTexture::new) takes. `names` are the reflected
    /// ones.
    fn read_texture(&self, package: &str, names: Vec<&'static str>) -> Answer<Vec<(String, String)>>;
    /// The top mip of the source, in its own format.
    fn read_pixels(&self, package: &str) -> Answer<Vec<u8>>;
    /// Sets properties, and replaces the source if one is given.
    fn write_texture(
        &self,
        package: &str,
        properties: Vec<(&'static str, String)>,
        source: Option<Image<'static>>,
    ) -> Answer<()>;
    /// A static mesh's source geometry and settings.
    fn read_mesh(&self, package: &str) -> Answer<EditorMesh>;
    /// One part of a static mesh, in place of [`Editor::read_mesh`].
    ///
    /// An editor that gives `Some` must also carry out the marks, lightmap UVs and engine LODs of a [`MeshChange`].
    fn describe_mesh(&self, _package: &str, _part: MeshPart) -> Answer<Option<(EditorMesh, MeshDetails)>> {
        Ok(None)
    }
    /// Changes a static mesh.
    fn write_mesh(&self, package: &str, change: MeshChange) -> Answer<()>;
    /// Closes the asset's own editor, and checks its file out if there is source control. `package` is empty for a
    /// text file.
    fn check_out(&self, package: &str, file: &Path) -> Answer<()>;
    /// Does the same for several packages and their files at once. It gives those that were refused, with the cause.
    fn check_out_all(&self, files: Vec<(String, PathBuf)>) -> Vec<(String, String)> {
        let refusal =
            |(package, file): (String, PathBuf)| self.check_out(&package, &file).err().map(|why| (package, why));
        files.into_iter().filter_map(refusal).collect()
    }
    /// Loads an asset ahead of its use. A failure shows at that use.
    fn load(&self, _package: &str) {}
    /// Waits until the engine has built the assets that were just edited.
    fn finish_builds(&self, _packages: Vec<String>) {}
    /// The size of the largest mip that the engine has built. `None` unless the asset is a texture that it has built.
    fn built_size(&self, _package: &str) -> Option<(u32, u32)> {
        None
    }
    /// Writes a package to its file.
    fn save(&self, package: &str) -> Answer<()>;
    /// Lets go of a package's file, so that it can be replaced.
    fn close_file(&self, package: &str);
    /// Drops what is in memory for what is in the file.
    fn reload(&self, package: &str, file: &Path) -> Answer<()>;
    /// Unloads whatever the other calls loaded.
    fn unload(&self);
}

/// A static mesh, as the editor holds it.
#[derive(Clone, Debug)]
pub struct EditorMesh {
    /// LOD 0's source. Its materials are the positions of its polygon groups.
    pub geometry: Mesh,
    /// Its settings.
    pub options: MeshOptions,
    /// LOD 0's build scale, which the geometry does not include.
    pub build_scale: [f32; 3],
    /// LOD 1 and up.
    pub lods: Vec<ExistingLod>,
}

impl EditorMesh {
    pub(crate) fn into_parts(self) -> (MeshState, Mesh) {
        let Self { mut geometry, options, build_scale, lods } = self;
        // A mesh whose normals the engine computes may store zeros.
        geometry.normals.take_if(|normals| normals.iter().all(|&normal| normal == [0.0; 3]));
        let (triangles, uv_channels) = (geometry.triangles.len() as u32, geometry.uvs.len() as u32);
        (MeshState { options, build_scale, lods, triangles, uv_channels, ..MeshState::default() }, geometry)
    }
}

/// To be carried out in the order of its fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshChange {
    /// Drop LOD 1 and up.
    pub removes_lods: bool,
    /// Set the group in `options`.
    pub sets_lod_group: bool,
    /// New geometry, in the order of its LODs.
    pub levels: Vec<MeshLevel>,
    /// All are written, except the group and the distance field's scale, which have their own flags.
    pub options: MeshOptions,
    /// Set the distance field's scale in `options`.
    pub sets_distance_field_scale: bool,
    /// Turn automatic screen sizes off, and use those of `levels`.
    pub sets_screen_sizes: bool,
    /// The levels hold the lightmap UVs that they share, so the build is to generate none for them.
    pub keeps_lightmap_uvs: bool,
    /// LODs to add for the engine to reduce, with automatic screen sizes. Each is its share of LOD 0's triangles.
    pub engine_lods: Vec<f32>,
}

/// One LOD, laid out as a mesh description wants it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshLevel {
    /// Its number, from 0.
    pub lod: u32,
    /// The size on screen below which it is drawn.
    pub screen_size: f32,
    /// Its materials are positions in `base_sections`.
    pub mesh: Mesh,
    /// For each vertex, a number shared by those in the same place, counting up as they first appear.
    pub points: Vec<u32>,
    /// For each section, none of which is empty, the section of the old LOD 0 that it draws as.
    pub base_sections: Vec<u32>,
    /// To be stored as its `SourceImportFilename`.
    pub mark: String,
}

impl MeshLevel {
    pub(crate) fn of(BuiltLevel { lod, screen_size, mut mesh, .. }: BuiltLevel) -> Self {
        let mut numbers = FxHashMap::default();
        let mut number = |position: &[f32; 3]| {
            let next = numbers.len() as u32;
            // Adding zero makes -0 and 0 one place.
            *numbers.entry(position.map(|part| (part + 0.0).to_bits())).or_insert(next)
        };
        let points: Vec<u32> = mesh.positions.iter().map(&mut number).collect();
        // The engine asserts that a triangle's corners differ.
        let is_sound = |(corners, _): &([u32; 3], u32)| {
            let [a, b, c] = corners.map(|corner| points[corner as usize]);
            a != b && b != c && a != c
        };
        (mesh.triangles, mesh.materials) = mesh.triangles.into_iter().zip(mesh.materials).filter(is_sound).unzip();
        let mut base_sections = mesh.materials.clone();
        base_sections.sort_unstable();
        base_sections.dedup();
        for material in &mut mesh.materials {
            *material = base_sections.partition_point(|section| section < material) as u32;
        }
        Self { lod, screen_size, mesh, points, base_sections, mark: String::new() }
    }
}
