//! Static meshes: their settings in any version, and their source geometry from 5.0 on.

mod description;

pub use description::MeshDescription;

use super::payload::Payload;
use super::properties::Properties;
use crate::package::{Export, ObjectIndex, Package};
use crate::reader::Reader;
use crate::{Error, OodleDecoder, Result, Source};

const WHAT: &str = "static mesh";
/// The engine allows 8.
const MAX_SOURCE_MODELS: u64 = 64;
/// What follows the record of a description's bulk data: a GUID, and whether that is a hash.
const DESCRIPTION_ID_BYTES: usize = 20;
/// UE5's record of bulk data with its offset, and UE4's, which early 5.0 still has.
const EDITOR_RECORD_BYTES: usize = 56;
const EARLY_RECORD_BYTES: usize = 20;
/// The engine's default.
const LIGHTMAP_RESOLUTION: u32 = 4;

/// A `UStaticMesh`, with the engine's default wherever the package stores nothing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StaticMesh {
    /// One for each LOD.
    pub source_models: Vec<SourceModel>,
    /// `None` for no group.
    pub lod_group: String,
    /// `NaniteSettings`, whether or not Nanite is on.
    pub nanite: NaniteSettings,
    /// `bSupportRayTracing`.
    pub supports_ray_tracing: bool,
    /// `bAllowCPUAccess`.
    pub allows_cpu_access: bool,
    /// Of the built mesh. Old packages do not store it as a property.
    pub bounds_radius: Option<f64>,
    /// The sides of its bounding box in centimetres, likewise.
    pub box_size: Option<[f64; 3]>,
    /// The package of each slot's material. Empty slots are left out.
    pub materials: Vec<String>,
    /// The default of `MinLOD`. Its values for single platforms are in the tag of that name.
    pub min_lod: u32,
    /// `LODForCollision`.
    pub collision_lod: u32,
    /// `LightMapResolution`.
    pub lightmap_resolution: u32,
}

/// Shares run from 0 to 1.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NaniteSettings {
    /// `bEnabled`.
    pub is_enabled: bool,
    /// `KeepPercentTriangles`: the share of the source's triangles that Nanite keeps.
    pub keep_share: f32,
    /// `None` unless the fallback is chosen by its share of the triangles.
    pub fallback_share: Option<f32>,
}

/// One LOD's build and reduction settings, and where its geometry is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SourceModel {
    /// `BuildScale3D`.
    pub build_scale: [f32; 3],
    /// `DistanceFieldResolutionScale`.
    pub distance_field_scale: f32,
    /// The share of the triangles that the engine's reducer keeps.
    pub keep_share: f32,
    /// The reducer's `MaxNumOfTriangles`. `None` for no limit.
    pub max_triangles: Option<u32>,
    /// The default for all platforms, or 0 if the package stores none.
    pub screen_size: f32,
    /// Whether the LOD has geometry of its own, and is not made by the engine from another.
    pub has_source: bool,
    /// `SourceImportFilename`.
    pub import_file: String,
    /// If the build generates lightmap UVs: from which channel, into which, and for what least resolution.
    pub generated_lightmap: Option<[u32; 3]>,
    description: Option<Description>,
}

/// Where a LOD's source geometry is.
#[derive(Clone, Debug)]
enum Description {
    Known(Payload),
    /// Its record has other fields than we know. What we made of them may still lead to the geometry.
    Unfamiliar(Option<Payload>),
}

impl SourceModel {
    /// The size of its source geometry once decompressed. 0 in a UE4 package, and in a layout that is not known.
    pub fn description_bytes(&self) -> u64 {
        if let Some(Description::Known(payload)) = &self.description { payload.size() } else { 0 }
    }
}

impl<S: Source> Package<S> {
    /// `export` is of class `StaticMesh`.
    pub fn static_mesh(&self, export: &Export) -> Result<StaticMesh> {
        let data = self.export_data(export)?;
        // The object is all there, so one that ends too soon for us is laid out in a way that we do not know.
        self.mesh_settings(&data).map_err(|error| match error {
            Error::CutOff(_) => unknown_layout("list of settings"),
            error => error,
        })
    }

    fn mesh_settings(&self, data: &[u8]) -> Result<StaticMesh> {
        let properties = self.properties(&mut Reader::new(data, WHAT))?;
        let models = properties.structs("SourceModels")?;
        Error::check_limit("the number of LODs", models.len() as u64, MAX_SOURCE_MODELS)?;
        // In old packages the bounds serialise themselves.
        let bounds = properties.fields("ExtendedBounds").ok().flatten();
        let extent = bounds.as_ref().and_then(|bounds| vector(bounds.raw("BoxExtent")?).ok());
        Ok(StaticMesh {
            source_models: models.iter().map(|model| self.source_model(model)).collect::<Result<_>>()?,
            lod_group: properties.text("LODGroup")?.unwrap_or("None".into()).into(),
            nanite: nanite_settings(properties.fields("NaniteSettings")?.as_ref())?,
            supports_ray_tracing: properties.bool("bSupportRayTracing").unwrap_or(true),
            allows_cpu_access: properties.bool("bAllowCPUAccess").unwrap_or(false),
            box_size: extent.map(|extent| extent.map(|half| 2.0 * f64::from(half))),
            bounds_radius: bounds.map(|bounds| bounds.float("SphereRadius")).transpose()?.flatten(),
            materials: self.slot_materials(&properties)?,
            min_lod: properties.per_platform("MinLOD")?.map_or(Ok(0), |mut reader| reader.i32())?.max(0) as u32,
            collision_lod: count_or(&properties, "LODForCollision", 0)?,
            lightmap_resolution: count_or(&properties, "LightMapResolution", LIGHTMAP_RESOLUTION)?,
        })
    }

    fn slot_materials(&self, properties: &Properties<S>) -> Result<Vec<String>> {
        let mut materials = Vec::new();
        for slot in properties.structs("StaticMaterials")? {
            materials.extend(self.package_named_by(&slot, "MaterialInterface")?);
        }
        // Up to 4.13 a slot is only its material.
        if let Some(mut reader) = properties.raw("Materials") {
            for object in reader.list(4, ObjectIndex::read)? {
                materials.extend(self.package_of_asset(object)?.map(String::from));
            }
        }
        Ok(materials)
    }

    /// A LOD's source geometry. `None` for a UE4 package, and for a LOD that the engine makes.
    pub fn mesh_description(
        &self,
        model: &SourceModel,
        oodle: Option<OodleDecoder>,
    ) -> Result<Option<MeshDescription>> {
        let bytes = match &model.description {
            None => return Ok(None),
            Some(Description::Known(payload)) => self.payload(payload, oodle)?,
            Some(Description::Unfamiliar(payload)) => match payload.as_ref().map(|found| self.payload(found, oodle)) {
                Some(Ok(bytes)) => bytes,
                Some(Err(error @ (Error::NeedsOodle | Error::Io(_)))) => return Err(error),
                _ => return Err(unknown_layout("record of geometry")),
            },
        };
        MeshDescription::parse(&bytes).map(Some)
    }

    fn source_model(&self, model: &Properties<S>) -> Result<SourceModel> {
        let (build, reduction) = (model.fields("BuildSettings")?, model.fields("ReductionSettings")?);
        let keep_share = float_or_one(reduction.as_ref(), "PercentTriangles")?;
        let max_triangles = reduction.as_ref().map(|reduction| reduction.int("MaxNumOfTriangles")).transpose()?;
        let description = match model.object("StaticMeshDescriptionBulkData")? {
            Some(ObjectIndex::Export(index)) => Some(self.description_payload(index)?),
            _ => None,
        };
        let import_file = String::from(model.text("SourceImportFilename")?.unwrap_or_default());
        let has_source = match &description {
            Some(Description::Known(payload)) => payload.size() > 0,
            None if self.versions().ue5 > 0 => false,
            // UE4 keeps its geometry where we do not look, and a LOD that nothing reduces must have some.
            _ => keep_share >= 1.0 || !import_file.is_empty(),
        };
        let build_scale = build.as_ref().and_then(|build| build.raw("BuildScale3D"));
        Ok(SourceModel {
            build_scale: build_scale.map_or(Ok([1.0; 3]), vector)?,
            distance_field_scale: float_or_one(build.as_ref(), "DistanceFieldResolutionScale")?,
            keep_share,
            max_triangles: max_triangles.flatten().map(|count| count as u32).filter(|&count| count != u32::MAX),
            screen_size: model.per_platform("ScreenSize")?.map_or(Ok(0.0), |mut reader| reader.f32())?,
            has_source,
            import_file,
            generated_lightmap: build.as_ref().map(generated_lightmap).transpose()?.flatten(),
            description: description.filter(|_| has_source),
        })
    }

    /// Each description is an object of its own, with no properties and then the record of its bulk data.
    fn description_payload(&self, export: usize) -> Result<Description> {
        let data = self.export_data(&self.export(export)?)?;
        let reader = &mut Reader::new(&data, WHAT);
        if self.properties(reader).is_err() {
            return Ok(Description::Unfamiliar(None));
        }
        let is_early = match reader.remaining().saturating_sub(DESCRIPTION_ID_BYTES) {
            EARLY_RECORD_BYTES => true,
            EDITOR_RECORD_BYTES => false,
            _ => self.versions().ue5 == 0,
        };
        let payload = if is_early { self.bulk_data(reader) } else { self.editor_bulk_data(reader) };
        Ok(match payload {
            Ok(payload) if [0, DESCRIPTION_ID_BYTES].contains(&reader.remaining()) => Description::Known(payload),
            payload => Description::Unfamiliar(payload.ok()),
        })
    }
}

fn unknown_layout(part: &str) -> Error {
    Error::Declined {
        cause: format!("its {part} has a layout that Cookweight does not know"),
        next_step: "Use the editor plugin, or update Cookweight.",
    }
}

fn generated_lightmap<S: Source>(build: &Properties<S>) -> Result<Option<[u32; 3]>> {
    if build.bool("bGenerateLightmapUVs") != Some(true) {
        return Ok(None);
    }
    let (from, into) = (count_or(build, "SrcLightmapIndex", 0)?, count_or(build, "DstLightmapIndex", 1)?);
    Ok(Some([from, into, count_or(build, "MinLightmapResolution", 64)?]))
}

fn count_or<S: Source>(fields: &Properties<S>, name: &str, default: u32) -> Result<u32> {
    Ok(fields.int(name)?.map_or(default, |count| count.try_into().unwrap_or(0)))
}

fn nanite_settings<S: Source>(settings: Option<&Properties<S>>) -> Result<NaniteSettings> {
    let target = settings.map(|settings| settings.text("FallbackTarget")).transpose()?.flatten();
    let fallback_share = float_or_one(settings, "FallbackPercentTriangles")?;
    // Before there was a choice of target, the share always counted.
    let has_share = target.map_or(fallback_share < 1.0, |target| target == "PercentTriangles");
    Ok(NaniteSettings {
        is_enabled: settings.and_then(|settings| settings.bool("bEnabled")).unwrap_or(false),
        keep_share: float_or_one(settings, "KeepPercentTriangles")?,
        fallback_share: has_share.then_some(fallback_share),
    })
}

fn float_or_one<S: Source>(fields: Option<&Properties<S>>, name: &str) -> Result<f32> {
    let value = fields.map(|fields| fields.float(name)).transpose()?.flatten().unwrap_or(1.0) as f32;
    if value.is_finite() { Ok(value) } else { Err(Error::damaged(format!("{name} is not a number"))) }
}

/// Floats until 5.0 made them doubles.
fn vector(mut reader: Reader) -> Result<[f32; 3]> {
    let is_wide = reader.remaining() >= 24;
    let mut next = || if is_wide { reader.array().map(|bytes| f64::from_le_bytes(bytes) as f32) } else { reader.f32() };
    Ok([next()?, next()?, next()?])
}
