//! Tagged properties, which open every object. Defaults are not stored, so an absent property has its class's default.
//!
//! A value is decoded only when it is asked for, one level at a time, so a file cannot choose how deep we go.

mod tag;

use std::borrow::Cow;

use crate::package::{Name, ObjectIndex, Package};
use crate::reader::Reader;
use crate::{Result, Source};
use tag::Tag;

const WHAT: &str = "properties";

const ARRAY_INNER_TAG: i32 = 500;
const TAG_EXTENSIONS: i32 = 1011;
const COMPLETE_TYPE_NAMES: i32 = 1012;
/// In an object's or a tag's extension byte.
const HAS_OVERRIDES: u8 = 2;

pub(crate) struct Properties<'a, S> {
    package: &'a Package<S>,
    tags: Vec<Tag<'a>>,
}

impl<S: Source> Package<S> {
    /// `reader` is at the start of an export, and is left at its class's own data.
    pub(crate) fn properties<'a>(&'a self, reader: &mut Reader<'a>) -> Result<Properties<'a, S>> {
        let properties = self.properties_alone(reader)?;
        if reader.bool()? {
            reader.skip(16)?; // The object's GUID.
        }
        Ok(properties)
    }

    /// Stops where the properties end, as a class's default object does.
    pub(crate) fn properties_alone<'a>(&'a self, reader: &mut Reader<'a>) -> Result<Properties<'a, S>> {
        if self.versions().has(TAG_EXTENSIONS) && reader.u8()? & HAS_OVERRIDES != 0 {
            reader.skip(1)?;
        }
        Properties::read(self, reader)
    }
}

impl<'a, S: Source> Properties<'a, S> {
    fn read(package: &'a Package<S>, reader: &mut Reader<'a>) -> Result<Self> {
        let mut tags = Vec::new();
        while let Some(mut tag) = Tag::read(package, reader)? {
            tag.value = reader.bytes(tag.size)?;
            tags.push(tag);
        }
        Ok(Self { package, tags })
    }

    pub(crate) fn bool(&self, name: &str) -> Option<bool> {
        self.find(name).map(|tag| tag.is_true)
    }

    /// The stored bytes, for a struct that serialises itself.
    pub(crate) fn raw(&self, name: &str) -> Option<Reader<'a>> {
        self.find(name).map(|tag| Reader::new(tag.value, WHAT))
    }

    pub(crate) fn int(&self, name: &str) -> Result<Option<i64>> {
        self.decode(name, |kind, reader| match kind {
            "IntProperty" => reader.i32().map(i64::from),
            "UInt32Property" => reader.u32().map(i64::from),
            "Int64Property" | "UInt64Property" => reader.i64(),
            "UInt16Property" => reader.u16().map(i64::from),
            "ByteProperty" if reader.remaining() == 1 => reader.u8().map(i64::from),
            _ => Err(reader.damaged(&format!("{name} is not a whole number"))),
        })
    }

    pub(crate) fn float(&self, name: &str) -> Result<Option<f64>> {
        self.decode(name, |kind, reader| match kind {
            "FloatProperty" => reader.f32().map(f64::from),
            "DoubleProperty" => reader.array().map(f64::from_le_bytes),
            _ => Err(reader.damaged(&format!("{name} is not a number"))),
        })
    }

    /// A string, a name, or an enum's value without its type.
    pub(crate) fn text(&self, name: &str) -> Result<Option<Cow<'a, str>>> {
        self.decode(name, |kind, reader| match kind {
            "StrProperty" => reader.string(),
            "NameProperty" => self.package.name(Name::read(reader)?),
            "ByteProperty" | "EnumProperty" => {
                let value = self.package.name(Name::read(reader)?)?;
                Ok(value.rsplit_once("::").map(|(_, bare)| bare.to_owned().into()).unwrap_or(value))
            }
            _ => Err(reader.damaged(&format!("{name} is not text"))),
        })
    }

    pub(crate) fn object(&self, name: &str) -> Result<Option<ObjectIndex>> {
        self.decode(name, |_, reader| ObjectIndex::read(reader))
    }

    /// The fields of a tagged struct.
    pub(crate) fn fields(&self, name: &str) -> Result<Option<Self>> {
        self.decode(name, |_, reader| Self::read(self.package, reader))
    }

    /// The items of an array of tagged structs.
    pub(crate) fn structs(&self, name: &str) -> Result<Vec<Self>> {
        let Some(reader) = &mut self.raw(name) else { return Ok(Vec::new()) };
        let count = reader.count(8)?;
        let versions = self.package.versions();
        if count > 0 && versions.has(ARRAY_INNER_TAG) && !versions.has(COMPLETE_TYPE_NAMES) {
            Tag::read(self.package, reader)?;
        }
        (0..count).map(|_| Self::read(self.package, reader)).collect()
    }

    /// Positioned at the default of an `FPerPlatformInt`, `Float` or `Bool`, or at the plain value that it once was.
    pub(crate) fn per_platform(&self, name: &str) -> Result<Option<Reader<'a>>> {
        self.decode(name, |kind, reader| {
            reader.skip(if kind == "StructProperty" { 4 } else { 0 })?; // Whether it is cooked.
            Ok(reader.clone())
        })
    }

    fn decode<T>(&self, name: &str, decode: impl FnOnce(&str, &mut Reader<'a>) -> Result<T>) -> Result<Option<T>> {
        self.find(name).map(|tag| decode(&tag.kind, &mut Reader::new(tag.value, WHAT))).transpose()
    }

    /// Names ignore case: a package keeps whichever spelling the editor met first.
    fn find(&self, name: &str) -> Option<&Tag<'a>> {
        self.tags.iter().find(|tag| tag.index == 0 && tag.name.eq_ignore_ascii_case(name))
    }
}
