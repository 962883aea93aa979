//! The Review and Pictures actions: a preview's changes as an artist goes through them.

use super::figures::{AssetFigures, Figures};
use super::options::Action;
use super::table::{Cell, Table, largest_saving_first};
use super::tally::{Effect, Tally};
use super::{Call, Outcome};
use crate::changes::{Change, Way};
use crate::{Error, Result};

const COLUMNS: [(&str, f32); 9] = [
    ("Before", 2.2),
    ("After", 2.2),
    ("Saving", 1.2),
    ("Download", 1.2),
    ("Loss", 0.8),
    ("Triangles saved", 1.4),
    ("Placed", 0.9),
    ("Error", 0.9),
    ("Reason", 4.0),
];

fn preview<'a>(call: &'a Call) -> Result<(&'a Outcome, &'a [Change])> {
    let found = call.previous.and_then(|previous| Some((previous, previous.changes.as_deref()?)));
    found.ok_or_else(|| Error::Argument("this action follows a preview or an audit. Run one of those first.".into()))
}

pub(super) fn review(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let (preview, changes) = preview(call)?;
    outcome.follow(preview, call.job);
    outcome.summary.clone_from(&preview.summary_alone);
    (outcome.changes, outcome.run) = (Some(changes.to_vec()), preview.run);
    outcome.figures.clone_from(&preview.figures);

    if preview.action == Some(Action::Revert) {
        outcome.table = Table::of_reversals(changes.iter());
        outcome.tally = Tally::Rows;
    } else {
        let changes = largest_saving_first(changes.iter());
        outcome.table = table(&changes, &preview.figures);
        outcome.tally = Tally::Changes(changes.iter().map(|change| Effect::of(change, &preview.figures)).collect());
    }
    for row in &mut outcome.table.rows {
        row.facts.can_tick = !row.facts.is_left_alone;
        row.facts.starts_ticked = row.facts.can_tick;
    }
    Ok(())
}

/// The changes come first, in the order given, and then the assets that are left alone.
fn table(changes: &[&Change], figures: &Figures) -> Table {
    let changed = changes.iter().map(|change| (&*change.package, cells(change, figures)));
    let left_alone = figures.left_alone.iter().map(|(package, reason)| {
        let mut cells = std::array::from_fn(|_| Cell::blank());
        cells[1] = Cell::text("left as it is");
        cells[COLUMNS.len() - 1] = Cell::text(reason);
        (&**package, cells)
    });
    let mut table = Table::new("Asset", COLUMNS, changed.chain(left_alone)).without_blank_columns();
    for (position, row) in table.rows.iter_mut().enumerate() {
        match changes.get(position).map(|change| change.kind().way()) {
            Some(Way::Editor(kind)) => row.facts.has_pictures = kind.has_pictures(),
            Some(Way::Text(_)) => {}
            None => row.facts.is_left_alone = true,
        }
    }
    table
}

fn cells(change: &Change, figures: &Figures) -> [Cell; COLUMNS.len()] {
    let AssetFigures { loss, error, triangles_saved, instances, .. } = figures.of(&change.package);
    let (effect, (before, after)) = (Effect::of(change, figures), change.kind().describe());
    [
        Cell::text(before),
        Cell::text(after),
        effect.cooked.map_or_else(Cell::blank, Cell::saving),
        effect.download.map_or_else(Cell::blank, Cell::saving),
        loss.map_or_else(Cell::blank, |loss| Cell::number(loss, format!("{loss:.2}"))),
        triangles_saved.map_or_else(Cell::blank, Cell::count),
        instances.map_or_else(Cell::blank, Cell::count),
        error.map_or_else(Cell::blank, |error| Cell::number(error, format!("{:.2} %", error * 100.0))),
        Cell::text(&change.reason),
    ]
}

pub(super) fn pictures(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let (preview, changes) = preview(call)?;
    let (asset, bench) = (call.asset()?, call.game.workbench());
    let Some(change) = changes.iter().find(|change| change.package.eq_ignore_ascii_case(&asset)) else {
        let left = preview.figures.left_alone.iter().find(|(package, _)| package.eq_ignore_ascii_case(&asset));
        let (_, reason) = left.ok_or_else(|| Error::Argument(format!("{asset} is not in this preview.")))?;
        outcome.summary = format!("It is left as it is: {reason}.");
        return Ok(());
    };
    match change.pictures(&bench)? {
        Some(pictures) => {
            (outcome.summary, outcome.pictures_flip) = (pictures.summary, pictures.flip);
            outcome.pictures = pictures.pictures;
        }
        None => outcome.summary = format!("This change has no picture. It sets {}.", change.kind().describe().1),
    }
    Ok(())
}
