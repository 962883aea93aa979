//! Edits to any text, as an ini file and as a descriptor.

#![no_main]

use cookweight_formats::edit::{TextEdit, apply};
use cookweight_formats::ini::Config;
use cookweight_formats::text;
use cookweight_fuzz::accepted;

const SECTION: &str = "/Script/UnrealEd.ProjectPackagingSettings";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(unedited) = accepted(apply(input, &[])) else { return };
    assert_eq!(unedited, input);
    let (key, value) = ("DirectoriesToNeverCook", "(Path=\"/Game/Caves\")");
    let edits = [
        TextEdit::Set { section: SECTION.into(), key: key.into(), value: value.into() },
        TextEdit::AddItem { section: SECTION.into(), key: key.into(), value: value.into() },
        TextEdit::RemoveItem { section: SECTION.into(), key: key.into(), value: value.into() },
        TextEdit::DisablePlugin { name: "NNEDenoiser".into() },
    ];
    for edit in edits.chunks(1) {
        let Some(edited) = accepted(apply(input, edit)) else { continue };
        assert_eq!(apply(&edited, edit).unwrap(), edited, "a second time changes nothing");
        let mut config = Config::default();
        config.apply(&text::decode(&edited).unwrap());
        if matches!(edit, [TextEdit::RemoveItem { .. }]) {
            assert!(config.values(SECTION, key).all(|found| found != value));
        }
    }
});
