//! Content hashes, which tie a plan or a cached result to the exact file that was measured.

use std::fmt;
use std::fs::File;
use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};

/// BLAKE3, stored as 64 hex digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Fingerprint(blake3::Hash);

impl Fingerprint {
    /// The same as that of a file that holds these bytes.
    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self(blake3::hash(bytes))
    }

    /// Hashes the whole file, without holding it in memory.
    pub fn of_file(path: &Path) -> io::Result<Self> {
        Ok(Self(blake3::Hasher::new().update_reader(File::open(path)?)?.finalize()))
    }

    pub(crate) fn read(file: &Path) -> crate::Result<Self> {
        Ok(Self::of_file(file).map_err(|error| crate::Problem::unreadable(file, error))?)
    }

    pub(crate) fn start<const N: usize>(&self) -> [u8; N] {
        std::array::from_fn(|at| self.0.as_bytes()[at])
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl From<Fingerprint> for String {
    fn from(fingerprint: Fingerprint) -> Self {
        fingerprint.to_string()
    }
}

impl TryFrom<String> for Fingerprint {
    type Error = &'static str;

    fn try_from(hex: String) -> Result<Self, Self::Error> {
        blake3::Hash::from_hex(hex).map(Self).map_err(|_| "a fingerprint is 64 hex digits")
    }
}
