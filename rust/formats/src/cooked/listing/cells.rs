//! Cells and numbers as logs and spreadsheets leave them.

use std::borrow::Cow;

use crate::cooked::index::MAX_ENTRY_BYTES;

const GROUP_MARKS: [char; 8] = [',', '.', ' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '\u{2019}'];

/// Drops what a log puts before a line: `[time][frame]`, a bare time, and `LogPakFile: Display:`.
pub(super) fn without_log_prefix(mut line: &str) -> &str {
    loop {
        line = line.trim_start_matches(' ');
        if let Some((_, rest)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            line = rest.trim_start_matches(':');
            continue;
        }
        let word = line.split(' ').next().unwrap_or_default();
        let is_time = word.starts_with(|letter: char| letter.is_ascii_digit())
            && word.contains([':', '-'])
            && word.bytes().all(|byte| byte.is_ascii_digit() || b"-:.+TZ".contains(&byte));
        let is_label = word.strip_suffix(':').is_some_and(|label| label.bytes().all(|byte| byte.is_ascii_alphabetic()));
        if !is_time && !is_label {
            return line;
        }
        line = &line[word.len()..];
    }
}

/// Trimmed and unquoted. UnrealPak puts a space after each comma, which would hide a quote from a strict reader.
pub(super) fn split(line: &str, separator: char) -> Vec<Cow<'_, str>> {
    let (mut cells, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (position, letter) in line.char_indices().chain([(line.len(), separator)]) {
        is_quoted ^= letter == '"';
        if letter == separator && (!is_quoted || position == line.len()) {
            let cell = line[start..position].trim();
            // A spreadsheet keeps a cell as text with ="...".
            cells.push(match cell.trim_start_matches('=').strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
                Some(inner) if inner.contains('"') => inner.trim().replace("\"\"", "\"").into(),
                inner => inner.map_or(cell, str::trim).into(),
            });
            start = position + separator.len_utf8();
        }
    }
    cells
}

/// A whole number of bytes, so `1.234` and `1,234` can only be thousands. The error completes "line 7 ...".
pub(super) fn bytes(cell: &str) -> Result<u64, String> {
    let text = cell.trim().trim_start_matches(['\'', '+']);
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
    let mut groups = whole.rsplit(GROUP_MARKS);
    let first = groups.next_back().unwrap_or_default();
    let is_grouped = first.len() < whole.len();
    // India groups by two above the thousands.
    let is_regular = groups.next().is_none_or(|last| last.len() == 3 && first.len() <= 3 && !first.starts_with('0'))
        && groups.all(|group| matches!(group.len(), 2 | 3));
    let number = if is_grouped { whole.replace(GROUP_MARKS, "").parse() } else { whole.parse() };
    number.ok().filter(|&number| is_regular && !first.is_empty() && number <= MAX_ENTRY_BYTES).ok_or_else(|| {
        let shown: String = cell.chars().take(40).collect();
        let is_rounded = cell.contains("E+") || cell.contains("e+");
        let fault = if is_rounded { "a spreadsheet has rounded" } else { "is not a whole number of bytes" };
        format!("has the size `{shown}`, which {fault}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_whole_however_they_are_grouped() {
        for text in ["1234567", "1,234,567", "1.234.567", "1 234 567", "1'234'567", "12,34,567", "1.234.567,00"] {
            assert_eq!(bytes(text), Ok(1_234_567), "{text}");
        }
        for text in ["", "1.5", "1,23", "0.123", "1234,567", "1.23E+06", "-4", "12 MB", ",123", "99999999999999999"] {
            assert!(bytes(text).is_err(), "{text}");
        }
    }

    #[test]
    fn quotes_hide_separators_even_after_a_space() {
        assert_eq!(split(r#"a, "1,234" ,"say ""hi""",="007","#, ','), ["a", "1,234", "say \"hi\"", "007", ""]);
    }

    #[test]
    fn log_prefixes_go_and_data_stays() {
        let line = "2026-01-02T03:04:05.678Z [2026.01.02-03.04.05:678][  0]LogPakFile: Display: 12, a";
        assert_eq!(without_log_prefix(line), "12, a");
        assert_eq!(without_log_prefix("C:/Game/A.uasset, 1"), "C:/Game/A.uasset, 1");
    }
}
