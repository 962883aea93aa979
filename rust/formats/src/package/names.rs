//! The name table, which every other part of a package indexes.

use std::borrow::Cow;

use super::{Package, version};
use crate::reader::{RawString, Reader};
use crate::{Error, Result, Source};

/// An `FName`: an entry of the name table, and a number that is one more than the name's suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    index: u32,
    number: u32,
}

impl Name {
    #[inline]
    pub(crate) fn read(reader: &mut Reader) -> Result<Self> {
        Ok(Self { index: reader.u32()?, number: reader.u32()? })
    }
}

impl<S: Source> Package<S> {
    /// Whether its name table has this name. A property's name is there only if some object sets it.
    pub fn has_name(&self, name: &str) -> bool {
        let is_match = |&offset: &u32| {
            let entry = self.front.get(offset as usize..).and_then(<[u8]>::split_first_chunk);
            entry.is_some_and(|(length, text)| {
                i32::from_le_bytes(*length) as usize == name.len() + 1 && text.starts_with(name.as_bytes())
            })
        };
        self.name_offsets.iter().any(is_match)
    }

    pub(super) fn index_names(&self) -> Result<Vec<u32>> {
        let table = self.summary.names;
        let hash_bytes = if self.versions().has(version::NAME_HASHES) { 4 } else { 0 };
        let mut reader = Reader::at(&self.front, table.offset, "name table")?;
        let mut offsets = Vec::with_capacity(reader.fitting(table.count, 4)?);
        for _ in 0..table.count {
            offsets.push(reader.position() as u32);
            reader.raw_string()?.short()?;
            reader.skip(hash_bytes)?;
        }
        Ok(offsets)
    }

    pub(crate) fn name(&self, name: Name) -> Result<Cow<'_, str>> {
        let text = self.stem(name)?.decode();
        Ok(match name.number {
            0 => text,
            number => format!("{text}_{}", number - 1).into(),
        })
    }

    /// Compares with ASCII text without decoding.
    pub(crate) fn name_is(&self, name: Name, text: &str) -> Result<bool> {
        Ok(name.number == 0 && self.stem(name)?.bytes.strip_suffix(&[0]) == Some(text.as_bytes()))
    }

    #[inline]
    pub(super) fn stem(&self, name: Name) -> Result<RawString<'_>> {
        let offset = self.name_offsets.get(name.index as usize);
        let offset = offset.ok_or_else(|| Error::damaged("a name is outside its name table"))?;
        Reader::at(&self.front, *offset as usize, "name table")?.raw_string()
    }
}
