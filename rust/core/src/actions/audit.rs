//! The Audit action: every saving, ranked.

use std::sync::Arc;

use super::figures::Figures;
use super::table::{Cell, Table};
use super::tally::Tally;
use super::{Call, Outcome};
use crate::audit::{Audit, Saving};
use crate::changes::Change;
use crate::project::has_extension;
use crate::request::Depth;
use crate::{Result, Size, write_file};

/// Gives the changes of its plan.
pub(super) fn audit(call: &Call, outcome: &mut Outcome) -> Result<Vec<Change>> {
    let Call { options, game, job, .. } = call;
    let examination = match call.previous.and_then(|previous| Some((previous, previous.examination.clone()?))) {
        Some((previous, examination)) => {
            previous.log_problems_again(job);
            examination
        }
        None => Arc::new(game.examine(if options.maps_only { Depth::MapsOnly } else { Depth::Everything })?),
    };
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

    let label = audit.download.as_ref().map_or(audit.costs.basis_label(), |download| download.label.clone());
    let [total, counted, optional] = [audit.saving_total_bytes(), audit.saving_bytes, audit.optional_bytes].map(Size);
    outcome.summary = format!(
        "The game is {total} ({label}). {counted} could be saved, and {optional} more by choice. {}",
        audit.plan_effect
    );
    let notes = audit.download.as_ref().map_or(&audit.costs.notes, |download| &download.notes);
    for note in audit.budget_note.iter().chain(&audit.saving_notes).chain(notes) {
        outcome.inform("", note.clone());
    }
    outcome.table = table_of_savings(&audit.savings);
    outcome.add_fields(&audit);
    outcome.figures = Arc::new(Figures::of_audit(&audit, &plan.changes));
    outcome.tally = Tally::Savings { savings: audit.savings, overlaps: audit.overlaps };
    outcome.examination = Some(examination);
    Ok(plan.changes)
}

fn table_of_savings(savings: &[Saving]) -> Table {
    let full = savings.first().map_or(0, |saving| saving.bytes);
    let rows = savings.iter().map(|saving| {
        (&*saving.id, [Cell::bar(saving.bytes, full), Cell::text(saving.state()), Cell::text(&saving.gives_up)])
    });
    let mut table = Table::new("Saving", [("Size", 2.0), ("State", 2.0), ("Gives up", 5.0)], rows);
    for (row, saving) in table.rows.iter_mut().zip(savings) {
        row.cells[0] = Cell::text(&saving.title);
        row.facts.can_tick = saving.optional && !saving.by_hand;
        row.facts.starts_ticked = saving.planned;
        row.facts.tip.clone_from(&saving.advice);
    }
    table
}
