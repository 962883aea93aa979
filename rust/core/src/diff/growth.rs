//! Sizes by name, before and after.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Growth {
    pub name: String,
    pub old_bytes: u64,
    pub new_bytes: u64,
    pub growth_bytes: i64,
}

/// Adds up the old and the new sizes by name, in any case, and keeps those that differ.
pub(super) fn between<N: AsRef<str>>(sides: [impl IntoIterator<Item = (N, u64)>; 2]) -> Vec<Growth> {
    let mut sums = FxHashMap::default();
    for (side, sizes) in sides.into_iter().enumerate() {
        for (name, bytes) in sizes {
            let (_, sum) = sums.entry(name.as_ref().to_ascii_lowercase()).or_insert((name, [0_u64; 2]));
            sum[side] = sum[side].saturating_add(bytes);
        }
    }
    let row = |(name, [old_bytes, new_bytes]): (N, [u64; 2])| {
        let growth_bytes = new_bytes.wrapping_sub(old_bytes).cast_signed();
        (growth_bytes != 0).then(|| Growth { name: name.as_ref().into(), old_bytes, new_bytes, growth_bytes })
    };
    let mut rows: Vec<_> = sums.into_values().filter_map(row).collect();
    let weight = |row: &Growth| Reverse(row.growth_bytes.unsigned_abs());
    rows.sort_unstable_by(|a, b| (weight(a), &a.name).cmp(&(weight(b), &b.name)));
    rows
}
