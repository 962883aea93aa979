//! A cooked `.uasset` or `.umap` outside an IoStore container.

use rustc_hash::FxHashSet;

use super::{Header, is_main_object};
use crate::cooked::Streaming;
use crate::cooked::index::MAX_ENTRY_BYTES;
use crate::cooked::names::Names;
use crate::reader::Reader;
use crate::{Error, Result};

const PACKAGE_TAG: [u8; 4] = [0xC1, 0x83, 0x2A, 0x9E];
const WHAT: &str = "package header";
/// An import's length in the engines from 4.14 on.
const IMPORT_STRIDES: [usize; 4] = [28, 32, 36, 40];
/// The fields of an export up to its name.
const EXPORT_START_BYTES: usize = 24;

pub(super) fn length(start: &[u8]) -> Result<u64> {
    read_versions(&mut Reader::new(start, WHAT))
}

/// Stops before the package's name, and returns the header's length.
fn read_versions(reader: &mut Reader) -> Result<u64> {
    if reader.array()? != PACKAGE_TAG {
        return Err(Error::WrongKind("a cooked Unreal package"));
    }
    let layout = reader.i32()?;
    if !(-9..=-6).contains(&layout) {
        return Err(Error::TooNew(format!("package layout {layout}, and those known are -6 to -9")));
    }
    reader.skip(if layout <= -8 { 16 } else { 12 })?;
    if layout == -9 {
        reader.skip(20)?; // Hash.
        let length = reader.u32()?;
        reader.counted_bytes(20)?;
        return Ok(length.into());
    }
    reader.counted_bytes(20)?; // Custom versions.
    reader.u32().map(u64::from)
}

pub(super) fn read<'a>(bytes: &'a [u8], asset_name: &str) -> Result<Header<'a>> {
    let reader = &mut Reader::new(bytes, WHAT);
    read_versions(reader)?;
    reader.raw_string()?;
    reader.skip(4)?; // Flags.
    let (name_count, name_offset) = (reader.u32()? as usize, reader.u32()? as usize);
    let names = Names::read_table(&mut Reader::at(bytes, name_offset, WHAT)?, name_count)?;
    let (words, _) = reader.bytes(52)?.as_chunks();
    let words: Vec<_> = words.iter().map(|&word| u32::from_le_bytes(word) as usize).collect();
    // From 5.1 two more fields come first.
    let tables = [4, 2].into_iter().find_map(|skipped| Tables::find(bytes, &words[skipped..]));
    let tables = tables.ok_or_else(|| reader.damaged("tables that do not fit"))?;

    let mut header = Header::default();
    let mut imported = FxHashSet::default();
    for import in &tables.imports {
        let (outer, index, number) = outer_and_name(import, 16)?;
        if outer == 0 && imported.insert((index, number)) {
            header.imports.push(names.get(index, number)?.into_owned());
        }
    }
    header.imports.retain(|name| !name.starts_with("/Script/"));
    for export in &tables.exports {
        let (outer, index, number) = outer_and_name(export, 12)?;
        let class = Reader::new(export, WHAT).i32()?;
        if let Some(import) = tables.imports.get(!class as usize)
            && outer == 0
            && is_main_object(&names.get(index, number)?, asset_name)
        {
            let (_, index, number) = outer_and_name(import, 16)?;
            header.class = Some(names.get(index, number)?.into_owned());
            break;
        }
    }
    if header.class.as_deref() == Some("World") {
        let streaming = header.streaming.insert(Streaming::default());
        for export in &tables.exports {
            if let Some(import) = tables.imports.get(!Reader::new(export, WHAT).i32()? as usize) {
                let (_, index, number) = outer_and_name(import, 16)?;
                streaming.note(&names.get(index, number)?);
            }
        }
    }
    header.exports_file_bytes = tables.exports_file_bytes(bytes.len() as u64);
    let imported: FxHashSet<_> = imported.into_iter().map(|(index, _)| index).collect();
    let own_stem = asset_name.trim_end_matches(|letter: char| letter.is_ascii_digit()).strip_suffix('_');
    Ok(header.with_mentions(names, |index, path| imported.contains(&index) || path.rsplit('/').next() == own_stem))
}

struct Tables<'a> {
    imports: Vec<&'a [u8]>,
    exports: Vec<&'a [u8]>,
}

impl<'a> Tables<'a> {
    /// `words` start with the exports' count and offset and the imports'. The exports follow the imports, and end at
    /// the next offset in the summary.
    fn find(bytes: &'a [u8], words: &[usize]) -> Option<Self> {
        let (&[export_count, export_offset, import_count, import_offset], rest) = words.split_first_chunk()?;
        let imports = bytes.get(import_offset..export_offset)?;
        let import_stride = IMPORT_STRIDES.into_iter().find(|stride| import_count * stride == imports.len())?;
        let exports = bytes.get(export_offset..*rest.iter().find(|&&offset| offset > export_offset)?)?;
        let export_stride = exports.len().checked_div(export_count).filter(|&stride| stride >= EXPORT_START_BYTES)?;
        let (imports, exports) = (imports.chunks_exact(import_stride), exports.chunks_exact(export_stride));
        (import_offset > 0).then(|| Self { imports: imports.collect(), exports: exports.collect() })
    }

    /// The objects lie end to end from the header on, and the package's tag follows. `None` if they do not.
    fn exports_file_bytes(&self, header_bytes: u64) -> Option<u64> {
        let (mut total, mut start) = (0_u64, u64::MAX);
        for export in &self.exports {
            // Its size and offset follow its flags.
            let reader = &mut Reader::at(export, EXPORT_START_BYTES + 4, WHAT).ok()?;
            total = total.checked_add(reader.u64().ok()?)?;
            start = start.min(reader.u64().ok()?);
        }
        (start == header_bytes && total < MAX_ENTRY_BYTES).then(|| total + PACKAGE_TAG.len() as u64)
    }
}

fn outer_and_name(row: &[u8], position: usize) -> Result<(i32, u32, u32)> {
    let reader = &mut Reader::at(row, position, WHAT)?;
    Ok((reader.i32()?, reader.u32()?, reader.u32()?))
}
