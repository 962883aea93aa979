//! Writes budgets from today's sizes, into a first settings file or into one that is there.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_formats::edit::{self, TextEdit};
use cookweight_formats::ini::{self, Line};
use cookweight_formats::text;

use crate::maps::{MapCost, Weighing};
use crate::project::is_named;
use crate::settings::{BudgetBasis, BudgetSettings};
use crate::settings::{Key, Section};
use crate::{Error, Problem, Result, Settings, Size, write_file};

const PREAMBLE: &str = "\
; Cookweight's settings, for the editor, the commandlet and the command line.
; A line that starts with ; is a comment. Take the ; away from a setting to change it from its default.
; In a pattern, * stands for any text, and a folder stands for everything in it.
";

/// Written even when they are empty, since they replace the file's own.
const MEASURED: [&str; 4] = ["BudgetBasis", "GameBudget", "MapOwnBudget", "MapTotalBudget"];

/// The file that budgets are to be written into: a new one, or settings that keep their other lines.
#[derive(Debug)]
pub struct SettingsFile {
    path: PathBuf,
    /// Its bytes and what they say, unless it is missing or blank.
    existing: Option<(Vec<u8>, Settings)>,
}

impl SettingsFile {
    /// Fails if `path` holds anything but Cookweight's settings.
    pub fn open(path: &Path) -> Result<Self> {
        let mut file = Self { path: path.into(), existing: None };
        if !path.is_file() {
            return Ok(file);
        }
        let foreign = || {
            let shown = path.display();
            Error::Argument(format!("{shown} is not a Cookweight settings file, so it stays. Choose another name."))
        };
        let text = match text::read(path) {
            Err(error @ cookweight_formats::Error::Io(_)) => return Err(Problem::unreadable(path, error).into()),
            text => text.map_err(|_| foreign())?,
        };
        let is_ours = match ini::lines(&text).next() {
            Some((_, Line::Section(name))) => name.to_lowercase().starts_with("/script/cookweight."),
            Some(_) => false,
            None if text.trim().is_empty() => return Ok(file),
            None => is_named(path, "DefaultCookweight.ini"),
        };
        if !is_ours {
            return Err(foreign());
        }
        let bytes = fs::read(path).map_err(|error| Problem::unreadable(path, error))?;
        file.existing = Some((bytes, Settings::load(path)?));
        Ok(file)
    }

    /// Whether it already holds settings.
    pub fn has_settings(&self) -> bool {
        self.existing.is_some()
    }

    /// Sets the budgets for the game and its maps `headroom_percent` above today's sizes, and adds whatever else
    /// `settings` say that the file does not.
    pub fn save_budgets(&self, weighing: &Weighing, settings: &Settings, headroom_percent: u32) -> Result<()> {
        let bytes = match &self.existing {
            Some((bytes, own)) => {
                let edits = edits_between(own, &with_budgets(weighing, settings, headroom_percent));
                edit::apply(bytes, &edits).map_err(|error| Problem::unreadable(&self.path, error))?
            }
            None => starter_settings(weighing, settings, headroom_percent).into_bytes(),
        };
        Ok(write_file(&self.path, &bytes)?)
    }
}

/// Nothing is taken from the file's own lists, except the maps that the new budgets were not measured on.
fn edits_between(own: &Settings, wanted: &Settings) -> Vec<TextEdit> {
    let (defaults, mut edits) = (Settings::default(), Vec::new());
    let always_written = always_written(wanted);
    let adds_platform = wanted.is_platform_chosen() && !own.is_platform_chosen();
    for ((own, wanted), defaults) in own.sections().into_iter().zip(wanted.sections()).zip(defaults.sections()) {
        for key in wanted.keys().iter().map(|key| key.name) {
            let (old, new) = (own.lines(key), wanted.lines(key));
            if new == defaults.lines(key) && !MEASURED.contains(&key) && !always_written.contains(&key) {
                continue;
            }
            let parts = |line: &str| {
                let value = line.split_once('=').map_or("", |(_, value)| value);
                (wanted.name().to_owned(), key.to_owned(), value.to_owned())
            };
            for line in old.iter().filter(|line| key == "Maps" && !new.contains(line)) {
                let (section, key, value) = parts(line);
                edits.push(TextEdit::RemoveItem { section, key, value });
            }
            for line in new.iter().filter(|line| !old.contains(line) || (key == "Platform" && adds_platform)) {
                let (section, key, value) = parts(line);
                edits.push(if line.starts_with('+') {
                    TextEdit::AddItem { section, key, value }
                } else {
                    TextEdit::Set { section, key, value }
                });
            }
        }
    }
    edits
}

/// The text of a settings file: `settings` with every key explained, and with budgets for the game and its maps that
/// are `headroom_percent` above today's sizes.
pub fn starter_settings(weighing: &Weighing, settings: &Settings, headroom_percent: u32) -> String {
    let (report, settings) = (weighing.report(), with_budgets(weighing, settings, headroom_percent));
    let mut lines = vec![
        format!("; The budgets began as the size of the game and of its heaviest map, plus {headroom_percent}%."),
        format!("; The game was then {} ({}).", Size(report.total_bytes), report.basis_label()),
    ];
    for (section, defaults) in settings.sections().into_iter().zip(Settings::default().sections()) {
        lines.push(format!("\n[{}]", section.name()));
        lines
            .extend(section.keys().iter().flat_map(|key| key_lines(key, section, defaults, always_written(&settings))));
    }
    format!("{PREAMBLE}{}\n", lines.join("\n"))
}

fn with_budgets(weighing: &Weighing, settings: &Settings, headroom_percent: u32) -> Settings {
    let report = weighing.report();
    let budget = |bytes| with_headroom(bytes, headroom_percent);
    let knows_maps = weighing.catalog().knows_references();
    let heaviest = |bytes: fn(&MapCost) -> u64| report.maps.iter().map(bytes).max().filter(|_| knows_maps);
    let mut settings = settings.clone();
    settings.budgets = BudgetSettings {
        basis: BudgetBasis::of(report.basis),
        game: Some(budget(report.total_bytes)),
        map_own: heaviest(|map| map.own_bytes).map(budget),
        map_total: heaviest(|map| map.total_bytes).map(budget),
        ..settings.budgets
    };
    settings.general.platform = report.platform;
    settings
}

/// The keys that are written even with their default values. A platform that nobody chose is left for a build to tell.
fn always_written(settings: &Settings) -> &'static [&'static str] {
    if settings.is_platform_chosen() { &["FormatVersion", "Platform"] } else { &["FormatVersion"] }
}

/// A default is left as a comment, so that the project follows it if a later release improves it.
fn key_lines(key: &Key, section: &dyn Section, defaults: &dyn Section, always_written: &[&str]) -> Vec<String> {
    let values = section.lines(key.name);
    let is_default = values == defaults.lines(key.name) && !always_written.contains(&key.name);
    let example = format!("+{}=", key.name);
    let help = key.help.iter().map(|line| match line.trim() {
        line if line.starts_with(&example) => format!(";{line}"),
        line => format!("; {line}"),
    });
    let values = values.into_iter().map(|line| if is_default { format!(";{line}") } else { line });
    [String::new()].into_iter().chain(help).chain(values).collect()
}

/// Rounded up to three digits, so that it reads well and is never below today's size.
fn with_headroom(bytes: u64, percent: u32) -> Size {
    let exact = (u128::from(bytes) * (100 + u128::from(percent))).div_ceil(100);
    let step = 10_u128.pow(exact.checked_ilog10().unwrap_or(0).saturating_sub(2));
    Size(exact.next_multiple_of(step).try_into().unwrap_or(u64::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headroom_rounds_up_to_three_digits() {
        let budgets = [(0, 10), (1000, 0), (1001, 0), (12_345_678, 10), (u64::MAX, 10)];
        let budgets = budgets.map(|(bytes, percent)| with_headroom(bytes, percent).0);
        assert_eq!(budgets, [0, 1000, 1010, 13_600_000, u64::MAX]);
    }
}
