//! A serialised `FMeshDescription`, as UE5 stores one for each source LOD. The layout was worked out from packages:
//!
//! ```text
//! description  i32 count of kinds, each: str name (Vertices, Triangles...), i32 count of tables, the tables
//! table        bit array of the ids in use, i32 holes, i32 elements, i32 count of attributes, the attributes
//! attribute    str name, u32 type, u32 extent, i32 elements, i32 count of channels, the channels, default, u32 flags
//! channel      u32 extent, i32 bytes in a value, i32 count of values, the values; names have no size and are strs
//! ```
//!
//! Each element has `extent` values, and ids that are not in use keep their place. An extent of 0 means a list of any
//! length for each element, as skin weights have, and such a channel is stored in chunks.

use bytemuck::Pod;

use crate::reader::Reader;
use crate::{Error, Result};

const WHAT: &str = "mesh description";
/// A static mesh uses about 20, and a skeletal one two more for each morph target.
const MAX_ATTRIBUTES: u64 = 1 << 14;
/// The engine builds no more.
const MAX_UV_CHANNELS: usize = 8;

/// The bytes of a value, by type: four, three and two floats, a float, an integer, a bool, a name, a transform.
const VALUE_BYTES: [usize; 8] = [16, 12, 8, 4, 4, 1, 0, 80];
const NAME_TYPE: usize = 6;
const TRANSFORM_TYPE: usize = 7;

/// Geometry in Unreal's units and axes, before any build setting. Arrays are indexed by vertex instance.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MeshDescription {
    /// In centimetres. NaN for an instance that was deleted.
    pub positions: Vec<[f32; 3]>,
    /// Empty if not stored, and zero where the engine is to compute them.
    pub normals: Vec<[f32; 3]>,
    /// The coordinates of every instance, for each of up to 8 channels.
    pub uvs: Vec<Vec<[f32; 2]>>,
    /// Linear RGBA. Empty if not stored.
    pub colors: Vec<[f32; 4]>,
    /// As stored: the indices are not checked.
    pub triangles: Vec<[u32; 3]>,
    /// The polygon group of each triangle.
    pub groups: Vec<u32>,
    /// The imported material slot name of each polygon group.
    pub group_names: Vec<String>,
}

impl MeshDescription {
    /// `bytes` is a whole payload, decompressed.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        // The payload's hash has been checked, so what does not parse is a layout that we do not know.
        let layout = Layout::read(&mut Reader::new(bytes, WHAT)).map_err(|_| unknown_layout())?;
        let vertex_positions: Vec<[f32; 3]> = layout.required("Vertices", "Position")?;
        let vertices: Vec<u32> = layout.required("VertexInstances", "VertexIndex")?;
        // Only a deleted instance has no vertex, and a triangle that uses one fails as any NaN position does.
        let position = |&vertex: &u32| vertex_positions.get(vertex as usize).copied().unwrap_or([f32::NAN; 3]);
        let of_instances = |name| layout.channels("VertexInstances", name).iter().copied();
        Ok(Self {
            positions: vertices.iter().map(position).collect(),
            normals: of_instances("Normal").next().map(values).unwrap_or_default(),
            uvs: of_instances("TextureCoordinate").take(MAX_UV_CHANNELS).map(values).collect(),
            colors: of_instances("Color").next().map(values).unwrap_or_default(),
            triangles: layout.of_live_triangles("VertexInstanceIndex")?,
            groups: layout.of_live_triangles("PolygonGroupIndex")?,
            group_names: layout.group_names()?,
        })
    }
}

/// Where each attribute's values are.
#[derive(Default)]
struct Layout<'a> {
    attributes: Vec<Attribute<'a>>,
    live_triangles: &'a [u8],
}

struct Attribute<'a> {
    kind: &'a [u8],
    name: &'a [u8],
    channels: Vec<&'a [u8]>,
}

impl<'a> Layout<'a> {
    fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let mut layout = Self::default();
        for _ in 0..reader.count(8)? {
            let kind = label(reader)?;
            for _ in 0..reader.count(16)? {
                let ids = reader.u32()? as usize;
                let live = reader.bytes(ids.div_ceil(32) * 4)?;
                if kind == b"Triangles" {
                    layout.live_triangles = live;
                }
                reader.skip(8)?; // Holes and elements.
                for _ in 0..reader.count(24)? {
                    layout.attributes.push(Attribute { kind, name: label(reader)?, channels: read_channels(reader)? });
                    Error::check_limit("the number of attributes", layout.attributes.len() as u64, MAX_ATTRIBUTES)?;
                }
            }
        }
        Ok(layout)
    }

    fn channels(&self, kind: &str, name: &str) -> &[&'a [u8]] {
        let is_wanted = |attribute: &&Attribute| {
            attribute.kind == kind.as_bytes() && attribute.name.eq_ignore_ascii_case(name.as_bytes())
        };
        self.attributes.iter().find(is_wanted).map_or(&[], |attribute| &attribute.channels)
    }

    fn required<T: Pod>(&self, kind: &str, name: &str) -> Result<Vec<T>> {
        self.channels(kind, name).first().copied().map(values).ok_or_else(unknown_layout)
    }

    fn of_live_triangles<T: Pod>(&self, name: &str) -> Result<Vec<T>> {
        let mut values = self.required("Triangles", name)?;
        let mut is_live = self.live_triangles.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1));
        values.retain(|_| is_live.next().unwrap_or(false));
        Ok(values)
    }

    fn group_names(&self) -> Result<Vec<String>> {
        let Some(names) = self.channels("PolygonGroups", "ImportedMaterialSlotName").first() else {
            return Ok(Vec::new());
        };
        Reader::new(names, WHAT).list(4, |reader| Ok(reader.string()?.into_owned()))
    }
}

/// The engine spells one attribute `Position `, with a space.
fn label<'a>(reader: &mut Reader<'a>) -> Result<&'a [u8]> {
    let bytes = reader.raw_string()?.bytes;
    Ok(bytes.strip_suffix(&[0]).unwrap_or(bytes).trim_ascii_end())
}

/// The values of each channel, or for names the whole counted list. Lists of any length are skipped.
fn read_channels<'a>(reader: &mut Reader<'a>) -> Result<Vec<&'a [u8]>> {
    let (value_type, extent) = (reader.u32()? as usize, reader.u32()?);
    if value_type >= VALUE_BYTES.len() {
        return Err(unknown_layout());
    }
    reader.skip(4)?; // Elements.
    let mut channels = Vec::new();
    for _ in 0..reader.count(8)? {
        if extent == 0 {
            skip_chunks(reader, value_type)?;
            continue;
        }
        reader.skip(4)?; // The extent again.
        channels.push(match value_type {
            NAME_TYPE | TRANSFORM_TYPE => plain_array(reader, value_type)?,
            _ => {
                let value_bytes = reader.u32()? as usize;
                if value_bytes != VALUE_BYTES[value_type] {
                    return Err(unknown_layout());
                }
                reader.counted_bytes(value_bytes)?
            }
        });
    }
    skip_value(reader, value_type)?;
    reader.skip(4)?; // Flags.
    Ok(channels)
}

fn plain_array<'a>(reader: &mut Reader<'a>, value_type: usize) -> Result<&'a [u8]> {
    let mut start = reader.clone();
    if value_type == NAME_TYPE {
        for _ in 0..reader.count(4)? {
            skip_value(reader, value_type)?;
        }
    } else {
        reader.counted_bytes(VALUE_BYTES[value_type])?;
    }
    start.bytes(reader.position() - start.position())
}

fn skip_chunks(reader: &mut Reader, value_type: usize) -> Result<()> {
    for _ in 0..reader.count(8)? {
        plain_array(reader, value_type)?;
        reader.counted_bytes(12)?; // The start, length and capacity of each element's list.
    }
    reader.skip(4)?; // Elements.
    skip_value(reader, value_type)
}

/// On its own a bool takes four bytes.
fn skip_value(reader: &mut Reader, value_type: usize) -> Result<()> {
    if value_type == NAME_TYPE { reader.raw_string().map(drop) } else { reader.skip(VALUE_BYTES[value_type].max(4)) }
}

fn values<T: Pod>(bytes: &[u8]) -> Vec<T> {
    bytes.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned).collect()
}

fn unknown_layout() -> Error {
    super::unknown_layout("mesh description")
}
