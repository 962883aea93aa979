//! The start of a package in a UE5 IoStore container.

use rustc_hash::FxHashMap;

use super::{Header, is_main_object};
use crate::Result;
use crate::cooked::Streaming;
use crate::cooked::names::Names;
use crate::reader::Reader;

const WHAT: &str = "package header";
/// The shortest summary, that of 5.0 to 5.2.
const SUMMARY_BYTES: usize = 44;
/// Every name batch says which hash it uses, eight bytes in.
const NAME_HASH_VERSION: [u8; 8] = 0xC164_0000_u64.to_le_bytes();
const EXPORT_BYTES: usize = 72;
const NAME_INDEX_MASK: u32 = 0x3FFF_FFFF;
const NO_OBJECT: u64 = u64::MAX;

/// The names of the objects that code defines, classes among them, from the global container.
#[derive(Debug, Default)]
pub struct ScriptObjects(FxHashMap<u64, String>);

impl ScriptObjects {
    /// Reads a chunk of the role [`crate::cooked::Role::ScriptObjects`].
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let reader = &mut Reader::new(bytes, "script objects");
        let names = Names::read_batch(reader)?;
        let objects = reader.list(32, |reader| {
            let name = names.get(reader.u32()? & NAME_INDEX_MASK, reader.u32()?)?;
            let id = reader.u64()?;
            reader.skip(16)?; // Its outer, and its class if it is a default object.
            Ok((id, name.into_owned()))
        })?;
        Ok(Self(objects.into_iter().collect()))
    }
}

pub(super) fn length(start: &[u8]) -> Result<u64> {
    Reader::at(start, 4, WHAT)?.u32().map(u64::from)
}

pub(super) fn read<'a>(bytes: &'a [u8], scripts: &ScriptObjects, asset_name: &str) -> Result<Header<'a>> {
    let own_name = Reader::at(bytes, 8, WHAT)?.u32()? & NAME_INDEX_MASK;
    let reader = &mut Reader::at(bytes, 32, WHAT)?;
    let exports = bytes.get(reader.u32()? as usize..reader.u32()? as usize);
    let exports = exports.ok_or_else(|| reader.damaged("tables that do not fit"))?;
    // What lies between the summary and the names depends on a version that is not stored.
    let is_batch = |&at: &usize| bytes.get(at + 8..at + 16) == Some(&NAME_HASH_VERSION);
    let batch = (SUMMARY_BYTES..bytes.len()).step_by(4).find(is_batch).ok_or_else(|| reader.damaged("no names"))?;
    let names = Names::read_batch(&mut Reader::at(bytes, batch, WHAT)?)?;

    let mut header = Header::default();
    for export in exports.chunks_exact(EXPORT_BYTES) {
        let reader = &mut Reader::at(export, 16, WHAT)?;
        let (index, number, outer, class) = (reader.u32()?, reader.u32()?, reader.u64()?, reader.u64()?);
        if outer == NO_OBJECT && is_main_object(&names.get(index & NAME_INDEX_MASK, number)?, asset_name) {
            header.class = scripts.0.get(&class).cloned();
            break;
        }
    }
    if header.class.as_deref() == Some("World") {
        let streaming = header.streaming.insert(Streaming::default());
        for export in exports.chunks_exact(EXPORT_BYTES) {
            if let Some(class) = scripts.0.get(&Reader::at(export, 32, WHAT)?.u64()?) {
                streaming.note(class);
            }
        }
    }
    Ok(header.with_mentions(names, |index, _| index == own_name))
}
