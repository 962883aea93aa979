//! Synthetic materials and their instances.

use crate::package::{PackageBuilder, Put};
use crate::texture::{Value, put_properties};

/// The index by which a property names a package's first hard reference.
const FIRST_REFERENCE: i32 = -3;

/// `blend_mode` is such as `BLEND_Masked`.
pub fn material(blend_mode: &'static str) -> PackageBuilder {
    let (mut package, mut data) = (PackageBuilder::new("Material"), vec![0]);
    put_properties(&mut package, &mut data, &[("BlendMode", Value::Enum(blend_mode))]);
    data.zeros(4);
    package.data(data)
}

/// With a `blend_mode`, it overrides its parent's.
pub fn instance(parent: &str, blend_mode: Option<&'static str>) -> PackageBuilder {
    let (mut package, mut data) = (PackageBuilder::new("MaterialInstanceConstant").hard(parent), vec![0]);
    let mut overrides = Vec::new();
    let mode = Value::Enum(blend_mode.unwrap_or("BLEND_Opaque"));
    let fields = [("bOverride_BlendMode", Value::Bool(blend_mode.is_some())), ("BlendMode", mode)];
    put_properties(&mut package, &mut overrides, &fields);
    data.extend(package.property("Parent", "ObjectProperty", 0, &FIRST_REFERENCE.to_le_bytes()));
    data.extend(package.property("BasePropertyOverrides", "StructProperty", 0, &overrides));
    put_properties(&mut package, &mut data, &[]);
    data.zeros(4);
    package.data(data)
}
