//! The record of one file in a pak, in its full and packed forms.

use super::footer::Footer;
use crate::Result;
use crate::cooked::ContentHash;
use crate::cooked::keys::Iv;
use crate::reader::Reader;

const ENCRYPTED: u8 = 1;
const DELETED: u8 = 2;

#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    /// Of the copy of this record that precedes the data.
    pub(super) offset: u64,
    pub(super) copy_bytes: u64,
    pub(super) stored_bytes: u64,
    pub(super) uncompressed_bytes: u64,
    /// Counts from 1 in the footer's methods, and 0 is none.
    pub(super) method: u8,
    pub(super) is_encrypted: bool,
    pub(super) is_deleted: bool,
    pub(super) iv: Option<Iv>,
}

/// What only the full form has.
#[derive(Default)]
pub(super) struct Details<'a> {
    pub(super) hash: ContentHash,
    pub(super) method: usize,
    /// Pairs of start and end.
    pub(super) blocks: &'a [u8],
    pub(super) block_bytes: u64,
}

impl Record {
    pub(super) fn deleted() -> Self {
        Self { is_deleted: true, ..Self::default() }
    }

    pub(super) fn read_full<'a>(reader: &mut Reader<'a>, footer: &Footer) -> Result<(Self, Details<'a>)> {
        let start = reader.position();
        let (offset, stored_bytes, uncompressed_bytes) = (reader.u64()?, reader.u64()?, reader.u64()?);
        let method = if footer.has_short_method { reader.u8()?.into() } else { reader.u32()? };
        // The old flags also say whether to favour speed or size.
        let method = if footer.version < 8 { method & 0xF } else { method } as usize;
        reader.skip(if footer.version == 1 { 8 } else { 0 })?; // Time.
        let mut details = Details { hash: reader.array()?, method, ..Details::default() };
        let mut flags = 0;
        if footer.version >= 3 {
            if method != 0 {
                details.blocks = reader.counted_bytes(16)?;
            }
            flags = reader.u8()?;
            details.block_bytes = reader.u32()?.into();
        }
        let copy_bytes = (reader.position() - start) as u64;
        let (is_encrypted, is_deleted) = (flags & ENCRYPTED != 0, flags & DELETED != 0);
        let method = u8::try_from(method).unwrap_or(u8::MAX);
        Ok((
            Self { offset, copy_bytes, stored_bytes, uncompressed_bytes, method, is_encrypted, is_deleted, iv: None },
            details,
        ))
    }

    #[inline]
    pub(super) fn read_packed(reader: &mut Reader, footer: &Footer) -> Result<Self> {
        let bits = reader.u32()?;
        let number = |reader: &mut Reader, bit: u32| match bits >> bit & 1 {
            1 => reader.u32().map(u64::from),
            _ => reader.u64(),
        };
        let (blocks, is_encrypted, method) = (bits >> 6 & 0xFFFF, bits >> 22 & 1 == 1, (bits >> 23 & 0x3F) as u8);
        let is_compressed = method != 0;
        reader.skip(if bits & 0x3F == 0x3F { 4 } else { 0 })?; // An unusual block size.
        let (offset, uncompressed_bytes) = (number(reader, 31)?, number(reader, 30)?);
        let iv = (is_encrypted && footer.ivs.is_some()).then(|| reader.array()).transpose()?;
        let stored_bytes = if is_compressed { number(reader, 29)? } else { uncompressed_bytes };
        reader.skip(if blocks > 1 || is_encrypted { blocks as usize * 4 } else { 0 })?;
        let copy_bytes = if is_compressed { 57 + 16 * u64::from(blocks) } else { 53 };
        Ok(Self { offset, copy_bytes, stored_bytes, uncompressed_bytes, method, is_encrypted, is_deleted: false, iv })
    }

    /// The data's length with the padding that encryption adds.
    pub(super) fn padded(&self, bytes: u64) -> u64 {
        if self.is_encrypted { bytes.saturating_add(15) & !15 } else { bytes }
    }

    /// Where the record's copy and the data start and end.
    pub(super) fn range(&self) -> (u64, u64) {
        if self.is_deleted {
            return (0, 0);
        }
        (self.offset, self.offset.saturating_add(self.copy_bytes).saturating_add(self.padded(self.stored_bytes)))
    }
}
