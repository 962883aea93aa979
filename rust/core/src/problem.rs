//! What went wrong, with which file, and what to do next.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

/// What the core's work gives, unless it had to stop.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a job stopped. A fault that only touches one input is a [`Problem`] in the job's log instead.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault with a file that the work cannot do without.
    #[error("{0}")]
    Failed(Problem),
    /// The request itself is wrong. The text says how to put it right.
    #[error("{0}")]
    Argument(String),
    /// The job's observer asked it to stop.
    #[error("cancelled")]
    Cancelled,
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::Failed(problem)
    }
}

/// How much a [`Problem`] matters. Failures sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// An input could not be read or changed, so the results are incomplete.
    Failure,
    /// Worth telling the user, though the results are complete.
    Warning,
}

/// A fault with one file, and what the user can do about it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Problem {
    /// Whether it leaves the results incomplete.
    pub severity: Severity,
    /// A path, or a package's name.
    pub file: String,
    /// A clause in lower case, without a full stop.
    pub cause: String,
    /// A sentence.
    pub next_step: String,
}

impl Problem {
    /// One that leaves the results incomplete. `cause` is a clause in lower case, and `next_step` a sentence.
    pub fn failure(file: impl AsRef<Path>, cause: impl fmt::Display, next_step: impl Into<String>) -> Self {
        let file = file.as_ref().display().to_string();
        Self { severity: Severity::Failure, file, cause: cause.to_string(), next_step: next_step.into() }
    }

    /// Like [`Problem::failure`], for one that leaves the results complete.
    pub fn warning(file: impl AsRef<Path>, cause: impl fmt::Display, next_step: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::failure(file, cause, next_step) }
    }

    pub(crate) fn unreadable(file: impl AsRef<Path>, error: impl Into<cookweight_formats::Error>) -> Self {
        let error = error.into();
        Self::failure(file, &error, error.next_step())
    }

    pub(crate) fn unwritable(file: impl AsRef<Path>, error: std::io::Error) -> Self {
        let next_step = "Check that the folder can be written to and that the disk has room.";
        Self::failure(file, format_args!("cannot be written: {error}"), next_step)
    }

    pub(crate) fn is_failure(&self) -> bool {
        self.severity == Severity::Failure
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}. {}", self.file, self.cause, self.next_step)
    }
}

/// " Did you mean X?" for the nearest of `names`, or nothing when there are none.
pub(crate) fn suggestion<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let typed: String = typed.to_lowercase().chars().take(256).collect();
    let likeness = |name: &str| strsim::normalized_damerau_levenshtein(&typed, &name.to_lowercase());
    let nearest = names.into_iter().map(|name| (likeness(name), name)).max_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map(|(_, name)| format!(" Did you mean {name}?")).unwrap_or_default()
}
