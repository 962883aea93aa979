//! The asset registry data at the end of a header: tags, and which references the game uses.

use std::borrow::Cow;

use super::{Package, Tags, version};
use crate::reader::Reader;
use crate::{Error, Result, Source};

const WHAT: &str = "asset registry data";

/// Two bit arrays. What they do not cover counts as used in game, as everything does in an older package.
#[derive(Default)]
pub(super) struct UsageFlags<'a> {
    bytes: Cow<'a, [u8]>,
    imports: Bits,
    soft_references: Bits,
}

#[derive(Clone, Copy, Default)]
struct Bits {
    start: usize,
    count: usize,
}

impl UsageFlags<'_> {
    pub(super) fn import(&self, index: usize) -> bool {
        self.bit(self.imports, index)
    }

    pub(super) fn soft_reference(&self, index: usize) -> bool {
        self.bit(self.soft_references, index)
    }

    fn bit(&self, bits: Bits, index: usize) -> bool {
        index >= bits.count || self.bytes[bits.start + index / 8] >> (index % 8) & 1 == 1
    }
}

impl<S: Source> Package<S> {
    /// The tags of the asset named `asset_name`, else of the first asset.
    pub fn tags(&self, asset_name: &str) -> Result<Tags> {
        if self.summary.registry_offset == 0 {
            return Ok(Tags::default());
        }
        let start = self.summary.registry_offset + if self.has_usage_flags() { 8 } else { 0 };
        let bytes = self.header_range(start, self.summary.header_size)?;
        let reader = &mut Reader::new(&bytes, WHAT);
        let mut first = None;
        for _ in 0..reader.count(12)? {
            let path = reader.string()?;
            reader.raw_string()?; // Class.
            let mut tags = Tags::roomy();
            for _ in 0..reader.count(8)? {
                tags.push(&reader.string()?, &reader.string()?);
            }
            if path.rsplit(['/', '.']).next().is_some_and(|name| name.eq_ignore_ascii_case(asset_name)) {
                return Ok(tags);
            }
            first.get_or_insert(tags);
        }
        Ok(first.unwrap_or_default())
    }

    pub(super) fn usage_flags(&self) -> Result<UsageFlags<'_>> {
        let summary = &self.summary;
        if !self.has_usage_flags() || summary.registry_offset == 0 {
            return Ok(UsageFlags::default());
        }
        // The flags follow the tags, and a Blueprint's search data makes those long: skip them unless they are short.
        let start = summary.registry_offset;
        let near = self.header_range(start, summary.header_size.min(start + 8192))?;
        let offset = usize::try_from(Reader::new(&near, WHAT).i64()?).ok().filter(|&offset| offset >= start);
        let offset = offset.ok_or_else(|| Error::damaged("its dependency flags are out of place"))?;
        let (bytes, position) = if start + near.len() == summary.header_size {
            (near, offset - start)
        } else {
            (self.header_range(offset, summary.header_size)?, 0)
        };

        let reader = &mut Reader::at(&bytes, position, WHAT)?;
        let mut bits = || -> Result<Bits> {
            let count = reader.u32()? as usize;
            let start = reader.position();
            reader.skip(count.div_ceil(32) * 4)?;
            Ok(Bits { start, count })
        };
        let (imports, soft_references) = (bits()?, bits()?);
        Ok(UsageFlags { bytes, imports, soft_references })
    }

    fn has_usage_flags(&self) -> bool {
        self.summary.has_editor_data && self.versions().has(version::DEPENDENCY_FLAGS)
    }

    fn header_range(&self, start: usize, end: usize) -> Result<Cow<'_, [u8]>> {
        let length = end.checked_sub(start).ok_or(Error::CutOff(WHAT))?;
        self.range(start as u64, length as u64, WHAT)
    }
}
