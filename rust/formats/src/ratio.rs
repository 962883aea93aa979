//! The most that each compression method can expand its input, so that a claimed size is checked before it is allocated.

use crate::{Error, Result};

pub(crate) const DEFLATE: u64 = 1032;
pub(crate) const LZ4: u64 = 255;
/// Each 256 KiB has headers of its own, and takes six bytes even when it is one value throughout.
pub(crate) const OODLE: u64 = 1 << 16;

pub(crate) fn check(claimed_bytes: u64, stored_bytes: u64, ratio: u64) -> Result<()> {
    if claimed_bytes / ratio > stored_bytes {
        return Err(Error::damaged("its compressed data claims more than it can hold"));
    }
    Ok(())
}
