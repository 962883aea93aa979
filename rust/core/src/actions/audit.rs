//! The Audit action: every saving, ranked.

use super::table::{Cell, Table};
use super::{Call, Outcome};
use crate::audit::Audit;
use crate::changes::Change;
use crate::project::has_extension;
use crate::request::Depth;
use crate::{Result, Size, write_file};

/// Gives the changes of its plan.
pub(super) fn audit(call: &Call, outcome: &mut Outcome) -> Result<Vec<Change>> {
    let Call { options, game, job, .. } = call;
    let examination = game.examine(Depth::Everything)?;
    let audit = game.audit(&examination)?;
    for file in options.exports() {
        if has_extension(&file, &["json"]) {
            outcome.export_json(&file, &audit, job)?;
        } else {
            write_file(&file, audit.html(Audit::DEFAULT_PICTURES, job)?.as_bytes())?;
        }
    }
    let plan = audit.plan();
    if let Some(file) = &options.plan {
        plan.save(&options.resolve(file))?;
    }

    let (total, label) = (Size(audit.costs.total_bytes), audit.costs.basis_label());
    outcome.summary = format!("The game is {total} ({label}). {} could be saved.", Size(audit.saving_bytes));
    for note in audit.budget_note.iter().chain(&audit.saving_notes).chain(&audit.costs.notes) {
        outcome.inform("", note.clone());
    }
    let full = audit.savings.iter().map(|saving| saving.bytes).max().unwrap_or(0);
    let rows = audit
        .savings
        .iter()
        .map(|saving| (&*saving.title, [Cell::bar(saving.bytes, full), Cell::text(&saving.advice)]));
    outcome.table = Table::new("Saving", [("Size", 2.0), ("How", 5.0)], rows);
    outcome.add_fields(&audit);
    Ok(plan.changes)
}
