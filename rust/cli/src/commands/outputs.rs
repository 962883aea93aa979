//! Checks a command's output flags against the files that it reads.

use std::path::PathBuf;

use cookweight_core::{Outputs, Result};

/// `flags` are names with their values.
pub(super) fn check_outputs(flags: &[(&str, &Option<PathBuf>)], mut outputs: Outputs) -> Result<()> {
    for (flag, path) in flags {
        if let Some(path) = path {
            outputs.claim(flag, path)?;
        }
    }
    Ok(())
}
