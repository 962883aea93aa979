//! The bytes that pairs of maps both reach, for the pairs that the page shows.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use crate::maps::Weighing;

const PARTNERS_PER_MAP: usize = 8;
const MATRIX_MAPS: usize = 14;
/// Assets that the same n maps reach take n² additions. Past this many in all, the lightest are left out.
const MAX_ADDITIONS: u64 = 500_000_000;

#[derive(Serialize)]
pub(super) struct Sharing {
    /// Two maps and their common bytes, most first.
    pairs: Vec<(usize, usize, u64)>,
    /// The maps that share most. Every pair of them is among the pairs.
    matrix: Vec<usize>,
    /// False when the bytes are lower bounds.
    is_exact: bool,
}

/// The assets that exactly these maps reach.
struct Group {
    maps: Vec<u32>,
    bytes: u64,
}

impl Sharing {
    pub(super) fn of(weighing: &Weighing) -> Self {
        let costs = &weighing.report().maps;
        let mut matrix: Vec<_> = (0..costs.len()).filter(|&map| costs[map].shared_bytes > 0).collect();
        matrix.sort_by_key(|&map| Reverse(costs[map].shared_bytes));
        matrix.truncate(MATRIX_MAPS);

        let (groups, is_exact) = shared_groups(weighing);
        let mut groups_of_map = vec![Vec::new(); costs.len()];
        for group in &groups {
            for &map in &group.maps {
                groups_of_map[map as usize].push(group);
            }
        }
        let pairs_of = |(map, groups): (usize, &Vec<&Group>)| {
            let is_in_matrix = |other| matrix.contains(&map) && matrix.contains(&other);
            let partners = partners(map, groups, costs.len()).into_iter().enumerate();
            let shown = partners.filter(|&(rank, (other, _))| rank < PARTNERS_PER_MAP || is_in_matrix(other));
            shown.map(|(_, (other, bytes))| (map.min(other), map.max(other), bytes)).collect::<Vec<_>>()
        };
        let mut pairs: Vec<_> = groups_of_map.par_iter().enumerate().flat_map_iter(pairs_of).collect();
        pairs.sort_unstable_by_key(|&(a, b, bytes)| (Reverse(bytes), a, b));
        pairs.dedup();
        Self { pairs, matrix, is_exact }
    }
}

/// The groups of two maps or more, and whether that is all of them.
fn shared_groups(weighing: &Weighing) -> (Vec<Group>, bool) {
    let reach = weighing.reach();
    let mut totals: BTreeMap<u32, (u64, u64)> = BTreeMap::new();
    for (id, bytes) in weighing.packages().filter(|&(id, bytes)| reach.root_count(id) > 1 && bytes > 0) {
        let (total, additions) = totals.entry(reach.group(id)).or_default();
        (*total, *additions) = (total.saturating_add(bytes), (reach.root_count(id) as u64).pow(2));
    }
    let mut totals: Vec<_> = totals.into_iter().collect();
    totals.sort_by_key(|&(_, (bytes, _))| Reverse(bytes));
    let (mut groups, mut allowance) = (Vec::new(), MAX_ADDITIONS);
    for &(group, (bytes, additions)) in &totals {
        if let Some(left) = allowance.checked_sub(additions) {
            groups.push(Group { maps: reach.roots_of_group(group).map(|map| map as u32).collect(), bytes });
            allowance = left;
        }
    }
    let is_exact = groups.len() == totals.len();
    (groups, is_exact)
}

/// The other maps in `groups`, with their bytes, most first.
fn partners(map: usize, groups: &[&Group], map_count: usize) -> Vec<(usize, u64)> {
    let mut common = vec![0_u64; map_count];
    for group in groups {
        for &other in &group.maps {
            common[other as usize] = common[other as usize].saturating_add(group.bytes);
        }
    }
    let mut partners: Vec<_> = (0..).zip(common).filter(|&(other, bytes)| other != map && bytes > 0).collect();
    partners.sort_by_key(|&(_, bytes)| Reverse(bytes));
    partners
}
