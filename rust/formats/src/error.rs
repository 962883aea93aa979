//! Why a file could not be read, and what to do about it.

use std::io;

pub type Result<T> = std::result::Result<T, Error>;

/// The cause alone: the caller knows the file and adds its name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("the file is empty")]
    Empty,
    #[error("this is a Git LFS pointer, not the file itself")]
    LfsPointer,
    #[error("the file is cut off (truncated) in its {0}")]
    CutOff(&'static str),
    #[error("this is not {0}")]
    WrongKind(&'static str),
    #[error("unknown version, probably from a newer engine: {0}")]
    TooNew(String),
    #[error("the file is damaged: {0}")]
    Damaged(String),
    #[error("{what} is {found}, over the limit of {limit}")]
    OverLimit { what: &'static str, found: u64, limit: u64 },
    #[error("the data is compressed with Oodle, which this build of Cookweight cannot decode")]
    NeedsOodle,
    /// A sound file that cannot be used as it is, for a reason that has its own remedy.
    #[error("{cause}")]
    Declined { cause: String, next_step: &'static str },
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
