//! The Oodle decoder. It lives here so that the plugin's library never links it (see docs/licensing.md).

use std::panic::{self, AssertUnwindSafe};

pub(crate) fn decode(input: &[u8], output: &mut [u8]) -> Result<(), String> {
    // The port indexes by what it reads, and one damaged block must not end a batch.
    let decode = AssertUnwindSafe(|| oozextract::Extractor::new().read_from_slice(input, output));
    match panic::catch_unwind(decode) {
        Ok(Ok(length)) if length == output.len() => Ok(()),
        _ => Err("an Oodle block does not decode".into()),
    }
}
