//! Keeps the many files that a batch writes apart from its inputs, and from each other.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::write_art;
use crate::Problem;
use crate::paths::{real_path, resolved};

/// Writes a batch's results, and refuses any that would replace one of its inputs or another of its results.
pub(crate) struct OutputGuard {
    inputs: FxHashSet<PathBuf>,
    claimed: parking_lot::Mutex<FxHashSet<String>>,
}

impl OutputGuard {
    pub(crate) fn new<'a>(inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        let inputs = inputs.into_iter().filter_map(|input| real_path(input).ok()).collect();
        Self { inputs, claimed: Default::default() }
    }

    /// Whether it is one of the batch's inputs, or of its results so far.
    pub(crate) fn is_in_use(&self, path: &Path) -> bool {
        self.claimed.lock().contains(&path.to_string_lossy().to_lowercase()) || self.inputs.contains(&resolved(path))
    }

    pub(crate) fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Problem> {
        if self.inputs.contains(&resolved(path)) {
            return Err(Problem::failure(path, "the output would overwrite an input", "Choose another output folder."));
        }
        if !self.claimed.lock().insert(path.to_string_lossy().to_lowercase()) {
            return Err(Problem::failure(
                path,
                "two inputs would both be written here",
                "Rename one, or run them apart.",
            ));
        }
        write_art(path, bytes)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn inputs_packages_and_earlier_results_are_never_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("art.png");
        fs::write(&input, b"art").unwrap();
        let guard = OutputGuard::new([input.as_path()]);
        assert!(guard.write(&folder.path().join("out/../art.png"), b"x").is_err());
        assert_eq!(fs::read(&input).unwrap(), b"art");
        assert!(guard.write(&folder.path().join("Map.UMAP"), b"x").is_err());
        guard.write(&folder.path().join("out/art.png"), b"x").unwrap();
        assert!(guard.write(&folder.path().join("out/art.png"), b"y").is_err());
    }
}
