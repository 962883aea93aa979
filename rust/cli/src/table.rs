//! Plain-text tables.

use std::fmt;

use comfy_table::{CellAlignment, presets};

pub(crate) struct Table(comfy_table::Table);

impl Table {
    /// A heading that starts with `>` is that of a right-aligned column.
    pub(crate) fn new(headings: &[&str]) -> Self {
        let mut table = comfy_table::Table::new();
        table.load_style(presets::NOTHING).set_header(headings.iter().map(|heading| heading.trim_start_matches('>')));
        for (column, heading) in table.column_iter_mut().zip(headings) {
            column.set_padding((2, 0));
            if heading.starts_with('>') {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        Self(table)
    }

    pub(crate) fn row(&mut self, cells: &[&dyn fmt::Display]) {
        self.0.add_row(cells.iter().map(ToString::to_string));
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{}", self.0.trim_fmt())
    }
}

/// `1234567` gives `1,234,567`.
pub(crate) fn count(number: impl TryInto<u64>) -> String {
    indicatif::HumanCount(number.try_into().unwrap_or(u64::MAX)).to_string()
}

/// `1 map`, `2 maps`, `3 meshes`.
pub(crate) fn counted(number: impl TryInto<u64>, noun: &str) -> String {
    let number = count(number);
    let plural = if noun.ends_with("sh") { "es" } else { "s" };
    format!("{number} {noun}{}", if number == "1" { "" } else { plural })
}
