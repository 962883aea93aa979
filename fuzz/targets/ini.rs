//! Text in any encoding, read as an ini file.

#![no_main]

use cookweight_formats::ini::{Config, Struct, quote, unquote};
use cookweight_formats::text;
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(text) = accepted(text::decode(input)) else { return };
    assert!(!text.contains(['\r', '\0']));
    let mut config = Config::default();
    config.apply(&text);
    for (_, _, value) in config.entries() {
        assert_eq!(unquote(&quote(value)), value);
        Struct::parse(value).map(|fields| fields.get("Path"));
    }
});
