//! The parts of a glTF document that hold geometry, and the buffers behind them.
//!
//! The `gltf` crate is not used: its accessors panic on bad offsets and do not read quantised attributes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use cookweight_formats::{Error, Result, text};
use serde::Deserialize;
use serde_json::Value;

use super::compression::Compressed;
use super::{invalid, read_bytes};

/// Each placement of a mesh takes a copy of its name.
const MAX_NAME_BYTES: usize = 1024;
const DRACO: &str = "KHR_draco_mesh_compression";
/// Compressed views may decode to this much, and this many times the stored bytes. Real files come to a tenth of that.
const FREE_DECODED_BYTES: usize = 1 << 24;
const DECODED_BYTES_PER_BYTE: usize = 100;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Document {
    pub(super) scene: usize,
    pub(super) scenes: Vec<Roots>,
    pub(super) nodes: Vec<Node>,
    pub(super) meshes: Vec<Mesh>,
    pub(super) accessors: Vec<Accessor>,
    pub(super) buffer_views: Vec<View>,
    buffers: Vec<Buffer>,
    pub(super) materials: Vec<Value>,
    pub(super) textures: Vec<Value>,
    pub(super) samplers: Vec<Value>,
    pub(super) images: Vec<Image>,
    extensions_required: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Roots {
    pub(super) nodes: Vec<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Node {
    pub(super) name: Option<String>,
    pub(super) children: Vec<usize>,
    pub(super) mesh: Option<usize>,
    pub(super) skin: Option<usize>,
    pub(super) matrix: Option<[f64; 16]>,
    pub(super) translation: [f64; 3],
    pub(super) rotation: Option<[f64; 4]>,
    pub(super) scale: Option<[f64; 3]>,
    pub(super) extensions: Value,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Mesh {
    pub(super) name: Option<String>,
    pub(super) primitives: Vec<Primitive>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Primitive {
    pub(super) attributes: BTreeMap<String, usize>,
    pub(super) indices: Option<usize>,
    pub(super) material: Option<usize>,
    pub(super) mode: Option<u32>,
    pub(super) targets: Vec<Value>,
}

/// Also the indices and the values of a sparse accessor.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Accessor {
    pub(super) buffer_view: Option<usize>,
    pub(super) byte_offset: usize,
    pub(super) component_type: u32,
    pub(super) normalized: bool,
    pub(super) count: usize,
    #[serde(rename = "type")]
    pub(super) shape: String,
    pub(super) sparse: Option<Box<Sparse>>,
}

#[derive(Deserialize)]
pub(super) struct Sparse {
    pub(super) count: usize,
    pub(super) indices: Accessor,
    pub(super) values: Accessor,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct View {
    buffer: usize,
    byte_offset: usize,
    byte_length: usize,
    pub(super) byte_stride: Option<usize>,
    extensions: Meshopt<Compressed>,
}

/// The extensions of a view or a buffer.
#[derive(Deserialize)]
struct Meshopt<T> {
    #[serde(rename = "EXT_meshopt_compression", alias = "KHR_meshopt_compression")]
    meshopt: Option<T>,
}

impl<T> Default for Meshopt<T> {
    fn default() -> Self {
        Self { meshopt: None }
    }
}

#[derive(Deserialize)]
struct Buffer {
    uri: Option<String>,
    #[serde(default)]
    extensions: Meshopt<Fallback>,
}

#[derive(Deserialize)]
struct Fallback {
    /// The buffer is only for readers that cannot decode, and need not exist.
    #[serde(default)]
    fallback: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Image {
    pub(super) uri: Option<String>,
    pub(super) buffer_view: Option<usize>,
}

pub(super) struct Gltf<'a> {
    pub(super) document: Document,
    /// The binary chunk, then each file and data URI.
    contents: Vec<Cow<'a, [u8]>>,
    /// Each buffer's place in `contents`.
    buffers: Vec<usize>,
    /// The bytes of each compressed view.
    decoded: BTreeMap<usize, Vec<u8>>,
}

impl<'a> Gltf<'a> {
    pub(super) fn parse(bytes: &'a [u8], folder: &Path) -> Result<Self> {
        let (json, binary) = if bytes.starts_with(b"glTF") { glb_chunks(bytes)? } else { (bytes, &[][..]) };
        let json = text::decode(json).ok().filter(|json| json.trim_start().starts_with('{'));
        let json = json.ok_or(Error::WrongKind("a glTF file"))?;
        let document: Document = serde_json::from_str(&json).map_err(|error| match error {
            _ if error.is_eof() => Error::CutOff("JSON"),
            _ if error.is_syntax() && (json.contains("NaN") || json.contains("Infinity")) => {
                invalid("its JSON holds a NaN or infinite number, as the bounds of NaN positions are")
            }
            _ => invalid(format!("its JSON is not valid glTF 2.0: {error}")),
        })?;
        if document.extensions_required.iter().any(|name| name == DRACO) {
            let cause = "its geometry is compressed with Draco, which Cookweight does not decode".into();
            return Err(Error::Declined { cause, next_step: "Export it again without Draco." });
        }
        let mut names = (document.nodes.iter().map(|node| &node.name)).chain(document.meshes.iter().map(|it| &it.name));
        if names.any(|name| name.as_ref().is_some_and(|name| name.len() > MAX_NAME_BYTES)) {
            return Err(invalid(format!("a node or a mesh has a name of more than {MAX_NAME_BYTES} bytes")));
        }
        let mut gltf = Self { document, contents: vec![binary.into()], buffers: Vec::new(), decoded: BTreeMap::new() };
        gltf.load_buffers(folder)?;
        gltf.decode_views()?;
        Ok(gltf)
    }

    /// What several buffers name is kept and counted once, since the decoder's budget grows with these bytes.
    fn load_buffers(&mut self, folder: &Path) -> Result<()> {
        let (mut places, mut total_bytes) = (BTreeMap::new(), 0);
        for buffer in &self.document.buffers {
            if buffer.extensions.meshopt.as_ref().is_some_and(|meshopt| meshopt.fallback) {
                self.buffers.push(self.contents.len());
                self.contents.push(Cow::default());
                continue;
            }
            let Some(uri) = &buffer.uri else {
                self.buffers.push(0);
                continue;
            };
            let next = self.contents.len();
            let file = file_of(uri, folder).and_then(|file| crate::project::real_path(file).ok());
            let place = file.map_or(next, |file| *places.entry(file).or_insert(next));
            self.buffers.push(place);
            if place == next {
                self.contents.push(load(uri, folder)?.into());
                total_bytes += self.contents[place].len() as u64;
                if total_bytes > super::MAX_FILE_BYTES {
                    return Err(invalid("its buffers hold more than 4 GiB"));
                }
            }
        }
        Ok(())
    }

    fn decode_views(&mut self) -> Result<()> {
        let allowed = self.buffer_bytes().saturating_mul(DECODED_BYTES_PER_BYTE).saturating_add(FREE_DECODED_BYTES);
        let mut bytes_left = allowed.min(super::MAX_FILE_BYTES as usize);
        for (index, view) in self.document.buffer_views.iter().enumerate() {
            let Some(compressed) = &view.extensions.meshopt else { continue };
            let fault = |what: &str| invalid(format!("its meshopt-compressed buffer view {index} {what}"));
            let left = bytes_left.checked_sub(compressed.decoded_bytes());
            bytes_left = left.ok_or_else(|| fault("claims far more data than the file holds"))?;
            let stored = self.stored(compressed.buffer, compressed.byte_offset, compressed.byte_length)?;
            let decoded = compressed.decode(stored).map_err(|what| fault(&what))?;
            self.decoded.insert(index, decoded);
        }
        Ok(())
    }

    pub(super) fn decoded_bytes(&self) -> usize {
        self.decoded.values().map(Vec::len).sum()
    }

    pub(super) fn buffer_bytes(&self) -> usize {
        self.contents.iter().map(|bytes| bytes.len()).sum()
    }

    pub(super) fn view(&self, index: usize) -> Result<&[u8]> {
        let view = item(&self.document.buffer_views, index, "buffer view")?;
        match self.decoded.get(&index) {
            Some(bytes) => Ok(bytes),
            None => self.stored(view.buffer, view.byte_offset, view.byte_length),
        }
    }

    fn stored(&self, buffer: usize, offset: usize, length: usize) -> Result<&[u8]> {
        let rest = self.contents[*item(&self.buffers, buffer, "buffer")?].get(offset..);
        rest.and_then(|rest| rest.get(..length)).ok_or(Error::CutOff("buffer"))
    }
}

pub(super) fn item<'a, T>(items: &'a [T], index: usize, what: &str) -> Result<&'a T> {
    items.get(index).ok_or_else(|| invalid(format!("it refers to {what} {index}, which it does not have")))
}

/// The JSON, and the binary chunk if there is one.
fn glb_chunks(bytes: &[u8]) -> Result<(&[u8], &[u8])> {
    fn chunk(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
        bytes.get(8..)?.split_at_checked(u32::from_le_bytes(*bytes.first_chunk()?) as usize)
    }
    if bytes.get(4).is_some_and(|&version| version != 2) {
        return Err(invalid("it is not version 2 of glTF"));
    }
    let (json, rest) = bytes.get(12..).and_then(chunk).ok_or(Error::CutOff("JSON"))?;
    Ok((json, if rest.is_empty() { rest } else { chunk(rest).ok_or(Error::CutOff("buffer"))?.0 }))
}

fn load(uri: &str, folder: &Path) -> Result<Vec<u8>> {
    if uri.starts_with("data:") {
        return data_of(uri).ok_or_else(|| invalid("a buffer's data URI is not valid base64"));
    }
    let file = file_of(uri, folder).ok_or_else(|| invalid(format!("its buffer `{uri}` is not a relative path")))?;
    read_bytes(&file).map_err(|error| Error::Declined {
        cause: format!("its buffer `{uri}` cannot be read: {error}"),
        next_step: error.next_step(),
    })
}

pub(super) fn data_of(uri: &str) -> Option<Vec<u8>> {
    BASE64_STANDARD.decode(uri.strip_prefix("data:")?.split_once(";base64,")?.1).ok()
}

/// Some exporters do not escape their URIs, so the name as it stands is tried first.
pub(super) fn file_of(uri: &str, folder: &Path) -> Option<PathBuf> {
    let literal = relative_file(uri, folder).filter(|file| file.exists());
    let mut parts = uri.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.split_at_checked(2).and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest))) {
            Some((byte, rest)) => bytes.extend([byte].iter().chain(rest.as_bytes())),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    literal.or_else(|| relative_file(&String::from_utf8_lossy(&bytes), folder))
}

/// `None` for a URL or an absolute path, which a file must not be able to send us to.
pub(super) fn relative_file(name: &str, folder: &Path) -> Option<PathBuf> {
    let name = name.replace('\\', "/");
    (!name.is_empty() && !name.starts_with('/') && !name.contains(':')).then(|| folder.join(name))
}
