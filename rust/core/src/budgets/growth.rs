//! What changed in size since a baseline.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Growth {
    pub old_bytes: u64,
    pub new_bytes: u64,
    /// By their total bytes.
    pub maps: Vec<SizeChange>,
    pub assets: Vec<SizeChange>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SizeChange {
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
        old: impl Iterator<Item = (&'a str, u64)>,
        new: impl Iterator<Item = (&'a str, u64)>,
    ) -> Vec<Self> {
        let mut unmatched: FxHashMap<_, _> = old.map(|(name, bytes)| (name.to_lowercase(), (name, bytes))).collect();
        let mut changes = Vec::new();
        for (name, bytes) in new {
            let old_bytes = unmatched.remove(&name.to_lowercase()).map(|(_, bytes)| bytes);
            if old_bytes.unwrap_or(0) != bytes {
                changes.push(Self { name: name.into(), old_bytes, new_bytes: Some(bytes) });
            }
        }
        let gone = unmatched.into_values().filter(|&(_, bytes)| bytes > 0);
        changes.extend(gone.map(|(name, bytes)| Self { name: name.into(), old_bytes: Some(bytes), new_bytes: None }));
        changes.sort_unstable_by(|a, b| (Reverse(a.bytes()), &a.name).cmp(&(Reverse(b.bytes()), &b.name)));
        changes
    }
}

fn difference(old: u64, new: u64) -> i64 {
    (i128::from(new) - i128::from(old)).clamp(i64::MIN.into(), i64::MAX.into()) as i64
}
