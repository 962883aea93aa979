//! The worker threads, and running an action on them while the calling thread serves the host's callbacks.

use std::ptr;
use std::thread::{self, JoinHandle};

use cookweight_core::apply::{self, Outcome, Status};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::editor::serve_while;
use crate::host::{Host, cw_host};
use crate::result::cw_result;
use crate::status::{Fault, cw_status, guard};
use crate::text::{cw_pair, cw_pairs};

const MAX_THREADS: u32 = 1024;
/// What a main thread gets on most systems. A host may have set a smaller default.
const STACK_BYTES: usize = 8 << 20;

/// A pool of worker threads. Several actions may run on it at once.
pub struct cw_context {
    pool: ThreadPool,
    workers: Vec<JoinHandle<()>>,
}

impl cw_context {
    fn start(threads: u32) -> Result<Self, Fault> {
        if threads > MAX_THREADS {
            return Err(Fault::argument(format!("{threads} threads are over the limit of {MAX_THREADS}")));
        }
        let mut workers = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(threads as usize).spawn_handler(|worker| {
            let named = thread::Builder::new().name(format!("Cookweight {}", worker.index()));
            workers.push(named.stack_size(STACK_BYTES).spawn(|| worker.run())?);
            Ok(())
        });
        let pool = builder.build().map_err(|error| Fault(cw_status::Failed, format!("no threads: {error}")))?;
        Ok(Self { pool, workers })
    }
}

/// Starts `threads` worker threads, or with 0 one for each core.
///
/// # Safety
/// `out_context` can be written to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_context_new(threads: u32, out_context: *mut *mut cw_context) -> cw_status {
    guard(|| {
        if out_context.is_null() {
            return Err(Fault::null("out_context"));
        }
        let context = Box::new(cw_context::start(threads)?);
        // SAFETY: it is not null, and the caller vouches for the rest.
        unsafe { out_context.write(Box::into_raw(context)) };
        Ok(())
    })
}

/// Waits until the threads have ended, after which the library may be unloaded. Null is allowed.
///
/// # Safety
/// `context` came from cw_context_new, is freed once, and has no action running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_context_free(context: *mut cw_context) {
    guard(|| {
        if !context.is_null() {
            // SAFETY: it came from `Box::into_raw`, and the caller gives it up.
            let cw_context { pool, workers } = *unsafe { Box::from_raw(context) };
            drop(pool);
            workers.into_iter().for_each(|worker| drop(worker.join()));
        }
        Ok(())
    });
}

/// Runs one action to its end. The options are the commandlet's switches and the settings, by name: see docs/c-api.md.
///
/// `previous` is an earlier result to work on, such as a preview to apply, or null. `host` may be null.
/// `*out_result` is set whatever the status is, and must be freed: an action that failed or was cancelled still says
/// what it did. It is null only for a misuse of this function, or after a panic.
///
/// # Safety
/// The pointers are valid for the whole call, and the host keeps to what cw_host says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cw_run(
    context: *const cw_context,
    options: *const cw_pair,
    option_count: usize,
    previous: *const cw_result,
    host: *const cw_host,
    out_result: *mut *mut cw_result,
) -> cw_status {
    guard(|| {
        if out_result.is_null() {
            return Err(Fault::null("out_result"));
        }
        // SAFETY: the caller vouches for each pointer that is not null.
        let (context, options, previous, host) = unsafe {
            out_result.write(ptr::null_mut());
            let options = cw_pairs { items: options, count: option_count }.read().map_err(Fault::argument)?;
            (context.as_ref().ok_or_else(|| Fault::null("context"))?, options, previous.as_ref(), Host::read(host)?)
        };
        let previous = previous.map(cw_result::outcome);
        let outcome: Outcome =
            serve_while(&host, &context.pool, |editor, job| apply::run(&options, previous, editor, job));
        let fault = (outcome.status != Status::Done).then(|| Fault(outcome.status.into(), outcome.summary.clone()));
        // SAFETY: as above.
        unsafe { out_result.write(Box::into_raw(Box::new(cw_result::new(outcome)))) };
        fault.map_or(Ok(()), Err)
    })
}
