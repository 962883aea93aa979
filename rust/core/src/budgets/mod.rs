//! Limits on size, and whether a project keeps to them.

mod baseline;
mod culprits;
mod growth;
mod limits;
mod restate;
mod standing;
mod starter;
mod violation;

pub(crate) use crate::settings::BudgetSettings;
pub use baseline::Baseline;
pub use growth::{Growth, SizeChange};
use serde::Serialize;
pub(crate) use standing::{Standing, breaches_by};
pub use starter::{SettingsFile, starter_settings};
pub use violation::{BudgetKind, Culprit, Violation};

use crate::maps::{Basis, Weighing};
use crate::settings::BudgetBasis;
use crate::{Error, Job, Problem, Result, Settings, Size};
use limits::Limits;
use violation::Reading;

/// How a project stands against its budgets.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// No budget is breached, and the scan is complete.
    pub passed: bool,
    /// False when an input could not be read.
    pub complete: bool,
    /// Which kind of bytes every size here counts.
    pub basis: Basis,
    /// Such as `cooked bytes, estimated for Windows`.
    pub basis_label: String,
    /// The whole game.
    pub total_bytes: u64,
    /// A budget counts once for each map that it covers.
    pub budgets_checked: usize,
    /// Furthest over first.
    pub violations: Vec<Violation>,
    /// The settings that checked nothing, each with its cause.
    pub idle: Vec<IdleBudget>,
    /// Given a baseline.
    pub growth: Option<Growth>,
    /// What the sizes could not know, as sentences.
    pub notes: Vec<String>,
    #[serde(skip)]
    pub(crate) kept: Vec<Reading>,
    #[serde(skip)]
    pub(crate) failures: Vec<Problem>,
}

/// A setting that checked nothing.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct IdleBudget {
    /// Such as `MapOwnBudget`, or for an item of a list its whole line.
    pub setting: String,
    /// A clause that follows the setting: `was not checked, since it matches no asset`.
    pub cause: &'static str,
}

/// The basis that the budgets were set in, and so the one to weigh in for [`check`]. `None` is the default basis.
pub fn basis(settings: &Settings) -> Option<Basis> {
    settings.budgets.basis.fixed()
}

/// Why the budgets say nothing about bytes of `basis`, as a sentence. `None` if they do.
pub(crate) fn other_basis_note(settings: &Settings, basis: Basis) -> Option<String> {
    let set_in = self::basis(settings).filter(|&set_in| set_in != basis)?;
    Some(format!("The budgets are in {set_in} bytes, so they do not apply to these {basis} bytes."))
}

/// Overrides the game's budget with one in `basis`. Budgets that were set in another basis are dropped.
pub fn set_game_budget(settings: &mut Settings, budget: Size, basis: Basis) {
    if self::basis(settings).is_some_and(|set_in| set_in != basis) {
        settings.budgets = BudgetSettings::default();
    }
    (settings.budgets.game, settings.budgets.basis) = (Some(budget), BudgetBasis::of(basis));
}

/// Fails if the budgets or the baseline count other bytes than `weighing` does.
pub fn check(weighing: &Weighing, baseline: Option<&Baseline>, settings: &Settings, job: &Job) -> Result<Check> {
    let report = weighing.report();
    refuse_calibrated(weighing)?;
    if let Some(set_in) = basis(settings).filter(|&set_in| set_in != report.basis) {
        return Err(Error::Argument(format!(
            "the budgets are in {set_in} bytes, so {} bytes cannot be checked against them. \
             Weigh in that basis, or change BudgetBasis and the budgets with it.",
            report.basis
        )));
    }
    if let Some(baseline) = baseline {
        baseline.check_comparable(weighing)?;
    }
    let (restated, baseline_notes) = baseline.and_then(|baseline| baseline.restated(weighing)).unzip();
    let comparison = restated.as_ref().or(baseline).map(|baseline| baseline.compare(weighing));
    let Limits { readings, idle } = Limits::read(weighing, comparison.as_ref(), &settings.budgets);
    let budgets_checked = readings.len();
    let (breached, kept): (Vec<_>, Vec<_>) = readings.into_iter().partition(Reading::is_breached);
    let violations = culprits::name(breached, weighing, comparison.as_ref());
    job.check_cancelled()?;

    let complete = is_complete(weighing, job);
    Ok(Check {
        passed: complete && violations.is_empty(),
        complete,
        basis: report.basis,
        basis_label: report.basis_label(),
        total_bytes: report.total_bytes,
        budgets_checked,
        violations,
        idle,
        growth: comparison.map(|comparison| comparison.growth(baseline_notes.unwrap_or_default())),
        notes: report.notes.clone(),
        kept,
        failures: failures(job),
    })
}

impl Check {
    /// The outcome in a few words, in lower case.
    pub fn verdict(&self) -> String {
        match (self.violations.len(), self.budgets_checked) {
            (0, _) if !self.complete => "the scan is incomplete, so the check cannot pass".into(),
            (0, 0) => "no budget applies, so nothing was checked".into(),
            (0, _) => "within budget".into(),
            (1, _) => "1 budget is breached".into(),
            (breaches, _) => format!("{breaches} budgets are breached"),
        }
    }
}

fn refuse_calibrated(weighing: &Weighing) -> Result<()> {
    if weighing.report().calibrated {
        let message = "a calibrated prediction differs between machines, so it cannot serve a budget or a baseline. \
                       Weigh again without the calibration.";
        return Err(Error::Argument(message.into()));
    }
    Ok(())
}

fn failures(job: &Job) -> Vec<Problem> {
    job.problems().into_iter().filter(Problem::is_failure).collect()
}

/// Whether every size and reference is known.
fn is_complete(weighing: &Weighing, job: &Job) -> bool {
    weighing.report().complete && !job.is_incomplete()
}
