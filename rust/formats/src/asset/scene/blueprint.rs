//! The templates that a Blueprint class makes its components from.

use std::collections::BTreeMap;

use super::component::{Component, may_draw_mesh};
use crate::asset::properties::Properties;
use crate::package::{Export, ObjectIndex, ObjectPath, Package};
use crate::reader::Reader;
use crate::{Error, Result, Source};

/// One Blueprint class, without what it inherits.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Blueprint {
    /// The class that it derives from.
    pub parent: Option<ObjectPath>,
    /// Its class defaults, which mean something only if it is itself a class of component.
    pub defaults: Component,
    /// By the component's name in lower case.
    templates: BTreeMap<String, Component>,
}

impl Blueprint {
    /// What this class sets for its component of this name, if that may draw a mesh.
    pub fn template(&self, component: &str) -> Option<&Component> {
        self.templates.get(&component.to_lowercase())
    }
}

impl<S: Source> Package<S> {
    /// `None` if the package holds no Blueprint class. `own_name` is its name.
    pub fn blueprint(&self, own_name: &str) -> Result<Option<Blueprint>> {
        let exports: Vec<Export> = self.exports().collect::<Result<_>>()?;
        let Some((class, defaults)) = self.class_with_defaults(&exports)? else { return Ok(None) };
        let mut blueprint =
            Blueprint { parent: self.object_path(self.parent_of_class(class)?, own_name)?, ..Blueprint::default() };
        if let Some(path) = self.object_path(ObjectIndex::Export(class), own_name)? {
            blueprint.defaults = self.component(&exports[defaults], &path, own_name)?;
        }
        let mut bytes_read = 0_u64;
        for (name, index) in self.templates(&exports, class, defaults)? {
            let export = self.export(index)?;
            let Some(class) = self.object_path(export.class, own_name)?.filter(may_draw_mesh) else { continue };
            // A template is listed under its own name, and at most once more under its component's.
            bytes_read = bytes_read.saturating_add(export.bytes());
            if bytes_read / 2 > self.file_bytes() {
                return Err(Error::damaged("its objects overlap"));
            }
            blueprint.templates.insert(name.to_lowercase(), self.component(&export, &class, own_name)?);
        }
        Ok(Some(blueprint))
    }

    /// The positions of the generated class and of its default object.
    fn class_with_defaults(&self, exports: &[Export]) -> Result<Option<(usize, usize)>> {
        for (position, export) in exports.iter().enumerate() {
            if let (ObjectIndex::None, ObjectIndex::Export(class)) = (export.outer, export.class)
                && class < exports.len()
                && let Some(name) = self.name(export.name)?.strip_prefix("Default__")
                && !name.starts_with("SKEL_")
            {
                return Ok(Some((class, position)));
            }
        }
        Ok(None)
    }

    /// Each component's name, and the position of its template. Of two with one name, the later counts.
    fn templates(&self, exports: &[Export], class: usize, defaults: usize) -> Result<Vec<(String, usize)>> {
        let is_in_class = |export: &Export| export.outer == ObjectIndex::Export(class);
        let (mut templates, mut bytes_read) = (Vec::new(), 0_u64);
        for (position, export) in exports.iter().enumerate() {
            // Components that code makes, and those of the construction script's Add Component nodes.
            if export.outer == ObjectIndex::Export(defaults) || is_in_class(export) {
                templates.push((self.name(export.name)?.into_owned(), position));
            }
        }
        for export in exports {
            let kind = self.class_of(export)?;
            let is_node = kind == "SCS_Node"
                && matches!(export.outer, ObjectIndex::Export(script) if exports.get(script).is_some_and(is_in_class));
            if !(is_node || (kind == "InheritableComponentHandler" && is_in_class(export))) {
                continue;
            }
            bytes_read = bytes_read.saturating_add(export.bytes());
            if bytes_read > self.file_bytes() {
                return Err(Error::damaged("its objects overlap"));
            }
            let data = self.export_data(export)?;
            let properties = self.properties(&mut Reader::new(&data, "Blueprint"))?;
            if is_node {
                templates.extend(named_template(&properties, "InternalVariableName", &properties)?);
            }
            // What it changes in its parents' components.
            for record in properties.structs("Records")? {
                if let Some(key) = record.fields("ComponentKey")? {
                    templates.extend(named_template(&key, "SCSVariableName", &record)?);
                }
            }
        }
        Ok(templates)
    }
}

/// Older packages call the name `VariableName` wherever it is.
fn named_template<S: Source>(
    key: &Properties<S>,
    name_property: &str,
    holder: &Properties<S>,
) -> Result<Option<(String, usize)>> {
    let name = key.text(name_property)?.or(key.text("VariableName")?);
    match (name, holder.object("ComponentTemplate")?) {
        (Some(name), Some(ObjectIndex::Export(index))) => Ok(Some((name.into_owned(), index))),
        _ => Ok(None),
    }
}
