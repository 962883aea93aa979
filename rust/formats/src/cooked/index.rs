//! What a container holds, in one form for paks, IoStore containers, listings and loose files.

use std::fmt;

use crate::{Error, Result};

/// Entries address their paths with 32 bits. A million packages need about 300 MB.
const MAX_PATH_TEXT_BYTES: u64 = u32::MAX as u64;
/// Paths share their folders in a container, so they are longer once joined: up to 15 times in real ones.
const MAX_PATH_GROWTH: u64 = 128;
/// No file or package is this large.
pub(super) const MAX_ENTRY_BYTES: u64 = 1 << 40;

/// Far above any build, and far enough below `u64::MAX` that sums of a build's sizes cannot overflow.
pub(super) const MAX_STATED_BYTES: u64 = 1 << 48;

/// SHA-1 in a pak, and the start of a BLAKE3 hash in an IoStore container.
pub type ContentHash = [u8; 20];

/// What an entry is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A `.uasset` or `.umap`. In an IoStore container it includes the `.uexp`.
    Header,
    /// A `.uexp`: the package's serialised objects.
    Exports,
    /// A `.ubulk`: bulk data, such as the mips that are streamed.
    Bulk,
    /// A `.uptnl`: bulk data that need not be installed.
    OptionalBulk,
    /// A `.m.ubulk`: bulk data that is mapped into memory.
    MappedBulk,
    /// The global container's table of the objects that code defines.
    ScriptObjects,
    /// An IoStore container's list of its packages and their imports.
    ContainerHeader,
    /// A library of compiled shaders, or the cache of the global ones.
    ShaderLibrary,
    /// A chunk of compiled shaders, which a library refers to.
    ShaderCode,
    /// Anything else, such as an ini file.
    File,
}

impl Role {
    /// Judged by the extension, in any case.
    pub fn of_path(path: &str) -> Self {
        const ENDINGS: [(&str, Role); 9] = [
            (".uasset", Role::Header),
            (".uexp", Role::Exports),
            (".umap", Role::Header),
            (".m.ubulk", Role::MappedBulk),
            (".ubulk", Role::Bulk),
            (".uptnl", Role::OptionalBulk),
            (".ushaderbytecode", Role::ShaderLibrary),
            (".metallib", Role::ShaderLibrary),
            (".metalmap", Role::ShaderLibrary),
        ];
        let ends_with = |ending: &str| {
            let start = path.len().checked_sub(ending.len());
            start.is_some_and(|start| path.as_bytes()[start..].eq_ignore_ascii_case(ending.as_bytes()))
        };
        match ENDINGS.iter().find(|(ending, _)| ends_with(ending)) {
            Some(&(_, role)) => role,
            None if ends_with(".bin") && path.contains("GlobalShaderCache") => Self::ShaderLibrary,
            None => Self::File,
        }
    }

    /// Whether it is a package's header, exports or bulk data.
    pub fn is_package_part(self) -> bool {
        matches!(self, Self::Header | Self::Exports | Self::Bulk | Self::OptionalBulk | Self::MappedBulk)
    }
}

/// Names a chunk of an IoStore container.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ChunkId(pub [u8; 12]);

impl ChunkId {
    /// The package's id, if this is part of a package.
    pub fn package(self) -> u64 {
        self.0.first_chunk().copied().map_or(0, u64::from_le_bytes)
    }
}

impl fmt::Display for ChunkId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&hex::encode(self.0))
    }
}

/// One file or chunk. [`Index::path`] gives its path.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    path: (u32, u32),
    /// What it is for.
    pub role: Role,
    /// Only a chunk of an IoStore container has one.
    pub id: Option<ChunkId>,
    /// Absent where the index has none: see [`super::pak::Pak::hash`].
    pub hash: Option<ContentHash>,
    /// A patch's order to hide the file of this path.
    pub is_deleted: bool,
    /// After compression, with nothing around it.
    pub stored_bytes: u64,
    /// `None` where a listing does not give it.
    pub uncompressed_bytes: Option<u64>,
    /// With a pak's record and the rounding to 16. Bytes that entries share count for the first of them.
    pub disk_bytes: u64,
}

impl Entry {
    /// An entry that is stored as it is, with nothing around it.
    pub fn plain(role: Role, bytes: u64) -> Self {
        let (stored_bytes, uncompressed_bytes, disk_bytes) = (bytes, Some(bytes), bytes);
        let is_deleted = false;
        Self { path: (0, 0), role, id: None, hash: None, is_deleted, stored_bytes, uncompressed_bytes, disk_bytes }
    }
}

/// The entries of one container, and their paths.
#[derive(Debug)]
pub struct Index {
    /// The container's reader takes an entry by its position here.
    pub entries: Vec<Entry>,
    /// The bytes that the index itself takes on disk.
    pub own_bytes: u64,
    paths: String,
    path_budget: u64,
    stated_bytes: u64,
}

impl Default for Index {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            own_bytes: 0,
            paths: String::new(),
            path_budget: MAX_PATH_TEXT_BYTES,
            stated_bytes: 0,
        }
    }
}

impl Index {
    /// For a container whose index takes `own_bytes`, which bounds the memory that its paths may take.
    pub(super) fn stored_in(own_bytes: u64) -> Self {
        let path_budget = own_bytes.saturating_mul(MAX_PATH_GROWTH).min(MAX_PATH_TEXT_BYTES);
        Self { own_bytes, path_budget, ..Self::default() }
    }

    /// The mount point and the name together. Empty for a chunk that has no name, or whose name is encrypted.
    pub fn path(&self, entry: &Entry) -> &str {
        &self.paths[entry.path.0 as usize..entry.path.1 as usize]
    }

    /// Adds an entry whose path is `parts` joined.
    pub fn push(&mut self, parts: &[&str], mut entry: Entry) -> Result<()> {
        self.stated_bytes = self.stated_bytes.saturating_add(entry.stored_bytes);
        Error::check_limit("the size of its entries together in bytes", self.stated_bytes, MAX_STATED_BYTES)?;
        entry.path = self.add_path(parts)?;
        self.entries.push(entry);
        Ok(())
    }

    pub(super) fn name(&mut self, entry: usize, parts: &[&str]) -> Result<()> {
        let path = self.add_path(parts)?;
        self.entries.get_mut(entry).ok_or_else(|| Error::damaged("its directory names a missing chunk"))?.path = path;
        Ok(())
    }

    /// Charges text that a reader builds on its way to a path.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        Error::check_limit("the length of its paths in bytes", (self.paths.len() + bytes) as u64, self.path_budget)?;
        self.path_budget -= bytes as u64;
        Ok(())
    }

    fn add_path(&mut self, parts: &[&str]) -> Result<(u32, u32)> {
        let start = self.paths.len();
        for part in parts {
            self.paths.push_str(part);
        }
        self.spend(0)?;
        Ok((start as u32, self.paths.len() as u32))
    }
}

/// Trims `(start, end)` ranges so that none overlaps one that starts before it, and gives each with its number.
pub(super) fn without_overlap(
    count: usize,
    range: impl Fn(usize) -> (u64, u64),
    mut kept: impl FnMut(usize, u64, u64),
) {
    let mut order: Vec<_> = (0..count).map(|number| (range(number).0, number)).collect();
    order.sort_unstable();
    let mut covered = 0;
    for (start, number) in order {
        let start = start.max(covered);
        let end = range(number).1.max(start);
        kept(number, start, end);
        if end > start {
            covered = end;
        }
    }
}
