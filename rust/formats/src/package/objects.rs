//! The import and export tables: the objects that a package uses and holds.

use std::borrow::Cow;

use super::summary::Table;
use super::{Name, Package, version as v};
use crate::reader::Reader;
use crate::{Error, Result, Source};

/// Points at an import, an export or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ObjectIndex {
    None,
    Import(usize),
    Export(usize),
}

impl ObjectIndex {
    #[inline]
    pub(crate) fn read(reader: &mut Reader) -> Result<Self> {
        Ok(match reader.i32()? {
            0 => Self::None,
            index @ 1.. => Self::Export(index as usize - 1),
            index => Self::Import(!index as usize),
        })
    }
}

pub(super) struct Import {
    pub(super) outer: ObjectIndex,
    pub(super) name: Name,
    /// Names the package where that is not the top of the outer chain, as for an external actor.
    pub(super) package: Option<Name>,
}

/// An object stored in this package.
#[derive(Clone, Copy, Debug)]
pub struct Export {
    pub(crate) class: ObjectIndex,
    pub(crate) outer: ObjectIndex,
    pub(crate) name: Name,
    size: u64,
    pub(crate) offset: u64,
    is_asset: bool,
}

impl Export {
    /// The length of the serialised object.
    pub fn bytes(&self) -> u64 {
        self.size
    }

    /// Where it is in the file, which tells it from the package's other objects.
    pub fn offset(&self) -> u64 {
        self.offset
    }
}

impl<S: Source> Package<S> {
    /// Every object that it holds.
    pub fn exports(&self) -> impl Iterator<Item = Result<Export>> {
        (0..self.summary.exports.count).map(|index| self.export(index))
    }

    /// The object that the package is for: its world, else the one named `asset_name` (the file's stem), else its
    /// first asset.
    pub fn main_export(&self, asset_name: &str) -> Result<Option<Export>> {
        let mut best = None;
        let stride = self.export_stride();
        let (outer_at, flag_at) = (self.export_outer_offset(), self.export_asset_flag_offset());
        for index in 0..self.summary.exports.count {
            // A map has thousands of exports, and two fields rule out nearly all of them.
            let start = self.summary.exports.offset.saturating_add(index.saturating_mul(stride));
            let is_set = |at: usize| self.front.get(start..)?.get(at..)?.first_chunk().map(|field| *field != [0; 4]);
            if is_set(outer_at) == Some(true) && flag_at.is_none_or(|at| is_set(at) == Some(false)) {
                continue;
            }
            let export = self.export(index)?;
            let is_top = export.outer == ObjectIndex::None;
            let class = self.class_of(&export)?;
            let rank = (
                is_top && class == "World",
                is_top && self.name(export.name)?.eq_ignore_ascii_case(asset_name),
                !matches!(&*class, "ObjectRedirector" | "MetaData"),
                export.is_asset,
            );
            if best.is_none_or(|(best_rank, _)| rank > best_rank) {
                best = Some((rank, export));
            }
        }
        Ok(best.map(|(_, export)| export))
    }

    /// The short name of an export's class, such as `Texture2D`.
    pub fn class_of(&self, export: &Export) -> Result<Cow<'_, str>> {
        Ok(self.object_name(export.class)?.unwrap_or(Cow::Borrowed("Class")))
    }

    pub(crate) fn object_name(&self, object: ObjectIndex) -> Result<Option<Cow<'_, str>>> {
        match object {
            ObjectIndex::None => Ok(None),
            ObjectIndex::Import(index) => self.name(self.import(index)?.name).map(Some),
            ObjectIndex::Export(index) => self.name(self.export(index)?.name).map(Some),
        }
    }

    /// The package of an imported asset. `None` for an object of this package, or one that lies inside another.
    pub(crate) fn package_of_asset(&self, object: ObjectIndex) -> Result<Option<Cow<'_, str>>> {
        let ObjectIndex::Import(index) = object else { return Ok(None) };
        let mut import = self.import(index)?;
        if let ObjectIndex::Import(outer) = import.outer {
            import = self.import(outer)?;
        }
        if import.outer == ObjectIndex::None { self.name(import.name).map(Some) } else { Ok(None) }
    }

    /// The serialised object, which starts with its properties.
    pub(crate) fn export_data(&self, export: &Export) -> Result<Cow<'_, [u8]>> {
        self.range(export.offset, export.size, "object data")
    }

    #[inline]
    pub(super) fn import(&self, index: usize) -> Result<Import> {
        let reader = &mut self.row(self.summary.imports, self.import_stride(), index, "import table")?;
        reader.skip(16)?; // Class package and class.
        let (outer, name) = (ObjectIndex::read(reader)?, Name::read(reader)?);
        let package = self.has_import_package_names().then(|| Name::read(reader)).transpose()?;
        Ok(Import { outer, name, package })
    }

    #[inline]
    pub(crate) fn export(&self, index: usize) -> Result<Export> {
        let versions = self.versions();
        let reader = &mut self.row(self.summary.exports, self.export_stride(), index, "export table")?;
        let class = ObjectIndex::read(reader)?;
        reader.skip(self.export_outer_offset() - 4)?; // Super and template.
        let (outer, name) = (ObjectIndex::read(reader)?, Name::read(reader)?);
        reader.skip(4)?; // Object flags.
        let (size, offset) = if versions.has(v::WIDE_EXPORT_OFFSETS) {
            (reader.u64()?, reader.u64()?)
        } else {
            (reader.u32()?.into(), reader.u32()?.into())
        };
        reader.skip(self.export_flag_bytes())?;
        let is_asset = versions.has(v::EXPORT_IS_ASSET) && reader.bool()?;
        Ok(Export { class, outer, name, size, offset, is_asset })
    }

    /// What the class at this position among the exports derives from.
    pub(crate) fn parent_of_class(&self, index: usize) -> Result<ObjectIndex> {
        let reader = &mut self.row(self.summary.exports, self.export_stride(), index, "export table")?;
        reader.skip(4)?; // Class.
        ObjectIndex::read(reader)
    }

    pub(super) fn import_stride(&self) -> usize {
        28 + if self.has_import_package_names() { 8 } else { 0 } + self.bytes_from(v::OPTIONAL_RESOURCES, 4)
    }

    pub(super) fn export_stride(&self) -> usize {
        32 + self.bytes_from(v::EXPORT_TEMPLATE, 4)
            + self.bytes_from(v::WIDE_EXPORT_OFFSETS, 8)
            + self.export_flag_bytes()
            + self.bytes_from(v::EXPORT_IS_ASSET, 4)
            + self.bytes_from(v::OPTIONAL_RESOURCES, 4)
            + self.bytes_from(v::PRELOAD_DEPENDENCIES, 20)
            + self.bytes_from(v::EXPORT_SCRIPT_OFFSETS, 16)
    }

    fn export_outer_offset(&self) -> usize {
        8 + self.bytes_from(v::EXPORT_TEMPLATE, 4)
    }

    fn export_asset_flag_offset(&self) -> Option<usize> {
        let before = self.export_outer_offset() + 24 + self.bytes_from(v::WIDE_EXPORT_OFFSETS, 8);
        self.versions().has(v::EXPORT_IS_ASSET).then(|| before + self.export_flag_bytes())
    }

    /// The fields between an export's offset and its is-asset flag.
    fn export_flag_bytes(&self) -> usize {
        32 - self.bytes_from(v::NO_EXPORT_GUID, 16)
            + self.bytes_from(v::EXPORT_IS_INHERITED, 4)
            + self.bytes_from(v::EXPORT_LOAD_FOR_EDITOR_GAME, 4)
    }

    fn has_import_package_names(&self) -> bool {
        self.summary.has_editor_data && self.versions().has(v::IMPORT_PACKAGE_NAME)
    }

    #[inline]
    fn bytes_from(&self, version: i32, bytes: usize) -> usize {
        if self.versions().has(version) { bytes } else { 0 }
    }

    #[inline]
    fn row(&self, table: Table, stride: usize, index: usize, what: &'static str) -> Result<Reader<'_>> {
        if index >= table.count {
            return Err(Error::damaged(format!("an object is outside its {what}")));
        }
        Reader::at(&self.front, table.offset.saturating_add(index.saturating_mul(stride)), what)
    }
}
