//! A first settings file, with budgets from today's sizes.

use crate::maps::{MapCost, Weighing};
use crate::settings::{BudgetBasis, BudgetSettings};
use crate::settings::{Key, Section};
use crate::{Settings, Size};

const PREAMBLE: &str = "\
; Cookweight's settings, for the editor, the commandlet and the command line.
; A line that starts with ; is a comment. Take the ; away from a setting to change it from its default.
; In a pattern, * stands for any text, and a folder stands for everything in it.
";

/// Written even when they have their default values, because the budgets only make sense with them.
const ALWAYS_WRITTEN: [&str; 2] = ["FormatVersion", "Platform"];

/// The text of a settings file: `settings` with every key explained, and with budgets for the game and its maps that
/// are `headroom_percent` above today's sizes.
pub fn starter_settings(weighing: &Weighing, settings: &Settings, headroom_percent: u32) -> String {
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

    let mut lines = vec![
        format!("; The budgets began as the size of the game and of its heaviest map, plus {headroom_percent}%."),
        format!("; The game was then {} ({}).", Size(report.total_bytes), report.basis_label()),
    ];
    for (section, defaults) in settings.sections().into_iter().zip(Settings::default().sections()) {
        lines.push(format!("\n[{}]", section.name()));
        lines.extend(section.keys().iter().flat_map(|key| key_lines(key, section, defaults)));
    }
    format!("{PREAMBLE}{}\n", lines.join("\n"))
}

/// A default is left as a comment, so that the project follows it if a later release improves it.
fn key_lines(key: &Key, section: &dyn Section, defaults: &dyn Section) -> Vec<String> {
    let values = section.lines(key.name);
    let is_default = values == defaults.lines(key.name) && !ALWAYS_WRITTEN.contains(&key.name);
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
