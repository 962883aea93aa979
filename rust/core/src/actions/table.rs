//! The rows that the editor shows, worded here so that it only has to draw them.

use std::cmp::Reverse;

use crate::Size;
use crate::changes::Change;
use crate::words::grouped;

pub(super) const ASSETS: [&str; 2] = ["asset", "assets"];

/// An answer as rows for people to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Table {
    /// From left to right.
    pub columns: Vec<Column>,
    /// In the order to show them at first.
    pub rows: Vec<Row>,
    /// The column whose cells take the colour of their row's state.
    pub state_column: Option<usize>,
}

/// One column of a [`Table`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// Its heading.
    pub label: &'static str,
    /// Relative to the other columns.
    pub width: f32,
}

/// One row of a [`Table`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The package, or the file, that it is about.
    pub package: String,
    /// One for each column.
    pub cells: Vec<Cell>,
    /// What can be done with it.
    pub facts: RowFacts,
}

/// What a front end needs to know of a [`Row`], besides its text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RowFacts {
    /// How it stands against its budget, if it has one.
    pub state: Option<BudgetState>,
    /// Whether it names a package, which the editor can open.
    pub is_asset: bool,
    /// Whether it only explains why an asset is not changed.
    pub is_left_alone: bool,
    /// Whether the user may take it or leave it.
    pub can_tick: bool,
    /// Whether it is taken unless the user says otherwise.
    pub starts_ticked: bool,
    /// Whether the Pictures action can show its change.
    pub has_pictures: bool,
    /// More about it, or nothing.
    pub tip: String,
}

/// How a size stands against its budget, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum BudgetState {
    /// There is room.
    Good,
    /// It has used over nine tenths.
    Near,
    /// It is breached.
    Over,
}

impl BudgetState {
    pub(super) fn of(bytes: u64, limit: u64) -> Self {
        if bytes > limit {
            Self::Over
        } else if bytes > limit - limit / 10 {
            Self::Near
        } else {
            Self::Good
        }
    }
}

/// One cell of a [`Row`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// What it says.
    pub text: String,
    /// How full a bar beside the text is, from 0 to 1.
    pub bar: Option<f32>,
    /// What it sorts by, before its text.
    pub(super) rank: i128,
}

impl Cell {
    pub(super) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), bar: None, rank: 0 }
    }

    /// In a column of numbers, where it sorts below them all.
    pub(super) fn blank() -> Self {
        Self { rank: i128::MIN, ..Self::text("") }
    }

    pub(super) fn number(value: f64, text: String) -> Self {
        Self { rank: (value * 1e9) as i128, ..Self::text(text) }
    }

    pub(super) fn count(count: u64) -> Self {
        Self { rank: count.into(), ..Self::text(grouped(count)) }
    }

    pub(super) fn size(bytes: u64) -> Self {
        Self { rank: bytes.into(), ..Self::text(Size(bytes).to_string()) }
    }

    pub(super) fn bar(bytes: u64, full: u64) -> Self {
        Self { bar: Some((bytes as f64 / full.max(1) as f64) as f32), ..Self::size(bytes) }
    }

    pub(super) fn saving(bytes: i64) -> Self {
        let verb = if bytes < 0 { "adds " } else { "" };
        Self { rank: bytes.into(), ..Self::text(format!("{verb}{}", Size(bytes.unsigned_abs()))) }
    }
}

impl Table {
    /// The first column is each row's package.
    pub(super) fn new<'a, const N: usize>(
        first: &'static str,
        others: [(&'static str, f32); N],
        rows: impl Iterator<Item = (&'a str, [Cell; N])>,
    ) -> Self {
        let columns = [(first, 4.0)].into_iter().chain(others).map(|(label, width)| Column { label, width });
        let row = |(package, cells): (&str, [Cell; N])| Row {
            package: package.into(),
            cells: [Cell::text(package)].into_iter().chain(cells).collect(),
            facts: RowFacts { is_asset: package.starts_with('/'), ..RowFacts::default() },
        };
        Self { columns: columns.collect(), rows: rows.map(row).collect(), state_column: None }
    }

    /// The largest saving comes first.
    pub(super) fn of_changes<'a>(changes: impl Iterator<Item = &'a Change>) -> Self {
        let changes = largest_saving_first(changes);
        let rows = changes.into_iter().map(|change| {
            let (before, after) = change.kind().describe();
            (
                &*change.package,
                [Cell::text(before), Cell::text(after), Cell::saving(change.bytes_saved), Cell::text(&change.reason)],
            )
        });
        Self::new("Asset", [("Before", 2.5), ("After", 2.5), ("Saving", 1.2), ("Reason", 4.0)], rows)
    }

    pub(super) fn of_reversals<'a>(changes: impl Iterator<Item = &'a Change>) -> Self {
        let rows = changes.map(|change| {
            let (before, after) = change.kind().describe();
            (&*change.package, [Cell::text(after), Cell::text(before)])
        });
        Self::new("Asset", [("Changed to", 3.0), ("Back to", 3.0)], rows)
    }

    /// Takes out each column in which no row says anything.
    pub(super) fn without_blank_columns(mut self) -> Self {
        for column in (1..self.columns.len()).rev() {
            if !self.rows.is_empty() && self.rows.iter().all(|row| row.cells[column].text.is_empty()) {
                self.columns.remove(column);
                for row in &mut self.rows {
                    row.cells.remove(column);
                }
            }
        }
        self
    }

    pub(super) fn colored_in(mut self, label: &str) -> Self {
        self.state_column = self.columns.iter().position(|column| column.label == label);
        self
    }

    /// The rows' positions, sorted by a column. Equal rows keep their order.
    pub fn order(&self, column: usize, is_descending: bool) -> Vec<usize> {
        let key = |row: &Row| row.cells.get(column).map(|cell| (cell.rank, cell.text.to_lowercase()));
        let keys: Vec<_> = self.rows.iter().map(key).collect();
        let mut order: Vec<_> = (0..keys.len()).collect();
        order.sort_by(|&a, &b| if is_descending { keys[b].cmp(&keys[a]) } else { keys[a].cmp(&keys[b]) });
        order
    }

    /// Keeps those of `positions` whose rows hold every word of `search`, in any case and any column.
    pub fn matching(&self, mut positions: Vec<usize>, search: &str, shows_left_alone: bool) -> Vec<usize> {
        let search = search.to_lowercase();
        let has_word = |row: &Row, word: &str| row.cells.iter().any(|cell| cell.text.to_lowercase().contains(word));
        let is_shown = |row: &Row| {
            (shows_left_alone || !row.facts.is_left_alone) && search.split_whitespace().all(|word| has_word(row, word))
        };
        positions.retain(|&position| self.rows.get(position).is_some_and(is_shown));
        positions
    }
}

/// Changes that add bytes, as LODs do, follow in the order given, which is by what they are worth.
pub(super) fn largest_saving_first<'a>(changes: impl Iterator<Item = &'a Change>) -> Vec<&'a Change> {
    let mut changes: Vec<_> = changes.collect();
    changes.sort_by_key(|change| Reverse(change.bytes_saved.max(0)));
    changes
}

/// Such as `save an estimated 1.20 MB of cooked data`.
pub(super) fn saving<'a>(changes: impl Iterator<Item = &'a Change>, [save, add]: [&str; 2]) -> String {
    let bytes = changes.fold(0_i64, |sum, change| sum.saturating_add(change.bytes_saved));
    format!("{} an estimated {} of cooked data", if bytes < 0 { add } else { save }, Size(bytes.unsigned_abs()))
}
