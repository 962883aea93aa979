//! Distinct packages with the same content. A header holds its package's name, so the other parts are compared.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use cookweight_formats::cooked::Role;
use rayon::prelude::*;
use serde::Serialize;

use super::Build;
use super::place::State;
use crate::{Job, Result};

/// Smaller parts match by being nearly empty, and cost nothing.
const MIN_BYTES: u64 = 4096;

/// Packages that hold the same exports or bulk data under different names.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Identical {
    /// Their full names. There are at least two.
    pub packages: Vec<String>,
    /// What would go if all but the first were replaced by references to it.
    pub wasted_bytes: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    /// Stored and uncompressed.
    sizes: (u64, Option<u64>),
    store: usize,
    entry: usize,
}

pub(super) fn find(build: &Build, job: &Job) -> Result<Vec<Identical>> {
    let mut hashed = Vec::new();
    for parts in parts_of_equal_size(build).chunk_by(|a, b| a.store == b.store) {
        let store = &build.stores[parts[0].store];
        let entries: Vec<_> = parts.iter().map(|part| part.entry).collect();
        for (part, hash) in parts.iter().zip(store.hashes(&entries, job)?) {
            let (package, bytes) = (store.places[part.entry].package, store.index.entries[part.entry].disk_bytes);
            hashed.extend(hash.zip(package).map(|(hash, package)| ((part.sizes, hash), package, bytes)));
        }
    }
    hashed.par_sort_unstable();
    hashed.dedup_by_key(|&mut (content, package, _)| (content, package));

    let mut groups = BTreeMap::<Vec<u32>, u64>::new();
    for same in hashed.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() > 1) {
        let bytes = same.iter().map(|part| part.2);
        let wasted = bytes.clone().sum::<u64>() - bytes.max().unwrap_or(0);
        *groups.entry(same.iter().map(|part| part.1).collect()).or_default() += wasted;
    }
    let name = |package: u32| build.packages[package as usize].name.clone();
    let describe = |(packages, wasted_bytes): (Vec<u32>, u64)| Identical {
        packages: packages.into_iter().map(name).collect(),
        wasted_bytes,
    };
    let mut identical: Vec<_> = groups.into_iter().filter(|&(_, wasted)| wasted > 0).map(describe).collect();
    identical.sort_by_key(|group| Reverse(group.wasted_bytes));
    Ok(identical)
}

/// Only these can match, which spares reading most hashes. They are in the order of their stores.
fn parts_of_equal_size(build: &Build) -> Vec<Part> {
    let mut parts = Vec::new();
    for (store, holder) in build.stores.iter().enumerate() {
        for (entry, (known, place)) in holder.index.entries.iter().zip(&holder.places).enumerate() {
            let is_payload = known.role.is_package_part() && known.role != Role::Header;
            if is_payload
                && place.state == State::Live
                && known.uncompressed_bytes.unwrap_or(known.stored_bytes) >= MIN_BYTES
            {
                parts.push(Part { sizes: (known.stored_bytes, known.uncompressed_bytes), store, entry });
            }
        }
    }
    parts.par_sort_unstable();
    let mut parts: Vec<_> =
        parts.chunk_by(|a, b| a.sizes == b.sizes).filter(|same| same.len() > 1).flatten().copied().collect();
    parts.par_sort_unstable_by_key(|part| (part.store, part.entry));
    parts
}
