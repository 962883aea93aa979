//! `AssetRegistry.bin` and `DevelopmentAssetRegistry.bin`, versions 6 to 24.

mod cursor;

use std::sync::Arc;

pub use cursor::is_registry;
use rustc_hash::FxHashMap;

use super::index::MAX_ENTRY_BYTES;
use super::{ContentHash, Streaming};
use crate::{Error, Result, Source};
use cursor::{Cursor, Name};

/// A million packages need about 1 GB.
const MAX_REGISTRY_BYTES: u64 = 8 << 30;
const HARD: u8 = 1;
const GAME: u8 = 2;
/// From 8 up, an edge's code stands for several edges to one target.
const COMBINED_EDGES: [&[u8]; 11] =
    [&[1, 2], &[1, 4], &[1, 6], &[2, 4], &[2, 5], &[3, 4], &[3, 5], &[3, 6], &[5, 6], &[1, 2, 4], &[3, 5, 6]];

/// The packages that a cook recorded, and the references between them.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Registry {
    /// Every package that it mentions, cooked or not.
    pub packages: Vec<Package>,
    /// The references that are used in game.
    pub edges: Vec<Edge>,
    /// The file's version, and how much it holds.
    pub counts: Counts,
}

/// What a registry says of one package.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Package {
    /// Such as `/Game/Maps/Harbour`.
    pub name: String,
    /// Of its main asset. `None` if the registry lists no asset in it.
    pub class: Option<Arc<str>>,
    /// All its files, uncompressed. A shipped registry has no sizes.
    pub cooked_bytes: Option<u64>,
    /// Of its cooked files, where the cook recorded one.
    pub hash: Option<ContentHash>,
    /// Whether its references are recorded.
    pub has_node: bool,
    /// Of a map, with each class counted once. `None` for any other package, and where its classes are not recorded.
    pub streaming: Option<Streaming>,
}

/// Between two of [`Registry::packages`].
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The position of the package that refers.
    pub from: u32,
    /// The position of the package that is referred to.
    pub to: u32,
    /// Whether `to` is loaded along with `from`.
    pub is_hard: bool,
}

/// The lengths of the file's own tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Of the registry's format.
    pub version: u32,
    /// A package may hold several.
    pub assets: usize,
    /// In the graph of dependencies, where not every node is a package.
    pub nodes: usize,
    /// Dependencies on packages, with those that only the editor uses.
    pub package_edges: usize,
    /// The records that hold packages' sizes and hashes.
    pub package_records: usize,
}

impl Registry {
    /// Reads all of `source` into memory, unless it is there already, and parses it.
    pub fn read(source: &impl Source) -> Result<Self> {
        Error::check_limit("the registry's size in bytes", source.size(), MAX_REGISTRY_BYTES)?;
        Self::parse(&source.whole("asset registry")?)
    }

    /// `bytes` is the whole file.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let cursor = Cursor::open(bytes)?;
        let mut parser = Parser { cursor, registry: Self::default(), numbers: FxHashMap::default() };
        parser.registry.counts.version = parser.cursor.version;
        parser.read_assets()?;
        parser.read_nodes()?;
        parser.read_records()?;
        Ok(parser.registry)
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    registry: Registry,
    numbers: FxHashMap<Name, u32>,
}

impl Parser<'_> {
    fn package(&mut self, name: Name) -> Result<u32> {
        let packages = &mut self.registry.packages;
        let number = *self.numbers.entry(name).or_insert(packages.len() as u32);
        if number as usize == packages.len() {
            packages.push(Package { name: self.cursor.text(name)?.into_owned(), ..Package::default() });
        }
        Ok(number)
    }

    fn read_assets(&mut self) -> Result<()> {
        let version = self.cursor.version;
        let mut classes = FxHashMap::<Name, Arc<str>>::default();
        self.registry.counts.assets = self.cursor.reader.count(32)?;
        for _ in 0..self.registry.counts.assets {
            let cursor = &mut self.cursor;
            // The object's path, its folder, and the package of its class.
            cursor.skip_names(usize::from(version < 15) + 1 + usize::from(version >= 14))?;
            let (class, package, asset) = (cursor.name()?, cursor.name()?, cursor.name()?);
            skip_rest_of_asset(cursor)?;

            let (class_text, asset) = (cursor.text(class)?, cursor.text(asset)?);
            let number = self.package(package)?;
            let package = &mut self.registry.packages[number as usize];
            let is_main = class_text == "World" || package.name.rsplit('/').next() == Some(&asset);
            if package.class.as_deref().is_none_or(|known| is_main && known != "World") {
                package.class = Some(classes.entry(class).or_insert_with(|| class_text.into()).clone());
            }
        }
        Ok(())
    }

    fn read_nodes(&mut self) -> Result<()> {
        self.cursor.reader.skip(if self.cursor.version >= 7 { 8 } else { 0 })?; // The section's length.
        self.registry.counts.nodes = self.cursor.reader.count(17)?;
        let (mut packages, mut edges) = (Vec::new(), Vec::new());
        for from in 0..self.registry.counts.nodes as u32 {
            // One bit for each name that follows. Only a package has just the first.
            let fields = self.cursor.reader.u8()? & 0xF;
            let package = if fields == 1 {
                let name = self.cursor.name()?;
                Some(self.package(name)?)
            } else {
                self.cursor.skip_names(fields.count_ones() as usize).map(|()| None)?
            };
            package.inspect(|&number| self.registry.packages[number as usize].has_node = true);
            packages.push(package);
            read_edges(&mut self.cursor, |to, code| {
                self.registry.counts.package_edges += 1;
                let single = [code];
                // A code from a later engine is taken as a soft reference rather than lost.
                let kinds = code
                    .checked_sub(8)
                    .map_or(&single[..], |row| COMBINED_EDGES.get(usize::from(row)).copied().unwrap_or(&[GAME]));
                let is_hard = kinds.iter().filter(|&kind| kind & GAME != 0).map(|kind| kind & HARD != 0).max();
                edges.extend(is_hard.map(|is_hard| Edge { from, to, is_hard }));
            })?;
        }
        let package = |node: u32| *packages.get(node as usize)?;
        let between_packages = |edge: Edge| Some(Edge { from: package(edge.from)?, to: package(edge.to)?, ..edge });
        self.registry.edges = edges.into_iter().filter_map(between_packages).collect();
        Ok(())
    }

    fn read_records(&mut self) -> Result<()> {
        self.registry.counts.package_records = self.cursor.reader.count(32)?;
        for _ in 0..self.registry.counts.package_records {
            let (name, bytes) = (self.cursor.name()?, self.cursor.reader.i64()?);
            let (number, bytes) = (self.package(name)?, u64::try_from(bytes).unwrap_or(0));
            Error::check_limit("a package's size in bytes", bytes, MAX_ENTRY_BYTES)?;
            let package = &mut self.registry.packages[number as usize];
            package.cooked_bytes = (bytes > 0).then_some(bytes);
            read_rest_of_record(&mut self.cursor, package)?;
        }
        Ok(())
    }
}

fn skip_rest_of_asset(cursor: &mut Cursor) -> Result<()> {
    let version = cursor.version;
    cursor.skip_names(usize::from(version >= 15 && !cursor.is_filtered))?; // Outer.
    let skip_pairs = |cursor: &mut Cursor, names: usize| -> Result<()> {
        for _ in 0..cursor.reader.count(8)? {
            cursor.skip_names(names)?;
            cursor.reader.raw_string()?;
        }
        Ok(())
    };
    if version < 8 {
        skip_pairs(cursor, 1)?; // Tags.
    } else {
        cursor.reader.skip(8)?; // Where its tags are.
        for _bundle in 0..cursor.reader.count(8)? {
            cursor.skip_names(1)?;
            skip_pairs(cursor, if version >= 15 { 2 } else { 1 })?;
        }
    }
    cursor.reader.counted_bytes(4)?; // Chunk numbers.
    cursor.reader.skip(4) // Flags.
}

/// Calls `edge` with the target and code of each of a node's package edges, and skips its other edges.
fn read_edges(cursor: &mut Cursor, mut edge: impl FnMut(u32, u8)) -> Result<()> {
    let reader = &mut cursor.reader;
    if cursor.version < 7 {
        let (hard, soft) = (reader.count(4)?, reader.count(4)?);
        let others = (0..4).map(|_| reader.count(4)).sum::<Result<usize>>()?;
        for number in 0..hard + soft {
            edge(reader.u32()?, if number < hard { GAME | HARD } else { GAME });
        }
        return reader.skip(others * 4);
    }
    let (targets, _) = reader.counted_bytes(4)?.as_chunks::<4>();
    let codes = reader.bytes((targets.len() * 5).div_ceil(32) * 4)?;
    for (number, &target) in targets.iter().enumerate() {
        let (byte, shift) = (number * 5 / 8, number * 5 % 8);
        let pair = u16::from_le_bytes([codes[byte], codes.get(byte + 1).copied().unwrap_or(0)]);
        edge(u32::from_le_bytes(target), (pair >> shift & 31) as u8);
    }
    reader.counted_bytes(4)?; // Searchable names.
    let managed = reader.counted_bytes(4)?.len() / 4;
    reader.skip((managed * if cursor.version >= 22 { 3 } else { 1 }).div_ceil(32) * 4)?;
    reader.counted_bytes(4).map(drop) // Referrers.
}

/// The record's hash is an MD5, which is padded with zeros.
fn read_rest_of_record(cursor: &mut Cursor, package: &mut Package) -> Result<()> {
    let (version, reader) = (cursor.version, &mut cursor.reader);
    reader.skip(if version >= 20 { 20 } else { 16 })?;
    if reader.bool()? {
        package.hash.insert([0; 20])[..16].copy_from_slice(reader.bytes(16)?);
    }
    if version >= 13 {
        reader.counted_bytes(32)?; // Chunk hashes.
    }
    if version >= 9 {
        reader.skip(if version >= 11 { 16 } else { 12 })?; // File versions and flags.
        reader.counted_bytes(20)?;
    }
    if version >= 10 {
        let is_map = package.class.as_deref() == Some("World");
        for _ in 0..cursor.reader.count(4)? {
            let class = cursor.name()?;
            if is_map {
                package.streaming.get_or_insert_default().note(&cursor.text(class)?);
            }
        }
    }
    if version >= 17 {
        cursor.reader.raw_string()?; // Extension.
    }
    Ok(())
}
