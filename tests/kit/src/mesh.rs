//! Synthetic meshes, as OBJ text and as static mesh packages.

use std::f32::consts::{PI, TAU};
use std::fmt::Write;

use crate::package::{IN_TRAILER, IS_TRUE, NATIVE_STRUCT, PackageBuilder, Put};
use crate::texture::{Value, put_properties};

/// In centimetres with Z up, and wound anticlockwise.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    pub uvs: Vec<[f32; 2]>,
    pub indices: Vec<u32>,
}

impl Shape {
    /// A lumpy ball of `segments * (segments - 2)` triangles, for an even number of segments.
    pub fn rock(segments: u32, radius: f32, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let phases: [f32; 3] = std::array::from_fn(|_| random.f32() * TAU);
        let (mut shape, rings) = (Self::default(), segments / 2);
        for (ring, segment) in (0..=rings).flat_map(|ring| (0..=segments).map(move |segment| (ring, segment))) {
            let uv = [segment as f32 / segments as f32, ring as f32 / rings as f32];
            // The seam and the poles close exactly.
            let (around, down) = ((segment % segments) as f32 / segments as f32 * TAU, uv[1] * PI);
            let width = if ring % rings == 0 { 0.0 } else { down.sin() };
            let normal = [width * around.cos(), width * around.sin(), down.cos()];
            let lumps: f32 = normal.iter().zip(phases).map(|(axis, phase)| (4.0 * axis + phase).sin()).sum();
            shape.positions.push(normal.map(|axis| axis * radius * (1.0 + 0.06 * lumps)));
            shape.normals.push(normal);
            shape.uvs.push(uv);
            let (here, below) = (ring * (segments + 1) + segment, (ring + 1) * (segments + 1) + segment);
            if ring < rings && segment < segments {
                shape.indices.extend((ring > 0).then_some([here, below, here + 1]).into_iter().flatten());
                shape.indices.extend((ring + 1 < rings).then_some([here + 1, below, below + 1]).into_iter().flatten());
            }
        }
        shape
    }

    pub fn triangles(&self) -> usize {
        self.indices.len() / 3
    }

    /// Lines of an OBJ file. Its indices count backwards, so that several shapes can follow each other.
    pub fn obj(&self) -> String {
        let mut text = String::new();
        for (([x, y, z], [nx, ny, nz]), [u, v]) in self.positions.iter().zip(&self.normals).zip(&self.uvs) {
            writeln!(text, "v {x} {y} {z}\nvn {nx} {ny} {nz}\nvt {u} {}", 1.0 - v).expect("it is a string");
        }
        for triangle in self.indices.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| i64::from(index) - self.positions.len() as i64);
            writeln!(text, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}").expect("it is a string");
        }
        text
    }

    /// A serialised `FMeshDescription` with only the attributes that Cookweight reads.
    pub fn description(&self, material: &str) -> Vec<u8> {
        let floats = |values: &[f32]| values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<u8>>();
        let words = |values: &[u32]| values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<u8>>();
        let (vertices, triangles) = (self.positions.len(), self.triangles());
        let wound: Vec<u32> = self.indices.as_chunks().0.iter().flat_map(|&[a, b, c]| [a, c, b]).collect();
        let mut bytes = Vec::new();
        put_table(bytes.count(4), "Vertices", vertices, 1);
        put_attribute(&mut bytes, "Position ", (1, 12), 1, &floats(self.positions.as_flattened()));
        put_table(&mut bytes, "VertexInstances", vertices, 3);
        put_attribute(&mut bytes, "VertexIndex", (4, 4), 1, &words(&Vec::from_iter(0..vertices as u32)));
        put_attribute(&mut bytes, "TextureCoordinate", (2, 8), 1, &floats(self.uvs.as_flattened()));
        put_attribute(&mut bytes, "Normal", (1, 12), 1, &floats(self.normals.as_flattened()));
        put_table(&mut bytes, "Triangles", triangles, 2);
        put_attribute(&mut bytes, "VertexInstanceIndex", (4, 4), 3, &words(&wound));
        put_attribute(&mut bytes, "PolygonGroupIndex", (4, 4), 1, &words(&vec![0; triangles]));
        put_table(&mut bytes, "PolygonGroups", 1, 1);
        bytes.string("ImportedMaterialSlotName").u32(6).u32(1).count(1).count(1).u32(1).count(1).string(material);
        bytes.string("None").u32(0);
        bytes
    }
}

fn put_table(bytes: &mut Vec<u8>, kind: &str, elements: usize, attributes: usize) {
    bytes.string(kind).count(1).count(elements);
    for first in (0..elements).step_by(32) {
        bytes.u32(u32::MAX >> 32_usize.saturating_sub(elements - first));
    }
    bytes.count(0).count(elements).count(attributes);
}

fn put_attribute(bytes: &mut Vec<u8>, name: &str, (value_type, size): (u32, usize), extent: usize, values: &[u8]) {
    bytes.string(name).u32(value_type).count(extent).count(values.len() / size / extent).count(1);
    bytes.count(extent).count(size).count(values.len() / size).bytes(values).zeros(size + 4);
}

/// A static mesh asset. Set its fields, then call [`MeshBuilder::package`].
#[derive(Clone, Debug, Default)]
pub struct MeshBuilder {
    /// From LOD 0 on. `None` is a LOD that the engine makes.
    pub lods: Vec<Option<Shape>>,
    pub has_nanite: bool,
    pub lod_group: Option<&'static str>,
    pub build_scale: Option<f64>,
    pub distance_field_bytes: u64,
    /// The package of each slot's material.
    pub materials: Vec<&'static str>,
    /// Each LOD's `SourceImportFilename`, from LOD 0 on.
    pub import_files: Vec<String>,
    /// In place of the usual record of where each LOD's geometry is.
    pub record: Option<Vec<u8>>,
    /// Any others of the mesh's properties.
    pub properties: Vec<(&'static str, Value)>,
}

/// A static mesh of one LOD, with the engine's default settings.
pub fn static_mesh(shape: &Shape) -> PackageBuilder {
    MeshBuilder::new(shape).package()
}

impl MeshBuilder {
    pub fn new(shape: &Shape) -> Self {
        Self { lods: vec![Some(shape.clone())], ..Self::default() }
    }

    pub fn package(&self) -> PackageBuilder {
        let base = self.lods[0].as_ref().expect("LOD 0 has a shape");
        let mut package = PackageBuilder::new("StaticMesh")
            .tag("Triangles", base.triangles())
            .tag("Vertices", base.positions.len())
            .tag("UVChannels", 1)
            .tag("LODs", self.lods.len())
            .tag("DistanceFieldSize", self.distance_field_bytes);
        let end = package.name("None");
        let mut models = Vec::new();
        models.count(self.lods.len());
        for (lod, shape) in self.lods.iter().enumerate() {
            let description =
                description_object(&mut package, lod, shape.as_ref(), self.record.as_deref()).to_le_bytes();
            models.extend(package.property("StaticMeshDescriptionBulkData", "ObjectProperty", 0, &description));
            let scale = [self.build_scale.unwrap_or(1.0).to_le_bytes(); 3].concat();
            let build = [&package.property("BuildScale3D", "StructProperty", NATIVE_STRUCT, &scale)[..], &end].concat();
            models.bytes(&package.property("BuildSettings", "StructProperty", 0, &build));
            let file = self.import_files.get(lod).map(|file| ("SourceImportFilename", Value::Text(file.clone())));
            put_properties(&mut package, &mut models, file.as_slice());
        }
        let mut data = vec![0];
        data.extend(package.property("SourceModels", "ArrayProperty", 0, &models));
        if self.has_nanite {
            let nanite = [&package.property("bEnabled", "BoolProperty", IS_TRUE, &[])[..], &end].concat();
            data.extend(package.property("NaniteSettings", "StructProperty", 0, &nanite));
        }
        if let Some(group) = self.lod_group.map(|group| package.name(group)) {
            data.extend(package.property("LODGroup", "NameProperty", 0, &group));
        }
        let mut properties = self.properties.clone();
        let mut slots = Vec::new();
        for material in &self.materials {
            let object = package.import(material, material.rsplit('/').next().unwrap_or_default());
            slots.push(Value::Struct(vec![("MaterialInterface", Value::Object(object))]));
        }
        properties.extend((!slots.is_empty()).then_some(("StaticMaterials", Value::Array(slots))));
        put_properties(&mut package, &mut data, &properties);
        data.zeros(4);
        package.data(data)
    }
}

fn description_object(package: &mut PackageBuilder, lod: usize, shape: Option<&Shape>, record: Option<&[u8]>) -> i32 {
    let description = shape.map(|shape| shape.description("Surface"));
    let size = description.as_ref().map_or(0, Vec::len) as u64;
    let id = description.map_or([0; 20], |description| package.payload(description));
    // No properties and no object GUID, then the payload's record.
    let mut data = vec![0];
    data.bytes(&package.name("None")).zeros(4);
    match record {
        Some(record) => data.bytes(record),
        None => data.u32(IN_TRAILER).zeros(16).bytes(&id).u64(size),
    };
    package.subobject("StaticMeshDescriptionBulkData", &format!("Description{lod}"), data)
}
