//! The Oodle decoder. It lives here so that the plugin's library never links it (see docs/licensing.md).

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_DECODING: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn decode(input: &[u8], output: &mut [u8]) -> Result<(), String> {
    hush_its_panics();
    // The port indexes by what it reads, and one damaged block must not end a batch.
    IS_DECODING.set(true);
    let decoded = panic::catch_unwind(AssertUnwindSafe(|| oozextract::Extractor::new().read_from_slice(input, output)));
    IS_DECODING.set(false);
    match decoded {
        Ok(Ok(length)) if length == output.len() => Ok(()),
        _ => Err("an Oodle block does not decode".into()),
    }
}

/// They become errors that name the file, and so need no report of their own.
fn hush_its_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_DECODING.get() {
                usual(panic);
            }
        }));
    });
}
