//! Bulk data: the pixels or geometry that an object keeps apart from its properties.

mod buffer;
mod trailer;
mod zlib;

use std::io;

use crate::package::Package;
use crate::reader::Reader;
use crate::{Error, OodleDecoder, Result, Source};

const WHAT: &str = "bulk data";
/// Twice a 16K square of four floats.
const MAX_PAYLOAD_BYTES: u64 = 8 << 30;

// The flags of UE4's record.
const AT_END_OF_FILE: u32 = 1;
const IS_ZLIB: u32 = 2;
const IS_UNUSED: u32 = 0x20;
const IN_SEPARATE_FILE: u32 = 0x100;
const HAS_WIDE_SIZES: u32 = 0x2000;
const HAS_PADDING: u32 = 0x8000;
const HAS_ABSOLUTE_OFFSET: u32 = 0x1_0000;

// The flags of UE5's.
const IS_VIRTUALISED: u32 = 1;
const IN_SIDECAR: u32 = 2;
const IN_TRAILER: u32 = 0x200;

/// The start of the BLAKE3 hash of a payload's bytes.
type PayloadId = [u8; 20];

/// Where a payload is, from its record in an object's data.
#[derive(Clone, Debug)]
pub(crate) struct Payload {
    size: u64,
    place: Place,
}

#[derive(Clone, Debug)]
enum Place {
    Bulk { offset: u64, stored_size: u64, is_zlib: bool },
    Buffer { offset: u64 },
    Trailer(PayloadId),
    Elsewhere,
}

impl Payload {
    /// Once decompressed.
    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    /// The hash of its bytes, where that is how it is found.
    pub(crate) fn hash(&self) -> Option<PayloadId> {
        if let Place::Trailer(id) = self.place { Some(id) } else { None }
    }
}

impl<S: Source> Package<S> {
    /// Reads UE4's `FByteBulkData`, and skips the data if that follows it.
    pub(crate) fn bulk_data(&self, reader: &mut Reader) -> Result<Payload> {
        let flags = reader.u32()?;
        let mut size = || if flags & HAS_WIDE_SIZES != 0 { reader.u64() } else { reader.u32().map(u64::from) };
        let (size, stored_size) = (size()?, size()?);
        let mut offset = reader.u64()?;
        reader.skip(if flags & HAS_PADDING != 0 { 2 } else { 0 })?;
        if flags & AT_END_OF_FILE == 0 {
            reader.skip(usize::try_from(stored_size).unwrap_or(usize::MAX))?;
        } else if flags & HAS_ABSOLUTE_OFFSET == 0 {
            offset = offset.wrapping_add(self.summary.bulk_start);
        }
        let place = match flags & IN_SEPARATE_FILE {
            0 => Place::Bulk { offset, stored_size, is_zlib: flags & IS_ZLIB != 0 },
            _ => Place::Elsewhere,
        };
        Ok(Payload { size: if flags & IS_UNUSED == 0 { size } else { 0 }, place })
    }

    /// Reads UE5's `FEditorBulkData`.
    pub(crate) fn editor_bulk_data(&self, reader: &mut Reader) -> Result<Payload> {
        let flags = reader.u32()?;
        reader.skip(16)?; // GUID.
        let (id, size) = (reader.array()?, reader.u64()?);
        let place = if flags & IN_TRAILER != 0 {
            Place::Trailer(id)
        } else if flags & IS_VIRTUALISED != 0 {
            Place::Elsewhere
        } else {
            let offset = reader.u64()?;
            if flags & IN_SIDECAR != 0 { Place::Elsewhere } else { Place::Buffer { offset } }
        };
        Ok(Payload { size, place })
    }

    /// A payload's bytes, checked against whatever checksums are stored with them.
    pub(crate) fn payload(&self, payload: &Payload, oodle: Option<OodleDecoder>) -> Result<Vec<u8>> {
        let size = payload.size;
        Error::check_limit("a payload's size in bytes", size, MAX_PAYLOAD_BYTES)?;
        match payload.place {
            _ if size == 0 => Ok(Vec::new()),
            Place::Bulk { offset, is_zlib: true, .. } => zlib::read(&self.source, offset, size),
            Place::Bulk { offset, stored_size, .. } if stored_size == size => self.source.read(offset, size, WHAT),
            Place::Bulk { .. } => Err(unknown_compression("an old method")),
            Place::Buffer { offset } => buffer::read(&self.source, offset, size, oodle),
            Place::Trailer(id) => {
                let start = self.summary.trailer_offset.ok_or_else(|| Error::damaged("its trailer is missing"))?;
                buffer::read(&self.source, trailer::find(&self.source, start, &id)?, size, oodle)
            }
            Place::Elsewhere => Err(virtualised()),
        }
    }
}

/// Room for a whole payload. It is only address space until blocks that really decode fill it.
fn reserve(size: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(size).map_err(io::Error::other)?).map_err(io::Error::from)?;
    Ok(bytes)
}

fn virtualised() -> Error {
    Error::Declined {
        cause: "its data is virtualised: stored outside the package".into(),
        next_step: "Use the editor plugin, or rehydrate the package.",
    }
}

fn unknown_compression(method: &str) -> Error {
    Error::Declined {
        cause: format!("its data is compressed with {method}, which Cookweight does not know"),
        next_step: "Use the editor plugin, or save it again in the editor.",
    }
}
