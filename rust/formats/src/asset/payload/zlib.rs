//! UE4's compressed bulk data: a table of chunk sizes, then one zlib stream for each.

use flate2::{Decompress, FlushDecompress, Status};

use super::{WHAT, reserve, unknown_compression};
use crate::reader::Reader;
use crate::{Error, Result, Source, ratio};

const TAG: u64 = 0x9E2A_83C1;
const HEADER_BYTES: u64 = 32;
/// What the oldest packages mean by repeating the tag in place of a chunk size.
const DEFAULT_CHUNK_BYTES: u64 = 128 << 10;
const MAX_CHUNK_BYTES: u64 = 64 << 20;

pub(super) fn read(source: &impl Source, offset: u64, size: u64) -> Result<Vec<u8>> {
    let header = source.read(offset, HEADER_BYTES, WHAT)?;
    let reader = &mut Reader::new(&header, WHAT);
    match reader.u64()? {
        TAG => {}
        tag if tag as u32 == TAG as u32 => return Err(unknown_compression("a newer header")),
        _ => return Err(reader.damaged("a wrong tag")),
    }
    let chunk_bytes = Some(reader.u64()?).filter(|&bytes| bytes != TAG).unwrap_or(DEFAULT_CHUNK_BYTES);
    Error::check_limit("a compressed chunk's size in bytes", chunk_bytes, MAX_CHUNK_BYTES)?;
    reader.skip(8)?; // Total stored size.
    if reader.u64()? != size || chunk_bytes == 0 {
        return Err(reader.damaged("sizes that disagree"));
    }
    ratio::check(size, source.size(), ratio::DEFLATE)?;

    let table = source.read(offset + HEADER_BYTES, 16 * size.div_ceil(chunk_bytes), WHAT)?;
    let reader = &mut Reader::new(&table, WHAT);
    let mut offset = offset + HEADER_BYTES + table.len() as u64;
    let (mut bytes, mut inflater) = (reserve(size)?, Decompress::new(true));
    while reader.remaining() > 0 {
        let (stored_size, raw_size) = (reader.u64()?, reader.u64()?);
        let start = bytes.len();
        if raw_size != chunk_bytes.min(size - start as u64) {
            return Err(reader.damaged("sizes that disagree"));
        }
        let chunk = source.read(offset, stored_size, WHAT)?;
        bytes.resize(start + raw_size as usize, 0);
        inflater.reset(true);
        let status = inflater.decompress(&chunk, &mut bytes[start..], FlushDecompress::Finish);
        if !matches!(status, Ok(Status::StreamEnd)) || inflater.total_out() != raw_size {
            return Err(reader.damaged("a zlib chunk that does not decode"));
        }
        offset += stored_size;
    }
    Ok(bytes)
}
