//! Where the parts of a JSON text lie. It passes over the comments and the last commas that people leave in one.

use std::ops::Range;

use crate::{Error, Result};

/// An object or an array. Positions are in the text.
pub(super) struct Container {
    pub(super) open: usize,
    pub(super) close: usize,
    pub(super) items: Vec<Item>,
}

/// A member of an object, or an element of an array.
pub(super) struct Item {
    /// With its quotes. Empty in an array, where it stands at the value's start.
    pub(super) name: Range<usize>,
    pub(super) value: Range<usize>,
    pub(super) comma: Option<usize>,
}

impl Container {
    /// The object that is the whole text.
    pub(super) fn root(text: &str) -> Result<Self> {
        let root = Self::at(text, next_token(text, 0)?.start, "{")?;
        match next_token(text, root.close + 1) {
            Ok(extra) => Err(unexpected(text, extra.start)),
            Err(_) => Ok(root),
        }
    }

    /// `bracket` is what must stand at `open`.
    pub(super) fn at(text: &str, open: usize, bracket: &str) -> Result<Self> {
        let mut position = expect(text, open, bracket)?.end;
        let (is_object, mut items) = (bracket == "{", Vec::<Item>::new());
        loop {
            let first = next_token(text, position)?;
            if &text[first.clone()] == if is_object { "}" } else { "]" } {
                return Ok(Self { open, close: first.start, items });
            }
            let lacks_comma = items.last().is_some_and(|last| last.comma.is_none());
            if lacks_comma || (is_object && !text[first.clone()].starts_with('"')) {
                return Err(unexpected(text, first.start));
            }
            let name = if is_object { first } else { first.start..first.start };
            let value = value_after(text, if is_object { expect(text, name.end, ":")?.end } else { name.end })?;
            let following = next_token(text, value.end)?;
            let comma = (&text[following.clone()] == ",").then_some(following.start);
            position = comma.map_or(value.end, |comma| comma + 1);
            items.push(Item { name, value, comma });
        }
    }

    /// As in Unreal, names ignore case, and the last of a name counts.
    pub(super) fn member(&self, text: &str, name: &str) -> Option<&Item> {
        self.items.iter().rfind(|item| is_string(&text[item.name.clone()], name))
    }
}

/// Whether `token` is a string that says `wanted`, in any case.
pub(super) fn is_string(token: &str, wanted: &str) -> bool {
    serde_json::from_str::<String>(token).is_ok_and(|found| found.eq_ignore_ascii_case(wanted))
}

pub(super) fn quote(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// It keeps its own stack, so that no nesting can overflow the thread's.
fn value_after(text: &str, position: usize) -> Result<Range<usize>> {
    let start = next_token(text, position)?.start;
    let (mut end, mut closers) = (start, Vec::new());
    loop {
        let token = next_token(text, end)?;
        match &text[token.clone()] {
            "{" => closers.push("}"),
            "[" => closers.push("]"),
            closer @ ("}" | "]") if closers.last() == Some(&closer) => _ = closers.pop(),
            "}" | "]" => return Err(unexpected(text, token.start)),
            "," | ":" if closers.is_empty() => return Err(unexpected(text, token.start)),
            _ => {}
        }
        end = token.end;
        if closers.is_empty() {
            return Ok(start..end);
        }
    }
}

fn expect(text: &str, position: usize, wanted: &str) -> Result<Range<usize>> {
    let token = next_token(text, position)?;
    if text[token.clone()] == *wanted { Ok(token) } else { Err(unexpected(text, token.start)) }
}

/// The next string, word or mark.
fn next_token(text: &str, position: usize) -> Result<Range<usize>> {
    let rest = skip_trivia(&text[position..]);
    let length = match rest.chars().next() {
        Some('"') => string_length(rest),
        Some(first) if is_in_word(first) => rest.find(|character| !is_in_word(character)),
        Some('{' | '}' | '[' | ']' | ',' | ':') => Some(1),
        Some(_) => return Err(unexpected(text, text.len() - rest.len())),
        None => None,
    };
    let start = text.len() - rest.len();
    length.map(|length| start..start + length).ok_or(Error::CutOff("JSON"))
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '+' | '-' | '.')
}

fn skip_trivia(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|character: char| character.is_whitespace() || character == '\u{FEFF}');
        if text.starts_with("//") {
            text = &text[text.find(['\r', '\n']).unwrap_or(text.len())..];
        } else if let Some(comment) = text.strip_prefix("/*") {
            text = comment.split_once("*/").map_or("", |(_, rest)| rest);
        } else {
            return text;
        }
    }
}

fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (position, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return Some(position + 1);
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

fn unexpected(text: &str, position: usize) -> Error {
    let line = text[..position].matches('\n').count() + 1;
    let cause = format!("line {line} is not the JSON of a project's descriptor");
    Error::Declined { cause, next_step: "Correct that line." }
}
