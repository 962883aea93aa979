//! The chunks of a PNG that describe its colour space, carried over byte for byte.

use std::io::Read;

use cookweight_formats::Result;

use super::{Input, cut_off_or_io};

const SIGNATURE_BYTES: i64 = 8;
/// The signature and the `IHDR` chunk, which the colour chunks follow.
const HEAD_BYTES: usize = 33;
const CHECKSUM_BYTES: u64 = 4;
const KINDS: [&[u8; 4]; 5] = [b"iCCP", b"sRGB", b"gAMA", b"cHRM", b"cICP"];
/// A gamma of 1, as `gAMA` stores it.
const LINEAR: [u8; 4] = 100_000_u32.to_be_bytes();

#[derive(Clone, Debug, Default)]
pub(super) struct ColorChunks {
    /// Each has its length, kind, data and checksum. There is at most one of a kind.
    list: Vec<Vec<u8>>,
    /// Seen on the way. Only the first frame is read.
    pub(super) is_animated: bool,
}

impl ColorChunks {
    pub(super) fn read(input: &mut dyn Input) -> Result<Self> {
        let mut chunks = Self::default();
        input.seek_relative(SIGNATURE_BYTES)?;
        loop {
            let mut head = [[0; 4]; 2];
            input.read_exact(head.as_flattened_mut()).map_err(cut_off_or_io)?;
            let (rest, kind) = (u64::from(u32::from_be_bytes(head[0])) + CHECKSUM_BYTES, &head[1]);
            chunks.is_animated |= kind == b"acTL";
            if kind == b"IDAT" {
                return Ok(chunks);
            } else if KINDS.contains(&kind) && chunks.find(kind).is_none() {
                let mut chunk = head.as_flattened().to_vec();
                input.take(rest).read_to_end(&mut chunk)?;
                chunks.list.push(chunk);
            } else {
                input.seek_relative(rest as i64)?;
            }
        }
    }

    /// The other chunks outrank `gAMA`.
    pub(super) fn is_linear(&self) -> bool {
        let is_outranked = [b"sRGB", b"iCCP", b"cICP"].iter().any(|kind| self.find(kind).is_some());
        !is_outranked && self.find(b"gAMA").is_some_and(|data| data.starts_with(&LINEAR))
    }

    pub(super) fn inserted_into(&self, mut file: Vec<u8>) -> Vec<u8> {
        file.splice(HEAD_BYTES..HEAD_BYTES, self.list.concat());
        file
    }

    fn find(&self, kind: &[u8; 4]) -> Option<&[u8]> {
        self.list.iter().find_map(|chunk| chunk[4..].strip_prefix(kind))
    }
}
