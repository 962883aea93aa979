//! What a run did, or would do, with each of its changes.

use serde::Serialize;

use crate::Error;
use crate::changes::Change;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mode {
    /// Only tell what would be done.
    Preview,
    Apply,
}

/// What became of one change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fate {
    /// It was only previewed, or the run stopped first.
    Pending,
    Applied,
    AlreadyApplied,
    Reverted,
    Kept,
    Failed,
}

pub(crate) struct Receipt {
    pub(crate) mode: Mode,
    /// The run's number. A run that changes nothing has none.
    pub(crate) run: Option<u32>,
    pub(crate) changes: Vec<Change>,
    /// Of the first changes, as far as the run got.
    pub(crate) fates: Vec<Fate>,
    /// A cancel, or a journal or backup that could not be written. What was done before it stands.
    pub(crate) stopped_by: Option<Error>,
}

impl Receipt {
    pub(crate) fn with_fate(&self, wanted: Fate) -> impl Iterator<Item = &Change> {
        self.changes.iter().zip(&self.fates).filter(move |(_, fate)| **fate == wanted).map(|(change, _)| change)
    }

    /// Every change, those that the run never got to included.
    pub(crate) fn all(&self) -> impl Iterator<Item = (&Change, Fate)> {
        self.changes.iter().zip(self.fates.iter().copied().chain(std::iter::repeat(Fate::Pending)))
    }
}
