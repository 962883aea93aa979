//! Tables for spreadsheets, in which a name is never read as a formula.

use std::path::Path;

use crate::{Result, write_file};

/// What a spreadsheet takes for the start of a formula, in ASCII and full-width forms.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// Where a spreadsheet that is set to another separator than the comma would start a new cell.
const OTHER_SEPARATORS: [char; 4] = [';', '\t', '\r', '\n'];

/// A value that can stand in a row: text, a number, a bool, or an `Option` of those, where `None` is left empty.
pub trait Cell {
    /// The cell's text, before any quoting.
    fn to_field(&self) -> String;
}

impl Cell for str {
    /// An apostrophe goes wherever a formula could start.
    fn to_field(&self) -> String {
        let mut field = String::with_capacity(self.len());
        for part in self.split_inclusive(OTHER_SEPARATORS) {
            let bare = part.trim_start_matches(|character: char| character.is_whitespace() || character == '"');
            if bare.starts_with(FORMULA_STARTS) || (field.is_empty() && part.starts_with(['\t', '\r'])) {
                field.push('\'');
            }
            field.push_str(part);
        }
        field
    }
}

impl Cell for String {
    fn to_field(&self) -> String {
        self.as_str().to_field()
    }
}

impl<T: Cell + ?Sized> Cell for &T {
    fn to_field(&self) -> String {
        T::to_field(self)
    }
}

impl<T: Cell> Cell for Option<T> {
    fn to_field(&self) -> String {
        self.as_ref().map(T::to_field).unwrap_or_default()
    }
}

macro_rules! plain_cells {
    ($($type:ty),+) => {
        $(impl Cell for $type {
            fn to_field(&self) -> String {
                self.to_string()
            }
        })+
    };
}

plain_cells!(bool, u32, u64, usize, i64, f32, f64);

/// A table that is built in memory, row by row.
pub struct Csv(::csv::Writer<Vec<u8>>);

impl Csv {
    /// Starts a table with its row of headings.
    pub fn new(headings: &[&str]) -> Self {
        let mut table = Self(::csv::WriterBuilder::new().flexible(true).from_writer(Vec::new()));
        table.write(headings.iter().map(Cell::to_field));
        table
    }

    /// Adds a row, which need not be as long as the headings.
    pub fn row(&mut self, cells: &[&dyn Cell]) {
        self.write(cells.iter().map(|cell| cell.to_field()));
    }

    /// Writes the table as UTF-8, with a byte order mark unless it is all ASCII.
    pub fn save(self, path: &Path) -> Result<()> {
        Ok(write_file(path, &self.into_bytes())?)
    }

    fn write(&mut self, fields: impl Iterator<Item = String>) {
        self.0.write_record(fields).expect("memory can be written to");
    }

    /// Excel needs a byte order mark to read UTF-8, but scripts trip on one, so plain ASCII goes without.
    fn into_bytes(self) -> Vec<u8> {
        let bytes = self.0.into_inner().expect("memory can be written to");
        if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text_of(cells: &[&dyn Cell]) -> String {
        let mut table = Csv::new(&["name"]);
        table.row(cells);
        String::from_utf8(table.into_bytes()).unwrap()
    }

    #[test]
    fn names_never_start_a_formula() {
        for (name, field) in [
            ("=1+1", "'=1+1"),
            ("-2+3", "'-2+3"),
            (" @SUM(A1)", "' @SUM(A1)"),
            ("\tx", "'\tx"),
            ("＝1", "'＝1"),
            ("/Game/A;=1+1", "/Game/A;'=1+1"),
            ("/Game/A-B=C", "/Game/A-B=C"),
        ] {
            assert_eq!(name.to_field(), field);
        }
    }

    #[test]
    fn numbers_stay_numbers_and_separators_are_quoted() {
        assert_eq!(text_of(&[&"a,\"b\"", &-5_i64, &-0.5, &None::<u64>]), "name\n\"a,\"\"b\"\"\",-5,-0.5,\n");
    }

    #[test]
    fn only_non_latin_text_gets_a_byte_order_mark() {
        assert_eq!(text_of(&[&"港"]), "\u{feff}name\n港\n");
    }
}
