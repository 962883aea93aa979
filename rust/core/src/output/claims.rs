//! Keeps the files that the user names as outputs apart from those that are read, and from each other.

use std::path::{Path, PathBuf};

use super::is_stream;
use crate::paths::{has_extension, resolved};
use crate::{Error, Result};

/// Checks a run's outputs before any work is done for them.
#[derive(Clone, Debug)]
pub struct Outputs {
    inputs: Vec<PathBuf>,
    claimed: Vec<(String, PathBuf)>,
}

impl Outputs {
    /// [`write_file`](crate::write_file) refuses the names of art and of Unreal's files, so `inputs` need hold only the
    /// rest: listings, keys, plans and baselines.
    pub fn apart_from(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self { inputs: inputs.into_iter().map(|input| resolved(input.as_ref())).collect(), claimed: Vec::new() }
    }

    /// Fails if `path` is an input, a config file or an earlier output. `option` is how the user gave it.
    pub fn claim(&mut self, option: &str, path: &Path) -> Result<()> {
        let real = resolved(path);
        if real.is_file() && has_extension(&real, &["ini"]) {
            return Err(overwrites_input(option, path));
        }
        self.claim_config(option, path)
    }

    /// Like [`Outputs::claim`], for an output that is meant to replace a config file.
    pub fn claim_config(&mut self, option: &str, path: &Path) -> Result<()> {
        let real = resolved(path);
        if self.inputs.contains(&real) && real.is_file() {
            return Err(overwrites_input(option, path));
        }
        // A stream can take any number of outputs.
        if let Some((other, _)) = self.claimed.iter().find(|(_, known)| *known == real && !is_stream(path)) {
            let shown = path.display();
            return Err(Error::Argument(format!(
                "{other} and {option} would both write {shown}. Give each its own file."
            )));
        }
        self.claimed.push((option.to_owned(), real));
        Ok(())
    }
}

fn overwrites_input(option: &str, path: &Path) -> Error {
    Error::Argument(format!("{option} would overwrite the input {}. Choose another name.", path.display()))
}
