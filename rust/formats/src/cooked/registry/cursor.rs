//! The start of a registry: its version, its names and its store of tags.

use std::borrow::Cow;

use crate::cooked::names::Names;
use crate::reader::Reader;
use crate::{Error, Result};

const MAGIC: [u8; 4] = [0xE7, 0x9E, 0x7F, 0x71];
const OLDEST_VERSION: u32 = 6;
const NEWEST_VERSION: u32 = 24;
const TAGS_START: u32 = 0x1234_5679;
const TAGS_END: u32 = 0x8765_4321;
const HAS_NUMBER: u32 = 1 << 31;
const WHAT: &str = "asset registry";

/// A place in the name table, and a number.
pub(super) type Name = (u32, u32);

pub(super) struct Cursor<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) version: u32,
    pub(super) is_filtered: bool,
    names: Names<'a>,
}

impl<'a> Cursor<'a> {
    /// Stops before the assets.
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self> {
        Error::reject_placeholder(bytes)?;
        if !is_registry(bytes) {
            return Err(Error::WrongKind("an asset registry"));
        }
        let mut reader = Reader::at(bytes, 16, WHAT)?;
        let version = reader.u32()?;
        if version > NEWEST_VERSION {
            return Err(Error::TooNew(format!("registry version {version}, and the newest known is {NEWEST_VERSION}")));
        }
        if version < OLDEST_VERSION {
            let cause = format!("registry version {version} is older than any known");
            return Err(Error::Declined { cause, next_step: "Give the build's paks or its cooked folder instead." });
        }
        let is_filtered = version >= 16 && reader.bool()?;
        if version < 8 {
            let table = &mut Reader::at(bytes, reader.u64()?.try_into().unwrap_or(usize::MAX), WHAT)?;
            let count = table.count(8)?;
            return Ok(Self { names: Names::read_table(table, count)?, reader, version, is_filtered });
        }
        let mut cursor = Self { names: Names::read_batch(&mut reader)?, reader, version, is_filtered };
        cursor.skip_tags()?;
        Ok(cursor)
    }

    #[inline]
    pub(super) fn name(&mut self) -> Result<Name> {
        let index = self.reader.u32()?;
        if self.version < 8 {
            return Ok((index, self.reader.u32()?));
        }
        Ok((index & !HAS_NUMBER, if index & HAS_NUMBER == 0 { 0 } else { self.reader.u32()? }))
    }

    pub(super) fn skip_names(&mut self, count: usize) -> Result<()> {
        for _ in 0..count {
            self.name()?;
        }
        Ok(())
    }

    pub(super) fn text(&self, (index, number): Name) -> Result<Cow<'a, str>> {
        self.names.get(index, number)
    }

    /// The store has no length, and names vary in width, so it has to be walked.
    fn skip_tags(&mut self) -> Result<()> {
        self.align()?;
        self.expect(TAGS_START)?;
        let mut counts = [0; 11];
        for count in &mut counts {
            *count = self.reader.count(1)?;
        }
        let text_bytes = self.reader.count(1)?;
        let path = if self.version >= 14 { 4 } else { 3 };
        let [plain, named, plain_paths, named_paths, _, narrow, wide, narrow_text, wide_text, plain_pairs, pairs] =
            counts;
        // Each array: its count, then the names and other bytes of one item.
        let arrays = [
            (text_bytes, 0, 1),
            (plain, 0, 4),
            (named, 1, 0),
            (plain_paths, 0, 4 * path),
            (named_paths, path, 0),
            (narrow, 0, 4),
            (wide, 0, 4),
            (narrow_text, 0, 1),
            (wide_text, 0, 2),
            (plain_pairs, 0, 8),
            (pairs, 1, 4),
        ];
        for (count, names, bytes) in arrays {
            self.align()?;
            if names == 0 {
                self.reader.skip(count.saturating_mul(bytes))?;
            } else {
                for _ in 0..count {
                    self.skip_names(names)?;
                    self.reader.skip(bytes)?;
                }
            }
        }
        self.expect(TAGS_END)
    }

    fn align(&mut self) -> Result<()> {
        let position = self.reader.position();
        self.reader.skip(if self.version >= 24 { position.next_multiple_of(16) - position } else { 0 })
    }

    fn expect(&mut self, mark: u32) -> Result<()> {
        if self.reader.u32()? == mark { Ok(()) } else { Err(self.reader.damaged("tags that do not fit")) }
    }
}

/// Whether a file that starts like this is an asset registry.
pub fn is_registry(start: &[u8]) -> bool {
    start.starts_with(&MAGIC)
}
