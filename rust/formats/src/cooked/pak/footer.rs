//! The end of a pak, which gives its version and leads to its index.

use crate::cooked::compression::{METHOD_NAME_BYTES, method_names};
use crate::cooked::keys::Iv;
use crate::reader::Reader;
use crate::{Error, Result, Source};

const MAGIC: [u8; 4] = 0x5A6F_12E1_u32.to_le_bytes();
const NEWEST_VERSION: u32 = 15;
/// Room for the footers of later versions too, so that they are reported as such.
const SEARCHED_BYTES: u64 = 1024;
/// From the magic to the end, in the first form of version 8.
const VERSION_8A_BYTES: usize = 172;
const CIPHER_CTR: u8 = 2;

pub(super) struct Footer {
    pub(super) version: u32,
    /// Version 8 as 4.22 wrote it.
    pub(super) has_short_method: bool,
    pub(super) is_index_encrypted: bool,
    pub(super) index_offset: u64,
    pub(super) index_bytes: u64,
    pub(super) methods: Vec<String>,
    /// Of the primary index and the directory, in a pak that is encrypted with CTR.
    pub(super) ivs: Option<(Iv, Iv)>,
}

impl Footer {
    pub(super) fn read(source: &impl Source) -> Result<Self> {
        let length = source.size().min(SEARCHED_BYTES);
        let tail = source.read(source.size() - length, length, "footer")?;
        Error::reject_placeholder(&tail)?;
        let mut unknown = None;
        for (position, bytes) in tail.windows(8).enumerate().rev().filter(|(_, bytes)| bytes.starts_with(&MAGIC)) {
            let version = Reader::at(bytes, 4, "footer")?.u32()?;
            let expected: &[usize] = match version {
                1..=7 => &[44],
                8 => &[VERSION_8A_BYTES, 204],
                9 => &[205],
                10..=13 => &[204],
                14 => &[208],
                NEWEST_VERSION => &[245],
                _ => {
                    unknown = Some(version);
                    continue;
                }
            };
            if expected.contains(&(tail.len() - position)) {
                return Self::parse(&tail, position, version);
            }
        }
        Err(match unknown {
            Some(version) => Error::TooNew(format!("pak version {version}, and the newest known is {NEWEST_VERSION}")),
            None => Error::Declined {
                cause: "it does not end in a pak's footer, so it is cut off (truncated) or is not an Unreal pak".into(),
                next_step: "Copy it again, or wait until packaging has finished.",
            },
        })
    }

    fn parse(tail: &[u8], magic: usize, version: u32) -> Result<Self> {
        let is_index_encrypted = version >= 4 && tail[..magic].last().is_some_and(|&flag| flag != 0);
        let has_short_method = tail.len() - magic == VERSION_8A_BYTES;
        let reader = &mut Reader::at(tail, magic + 8, "footer")?;
        let (index_offset, index_bytes) = (reader.u64()?, reader.u64()?);
        reader.skip(20)?; // The index's hash.
        if version == 9 && reader.u8()? != 0 {
            let cause = "its index is frozen into a memory image, which only the game can read".into();
            return Err(Error::Declined { cause, next_step: "Give the output of UnrealPak -List instead." });
        }
        let methods = if version < 8 {
            // The method is a flag here: 1, 2 or 4. The last is any plugin's, and Oodle in practice.
            ["Zlib", "Gzip", "", "Oodle"].map(String::from).into()
        } else {
            method_names(reader.bytes(METHOD_NAME_BYTES * if has_short_method { 4 } else { 5 })?, METHOD_NAME_BYTES)
        };
        let mut ivs = None;
        if version >= 15 {
            reader.skip(4)?; // Chunk number.
            let is_ctr = reader.u8()? == CIPHER_CTR;
            let (primary, _path_hashes, directory) = (reader.array()?, reader.array::<12>()?, reader.array()?);
            ivs = is_ctr.then_some((primary, directory));
        }
        Ok(Self { version, has_short_method, is_index_encrypted, index_offset, index_bytes, methods, ivs })
    }
}
