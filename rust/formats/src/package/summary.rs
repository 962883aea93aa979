//! The fixed start of a package, which says where everything else is.

use super::PACKAGE_TAG;
use super::version::{self as v, Versions};
use crate::reader::Reader;
use crate::{Error, Result};

const FILTER_EDITOR_ONLY: u32 = 0x8000_0000;
const EDITOR_ONLY: u32 = 0x40;
const CONTAINS_MAP_DATA: u32 = 0x4000;
const CONTAINS_MAP: u32 = 0x2_0000;
const GUID: usize = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Table {
    pub(crate) count: usize,
    pub(crate) offset: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Summary {
    pub(crate) versions: Versions,
    pub(crate) has_editor_data: bool,
    pub(super) is_editor_only: bool,
    pub(super) header_size: usize,
    pub(super) names: Table,
    pub(super) soft_object_paths: Table,
    pub(super) exports: Table,
    pub(super) imports: Table,
    pub(super) soft_references: Table,
    pub(super) registry_offset: usize,
    pub(crate) bulk_start: u64,
    pub(crate) trailer_offset: Option<u64>,
}

impl Summary {
    pub(super) fn read(start: &[u8]) -> Result<Self> {
        Error::reject_placeholder(start)?;
        let reader = &mut Reader::new(start, "summary");
        if reader.array()? != PACKAGE_TAG {
            return Err(Error::WrongKind("an uncooked Unreal package"));
        }
        let versions = read_versions(reader)?;
        let is_licensee_build = reader.i32()? != 0;
        let skip_from =
            |reader: &mut Reader, version, bytes| reader.skip(if versions.has(version) { bytes } else { 0 });

        skip_from(reader, v::SAVED_HASH, 20)?;
        let early_header_size = versions.has(v::SAVED_HASH).then(|| position(reader)).transpose()?;
        skip_custom_versions(reader, versions.legacy)?;
        let header_size = early_header_size.map_or_else(|| position(reader), Ok)?;
        reader.raw_string()?; // The stored name is `None` or stale in many files.
        let flags = reader.u32()?;
        let has_editor_data = flags & FILTER_EDITOR_ONLY == 0;
        let names = table(reader)?;
        let soft_object_paths = if versions.has(v::SOFT_OBJECT_PATHS) { table(reader)? } else { Table::default() };
        if has_editor_data && versions.has(v::LOCALISATION_ID) {
            reader.raw_string()?;
        }
        skip_from(reader, v::GATHERABLE_TEXT, 8)?;
        let exports = table(reader)?;
        let imports = table(reader)?;
        skip_from(reader, v::VERSE_CELLS, 16)?;
        skip_from(reader, v::METADATA_OFFSET, 4)?;
        reader.skip(4)?; // Depends offset.
        let soft_references = if versions.has(v::SOFT_REFERENCES) { table(reader)? } else { Table::default() };
        skip_from(reader, v::SEARCHABLE_NAMES, 4)?;
        reader.skip(4)?; // Thumbnail offset.
        skip_from(reader, v::IMPORT_TYPE_HIERARCHIES, 8)?;
        skip_provenance(reader, versions, has_editor_data)?;

        let registry_offset = position(reader)?;
        let bulk_start = reader.u64()?;
        skip_from(reader, v::WORLD_TILE_INFO, 4)?;
        if versions.has(v::CHUNK_ID_LIST) {
            reader.counted_bytes(4)?;
        } else {
            skip_from(reader, v::SINGLE_CHUNK_ID, 4)?;
        }
        skip_from(reader, v::PRELOAD_DEPENDENCIES, 8)?;
        skip_from(reader, v::EXPORT_DATA_NAME_COUNT, 4)?;
        let trailer_offset = if versions.has(v::PAYLOAD_TRAILER) { reader.i64()? } else { -1 };
        skip_from(reader, v::DATA_RESOURCES, 4)?;

        // A studio's own engine may add fields at the end.
        let is_aligned = reader.position() == names.offset || (is_licensee_build && reader.position() < names.offset);
        let offsets = [names.offset, exports.offset, imports.offset, soft_references.offset, registry_offset];
        if !is_aligned || offsets.iter().any(|&offset| offset > header_size) {
            return Err(reader.damaged("offsets that do not fit"));
        }
        Ok(Self {
            versions,
            has_editor_data,
            // Every external actor has the flag, since it ships inside its map and not as a package.
            is_editor_only: flags & EDITOR_ONLY != 0 && flags & (CONTAINS_MAP | CONTAINS_MAP_DATA) != CONTAINS_MAP_DATA,
            header_size,
            names,
            soft_object_paths,
            exports,
            imports,
            soft_references,
            registry_offset,
            bulk_start,
            trailer_offset: u64::try_from(trailer_offset).ok().filter(|&offset| offset > 0),
        })
    }
}

fn read_versions(reader: &mut Reader) -> Result<Versions> {
    let too_new = |what, found, newest| Error::TooNew(format!("{what} {found}, and the newest known is {newest}"));
    let too_old = || Error::Declined {
        cause: "the package is older than Unreal Engine 4".into(),
        next_step: "Save it again in a newer editor.",
    };
    let legacy = reader.i32()?;
    if legacy < v::NEWEST_LEGACY {
        return Err(too_new("package layout", legacy, v::NEWEST_LEGACY));
    }
    if legacy > -2 {
        return Err(too_old());
    }
    if legacy != -4 {
        reader.skip(4)?; // UE3 version.
    }
    let ue4 = reader.i32()?;
    let ue5 = if legacy <= -8 { reader.i32()? } else { 0 };
    match ue4 {
        0 => Err(Error::Declined {
            cause: "this is a cooked package, which carries no version".into(),
            next_step: "Give its folder as a build, not as a project.",
        }),
        _ if ue5 > v::NEWEST_UE5 => Err(too_new("UE5 package version", ue5, v::NEWEST_UE5)),
        _ if ue4 > v::NEWEST_UE4 => Err(too_new("UE4 package version", ue4, v::NEWEST_UE4)),
        _ if ue4 < v::OLDEST_UE4 => Err(too_old()),
        _ => Ok(Versions { legacy, ue4, ue5 }),
    }
}

fn skip_custom_versions(reader: &mut Reader, legacy: i32) -> Result<()> {
    match legacy {
        -2 => reader.counted_bytes(8).map(drop),
        -5..=-3 => {
            for _ in 0..reader.count(GUID + 8)? {
                reader.skip(GUID + 4)?;
                reader.raw_string()?;
            }
            Ok(())
        }
        _ => reader.counted_bytes(GUID + 4).map(drop),
    }
}

/// Skips the run of fields that say who saved the package and how.
fn skip_provenance(reader: &mut Reader, versions: Versions, has_editor_data: bool) -> Result<()> {
    if !versions.has(v::SAVED_HASH) {
        reader.skip(GUID)?;
    }
    if has_editor_data && versions.has(v::PERSISTENT_GUID) {
        reader.skip(if versions.has(v::IMPORT_PACKAGE_NAME) { GUID } else { 2 * GUID })?;
    }
    reader.counted_bytes(8)?; // Generations.
    if !versions.has(v::ENGINE_VERSION) {
        reader.skip(4)?; // Changelist.
    }
    for version in [v::ENGINE_VERSION, v::COMPATIBLE_ENGINE_VERSION] {
        if versions.has(version) {
            reader.skip(10)?;
            reader.raw_string()?;
        }
    }
    reader.skip(4)?; // Compression flags.
    if reader.i32()? != 0 {
        return Err(Error::Declined {
            cause: "the package uses the whole-file compression of early UE4".into(),
            next_step: "Save it again in a newer editor.",
        });
    }
    reader.skip(4)?; // Package source.
    for _ in 0..reader.count(4)? {
        reader.raw_string()?; // Additional packages to cook.
    }
    reader.skip(if versions.legacy > -7 { 4 } else { 0 })
}

fn position(reader: &mut Reader) -> Result<usize> {
    let value = reader.i32()?;
    usize::try_from(value).map_err(|_| reader.damaged("a negative count or offset"))
}

fn table(reader: &mut Reader) -> Result<Table> {
    Ok(Table { count: position(reader)?, offset: position(reader)? })
}
