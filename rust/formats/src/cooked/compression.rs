//! The compression methods that containers name.

use std::io::{self, Read};

use flate2::read::{GzDecoder, ZlibDecoder};

use crate::{Error, OodleDecoder, Result, ratio};

/// Unreal's default is 64 KiB, and 1 MiB is the largest in common use.
const MAX_BLOCK_BYTES: u64 = 64 << 20;
/// The largest thing read out of a container is its asset registry: about 1 GB for a million packages.
pub(super) const MAX_CONTENT_BYTES: u64 = 4 << 30;
/// The width that Unreal gives each.
pub(super) const METHOD_NAME_BYTES: usize = 32;

/// A table of names, each padded with zeros to `width` bytes.
pub(super) fn method_names(table: &[u8], width: usize) -> Vec<String> {
    let name = |slot: &[u8]| {
        slot.iter().take(METHOD_NAME_BYTES).take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect()
    };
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
    let is_decoded = match name.to_ascii_lowercase().as_str() {
        "zlib" => ZlibDecoder::new(input).read_exact(grow(output, length, input, ratio::DEFLATE)?).is_ok(),
        "gzip" => GzDecoder::new(input).read_exact(grow(output, length, input, ratio::DEFLATE)?).is_ok(),
        "lz4" => lz4_flex::block::decompress_into(input, grow(output, length, input, ratio::LZ4)?)
            .is_ok_and(|written| written as u64 == length),
        "oodle" => oodle.ok_or(Error::NeedsOodle)?(input, grow(output, length, input, ratio::OODLE)?).is_ok(),
        _ => {
            let cause = format!("its data is compressed with {name}, which Cookweight cannot decode");
            return Err(Error::Declined { cause, next_step: "Add the cook's DevelopmentAssetRegistry.bin." });
        }
    };
    if is_decoded { Ok(()) } else { Err(undecodable()) }
}

/// Makes room for the `length` bytes that `input` is said to hold.
fn grow<'a>(output: &'a mut Vec<u8>, length: u64, input: &[u8], best_ratio: u64) -> Result<&'a mut [u8]> {
    ratio::check(length, input.len() as u64, best_ratio)?;
    let start = output.len();
    output.try_reserve(length as usize).map_err(io::Error::from)?;
    output.resize(start + length as usize, 0);
    Ok(&mut output[start..])
}

/// Blocks that share their bytes would let a small container decode to any size.
pub(super) fn check_distinct(mut block_bytes: impl Iterator<Item = u64>, available_bytes: u64) -> Result<()> {
    let left = block_bytes.try_fold(available_bytes, u64::checked_sub);
    left.map(drop).ok_or_else(|| Error::damaged("a file's blocks overlap, or are cut off"))
}
