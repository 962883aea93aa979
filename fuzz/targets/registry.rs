//! An asset registry.

#![no_main]

use cookweight_formats::cooked::registry::Registry;
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(registry) = accepted(Registry::parse(input)) else { return };
    assert!(registry.edges.iter().all(|edge| (edge.from.max(edge.to) as usize) < registry.packages.len()));
});
