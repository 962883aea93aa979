//! A check as a comment on a pull request.

use std::fmt::{self, Write};

use crate::Size;
use crate::budgets::{Check, Growth, SizeChange, Violation};

/// These keep a comment within GitHub's 65,536 characters.
const ROWS_SHOWN: usize = 10;
const MAX_TEXT_LENGTH: usize = 240;

impl Check {
    /// GitHub-flavoured Markdown, short enough for one comment.
    pub fn markdown(&self) -> String {
        let mut text = String::new();
        self.write_markdown(&mut text).expect("a string can be written to");
        text
    }

    fn write_markdown(&self, text: &mut String) -> fmt::Result {
        writeln!(text, "## Cookweight: {}\n", self.verdict())?;
        let growth =
            self.growth.as_ref().map(|growth| format!(", {} since the baseline", Size::signed(growth.bytes())));
        writeln!(
            text,
            "The game is **{}** ({}){}.",
            Size(self.total_bytes),
            self.basis_label,
            growth.unwrap_or_default()
        )?;
        write_some(text, &self.violations, "breaches", write_violation)?;
        if !self.failures.is_empty() {
            writeln!(text, "\n### Could not be read\n\nThe sizes here may be too low.\n")?;
        }
        write_some(text, &self.failures, "files", |text, problem| {
            writeln!(text, "- {}: {}", code(&problem.file), code(&problem.cause))
        })?;
        if let Some(Growth { maps, assets, .. }) = &self.growth {
            write_changes(text, "Map", maps)?;
            write_changes(text, "Asset", assets)?;
        }
        write_some(text, &self.idle, "settings", |text, idle| {
            writeln!(text, "\n> {} {}.", code(&idle.setting), idle.cause)
        })?;
        write_some(text, &self.notes, "notes", |text, note| writeln!(text, "\n> {}", prose(note)))
    }
}

fn write_violation(text: &mut String, violation: &Violation) -> fmt::Result {
    writeln!(text, "\n**{}.**", violation.message_about(&code(&violation.subject)))?;
    if !violation.assets.is_empty() {
        writeln!(text, "\n| Asset | {} |\n|---|--:|", if violation.kind.is_growth() { "Added" } else { "Size" })?;
    }
    write_some(text, &violation.assets, "assets", |text, asset| {
        writeln!(text, "| {} | {} |", code(&asset.name), Size(asset.bytes))
    })
}

fn write_changes(text: &mut String, noun: &str, changes: &[SizeChange]) -> fmt::Result {
    if !changes.is_empty() {
        writeln!(text, "\n### {noun}s that changed\n\n| {noun} | Before | Now | Change |\n|---|--:|--:|--:|")?;
    }
    let size_or = |bytes: Option<u64>, absent: &str| bytes.map_or(absent.to_owned(), |bytes| Size(bytes).to_string());
    write_some(text, changes, "changes", |text, change| {
        let (old, new) = (size_or(change.old_bytes, "new"), size_or(change.new_bytes, "gone"));
        writeln!(text, "| {} | {old} | {new} | {} |", code(&change.name), Size::signed(change.bytes()))
    })
}

fn write_some<T>(
    text: &mut String,
    items: &[T],
    plural: &str,
    write: impl Fn(&mut String, &T) -> fmt::Result,
) -> fmt::Result {
    for item in items.iter().take(ROWS_SHOWN) {
        write(text, item)?;
    }
    if items.len() > ROWS_SHOWN {
        writeln!(text, "\nThese are the first {ROWS_SHOWN} of {} {plural}.", items.len())?;
    }
    Ok(())
}

/// A sentence of ours, which may name a container. It is left as text only if nothing in it could be markup.
fn prose(sentence: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || " .,:;()'-/".contains(character);
    if sentence.chars().all(is_plain) && !sentence.contains("//") { sentence.to_owned() } else { code(sentence) }
}

/// A code span, which alone keeps links, mentions and HTML inert. What could end it or its cell is swapped for a
/// look-alike, since renderers disagree about escapes. Unreal allows neither `|` nor line breaks in a name.
fn code(name: &str) -> String {
    let harmless = |character: char| match character {
        '`' => 'ˋ',
        '|' => '¦',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    let skipped = name.chars().count().saturating_sub(MAX_TEXT_LENGTH);
    let shown: String = name.chars().skip(skipped).map(harmless).collect();
    format!("`{}{shown}`", if skipped > 0 { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_leave_its_code_span() {
        assert_eq!(code("/Game/[a](b)<i>@c"), "`/Game/[a](b)<i>@c`");
        assert_eq!(code("a`b|c\n# d"), "`aˋb¦c\u{fffd}# d`");
        assert_eq!(code(&"x".repeat(100_000)).chars().count(), MAX_TEXT_LENGTH + 3);
    }
}
