//! An editor package as a level or a Blueprint: its components, their instances and their templates.

#![no_main]

use cookweight_formats::package::Package;
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(package) = accepted(Package::read(input)) else { return };
    accepted(package.level_contents("/Game/Asset"));
    accepted(package.blueprint("/Game/Asset"));
});
