//! The cooked and memory size of a package, before any build exists.

mod animation;
mod by_class;
mod cascade;
mod level;
mod sound;
#[cfg(test)]
mod tests;

use cookweight_formats::Result;
use cookweight_formats::asset::texture::is_texture_class;
use cookweight_formats::package::{Package, Tags};
pub(crate) use sound::{Codec, SOUND_CLASS};

use crate::catalog::{Estimate, is_editor_only};
use crate::meshes::{self, DistanceFields};
use crate::project::{Project, short_name};
use crate::textures::{Cost, CostModel};
use crate::{Job, Settings};
use by_class::Parts;

/// Baselines record it, so that a better estimate is never taken for growth. Raise it when a package's figure changes.
pub(crate) const VERSION: u8 = 2;

impl From<Cost> for Estimate {
    fn from(cost: Cost) -> Self {
        Self { cooked: cost.cooked_bytes, memory: cost.memory_bytes, field: 0, method: 1 }.revised(cost.is_revised)
    }
}

/// One platform's rules in one project.
pub(crate) struct Estimator<'a> {
    textures: CostModel,
    fields: DistanceFields,
    default_codec: Codec,
    is_mobile: bool,
    job: &'a Job,
}

impl<'a> Estimator<'a> {
    pub(crate) fn new(project: Option<&Project>, settings: &Settings, job: &'a Job) -> Self {
        let platform = settings.general.platform;
        let engine = Project::config_or_empty(project, "Engine", platform, job);
        Self {
            textures: CostModel::new(project, platform, job),
            fields: DistanceFields::of(&engine),
            default_codec: Codec::of_project(&engine),
            is_mobile: platform.is_mobile(),
            job,
        }
    }

    pub(crate) fn estimate(&self, name: &str, class: &str, package: &Package) -> Result<Estimate> {
        if is_editor_only(class, package) {
            return Ok(Estimate::default());
        }
        let parts = Parts::new(package.file_bytes(), package.header_bytes(), package.export_bytes());
        // Objects say more than the header, which still gives an estimate if they cannot be read.
        if let Ok(Some(estimate)) = self.by_objects(name, class, package, parts) {
            return Ok(estimate);
        }
        let has_model = is_texture_class(class) || class == meshes::STATIC_CLASS;
        let tags = if has_model { package.tags(short_name(name))? } else { Tags::default() };
        Ok(self.by_header(class, &tags, parts))
    }

    /// `None` for a class whose objects we do not look into.
    fn by_objects(&self, name: &str, class: &str, package: &Package, parts: Parts) -> Result<Option<Estimate>> {
        let asset_name = short_name(name);
        let asset = || package.main_export(asset_name)?.ok_or(cookweight_formats::Error::Empty);
        let bytes = match class {
            _ if is_texture_class(class) => {
                return Ok(self.textures.of_package(package, asset_name, self.job)?.map(Estimate::from));
            }
            "MaterialInstanceConstant" => {
                return Ok(Some(by_class::material_instance(package.has_name("bHasStaticPermutationResource"))));
            }
            "SkeletalMesh" => {
                animation::skeletal_mesh_bytes(package, &asset()?, &package.tags(asset_name)?, self.is_mobile)?
            }
            "AnimSequence" => animation::sequence_bytes(package, &asset()?, &package.tags(asset_name)?)?,
            "PoseAsset" => animation::pose_asset_bytes(package, &asset()?)?,
            "ParticleSystem" => cascade::cooked_bytes(package)?,
            SOUND_CLASS => {
                let wave = package.sound_wave(&asset()?)?;
                let Some(bytes) = self.default_codec.of_wave(&wave).cooked_bytes(wave.samples) else { return Ok(None) };
                bytes
            }
            _ if matches!(class, "World" | "MapBuildDataRegistry") || is_external(name) => {
                self.level_bytes(class, package, parts.bulk_bytes)?
            }
            _ => return Ok(None),
        };
        Ok(Some(Estimate::same(bytes).revised(true)))
    }

    fn by_header(&self, class: &str, tags: &Tags, parts: Parts) -> Estimate {
        let modelled = self.textures.of_tags(class, tags).map(Estimate::from).or_else(|| self.static_mesh(tags));
        modelled.unwrap_or_else(|| by_class::estimate(class, parts).revised(class == SOUND_CLASS))
    }

    fn static_mesh(&self, tags: &Tags) -> Option<Estimate> {
        let (mesh, field) = (meshes::estimate_from_tags(tags)?, self.fields.bytes(tags));
        let with_field = |bytes: u64| bytes.saturating_sub(mesh.field).saturating_add(field);
        let (cooked, memory) = (with_field(mesh.cooked), with_field(mesh.memory));
        let estimate = Estimate { cooked, memory, field: field.try_into().unwrap_or(u32::MAX), method: 1 };
        Some(estimate.revised(field != mesh.field))
    }
}

/// An external actor or object. Outside a project its name has no mount, and its folder is all that tells.
fn is_external(name: &str) -> bool {
    name.contains("__ExternalActors__/") || name.contains("__ExternalObjects__/")
}
