//! Writes one level of a scene as a GLB file.

use std::collections::BTreeMap;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use cookweight_formats::{OpenFile, Source};
use glam::{DMat4, Vec3};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Materials;
use crate::geometry::Mesh;
use crate::meshes::scene::Scene;

const GENERATOR: &str = "Cookweight";
const ROOT_NAME: &str = "Root";
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;

/// The geometry of a GLB file. It does not depend on where the file goes, so it can be cached.
#[derive(Default, Serialize, Deserialize)]
pub(in crate::meshes) struct Body {
    nodes: Vec<Value>,
    meshes: Vec<Value>,
    accessors: Vec<Value>,
    views: Vec<Value>,
    #[serde(serialize_with = "to_base64", deserialize_with = "from_base64")]
    binary: Vec<u8>,
}

impl Body {
    pub(in crate::meshes) fn new(scene: &Scene) -> Self {
        let mut body = Self::default();
        for object in &scene.objects {
            let pieces: Vec<_> = object.pieces.iter().filter(|piece| !piece.mesh.triangles.is_empty()).collect();
            let mut primitives: Vec<_> = pieces.iter().map(|piece| body.primitive(&piece.mesh)).collect();
            // In glTF the materials belong to the mesh, so each set of them has a mesh of its own on the same data.
            let mut meshes = BTreeMap::new();
            for placement in &object.placements {
                let mesh = *meshes.entry(&placement.swapped_materials).or_insert_with(|| {
                    for (primitive, piece) in primitives.iter_mut().zip(&pieces) {
                        primitive["material"] = placement.material_of(piece).into();
                    }
                    body.meshes.push(json!({ "name": placement.name, "primitives": primitives }));
                    body.meshes.len() - 1
                });
                let mut node = json!({ "name": placement.name, "mesh": mesh });
                if placement.transform != DMat4::IDENTITY {
                    node["matrix"] = json!(placement.transform.to_cols_array());
                }
                body.nodes.push(node);
            }
        }
        body
    }

    /// Puts everything under one node with this transform, unless it would change nothing.
    pub(in crate::meshes) fn under_root(mut self, transform: DMat4) -> Self {
        if !transform.abs_diff_eq(DMat4::IDENTITY, 1e-9) {
            let children: Vec<_> = (0..self.nodes.len()).collect();
            self.nodes.push(json!({ "name": ROOT_NAME, "matrix": transform.to_cols_array(), "children": children }));
        }
        self
    }

    /// The whole file, as it is to stand in `folder`.
    pub(in crate::meshes) fn into_glb(mut self, materials: &Materials, folder: &Path) -> Vec<u8> {
        let lists = materials.lists(folder, |image| self.view(image, None));
        let has_root = self.nodes.last().is_some_and(|node| node.get("children").is_some());
        let first_root = if has_root { self.nodes.len() - 1 } else { 0 };
        let mut document = json!({
            "asset": { "version": "2.0", "generator": GENERATOR },
            "scene": 0,
            "scenes": [{ "nodes": (first_root..self.nodes.len()).collect::<Vec<_>>() }],
            "nodes": self.nodes,
            "meshes": self.meshes,
            "accessors": self.accessors,
            "bufferViews": self.views,
            "buffers": [{ "byteLength": self.binary.len() }],
        });
        for (name, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
            document[name] = list.into();
        }
        let mut json = document.to_string().into_bytes();
        json.resize(json.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let header = [*b"glTF", word(2), word(28 + json.len() + self.binary.len()), word(json.len()), *b"JSON"];
        [header.as_flattened(), &json, &word(self.binary.len()), b"BIN\0", &self.binary].concat()
    }

    fn primitive(&mut self, mesh: &Mesh) -> Value {
        let positions = self.attribute(&mesh.positions);
        let points = || mesh.positions.iter().copied().map(Vec3::from);
        self.accessors[positions]["min"] = json!(points().fold(Vec3::MAX, Vec3::min).to_array());
        self.accessors[positions]["max"] = json!(points().fold(Vec3::MIN, Vec3::max).to_array());
        let mut attributes = json!({ "POSITION": positions });
        if let Some(normals) = &mesh.normals {
            let unit = |&normal: &[f32; 3]| Vec3::from(normal).normalize_or(Vec3::Y).to_array();
            attributes["NORMAL"] = self.attribute(&normals.iter().map(unit).collect::<Vec<_>>()).into();
        }
        for (channel, uvs) in mesh.uvs.iter().enumerate() {
            attributes[format!("TEXCOORD_{channel}")] = self.attribute(uvs).into();
        }
        if let Some(colors) = &mesh.colors {
            attributes["COLOR_0"] = self.attribute(colors).into();
        }
        let indices = mesh.triangles.as_flattened();
        let (view, kind) = if mesh.positions.len() < usize::from(u16::MAX) {
            let short: Vec<u16> = indices.iter().map(|&index| index as u16).collect();
            (self.view(bytemuck::cast_slice(&short), Some(INDEX_BUFFER)), UNSIGNED_SHORT)
        } else {
            (self.view(bytemuck::cast_slice(indices), Some(INDEX_BUFFER)), UNSIGNED_INT)
        };
        let indices = self.accessor(view, kind, indices.len(), "SCALAR");
        json!({ "attributes": attributes, "indices": indices })
    }

    fn attribute<const N: usize>(&mut self, values: &[[f32; N]]) -> usize {
        let view = self.view(bytemuck::cast_slice(values.as_flattened()), Some(VERTEX_BUFFER));
        self.accessor(view, FLOAT, values.len(), &format!("VEC{N}"))
    }

    fn accessor(&mut self, view: usize, component_type: u32, count: usize, shape: &str) -> usize {
        self.accessors
            .push(json!({ "bufferView": view, "componentType": component_type, "count": count, "type": shape }));
        self.accessors.len() - 1
    }

    fn view(&mut self, bytes: &[u8], target: Option<u32>) -> usize {
        let mut view = json!({ "buffer": 0, "byteOffset": self.binary.len(), "byteLength": bytes.len() });
        if let Some(target) = target {
            view["target"] = target.into();
        }
        self.binary.extend(bytes);
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        self.views.push(view);
        self.views.len() - 1
    }
}

/// Whether there is a GLB here that another program wrote, and that may therefore be someone's work.
pub(in crate::meshes) fn is_foreign_glb(path: &Path) -> bool {
    is_glb_of_ours(path) == Some(false)
}

pub(in crate::meshes) fn is_own_glb(path: &Path) -> bool {
    is_glb_of_ours(path) == Some(true)
}

/// `None` if there is no GLB here.
fn is_glb_of_ours(path: &Path) -> Option<bool> {
    let start = OpenFile::open(path).and_then(|file| file.read(0, file.size().min(128), "start")).ok()?;
    let generator = format!(r#""generator":"{GENERATOR}""#);
    start.starts_with(b"glTF").then(|| String::from_utf8_lossy(&start).contains(&generator))
}

fn to_base64<S: serde::Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&BASE64_STANDARD.encode(bytes))
}

fn from_base64<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
    BASE64_STANDARD.decode(<&str>::deserialize(deserializer)?).map_err(serde::de::Error::custom)
}
