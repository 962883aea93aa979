//! Readers for Unreal Engine's files, and editors for those that are text. They decide nothing.
//!
//! Files are read with positioned reads, so one that is saved or shortened meanwhile gives an error
//! and not a crash. No reader allocates from a count that it has not checked against the bytes at hand.
//!
//! Start at [`package::Package`] for a project's assets, and at [`cooked`] for a build. [`edit`] opens with an example.

#![warn(missing_docs)]

pub mod asset;
pub mod cooked;
pub mod edit;
mod error;
pub mod ini;
pub mod package;
mod ratio;
mod reader;
mod source;
pub mod text;

pub use error::{Error, Result};
pub use source::{OpenFile, Source};

/// Decodes one Oodle block so that it fills `output`. The caller supplies it because no port of Oodle may be linked
/// into the editor plugin.
pub type OodleDecoder = fn(input: &[u8], output: &mut [u8]) -> std::result::Result<(), String>;
