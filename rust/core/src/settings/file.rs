//! Reads `Config/DefaultCookweight.ini`. Unlike Unreal, it refuses what it does not understand: a mistyped budget or
//! exclusion that was silently ignored would do harm.

use std::path::Path;
use std::sync::Arc;

use cookweight_formats::ini::{self, Line, Operation, without_comment};
use cookweight_formats::text;
use rustc_hash::FxHashSet;

use super::{FORMAT_VERSION, Origin, Settings, find_key};
use crate::problem::suggestion;
use crate::{Problem, Result};

impl Settings {
    /// Reads a settings file. A line that is not understood is an error that names it.
    pub fn load(path: &Path) -> Result<Self> {
        let (text, guesses) = text::read_noting_guesses(path).map_err(|error| Problem::unreadable(path, error))?;
        // A pattern whose letters were guessed wrongly would match nothing, and so exclude nothing.
        let has_guessed_value = |(number, line): &(usize, Line)| {
            guesses.binary_search(number).is_ok()
                && matches!(line, Line::Entry { value, .. } if !without_comment(value).is_ascii())
        };
        if let Some((number, _)) = ini::lines(&text).find(has_guessed_value) {
            let cause = format!("line {number} is in a legacy code page, so its letters are ambiguous");
            return Err(Problem::failure(path, cause, "Save the file as UTF-8.").into());
        }
        Self::parse(&text, path)
    }

    /// Reads the text of a settings file. `path` only names it in messages.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        refuse_newer_format(text, path)?;
        let mut settings = Self::default();
        let file = Arc::from(path);
        let mut section = None;
        let mut already_set = FxHashSet::default();
        for (number, line) in ini::lines(text) {
            let doubts = settings.apply_line(line, &mut section, &mut already_set).map_err(|fault| {
                let (cause, hint) =
                    fault.rsplit_once(". Did").map_or((&*fault, None), |(cause, hint)| (cause, Some(hint)));
                let next_step = hint.map_or("Correct that line.".into(), |hint| format!("Did{hint}"));
                Problem::failure(path, format_args!("line {number}: {cause}"), next_step)
            })?;
            for doubt in doubts {
                let next_step = "Correct that line, or the value in Project Settings.";
                settings.doubts.push(Problem::warning(path, format_args!("line {number}: {doubt}"), next_step));
            }
            settings.note_origin(&Origin { file: Arc::clone(&file), line: number });
        }
        Ok(settings)
    }

    /// Gives what is doubtful about it.
    fn apply_line(
        &mut self,
        line: Line,
        section: &mut Option<&'static str>,
        already_set: &mut FxHashSet<&'static str>,
    ) -> std::result::Result<Vec<String>, String> {
        match line {
            Line::Section(name) => {
                let names = self.sections().map(|section| section.name());
                let known = names.into_iter().find(|known| known.eq_ignore_ascii_case(name));
                *section =
                    Some(known.ok_or_else(|| format!("there is no section [{name}].{}", suggestion(name, names)))?);
                Ok(Vec::new())
            }
            Line::Entry { operation, key, value } => {
                let value = without_comment(value);
                let home = self.sections().into_iter().find_map(|home| Some((home.name(), find_key(home, key)?)));
                let Some((home, key)) = home else { return self.edit(key, operation, value).map(|()| Vec::new()) };
                // The editor would not see it there, and would disagree with the command line.
                if *section != Some(home) {
                    return Err(format!("{key} belongs under [{home}]"));
                }
                // As in Unreal, a bare key that repeats adds to an array; for a single value the last line wins.
                let repeats = operation == Operation::Set && !already_set.insert(key);
                let tidied = self.tidied(key, operation, value);
                if let Some(value) = &tidied.text
                    && !(repeats && self.edit(key, Operation::Add, value).is_ok())
                {
                    self.edit(key, operation, value)?;
                }
                Ok(tidied.doubts)
            }
            Line::Other(text) => Err(format!("`{text}` is neither a [section] nor Name=Value")),
        }
    }
}

/// Checked first, because a newer file's other lines would be reported as mistakes.
fn refuse_newer_format(text: &str, path: &Path) -> std::result::Result<(), Problem> {
    let mut config = ini::Config::default();
    config.apply(text);
    let version = config.value(Settings::default().sections()[0].name(), "FormatVersion");
    match version.and_then(|version| version.parse::<u32>().ok()) {
        Some(version) if version > FORMAT_VERSION => {
            let cause = format!("it has format version {version}, and the newest known is {FORMAT_VERSION}");
            Err(Problem::failure(path, cause, "Update Cookweight."))
        }
        _ => Ok(()),
    }
}
