//! The header before each property's value.

use std::borrow::Cow;

use super::{COMPLETE_TYPE_NAMES, HAS_OVERRIDES, TAG_EXTENSIONS};
use crate::package::{Name, Package};
use crate::reader::Reader;
use crate::{Result, Source};

const ARRAY_INNER_TYPE: i32 = 282;
const STRUCT_GUID: i32 = 441;
const PROPERTY_GUID: i32 = 503;
const SET_AND_MAP_TYPES: i32 = 509;

const HAS_INDEX: u8 = 1;
const HAS_GUID: u8 = 2;
const HAS_EXTENSION: u8 = 4;
const IS_TRUE: u8 = 16;

const NAME_BYTES: usize = 8;
const GUID_BYTES: usize = 16;

pub(super) struct Tag<'a> {
    pub(super) name: Cow<'a, str>,
    /// Such as `IntProperty`.
    pub(super) kind: Cow<'a, str>,
    /// Its place in a fixed-size array.
    pub(super) index: u32,
    /// A bool's value is in its tag.
    pub(super) is_true: bool,
    pub(super) size: usize,
    pub(super) value: &'a [u8],
}

impl<'a> Tag<'a> {
    /// Stops before the value. `None` ends a list of properties.
    pub(super) fn read<S: Source>(package: &'a Package<S>, reader: &mut Reader) -> Result<Option<Self>> {
        let name = package.name(Name::read(reader)?)?;
        if name == "None" {
            return Ok(None);
        }
        let kind = package.name(Name::read(reader)?)?;
        let mut tag = Self { name, kind, index: 0, is_true: false, size: 0, value: &[] };
        let has_extension = if package.versions().has(COMPLETE_TYPE_NAMES) {
            tag.read_flagged_fields(reader)?
        } else {
            tag.read_typed_fields(package, reader)?;
            package.versions().has(TAG_EXTENSIONS)
        };
        if has_extension && reader.u8()? & HAS_OVERRIDES != 0 {
            reader.skip(5)?;
        }
        Ok(Some(tag))
    }

    /// Returns whether an extension follows.
    fn read_flagged_fields(&mut self, reader: &mut Reader) -> Result<bool> {
        let mut type_parameters = reader.count(NAME_BYTES + 4)?;
        while type_parameters > 0 {
            reader.skip(NAME_BYTES)?;
            type_parameters = (type_parameters - 1).saturating_add(reader.count(NAME_BYTES + 4)?);
        }
        self.size = reader.u32()? as usize;
        let flags = reader.u8()?;
        self.is_true = flags & IS_TRUE != 0;
        if flags & HAS_INDEX != 0 {
            self.index = reader.u32()?;
        }
        reader.skip(if flags & HAS_GUID != 0 { GUID_BYTES } else { 0 })?;
        Ok(flags & HAS_EXTENSION != 0)
    }

    fn read_typed_fields<S: Source>(&mut self, package: &Package<S>, reader: &mut Reader) -> Result<()> {
        let versions = package.versions();
        self.size = reader.u32()? as usize;
        self.index = reader.u32()?;
        match &*self.kind {
            "BoolProperty" => self.is_true = reader.u8()? != 0,
            "StructProperty" if versions.has(STRUCT_GUID) => reader.skip(NAME_BYTES + GUID_BYTES)?,
            "StructProperty" | "ByteProperty" | "EnumProperty" | "OptionalProperty" => reader.skip(NAME_BYTES)?,
            "ArrayProperty" if versions.has(ARRAY_INNER_TYPE) => reader.skip(NAME_BYTES)?,
            "SetProperty" if versions.has(SET_AND_MAP_TYPES) => reader.skip(NAME_BYTES)?,
            "MapProperty" if versions.has(SET_AND_MAP_TYPES) => reader.skip(2 * NAME_BYTES)?,
            _ => {}
        }
        if versions.has(PROPERTY_GUID) && reader.u8()? != 0 {
            reader.skip(GUID_BYTES)?;
        }
        Ok(())
    }
}
