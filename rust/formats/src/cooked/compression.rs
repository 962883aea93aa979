//! The compression methods that containers name.

use std::io::Read;

use flate2::read::{GzDecoder, ZlibDecoder};

use crate::{Error, OodleDecoder, Result};

/// Unreal's default is 64 KiB, and 1 MiB is the largest in common use.
const MAX_BLOCK_BYTES: u64 = 64 << 20;
/// The largest thing read out of a container is its asset registry: about 1 GB for a million packages.
pub(super) const MAX_CONTENT_BYTES: u64 = 4 << 30;

/// A table of names, each padded with zeros to `width` bytes.
pub(super) fn method_names(table: &[u8], width: usize) -> Vec<String> {
    let name = |slot: &[u8]| slot.iter().take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect();
    table.chunks(width.max(1)).take(u8::MAX.into()).map(name).collect()
}

/// Appends one block of `length` bytes to `output`. `method` counts from 1 in `methods`, and 0 is none.
pub(super) fn append_block(
    (methods, method): (&[String], usize),
    input: &[u8],
    length: u64,
    oodle: Option<OodleDecoder>,
    output: &mut Vec<u8>,
) -> Result<()> {
    let undecodable = || Error::damaged("a compressed block does not decode");
    if method == 0 {
        output.extend_from_slice(input.get(..length as usize).ok_or_else(undecodable)?);
        return Ok(());
    }
    Error::check_limit("a block's size in bytes", length, MAX_BLOCK_BYTES)?;
    let name = methods.get(method - 1).ok_or_else(|| Error::damaged("a block names no compression method"))?;
    let start = output.len();
    output.resize(start + length as usize, 0);
    let block = &mut output[start..];
    let is_decoded = match name.to_ascii_lowercase().as_str() {
        "zlib" => ZlibDecoder::new(input).read_exact(block).is_ok(),
        "gzip" => GzDecoder::new(input).read_exact(block).is_ok(),
        "lz4" => lz4_flex::block::decompress_into(input, block).is_ok_and(|written| written as u64 == length),
        "oodle" => oodle.ok_or(Error::NeedsOodle)?(input, block).is_ok(),
        _ => {
            let cause = format!("its data is compressed with {name}, which Cookweight cannot decode");
            return Err(Error::Declined { cause, next_step: "Add the cook's DevelopmentAssetRegistry.bin." });
        }
    };
    if is_decoded { Ok(()) } else { Err(undecodable()) }
}
