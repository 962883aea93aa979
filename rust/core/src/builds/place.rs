//! Where one entry of a container stands in its build.

use cookweight_formats::cooked::Role;
use serde::Serialize;

/// What becomes of an entry once all of a build's containers are mounted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum State {
    /// The game reads it.
    Live,
    /// A patch replaces or deletes it.
    Dead,
    /// Another container of the same rank has it too.
    Copy,
    /// A patch's order to hide it.
    Deletion,
}

impl State {
    /// In lower case, as in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Live => "live",
            Self::Dead => "dead",
            Self::Copy => "copy",
            Self::Deletion => "deletion",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) package: Option<u32>,
    pub(crate) state: State,
    /// The same for the same file or chunk in any container of any build.
    pub(crate) identity: Option<(u64, Role, u32)>,
}
