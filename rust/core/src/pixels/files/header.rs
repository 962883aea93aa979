//! What is known of a file before its pixels are read, and the limits that it must be within.

use cookweight_formats::{Error, Result};

use crate::pixels::Format;

/// Twice what a blank one-bit PNG reaches. A file that claims more cannot hold its pixels.
const MAX_PIXELS_PER_BYTE: u64 = 1 << 14;

/// What a file says about itself before its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// In pixels.
    pub width: u32,
    /// In pixels. The faces or slices of a DDS lie one under another, and all count.
    pub height: u32,
    /// What its pixels will be once loaded.
    pub format: Format,
    /// About the most memory that loading it takes.
    pub memory_bytes: u64,
    /// What its slices make up, if it has several.
    pub(crate) stack: Option<Stack>,
    pub(crate) slices: u32,
    /// With the largest, which is the only one that is read.
    pub(crate) mips: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stack {
    /// Six faces for each.
    Cubes,
    Array,
    Volume,
}

impl Header {
    /// Refuses sizes that are absurd, or that a file of `file_bytes` cannot hold.
    pub(super) fn new((width, height): (u32, u32), format: Format, file_bytes: u64) -> Result<Self> {
        let memory_bytes = format.checked_bytes((width, height))?;
        if u64::from(width) * u64::from(height) / MAX_PIXELS_PER_BYTE > file_bytes {
            return Err(Error::CutOff("pixels"));
        }
        Ok(Self { width, height, format, memory_bytes, stack: None, slices: 1, mips: 1 })
    }

    /// With what the decoder takes besides the image.
    pub(super) fn with_more_memory(self, bytes: u64) -> Self {
        Self { memory_bytes: self.memory_bytes + bytes, ..self }
    }

    pub(super) fn buffer(&self) -> Result<Vec<u8>> {
        let size = (self.width, self.height);
        zeroed(self.format.checked_bytes(size)?, size)
    }
}

/// Zeros that take no memory until they are written, for an image of this size.
pub(super) fn zeroed(bytes: u64, (width, height): (u32, u32)) -> Result<Vec<u8>> {
    bytemuck::allocation::try_zeroed_vec(usize::try_from(bytes).unwrap_or(usize::MAX)).map_err(|()| Error::Declined {
        cause: format!("there is not enough memory for {width}x{height} pixels"),
        next_step: "Close other programs, or use a machine with more memory.",
    })
}

pub(super) fn check_limit(what: &'static str, found: u64, limit: u64) -> Result<()> {
    if found > limit { Err(Error::OverLimit { what, found, limit }) } else { Ok(()) }
}
