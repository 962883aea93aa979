//! What a run did, or would do, with each of its changes.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::Error;
use crate::changes::Change;

/// Whether to change anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Only tell what would be done.
    Preview,
    /// Do it.
    Apply,
}

/// What became of one change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fate {
    /// It was only previewed, or the run stopped first.
    Pending,
    /// This run made it.
    Applied,
    /// It had been made before.
    AlreadyApplied,
    /// This run took it back.
    Reverted,
    /// A revert left it alone, as its file was edited since.
    Kept,
    /// A problem says why.
    Failed,
    /// It changes a package, and there is no editor here.
    NeedsEditor,
}

/// What a run did with each change.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct RunReport {
    /// The number of its folder in `Saved/Cookweight/Runs`. A run that changes nothing has none.
    pub run_id: Option<u32>,
    /// In the order of the plan.
    pub changes: Vec<ChangeReport>,
}

/// One change of a run.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ChangeReport {
    /// A package's name, or a text file's path in the project.
    pub package: String,
    /// What became of it.
    pub status: Fate,
    /// As the plan says.
    pub bytes_saved: i64,
    /// What the change sets, in words.
    pub after: String,
    /// For a text file, a unified diff of what was written or would be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diff: Option<String>,
}

impl RunReport {
    /// The changes that ended so.
    pub fn with_fate(&self, wanted: Fate) -> impl Iterator<Item = &ChangeReport> {
        self.changes.iter().filter(move |change| change.status == wanted)
    }
}

pub(crate) struct Receipt {
    pub(crate) mode: Mode,
    /// The run's number. A run that changes nothing has none.
    pub(crate) run: Option<u32>,
    pub(crate) changes: Vec<Change>,
    /// Of the first changes, as far as the run got.
    pub(crate) fates: Vec<Fate>,
    /// By the name of their text file.
    pub(crate) diffs: FxHashMap<String, String>,
    /// A cancel, or a journal or backup that could not be written. What was done before it stands.
    pub(crate) stopped_by: Option<Error>,
}

/// Whether a run has dealt with every one of its changes.
pub(crate) fn is_through(fates: &[Fate], changes: &[Change], mode: Mode) -> bool {
    fates.len() == changes.len() && (mode == Mode::Preview || !fates.contains(&Fate::Pending))
}

impl Receipt {
    pub(crate) fn with_fate(&self, wanted: Fate) -> impl Iterator<Item = &Change> {
        self.changes.iter().zip(&self.fates).filter(move |(_, fate)| **fate == wanted).map(|(change, _)| change)
    }

    /// Every change, those that the run never got to included.
    pub(crate) fn report(&self) -> RunReport {
        let fates = self.fates.iter().copied().chain(std::iter::repeat(Fate::Pending));
        let row = |(change, status): (&Change, Fate)| ChangeReport {
            package: change.package.clone(),
            status,
            bytes_saved: change.bytes_saved,
            after: change.kind().describe().1,
            diff: self.diffs.get(&change.package).filter(|_| status != Fate::Failed).cloned(),
        };
        RunReport { run_id: self.run, changes: self.changes.iter().zip(fates).map(row).collect() }
    }
}
