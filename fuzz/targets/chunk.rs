//! What containers hold: cooked headers of both forms, container headers, script objects and shader libraries.

#![no_main]

use cookweight_formats::cooked::header::{Form, Header, ScriptObjects};
use cookweight_formats::cooked::iostore::read_package_store;
use cookweight_formats::cooked::shaders::{read_asset_info, read_library};
use cookweight_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let scripts = accepted(ScriptObjects::read(input)).unwrap_or_default();
    for form in [Form::Legacy, Form::Zen(&scripts)] {
        if let Some(header) = accepted(Header::read(input, form, "Asset_1")) {
            header.packages_named_in(input);
        }
    }
    accepted(read_package_store(input));
    accepted(read_library(input));
    if let Ok(text) = str::from_utf8(input) {
        accepted(read_asset_info(text));
    }
});
