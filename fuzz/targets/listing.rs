//! What UnrealPak prints, as a log or as a table, and what UnrealPakViewer exports.

#![no_main]

use cookweight_formats::cooked::listing::Listing;
use cookweight_formats::text;
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    accepted(text::decode(input).and_then(|text| Listing::parse(&text)));
});
