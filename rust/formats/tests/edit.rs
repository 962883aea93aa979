//! The editors of ini files and descriptors.

use cookweight_formats::edit::{TextEdit, apply};
use cookweight_formats::ini::Config;
use cookweight_formats::text;

fn set(key: &str, value: &str) -> TextEdit {
    TextEdit::Set { section: "S".into(), key: key.into(), value: value.into() }
}

fn add(value: &str) -> TextEdit {
    TextEdit::AddItem { section: "S".into(), key: "A".into(), value: value.into() }
}

fn remove(value: &str) -> TextEdit {
    TextEdit::RemoveItem { section: "S".into(), key: "A".into(), value: value.into() }
}

fn disable(name: &str) -> TextEdit {
    TextEdit::DisablePlugin { name: name.into() }
}

/// Also checks that a second time changes nothing.
#[track_caller]
fn edited(before: &[u8], edit: &TextEdit) -> Vec<u8> {
    let edits = std::slice::from_ref(edit);
    let after = apply(before, edits).unwrap();
    assert_eq!(apply(&after, edits).unwrap(), after, "{edit} again, on {:?}", String::from_utf8_lossy(before));
    after
}

#[track_caller]
fn check(edit: &TextEdit, cases: &[(&str, &str)]) {
    for (before, after) in cases {
        assert_eq!(String::from_utf8(edited(before.as_bytes(), edit)).unwrap(), *after);
    }
}

#[test]
fn a_key_is_set_where_it_stands_or_at_the_end_of_its_section() {
    let cases = [
        ("[s]\n  k = 0 ; why\n", "[s]\n  k = 1 ; why\n"),
        ("[S]\nK= ; none\n", "[S]\nK=1 ; none\n"),
        ("[S]\nK=;none\n", "[S]\nK=1 ;none\n"),
        ("[S]\nK=0\n[T]\nK=0\n[S]\nK=2\n", "[S]\nK=1\n[T]\nK=0\n[S]\nK=1\n"),
        ("[S]\nK=1\n!K=ClearArray\nZ=0\n", "[S]\nK=1\n!K=ClearArray\nK=1\nZ=0\n"),
        ("[S]\r\n;K=0\r\n\tZ=0\r\n\r\n; next\r\n[T]\r\n", "[S]\r\n;K=0\r\n\tZ=0\r\n\tK=1\r\n\r\n; next\r\n[T]\r\n"),
        ("[T]\n[S]", "[T]\n[S]\nK=1"),
        ("[T]\rK=0\r", "[T]\rK=0\r\r[S]\rK=1\r"),
        ("[T]\nK=0\n\n", "[T]\nK=0\n\n[S]\nK=1\n"),
        ("[T]\nK=0", "[T]\nK=0\n\n[S]\nK=1"),
        ("[S]\nZ=0\n\u{1A}", "[S]\nZ=0\nK=1\n\u{1A}"),
    ];
    check(&set("K", "1"), &cases);
    assert_eq!(text::decode(&edited(b"", &set("K", "1"))).unwrap(), "[S]\nK=1\n");
}

#[test]
fn an_item_is_added_unless_the_file_already_ends_with_it_there() {
    let cases = [
        ("[S]\n+A=( Path=/game/x )\n", "[S]\n+A=( Path=/game/x )\n"),
        ("[S]\n+A=1\nZ=0\n", "[S]\n+A=1\n+A=(Path=\"/Game/X\")\nZ=0\n"),
        ("[S]\n+A=(Path=/Game/X)\n[S]\n!A=\n", "[S]\n+A=(Path=/Game/X)\n[S]\n!A=\n+A=(Path=\"/Game/X\")\n"),
        ("[S]\n-A=(Path=/Game/X)", "[S]\n-A=(Path=/Game/X)\n+A=(Path=\"/Game/X\")"),
    ];
    check(&add("(Path=\"/Game/X\")"), &cases);
}

#[test]
fn an_item_is_removed_from_this_file_and_from_earlier_layers() {
    let cases = [
        ("[S]\n+A=SM5\n+A=\"sm6\" ; new\n", "[S]\n+A=SM5\n-A=\"sm6\" ; new\n"),
        ("[S]\n-A=SM6\n+A=SM6\n+A=SM5\n", "[S]\n-A=SM6\n+A=SM5\n"),
        ("[S]\n+A=SM5\n", "[S]\n+A=SM5\n-A=SM6\n"),
        ("[S]\nA=\"SM6\"\n", "[S]\nA=\"SM6\"\n-A=\"SM6\"\n"),
        ("[S]\n!A=ClearArray\n+A=SM5\n", "[S]\n!A=ClearArray\n+A=SM5\n"),
    ];
    check(&remove("SM6"), &cases);
}

#[test]
fn any_mix_of_lines_reads_as_edited_and_keeps_its_other_values() {
    let lines =
        ["[S]", "[T]", "[s]", "A=1", "A=2", "+A=1", "+A=2", ".A=1", "-A=1", "!A=", "+A=1 ; c", "B=1", ";A=1", ""];
    let mut random = fastrand::Rng::with_seed(1);
    let values = |bytes: &[u8], section: &str, key: &str| {
        let mut config = Config::default();
        config.apply("[S]\n+A=1\n+A=9");
        config.apply(&text::decode(bytes).unwrap());
        config.values(section, key).map(String::from).collect::<Vec<_>>()
    };
    for _ in 0..3000 {
        let chosen: Vec<_> = (0..random.usize(..8)).map(|_| lines[random.usize(..lines.len())]).collect();
        let before = chosen.join(["\n", "\r\n"][random.usize(..2)]).into_bytes();
        let [was_set, added, removed] = [set("A", "1"), add("1"), remove("1")].map(|edit| edited(&before, &edit));
        let others = |bytes: &[u8]| values(bytes, "S", "A").into_iter().filter(|item| item != "1").collect::<Vec<_>>();
        assert_eq!(values(&was_set, "S", "A").last().unwrap(), "1", "{chosen:?}");
        assert!(values(&added, "S", "A").contains(&"1".into()) && others(&added) == others(&before), "{chosen:?}");
        assert_eq!(values(&removed, "S", "A"), others(&before), "{chosen:?}");
        for after in [was_set, added, removed] {
            assert_eq!(values(&after, "T", "A"), values(&before, "T", "A"), "{chosen:?}");
            assert_eq!(values(&after, "S", "B"), values(&before, "S", "B"), "{chosen:?}");
        }
    }
}

#[test]
fn every_encoding_is_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|character| character as u8).collect(),
    ];
    for encode in encodings {
        let after = edited(&encode("[S]\r\n; café\u{85}\r\nK=0\r\n"), &set("K", "1"));
        assert_eq!(after, encode("[S]\r\n; café\u{85}\r\nK=1\r\n"));
    }
}

#[test]
fn what_cannot_be_edited_safely_is_refused() {
    let refusal = |bytes: &[u8], edit: TextEdit| apply(bytes, &[edit]).unwrap_err().to_string();
    for edit in [set("K", "1\n[T]"), set("+K", "1"), set("K=", "1"), set(";K", "1"), set("K", "1 ; c"), set("", "1")] {
        assert!(refusal(b"", edit).contains("one line"));
    }
    assert!(refusal(b"; caf\xE9\n", set("K", "é")).contains("code page"));
    assert!(refusal(b"[S]\nK=(1,\\\n2)\n", set("K", "1")).contains("past the end"));
    assert!(refusal(b"\xFF\xFE[\0\x00\xD8", set("K", "1")).contains("UTF-16"));
    assert!(refusal(b"version https://git-lfs.github.com/spec/v1\n", set("K", "1")).contains("LFS"));
    assert!(refusal(b"{\n\"A\": 1\n\"B\": 2 }", disable("P")).contains("line 3"));
    assert!(refusal(b"{ \"Plugins\": 1 }", disable("P")).contains("line 1"));
    assert!(refusal(format!("{{\"A\":{}", "[".repeat(1_000_000)).as_bytes(), disable("P")).contains("cut off"));
}

#[test]
fn a_plugin_is_disabled_in_the_layout_of_its_file() {
    let cases = [
        (
            r#"{"Plugins":[{"Name":"Q","Enabled":true},{"enabled":true,"name":"p"}]}"#,
            r#"{"Plugins":[{"Name":"Q","Enabled":true},{"enabled":false,"name":"p"}]}"#,
        ),
        (r#"{"Plugins": [{"Name": "P"}]}"#, r#"{"Plugins": [{"Name": "P", "Enabled": false}]}"#),
        (r#"{"Modules":[{"Name":"P"}]}"#, r#"{"Modules":[{"Name":"P"}],"Plugins":[{"Name":"P","Enabled":false}]}"#),
        (
            "{\r\n\t\"V\": 3 // three\r\n}",
            "{\r\n\t\"V\": 3, // three\r\n\t\"Plugins\": [\r\n\t\t{\r\n\t\t\t\"Name\": \"P\",\r\n\t\t\t\"Enabled\": false\r\n\t\t}\r\n\t]\r\n}",
        ),
        (
            "{\n  \"Plugins\": []\n}\n",
            "{\n  \"Plugins\": [\n    {\n      \"Name\": \"P\",\n      \"Enabled\": false\n    }\n  ]\n}\n",
        ),
        (
            "{\n \"Plugins\": [\n  { \"Name\": \"}\\\"\" },\n ],\n}",
            "{\n \"Plugins\": [\n  { \"Name\": \"}\\\"\" },\n  {\n   \"Name\": \"P\",\n   \"Enabled\": false\n  },\n ],\n}",
        ),
    ];
    check(&disable("P"), &cases);
}

#[test]
fn real_descriptors_gain_one_entry_and_nothing_else() {
    let Some(projects) = cookweight_testkit::shared_data("projects") else { return };
    let files = walkdir::WalkDir::new(projects).max_depth(2).into_iter().map(|entry| entry.unwrap().into_path());
    let descriptors: Vec<_> = files.filter(|file| file.extension().is_some_and(|it| it == "uproject")).collect();
    assert!(descriptors.len() >= 5);
    let parse = |bytes: &[u8]| serde_json::from_str::<serde_json::Value>(&text::decode(bytes).unwrap()).unwrap();
    for file in descriptors {
        let before = std::fs::read(&file).unwrap();
        let mut expected = parse(&before);
        let mut plugins = expected["Plugins"].as_array().cloned().unwrap_or_default();
        plugins.push(serde_json::json!({ "Name": "Unheard", "Enabled": false }));
        expected["Plugins"] = plugins.into();
        assert_eq!(parse(&edited(&before, &disable("Unheard"))), expected, "{}", file.display());
    }
}

#[test]
fn a_new_line_goes_before_a_closing_zero_that_has_a_line_of_its_own() {
    assert_eq!(edited(b"[T]\nB=1\n\0\n", &set("A", "2")), b"[T]\nB=1\n\n[S]\nA=2\n\0\n");
    assert_eq!(edited(b"[S]\r\n\x1A\r\n", &set("A", "2")), b"[S]\r\nA=2\r\n\x1A\r\n");
}
