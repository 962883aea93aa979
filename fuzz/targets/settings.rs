//! A settings file.

#![no_main]

use std::path::Path;

use cookweight_core::Settings;

libfuzzer_sys::fuzz_target!(|text: &str| {
    Settings::parse(text, Path::new("DefaultCookweight.ini")).ok();
});
