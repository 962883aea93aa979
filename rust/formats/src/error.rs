//! Why a file could not be read, and what to do about it.

use std::io;

/// What every reader and editor gives.
pub type Result<T> = std::result::Result<T, Error>;

/// The cause alone: the caller knows the file and adds its name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system could not open or read the file.
    #[error("{0}")]
    Io(#[from] io::Error),
    /// There is nothing in the file.
    #[error("the file is empty")]
    Empty,
    /// Git LFS left a pointer, and the file itself was never fetched.
    #[error("this is a Git LFS pointer, not the file itself")]
    LfsPointer,
    /// The file ends within the part that is named.
    #[error("the file is cut off (truncated) in its {0}")]
    CutOff(&'static str),
    /// The file is not what was expected, which is named with its article: "a file".
    #[error("this is not {0}")]
    WrongKind(&'static str),
    /// Its version is later than any that is known. The text says which.
    #[error("unknown version, probably from a newer engine: {0}")]
    TooNew(String),
    /// It breaks the rules of its format. The text is a clause that says how.
    #[error("the file is damaged: {0}")]
    Damaged(String),
    /// A size or a count is beyond what any sound file is expected to have.
    #[error("{what} is {found}, over the limit of {limit}")]
    OverLimit {
        /// What was counted, in words.
        what: &'static str,
        /// What the file claims.
        found: u64,
        /// The most that is accepted.
        limit: u64,
    },
    /// The data needs an [`OodleDecoder`](crate::OodleDecoder), and none was given.
    #[error("the data is compressed with Oodle, which this build of Cookweight cannot decode")]
    NeedsOodle,
    /// A sound file that cannot be used as it is, for a reason that has its own remedy.
    #[error("{cause}")]
    Declined {
        /// A clause in lower case, without a full stop.
        cause: String,
        /// A sentence.
        next_step: &'static str,
    },
}

impl Error {
    /// What the user can do about it, as a sentence.
    pub fn next_step(&self) -> &'static str {
        match self {
            Self::Io(error) if error.kind() == io::ErrorKind::NotFound => "Check the path.",
            Self::Io(_) => "Check that the file can be opened and that no other program has locked it.",
            Self::Empty | Self::CutOff(_) | Self::Damaged(_) => "Sync or copy it again, or save it again.",
            Self::LfsPointer => "Run `git lfs pull`.",
            Self::WrongKind(_) => "Check that it is the right file, and sync it again if it is.",
            Self::TooNew(_) => "Update Cookweight.",
            Self::OverLimit { .. } => "Sync it again, and report it if the file is sound.",
            Self::NeedsOodle => "Use the editor plugin, or a command line built with the `oodle` feature.",
            Self::Declined { next_step, .. } => next_step,
        }
    }

    /// Fails for a file that is empty or stands in for one that was never fetched. `start` is its first bytes.
    pub fn reject_placeholder(start: &[u8]) -> Result<()> {
        if start.is_empty() {
            Err(Self::Empty)
        } else if start.starts_with(b"version https://git-lfs") {
            Err(Self::LfsPointer)
        } else {
            Ok(())
        }
    }

    pub(crate) fn damaged(cause: impl Into<String>) -> Self {
        Self::Damaged(cause.into())
    }

    pub(crate) fn check_limit(what: &'static str, found: u64, limit: u64) -> Result<()> {
        if found > limit { Err(Self::OverLimit { what, found, limit }) } else { Ok(()) }
    }
}
