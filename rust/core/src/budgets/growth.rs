//! What changed in size since a baseline.

use std::cmp::Reverse;

use serde::Serialize;

use crate::size::{changed_by_name, difference};

/// How the game, its maps and its assets changed since a baseline.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Growth {
    /// The whole game, in the baseline.
    pub old_bytes: u64,
    /// The whole game, in this run.
    pub new_bytes: u64,
    /// By their total bytes.
    pub maps: Vec<SizeChange>,
    /// By their own bytes.
    pub assets: Vec<SizeChange>,
    /// How the baseline had to be restated to be compared with this run, as sentences.
    pub notes: Vec<String>,
}

/// A map or an asset whose size differs from the baseline's.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SizeChange {
    /// Its package's full name.
    pub name: String,
    /// `None` if it is new.
    pub old_bytes: Option<u64>,
    /// `None` if it is gone.
    pub new_bytes: Option<u64>,
}

impl Growth {
    /// Negative if the game shrank.
    pub fn bytes(&self) -> i64 {
        difference(self.old_bytes, self.new_bytes)
    }
}

impl SizeChange {
    /// Negative if it shrank.
    pub fn bytes(&self) -> i64 {
        difference(self.old_bytes.unwrap_or(0), self.new_bytes.unwrap_or(0))
    }

    /// Those whose size differs, most grown first. Names are matched in any case, as Unreal does.
    pub(super) fn between<'a>(
        mut old: impl Iterator<Item = (&'a str, u64)>,
        mut new: impl Iterator<Item = (&'a str, u64)>,
    ) -> Vec<Self> {
        let change = |(name, [old_bytes, new_bytes]): (&str, [_; 2])| Self { name: name.into(), old_bytes, new_bytes };
        let mut changes: Vec<_> = changed_by_name([&mut old, &mut new]).map(change).collect();
        changes.sort_unstable_by(|a, b| (Reverse(a.bytes()), &a.name).cmp(&(Reverse(b.bytes()), &b.name)));
        changes
    }
}
