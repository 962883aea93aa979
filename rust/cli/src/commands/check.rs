//! `cookweight check`: are we within budget?

use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::budgets::{Check, Growth, Violation};
use cookweight_core::request::Verdict;
use cookweight_core::{Result, Size, write_file};

use super::outputs::check_outputs;
use super::sources::SourceArgs;
use crate::session::Session;
use crate::table::{Table, count, counted};

const BREACHES_SHOWN: usize = 20;
const ROWS_SHOWN: usize = 10;

/// Check the budgets in the settings file, and exit with 3 if one is breached
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight check MyGame
  cookweight check MyGame --save-baseline main.json
  cookweight check MyGame --baseline main.json --markdown comment.md --junit budgets.xml
  cookweight check MyGame --build Packaged/Windows --set GameBudget=40GB

A scan that could not read everything never passes: it exits with 4, or with 3 if it found a breach even so.")]
pub(crate) struct Args {
    #[command(flatten)]
    sources: SourceArgs,
    /// Measure growth against the sizes that an earlier run saved
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Save today's sizes for later runs, unless the scan is incomplete, or the check fails against this very file
    #[arg(long, value_name = "FILE")]
    save_baseline: Option<PathBuf>,
    /// Write the result as Markdown, for a pull request comment
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Write the result as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = args.sources.request(session)?;
    request.baseline = args.baseline.clone();
    let game = session.open(request)?;
    let outputs = [("--markdown", &args.markdown), ("--junit", &args.junit), ("--save-baseline", &args.save_baseline)];
    check_outputs(&outputs, game.outputs([]))?;
    // A new baseline may take the old one's place, and nothing else may.
    check_outputs(&outputs[..2], game.outputs(args.baseline.as_deref()))?;
    let checked = game.check()?;
    let check = &checked.check;

    if let Some(path) = &args.markdown {
        write_file(path, check.markdown().as_bytes())?;
    }
    if let Some(path) = &args.junit {
        write_file(path, check.junit().as_bytes())?;
    }
    let mut saved = None;
    if let Some(path) = &args.save_baseline {
        saved = game.save_baseline(&checked, path)?.then_some(path);
    }
    session.print(check, |text| {
        write_check(text, check)?;
        if let Some(path) = saved {
            writeln!(text, "Saved the baseline {}.", path.display())?;
        }
        Ok(())
    })?;
    Ok(checked.verdict())
}

fn write_check(text: &mut String, check: &Check) -> fmt::Result {
    writeln!(text, "The game is {} ({}).", Size(check.total_bytes), check.basis_label)?;
    if let Some(growth) = &check.growth {
        write_growth(text, growth)?;
    }
    write_violations(text, &check.violations, BREACHES_SHOWN)?;
    writeln!(text)?;
    for idle in &check.idle {
        writeln!(text, "{} {}.", idle.setting, idle.cause)?;
    }
    for note in &check.notes {
        writeln!(text, "{note}")?;
    }
    match (check.passed, check.budgets_checked) {
        (true, 0) => writeln!(text, "Passed: {}. `cookweight init` sets budgets from today's sizes.", check.verdict()),
        (true, checked) => writeln!(text, "Passed: {} ({} checked).", check.verdict(), counted(checked, "budget")),
        (false, _) => writeln!(text, "Failed: {}.", check.verdict()),
    }
}

pub(super) fn write_violations(text: &mut String, violations: &[Violation], most: usize) -> fmt::Result {
    for violation in violations.iter().take(most) {
        writeln!(text, "\n{}.", violation.message)?;
        for asset in violation.assets.iter().take(ROWS_SHOWN) {
            let sign = if violation.kind.is_growth() { "+" } else { "" };
            writeln!(text, "  {:>8}  {}", format!("{sign}{}", Size(asset.bytes)), asset.name)?;
        }
        write_rest(text, violation.assets.len(), ROWS_SHOWN, "assets")?;
    }
    write_rest(text, violations.len(), most, "breaches")
}

pub(super) fn write_growth(text: &mut String, growth: &Growth) -> fmt::Result {
    writeln!(text, "\n{} since the baseline, which was {}.", Size::signed(growth.bytes()), Size(growth.old_bytes))?;
    for note in &growth.notes {
        writeln!(text, "{note}")?;
    }
    for (noun, plural, changes) in [("Map", "maps", &growth.maps), ("Asset", "assets", &growth.assets)] {
        let mut table = Table::new(&[">Change", ">Now", noun]);
        for change in changes.iter().take(ROWS_SHOWN) {
            let now = change.new_bytes.map_or("gone".into(), |bytes| Size(bytes).to_string());
            table.row(&[&Size::signed(change.bytes()), &now, &change.name]);
        }
        if !changes.is_empty() {
            write!(text, "\n{table}")?;
        }
        write_rest(text, changes.len(), ROWS_SHOWN, plural)?;
    }
    Ok(())
}

pub(super) fn write_rest(text: &mut String, length: usize, shown: usize, plural: &str) -> fmt::Result {
    if length > shown {
        writeln!(text, "  These are {shown} of {} {plural}; --json lists them all.", count(length))?;
    }
    Ok(())
}
