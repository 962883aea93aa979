//! The header of an uncooked `.uasset` or `.umap`: its names, objects, references and tags.

mod levels;
mod names;
mod objects;
mod paths;
mod references;
mod registry;
mod strings;
mod summary;
mod tags;
mod version;

use std::borrow::Cow;
use std::path::Path;

pub use levels::Levels;
pub(crate) use names::Name;
pub use objects::Export;
pub(crate) use objects::ObjectIndex;
pub use paths::ObjectPath;
pub use references::Reference;
pub use tags::Tags;
pub use version::Versions;

use crate::{Error, OpenFile, Result, Source};
use summary::Summary;

/// Opens and closes every package.
const PACKAGE_TAG: [u8; 4] = [0xC1, 0x83, 0x2A, 0x9E];
/// Enough for any summary, and for the whole header of most packages.
const FIRST_READ_BYTES: u64 = 16 << 10;
/// A map with a million objects has a header of about 150 MB.
const MAX_HEADER_BYTES: u64 = 1 << 30;

/// A package whose header has been read. Thumbnails, export data and payloads are read only on request.
pub struct Package<S = OpenFile> {
    pub(crate) source: S,
    pub(crate) summary: Summary,
    /// The file from its start to at least the end of the last table.
    front: Vec<u8>,
    /// Where each entry of the name table is in `front`.
    name_offsets: Vec<u32>,
}

impl Package {
    /// Reads a file's header, and keeps the file open for the rest.
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(OpenFile::open(path)?)
    }
}

impl<S: Source> Package<S> {
    /// Reads the header. Fails if the file is cut off anywhere, or keeps its objects in a `.uexp`.
    pub fn read(source: S) -> Result<Self> {
        let front = source.read(0, source.size().min(FIRST_READ_BYTES), "summary")?;
        let summary = Summary::read(&front)?;
        Error::check_limit("the header's size in bytes", summary.header_size as u64, MAX_HEADER_BYTES)?;
        let mut package = Self { source, summary, front, name_offsets: Vec::new() };
        if package.summary.header_size as u64 > package.file_bytes() {
            return Err(Error::CutOff("header"));
        }
        let (have, need) = (package.front.len(), package.tables_end().min(package.summary.header_size));
        if need > have {
            package.source.append(have as u64, (need - have) as u64, "header", &mut package.front)?;
        }
        package.check_ending()?;
        package.name_offsets = package.index_names()?;
        Ok(package)
    }

    /// The file versions that it was saved with.
    pub fn versions(&self) -> Versions {
        self.summary.versions
    }

    /// Whether the package is flagged so that no cook takes it.
    pub fn is_editor_only(&self) -> bool {
        self.summary.is_editor_only
    }

    /// The whole file.
    pub fn file_bytes(&self) -> u64 {
        self.source.size()
    }

    /// The summary and the tables, up to the first object.
    pub fn header_bytes(&self) -> u64 {
        self.summary.header_size as u64
    }

    /// The serialised objects, without the header before them or the bulk data after.
    pub fn export_bytes(&self) -> u64 {
        self.summary.bulk_start.saturating_sub(self.header_bytes())
    }

    /// Reads only what is not at hand already.
    fn range(&self, start: u64, length: u64, what: &'static str) -> Result<Cow<'_, [u8]>> {
        match start.checked_add(length) {
            Some(end) if end <= self.front.len() as u64 => Ok(self.front[start as usize..end as usize].into()),
            _ => self.source.read(start, length, what).map(Cow::Owned),
        }
    }

    fn tables_end(&self) -> usize {
        let summary = &self.summary;
        let soft_end = if self.versions().has(version::SOFT_REFERENCES_ARE_NAMES) {
            summary.soft_references.offset.saturating_add(summary.soft_references.count.saturating_mul(8))
        } else {
            summary.header_size
        };
        let exports_end =
            summary.exports.offset.saturating_add(summary.exports.count.saturating_mul(self.export_stride()));
        let imports_end =
            summary.imports.offset.saturating_add(summary.imports.count.saturating_mul(self.import_stride()));
        soft_end.max(exports_end).max(imports_end)
    }

    /// A file cut off after its header would otherwise pass as a smaller asset.
    fn check_ending(&self) -> Result<()> {
        let size = self.file_bytes();
        let mut ending = [0; 4];
        match self.front.last_chunk() {
            Some(last) if self.front.len() as u64 == size => ending = *last,
            _ => self.source.fill(size - 4, &mut ending).map_err(|_| Error::CutOff("data"))?,
        }
        let is_whole = ending == PACKAGE_TAG && self.summary.bulk_start < size;
        if is_whole && self.summary.trailer_offset.is_none_or(|offset| offset < size) {
            Ok(())
        } else if self.summary.has_editor_data {
            Err(Error::CutOff("data"))
        } else {
            Err(Error::Declined {
                cause: "this is a cooked package, whose data is in other files".into(),
                next_step: "Give its folder as a build, not as a project.",
            })
        }
    }
}
