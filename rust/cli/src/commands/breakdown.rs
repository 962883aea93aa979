//! Where a game's bytes go, as text.

use std::fmt::{self, Write};

use cookweight_core::Size;
use cookweight_core::builds::{Breakdown, Group, Install};

use crate::table::{Table, count};

/// A line below this share of the whole is added to the last line of its part.
const SMALLEST_SHARE: f64 = 0.001;

/// Each part with at most `top` of its lines, and one more for the rest, so that the table still adds up.
pub(super) fn write(out: &mut String, breakdown: &Breakdown, top: usize) -> fmt::Result {
    let total = breakdown.total_bytes;
    let mut table = Table::new(&["Where the bytes go", ">Packages", ">Size", ">Share"]);
    for part in &breakdown.parts {
        let lines = breakdown.lines.iter().filter(|line| line.part == part.part);
        let rows: Vec<_> = lines.map(|line| (&*line.name, line.packages, line.bytes)).collect();
        add_row(&mut table, &part.part, rows.iter().map(|row| row.1).sum(), part.bytes, total);
        add_rows(&mut table, "  ", &rows, top, total);
    }
    add_row(&mut table, &"Total", 0, total, total);
    write!(out, "\n{table}")
}

/// The packages alone, by class and by folder.
pub(super) fn write_groups(out: &mut String, breakdown: &Breakdown, top: usize) -> fmt::Result {
    let total = breakdown.total_bytes;
    let write_table = |out: &mut String, title, groups: &[Group]| {
        let mut table = Table::new(&[title, ">Packages", ">Size", ">Share"]);
        let rows: Vec<_> = groups.iter().map(|group| (&*group.name, group.packages, group.bytes)).collect();
        add_rows(&mut table, "", &rows, top, total);
        write!(out, "\n{table}")
    };
    if breakdown.classes.is_empty() {
        return Ok(());
    }
    write_table(out, "Packages by class", &breakdown.classes)?;
    if breakdown.inferred_bytes > 0 {
        writeln!(out, "  The classes of {} are inferred from names and sizes.", Size(breakdown.inferred_bytes))?;
    }
    write_table(out, "Packages by folder", &breakdown.folders)
}

pub(super) fn write_install(out: &mut String, install: &Install) -> fmt::Result {
    let mut table = Table::new(&["Whole install", ">Files", ">Bytes"]);
    table.row(&[&"Containers", &"", &Size(install.total_bytes - install.beside_bytes)]);
    for group in &install.kinds {
        table.row(&[&group.kind, &count(group.files), &Size(group.bytes)]);
    }
    table.row(&[&"Total", &"", &Size(install.total_bytes)]);
    write!(out, "\n{table}")
}

/// Each row is a name, a count of packages and bytes, largest first.
fn add_rows(table: &mut Table, indent: &str, rows: &[(&str, u64, u64)], top: usize, total: u64) {
    let large = rows.iter().take(top).take_while(|row| row.2 as f64 >= total as f64 * SMALLEST_SHARE).count();
    let (shown, rest) = rows.split_at(if large + 1 == rows.len() { rows.len() } else { large });
    for &(name, packages, bytes) in shown {
        add_row(table, &format_args!("{indent}{name}"), packages, bytes, total);
    }
    if !rest.is_empty() && !shown.is_empty() {
        let (packages, bytes) = (rest.iter().map(|row| row.1).sum(), rest.iter().map(|row| row.2).sum());
        add_row(table, &format_args!("{indent}{} more", count(rest.len())), packages, bytes, total);
    }
}

fn add_row(table: &mut Table, name: &dyn fmt::Display, packages: u64, bytes: u64, total: u64) {
    let packages = if packages == 0 { String::new() } else { count(packages) };
    let share = format!("{:.1} %", 100.0 * bytes as f64 / total.max(1) as f64);
    table.row(&[name, &packages, &Size(bytes), &share]);
}
