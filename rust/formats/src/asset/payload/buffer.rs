//! UE5's compressed buffer: a big-endian header, a table of block sizes, and the blocks.

use super::{WHAT, reserve, unknown_compression};
use crate::reader::Reader;
use crate::{Error, OodleDecoder, Result, Source, ratio};

const MAGIC: [u8; 4] = [0xB7, 0x75, 0x63, 0x62];
const HEADER_BYTES: u64 = 64;
/// The engine writes blocks of 256 KiB, which is 18.
const MAX_BLOCK_EXPONENT: u64 = 26;

const STORED: u8 = 0;
const OODLE: u8 = 3;
const LZ4: u8 = 4;

struct Header {
    method: u8,
    block_exponent: u8,
    block_sizes: Vec<u32>,
    hash: [u8; 32],
}

/// `size` is the raw size that the payload's record states.
pub(super) fn read(source: &impl Source, offset: u64, size: u64, oodle: Option<OodleDecoder>) -> Result<Vec<u8>> {
    let header = Header::read(source, offset, size)?;
    let start = offset + HEADER_BYTES + 4 * header.block_sizes.len() as u64;
    let bytes = match header.method {
        STORED => source.read(start, size, WHAT)?,
        OODLE => header.read_blocks(source, start, size, oodle)?,
        LZ4 => header.read_blocks(source, start, size, Some(decode_lz4))?,
        method => return Err(unknown_compression(&format!("method {method}"))),
    };
    if blake3::hash(&bytes) != header.hash {
        return Err(Error::damaged("its bulk data does not match the stored hash"));
    }
    Ok(bytes)
}

impl Header {
    fn read(source: &impl Source, offset: u64, size: u64) -> Result<Self> {
        let fixed = source.read(offset, HEADER_BYTES, WHAT)?;
        let reader = &mut Reader::new(&fixed, WHAT);
        if reader.array()? != MAGIC {
            return Err(reader.damaged("a wrong tag"));
        }
        let checksum = u32::from_be_bytes(reader.array()?);
        let [method, _compressor, _level, block_exponent] = reader.array()?;
        let block_count = u64::from(u32::from_be_bytes(reader.array()?));
        let raw_size = u64::from_be_bytes(reader.array()?);
        reader.skip(8)?; // Total stored size.
        let hash = reader.array()?;

        let table = source.read(offset + HEADER_BYTES, if method == STORED { 0 } else { 4 * block_count }, WHAT)?;
        let mut hasher = crc32fast::Hasher::new();
        hasher.update(&fixed[8..]);
        hasher.update(&table);
        if hasher.finalize() != checksum || raw_size != size {
            return Err(reader.damaged("a header that fails its checksum"));
        }
        let block_sizes = table.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect();
        Ok(Self { method, block_exponent, block_sizes, hash })
    }

    fn read_blocks(
        &self,
        source: &impl Source,
        mut offset: u64,
        size: u64,
        decode: Option<OodleDecoder>,
    ) -> Result<Vec<u8>> {
        Error::check_limit("a compressed block's exponent", self.block_exponent.into(), MAX_BLOCK_EXPONENT)?;
        let block_bytes = 1 << self.block_exponent;
        if size.div_ceil(block_bytes) != self.block_sizes.len() as u64 {
            return Err(Error::damaged("the blocks of its bulk data do not add up"));
        }
        ratio::check(size, source.size(), if self.method == LZ4 { ratio::LZ4 } else { ratio::OODLE })?;
        let (mut bytes, mut block) = (reserve(size)?, Vec::new());
        for stored_size in self.block_sizes.iter().copied().map(u64::from) {
            let start = bytes.len();
            let raw_size = block_bytes.min(size - start as u64);
            if stored_size >= raw_size {
                source.append(offset, raw_size, WHAT, &mut bytes)?;
            } else {
                let decode = decode.ok_or(Error::NeedsOodle)?;
                block.clear();
                source.append(offset, stored_size, WHAT, &mut block)?;
                bytes.resize(start + raw_size as usize, 0);
                decode(&block, &mut bytes[start..]).map_err(Error::Damaged)?;
            }
            offset += stored_size;
        }
        Ok(bytes)
    }
}

fn decode_lz4(input: &[u8], output: &mut [u8]) -> std::result::Result<(), String> {
    match lz4_flex::block::decompress_into(input, output) {
        Ok(length) if length == output.len() => Ok(()),
        _ => Err("an LZ4 block does not decode".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two blocks of 64 bytes, of which only the first shrinks.
    fn two_blocks(method: u8) -> (Vec<u8>, Vec<u8>) {
        let raw: Vec<u8> = [7; 64].into_iter().chain(0..40).collect();
        let first = lz4_flex::block::compress(&raw[..64]);
        let sizes = [first.len() as u32, 40].map(u32::to_be_bytes);
        let counts = [&2_u32.to_be_bytes()[..], &104_u64.to_be_bytes(), &[0; 8]].concat();
        let header = [&[method, 0, 0, 6][..], &counts, blake3::hash(&raw).as_bytes(), sizes.as_flattened()].concat();
        ([&MAGIC[..], &crc32fast::hash(&header).to_be_bytes(), &header, &first, &raw[64..]].concat(), raw)
    }

    #[test]
    fn blocks_are_decoded_by_their_method() {
        let decode = |method, oodle| read(&&two_blocks(method).0[..], 0, 104, oodle);
        assert_eq!(decode(LZ4, None).unwrap(), two_blocks(LZ4).1);
        assert_eq!(decode(OODLE, Some(decode_lz4)).unwrap(), two_blocks(OODLE).1);
        assert!(matches!(decode(OODLE, None), Err(Error::NeedsOodle)));
        assert!(matches!(decode(OODLE, Some(|_, _| Ok(()))), Err(Error::Damaged(_))));
        assert!(matches!(decode(9, None), Err(Error::Declined { .. })));
    }

    #[test]
    fn a_small_file_cannot_claim_gigabytes() {
        let header = Header { method: OODLE, block_exponent: 26, block_sizes: vec![1; 64], hash: [0; 32] };
        let error = header.read_blocks(&&[0; 512][..], 0, 4 << 30, Some(decode_lz4)).unwrap_err();
        assert!(error.to_string().contains("claims more"), "{error}");
    }
}
