//! Sizes by name, before and after.

use std::cmp::Reverse;

use serde::Serialize;

use crate::size::{changed_by_name, difference};

/// Something whose size differs between two builds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Growth {
    /// A map, a folder, an asset or a kind of overhead.
    pub name: String,
    /// 0 if the old build lacks it.
    pub old_bytes: u64,
    /// 0 if the new build lacks it.
    pub new_bytes: u64,
    /// New less old, so negative if it shrank.
    pub growth_bytes: i64,
}

/// Adds up the old and the new sizes by name, in any case, and keeps those that differ.
pub(super) fn between<N: AsRef<str>>(sides: [impl IntoIterator<Item = (N, u64)>; 2]) -> Vec<Growth> {
    let [mut old, mut new] = sides.map(IntoIterator::into_iter);
    let row = |(name, bytes): (N, [Option<u64>; 2])| {
        let [old_bytes, new_bytes] = bytes.map(Option::unwrap_or_default);
        Growth { name: name.as_ref().into(), old_bytes, new_bytes, growth_bytes: difference(old_bytes, new_bytes) }
    };
    let mut rows: Vec<_> = changed_by_name([&mut old, &mut new]).map(row).collect();
    let weight = |row: &Growth| Reverse(row.growth_bytes.unsigned_abs());
    rows.sort_unstable_by(|a, b| (weight(a), &a.name).cmp(&(weight(b), &b.name)));
    rows
}
