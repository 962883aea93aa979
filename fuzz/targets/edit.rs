//! Any edit to any text, as an ini file and as a descriptor. It must read back, and leave all else as it was.

#![no_main]

use std::collections::BTreeMap;

use cookweight_formats::edit::{TextEdit, apply};
use cookweight_formats::ini::{Config, join_continued};
use cookweight_formats::text;
use cookweight_fuzz::{accepted, split};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [section, key, value, file] = split(input);
    let Some(unedited) = accepted(apply(file, &[])) else { return };
    assert_eq!(unedited, file);
    let [section, key, value] = [section, key, value].map(|part| String::from_utf8_lossy(part).into_owned());
    let edits = [
        TextEdit::Set { section: section.clone(), key: key.clone(), value: value.clone() },
        TextEdit::AddItem { section: section.clone(), key: key.clone(), value: value.clone() },
        TextEdit::RemoveItem { section: section.clone(), key: key.clone(), value: value.clone() },
        TextEdit::DisablePlugin { name: key.clone() },
    ];
    for edit in edits.chunks(1) {
        let Some(edited) = accepted(apply(file, edit)) else { continue };
        assert_eq!(apply(&edited, edit).unwrap(), edited, "a second time changes nothing");
        let (before, after) = (text::decode(file).unwrap(), text::decode(&edited).unwrap());
        if edit[0].is_for_descriptor() {
            check_descriptor(&before, &after, &key);
        } else if is_plain(&before) && is_plain(&after) {
            check_ini(&before, &after, &edit[0], (section.to_lowercase(), key.to_lowercase()));
        }
    }
});

/// The editor keeps to ASCII's rules of case and to single lines, and the reader does not.
fn is_plain(text: &str) -> bool {
    text.is_ascii() && join_continued(text).lines().eq(text.lines())
}

fn check_ini(before: &str, after: &str, edit: &TextEdit, place: (String, String)) {
    let [mut before, mut after] = [before, after].map(|text| {
        let (mut config, mut values) = (Config::default(), BTreeMap::<_, Vec<_>>::new());
        config.apply(text);
        for (section, key, value) in config.entries() {
            values.entry((section.to_owned(), key.to_owned())).or_default().push(value.to_owned());
        }
        values
    });
    before.remove(&place);
    let values = after.remove(&place).unwrap_or_default();
    assert_eq!(before, after, "no other key changes");
    match edit {
        TextEdit::Set { value, .. } => assert_eq!(values.last(), Some(value)),
        TextEdit::RemoveItem { value, .. } => assert!(!values.contains(value)),
        _ => assert!(!values.is_empty()),
    }
}

fn check_descriptor(before: &str, after: &str, name: &str) {
    let Ok(Value::Object(mut before)) = serde_json::from_str(before) else { return };
    let Ok(Value::Object(mut after)) = serde_json::from_str(after) else { panic!("strict JSON stays so") };
    let has = |plugin: &Value, field: &str, is_right: &dyn Fn(&Value) -> bool| {
        plugin.as_object().into_iter().flatten().any(|(key, value)| key.eq_ignore_ascii_case(field) && is_right(value))
    };
    let is_named = |value: &Value| value.as_str().is_some_and(|found| found.eq_ignore_ascii_case(name));
    let lists = after.iter().filter(|(key, _)| key.eq_ignore_ascii_case("Plugins"));
    let mut plugins = lists.filter_map(|(_, list)| list.as_array()).flatten();
    assert!(plugins.any(|plugin| has(plugin, "Name", &is_named) && has(plugin, "Enabled", &|flag| flag == false)));
    for fields in [&mut before, &mut after] {
        fields.retain(|key, _| !key.eq_ignore_ascii_case("Plugins"));
    }
    assert_eq!(before, after, "no other field changes");
}
