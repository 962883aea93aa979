//! A key and a pak: its index, and then its files.

#![no_main]

use cookweight_formats::cooked::pak::Pak;
use cookweight_fuzz::{ENTRIES, WANTED_BYTES, accepted, keys, split};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [key, file] = split(input);
    let Some((index, pak)) = accepted(Pak::read(&file, &keys(key))) else { return };
    assert!(index.entries.iter().map(|entry| entry.disk_bytes).sum::<u64>() <= file.len() as u64);
    for (number, entry) in index.entries.iter().enumerate().take(ENTRIES) {
        index.path(entry);
        accepted(pak.hash(&file, number));
        accepted(pak.contents(&file, number, WANTED_BYTES, None));
    }
});
