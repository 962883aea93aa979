//! A bounds-checked cursor over Unreal's little-endian serialisation.

use std::borrow::Cow;

use crate::{Error, Result};

/// Unreal allows 1,024 characters.
const MAX_NAME_BYTES: u64 = 4096;

/// Any number of rows may refer to one name, so a long one would multiply the file.
#[inline]
pub(crate) fn check_name(name: &[u8]) -> Result<()> {
    Error::check_limit("a name's length in bytes", name.len() as u64, MAX_NAME_BYTES)
}

#[derive(Clone)]
pub(crate) struct Reader<'a> {
    bytes: &'a [u8],
    position: usize,
    /// The part of the file being read, for errors.
    what: &'static str,
}

macro_rules! numbers {
    ($($name:ident),*) => {$(
        #[inline]
        pub(crate) fn $name(&mut self) -> Result<$name> {
            self.array().map($name::from_le_bytes)
        }
    )*};
}

impl<'a> Reader<'a> {
    pub(crate) fn new(bytes: &'a [u8], what: &'static str) -> Self {
        Self { bytes, position: 0, what }
    }

    pub(crate) fn at(bytes: &'a [u8], position: usize, what: &'static str) -> Result<Self> {
        let mut reader = Self::new(bytes, what);
        reader.skip(position)?;
        Ok(reader)
    }

    pub(crate) fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub(crate) fn remaining(&self) -> usize {
        self.bytes.len() - self.position
    }

    #[inline]
    pub(crate) fn bytes(&mut self, length: usize) -> Result<&'a [u8]> {
        let Some(bytes) = self.bytes[self.position..].get(..length) else { return Err(Error::CutOff(self.what)) };
        self.position += length;
        Ok(bytes)
    }

    #[inline]
    pub(crate) fn skip(&mut self, length: usize) -> Result<()> {
        self.bytes(length).map(drop)
    }

    #[inline]
    pub(crate) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let Some(array) = self.bytes[self.position..].first_chunk() else { return Err(Error::CutOff(self.what)) };
        self.position += N;
        Ok(*array)
    }

    numbers!(u8, u16, u32, u64, i32, i64, f32);

    /// Unreal's four-byte bool.
    #[inline]
    pub(crate) fn bool(&mut self) -> Result<bool> {
        Ok(self.u32()? != 0)
    }

    /// An array's length, checked so that it is safe to allocate for: the items, of at least `item_bytes` each, fit.
    #[inline]
    pub(crate) fn count(&mut self, item_bytes: usize) -> Result<usize> {
        let count = self.i32()?;
        let count = usize::try_from(count).map_err(|_| self.damaged("a negative count"))?;
        self.fitting(count, item_bytes)
    }

    /// The check of [`Reader::count`], for a count stored elsewhere.
    #[inline]
    pub(crate) fn fitting(&self, count: usize, item_bytes: usize) -> Result<usize> {
        match count.checked_mul(item_bytes.max(1)) {
            Some(total) if total <= self.remaining() => Ok(count),
            _ => Err(Error::CutOff(self.what)),
        }
    }

    /// The bytes of a counted array whose items are `item_bytes` long.
    pub(crate) fn counted_bytes(&mut self, item_bytes: usize) -> Result<&'a [u8]> {
        let count = self.count(item_bytes)?;
        self.bytes(count * item_bytes)
    }

    /// A counted array whose items are at least `item_bytes` long.
    pub(crate) fn list<T>(
        &mut self,
        item_bytes: usize,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.count(item_bytes)?).map(|_| item(self)).collect()
    }

    /// An `FString`, not yet decoded.
    #[inline]
    pub(crate) fn raw_string(&mut self) -> Result<RawString<'a>> {
        let length = self.i32()?;
        let is_wide = length < 0;
        let bytes = self.bytes((length.unsigned_abs() as usize) << usize::from(is_wide))?;
        Ok(RawString { bytes, is_wide })
    }

    pub(crate) fn string(&mut self) -> Result<Cow<'a, str>> {
        self.raw_string().map(RawString::decode)
    }

    #[cold]
    pub(crate) fn damaged(&self, fault: &str) -> Error {
        Error::damaged(format!("{fault} in its {}", self.what))
    }
}

/// Stored text, with or without its closing NUL. Most is skipped, so decoding waits until it is needed.
#[derive(Clone, Copy, Default)]
pub(crate) struct RawString<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) is_wide: bool,
}

impl<'a> RawString<'a> {
    /// Passes [`check_name`].
    #[inline]
    pub(crate) fn short(self) -> Result<Self> {
        check_name(self.bytes).map(|()| self)
    }

    #[inline]
    pub(crate) fn decode(self) -> Cow<'a, str> {
        if self.is_wide {
            let bytes = self.bytes.strip_suffix(&[0, 0]).unwrap_or(self.bytes);
            return encoding_rs::UTF_16LE.decode_without_bom_handling(bytes).0;
        }
        let bytes = self.bytes.strip_suffix(&[0]).unwrap_or(self.bytes);
        // Newer formats write UTF-8 where older ones write Latin-1.
        str::from_utf8(bytes).map_or_else(|_| encoding_rs::mem::decode_latin1(bytes), Cow::Borrowed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_are_narrow_or_wide() {
        let bytes = b"\x03\0\0\0hi\0\xFE\xFF\xFF\xFF\x30\x57\0\0\x02\0\0\0\xE9\0\0\0\0\0";
        let mut reader = Reader::new(bytes, "test");
        let strings: Vec<_> = (0..4).map(|_| reader.string().unwrap()).collect();
        assert_eq!(strings, ["hi", "地", "é", ""]);
    }

    #[test]
    fn a_count_must_fit_the_bytes_left() {
        assert!(matches!(Reader::new(b"\x02\0\0\0abc", "test").count(2), Err(Error::CutOff("test"))));
        assert!(matches!(Reader::new(b"\xFF\xFF\xFF\xFF", "test").count(1), Err(Error::Damaged(_))));
        assert_eq!(Reader::new(b"\x02\0\0\0abcd", "test").count(2).unwrap(), 2);
    }
}
