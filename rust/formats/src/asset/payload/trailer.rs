//! The table at the end of a UE5 package that says where its payloads are.

use super::{PayloadId, virtualised};
use crate::reader::Reader;
use crate::{Error, Result, Source};

const WHAT: &str = "payload trailer";
const TAG: u64 = 0xD1C4_3B2E_80A5_F697;
const NEWEST_VERSION: u32 = 2;
const FIXED_BYTES: u64 = 24;

/// The offset in the file of a payload's compressed buffer. The trailer is at `start`.
pub(super) fn find(source: &impl Source, start: u64, id: &PayloadId) -> Result<u64> {
    let fixed = source.read(start, FIXED_BYTES, WHAT)?;
    let reader = &mut Reader::new(&fixed, WHAT);
    if reader.u64()? != TAG {
        return Err(reader.damaged("a wrong tag"));
    }
    let (version, header_bytes) = (reader.u32()?, u64::from(reader.u32()?));
    if version > NEWEST_VERSION {
        return Err(Error::TooNew(format!("payload trailer {version}, and the newest known is {NEWEST_VERSION}")));
    }
    let table = source.read(start + FIXED_BYTES, header_bytes.saturating_sub(FIXED_BYTES), WHAT)?;
    let reader = &mut Reader::new(&table, WHAT);
    for _ in 0..reader.count(44)? {
        let (entry_id, offset): (PayloadId, _) = (reader.array()?, reader.u64()?);
        reader.skip(if version >= 2 { 20 } else { 16 })?; // Sizes, then flags.
        let is_local = if version >= 1 { reader.u8()? == 0 } else { offset != u64::MAX };
        if entry_id == *id {
            return if is_local { Ok(offset.saturating_add(start + header_bytes)) } else { Err(virtualised()) };
        }
    }
    Err(reader.damaged("a payload is missing"))
}
