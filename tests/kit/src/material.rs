//! Synthetic materials and their instances.

use crate::package::{PackageBuilder, Put};
use crate::texture::{Value, put_properties};

/// The index by which a property names a package's first hard reference.
const FIRST_REFERENCE: i32 = -3;

/// `blend_mode` is such as `BLEND_Masked`.
pub fn material(blend_mode: &'static str) -> PackageBuilder {
    material_with(&[("BlendMode", Value::Enum(blend_mode))])
}

pub fn material_with(properties: &[(&str, Value)]) -> PackageBuilder {
    asset(PackageBuilder::new("Material"), properties)
}

/// Its World Position Offset is 0, unless the static switch `Wind` is on. That is off unless an instance sets it.
pub fn material_with_wind() -> PackageBuilder {
    let mut package = PackageBuilder::new("Material");
    let mut node = |kind: &str, properties: &[(&str, Value)]| {
        let data = object_data(&mut package, properties);
        Value::Link(package.subobject(&format!("MaterialExpression{kind}"), kind, data))
    };
    let (wave, zero) = (node("Sine", &[]), node("Constant", &[]));
    let switch = node("StaticSwitchParameter", &[("ParameterName", Value::Enum("Wind")), ("A", wave), ("B", zero)]);
    asset(package, &[("WorldPositionOffset", switch)])
}

/// An instance that sets one static switch.
pub fn instance_with_switch(parent: &str, name: &'static str, is_on: bool) -> PackageBuilder {
    let switch = Value::Struct(vec![
        ("ParameterInfo", Value::Struct(vec![("Name", Value::Enum(name))])),
        ("Value", Value::Bool(is_on)),
        ("bOverride", Value::Bool(true)),
    ]);
    let switches = Value::Struct(vec![("StaticSwitchParameters", Value::Array(vec![switch]))]);
    let properties = [("Parent", Value::Object(FIRST_REFERENCE)), ("StaticParametersRuntime", switches)];
    asset(PackageBuilder::new("MaterialInstanceConstant").hard(parent), &properties)
}

fn asset(mut package: PackageBuilder, properties: &[(&str, Value)]) -> PackageBuilder {
    let data = object_data(&mut package, properties);
    package.data(data)
}

fn object_data(package: &mut PackageBuilder, properties: &[(&str, Value)]) -> Vec<u8> {
    let mut data = vec![0];
    put_properties(package, &mut data, properties);
    data.zeros(4);
    data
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
