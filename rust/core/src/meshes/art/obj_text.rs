//! Mends the text of OBJ and MTL files, as some exporters write it, before it is parsed.

use std::borrow::Cow;

use cookweight_formats::{Result, text};

use super::invalid;

/// The rest of such a line is a name, in which a comma is a comma.
const NAMING_KEYWORDS: [&str; 5] = ["o", "g", "usemtl", "mtllib", "newmtl"];

/// Decodes the text, without ZBrush's NULs and with a point in place of each decimal comma.
pub(super) fn read(mut bytes: Vec<u8>) -> Result<String> {
    blank_lone_nuls(&mut bytes);
    let text = text::decode(&bytes)?;
    drop(bytes);
    if !text.contains(',') {
        return Ok(text);
    }
    let mut mended = String::with_capacity(text.len());
    for (number, line) in (1..).zip(text.lines()) {
        let unclear = || invalid(format!("line {number} has commas among its numbers that are not decimal commas"));
        mended.push_str(&with_decimal_points(line).ok_or_else(unclear)?);
        mended.push('\n');
    }
    Ok(mended)
}

/// ZBrush closes a file with a NUL on a line of its own, which joining files leaves in the middle. A run of NULs there
/// is damage, and stays to be refused.
fn blank_lone_nuls(bytes: &mut [u8]) {
    let is_wide = bytes.iter().take(4).any(|&byte| byte == 0);
    if is_wide || !bytes.contains(&0) {
        return;
    }
    for at in 1..bytes.len() {
        if bytes[at] == 0 && matches!(bytes[at - 1], b'\n' | b'\r') && bytes.get(at + 1) != Some(&0) {
            bytes[at] = b' ';
        }
    }
}

/// `None` for a vertex whose commas may part its numbers, or their thousands.
fn with_decimal_points(line: &str) -> Option<Cow<'_, str>> {
    let keyword = line.split_whitespace().next().unwrap_or_default();
    if !line.contains(',') || keyword.starts_with('#') || NAMING_KEYWORDS.contains(&keyword) {
        return Some(line.into());
    }
    if matches!(keyword, "v" | "vt" | "vn") {
        let numbers = line.split('#').next().unwrap_or_default();
        let mut with_commas = numbers.split_whitespace().filter(|word| word.contains(','));
        let has_both_marks = numbers.contains(',') && numbers.contains('.');
        return (!has_both_marks && with_commas.all(is_comma_number)).then(|| numbers.replace(',', ".").into());
    }
    // A texture's line has numbers among its options, and then a file's name.
    let mend = |word: &str| if is_comma_number(word.trim_end()) { word.replace(',', ".") } else { word.into() };
    Some(line.split_inclusive(char::is_whitespace).map(mend).collect())
}

fn is_comma_number(word: &str) -> bool {
    let Some((whole, fraction)) = word.split_once(',') else { return false };
    fraction.starts_with(|letter: char| letter.is_ascii_digit()) && format!("{whole}.{fraction}").parse::<f64>().is_ok()
}
