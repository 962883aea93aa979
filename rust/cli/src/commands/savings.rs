//! An audit's savings, as text.

use std::fmt::{self, Write};

use cookweight_core::Size;
use cookweight_core::audit::{Audit, Saving};

use crate::table::{Table, count};

/// Smaller savings stay in the table, and are explained by the page and the JSON.
const SAVINGS_EXPLAINED: usize = 6;
const EDITS_SHOWN: usize = 3;

pub(super) fn write(text: &mut String, audit: &Audit) -> fmt::Result {
    let share = |bytes: u64| format!("{:.1} %", 100.0 * bytes as f64 / audit.saving_total_bytes().max(1) as f64);
    let (counted, optional) = (audit.saving_bytes, audit.optional_bytes);
    match counted {
        0 => write!(text, "\nNo sure saving was found.")?,
        _ => write!(text, "\n{} can be saved ({}), with no byte counted twice.", Size(counted), share(counted))?,
    }
    if optional > 0 {
        write!(text, " The choices could save up to {} more ({}).", Size(optional), share(optional))?;
    }
    writeln!(text)?;

    if !audit.savings.is_empty() {
        let mut table = Table::new(&[">Saves", "Id", "Saving", "State"]);
        for saving in &audit.savings {
            table.row(&[&Size(saving.bytes), &saving.id, &saving.title, &saving.state()]);
        }
        write!(text, "{table}")?;
    }
    for note in &audit.saving_notes {
        writeln!(text, "{note}")?;
    }
    for saving in audit.savings.iter().take(SAVINGS_EXPLAINED) {
        explain(text, saving)?;
    }
    Ok(())
}

fn explain(text: &mut String, saving: &Saving) -> fmt::Result {
    let [bytes, low, high] = [saving.bytes, saving.low_bytes, saving.high_bytes].map(Size);
    let figure = match saving.measured {
        true => format!("{bytes}, measured"),
        false if low == high => format!("about {bytes}"),
        false if low.0 == 0 => format!("up to {high}"),
        false => format!("{low} to {high}"),
    };
    writeln!(text, "\n{}: {figure}\n  {}\n  Gives up: {}", saving.title, saving.advice, saving.gives_up)?;
    for edit in saving.edits.iter().take(EDITS_SHOWN) {
        writeln!(text, "  {}: {}", edit.file, edit.text)?;
    }
    if saving.edits.len() > EDITS_SHOWN {
        writeln!(text, "  and {} more lines, which --html and --json show.", count(saving.edits.len() - EDITS_SHOWN))?;
    }
    Ok(())
}
