//! Takes an earlier run's levels out of the output folder.

use std::fs;
use std::path::{Path, PathBuf};

use super::art::is_own_glb;
use super::chain::MAX_LEVELS;
use crate::output::OutputGuard;
use crate::{Job, Problem};

/// `stem` is the path before `_LOD1.glb`.
pub(super) fn level_file(stem: &Path, lod: u32) -> PathBuf {
    let mut path = stem.to_owned();
    path.as_mut_os_string().push(format!("_LOD{lod}.glb"));
    path
}

/// Removes the levels of `stem` that Cookweight wrote, but not in this run. Left there, they would be
/// imported as part of the new chain.
pub(super) fn remove_stale_levels(stem: &Path, guard: &OutputGuard, job: &Job) {
    for lod in 0..=MAX_LEVELS as u32 {
        let path = level_file(stem, lod);
        // We make no links, so one is someone else's even if it leads to a file of ours.
        let Some(found) = fs::symlink_metadata(&path).ok().filter(fs::Metadata::is_file) else { continue };
        if guard.is_in_use(&path) || !is_own_glb(&path) {
            continue;
        }
        let removed = if found.permissions().readonly() {
            Err("it is read-only".to_owned())
        } else {
            fs::remove_file(&path).map_err(|error| error.to_string())
        };
        if let Err(why) = removed {
            let cause = format!("this level is from an earlier run, and cannot be removed: {why}");
            job.log(Problem::failure(&path, cause, "Delete it yourself."));
        }
    }
}
