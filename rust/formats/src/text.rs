//! Text files as people and their tools really save them.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, OpenFile, Result, Source};

/// Several times the listing of a build with a million packages.
const MAX_TEXT_BYTES: u64 = 4 << 30;

/// Reads and [`decode`]s a whole file.
pub fn read(path: &Path) -> Result<String> {
    let file = OpenFile::open(path)?;
    Error::check_limit("the size of a text file in bytes", file.size(), MAX_TEXT_BYTES)?;
    decode(&file.read(0, file.size(), "text")?)
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line with `\n` alone.
/// Bytes that are neither are taken as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.is_empty() {
        return Ok(String::new());
    }
    Error::reject_placeholder(bytes)?;
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::Declined { cause: "the text is in UTF-32".into(), next_step: "Save it as UTF-8." });
    }
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    // Some tools pad the end, or close it with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\x1A']);
    if text.contains('\0') {
        return Err(Error::WrongKind("a text file in one encoding"));
    }
    // Joining files leaves marks in the middle, and a second conversion to CRLF doubles the CR.
    let mut text = text.replace('\u{FEFF}', "");
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |first: usize| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.abs_diff(odd) * 4 > start.len() {
        if odd > even { UTF_16LE } else { UTF_16BE }
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let saved = "[Café]\r\nKey=1\r\n";
        let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let variants = [
            saved.as_bytes().to_vec(),
            [b"\xEF\xBB\xBF", saved.as_bytes()].concat(),
            [b"\xFF\xFE", &little[..]].concat(),
            [b"\xFE\xFF", &big[..]].concat(),
            little,
            big,
            b"[Caf\xE9]\rKey=1\r\x1A".to_vec(),
        ];
        for bytes in variants {
            assert_eq!(decode(&bytes).unwrap(), "[Café]\nKey=1\n");
        }
    }

    #[test]
    fn binary_data_is_refused() {
        assert!(matches!(decode(b"\xC1\x83\x2A\x9E\0\0\0\0\x01\x02\x03\x04"), Err(Error::WrongKind(_))));
    }
}
