//! Making a plan's changes, and taking them back.

use super::Game;
use crate::Result;
use crate::apply::receipt::{Mode, Receipt, RunReport};
use crate::apply::revert::Target;
use crate::apply::{execute, revert};
use crate::plan::Plan;

impl Game<'_> {
    /// Makes the plan's edits to text files under a journal, and lists the changes that need the editor.
    pub fn apply(&self, plan: Plan, mode: Mode) -> Result<RunReport> {
        conclude(execute::execute(&self.workbench(), plan.changes, mode)?)
    }

    /// Takes back the edits to text files of the run with this number, or else of the last that still has some.
    pub fn revert(&self, run: Option<u32>, mode: Mode) -> Result<RunReport> {
        match revert::revert(&self.workbench(), run.map_or(Target::Last, Target::Named), mode)? {
            Some(receipt) => conclude(receipt),
            None => Ok(RunReport::default()),
        }
    }
}

fn conclude(receipt: Receipt) -> Result<RunReport> {
    let report = receipt.report();
    receipt.stopped_by.map_or(Ok(report), Err)
}
