//! `.pak` files, versions 1 to 15.

mod directory;
mod footer;
mod record;

use super::compression::{MAX_CONTENT_BYTES, append_block, check_distinct};
use super::index::{MAX_ENTRY_BYTES, without_overlap};
use super::keys::{Iv, Key};
use super::{ContentHash, Entry, Index, Keys, Role};
use crate::reader::Reader;
use crate::{Error, OodleDecoder, Result, Source};
use footer::Footer;
use record::{Details, Record};

/// A million packages need about 200 MB.
const MAX_INDEX_BYTES: u64 = 2 << 30;

/// What it takes to read a pak's files. Entries are numbered as in the [`Index`] that came with it.
pub struct Pak {
    footer: Footer,
    records: Vec<Record>,
    keys: Keys,
}

impl Pak {
    /// Reads the footer and the index, and none of the files. An encrypted index needs its key among `keys`.
    pub fn read(source: &impl Source, keys: &Keys) -> Result<(Index, Self)> {
        let footer = Footer::read(source)?;
        let mut bytes = read_index_part(source, footer.index_offset, footer.index_bytes)?;
        let iv = footer.ivs.map(|(primary, _)| primary);
        let key = footer.is_index_encrypted.then(|| keys.unlock(&mut bytes, iv)).transpose()?;

        let mut index = Index::stored_in(source.size() - footer.index_offset);
        let mut pak = Self { footer, records: Vec::new(), keys: key.map_or_else(|| keys.clone(), Keys::only) };
        let reader = &mut Reader::new(&bytes, "index");
        let mut mount_point = reader.string()?.into_owned();
        if !mount_point.is_empty() && !mount_point.ends_with('/') {
            mount_point.push('/');
        }
        if pak.footer.version < 10 {
            for _ in 0..reader.count(48)? {
                let name = reader.string()?;
                let (record, details) = Record::read_full(reader, &pak.footer)?;
                pak.add(&mut index, [&mount_point, "", &name], record, Some(details.hash))?;
            }
        } else {
            pak.read_split_index(source, reader, &mount_point, key, &mut index)?;
        }
        let keep = |entry: usize, start, end| index.entries[entry].disk_bytes = end - start;
        without_overlap(pak.records.len(), |entry| pak.records[entry].range(), keep);
        Ok((index, pak))
    }

    /// The version of the format.
    pub fn version(&self) -> u32 {
        self.footer.version
    }

    /// The method of its first compressed file. `None` if it has no such file.
    pub fn compression_method(&self) -> Option<&str> {
        let number = self.records.iter().find_map(|record| usize::from(record.method).checked_sub(1))?;
        self.footer.methods.get(number).map(String::as_str)
    }

    /// Whether its index is encrypted, and so was read with a key.
    pub fn was_unlocked(&self) -> bool {
        self.footer.is_index_encrypted
    }

    /// From version 10, an entry's hash is only in the copy of its record.
    pub fn hash(&self, source: &impl Source, entry: usize) -> Result<ContentHash> {
        let record = &self.records[entry];
        let copy = source.read(record.offset, record.copy_bytes, "data")?;
        Ok(Record::read_full(&mut Reader::new(&copy, "data"), &self.footer)?.1.hash)
    }

    /// The start of a file: at least `wanted` bytes of it, or all.
    pub fn contents(
        &self,
        source: &impl Source,
        entry: usize,
        wanted: u64,
        oodle: Option<OodleDecoder>,
    ) -> Result<Vec<u8>> {
        let record = &self.records[entry];
        let wanted = wanted.min(record.uncompressed_bytes);
        Error::check_limit("a file's size in bytes", wanted, MAX_CONTENT_BYTES)?;
        let copy = source.read(record.offset, record.copy_bytes, "data")?;
        let (_, details) = Record::read_full(&mut Reader::new(&copy, "data"), &self.footer)?;
        let blocks = self.blocks(record, &details, wanted)?;
        let length = blocks.iter().map(|block| block.start + record.padded(block.stored_bytes)).max().unwrap_or(0);
        check_distinct(blocks.iter().map(|block| block.stored_bytes), length)?;
        let stored = source.read(record.offset + record.copy_bytes, length, "data")?;
        let decode = |stored: &[u8]| {
            let mut output = Vec::new();
            for block in &blocks {
                let input = &stored[block.start as usize..][..block.stored_bytes as usize];
                append_block((&self.footer.methods, details.method), input, block.bytes, oodle, &mut output)?;
            }
            Ok(output)
        };
        if !record.is_encrypted {
            return decode(&stored);
        }
        self.keys.try_each(|key| {
            let mut stored = stored.clone();
            key.decrypt(&mut stored, record.iv);
            decode(&stored)
        })
    }

    /// The blocks that hold a file's first `wanted` bytes.
    fn blocks(&self, record: &Record, details: &Details, wanted: u64) -> Result<Vec<Block>> {
        if details.method == 0 {
            return Ok(vec![Block { start: 0, stored_bytes: wanted, bytes: wanted }]);
        }
        if self.footer.version < 3 {
            return Ok(vec![Block { start: 0, stored_bytes: record.stored_bytes, bytes: record.uncompressed_bytes }]);
        }
        let base = record.copy_bytes + if self.footer.version < 5 { record.offset } else { 0 };
        let block_bytes = if details.blocks.len() == 16 { record.uncompressed_bytes } else { details.block_bytes };
        let (reader, mut blocks, mut done) = (&mut Reader::new(details.blocks, "blocks"), Vec::new(), 0);
        while done < wanted {
            let (start, end) = (reader.u64()?, reader.u64()?);
            if start < base || end < start || end - base > record.padded(record.stored_bytes) {
                return Err(Error::damaged("a block lies outside its file"));
            }
            let bytes = block_bytes.min(record.uncompressed_bytes - done);
            blocks.push(Block { start: start - base, stored_bytes: end - start, bytes });
            done += bytes;
        }
        Ok(blocks)
    }

    /// From version 10 the records are packed, and their names are in a directory elsewhere.
    fn read_split_index(
        &mut self,
        source: &impl Source,
        reader: &mut Reader,
        mount_point: &str,
        key: Option<Key>,
        index: &mut Index,
    ) -> Result<()> {
        reader.skip(12)?; // Count and hash seed.
        let (_path_hashes, directory) = (read_location(reader)?, read_location(reader)?);
        let packed = reader.counted_bytes(1)?;
        let full = reader.list(53, |reader| Ok(Record::read_full(reader, &self.footer)?.0))?;
        let Some((offset, length)) = directory else {
            let reader = &mut Reader::new(packed, "index");
            while reader.remaining() > 0 {
                self.add(index, [""; 3], Record::read_packed(reader, &self.footer)?, None)?;
            }
            for record in full {
                self.add(index, [""; 3], record, None)?;
            }
            return Ok(());
        };
        let mut bytes = read_index_part(source, offset, length)?;
        let iv: Option<Iv> = self.footer.ivs.map(|(_, directory)| directory);
        key.inspect(|key| key.decrypt(&mut bytes, iv));
        directory::read(&bytes, |folder, name, location| {
            let record = match location {
                0.. => Record::read_packed(&mut Reader::at(packed, location as usize, "index")?, &self.footer)?,
                i32::MIN => Record::deleted(),
                _ => *full.get(!location as usize).ok_or_else(|| Error::damaged("a file has no record"))?,
            };
            self.add(index, [mount_point, folder, name], record, None)
        })
    }

    fn add(&mut self, index: &mut Index, path: [&str; 3], record: Record, hash: Option<ContentHash>) -> Result<()> {
        if record.range().1 > self.footer.index_offset {
            return Err(Error::damaged("a file's data runs past the start of its index"));
        }
        let mut entry = Entry::plain(Role::of_path(path[2]), 0);
        entry.is_deleted = record.is_deleted;
        if !record.is_deleted {
            Error::check_limit("a file's size in bytes", record.uncompressed_bytes, MAX_ENTRY_BYTES)?;
            (entry.stored_bytes, entry.uncompressed_bytes) = (record.stored_bytes, Some(record.uncompressed_bytes));
            entry.hash = hash;
        }
        self.records.push(record);
        index.push(&path, entry)
    }
}

struct Block {
    /// From the end of the record's copy.
    start: u64,
    stored_bytes: u64,
    bytes: u64,
}

fn read_index_part(source: &impl Source, offset: u64, length: u64) -> Result<Vec<u8>> {
    Error::check_limit("the index's size in bytes", length, MAX_INDEX_BYTES)?;
    source.read(offset, length, "index")
}

/// The offset and length of a part of the index that may be absent.
fn read_location(reader: &mut Reader) -> Result<Option<(u64, u64)>> {
    if !reader.bool()? {
        return Ok(None);
    }
    let location = (reader.u64()?, reader.u64()?);
    reader.skip(20)?; // Hash.
    Ok(Some(location))
}
