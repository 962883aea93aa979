//! Results as files for people and other tools.

mod junit;
mod markdown;
mod page;

/// Makes `text` safe in HTML or XML, as content or in double quotes. XML has no way to hold most control characters.
fn escape_markup(text: &str) -> String {
    let is_invalid = |character: char| {
        (character.is_control() && !matches!(character, '\n' | '\t')) || matches!(character, '\u{fffe}' | '\u{ffff}')
    };
    let text = text.replace(is_invalid, "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
