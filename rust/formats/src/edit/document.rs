//! A file's text, in a form that gives back exactly the bytes that it came from.

use encoding_rs::{Encoding, UTF_8, UTF_16LE};

use crate::{Error, Result, text};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Utf8,
    Utf16 {
        is_little_endian: bool,
    },
    /// The code page is unknown, so each byte stands as the character of its number.
    Bytes,
}

pub(super) struct Document {
    /// Its line ends are as they were.
    pub(super) text: String,
    form: Form,
    byte_order_mark: Vec<u8>,
    /// The zeros or the Ctrl-Z with which some tools close a file. A line after them might never be read.
    padding: String,
}

impl Document {
    pub(super) fn decode(bytes: &[u8]) -> Result<Self> {
        // What cannot be read as text is not edited either.
        text::decode(bytes)?;
        let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (text::unmarked_encoding(bytes), 0));
        let (mark, body) = bytes.split_at(mark_length);
        let (mut text, form) = match encoding.decode_without_bom_handling_and_without_replacement(body) {
            Some(text) if encoding == UTF_8 => (text.into_owned(), Form::Utf8),
            Some(text) => (text.into_owned(), Form::Utf16 { is_little_endian: encoding == UTF_16LE }),
            None if encoding == UTF_8 => (body.iter().copied().map(char::from).collect(), Form::Bytes),
            None => return Err(Error::damaged("it is not valid UTF-16")),
        };
        let padding = text.split_off(text::length_without_padding(text.as_bytes()));
        Ok(Self { text, form, byte_order_mark: mark.to_vec(), padding })
    }

    pub(super) fn is_in_code_page(&self) -> bool {
        self.form == Form::Bytes
    }

    pub(super) fn encode(self) -> Vec<u8> {
        let (mut bytes, text) = (self.byte_order_mark, self.text + &self.padding);
        match self.form {
            Form::Utf8 => bytes.extend(text.bytes()),
            Form::Utf16 { is_little_endian: true } => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Form::Utf16 { is_little_endian: false } => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
            Form::Bytes => bytes.extend(text.chars().map(|character| character as u8)),
        }
        bytes
    }
}

/// The line end at the start of `text`. A second conversion to CRLF doubles the CR.
pub(super) fn leading_line_end(text: &str) -> Option<&'static str> {
    ["\r\r\n", "\r\n", "\r", "\n"].into_iter().find(|end| text.starts_with(end))
}

/// What ends the line at `position`, else the first line, else a line on this system.
pub(super) fn line_end_near(text: &str, position: usize) -> &'static str {
    let first_in = |text: &str| leading_line_end(&text[text.find(['\r', '\n'])?..]);
    first_in(&text[position..]).or_else(|| first_in(text)).unwrap_or(if cfg!(windows) { "\r\n" } else { "\n" })
}

/// The spaces and tabs that start the line at `position`.
pub(super) fn indentation_at(text: &str, position: usize) -> &str {
    let line = &text[text[..position].rfind(['\r', '\n']).map_or(0, |end| end + 1)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
