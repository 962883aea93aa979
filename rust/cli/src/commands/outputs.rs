//! Checks a command's output flags against the files that it reads.

use std::path::PathBuf;

use cookweight_core::{Outputs, Result};

use crate::session::Session;

/// `flags` are names with their values.
pub(super) fn check_outputs(flags: &[(&str, &Option<PathBuf>)], inputs: &[PathBuf], session: &Session) -> Result<()> {
    let mut outputs = Outputs::apart_from(inputs.iter().map(PathBuf::as_path).chain(session.settings_file()));
    flags.iter().try_for_each(|(flag, path)| path.iter().try_for_each(|path| outputs.claim(flag, path)))
}
