//! Synthetic texture packages and the pictures to put in them.

use crate::package::{IN_TRAILER, IS_TRUE, NATIVE_STRUCT, PackageBuilder, Put};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Color,
    Normal,
    Mask,
}

#[derive(Clone, Debug)]
pub enum Value {
    Int(i32),
    Bool(bool),
    Enum(&'static str),
    PerPlatformFloat(f32),
    Guid([u8; 16]),
    Float(f32),
    Text(String),
    /// An import or an export, by its index.
    Object(i32),
    /// A wire from the first output of a material's node.
    Link(i32),
    Struct(Vec<(&'static str, Value)>),
    Array(Vec<Value>),
}

/// A texture asset. Set its properties, then call [`TextureBuilder::package`].
#[derive(Clone)]
pub struct TextureBuilder {
    class: &'static str,
    size: (u32, u32),
    properties: Vec<(&'static str, Value)>,
    source: Vec<(&'static str, Value)>,
    stored: Vec<u8>,
    record_flags: u32,
}

impl TextureBuilder {
    /// From RGBA bytes, stored as Unreal 5.4 does: as a PNG with red and blue swapped.
    pub fn new(width: u32, height: u32, rgba: &[u8], role: Role) -> Self {
        let bgra: Vec<u8> = rgba.as_chunks().0.iter().flat_map(|&[r, g, b, a]| [b, g, r, a]).collect();
        let texture = Self::stored(width, height, "TSF_BGRA8", "TSCF_PNG", png(width, height, &bgra));
        let data = |texture: Self, compression| {
            texture.set("CompressionSettings", Value::Enum(compression)).set("SRGB", Value::Bool(false))
        };
        match role {
            Role::Color => texture,
            Role::Normal => data(texture, "TC_Normalmap").set("LODGroup", Value::Enum("TEXTUREGROUP_WorldNormalMap")),
            Role::Mask => data(texture, "TC_Masks"),
        }
    }

    /// From a payload that is already in the named format and compression.
    pub fn stored(width: u32, height: u32, format: &'static str, compression: &'static str, stored: Vec<u8>) -> Self {
        let source = vec![
            ("SizeX", Value::Int(width as i32)),
            ("SizeY", Value::Int(height as i32)),
            ("Format", Value::Enum(format)),
            ("CompressionFormat", Value::Enum(compression)),
        ];
        let (class, properties) = ("Texture2D", Vec::new());
        Self { class, size: (width, height), properties, source, stored, record_flags: IN_TRAILER }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// Marks the payload as stored outside the package.
    pub fn virtualised(self) -> Self {
        Self { record_flags: 1, ..self }
    }

    pub fn set(mut self, name: &'static str, value: Value) -> Self {
        self.properties.retain(|(known, _)| *known != name);
        self.properties.push((name, value));
        self
    }

    pub fn set_on_source(mut self, name: &'static str, value: Value) -> Self {
        self.source.push((name, value));
        self
    }

    pub fn package(&self) -> PackageBuilder {
        let mut package = PackageBuilder::new(self.class).tag("Dimensions", format!("{}x{}", self.size.0, self.size.1));
        let data = self.serialise(&mut package);
        package.data(data)
    }

    /// Adds it to another asset, as a map holds its landscape's. Returns the index that refers to it.
    pub fn embed(&self, package: &mut PackageBuilder) -> i32 {
        let data = self.serialise(package);
        package.subobject(self.class, self.class, data)
    }

    fn serialise(&self, package: &mut PackageBuilder) -> Vec<u8> {
        let mut source = Vec::new();
        put_properties(package, &mut source, &self.source);
        let mut data = vec![0];
        data.extend(package.property("Source", "StructProperty", 0, &source));
        put_properties(package, &mut data, &self.properties);
        let id = package.payload(self.stored.clone());
        // No object GUID, no strip flags, then the payload's record.
        data.zeros(4 + 2).u32(self.record_flags).zeros(16).bytes(&id).u64(self.stored.len() as u64);
        data
    }
}

impl PackageBuilder {
    /// Gives the asset these properties.
    pub fn properties(mut self, properties: &[(&str, Value)]) -> Self {
        let data = self.object_data(properties);
        self.data(data)
    }

    /// An object with these properties, for [`PackageBuilder::subobject`].
    pub fn object_data(&mut self, properties: &[(&str, Value)]) -> Vec<u8> {
        let mut data = vec![0];
        put_properties(self, &mut data, properties);
        data.zeros(4);
        data
    }
}

pub(crate) fn put_properties(package: &mut PackageBuilder, data: &mut Vec<u8>, properties: &[(&str, Value)]) {
    for (name, value) in properties {
        let (kind, flags, bytes) = encode(package, value);
        data.extend(package.property(name, kind, flags, &bytes));
    }
    data.bytes(&package.name("None"));
}

/// A value's type, its tag's flags and its bytes.
fn encode(package: &mut PackageBuilder, value: &Value) -> (&'static str, u8, Vec<u8>) {
    match *value {
        Value::Int(number) => ("IntProperty", 0, number.to_le_bytes().to_vec()),
        Value::Bool(is_true) => ("BoolProperty", if is_true { IS_TRUE } else { 0 }, Vec::new()),
        Value::Enum(name) => ("ByteProperty", 0, package.name(name).to_vec()),
        Value::PerPlatformFloat(number) => {
            ("StructProperty", NATIVE_STRUCT, [[0; 4], number.to_le_bytes(), [0; 4]].concat())
        }
        Value::Guid(guid) => ("StructProperty", NATIVE_STRUCT, guid.to_vec()),
        Value::Float(number) => ("FloatProperty", 0, number.to_le_bytes().to_vec()),
        Value::Text(ref text) => ("StrProperty", 0, Vec::new().string(text).clone()),
        Value::Object(index) => ("ObjectProperty", 0, index.to_le_bytes().to_vec()),
        Value::Link(node) => ("StructProperty", NATIVE_STRUCT, Vec::new().i32(node).zeros(32).clone()),
        Value::Struct(ref fields) => {
            let mut bytes = Vec::new();
            put_properties(package, &mut bytes, fields);
            ("StructProperty", 0, bytes)
        }
        Value::Array(ref items) => {
            let mut bytes = Vec::new();
            bytes.count(items.len());
            for item in items {
                bytes.extend(encode(package, item).2);
            }
            ("ArrayProperty", 0, bytes)
        }
    }
}

/// A PNG file of RGBA bytes.
pub fn png(width: u32, height: u32, rgba: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder.write_header().and_then(|mut writer| writer.write_image_data(rgba)).expect("the pixels fit the size");
    file
}

/// RGBA bytes, row by row.
pub fn paint(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> [u8; 4]) -> Vec<u8> {
    (0..width * height).flat_map(|index| pixel(index % width, index / width)).collect()
}

/// Opaque colour waves of `period` pixels: the longer they are, the more often the picture can be halved.
pub fn waves(width: u32, height: u32, period: f32) -> Vec<u8> {
    let wave = |position: u32| (128.0 + 60.0 * (position as f32 * std::f32::consts::TAU / period).sin()) as u8;
    paint(width, height, |x, y| [wave(x), wave(y), 70, 255])
}

/// As [`waves`], but so gentle that a period of 128 or more survives halving at the safe quality.
pub fn swell(width: u32, height: u32, period: f32) -> Vec<u8> {
    let wave = |position: u32| (128.0 + 8.0 * (position as f32 * std::f32::consts::TAU / period).sin()) as u8;
    paint(width, height, |x, y| [wave(x), wave(y), 70, 255])
}

/// Opaque noise, which no halving leaves looking the same.
pub fn noise(width: u32, height: u32, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    paint(width, height, |_, _| [random.u8(..), random.u8(..), random.u8(..), 255])
}
