//! How a material blends, and what an instance of one overrides.

use crate::package::Package;
use crate::reader::Reader;
use crate::{Result, Source};

const OPAQUE: &str = "BLEND_Opaque";

/// Enum values are as Unreal names them, such as `BLEND_Masked` and `MD_UI`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Material {
    /// One with a graph of its own.
    Base {
        /// How it is drawn over what lies behind it.
        blend_mode: String,
        /// What it is for: surfaces, decals, the interface and so on.
        domain: String,
    },
    /// One that takes its graph from another.
    Instance {
        /// `None` where it has its parent's.
        blend_mode: Option<String>,
        /// The parent's package. `None` if it has no parent, or has it in its own package.
        parent: Option<String>,
    },
}

impl<S: Source> Package<S> {
    /// `None` if the package's asset is something else.
    pub fn material(&self, asset_name: &str) -> Result<Option<Material>> {
        let Some(export) = self.main_export(asset_name)? else { return Ok(None) };
        let class = self.class_of(&export)?;
        if !matches!(&*class, "Material" | "MaterialInstanceConstant") {
            return Ok(None);
        }
        let data = self.export_data(&export)?;
        let properties = self.properties(&mut Reader::new(&data, "material"))?;
        if class == "Material" {
            return Ok(Some(Material::Base {
                blend_mode: properties.text("BlendMode")?.as_deref().unwrap_or(OPAQUE).into(),
                domain: properties.text("MaterialDomain")?.as_deref().unwrap_or("MD_Surface").into(),
            }));
        }
        // The editor also stores the parent's mode here, so only the flag tells an override.
        let blend_mode = match properties.fields("BasePropertyOverrides")? {
            Some(overrides) if overrides.bool("bOverride_BlendMode") == Some(true) => {
                Some(overrides.text("BlendMode")?.as_deref().unwrap_or(OPAQUE).into())
            }
            _ => None,
        };
        let parent = match properties.object("Parent")? {
            Some(parent) => self.package_of_asset(parent)?.map(String::from),
            None => None,
        };
        Ok(Some(Material::Instance { blend_mode, parent }))
    }
}
