//! What the ticked rows of a table come to.

use super::figures::Figures;
use crate::Size;
use crate::audit::{Overlap, Saving};
use crate::changes::Change;
use crate::words::{counted, grouped};

/// What one change saves. An edit to a text file is known only by what it takes off the download.
#[derive(Clone, Copy)]
pub(super) struct Effect {
    pub(super) cooked: Option<i64>,
    pub(super) download: Option<i64>,
    triangles: u64,
}

impl Effect {
    pub(super) fn of(change: &Change, figures: &Figures) -> Self {
        if change.is_text() {
            return Self { cooked: None, download: Some(change.bytes_saved), triangles: 0 };
        }
        let found = figures.of(&change.package);
        let triangles = found.triangles_saved.unwrap_or(0);
        Self { cooked: Some(change.bytes_saved), download: found.download_saved, triangles }
    }
}

/// Each list is in the order of the table's rows.
#[derive(Default)]
pub(super) enum Tally {
    /// There is nothing to add up but the rows themselves.
    #[default]
    Rows,
    Changes(Vec<Effect>),
    Savings {
        savings: Vec<Saving>,
        overlaps: Vec<Overlap>,
    },
}

impl Tally {
    /// As sentences. `ticks` has one for each row.
    pub(super) fn total(&self, ticks: &[bool]) -> String {
        match self {
            Self::Rows => format!("{} of {} ticked.", ticks.iter().filter(|&&tick| tick).count(), ticks.len()),
            Self::Changes(effects) => total_of_changes(&ticked(effects, ticks), effects.len()),
            Self::Savings { savings, overlaps } => total_of_savings(savings, overlaps, ticks),
        }
    }
}

fn ticked<'a, T>(rows: &'a [T], ticks: &[bool]) -> Vec<&'a T> {
    rows.iter().zip(ticks).filter(|(_, is_ticked)| **is_ticked).map(|(row, _)| row).collect()
}

fn total_of_changes(ticked: &[&Effect], all: usize) -> String {
    let sum = |bytes: &dyn Fn(&Effect) -> Option<i64>| {
        ticked.iter().filter_map(|effect| bytes(effect)).reduce(i64::saturating_add)
    };
    let by = |bytes: i64| format!("{} {}", Size(bytes.unsigned_abs()), if bytes < 0 { "larger" } else { "smaller" });

    let mut total = format!("{} of {} ticked.", ticked.len(), counted(all, ["change", "changes"]));
    if let Some(cooked) = sum(&|effect| effect.cooked) {
        total += &format!(" The cooked assets get an estimated {}.", by(cooked));
    }
    if let Some(download) = sum(&|effect| effect.download) {
        total += &format!(" The download gets about {}", by(download));
        total += &match ticked.iter().filter(|effect| effect.download.is_none()).count() {
            0 => ".".into(),
            unknown => format!(", not counting {}.", counted(unknown, ["change", "changes"])),
        };
    }
    if let triangles @ 1.. = ticked.iter().map(|effect| effect.triangles).sum::<u64>() {
        total += &format!(" The lightest LODs have {} fewer triangles.", grouped(triangles));
    }
    total
}

fn total_of_savings(savings: &[Saving], overlaps: &[Overlap], ticks: &[bool]) -> String {
    let ticked = ticked(savings, ticks);
    for saving in &ticked {
        if let Some(rival) = ticked.iter().find(|other| saving.excludes.contains(&&*other.id)) {
            return format!(
                "The game would not run with both \"{}\" and \"{}\". Untick one.",
                saving.title, rival.title
            );
        }
    }
    let (in_the_sum, chosen): (Vec<&Saving>, Vec<_>) = ticked.iter().partition(|saving| saving.counted);
    let ids: Vec<_> = chosen.iter().map(|saving| &*saving.id).collect();
    let by_choice: f64 = overlaps.iter().map(|overlap| overlap.saved_by(&ids)).sum();
    let bytes = crate::size::sum(in_the_sum.iter().map(|saving| saving.bytes)).saturating_add(by_choice.round() as u64);
    let doubt = if ticked.iter().all(|saving| saving.verified) { "" } else { " Part of that is unverified." };
    let count = counted(savings.len(), ["saving", "savings"]);
    format!("{} of {count} ticked, which makes the game about {} smaller.{doubt}", ticked.len(), Size(bytes))
}
