//! The rows that the editor shows, worded here so that it only has to draw them.

use std::cmp::Reverse;

use crate::Size;
use crate::changes::Change;

pub(super) const ASSETS: [&str; 2] = ["asset", "assets"];

/// An answer as rows for people to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Table {
    /// From left to right.
    pub columns: Vec<Column>,
    /// In the order to show them at first.
    pub rows: Vec<Row>,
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

    pub(super) fn count(count: u64) -> Self {
        Self { rank: count.into(), ..Self::text(count.to_string()) }
    }

    pub(super) fn size(bytes: u64) -> Self {
        Self { rank: bytes.into(), ..Self::text(Size(bytes).to_string()) }
    }

    pub(super) fn bar(bytes: u64, full: u64) -> Self {
        Self { bar: Some((bytes as f64 / full.max(1) as f64) as f32), ..Self::size(bytes) }
    }

    fn saving(bytes: i64) -> Self {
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
        };
        Self { columns: columns.collect(), rows: rows.map(row).collect() }
    }

    /// The largest saving comes first.
    pub(super) fn of_changes<'a>(changes: impl Iterator<Item = &'a Change>) -> Self {
        let mut changes: Vec<_> = changes.collect();
        changes.sort_by_key(|change| Reverse(change.bytes_saved));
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

    /// The rows' positions, sorted by a column. Equal rows keep their order.
    pub fn order(&self, column: usize, is_descending: bool) -> Vec<usize> {
        let key = |row: &Row| row.cells.get(column).map(|cell| (cell.rank, cell.text.to_lowercase()));
        let keys: Vec<_> = self.rows.iter().map(key).collect();
        let mut order: Vec<_> = (0..keys.len()).collect();
        order.sort_by(|&a, &b| if is_descending { keys[b].cmp(&keys[a]) } else { keys[a].cmp(&keys[b]) });
        order
    }
}

/// Such as `save an estimated 1.20 MB of cooked data`.
pub(super) fn saving<'a>(changes: impl Iterator<Item = &'a Change>, [save, add]: [&str; 2]) -> String {
    let bytes = changes.fold(0_i64, |sum, change| sum.saturating_add(change.bytes_saved));
    format!("{} an estimated {} of cooked data", if bytes < 0 { add } else { save }, Size(bytes.unsigned_abs()))
}
