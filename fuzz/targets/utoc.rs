//! A key, a `.utoc` and its `.ucas`: the index, and then its chunks.

#![no_main]

use cookweight_formats::cooked::iostore::Toc;
use cookweight_fuzz::{ENTRIES, WANTED_BYTES, accepted, keys, split};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [key, utoc, ucas] = split(input);
    let Some((index, toc)) = accepted(Toc::read(&utoc, &keys(key))) else { return };
    for (number, entry) in index.entries.iter().enumerate().take(ENTRIES) {
        index.path(entry);
        accepted(toc.contents(&[ucas], number, WANTED_BYTES, None));
    }
});
