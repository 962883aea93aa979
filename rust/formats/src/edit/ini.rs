//! Edits to an ini file. As in Unreal, names ignore case, a section may come several times, and a later line wins.

use std::ops::Range;

use super::document::{indentation_at, leading_line_end, line_end_near};
use crate::ini::{Line, Operation, lines, without_comment};
use crate::{Error, Result};

/// A key and a value that are fit to be written.
pub(super) struct Entry<'a> {
    section: &'a str,
    key: &'a str,
    value: &'a str,
}

/// A line that says something of the key. Each part is a range of the text.
struct Mention {
    operation: Operation,
    /// With its line end.
    whole: Range<usize>,
    /// Without its indentation and its line end.
    content: Range<usize>,
    /// Without a comment.
    value: Range<usize>,
}

#[derive(Default)]
struct Survey {
    mentions: Vec<Mention>,
    /// Where the section's last line ends, not counting comments and blank lines.
    section_end: Option<usize>,
}

impl<'a> Entry<'a> {
    /// Refuses whatever would not read back as this one entry.
    pub(super) fn new(section: &'a str, key: &'a str, value: &'a str) -> Result<Self> {
        let written = format!("[{section}]\n{key}={value}");
        let expected = [Line::Section(section), Line::Entry { operation: Operation::Set, key, value }];
        let reads_back = lines(&written).map(|(_, line)| line).eq(expected) && without_comment(value) == value;
        let has_control = [section, key, value].concat().contains(|it: char| it.is_control() || it == '\u{FEFF}');
        let is_closed = value.matches('"').count().is_multiple_of(2) && !continues(value);
        if section.is_empty() || key.is_empty() || has_control || !reads_back || !is_closed {
            let cause = format!("{written:?} is not a section with one line");
            return Err(Error::Declined { cause, next_step: "Correct that edit." });
        }
        Ok(Self { section, key, value })
    }

    /// Every line that sets the key gets the value, so that it does not matter which of them a reader takes.
    pub(super) fn set(&self, text: &mut String) -> Result<()> {
        let survey = self.survey(text)?;
        if survey.mentions.last().is_none_or(|last| last.operation != Operation::Set) {
            self.append(text, &survey, "", self.value);
        }
        for mention in survey.mentions.iter().rev().filter(|mention| mention.operation == Operation::Set) {
            if text[mention.value.clone()] != *self.value {
                let touches_comment = text[mention.value.end..].starts_with([';', '#', '/']);
                let gap = if touches_comment { " " } else { "" };
                text.replace_range(mention.value.clone(), &[self.value, gap].concat());
            }
        }
        Ok(())
    }

    pub(super) fn add(&self, text: &mut String) -> Result<()> {
        let survey = self.survey(text)?;
        let mut is_present = false;
        for mention in &survey.mentions {
            let is_ours = self.is_value_of(mention, text);
            match mention.operation {
                Operation::Set => is_present = is_ours,
                Operation::Add | Operation::AddUnique => is_present |= is_ours,
                Operation::Remove => is_present &= !is_ours,
                Operation::Clear => is_present = false,
            }
        }
        if !is_present {
            self.append(text, &survey, "+", self.value);
        }
        Ok(())
    }

    pub(super) fn remove(&self, text: &mut String) -> Result<()> {
        self.cancel_additions(text)?;
        let survey = self.survey(text)?;
        let decides = |mention: &&Mention| mention.operation == Operation::Clear || self.is_value_of(mention, text);
        let spelling = match survey.mentions.iter().rfind(decides) {
            Some(last) if last.operation == Operation::Set => text[last.value.clone()].to_owned(),
            Some(_) => return Ok(()),
            None => self.value.to_owned(),
        };
        self.append(text, &survey, "-", &spelling);
        Ok(())
    }

    /// Turns each line that adds the item into one that removes it. The editor often writes such a line first, to
    /// cancel the engine's, and then the adding line can simply go.
    fn cancel_additions(&self, text: &mut String) -> Result<()> {
        let mut replacements = Vec::new();
        let mut is_removed = false;
        for mention in self.survey(text)?.mentions.iter().filter(|mention| self.is_value_of(mention, text)) {
            let Mention { operation, whole, content, value } = mention;
            match operation {
                Operation::Add | Operation::AddUnique => {
                    let has_comment = !text[value.end..content.end].trim().is_empty();
                    let has_line_end = content.end < whole.end;
                    if is_removed && has_line_end && !has_comment {
                        replacements.push((whole.clone(), ""));
                    } else {
                        replacements.push((content.start..content.start + 1, "-"));
                    }
                    is_removed = true;
                }
                Operation::Remove => is_removed = true,
                Operation::Set | Operation::Clear => is_removed = false,
            }
        }
        for (range, replacement) in replacements.into_iter().rev() {
            text.replace_range(range, replacement);
        }
        Ok(())
    }

    fn is_value_of(&self, mention: &Mention, text: &str) -> bool {
        essence(&text[mention.value.clone()]) == essence(self.value)
    }

    /// Adds a line after the key's last, else at the end of the section, else in a new section.
    fn append(&self, text: &mut String, survey: &Survey, sign: &str, value: &str) {
        let line = format!("{sign}{}={value}", self.key);
        if let Some(position) = survey.mentions.last().map(|last| last.content.end).or(survey.section_end) {
            let added = [line_end_near(text, position), indentation_at(text, position), &line].concat();
            text.insert_str(position, &added);
            return;
        }
        let end = line_end_near(text, 0);
        let section = format!("[{}]{end}{line}", self.section);
        let added = match text.strip_suffix(end) {
            _ if text.is_empty() => format!("{section}{end}"),
            Some(before) if before.ends_with(end) => format!("{section}{end}"),
            _ if text.ends_with(['\r', '\n']) => format!("{end}{section}{end}"),
            _ => format!("{end}{end}{section}"),
        };
        text.push_str(&added);
    }

    fn survey(&self, text: &str) -> Result<Survey> {
        let mut survey = Survey::default();
        let (mut is_in_section, mut section_runs_on) = (false, false);
        for (whole, content) in line_ranges(text) {
            let line = &text[content.clone()];
            match lines(line).next().map(|(_, line)| line) {
                None => continue,
                Some(Line::Section(name)) => is_in_section = name.eq_ignore_ascii_case(self.section),
                Some(Line::Entry { operation, key, value }) if is_in_section && key.eq_ignore_ascii_case(self.key) => {
                    let value = without_comment(value);
                    if continues(value) {
                        return Err(runs_on(self.key));
                    }
                    let after_sign = line.split_once('=').map_or("", |(_, rest)| rest);
                    let start = content.end - if value.is_empty() { after_sign } else { after_sign.trim_start() }.len();
                    let value = start..start + value.len();
                    survey.mentions.push(Mention { operation, whole, content: content.clone(), value });
                }
                Some(_) => {}
            }
            if is_in_section {
                survey.section_end = Some(content.end);
                section_runs_on = continues(without_comment(line.trim_end()));
            }
        }
        if survey.mentions.is_empty() && section_runs_on {
            return Err(runs_on("the section's last key"));
        }
        Ok(survey)
    }
}

/// Each line's [`Mention::whole`] and [`Mention::content`].
fn line_ranges(text: &str) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let end = text[start..].find(['\r', '\n']).map_or(text.len(), |length| start + length);
        next = end + leading_line_end(&text[end..]).map_or(0, str::len);
        // Joining files leaves their marks in the middle.
        let content = text[start..end].trim_start_matches('\u{FEFF}').trim_start();
        (start < text.len()).then_some((start..next, end - content.len()..end))
    })
}

/// Whether Unreal would take the next line as part of this value.
fn continues(value: &str) -> bool {
    let unquoted: String = value.split('"').step_by(2).collect();
    value.ends_with('\\') || unquoted.matches('{').count() > unquoted.matches('}').count()
}

fn runs_on(key: &str) -> Error {
    let cause = format!("the value of {key} goes on past the end of its line");
    Error::Declined { cause, next_step: "Put that value on one line, or make this edit by hand." }
}

/// What is left of a value without the things that do not change its meaning: case, quotes, and spaces outside them.
fn essence(value: &str) -> String {
    let mut essence = String::new();
    for (position, part) in value.split('"').enumerate() {
        let is_quoted = position % 2 == 1;
        essence.extend(part.chars().filter(|character| is_quoted || !character.is_whitespace()));
    }
    essence.to_lowercase()
}
