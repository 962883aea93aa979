//! What an action gave, and the functions that hand it over.

use std::any::Any;
use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use cookweight_core::apply::Outcome;

use crate::status::{Fault, cw_status, guard};
use crate::text::{Texts, to_c};
use crate::view::cw_view;

/// What an action gave. It never changes, so several threads may read it at once.
pub struct cw_result {
    outcome: Outcome,
    json: OnceLock<CString>,
    view: cw_view,
    /// One for each area of the outcome's treemap.
    pub(crate) tile_labels: Vec<*const c_char>,
    /// What the view and the labels point to.
    _storage: (Texts, Box<dyn Any>),
}

impl cw_result {
    pub(crate) fn new(outcome: Outcome) -> Self {
        let mut texts = Texts::default();
        let (view, arrays) = cw_view::new(&outcome, &mut texts);
        let tile_labels = outcome.treemap.areas.iter().map(|area| texts.keep(&area.label)).collect();
        Self { outcome, json: OnceLock::new(), view, tile_labels, _storage: (texts, arrays) }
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
