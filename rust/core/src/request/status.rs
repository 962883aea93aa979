//! How a request ended.

use serde::Serialize;

use crate::{Error, Job, Result};

/// What a question that ran to its end found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing stands in the way.
    Done,
    /// A budget that the question enforces is breached.
    OverBudget,
}

impl Verdict {
    pub(super) fn over_budget_if(is_over: bool) -> Self {
        if is_over { Self::OverBudget } else { Self::Done }
    }
}

/// The numbers are the commandlet's exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// Everything was read, and no budget is breached.
    Done = 0,
    /// It could not run, or had to stop.
    Failed = 1,
    /// The request itself is wrong.
    BadArgument = 2,
    /// A budget is breached.
    OverBudget = 3,
    /// Done, but some inputs could not be read or changed.
    Incomplete = 4,
    /// The user stopped it.
    Cancelled = 5,
}

impl Status {
    /// The rule for the status. A breach is certain even in an incomplete scan, and so comes first.
    pub fn of(ending: &Result<Verdict>, job: &Job) -> Self {
        match ending {
            Ok(Verdict::OverBudget) => Self::OverBudget,
            Ok(Verdict::Done) if job.is_incomplete() => Self::Incomplete,
            Ok(Verdict::Done) => Self::Done,
            Err(Error::Argument(_)) => Self::BadArgument,
            Err(Error::Failed(_)) => Self::Failed,
            Err(Error::Cancelled) => Self::Cancelled,
        }
    }
}
