//! The text in a package, where a Blueprint or a table may name an asset without referring to it.

use super::Package;
use crate::reader::{RawString, Reader};
use crate::{Result, Source};

/// Longer strings are prose or code, and not names.
const MAX_CHARACTERS: usize = 2048;
const MAX_STRING_BYTES: usize = 4 + 2 * MAX_CHARACTERS;
const BYTES_PER_READ: usize = 1 << 20;

impl<S: Source> Package<S> {
    /// Calls `found` with each entry of the name table. `Level_2` is there as `Level`, since its number is kept apart.
    pub fn for_each_name(&self, mut found: impl FnMut(&str)) -> Result<()> {
        for &offset in &self.name_offsets {
            found(&Reader::at(&self.front, offset as usize, "name table")?.raw_string()?.decode());
        }
        Ok(())
    }

    /// Calls `found` with whatever in the objects' data has the shape of a string. No class needs to be understood.
    pub fn for_each_string(&self, mut found: impl FnMut(&str)) -> Result<()> {
        let end = self.header_bytes() + self.export_bytes();
        for start in (self.header_bytes()..end).step_by(BYTES_PER_READ) {
            // Each read runs on far enough to hold a string that starts at its last byte.
            let length = (end - start).min((BYTES_PER_READ + MAX_STRING_BYTES) as u64);
            let bytes = self.range(start, length, "object data")?;
            for offset in 0..bytes.len().min(BYTES_PER_READ) {
                if let Some(string) = string_at(&bytes[offset..]) {
                    found(&string.decode());
                }
            }
        }
        Ok(())
    }
}

/// A count of characters, negative for UTF-16, and then that many with a zero as the last.
#[inline]
fn string_at(bytes: &[u8]) -> Option<RawString<'_>> {
    let (count, rest) = bytes.split_first_chunk()?;
    let count = i32::from_le_bytes(*count);
    let (characters, is_wide) = (count.unsigned_abs() as usize, count < 0);
    if !(2..=MAX_CHARACTERS).contains(&characters) {
        return None;
    }
    let width = if is_wide { 2 } else { 1 };
    let bytes = rest.get(..characters * width)?;
    let (text, ending) = bytes.split_at(bytes.len() - width);
    let is_control = |character: &[u8]| character[0] < b' ' && character[1..].iter().all(|&byte| byte == 0);
    let is_text = ending.iter().all(|&byte| byte == 0) && !text.chunks(width).any(is_control);
    is_text.then_some(RawString { bytes, is_wide })
}

#[cfg(test)]
mod tests {
    use cookweight_testkit::package::{PackageBuilder, Put};

    use super::*;

    #[test]
    fn strings_are_found_once_in_either_width_and_across_reads() {
        let mut data = vec![7; BYTES_PER_READ - 30];
        data.string("Карта").string("Straddles the end of a read").bytes(&[3, 0, 0, 0, 1, 2, 0]).string("Last");
        let mut builder = PackageBuilder::new("Blueprint");
        builder.subobject("K2Node", "Open", data);
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, builder.to_bytes("/Game/Door")).unwrap();
        let mut found = Vec::new();
        Package::open(file.path()).unwrap().for_each_string(|text| found.push(text.to_owned())).unwrap();
        assert_eq!(found, ["Карта", "Straddles the end of a read", "Last"]);
    }
}
