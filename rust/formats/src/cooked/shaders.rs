//! Which shader code each material needs.

use serde::Deserialize;

use super::ChunkId;
use crate::reader::Reader;
use crate::{Error, Result};

const LIBRARY_VERSION: u32 = 1;

/// Names the set of shaders of one material, for one shader platform and quality level.
pub type ShaderMapHash = [u8; 20];

/// Reads the shader library of an IoStore container: each shader map, with the chunks that hold its code.
pub fn read_library(bytes: &[u8]) -> Result<Vec<(ShaderMapHash, Vec<ChunkId>)>> {
    let reader = &mut Reader::new(bytes, "shader library");
    let version = reader.u32()?;
    if version != LIBRARY_VERSION {
        return Err(Error::TooNew(format!("shader library version {version}, and only {LIBRARY_VERSION} is known")));
    }
    let (hashes, _) = reader.counted_bytes(20)?.as_chunks::<20>();
    reader.counted_bytes(20)?; // Shader hashes.
    let (groups, _) = reader.counted_bytes(12)?.as_chunks::<12>();
    let maps = reader.list(8, |reader| Ok((reader.u32()? as usize, reader.u32()? as usize)))?;
    let (shaders, _) = reader.counted_bytes(8)?.as_chunks::<8>();
    reader.counted_bytes(16)?; // The groups' sizes.
    let (members, _) = reader.counted_bytes(4)?.as_chunks::<4>();

    let broken = || Error::damaged("its shader library's tables do not agree");
    if maps.len() != hashes.len() || maps.iter().map(|&(_, count)| count as u64).sum::<u64>() > members.len() as u64 {
        return Err(broken());
    }
    let group_of = |&shader: &[u8; 4]| {
        let packed = u64::from_le_bytes(*shaders.get(u32::from_le_bytes(shader) as usize)?);
        groups.get((packed >> 4 & 0x3FFF_FFFF) as usize).copied().map(ChunkId)
    };
    let map = |(&hash, (first, count)): (&ShaderMapHash, (usize, usize))| {
        let mut chunks = members.get(first..)?.get(..count)?.iter().map(group_of).collect::<Option<Vec<_>>>()?;
        chunks.sort_unstable();
        chunks.dedup();
        Some((hash, chunks))
    };
    hashes.iter().zip(maps).map(map).collect::<Option<_>>().ok_or_else(broken)
}

/// Reads a cook's `ShaderAssetInfo-*.json`: each shader map, with the packages that use it.
pub fn read_asset_info(text: &str) -> Result<Vec<(ShaderMapHash, Vec<String>)>> {
    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    struct File {
        shader_code_to_assets: Vec<Row>,
    }
    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    struct Row {
        shader_map_hash: String,
        assets: Vec<String>,
    }
    let file: File = serde_json::from_str(text).map_err(|error| Error::damaged(error.to_string()))?;
    let row = |row: Row| Some((hex::decode(row.shader_map_hash).ok()?.try_into().ok()?, row.assets));
    let rows = file.shader_code_to_assets.into_iter().map(row).collect::<Option<_>>();
    rows.ok_or_else(|| Error::damaged("a shader map's hash is not 40 hex digits"))
}
