//! Listings as they really lie: joined, cut, failed, relative, or from another tool.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_testkit::package::{PackageBuilder, temporary_project};
use serde_json::{Value, json};

use super::{list_text, rows};
use crate::run::{cookweight, json};

/// A path below `Content`, its size, and a digit that its hash repeats.
type File = (&'static str, u64, char);

const PIER: [File; 3] = [("Pier.umap", 300, '1'), ("Pier.uexp", 4000, '2'), ("Art/Rope.ubulk", 50_000, '3')];
const MILL: [File; 2] = [("Mill.umap", 700, '4'), ("Art/Rope.ubulk", 50_000, '3')];
const STALE_MILL: [File; 2] = [("Mill.umap", 700, '4'), ("Art/Rope.ubulk", 90_000, '5')];

/// One run of `UnrealPak -List`.
fn log(pak: Option<&str>, files: &[File]) -> String {
    let mut lines: Vec<_> = pak.iter().map(|pak| format!("Pak File: E:\\My Builds\\{pak}")).collect();
    lines.push("Mount point ../../../Port/Content/".into());
    let mut offset = 0;
    for (path, size, digit) in files {
        let hash = digit.to_string().repeat(40);
        lines.push(format!("\"{path}\" offset: {offset}, size: {size} bytes, sha1: {hash}, compression: Zlib."));
        offset += size;
    }
    lines.push(format!("{} files ({offset} bytes), (0 filtered bytes).", files.len()));
    lines.iter().map(|line| format!("LogPakFile: Display: {line}\n")).collect()
}

fn table(files: &[File]) -> String {
    let (mut text, mut offset) = (String::from("Filename, Offset, Size, Hash, Deleted, Compressed\n"), 0);
    for (path, size, digit) in files {
        text += &format!("{path}, {offset}, {size}, {}, false, true\n", digit.to_string().repeat(40));
        offset += size;
    }
    text
}

fn without_lines(text: &str, part: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.contains(part)).collect()
}

fn folder_of(parent: &Path, name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = parent.join(name);
    fs::create_dir(&folder).unwrap();
    for (name, text) in files {
        fs::write(folder.join(name), text).unwrap();
    }
    folder
}

fn overhead(listed: &Value) -> Vec<String> {
    rows(&listed["overhead"], &["kind", "bytes"])
}

#[test]
fn several_paks_in_one_file_are_each_counted() {
    let unnamed = log(None, &PIER) + &log(None, &MILL);
    let texts = [
        log(Some("pakchunk1-Linux.pak"), &PIER) + &log(Some("pakchunk2-Linux.pak"), &MILL),
        format!("== A.pak ==\n{}== B.pak ==\n{}", log(None, &PIER), log(None, &MILL)),
        without_lines(&without_lines(&unnamed, "Mount"), " files ("),
        table(&PIER) + &table(&MILL),
        unnamed,
    ];
    for text in texts {
        let each_line_twice: String = text.split_inclusive('\n').flat_map(|line| [line, line]).collect();
        for text in [text.repeat(2), each_line_twice, text] {
            let listed = list_text(text.as_bytes()).exits(0).json();
            assert_eq!(rows(&listed["containers"], &["bytes"]), ["54300", "50700"], "{text}");
            assert_eq!(overhead(&listed), ["copies 50000"], "{text}");
        }
    }
}

#[test]
fn paks_with_the_same_files_or_with_none_keep_their_names() {
    let text = [("A.pak", &MILL[..]), ("B.pak", &MILL), ("C.pak", &[])].map(|(name, files)| log(Some(name), files));
    let listed = list_text(text.concat().as_bytes()).exits(0).json();
    assert_eq!(rows(&listed["containers"], &["name", "bytes"]), ["A.pak 50700", "B.pak 50700", "C.pak 0"]);
    assert_eq!(listed["warnings"], json!([]));
}

#[test]
fn lost_lines_are_named_with_both_counts_and_still_weigh() {
    let run = list_text(without_lines(&log(None, &PIER), "Pier.uexp").as_bytes()).exits(4);
    assert!(run.stderr.contains("counts 3 files (54300 bytes), and the lines before it list 2 files (50300 bytes)"));
    assert_eq!(run.json()["total_bytes"], 54_300);
    assert_eq!(overhead(&run.json()), ["unreadable 4000"]);

    let cut = without_lines(&log(None, &MILL), " files (");
    assert!(list_text(cut.as_bytes()).exits(0).stdout.contains("no closing count"));
    assert!(list_text((log(None, &PIER) + &cut).as_bytes()).exits(4).stderr.contains("from line 6 has no closing"));
}

#[test]
fn a_run_that_failed_is_named_wherever_it_lies() {
    let (temporary, sound) = (tempfile::tempdir().unwrap(), log(None, &PIER));
    let failure = "LogPakFile: Error: Unable to open pak file \"E:/Two.pak\".\n";
    assert!(list_text((sound.clone() + failure).as_bytes()).exits(4).stderr.contains("Two.pak"));
    let others = [
        ("Two.log", failure, 4),
        ("Two.log", "LogPakFile: Display: Using command line for crypto configuration\n", 4),
        ("Two.txt", "", 4),
        ("Two.csv", "Filename, Offset, Size\n", 4),
        ("pakchunk2-Linux.txt", "UnrealPak: command not found\n", 4),
        ("Notes.txt", "Made on Monday\n", 0),
    ];
    for (number, (name, text, code)) in others.into_iter().enumerate() {
        let folder = folder_of(temporary.path(), &number.to_string(), &[("One.log", &sound), (name, text)]);
        let run = cookweight(&[&"list", &folder, &"--json"]).exits(code);
        assert!(run.json()["warnings"].to_string().contains(name) || run.stderr.contains(name), "{name}");
        assert_eq!(run.json()["total_bytes"], 54_300);
    }
}

#[test]
fn a_listing_named_after_a_patch_overrides_its_base() {
    let temporary = tempfile::tempdir().unwrap();
    let files = [("Port.pak.txt", &*log(None, &MILL)), ("Port_0_P.pak.txt", &log(None, &STALE_MILL[1..]))];
    assert_eq!(overhead(&json(&[&"list", &folder_of(temporary.path(), "Lists", &files)])), ["dead 50000"]);
}

#[test]
fn one_path_with_two_hashes_is_named_and_each_copy_is_compared_with_its_own() {
    let temporary = tempfile::tempdir().unwrap();
    let [pier, stale] = [log(Some("A.pak"), &PIER), log(Some("B.pak"), &STALE_MILL)];
    let old = folder_of(temporary.path(), "Old", &[("1.log", &pier), ("2.log", &stale)]);
    let joined = folder_of(temporary.path(), "Joined", &[("All.log", &(stale.clone() + &pier))]);
    for copy in [&old, &joined] {
        let same = json(&[&"diff", &old, copy]);
        assert_eq!([&same["patch_bytes"], &same["changes"], &same["assets"]], [&json!(0), &json!([]), &json!([])]);
        assert!(same["warnings"].to_string().contains("B.pak and A.pak hold 1 file under one path"), "{same}");
    }
    let new = folder_of(temporary.path(), "New", &[("1.log", &pier), ("2.log", &log(Some("B.pak"), &MILL))]);
    let changes = &json(&[&"diff", &old, &new])["changes"];
    assert_eq!(rows(changes, &["kind", "container", "old_bytes", "new_bytes"]), ["changed B.pak 90000 50000"]);
    assert_eq!(json(&[&"list", &new])["warnings"], json!([]));
}

#[test]
fn a_table_below_a_deep_mount_point_is_placed_by_the_project_or_doubted() {
    let project = temporary_project();
    PackageBuilder::map().hard("/Game/Coast/North/Art/Rope").write(project.path(), "/Game/Coast/North/Pier");
    for name in ["/Game/Coast/North/Art/Rope", "/Game/Art/Rope"] {
        PackageBuilder::new("Texture2D").write(project.path(), name);
    }
    let elsewhere = tempfile::tempdir().unwrap();
    let file = elsewhere.path().join("pakchunk4-Linux.csv");
    fs::write(&file, table(&PIER)).unwrap();
    let report = json(&[&"maps", &project.path(), &"--build", &file]);
    assert_eq!(rows(&report["maps"], &["name", "total_bytes"]), ["/Game/Coast/North/Pier 54300"]);
    assert!(!report["warnings"].to_string().contains("mount point"));
    assert!(json(&[&"list", &file])["warnings"].to_string().contains("-ExtractToMountPoint"));

    let plugin = project.path().join("Plugins/Isles");
    fs::create_dir_all(plugin.join("Content")).and_then(|()| fs::write(plugin.join("Isles.uplugin"), "{}")).unwrap();
    fs::write(plugin.join("Content/Reef.umap"), PackageBuilder::map().to_bytes("/Isles/Reef")).unwrap();
    fs::write(&file, table(&[("Content/Reef.umap", 500, '6')])).unwrap();
    assert_eq!(rows(&json(&[&"maps", &project.path(), &"--build", &file])["maps"], &["name"]), ["/Isles/Reef"]);
}

#[test]
fn both_exports_of_unreal_pak_viewer_give_sizes_containers_and_classes() {
    let csv = "Id, Name, Path, Offset, Class, Size, Compressed Size, Compressed Block Count, SHA1, OwnerPak\n\
               1, Horn.uasset, Port/Content/Horn.uasset, 0, SoundWave, 900, 400, 1, 00, A.pak\n\
               2, Net.uasset, Game/Art/Net.uasset, 0, uasset, 70, 30, 1, 00, B.ucas\n";
    let mut export = json!({ "Exported File Count": 2, "Exported Total Compressed Size": 430, "Files": [
        { "Path": "Port/Content/Horn.uasset", "Class": "SoundWave", "Size": 900, "Compressed Size": 400, "OwnerPak": "A.pak" },
        { "Path": "Game/Art/Net.uasset", "Class": "uasset", "Size": 70.0, "Compressed Size": 30, "OwnerPak": "B.ucas" },
    ] });
    for text in [csv.to_owned(), format!("{export:#}")] {
        let listed = list_text(text.as_bytes()).exits(0).json();
        let entries = rows(&listed["entries"], &["container", "package", "stored_bytes", "uncompressed_bytes"]);
        assert_eq!(entries, ["A.pak /Game/Horn 400 900", "B.ucas /Game/Art/Net 30 70"]);
        assert_eq!(rows(&listed["breakdown"]["lines"], &["name", "bytes"]), ["SoundWave 400", "unknown class 30"]);
    }
    export["Files"].as_array_mut().unwrap().pop();
    assert!(list_text(export.to_string().as_bytes()).exits(4).stderr.contains("counts 2 files (430 bytes)"));
}
