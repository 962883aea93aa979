//! Keeps the files that a command writes apart from those that it reads, and from each other.

use std::path::{self, Path, PathBuf};

use cookweight_core::{Error, Result};

use crate::session::Session;

/// `outputs` are flags with their values. The core already refuses the names of art and of Unreal's files, so `inputs`
/// need hold only the rest: listings, keys and baselines.
pub(super) fn check_outputs(outputs: &[(&str, &Option<PathBuf>)], inputs: &[PathBuf], session: &Session) -> Result<()> {
    let inputs: Vec<_> = inputs.iter().map(PathBuf::as_path).chain(session.settings_file()).map(real_path).collect();
    let mut earlier: Vec<(&str, PathBuf)> = Vec::new();
    for &(flag, path) in outputs {
        let Some(path) = path else { continue };
        let (real, shown) = (real_path(path), path.display());
        // A device such as /dev/stdout can take any number of outputs.
        if real.exists() && !real.is_file() {
            continue;
        }
        let is_config = real.is_file() && real.extension().is_some_and(|found| found.eq_ignore_ascii_case("ini"));
        if is_config || inputs.contains(&real) {
            return Err(Error::Argument(format!("{flag} would overwrite the input {shown}. Choose another name.")));
        }
        if let Some((other, _)) = earlier.iter().find(|(_, known)| *known == real) {
            return Err(Error::Argument(format!(
                "{other} and {flag} would both write {shown}. Give each its own file."
            )));
        }
        earlier.push((flag, real));
    }
    Ok(())
}

fn real_path(file: &Path) -> PathBuf {
    file.canonicalize().or_else(|_| path::absolute(file)).unwrap_or_else(|_| file.to_owned())
}
