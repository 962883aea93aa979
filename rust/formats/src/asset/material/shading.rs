//! What a material, an instance or a function says of the meshes that are drawn with it.

use super::graph::{Graph, Link};
use super::{OPAQUE, SURFACE};
use crate::asset::properties::Properties;
use crate::package::{ObjectIndex, Package};
use crate::reader::Reader;
use crate::{Result, Source};

const WHAT: &str = "material";
const LIT: &str = "MSM_DefaultLit";

/// One of the assets that a mesh's look is put together from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MaterialAsset {
    /// A material with a graph of its own.
    Base(BaseMaterial),
    /// An instance of another.
    Instance(MaterialInstance),
    /// A material function.
    Function(Graph),
    /// The asset was moved to this package.
    Moved(String),
}

/// Enum values are as Unreal names them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BaseMaterial {
    /// Such as `BLEND_Masked`.
    pub blend_mode: String,
    /// Such as `MD_Surface`.
    pub domain: String,
    /// Such as `MSM_Unlit`.
    pub shading_model: String,
    /// `bIsSky`.
    pub is_sky: bool,
    /// Whether a cook compiles its shaders for Nanite.
    pub is_used_with_nanite: bool,
    /// Whether `offset` gives all the material's attributes, and not the offset alone.
    pub uses_attributes: bool,
    /// Where its World Position Offset comes from.
    pub offset: Option<Link>,
    /// What `offset` leads to.
    pub graph: Graph,
}

/// What an instance overrides. The rest is its parent's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MaterialInstance {
    /// The parent's package.
    pub parent: Option<String>,
    /// Such as `BLEND_Masked`.
    pub blend_mode: Option<String>,
    /// Such as `MSM_Unlit`.
    pub shading_model: Option<String>,
    /// Static switches, by name.
    pub switches: Vec<(String, bool)>,
}

impl<S: Source> Package<S> {
    /// `None` if the package's asset is something else.
    pub fn material_asset(&self, asset_name: &str) -> Result<Option<MaterialAsset>> {
        let Some(export) = self.main_export(asset_name)? else { return Ok(None) };
        let class = self.class_of(&export)?;
        if class == "MaterialFunction" {
            return Ok(Some(MaterialAsset::Function(self.function_graph()?)));
        }
        if !matches!(&*class, "Material" | "MaterialInstanceConstant" | "ObjectRedirector") {
            return Ok(None);
        }
        let data = self.export_data(&export)?;
        let reader = &mut Reader::new(&data, WHAT);
        let properties = self.properties(reader)?;
        if class == "ObjectRedirector" {
            let target = self.package_of_asset(ObjectIndex::read(reader)?)?;
            return Ok(target.map(|package| MaterialAsset::Moved(package.into())));
        }
        // From 5.1 on, what only the editor needs is in an object of its own.
        let editor_data = match properties.object("EditorOnlyData")? {
            Some(ObjectIndex::Export(index)) => self.export_data(&self.export(index)?)?,
            _ => data.clone(),
        };
        let editor_properties = self.properties(&mut Reader::new(&editor_data, WHAT))?;
        Ok(Some(if class == "Material" {
            MaterialAsset::Base(self.base_material(&properties, &editor_properties)?)
        } else {
            MaterialAsset::Instance(self.material_instance(&properties, &editor_properties)?)
        }))
    }

    /// The package of the asset that a property refers to.
    pub(in crate::asset) fn package_named_by(&self, properties: &Properties<S>, name: &str) -> Result<Option<String>> {
        let Some(object) = properties.object(name)? else { return Ok(None) };
        Ok(self.package_of_asset(object)?.map(String::from))
    }

    fn base_material(&self, properties: &Properties<S>, editor_properties: &Properties<S>) -> Result<BaseMaterial> {
        let is_set = |name| properties.bool(name).unwrap_or(false);
        let uses_attributes = is_set("bUseMaterialAttributes");
        let pin = if uses_attributes { "MaterialAttributes" } else { "WorldPositionOffset" };
        let offset = self.link(editor_properties, pin)?;
        Ok(BaseMaterial {
            blend_mode: text_or(properties, "BlendMode", OPAQUE)?,
            domain: text_or(properties, "MaterialDomain", SURFACE)?,
            shading_model: text_or(properties, "ShadingModel", LIT)?,
            is_sky: is_set("bIsSky"),
            is_used_with_nanite: is_set("bUsedWithNanite") || is_set("bUsedAsSpecialEngineMaterial"),
            uses_attributes,
            offset,
            graph: self.graph_from(Vec::from_iter(offset))?,
        })
    }

    fn material_instance(
        &self,
        properties: &Properties<S>,
        editor_properties: &Properties<S>,
    ) -> Result<MaterialInstance> {
        let mut switches = Vec::new();
        for set in [properties.fields("StaticParametersRuntime")?, editor_properties.fields("StaticParameters")?] {
            let Some(set) = set else { continue };
            for switch in set.structs("StaticSwitchParameters")? {
                let name = match switch.fields("ParameterInfo")? {
                    Some(parameter) => parameter.text("Name")?,
                    None => switch.text("ParameterName")?,
                };
                if let Some(name) = name.filter(|_| switch.bool("bOverride") == Some(true)) {
                    switches.push((name.into(), switch.bool("Value").unwrap_or(false)));
                }
            }
        }
        Ok(MaterialInstance {
            parent: self.package_named_by(properties, "Parent")?,
            blend_mode: overridden(properties, "BlendMode", OPAQUE)?,
            shading_model: overridden(properties, "ShadingModel", LIT)?,
            switches,
        })
    }
}

/// The editor also stores the parent's value here, so only the flag tells an override.
pub(super) fn overridden<S: Source>(instance: &Properties<S>, name: &str, default: &str) -> Result<Option<String>> {
    match instance.fields("BasePropertyOverrides")? {
        Some(overrides) if overrides.bool(&format!("bOverride_{name}")) == Some(true) => {
            text_or(&overrides, name, default).map(Some)
        }
        _ => Ok(None),
    }
}

pub(super) fn text_or<S: Source>(properties: &Properties<S>, name: &str, default: &str) -> Result<String> {
    Ok(properties.text(name)?.as_deref().unwrap_or(default).into())
}
