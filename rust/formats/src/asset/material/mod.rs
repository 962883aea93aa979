//! How a material blends, and what an instance of one overrides.

mod graph;
mod shading;

pub use graph::{Graph, Guid, Link, Node};
pub use shading::{BaseMaterial, MaterialAsset, MaterialInstance};
use shading::{overridden, text_or};

use crate::package::Package;
use crate::reader::Reader;
use crate::{Result, Source};

const OPAQUE: &str = "BLEND_Opaque";
const SURFACE: &str = "MD_Surface";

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
                blend_mode: text_or(&properties, "BlendMode", OPAQUE)?,
                domain: text_or(&properties, "MaterialDomain", SURFACE)?,
            }));
        }
        let blend_mode = overridden(&properties, "BlendMode", OPAQUE)?;
        Ok(Some(Material::Instance { blend_mode, parent: self.package_named_by(&properties, "Parent")? }))
    }
}
