//! The actions that make or undo changes, and what they say afterwards.

use serde_json::json;

use super::table::{ASSETS, Table, saving};
use super::{Call, Outcome};
use crate::Result;
use crate::apply::receipt::{ChangeReport, Fate, Mode, Receipt, is_through};
use crate::apply::revert::Target;
use crate::apply::{execute, revert};
use crate::changes::Change;
use crate::words::counted;

pub(super) fn execute(call: &Call, changes: Vec<Change>, outcome: &mut Outcome) -> Result<()> {
    require_editor(call, &changes)?;
    present_run(execute::execute(&call.game.workbench(), changes, call.options.mode())?, outcome)
}

pub(super) fn resume(call: &Call, outcome: &mut Outcome) -> Result<()> {
    match execute::resume(&call.game.workbench(), call.options.run_id, call.options.mode())? {
        Some(receipt) => return require_editor(call, &receipt.changes).and_then(|()| present_run(receipt, outcome)),
        None => outcome.summary = "There is no interrupted run to resume.".into(),
    }
    Ok(())
}

pub(super) fn revert(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let target = match (call.options.run_id, call.previous.and_then(|previous| previous.run)) {
        (Some(id), _) => Target::Named(id),
        (None, Some(id)) => Target::Previewed(id),
        (None, None) => Target::Last,
    };
    match revert::revert(&call.game.workbench(), target, call.options.mode())? {
        Some(receipt) => return require_editor(call, &receipt.changes).and_then(|()| present_revert(receipt, outcome)),
        None => outcome.summary = "There is no run to revert.".into(),
    }
    Ok(())
}

/// A caller with no editor is told so, unless there is a text file to work on.
fn require_editor(call: &Call, changes: &[Change]) -> Result<()> {
    if changes.iter().any(Change::is_text) { Ok(()) } else { call.game.workbench().editor().map(drop) }
}

fn total(receipt: &Receipt) -> String {
    let has_text = receipt.changes.iter().any(Change::is_text);
    counted(receipt.changes.len(), if has_text { ["file", "files"] } else { ASSETS })
}

fn present_run(receipt: Receipt, outcome: &mut Outcome) -> Result<()> {
    let (applies, total) = (receipt.mode == Mode::Apply, total(&receipt));
    let shown = || receipt.with_fate(if applies { Fate::Applied } else { Fate::Pending });
    for change in receipt.with_fate(Fate::Applied).filter(|change| !change.is_text()) {
        let (before, after) = change.kind().describe();
        outcome.inform(&change.package, format!("changed from {before} to {after}."));
    }
    outcome.summary = match (applies, shown().count()) {
        (true, 0) => format!("Changed 0 of {total}."),
        (true, count) => format!("Changed {count} of {total}, which {}.", saving(shown(), ["saves", "adds"])),
        (false, 0) => format!("0 of {total} can be changed."),
        (false, count) => {
            format!("{count} of {total} can be changed. That would {}.", saving(shown(), ["save", "add"]))
        }
    };
    if let count @ 1.. = receipt.with_fate(Fate::AlreadyApplied).count() {
        outcome.summary += &format!(" Already changed: {count}.");
    }
    if applies && receipt.run.is_some() && !is_through(&receipt.fates, &receipt.changes, receipt.mode) {
        outcome.summary += " Resume finishes this run, and Revert undoes it.";
    }
    outcome.table = Table::of_changes(shown());
    outcome.changes = (!applies).then(|| shown().cloned().collect());
    conclude(receipt, outcome)
}

fn present_revert(receipt: Receipt, outcome: &mut Outcome) -> Result<()> {
    let applies = receipt.mode == Mode::Apply;
    let shown = || receipt.with_fate(if applies { Fate::Reverted } else { Fate::Pending });
    let (count, kept) = (shown().count(), receipt.with_fate(Fate::Kept).count());
    let (total, id) = (total(&receipt), receipt.run.unwrap_or_default());
    if applies {
        for change in shown() {
            outcome.inform(&change.package, "reverted.".into());
        }
        outcome.summary = format!("Reverted {count} of {total} that run {id} changed.");
    } else {
        outcome.summary = format!("{count} of {total} that run {id} changed can be reverted.");
        // With nothing to confirm, the editor would never get past this run to the one before.
        let is_all_kept = kept == receipt.changes.len();
        outcome.changes = Some(if is_all_kept { receipt.changes.clone() } else { shown().cloned().collect() });
    }
    if kept > 0 {
        outcome.summary += &format!(" Left alone: {kept}.");
    }
    outcome.table = Table::of_reversals(shown());
    conclude(receipt, outcome)
}

fn conclude(receipt: Receipt, outcome: &mut Outcome) -> Result<()> {
    let report = receipt.report();
    for change in report.changes.iter().filter(|change| change.status != Fate::Kept) {
        if let Some(diff) = change.diff.as_deref().filter(|diff| !diff.is_empty()) {
            outcome.inform("", diff.trim_end().into());
        }
    }
    let is_written =
        |change: &ChangeReport| change.diff.is_some() && matches!(change.status, Fate::Applied | Fate::Reverted);
    if report.changes.iter().any(is_written) {
        outcome.summary += " Restart the editor, so that it reads the edited files and does not save over them.";
    }
    if let count @ 1.. = report.with_fate(Fate::NeedsEditor).count() {
        outcome.summary += &format!(" Left for the editor: {count}.");
    }
    outcome.add_fields(&json!({ "changes": report.changes }));
    outcome.run = receipt.run;
    receipt.stopped_by.map_or(Ok(()), Err)
}
