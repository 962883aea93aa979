//! Status codes, their messages, and the guard that keeps panics inside.

use std::any::Any;
use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use cookweight_core::apply::Status;

use crate::text::to_c;

/// These are also the commandlet's exit codes.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum cw_status {
    /// Done, with everything read and no budget breached.
    Ok = 0,
    /// It could not run, or had to stop. cw_last_error says why.
    Failed = 1,
    /// The call itself is wrong, as with a null pointer or an unknown option.
    BadArgument = 2,
    /// Done, and a budget is breached. This comes before CW_STATUS_INCOMPLETE.
    OverBudget = 3,
    /// Done, but some inputs could not be read or changed.
    Incomplete = 4,
    /// The host's `is_cancelled` gave true.
    Cancelled = 5,
    /// A bug in the library, which was caught. The context can still be used.
    Panicked = 6,
}

impl From<Status> for cw_status {
    fn from(status: Status) -> Self {
        match status {
            Status::Done => Self::Ok,
            Status::Failed => Self::Failed,
            Status::BadArgument => Self::BadArgument,
            Status::OverBudget => Self::OverBudget,
            Status::Incomplete => Self::Incomplete,
            Status::Cancelled => Self::Cancelled,
        }
    }
}

pub(crate) struct Fault(pub(crate) cw_status, pub(crate) String);

impl Fault {
    pub(crate) fn argument(message: impl Into<String>) -> Self {
        Self(cw_status::BadArgument, message.into())
    }

    pub(crate) fn null(name: &str) -> Self {
        Self::argument(format!("{name} is null"))
    }

    fn panic(payload: &(dyn Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        let cause = text.unwrap_or("no message");
        Self(cw_status::Panicked, format!("Cookweight hit a bug of its own ({cause}). Please report it."))
    }
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Why this thread's last call did not give CW_STATUS_OK, or empty text. It lasts until the thread's next call.
#[unsafe(no_mangle)]
pub extern "C" fn cw_last_error() -> *const c_char {
    LAST_ERROR.try_with(|error| error.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Runs the body of an exported function.
pub(crate) fn guard(body: impl FnOnce() -> Result<(), Fault>) -> cw_status {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| Err(Fault::panic(&*payload)));
    let Fault(status, message) = outcome.err().unwrap_or(Fault(cw_status::Ok, String::new()));
    // This fails only while the thread ends, when nobody is left to ask.
    LAST_ERROR.try_with(|error| error.replace(to_c(&message))).ok();
    status
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        // SAFETY: the text lasts until the next call, and is copied before that.
        let last_error = || unsafe { CStr::from_ptr(cw_last_error()) }.to_string_lossy().into_owned();
        assert_eq!(guard(|| panic!("index {} is out of range", 7)), cw_status::Panicked);
        assert!(last_error().contains("index 7 is out of range"));
        assert_eq!(guard(|| Ok(())), cw_status::Ok);
        assert_eq!(last_error(), "");
    }
}
