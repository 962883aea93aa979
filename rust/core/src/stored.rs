//! The JSON files that users keep. Each has a `format` number, so that a later release can tell what it is reading.

use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Problem;

/// `kind` is the file's name in messages, and `newest` the format that this release writes.
pub(crate) fn parse<T: DeserializeOwned>(text: &str, path: &Path, kind: &str, newest: u32) -> Result<T, Problem> {
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }

    let invalid = |error| {
        Problem::failure(path, format_args!("this is not a valid {kind}: {error}"), "Correct it, or write it again.")
    };
    let Header { format } = serde_json::from_str(text).map_err(invalid)?;
    if format > newest {
        let cause = format!("this {kind} has format {format}, and the newest known is {newest}");
        return Err(Problem::failure(path, cause, "Update Cookweight."));
    }
    serde_json::from_str(text).map_err(invalid)
}

pub(crate) fn to_text(document: &impl Serialize) -> String {
    serde_json::to_string_pretty(document).expect("stored types have only text keys") + "\n"
}
