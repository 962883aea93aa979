//! A static mesh in its package: its state from properties and tags, and its geometry where that can be read.

use std::cell::OnceCell;
use std::path::Path;

use cookweight_formats::asset::mesh::{MeshDescription, SourceModel, StaticMesh};
use cookweight_formats::package::{Package, Tags};
use cookweight_formats::{Error as FormatError, OpenFile, Source};
use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::chain::Extent;
use super::cost;
use super::edit::{ExistingLod, MeshOptions, MeshState};
use super::facts::{Facts, LodFacts, highest_override};
use super::mark::{Mark, source_hash};
use super::materials::Materials;
use super::scene::{Scene, bad_mesh};
use super::shape::{Shape, Winding};
use crate::cache::Computation;
use crate::geometry::Mesh;
use crate::{Fingerprint, Job, Problem, Result};

const SURVEY: Computation = Computation { name: "mesh-survey", version: 2 };

/// A whole package, read once so that its fingerprint is that of what is measured even if it is saved meanwhile.
pub(super) struct PackageFile<'a> {
    path: &'a Path,
    bytes: Vec<u8>,
    pub(super) fingerprint: Fingerprint,
}

pub(super) struct PackagedMesh<'a> {
    file: &'a PackageFile<'a>,
    package: Package<&'a [u8]>,
    mesh: StaticMesh,
    pub(super) tags: Tags,
    geometry: OnceCell<std::result::Result<Geometry, String>>,
}

struct Geometry {
    scene: Scene,
    slot_names: Vec<String>,
    source_hash: Option<u64>,
}

/// What the geometry of LOD 0 says of a mesh.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Survey {
    pub(super) extent: Extent,
    pub(super) geometry: Fingerprint,
    shape: Shape,
    /// Only of a mesh that has a mark.
    source_hash: Option<u64>,
}

/// The class of a package's asset, from its header alone.
pub(super) fn class_of(path: &Path) -> cookweight_formats::Result<String> {
    let package = Package::open(path)?;
    let export = package.main_export(&asset_name(path))?;
    Ok(export.map(|export| package.class_of(&export)).transpose()?.unwrap_or_default().into())
}

/// Fills in a mesh's counts, radius and distance field from its saved package, as far as that can be read. The editor
/// knows them only once it has read the geometry or built the mesh.
pub(crate) fn add_stored_sizes(state: &mut MeshState, path: &Path) {
    let Some((mesh, tags)) = stored_settings(path) else { return };
    state.distance_field_bytes = cost::distance_field_bytes(&tags);
    state.radius = stored_radius(&mesh).unwrap_or(0.0);
    if let Some(extent) = extent_from_tags(&mesh, &tags) {
        (state.triangles, state.vertices) = (extent.triangles, vertices_from_tags(&tags, extent.triangles));
        state.uv_channels = tags.parse("UVChannels").unwrap_or(1);
    }
}

/// The materials of a saved mesh, for an editor that does not give them. None if they cannot be read.
pub(crate) fn stored_materials(path: &Path) -> Vec<String> {
    stored_settings(path).map(|(mesh, _)| mesh.materials).unwrap_or_default()
}

fn stored_settings(path: &Path) -> Option<(StaticMesh, Tags)> {
    let (package, name) = (Package::open(path).ok()?, asset_name(path));
    let mesh = package.static_mesh(&package.main_export(&name).ok()??).ok()?;
    Some((mesh, package.tags(&name).ok()?))
}

fn extent_from_tags(mesh: &StaticMesh, tags: &Tags) -> Option<Extent> {
    let built = tags.parse("NaniteTriangles").filter(|&count: &u32| count > 0);
    let keep = mesh.source_models.first().map_or(1.0, |model| model.keep_share.clamp(0.001, 1.0));
    let triangles = built.or_else(|| Some((tags.parse::<u32>("Triangles")? as f64 / f64::from(keep)) as u32))?;
    let diagonal = cost::box_size(tags).map_or(0.0, |size| DVec3::from(size).length()).max(1.0);
    Some(Extent { triangles, diagonal, radius: stored_radius(mesh).unwrap_or(diagonal / 2.0) })
}

fn vertices_from_tags(tags: &Tags, triangles: u32) -> u32 {
    let ratio = |vertices, triangles| {
        let triangles = tags.parse::<f64>(triangles).filter(|&count| count > 0.0)?;
        Some(tags.parse::<f64>(vertices)? / triangles)
    };
    let vertices_per_triangle = ratio("NaniteVertices", "NaniteTriangles").or(ratio("Vertices", "Triangles"));
    (f64::from(triangles) * vertices_per_triangle.unwrap_or(1.0)).round() as u32
}

fn stored_radius(mesh: &StaticMesh) -> Option<f64> {
    mesh.bounds_radius.filter(|&radius| radius.is_normal() && radius > 0.0)
}

fn asset_name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_stem().unwrap_or_default().to_string_lossy()
}

impl<'a> PackageFile<'a> {
    pub(super) fn read(path: &'a Path) -> Result<Self> {
        let bytes = OpenFile::open(path).and_then(|file| file.read(0, file.size(), "data"));
        let bytes = bytes.map_err(|error| Problem::unreadable(path, error))?;
        Ok(Self { path, fingerprint: Fingerprint::of_bytes(&bytes), bytes })
    }

    pub(super) fn open(&self) -> Result<PackagedMesh<'_>> {
        let open = || {
            let (package, name) = (Package::read(&self.bytes[..])?, asset_name(self.path));
            let export = package.main_export(&name)?.ok_or(FormatError::WrongKind("a static mesh"))?;
            let (mesh, tags) = (package.static_mesh(&export)?, package.tags(&name)?);
            Ok(PackagedMesh { file: self, package, mesh, tags, geometry: OnceCell::new() })
        };
        Ok(open().map_err(|error: FormatError| Problem::unreadable(self.path, error))?)
    }
}

impl PackagedMesh<'_> {
    /// The inner error says why the geometry of a sound package is out of reach.
    pub(super) fn survey(&self, job: &Job) -> Result<std::result::Result<Survey, String>> {
        job.cache().get_or_compute(SURVEY, &(self.file.fingerprint, job.oodle().is_some()), || {
            let survey = |Geometry { scene, source_hash, .. }: &Geometry| Survey {
                extent: scene.extent(),
                geometry: scene.shape_fingerprint(),
                shape: Shape::of(scene, Winding::Unreal),
                source_hash: *source_hash,
            };
            Ok(self.geometry(job)?.as_ref().map(survey).map_err(String::clone))
        })
    }

    pub(super) fn scene(&self, job: &Job) -> Result<&Scene> {
        let out_of_reach = |cause| Problem::failure(self.file.path, cause, "Use the editor plugin.").into();
        self.geometry(job)?.as_ref().map(|geometry| &geometry.scene).map_err(out_of_reach)
    }

    /// The material slot of each section.
    pub(super) fn slot_names(&self, job: &Job) -> Result<&[String]> {
        Ok(self.geometry(job)?.as_ref().map_or(&[], |geometry| &geometry.slot_names))
    }

    /// `None` if the tags do not give the triangles either.
    pub(super) fn extent_from_tags(&self) -> Option<Extent> {
        extent_from_tags(&self.mesh, &self.tags)
    }

    /// All that the package and its materials say.
    pub(super) fn facts(&self, name: &str, survey: Option<&Survey>, materials: &Materials) -> Facts {
        let mesh = &self.mesh;
        let lod =
            |model: &SourceModel| LodFacts { mark: Mark::parse(&model.import_file), keep_share: model.keep_share };
        let tagged = |name| self.tags.get(name).map_or(0, highest_override);
        Facts {
            can_mark: true,
            lods: mesh.source_models.iter().map(lod).collect(),
            source_hash: survey.and_then(|survey| survey.source_hash),
            min_lod: mesh.min_lod.max(tagged("MinLOD")).max(tagged("QualityLevelMinLOD")),
            collision_lod: mesh.collision_lod,
            generated_lightmap: mesh.source_models.first().and_then(|model| model.generated_lightmap),
            lightmap_resolution: Some(mesh.lightmap_resolution),
            surfaces: materials.surfaces(mesh.materials.iter().map(String::as_str)),
            shape: survey.map(|survey| survey.shape).unwrap_or_default(),
            ..Facts::named(name)
        }
    }

    /// The sources of the other LODs are decoded only if `counts_lods`.
    pub(super) fn state(&self, extent: Extent, counts_lods: bool, job: &Job) -> MeshState {
        let (mesh, base) = (&self.mesh, self.mesh.source_models.first());
        let existing = |model: &SourceModel| {
            let source = counts_lods.then(|| self.package.mesh_description(model, job.oodle()).ok()).flatten();
            let triangles = source.flatten().map_or(0, |source| source.triangles.len() as u32);
            ExistingLod { triangles, screen_size: model.screen_size, has_source: model.has_source }
        };
        MeshState {
            options: MeshOptions {
                nanite: mesh.nanite.is_enabled,
                nanite_keep: mesh.nanite.keep_share,
                nanite_fallback: mesh.nanite.fallback_share,
                lod_group: mesh.lod_group.clone(),
                ray_tracing: mesh.supports_ray_tracing,
                cpu_access: mesh.allows_cpu_access,
                distance_field_scale: base.map_or(1.0, |model| model.distance_field_scale),
                base_keep: base.map_or(1.0, |model| model.keep_share),
                base_reduced_from: base.and_then(|model| model.max_triangles),
            },
            triangles: extent.triangles,
            vertices: vertices_from_tags(&self.tags, extent.triangles),
            uv_channels: self.tags.parse("UVChannels").unwrap_or(1),
            radius: stored_radius(mesh).unwrap_or(extent.radius),
            build_scale: base.map_or([1.0; 3], |model| model.build_scale),
            lods: mesh.source_models.iter().skip(1).map(existing).collect(),
            distance_field_bytes: cost::distance_field_bytes(&self.tags),
        }
    }

    fn geometry(&self, job: &Job) -> Result<&std::result::Result<Geometry, String>> {
        if let Some(geometry) = self.geometry.get() {
            return Ok(geometry);
        }
        let path = self.file.path;
        let model = self.mesh.source_models.first();
        let geometry = match model.map_or(Ok(None), |model| self.package.mesh_description(model, job.oodle())) {
            Ok(Some(description)) => Ok(Geometry::new(description, &self.mesh.source_models, path)?),
            Ok(None) if self.package.versions().ue5 == 0 => Err("it was saved by UE4".into()),
            Ok(None) => Err("it holds no source geometry".into()),
            Err(FormatError::NeedsOodle) => Err("its geometry is compressed with Oodle".into()),
            Err(FormatError::Declined { cause, .. }) => Err(cause),
            Err(error) => return Err(Problem::unreadable(path, error).into()),
        };
        Ok(self.geometry.get_or_init(|| geometry))
    }
}

impl Geometry {
    fn new(description: MeshDescription, models: &[SourceModel], path: &Path) -> Result<Self> {
        let MeshDescription { positions, normals, uvs, colors, triangles, groups, group_names, .. } = description;
        let last_group = group_names.len().saturating_sub(1) as u32;
        let mesh = Mesh {
            positions,
            normals: Some(normals).filter(|normals| normals.iter().any(|&normal| normal != [0.0; 3])),
            uvs,
            colors: Some(colors).filter(|colors| colors.iter().any(|&color| color != [1.0; 4])),
            triangles,
            materials: groups.into_iter().map(|group| group.min(last_group)).collect(),
        };
        mesh.validate().map_err(|error| bad_mesh(path, None, &error))?;
        let is_marked = models.iter().any(|model| Mark::parse(&model.import_file).is_some());
        let scene = Scene::of_mesh(&asset_name(path), &mesh, models.first().map_or([1.0; 3], |base| base.build_scale));
        scene.validate(path)?;
        let slot_names = if group_names.is_empty() { vec!["Default".into()] } else { group_names };
        Ok(Self { scene, slot_names, source_hash: is_marked.then(|| source_hash(&mesh)) })
    }
}
