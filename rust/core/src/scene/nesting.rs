//! How often each level occurs in some maps, through sublevels and level instances at any depth.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::catalog::PackageId;

/// A level never occurs inside itself, and a map that lies in another of `maps` occurs only there.
pub(super) fn occurrences<'a>(
    maps: &[PackageId],
    inner: impl Fn(PackageId) -> &'a [PackageId],
) -> Vec<(PackageId, u64)> {
    let mut times: FxHashMap<PackageId, u64> = FxHashMap::default();
    let mut found = Vec::new();
    for level in outermost_first(maps, &inner) {
        // Whatever is added to a level after its turn comes from a cycle, and is never looked at.
        let own_times = times.get(&level).copied().unwrap_or(1);
        for &child in inner(level) {
            let child_times = times.entry(child).or_default();
            *child_times = child_times.saturating_add(own_times);
        }
        found.push((level, own_times));
    }
    found
}

/// Reverse postorder, without recursion.
fn outermost_first<'a>(maps: &[PackageId], inner: &impl Fn(PackageId) -> &'a [PackageId]) -> Vec<PackageId> {
    let (mut seen, mut order, mut path) = (FxHashSet::default(), Vec::new(), Vec::new());
    for &map in maps {
        if seen.insert(map) {
            path.push((map, inner(map).iter()));
        }
        while let Some((level, children)) = path.last_mut() {
            if let Some(&child) = children.find(|&&child| seen.insert(child)) {
                path.push((child, inner(child).iter()));
            } else {
                order.push(*level);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    fn times(maps: &[PackageId], inner: &[Vec<PackageId>]) -> Vec<u64> {
        let mut found = occurrences(maps, |level| &inner[level as usize]);
        found.sort_unstable();
        found.into_iter().map(|(_, times)| times).collect()
    }

    #[test]
    fn nested_instances_multiply() {
        assert_eq!(times(&[0], &[vec![2, 1, 1], vec![2, 2, 2], vec![]]), [1, 2, 7]);
    }

    #[test]
    fn a_map_inside_another_counts_only_there() {
        assert_eq!(times(&[1, 0], &[vec![1, 1], vec![]]), [1, 2]);
    }

    #[test]
    fn a_cycle_adds_nothing() {
        assert_eq!(times(&[0], &[vec![0, 1], vec![0, 1]]), [1, 1]);
    }

    #[test]
    fn deep_doubling_saturates() {
        let inner: Vec<_> = (1..=50_000).map(|next| vec![next; 2]).chain([vec![]]).collect();
        assert_eq!(times(&[0], &inner).last(), Some(&u64::MAX));
    }
}
