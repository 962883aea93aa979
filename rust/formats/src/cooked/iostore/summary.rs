//! The fixed start of a `.utoc`.

use crate::reader::Reader;
use crate::{Error, Result};

const MAGIC: &[u8; 16] = b"-==--==--==--==-";
const NEWEST_VERSION: u8 = 10;
const SUMMARY_BYTES: usize = 144;
const ENCRYPTED: u8 = 2;
const SIGNED: u8 = 4;

pub(super) struct Summary {
    pub(super) version: u8,
    pub(super) chunks: usize,
    pub(super) blocks: usize,
    pub(super) block_bytes: u64,
    pub(super) methods: usize,
    pub(super) method_name_bytes: usize,
    pub(super) directory_bytes: usize,
    /// The length of the tables that find a chunk by its id.
    pub(super) lookup_words: usize,
    pub(super) ivs: usize,
    pub(super) partition_size: u64,
    pub(super) is_encrypted: bool,
    pub(super) is_signed: bool,
}

impl Summary {
    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let start = reader.clone().bytes(reader.remaining().min(SUMMARY_BYTES))?;
        Error::reject_placeholder(start)?;
        if !start.starts_with(&MAGIC[..start.len().min(MAGIC.len())]) {
            return Err(Error::WrongKind("an IoStore index (.utoc)"));
        }
        let bytes = reader.bytes(SUMMARY_BYTES)?;
        let (version, flags) = (bytes[16], bytes[80]);
        if !(1..=NEWEST_VERSION).contains(&version) {
            return Err(Error::TooNew(format!("utoc version {version}, and the newest known is {NEWEST_VERSION}")));
        }
        let (words, _) = bytes.as_chunks();
        let word = |offset: usize| u32::from_le_bytes(words[offset / 4]) as usize;
        let word_from = |first_version, offset| if version >= first_version { word(offset) } else { 0 };
        if word(20) != SUMMARY_BYTES || word(32) != 12 || (word(44) == 0 && word(28) > 0) {
            return Err(Error::damaged("its header gives impossible sizes"));
        }
        let partition_size = if version >= 3 { Reader::at(bytes, 88, "index")?.u64()? } else { 0 };
        Ok(Self {
            version,
            chunks: word(24),
            blocks: word(28),
            block_bytes: word(44).max(1) as u64,
            methods: word(36),
            method_name_bytes: word(40),
            directory_bytes: word_from(2, 48),
            lookup_words: word_from(4, 84).saturating_add(word_from(5, 96)),
            ivs: word_from(10, 104),
            partition_size: if partition_size == 0 { u64::MAX } else { partition_size },
            is_encrypted: flags & ENCRYPTED != 0,
            is_signed: flags & SIGNED != 0,
        })
    }
}
