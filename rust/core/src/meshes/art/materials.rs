//! A file's materials in glTF's terms, to be written with each of its levels.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use serde_json::{Value, json};

use super::document::{Gltf, data_of, file_of};

#[derive(Default)]
pub(in crate::meshes) struct Materials {
    materials: Vec<Value>,
    default: Option<u32>,
    textures: Vec<Value>,
    samplers: Vec<Value>,
    images: Vec<Image>,
}

enum Image {
    /// Referred to and not copied, since a thousand meshes may share it.
    File(PathBuf),
    Embedded {
        bytes: Vec<u8>,
        kind: &'static str,
    },
}

impl Materials {
    pub(in crate::meshes) fn named(names: &[String]) -> Self {
        Self { materials: names.iter().map(|name| json!({ "name": name })).collect(), ..Self::default() }
    }

    /// References to images that are missing are dropped.
    pub(super) fn of_gltf(gltf: &Gltf, folder: &Path) -> Self {
        let document = &gltf.document;
        let mut this = Self { samplers: document.samplers.clone(), ..Self::default() };
        let mut bytes_left = gltf.buffer_bytes();
        let mut image_numbers = BTreeMap::new();
        for (index, image) in document.images.iter().enumerate() {
            let image = match (&image.uri, image.buffer_view.and_then(|view| gltf.view(view).ok())) {
                (Some(uri), _) if uri.starts_with("data:") => data_of(uri).and_then(Image::embedded),
                (Some(uri), _) => file_of(uri, folder).and_then(|file| Image::file(&file)),
                // Views that overlap must not multiply the file.
                (None, view) => view.filter(|view| view.len() <= bytes_left).and_then(|view| {
                    bytes_left -= view.len();
                    Image::embedded(view.to_vec())
                }),
            };
            if image.is_some() {
                image_numbers.insert(index as u64, this.images.len());
            }
            this.images.extend(image);
        }
        let mut texture_numbers = BTreeMap::new();
        for (index, texture) in document.textures.iter().enumerate() {
            let Some(source) = texture["source"].as_u64().and_then(|image| image_numbers.get(&image)) else { continue };
            let sampler = texture["sampler"].as_u64().filter(|&sampler| sampler < this.samplers.len() as u64);
            texture_numbers.insert(index as u64, this.textures.len());
            let with_sampler = |sampler| json!({ "source": source, "sampler": sampler });
            this.textures.push(sampler.map_or(json!({ "source": source }), with_sampler));
        }
        this.materials = document.materials.clone();
        this.materials.iter_mut().for_each(|material| renumber_textures(material, &texture_numbers));
        this
    }

    /// `color` is linear RGBA, and `image` the file of its texture.
    pub(super) fn add(&mut self, name: &str, color: [f64; 4], image: Option<PathBuf>) {
        let color = color.map(|channel| if channel.is_nan() { 1.0 } else { channel.clamp(0.0, 1.0) });
        let mut surface = json!({ "baseColorFactor": color, "metallicFactor": 0 });
        if let Some(image) = image.and_then(|file| Image::file(&file)) {
            surface["baseColorTexture"] = json!({ "index": self.textures.len() });
            self.textures.push(json!({ "source": self.images.len() }));
            self.images.push(image);
        }
        self.materials.push(json!({ "name": name, "pbrMetallicRoughness": surface }));
    }

    /// Some readers drop the UVs of a primitive that has no material, so each gets one.
    pub(super) fn or_default(&mut self, material: Option<usize>) -> u32 {
        material.map(|material| material as u32).unwrap_or_else(|| {
            *self.default.get_or_insert_with(|| {
                self.materials.push(json!({ "name": "Default" }));
                self.materials.len() as u32 - 1
            })
        })
    }

    /// The lists of a document in `folder`. `embed` stores bytes and gives their buffer view.
    pub(super) fn lists(
        &self,
        folder: &Path,
        mut embed: impl FnMut(&[u8]) -> usize,
    ) -> [(&'static str, Vec<Value>); 5] {
        let images = self.images.iter().map(|image| match image {
            Image::File(file) => json!({ "uri": uri_of(file, folder) }),
            Image::Embedded { bytes, kind } => json!({ "bufferView": embed(bytes), "mimeType": kind }),
        });
        let mut extensions = BTreeSet::new();
        self.materials.iter().for_each(|material| find_extensions(material, &mut extensions));
        [
            ("images", images.collect()),
            ("materials", self.materials.clone()),
            ("textures", self.textures.clone()),
            ("samplers", self.samplers.clone()),
            ("extensionsUsed", extensions.into_iter().map(Value::from).collect()),
        ]
    }
}

impl Image {
    /// glTF allows only PNG and JPEG.
    fn file(file: &Path) -> Option<Self> {
        let is_allowed = crate::project::has_extension(file, &["png", "jpg", "jpeg"]) && file.is_file();
        crate::project::real_path(file).ok().filter(|_| is_allowed).map(Self::File)
    }

    fn embedded(bytes: Vec<u8>) -> Option<Self> {
        let kinds = [(&b"\x89PNG"[..], "image/png"), (b"\xFF\xD8", "image/jpeg")];
        let (_, kind) = kinds.into_iter().find(|(signature, _)| bytes.starts_with(signature))?;
        Some(Self::Embedded { bytes, kind })
    }
}

/// In the core and in every extension, a field that names a texture ends in `Texture`.
fn renumber_textures(value: &mut Value, numbers: &BTreeMap<u64, usize>) {
    let Some(fields) = value.as_object_mut() else { return };
    fields.retain(|name, field| {
        if !name.ends_with("Texture") {
            renumber_textures(field, numbers);
            return true;
        }
        let number = field["index"].as_u64().and_then(|index| numbers.get(&index));
        number.map(|&number| field["index"] = number.into()).is_some()
    });
}

fn find_extensions<'a>(value: &'a Value, names: &mut BTreeSet<&'a str>) {
    names.extend(value["extensions"].as_object().into_iter().flatten().map(|(name, _)| name.as_str()));
    value.as_object().into_iter().flatten().for_each(|(_, field)| find_extensions(field, names));
}

/// Relative, unless the two are on different drives.
fn uri_of(file: &Path, folder: &Path) -> String {
    let folder = crate::project::resolved(folder);
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir).filter(|_| shared > 0);
    let path: PathBuf = up.chain(file.components().skip(shared)).collect();
    let escape = |byte: u8| match byte {
        b'\\' if cfg!(windows) => "/".into(),
        _ if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let path: String = path.to_string_lossy().bytes().map(escape).collect();
    if shared > 0 { path } else { format!("file:///{path}") }
}
