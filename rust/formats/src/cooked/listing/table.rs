//! The tables of `UnrealPak -csv` and of UnrealPakViewer, also after a spreadsheet has saved them.

use std::borrow::Cow;

use super::builder::viewer_path;
use super::{Builder, Row, bad_line, cells};

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// Returns whether the text holds a table at all.
pub(super) fn read(text: &str, builder: &mut Builder) -> crate::Result<bool> {
    let mut columns = None;
    for (number, line) in text.lines().enumerate() {
        let line = cells::without_log_prefix(line);
        if let Some(found) = Columns::of_heading(line) {
            columns = Some(found.map_err(|fault| bad_line(number, fault))?);
        } else if let Some(columns) = &columns {
            let cells = cells::split(line, columns.separator);
            if line.matches('"').count() % 2 == 1 && cells.iter().any(|cell| cells::bytes(cell).is_ok()) {
                return Err(bad_line(number, "has a quote that is not closed, as when a cell holds a line break"));
            }
            if let Some(row) = columns.row(&cells).map_err(|fault| bad_line(number, &fault))? {
                builder.add(row)?;
            }
        }
    }
    if columns.is_some() && builder.listed().files == 0 {
        builder.add_gap("it has a listing's heading and no rows".into());
    }
    Ok(columns.is_some())
}

struct Columns {
    separator: char,
    count: usize,
    path: usize,
    stored: usize,
    uncompressed: Option<usize>,
    container: Option<usize>,
    package: Option<usize>,
    class: Option<usize>,
    is_from_viewer: bool,
    chunk_id: Option<usize>,
    chunk_type: Option<usize>,
    offset: Option<usize>,
    hash: Option<usize>,
    deleted: Option<usize>,
    compressed: Option<usize>,
}

impl Columns {
    fn of_heading(line: &str) -> Option<Result<Self, &'static str>> {
        if !line.as_bytes().windows(4).any(|word| word.eq_ignore_ascii_case(b"size")) {
            return None;
        }
        SEPARATORS.into_iter().find_map(|separator| {
            let plain = |cell: &Cow<str>| cell.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
            let names: Vec<_> = cells::split(line, separator).iter().map(plain).collect();
            let find = |name: &str| names.iter().position(|found| found == name);
            let (size, compressed_size) = (find("size"), find("compressedsize"));
            let path = find("filename").or(find("path").filter(|_| compressed_size.is_some()))?;
            let stored = compressed_size.or(size)?;
            if compressed_size.is_none() && ["chunkid", "chunktype", "offsetondisk"].map(find) != [None; 3] {
                return Some(Err("has no CompressedSize column, and Size in an IoStore listing is not what ships"));
            }
            if names.iter().filter(|name| **name == names[stored] || **name == names[path]).count() > 2 {
                return Some(Err("names a column twice"));
            }
            Some(Ok(Self {
                separator,
                count: names.iter().rposition(|name| !name.is_empty())? + 1,
                path,
                stored,
                uncompressed: compressed_size.and(size),
                container: find("containername").or(find("ownerpak")),
                class: find("class"),
                is_from_viewer: names[path] == "path",
                package: find("packagename"),
                chunk_id: find("chunkid"),
                chunk_type: find("chunktype"),
                offset: find("offset"),
                hash: find("hash").or(find("sha1")),
                deleted: find("deleted"),
                compressed: find("compressed"),
            }))
        })
    }

    /// `None` for what is not data: a blank row, a total, or a line of a log.
    fn row<'a>(&self, cells: &'a [Cow<str>]) -> Result<Option<Row<'a>>, String> {
        let cell = |column: Option<usize>| column.and_then(|column| cells.get(column)).map_or("", |cell| cell);
        let path = cell(Some(self.path));
        let is_file = path.starts_with('<') || path.contains(['/', '\\', '.']);
        let numbers = cells.iter().filter(|cell| cells::bytes(cell).is_ok()).count();
        let is_total = cells.iter().any(|cell| ["total", "sum"].iter().any(|word| cell.eq_ignore_ascii_case(word)));
        if cells.len() < self.count {
            let is_cut = numbers > 0 && (is_file || cells.len() <= self.path) && !is_total;
            let is_usable = is_cut && cells.len() > self.path.max(self.stored).max(self.uncompressed.unwrap_or(0)) + 1;
            if !is_usable {
                let fault = format!("is cut off (truncated): it has {} of {} columns", cells.len(), self.count);
                return if is_cut && cells.len() > 1 { Err(fault) } else { Ok(None) };
            }
        }
        let is_chunk = !cell(self.chunk_id).is_empty() || !cell(self.chunk_type).is_empty();
        if !is_file && (is_total || numbers == 0 || (path.is_empty() && !is_chunk)) {
            return Ok(None);
        }
        if cells.iter().skip(self.count).any(|cell| !cell.is_empty()) {
            return Err(format!("has {} columns, and its heading has {}", cells.len(), self.count));
        }
        let is_deleted = flag(cell(self.deleted)) == Some(true);
        let stored_bytes = if is_deleted { 0 } else { cells::bytes(cell(Some(self.stored)))? };
        let uncompressed_bytes = match self.uncompressed {
            Some(_) => Some(cells::bytes(cell(self.uncompressed))?),
            None => (is_deleted || flag(cell(self.compressed)) == Some(false)).then_some(stored_bytes),
        };
        Ok(Some(Row {
            container: cell(self.container),
            path: if self.is_from_viewer { viewer_path(path, cell(self.container)) } else { path.into() },
            class: cell(self.class),
            package: cell(self.package),
            chunk_id: cell(self.chunk_id),
            chunk_type: cell(self.chunk_type),
            offset: cell(self.offset),
            hash: cell(self.hash),
            stored_bytes,
            uncompressed_bytes,
            is_deleted,
        }))
    }
}

/// A spreadsheet writes these in its own language.
fn flag(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "true" | "1" | "yes" | "y" | "wahr" | "vrai" | "verdadero" | "vero" | "waar" | "истина" => Some(true),
        "false" | "0" | "no" | "n" | "falsch" | "faux" | "falso" | "onwaar" | "ложь" => Some(false),
        _ => None,
    }
}
