//! AES keys in any text.

#![no_main]

use cookweight_formats::cooked::Keys;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut keys = Keys::default();
    assert_eq!(keys.add_from(text), !keys.is_empty());
});
