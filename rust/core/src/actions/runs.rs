//! The actions that make or undo changes, and what they say afterwards.

use serde_json::json;

use super::table::{ASSETS, Table, saving};
use super::{Call, Outcome};
use crate::Result;
use crate::apply::receipt::{Fate, Mode, Receipt};
use crate::apply::revert::Target;
use crate::apply::{execute, revert};
use crate::changes::Change;
use crate::words::counted;

pub(super) fn execute(call: &Call, changes: Vec<Change>, outcome: &mut Outcome) -> Result<()> {
    present_run(execute::execute(&call.game.workbench(), changes, call.options.mode())?, outcome)
}

pub(super) fn resume(call: &Call, outcome: &mut Outcome) -> Result<()> {
    match execute::resume(&call.game.workbench(), call.options.run_id, call.options.mode())? {
        Some(receipt) => return present_run(receipt, outcome),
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
        Some(receipt) => return present_revert(receipt, outcome),
        None => outcome.summary = "There is no run to revert.".into(),
    }
    Ok(())
}

fn present_run(receipt: Receipt, outcome: &mut Outcome) -> Result<()> {
    let (applies, total) = (receipt.mode == Mode::Apply, counted(receipt.changes.len(), ASSETS));
    let shown = || receipt.with_fate(if applies { Fate::Applied } else { Fate::Pending });
    for change in receipt.with_fate(Fate::Applied) {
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
    if applies && receipt.run.is_some() && receipt.fates.len() < receipt.changes.len() {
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
    let (total, id) = (counted(receipt.changes.len(), ASSETS), receipt.run.unwrap_or_default());
    if applies {
        shown().for_each(|change| outcome.inform(&change.package, "reverted.".into()));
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
    let row = |(change, fate): (&Change, Fate)| json!({ "package": change.package, "status": fate, "bytes_saved": change.bytes_saved });
    outcome.add_fields(&json!({ "changes": receipt.all().map(row).collect::<Vec<_>>() }));
    outcome.run = receipt.run;
    receipt.stopped_by.map_or(Ok(()), Err)
}
