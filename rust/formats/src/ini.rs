//! Unreal's dialect of ini: array operators, layered files, and values that are structs.

use std::borrow::Cow;
use std::mem;

use rustc_hash::FxHashMap;

/// What a line does to its key, by the character before the key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// No prefix: replace what earlier files gave. Repeated within one file, it appends.
    Set,
    /// `+`: append unless already present.
    AddUnique,
    /// `.`: append.
    Add,
    /// `-`: remove an exact match.
    Remove,
    /// `!`: empty the array.
    Clear,
}

/// One line of an ini file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line<'a> {
    /// A heading, without its brackets.
    Section(&'a str),
    /// The value is trimmed and still has its quotes.
    Entry {
        /// What the character before the key asks for.
        operation: Operation,
        /// Trimmed, and without that character.
        key: &'a str,
        /// With any comment that follows it: see [`without_comment`].
        value: &'a str,
    },
    /// Neither of those, nor a comment. Unreal ignores such a line.
    Other(&'a str),
}

/// The lines that are not blank or comments, each with its number counted from 1.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, Line<'_>)> {
    let numbered = (1..).zip(text.lines().map(str::trim));
    numbered
        .filter(|(_, line)| !(line.is_empty() || line.starts_with([';', '#']) || line.starts_with("//")))
        .map(|(number, line)| (number, classify(line)))
}

fn classify(line: &str) -> Line<'_> {
    if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        return Line::Section(name.trim());
    }
    let (operation, rest) = match line.split_at_checked(1) {
        Some(("+", rest)) => (Operation::AddUnique, rest),
        Some((".", rest)) => (Operation::Add, rest),
        Some(("-", rest)) => (Operation::Remove, rest),
        Some(("!", rest)) => (Operation::Clear, rest),
        _ => (Operation::Set, line),
    };
    match rest.split_once('=') {
        Some((key, value)) => Line::Entry { operation, key: key.trim(), value: value.trim() },
        None if operation == Operation::Clear => Line::Entry { operation, key: rest.trim(), value: "" },
        None => Line::Other(line),
    }
}

/// Puts each value that goes on over several lines onto its first, and leaves the others blank so that numbers hold.
/// A value goes on while it is within braces, which are dropped, or within brackets after a backslash.
pub fn join_continued(text: &str) -> Cow<'_, str> {
    if !text.contains(['{', '\\']) {
        return text.into();
    }
    let all: Vec<_> = text.lines().collect();
    let (mut joined, mut next) = (String::with_capacity(text.len()), 0);
    while next < all.len() {
        let (line, count) = continued_line(&all[next..]).unwrap_or_else(|| (all[next].to_owned(), 1));
        joined.push_str(&line);
        joined.extend(std::iter::repeat_n('\n', count));
        next += count;
    }
    joined.into()
}

/// The first line with those that continue it, and how many there are in all. `None` if it stands alone or never ends.
fn continued_line(all: &[&str]) -> Option<(String, usize)> {
    const MAX_LINES: usize = 256;
    let Some((_, Line::Entry { .. })) = lines(all[0]).next() else { return None };
    let (mut joined, mut braces, mut brackets) = (String::new(), 0, 0);
    for (count, line) in (1..=MAX_LINES).zip(all) {
        let line = without_comment(line.trim());
        if line.starts_with('[') {
            return None;
        }
        let mut is_quoted = false;
        for character in line.chars() {
            is_quoted ^= character == '"';
            match character {
                '{' if !is_quoted => braces += 1,
                '}' if !is_quoted => braces -= 1,
                '(' if !is_quoted => brackets += 1,
                ')' if !is_quoted => brackets -= 1,
                _ => {}
            }
            if is_quoted || !matches!(character, '{' | '}') {
                joined.push(character);
            }
        }
        if brackets > 0 && line.ends_with('\\') {
            joined.truncate(joined.trim_end_matches('\\').len());
        } else if braces <= 0 {
            return (count > 1).then_some((joined, count));
        }
    }
    None
}

/// The result of applying ini files one over another. Sections and keys ignore case.
#[derive(Clone, Debug, Default)]
pub struct Config {
    sections: FxHashMap<String, FxHashMap<String, Values>>,
    /// How many have been applied.
    files: usize,
}

/// An array that finds and removes a value at once, since real files have tens of thousands of lines for one key.
#[derive(Clone, Debug, Default)]
struct Values {
    ordered: Vec<Option<String>>,
    positions: FxHashMap<String, Vec<usize>>,
    /// The last file to give the bare key, counted from 1.
    set_by_file: usize,
}

impl Values {
    fn push(&mut self, value: &str) {
        self.positions.entry(value.to_owned()).or_default().push(self.ordered.len());
        self.ordered.push(Some(value.to_owned()));
    }

    fn remove(&mut self, value: &str) {
        for position in self.positions.remove(value).unwrap_or_default() {
            self.ordered[position] = None;
        }
    }

    fn iter(&self) -> impl Iterator<Item = &str> {
        self.ordered.iter().filter_map(Option::as_deref)
    }
}

impl Config {
    /// Applies one file over what is already here.
    pub fn apply(&mut self, text: &str) {
        self.files += 1;
        let mut section = self.sections.entry(String::new()).or_default();
        for (_, line) in lines(&join_continued(text)) {
            match line {
                Line::Section(name) => section = self.sections.entry(name.to_lowercase()).or_default(),
                Line::Entry { operation, key, value } => {
                    let value = without_comment(value);
                    let values = section.entry(key.to_lowercase()).or_default();
                    // A bare key that repeats within one file builds an array, as the editor's own saved files do.
                    let replaces =
                        operation == Operation::Set && mem::replace(&mut values.set_by_file, self.files) != self.files;
                    if replaces || operation == Operation::Clear {
                        *values = Values { set_by_file: values.set_by_file, ..Values::default() };
                    }
                    match operation {
                        Operation::AddUnique if values.positions.contains_key(value) => {}
                        Operation::Set | Operation::Add | Operation::AddUnique => values.push(value),
                        Operation::Remove => values.remove(value),
                        Operation::Clear => {}
                    }
                }
                Line::Other(_) => {}
            }
        }
    }

    /// An array's items, each as written but for a comment.
    pub fn values(&self, section: &str, key: &str) -> impl Iterator<Item = &str> + use<'_> {
        let values = self.sections.get(&section.to_lowercase()).and_then(|keys| keys.get(&key.to_lowercase()));
        values.into_iter().flat_map(Values::iter)
    }

    /// The last value of a key, without its quotes.
    pub fn value(&self, section: &str, key: &str) -> Option<Cow<'_, str>> {
        self.values(section, key).last().map(unquote)
    }

    /// Every section, key and value, in no fixed order. Sections and keys are in lower case.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &str, &str)> {
        self.sections.iter().flat_map(|(section, keys)| {
            keys.iter().flat_map(move |(key, values)| values.iter().map(move |value| (&**section, &**key, value)))
        })
    }
}

/// Drops a comment that follows a value. It starts outside quotes, with a `;`, `#` or `//` that follows a space, a
/// closing bracket or a quote. A value that starts with `;` or `#` is all comment.
pub fn without_comment(value: &str) -> &str {
    let (mut is_quoted, mut previous) = (false, None);
    for (position, character) in value.char_indices() {
        let follows_value = previous.is_some_and(|it: char| it.is_whitespace() || matches!(it, ')' | '"'));
        let starts_comment = match character {
            ';' | '#' => follows_value || previous.is_none(),
            '/' => follows_value && value[position..].starts_with("//"),
            _ => false,
        };
        if starts_comment && !is_quoted {
            return value[..position].trim_end();
        }
        is_quoted ^= character == '"';
        previous = Some(character);
    }
    value
}

/// Removes the quotes around a value, and the escapes within them.
pub fn unquote(value: &str) -> Cow<'_, str> {
    let value = value.trim();
    let Some(inner) = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else { return value.into() };
    if !inner.contains('\\') {
        return inner.into();
    }
    let mut text = String::with_capacity(inner.len());
    let mut characters = inner.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped =
            if character == '\\' { characters.next_if(|next| matches!(next, '\\' | '"' | '\'')) } else { None };
        text.push(escaped.unwrap_or(character));
    }
    text.into()
}

/// The inverse of [`unquote`].
pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Unreal's spellings of true and false.
pub fn parse_bool(value: &str) -> Option<bool> {
    match unquote(value).to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}

/// Splits `(a,"b,c",(d,e))` into its three items. `None` if it is not one balanced pair of brackets.
pub fn items(value: &str) -> Option<Vec<&str>> {
    let inner = value.trim().strip_prefix('(')?.strip_suffix(')')?;
    let (mut depth, mut is_quoted, mut is_escaped, mut start) = (0_usize, false, false, 0);
    let mut items = Vec::new();
    for (position, byte) in inner.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' if is_quoted => is_escaped = true,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'(' => depth += 1,
            b')' => depth = depth.checked_sub(1)?,
            b',' if depth == 0 => {
                items.push(inner[start..position].trim());
                start = position + 1;
            }
            _ => {}
        }
    }
    items.push(inner[start..].trim());
    items.retain(|item| !item.is_empty());
    (depth == 0 && !is_quoted).then_some(items)
}

/// A value such as `(Group=TEXTUREGROUP_UI,MaxLODSize=512)`.
#[derive(Clone, Debug)]
pub struct Struct<'a> {
    /// Names and values in order, each value as written.
    pub fields: Vec<(&'a str, &'a str)>,
}

impl<'a> Struct<'a> {
    /// `None` unless it is one pair of brackets in which every item has an `=`.
    pub fn parse(value: &'a str) -> Option<Self> {
        let field = |item: &'a str| item.split_once('=').map(|(name, value)| (name.trim(), value.trim()));
        Some(Self { fields: items(value)?.into_iter().map(field).collect::<Option<_>>()? })
    }

    /// A field's value without its quotes. The name ignores case.
    pub fn get(&self, name: &str) -> Option<Cow<'a, str>> {
        self.fields.iter().rfind(|(field, _)| field.eq_ignore_ascii_case(name)).map(|(_, value)| unquote(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn later_files_edit_earlier_arrays() {
        let mut config = Config::default();
        config.apply("[S]\n+A=1\n+A=2\n+A=2\nB=x\nB=y\nC=old\n+D=1");
        config.apply("; note\n[ s ]\n-a=1\n.A=2\nC = \"new\"\n!D=ClearArray\n+D=2");
        assert_eq!(config.values("S", "A").collect::<Vec<_>>(), ["2", "2"]);
        assert_eq!(config.values("S", "B").collect::<Vec<_>>(), ["x", "y"]);
        assert_eq!(config.values("S", "D").collect::<Vec<_>>(), ["2"]);
        assert_eq!(config.value("S", "c").unwrap(), "new");
    }

    #[test]
    fn a_comment_after_a_value_is_no_part_of_it() {
        let mut config = Config::default();
        config.apply("[S]\n+A=(P=\"a ;b\") ; c\n+A=(P=1);c\n+A=2 // c\n+A=http://h/#x;y\n+A=3\n-A=3 # c");
        assert_eq!(config.values("S", "A").collect::<Vec<_>>(), ["(P=\"a ;b\")", "(P=1)", "2", "http://h/#x;y"]);
    }

    #[test]
    fn a_value_goes_on_in_braces_or_after_a_backslash_in_brackets() {
        let text = "[S]\n+A=(P=1,\\\n  Q=2)\n+A={(\n P=\"{\", ; c\n Q=4\n)}\n+A=C:\\\n+A={x}\n+A={\n[T]\nB=}";
        let mut config = Config::default();
        config.apply(text);
        assert_eq!(config.values("S", "A").collect::<Vec<_>>(), ["(P=1,Q=2)", "(P=\"{\",Q=4)", "C:\\", "{x}", "{"]);
        assert_eq!(join_continued(text).lines().position(|line| line == "[T]"), Some(10));
    }

    #[test]
    fn structs_nest_and_quote() {
        let value = Struct::parse("( Name=\"a,\\\"b)\",\tDirs=((Path=\"/Game\"),(Path=/X)) ,N=3,)").unwrap();
        assert_eq!(value.get("name").unwrap(), "a,\"b)");
        assert_eq!(items(&value.get("Dirs").unwrap()).unwrap(), ["(Path=\"/Game\")", "(Path=/X)"]);
        assert_eq!(value.get("N").unwrap(), "3");
        assert!(Struct::parse("(A=(1)").is_none());
        assert_eq!(unquote(&quote("C:\\a \"b\"")), "C:\\a \"b\"");
    }
}
