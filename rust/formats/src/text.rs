//! Text files as people and their tools really save them.

use std::borrow::Cow;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::{Error, OpenFile, Result, Source};

/// Several times the listing of a build with a million packages.
const MAX_TEXT_BYTES: u64 = 4 << 30;
/// A line that is longer is given in pieces.
const MAX_LINE_BYTES: u64 = 16 << 20;

/// Reads and [`decode`]s a whole file.
pub fn read(path: &Path) -> Result<String> {
    read_noting_guesses(path).map(|(text, _)| text)
}

/// Also gives the numbers of the lines that were in a legacy code page, whose letters may have been guessed wrongly.
pub fn read_noting_guesses(path: &Path) -> Result<(String, Vec<usize>)> {
    let file = OpenFile::open(path)?;
    Error::check_limit("the size of a text file in bytes", file.size(), MAX_TEXT_BYTES)?;
    // A large file of another kind is refused before it is read.
    decode_noting_guesses(&file.read(0, file.size().min(4096), "text")?)?;
    decode_noting_guesses(&file.read(0, file.size(), "text")?)
}

/// Calls `found` with each line and its number from 1, decoded as by [`decode`], and never holds the whole file.
pub fn for_each_line(path: &Path, mut found: impl FnMut(usize, &str)) -> Result<()> {
    let mut file = BufReader::new(File::open(path)?);
    let start = file.fill_buf()?;
    if !start.is_empty() {
        Error::reject_placeholder(start)?;
    }
    reject_utf32(start)?;
    let wide = Some(unmarked_encoding(start)).filter(|&encoding| encoding != UTF_8);
    let decoder = DecodeReaderBytesBuilder::new().encoding(wide).bom_override(true).utf8_passthru(true).build(file);
    let (mut reader, mut bytes, mut number) = (BufReader::new(decoder), Vec::new(), 1);
    while reader.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut bytes)? > 0 {
        for (line, has_break) in lines(&bytes) {
            match str::from_utf8(line) {
                Ok(line) => found(number, line.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\x1A'])),
                Err(_) => found(number, &WINDOWS_1252.decode_without_bom_handling(line).0),
            }
            number += usize::from(has_break);
        }
        bytes.clear();
    }
    Ok(())
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line with `\n` alone.
/// A line that is neither is taken as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String> {
    decode_noting_guesses(bytes).map(|(text, _)| text)
}

/// Some tools pad the end, or close it with a NUL or Ctrl-Z, which may have a line of its own.
pub(crate) fn length_without_padding(bytes: &[u8]) -> usize {
    let is_closing = |byte: &u8| matches!(byte, 0 | 0x1A);
    let tail =
        bytes.iter().rposition(|byte| !is_closing(byte) && !byte.is_ascii_whitespace()).map_or(0, |last| last + 1);
    bytes[tail..].iter().position(is_closing).map_or(bytes.len(), |first| tail + first)
}

fn decode_noting_guesses(bytes: &[u8]) -> Result<(String, Vec<usize>)> {
    if !bytes.is_empty() {
        Error::reject_placeholder(bytes)?;
    }
    reject_utf32(bytes)?;
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let mut bytes = Cow::Borrowed(&bytes[mark_length..]);
    if encoding != UTF_8 {
        bytes = encoding.decode_without_bom_handling(&bytes).0.into_owned().into_bytes().into();
    }
    let bytes = &bytes[..length_without_padding(&bytes)];
    if bytes.contains(&0) {
        return Err(Error::WrongKind("a text file in one encoding"));
    }

    let (mut text, mut guesses) = (String::with_capacity(bytes.len()), Vec::new());
    for (number, (line, has_break)) in (1..).zip(lines(bytes)) {
        match str::from_utf8(line) {
            // Joining files leaves their marks in the middle.
            Ok(line) => text.push_str(line.trim_start_matches('\u{FEFF}')),
            Err(_) => {
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0);
                guesses.push(number);
            }
        }
        if has_break {
            text.push('\n');
        }
    }
    Ok((text, guesses))
}

fn reject_utf32(start: &[u8]) -> Result<()> {
    if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::Declined { cause: "the text is in UTF-32".into(), next_step: "Save it as UTF-8." });
    }
    Ok(())
}

/// Each line, and whether a break ends it. A second conversion to CRLF doubles the CR.
fn lines(mut rest: &[u8]) -> impl Iterator<Item = (&[u8], bool)> {
    std::iter::from_fn(move || {
        let (line, after) =
            rest.split_at(rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(rest.len()));
        let breaks: [&[u8]; 4] = [b"\r\r\n", b"\r\n", b"\r", b"\n"];
        rest = breaks.iter().find_map(|ending| after.strip_prefix(*ending)).unwrap_or(after);
        (!line.is_empty() || !after.is_empty()).then_some((line, !after.is_empty()))
    })
}

pub(crate) fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |first: usize| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if even.abs_diff(odd) * 4 <= start.len() => UTF_8,
        (even, odd) if odd > even => UTF_16LE,
        _ => UTF_16BE,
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
            let (file, mut lines) = (tempfile::NamedTempFile::new().unwrap(), Vec::new());
            std::fs::write(&file, &bytes).unwrap();
            for_each_line(file.path(), |number, line| lines.push(format!("{number} {line}"))).unwrap();
            assert_eq!(lines[..2], ["1 [Café]", "2 Key=1"]);
        }
    }

    #[test]
    fn a_line_in_a_code_page_is_noted_and_spoils_no_other() {
        let mixed = ["木\n\n".as_bytes(), b"Caf\xE9\r\r\nend"].concat();
        assert_eq!(decode_noting_guesses(&mixed).unwrap(), ("木\n\nCafé\nend".into(), vec![3]));
    }

    #[test]
    fn binary_data_is_refused() {
        assert!(matches!(decode(b"\xC1\x83\x2A\x9E\0\0\0\0\x01\x02\x03\x04"), Err(Error::WrongKind(_))));
    }
}
