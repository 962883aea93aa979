//! What an action gave, as C sees it.

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use cookweight_core::Severity;
use cookweight_core::apply::{self, Outcome};

use crate::status::{Fault, cw_status, guard};
use crate::text::{Texts, to_c};

/// A column of a result's table.
#[repr(C)]
pub struct cw_column {
    /// Its heading.
    pub label: *const c_char,
    /// Relative to the other columns.
    pub width: f32,
}

/// What one row shows in one column.
#[repr(C)]
pub struct cw_cell {
    /// Ready to show. To order the rows by it, use cw_result_sort.
    pub text: *const c_char,
    /// How full a bar beside the text is, from 0 to 1. Negative for no bar.
    pub bar: f32,
}

/// A row of a result's table.
#[repr(C)]
pub struct cw_row {
    /// The package, or the loose file, that the row is about.
    pub package: *const c_char,
    /// One for each column.
    pub cells: *const cw_cell,
}

/// How much a message matters.
#[repr(C)]
pub enum cw_severity {
    /// A note, and no fault.
    Info = 0,
    /// A fault that leaves the results complete.
    Warning = 1,
    /// Something could not be read or changed.
    Error = 2,
}

/// A line for the host's log.
#[repr(C)]
pub struct cw_message {
    /// How much it matters.
    pub severity: cw_severity,
    /// Empty when the message is not about a package.
    pub package: *const c_char,
    /// Ready to show.
    pub text: *const c_char,
}

/// A result for people to read. Later releases may add fields at its end.
#[repr(C)]
pub struct cw_view {
    /// The outcome in brief, to show with the table.
    pub summary: *const c_char,
    /// From left to right.
    pub columns: *const cw_column,
    /// The length of `columns`, and of each row's `cells`.
    pub column_count: usize,
    /// In the action's own order. cw_result_sort gives others.
    pub rows: *const cw_row,
    /// The length of `rows`.
    pub row_count: usize,
    /// The action's notes and problems.
    pub messages: *const cw_message,
    /// The length of `messages`.
    pub message_count: usize,
    /// Whether the rows are changes, which the same options with Apply and this result as `previous` would make.
    pub can_apply: bool,
}

/// What an action gave. It never changes, so several threads may read it at once.
pub struct cw_result {
    outcome: Outcome,
    json: OnceLock<CString>,
    view: cw_view,
    /// What the view points to.
    _storage: (Texts, Vec<cw_column>, Vec<cw_cell>, Vec<cw_row>, Vec<cw_message>),
}

impl cw_result {
    pub(crate) fn new(outcome: Outcome) -> Self {
        let (table, mut texts) = (&outcome.table, Texts::default());
        let column = |column: &apply::Column| cw_column { label: texts.keep(column.label), width: column.width };
        let columns: Vec<_> = table.columns.iter().map(column).collect();
        let cell = |cell: &apply::Cell| cw_cell { text: texts.keep(&cell.text), bar: cell.bar.unwrap_or(-1.0) };
        let cells: Vec<_> = table.rows.iter().flat_map(|row| &row.cells).map(cell).collect();
        let rows = table.rows.iter().zip(cells.chunks(columns.len().max(1)));
        let rows: Vec<_> =
            rows.map(|(row, cells)| cw_row { package: texts.keep(&row.package), cells: cells.as_ptr() }).collect();
        let message = |message: &apply::Message| cw_message {
            severity: match message.severity {
                None => cw_severity::Info,
                Some(Severity::Warning) => cw_severity::Warning,
                Some(Severity::Failure) => cw_severity::Error,
            },
            package: texts.keep(&message.package),
            text: texts.keep(&message.text),
        };
        let messages: Vec<_> = outcome.messages.iter().map(message).collect();
        let view = cw_view {
            summary: texts.keep(&outcome.summary),
            columns: columns.as_ptr(),
            column_count: columns.len(),
            rows: rows.as_ptr(),
            row_count: rows.len(),
            messages: messages.as_ptr(),
            message_count: messages.len(),
            can_apply: outcome.can_apply(),
        };
        Self { outcome, json: OnceLock::new(), view, _storage: (texts, columns, cells, rows, messages) }
    }

    pub(crate) fn outcome(&self) -> &Outcome {
        &self.outcome
    }
}

/// # Safety
/// Each pointer is null or valid.
unsafe fn give<T>(result: *const cw_result, out: *mut T, get: impl FnOnce(&cw_result) -> T) -> cw_status {
    guard(|| {
        // SAFETY: the caller vouches for it.
        let result = unsafe { result.as_ref() }.ok_or_else(|| Fault::null("result"))?;
        if out.is_null() {
            return Err(Fault::null("the output"));
        }
        // SAFETY: it is not null, and the caller vouches for the rest.
        unsafe { out.write(get(result)) };
        Ok(())
    })
}

/// The result's summary, table and messages.
///
/// # Safety
/// `result` came from cw_run and has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_view(result: *const cw_result, out_view: *mut *const cw_view) -> cw_status {
    // SAFETY: the caller vouches for both.
    unsafe { give(result, out_view, |result| &raw const result.view) }
}

/// The result as one JSON document, with the fields that the command line prints for the same job.
///
/// # Safety
/// `result` came from cw_run and has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_json(result: *const cw_result, out_json: *mut *const c_char) -> cw_status {
    // SAFETY: the caller vouches for both.
    unsafe { give(result, out_json, |result| result.json.get_or_init(|| to_c(&result.outcome.json())).as_ptr()) }
}

/// Writes the rows' indices in the order of a column: sizes by their bytes, and text without regard to case.
///
/// # Safety
/// `result` came from cw_run and has not been freed, and `out_order` has room for `row_count` indices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_sort(
    result: *const cw_result,
    column: usize,
    descending: bool,
    out_order: *mut u32,
    row_count: usize,
) -> cw_status {
    guard(|| {
        // SAFETY: the caller vouches for it.
        let table = &unsafe { result.as_ref() }.ok_or_else(|| Fault::null("result"))?.outcome.table;
        if column >= table.columns.len() || row_count != table.rows.len() {
            return Err(Fault::argument("the column or the count of rows is not this result's"));
        }
        if out_order.is_null() && row_count > 0 {
            return Err(Fault::null("out_order"));
        }
        for (position, row) in table.order(column, descending).into_iter().enumerate() {
            // SAFETY: there are `row_count` positions, for which the caller has room.
            unsafe { out_order.add(position).write(row as u32) };
        }
        Ok(())
    })
}

/// Null is allowed.
///
/// # Safety
/// `result` came from cw_run, is freed once, and is not the `previous` of an action that is running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_result_free(result: *mut cw_result) {
    guard(|| {
        if !result.is_null() {
            // SAFETY: it came from `Box::into_raw`, and the caller gives it up.
            drop(unsafe { Box::from_raw(result) });
        }
        Ok(())
    });
}
