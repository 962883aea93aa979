//! Finds the files that two containers of the same rank hold with different contents: the sign of a stale one.

use std::collections::BTreeMap;

use cookweight_formats::cooked::Entry;
use rustc_hash::FxHashMap;

use super::place::State;
use super::store::Store;
use crate::words::counted;
use crate::{Job, Problem};

/// Warns once for each pair of containers. It goes by their indexes, and reads no data.
pub(super) fn report(stores: &[Store], job: &Job) {
    let in_state = |state| {
        stores.iter().enumerate().flat_map(move |(store, it)| {
            let places = it.places.iter().enumerate().filter(move |(_, place)| place.state == state);
            places.filter_map(move |(entry, place)| Some((place.identity?, (store, entry))))
        })
    };
    let mut originals: FxHashMap<_, _> = in_state(State::Copy).map(|(identity, _)| (identity, None)).collect();
    if originals.is_empty() {
        return;
    }
    for (identity, live) in in_state(State::Live) {
        originals.entry(identity).and_modify(|original| *original = Some(live));
    }

    let mut conflicts = BTreeMap::new();
    for (identity, (store, entry)) in in_state(State::Copy) {
        if let Some((other, original)) = originals[&identity]
            && differ(&stores[store].index.entries[entry], &stores[other].index.entries[original])
        {
            let (count, _) = conflicts.entry((store, other)).or_insert((0, entry));
            *count += 1;
        }
    }
    for ((store, other), (count, example)) in conflicts {
        let (store, other, files) = (&stores[store], &stores[other].name, counted(count, ["file", "files"]));
        let (name, example) = (&store.name, store.path(example));
        let cause =
            format!("{name} and {other} hold {files} under one path with different contents, such as {example}");
        let next_step = "One of them may be left from an older build. Package the game again into an empty folder.";
        job.log(Problem::warning(&store.file, cause, next_step));
    }
}

fn differ(a: &Entry, b: &Entry) -> bool {
    let hash = |entry: &Entry| entry.hash.filter(|hash| *hash != [0; 20]);
    match (hash(a).zip(hash(b)), a.uncompressed_bytes.zip(b.uncompressed_bytes)) {
        (Some((a, b)), _) => a != b,
        (_, Some((a, b))) => a != b,
        _ => a.stored_bytes != b.stored_bytes,
    }
}
