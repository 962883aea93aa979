//! The names of a pak's files, from version 10.

use crate::reader::{RawString, Reader};
use crate::{Error, Result};

const FLAT_MAGIC: [u8; 4] = 0x5046_4451_u32.to_le_bytes();
const WHAT: &str = "directory";

/// Calls `file` with each folder, file name and location of a record.
pub(super) fn read(bytes: &[u8], mut file: impl FnMut(&str, &str, i32) -> Result<()>) -> Result<()> {
    // The root folder is `/`, and no other starts with one.
    let mut file = |folder: &str, name: &str, location| file(folder.trim_start_matches('/'), name, location);
    if let Some(flat) = bytes.strip_prefix(&FLAT_MAGIC) {
        return read_flat(&mut Reader::new(flat, WHAT), file);
    }
    let reader = &mut Reader::new(bytes, WHAT);
    for _ in 0..reader.count(8)? {
        let folder = reader.raw_string()?.short()?.decode();
        for _ in 0..reader.count(8)? {
            file(&folder, &reader.string()?, reader.i32()?)?;
        }
    }
    Ok(())
}

/// Folders are sorted, and each keeps the start of the one before.
fn read_flat(reader: &mut Reader, mut file: impl FnMut(&str, &str, i32) -> Result<()>) -> Result<()> {
    let (folders, files) = (reader.count(12)?, reader.count(8)?);
    let restart_interval = (reader.u32()? as usize).max(1);
    let (folder_text_bytes, name_text_bytes, hashes) = (reader.count(1)?, reader.count(1)?, reader.count(12)?);
    reader.skip(4 + 12 * hashes + 4 * (folders.div_ceil(restart_interval) + 1))?;
    let mut table = |count: usize| reader.bytes(count * 4).map(|bytes| bytes.as_chunks::<4>().0);
    let (first_files, name_offsets, locations) = (table(folders + 1)?, table(files + 1)?, table(files)?);
    let folder_text = &mut Reader::new(reader.bytes(folder_text_bytes)?, WHAT);
    let name_text = reader.bytes(name_text_bytes)?;

    let span = |table: &[[u8; 4]], at: usize, limit: usize| {
        let [start, end] = [table[at], table[at + 1]].map(|bytes| u32::from_le_bytes(bytes) as usize);
        if start <= end && end <= limit { Ok(start..end) } else { Err(Error::damaged("its directory is out of order")) }
    };
    let mut folder_bytes = Vec::new();
    for number in 0..folders {
        folder_bytes.truncate(folder_text.u32()? as usize);
        folder_bytes.extend_from_slice(folder_text.counted_bytes(1)?);
        let folder = RawString { bytes: &folder_bytes, is_wide: false }.short()?.decode();
        for number in span(first_files, number, files)? {
            let name = RawString { bytes: &name_text[span(name_offsets, number, name_text.len())?], is_wide: false };
            file(&folder, &name.decode(), i32::from_le_bytes(locations[number]))?;
        }
    }
    Ok(())
}
