//! Prints the document of `--json`.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

const ROWS_PER_TASK: usize = 256;
const ROWS_PER_BATCH: usize = 32 * ROWS_PER_TASK;

pub(crate) fn write(document: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, document)?;
    writeln!(out)
}

/// Ends with one more field, which may hold a million rows. They are spelled out on all threads, one to a line.
pub(crate) fn write_with_rows<R: Serialize + Sync>(
    document: &impl Serialize,
    out: &mut impl Write,
    field: &str,
    rows: impl Iterator<Item = R>,
) -> io::Result<()> {
    let others = serde_json::to_string_pretty(document)?;
    write!(out, "{},\n  \"{field}\": [", others.strip_suffix("\n}").expect("an object that has fields"))?;
    let (mut rows, mut commas_to_skip) = (rows.peekable(), 1);
    while rows.peek().is_some() {
        let batch: Vec<_> = rows.by_ref().take(ROWS_PER_BATCH).collect();
        for text in batch.par_chunks(ROWS_PER_TASK).map(lines).collect::<Vec<_>>() {
            out.write_all(&text?[std::mem::take(&mut commas_to_skip)..])?;
        }
    }
    writeln!(out, "\n  ]\n}}")
}

/// Each row comes after a comma.
fn lines(rows: &[impl Serialize]) -> serde_json::Result<Vec<u8>> {
    let mut text = Vec::new();
    for row in rows {
        text.extend(b",\n    ");
        serde_json::to_writer(&mut text, row)?;
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use cookweight_core::request::Envelope;
    use serde_json::{Value, json};

    use super::*;

    #[test]
    fn rows_arrive_whole_and_in_order_across_batches() {
        for count in [0, 1, ROWS_PER_TASK, 2 * ROWS_PER_BATCH + 1] {
            let mut text = Vec::new();
            write_with_rows(&Envelope::new(&json!({ "basis": "shipped" }), &[]), &mut text, "rows", 0..count).unwrap();
            let rows: Vec<_> = (0..count).collect();
            let expected = json!({ "format": 1, "basis": "shipped", "warnings": [], "unreadable": [], "rows": rows });
            assert_eq!(serde_json::from_slice::<Value>(&text).unwrap(), expected);
        }
    }
}
