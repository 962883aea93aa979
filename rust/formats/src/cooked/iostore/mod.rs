//! IoStore containers: a `.utoc`, versions 1 to 10, and the `.ucas` files that it indexes.

mod directory;
mod package_store;
mod summary;

pub use package_store::{StoredPackage, read_package_store};

use super::compression::{MAX_CONTENT_BYTES, append_block, check_distinct, method_names};
use super::index::{MAX_ENTRY_BYTES, without_overlap};
use super::keys::{Iv, Key};
use super::{ChunkId, Entry, Index, Keys, Role};
use crate::reader::Reader;
use crate::{Error, OodleDecoder, Result, Source};
use summary::Summary;

/// A million packages need about 200 MB.
const MAX_TOC_BYTES: u64 = 2 << 30;
const MAX_PARTITIONS: u64 = 4096;

/// What it takes to read a container's chunks. They are numbered as in the [`Index`] that came with it.
pub struct Toc {
    summary: Summary,
    /// Each chunk's offset and length, were nothing compressed.
    spans: Vec<(u64, u64)>,
    blocks: Vec<Block>,
    ivs: Vec<Iv>,
    methods: Vec<String>,
    key: Option<Key>,
    partition_bytes: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Block {
    position: u64,
    stored_bytes: u32,
    bytes: u32,
    method: u8,
}

impl Block {
    fn parse(record: &[u8; 12]) -> Self {
        let number = |bytes: &[u8]| bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte));
        let (stored_bytes, bytes) = (number(&record[5..8]) as u32, number(&record[8..11]) as u32);
        Self { position: number(&record[..5]), stored_bytes, bytes, method: record[11] }
    }

    fn disk_bytes(self) -> u64 {
        u64::from(self.stored_bytes).next_multiple_of(16)
    }
}

impl Toc {
    /// Needs no `.ucas`. With no keys, an encrypted container gives everything but its paths.
    pub fn read(source: &impl Source, keys: &Keys) -> Result<(Index, Self)> {
        Error::check_limit("the index's size in bytes", source.size(), MAX_TOC_BYTES)?;
        // A large file of another kind is refused before it is read.
        Summary::read(&mut Reader::new(&source.read(0, source.size().min(1024), "index")?, "index"))?;
        let bytes = source.whole("index")?;
        let reader = &mut Reader::new(&bytes, "index");
        let summary = Summary::read(reader)?;
        let (ids, spans) = (table::<12>(reader, summary.chunks)?, table::<10>(reader, summary.chunks)?);
        table::<4>(reader, summary.lookup_words)?;
        let blocks = table::<12>(reader, summary.blocks)?.iter().map(Block::parse).collect();
        let ivs = table::<12>(reader, summary.ivs)?.to_vec();
        let methods = reader.bytes(summary.methods.saturating_mul(summary.method_name_bytes))?;
        let methods = method_names(methods, summary.method_name_bytes);
        if summary.is_signed {
            let signature_bytes = reader.count(2)?;
            reader.skip(2 * signature_bytes + 20 * summary.blocks)?;
        }
        let directory = reader.bytes(summary.directory_bytes)?;
        let hash_stride = if summary.version >= 8 { 24 } else { 33 };
        let hashes = reader.bytes(summary.chunks * hash_stride)?.chunks_exact(hash_stride);

        let number = |bytes: &[u8]| bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
        let spans = spans.iter().map(|span| (number(&span[..5]), number(&span[5..]))).collect();
        let mut toc = Self { summary, spans, blocks, ivs, methods, key: None, partition_bytes: Vec::new() };
        let mut index = Index::stored_in(source.size());
        let entry = |(id, hash): (&[u8; 12], &[u8])| {
            let mut entry = Entry::plain(toc.role(id[11]), 0);
            (entry.id, entry.hash) = (Some(ChunkId(*id)), hash.first_chunk().copied());
            entry
        };
        index.entries = ids.iter().zip(hashes).map(entry).collect();
        toc.measure_chunks(&mut index.entries)?;
        toc.measure_partitions()?;
        toc.name_chunks(directory, keys, &mut index)?;
        Ok((index, toc))
    }

    /// The version of the format.
    pub fn version(&self) -> u32 {
        self.summary.version.into()
    }

    /// The method of its first compressed block. `None` if it has no such block.
    pub fn compression_method(&self) -> Option<&str> {
        let number = self.blocks.iter().find_map(|block| usize::from(block.method).checked_sub(1))?;
        self.methods.get(number).map(String::as_str)
    }

    /// Whether its names and data are encrypted.
    pub fn is_encrypted(&self) -> bool {
        self.summary.is_encrypted
    }

    /// Whether its names and data are encrypted with a key that is not at hand.
    pub fn is_locked(&self) -> bool {
        self.summary.is_encrypted && self.key.is_none()
    }

    /// UE4's containers differ in their chunk types, their container header and their packages.
    pub fn is_ue4(&self) -> bool {
        self.summary.version <= 3
    }

    /// The length of each of `X.ucas`, `X_s1.ucas` and so on, from where their last blocks end.
    pub fn partition_bytes(&self) -> &[u64] {
        &self.partition_bytes
    }

    /// The start of a chunk: at least `wanted` bytes of it, or all.
    pub fn contents(
        &self,
        partitions: &[impl Source],
        chunk: usize,
        wanted: u64,
        oodle: Option<OodleDecoder>,
    ) -> Result<Vec<u8>> {
        if self.is_locked() {
            return Err(Keys::default().refusal());
        }
        let (offset, length) = self.spans[chunk];
        let wanted = wanted.min(length);
        Error::check_limit("a chunk's size in bytes", wanted, MAX_CONTENT_BYTES)?;
        let (first, end) = self.block_range((offset, wanted));
        let stored_sizes = self.blocks[first as usize..end as usize].iter().map(|block| block.disk_bytes());
        check_distinct(stored_sizes, partitions.iter().map(Source::size).sum())?;
        let mut output = Vec::new();
        for number in first as usize..end as usize {
            let block = self.blocks[number];
            if u64::from(block.bytes) > self.summary.block_bytes {
                return Err(Error::damaged("a block is larger than its container allows"));
            }
            let (partition, position) = self.place(block);
            let partition = partitions.get(partition as usize).ok_or(Error::CutOff("data"))?;
            let mut stored = partition.read(position, block.disk_bytes(), "data")?;
            self.key.inspect(|key| key.decrypt(&mut stored, self.ivs.get(number).copied()));
            let input = &stored[..block.stored_bytes as usize];
            append_block((&self.methods, block.method.into()), input, block.bytes.into(), oodle, &mut output)?;
        }
        output.drain(..output.len().min((offset % self.summary.block_bytes) as usize));
        output.truncate(length as usize);
        Ok(output)
    }

    fn role(&self, chunk_type: u8) -> Role {
        match (self.is_ue4(), chunk_type) {
            (false, 1) | (true, 2) => Role::Header,
            (false, 2) | (true, 3) => Role::Bulk,
            (false, 3) | (true, 4) => Role::OptionalBulk,
            (false, 4) | (true, 5) => Role::MappedBulk,
            (false, 5) | (true, 6..=9) => Role::ScriptObjects,
            (false, 6) | (true, 10) => Role::ContainerHeader,
            (false, 8) | (true, 11) => Role::ShaderLibrary,
            (false, 9) | (true, 12) => Role::ShaderCode,
            _ => Role::File,
        }
    }

    fn block_range(&self, (offset, length): (u64, u64)) -> (u64, u64) {
        let size = self.summary.block_bytes;
        if length == 0 { (0, 0) } else { (offset / size, (offset + length).div_ceil(size)) }
    }

    fn place(&self, block: Block) -> (u64, u64) {
        (block.position / self.summary.partition_size, block.position % self.summary.partition_size)
    }

    fn measure_chunks(&self, entries: &mut [Entry]) -> Result<()> {
        // Running totals, so that a chunk of any length takes one subtraction.
        let mut totals = vec![(0, 0); self.blocks.len() + 1];
        let range = |number: usize| {
            let block = self.blocks[number];
            (block.position, block.position + block.disk_bytes())
        };
        without_overlap(self.blocks.len(), range, |number, start, end| totals[number + 1].1 = end - start);
        for (number, block) in self.blocks.iter().enumerate() {
            let (stored, disk) = totals[number];
            totals[number + 1] = (stored + u64::from(block.stored_bytes), disk + totals[number + 1].1);
        }
        for (entry, &span) in entries.iter_mut().zip(&self.spans) {
            let (first, end) = self.block_range(span);
            let last = totals.get(end as usize).ok_or_else(|| Error::damaged("a chunk lies outside its blocks"))?;
            (entry.stored_bytes, entry.uncompressed_bytes) = (last.0 - totals[first as usize].0, Some(span.1));
            Error::check_limit("a chunk's stored size in bytes", entry.stored_bytes, MAX_ENTRY_BYTES)?;
        }
        let keep = |chunk: usize, first: u64, end: u64| {
            entries[chunk].disk_bytes = totals[end as usize].1 - totals[first as usize].1;
        };
        without_overlap(self.spans.len(), |chunk| self.block_range(self.spans[chunk]), keep);
        Ok(())
    }

    fn measure_partitions(&mut self) -> Result<()> {
        let mut lengths = vec![0];
        for &block in &self.blocks {
            let (partition, position) = self.place(block);
            Error::check_limit("the number of its .ucas files", partition + 1, MAX_PARTITIONS)?;
            lengths.resize(lengths.len().max(partition as usize + 1), 0);
            lengths[partition as usize] = lengths[partition as usize].max(position + block.disk_bytes());
        }
        self.partition_bytes = lengths;
        Ok(())
    }

    fn name_chunks(&mut self, directory: &[u8], keys: &Keys, index: &mut Index) -> Result<()> {
        if directory.is_empty() || (self.summary.is_encrypted && keys.is_empty()) {
            return Ok(());
        }
        if !self.summary.is_encrypted {
            return directory::read(directory, index);
        }
        let mut directory = directory.to_vec();
        self.key = Some(keys.unlock(&mut directory, self.ivs.last().copied())?);
        directory::read(&directory, index)
    }
}

fn table<'a, const N: usize>(reader: &mut Reader<'a>, count: usize) -> Result<&'a [[u8; N]]> {
    Ok(reader.bytes(count.saturating_mul(N))?.as_chunks().0)
}
