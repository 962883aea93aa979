//! What grew between two builds, and what the update costs a player.

mod growth;
mod patch;

pub use growth::Growth;
pub use patch::{Change, ChangeKind};
use serde::Serialize;

use crate::builds::{Build, Package};
use crate::maps::{self, Basis, Sources};
use crate::project::Project;
use crate::{Error, Job, Result, Settings};

/// What [`compare`] found between an old build and a new one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diff {
    /// Shipped if both builds are packaged, and else cooked.
    pub basis: Basis,
    /// The whole of the old build.
    pub old_bytes: u64,
    /// The whole of the new build.
    pub new_bytes: u64,
    /// An estimate of a patch container: whatever is new or changed, whole.
    pub patch_bytes: u64,
    /// The containers that change, which a store writes anew before it deletes the old ones.
    pub free_space_bytes: u64,
    /// Each file or chunk that differs, the heaviest in the patch first.
    pub changes: Vec<Change>,
    /// Each map's total. In these three lists, what did not change in size is left out, and the rest is sorted by
    /// how much it did.
    pub maps: Vec<Growth>,
    /// The packages directly in each folder, without those in its subfolders.
    pub folders: Vec<Growth>,
    /// A World Partition map counts with its cells, whatever they are called.
    pub assets: Vec<Growth>,
    /// Each kind of bytes that belong to no package, listed in the same way.
    pub overhead: Vec<Growth>,
    /// What these figures could not know, as sentences.
    pub notes: Vec<String>,
}

/// The project, if there is one, adds its references to both builds.
pub fn compare(old: &Build, new: &Build, project: Option<&Project>, settings: &Settings, job: &Job) -> Result<Diff> {
    let (basis, old_totals, new_totals) = match (old.shipped().zip(new.shipped()), old.cooked().zip(new.cooked())) {
        (Some((old, new)), _) => (Basis::Shipped, old, new),
        (_, Some((old, new))) => (Basis::Cooked, old, new),
        _ => {
            let fault = "the builds have no kind of size in common. Give two packaged builds, or two cooks.";
            return Err(Error::Argument(fault.into()));
        }
    };
    let bytes = |package: &Package| if basis == Basis::Shipped { package.shipped_bytes } else { package.cooked_bytes };
    let by = |group: fn(&Package) -> &str| {
        let [old, new] = [old, new].map(Build::packages);
        growth::between([old, new].map(|all| all.iter().map(|package| (group(package), bytes(package).unwrap_or(0)))))
    };
    let maps =
        maps::totals_in_both([old, new].map(|build| Sources { project, build: Some(build) }), basis, settings, job)?;
    let patch = patch::between(old, new, basis, job)?;
    let mut notes = new.unknowns().to_vec();
    notes.extend(
        old.unknowns().iter().filter(|&note| !new.unknowns().contains(note)).map(|note| format!("Old build: {note}")),
    );
    notes.extend(patch.note.map(String::from));
    let overhead =
        [old_totals, new_totals].map(|totals| totals.overhead.iter().map(|line| (line.kind.to_string(), line.bytes)));
    Ok(Diff {
        basis,
        old_bytes: old_totals.total_bytes,
        new_bytes: new_totals.total_bytes,
        patch_bytes: patch.bytes,
        free_space_bytes: patch.free_space_bytes,
        changes: patch.changes,
        maps: growth::between(maps),
        folders: by(|package| package.owner().rsplit_once('/').map_or("(unnamed)", |(folder, _)| folder)),
        assets: by(Package::owner),
        overhead: growth::between(overhead),
        notes,
    })
}
