//! Name batches, numbered names and package ids.

use std::borrow::Cow;

use crate::reader::{RawString, Reader};
use crate::{Error, Result};

/// How IoStore containers refer to a package: CityHash64 of its name in lower case, as UTF-16.
pub fn package_id(name: &str) -> u64 {
    let mut short = [[0; 2]; 192];
    if name.is_ascii() && name.len() <= short.len() {
        short.iter_mut().zip(name.bytes()).for_each(|(unit, byte)| unit[0] = byte.to_ascii_lowercase());
        return cityhasher::hash(short[..name.len()].as_flattened());
    }
    cityhasher::hash(name.to_ascii_lowercase().encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
}

/// A table of names, which are decoded when asked for.
#[derive(Default)]
pub(super) struct Names<'a>(Vec<RawString<'a>>);

impl<'a> Names<'a> {
    /// The form of IoStore and of registries from version 8: all hashes, then all lengths, then all texts.
    pub(super) fn read_batch(reader: &mut Reader<'a>) -> Result<Self> {
        let count = reader.count(10)?;
        if count == 0 {
            return Ok(Self::default());
        }
        let text_bytes = reader.u32()? as usize;
        reader.skip(8 + count * 8)?;
        let (lengths, _) = reader.bytes(count * 2)?.as_chunks();
        let mut text = Reader::new(reader.bytes(text_bytes)?, "names");
        let name = |&length| {
            let length = u16::from_be_bytes(length);
            let is_wide = length >> 15 == 1;
            Ok(RawString { bytes: text.bytes(usize::from(length & 0x7FFF) << usize::from(is_wide))?, is_wide })
        };
        lengths.iter().map(name).collect::<Result<_>>().map(Self)
    }

    /// The older form: each text with its length before it and its hashes after.
    pub(super) fn read_table(reader: &mut Reader<'a>, count: usize) -> Result<Self> {
        let count = reader.fitting(count, 8)?;
        let mut name = |_| reader.raw_string().and_then(|text| reader.skip(4).map(|()| text));
        (0..count).map(&mut name).collect::<Result<_>>().map(Self)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// `number` is one more than the name's suffix, or 0 for none.
    pub(super) fn get(&self, index: u32, number: u32) -> Result<Cow<'a, str>> {
        let text = self.0.get(index as usize).ok_or_else(|| Error::damaged("a name is outside its name table"))?;
        let text = text.short()?.decode();
        Ok(if number == 0 { text } else { format!("{text}_{}", number - 1).into() })
    }

    /// The names that start with a slash, each with its place in the table.
    pub(super) fn paths(&self) -> impl Iterator<Item = (u32, Cow<'a, str>)> {
        (0..).zip(&self.0).filter(|(_, text)| text.bytes.starts_with(b"/")).map(|(index, text)| (index, text.decode()))
    }
}
