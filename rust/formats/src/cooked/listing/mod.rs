//! What UnrealPak prints for `-List` and writes for `-csv`, and what UnrealPakViewer exports.

mod builder;
mod cells;
mod json;
mod log;
mod table;

use builder::{Builder, Count, Row};

use super::Index;
use crate::{Error, Result};

const SAVE_AGAIN: &str = "Save the listing again as UnrealPak wrote it, with whole lines and sizes in bytes.";
const RUN_AGAIN: &str = "List that container again, and give all that UnrealPak wrote.";

/// What a listing tells of the containers that it was made from.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// Each container with its name, which is empty where the listing does not say. An entry's `disk_bytes` is its
    /// stored size, since no listing gives what surrounds it.
    pub containers: Vec<(String, Index)>,
    /// The package names that it gives.
    pub packages: Vec<String>,
    /// The path of each `.uasset` and `.umap` whose class it gives, with that class.
    pub classes: Vec<(String, String)>,
    /// What it is known to lack.
    pub gaps: Vec<Gap>,
    /// Signs that it may mislead, each a clause in lower case.
    pub doubts: Vec<String>,
}

/// Something that was to be listed and is not: lines that were lost, or a container that could not be opened.
#[derive(Debug)]
#[non_exhaustive]
pub struct Gap {
    /// A clause in lower case.
    pub cause: String,
    /// The place in [`Listing::containers`] of the container that lost lines.
    pub container: Option<usize>,
    /// What those lines came to, going by the closing count.
    pub bytes: u64,
}

impl Listing {
    /// Reads any kind of listing, whichever `text` is. Fails if it lists no container.
    pub fn parse(text: &str) -> Result<Self> {
        if text.trim().is_empty() {
            return Err(Error::Empty);
        }
        let mut builder = Builder::default();
        if !json::read(text, &mut builder)? && !table::read(text, &mut builder)? {
            log::read(text, &mut builder)?;
        }
        let listing = builder.finish()?;
        if !listing.containers.is_empty() {
            return Ok(listing);
        }
        Err(match listing.gaps.into_iter().next() {
            Some(gap) => Error::Declined { cause: gap.cause, next_step: RUN_AGAIN },
            None if log::is_from_unreal_pak(text) => {
                Error::Declined { cause: "it is a log of UnrealPak with no -List lines".into(), next_step: RUN_AGAIN }
            }
            None => Error::Declined {
                cause: "it is no container or registry, and has no -List lines and no rows under Filename and Size"
                    .into(),
                next_step: "Give a .pak, a .utoc, a registry, or all that UnrealPak wrote for -List or -csv.",
            },
        })
    }

    /// Whether an error says that the text is a listing, though not a sound one.
    pub fn is_broken(error: &Error) -> bool {
        matches!(error, Error::Declined { next_step: SAVE_AGAIN | RUN_AGAIN, .. })
    }
}

fn broken(cause: String) -> Error {
    Error::Declined { cause, next_step: SAVE_AGAIN }
}

/// `number` counts from 0.
fn bad_line(number: usize, fault: &str) -> Error {
    broken(format!("line {} {fault}", number + 1))
}
