//! `list` and `diff`.

mod breakdown;
mod cooks;
mod listings;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::{read_tsv, shared_data};
use serde_json::Value;

use crate::run::{Run, command, cookweight, json};

const ENCRYPTED_TOC: &str = "IoStore/OodleEncrypted/CUE4ParseFixtures-Minimal-OodleEncrypted-Windows.utoc";

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    walkdir::WalkDir::new(folder).into_iter().flatten().map(walkdir::DirEntry::into_path).filter(|path| path.is_file())
}

/// The named fields of each item, joined by spaces.
fn rows(items: &Value, fields: &[&str]) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let row = |item: &Value| fields.iter().map(|field| text(&item[field])).collect::<Vec<_>>().join(" ");
    items.as_array().unwrap().iter().map(row).collect()
}

fn total(items: &Value, field: &str) -> u64 {
    items.as_array().unwrap().iter().map(|item| item[field].as_u64().unwrap()).sum()
}

#[test]
fn an_index_that_is_large_enough_to_be_mapped_is_listed_whole_and_refused_when_cut_off() {
    let folder = tempfile::tempdir().unwrap();
    let toc = folder.path().join("Large.utoc");
    let add = |container: ContainerBuilder, number| container.file(&format!("/Game/{number:0200}.ubulk"), b"data");
    (0..5000).fold(ContainerBuilder::default(), add).write(&toc);
    let bytes = fs::read(&toc).unwrap();
    let paths = rows(&json(&[&"list", &toc])["entries"], &["path"]);
    assert_eq!(paths.iter().filter(|path| path.ends_with(".ubulk")).count(), 5000);

    fs::write(&toc, &bytes[..(1 << 20) + 1]).unwrap();
    assert!(cookweight(&[&"list", &toc]).exits(1).stderr.contains("Large.utoc"));
}

#[test]
fn every_expected_row_is_listed_and_every_byte_counted() {
    let Some(builds) = shared_data("builds") else { return };
    let keys = ["FixturesUE58", "RepakPaks"].map(|set| builds.join(set).join("KEY.txt"));
    let columns = ["container", "path", "stored_bytes", "uncompressed_bytes", "disk_bytes"];
    for table in files_in(&builds).filter(|file| file.ends_with("expected.tsv")) {
        let expected = read_tsv(&table);
        for container in expected.iter().map(|row| &row["container"]).collect::<BTreeSet<_>>() {
            let file = table.with_file_name(container);
            let listed = json(&[&"list", &file, &"--key", &keys[0], &"--key", &keys[1]]);
            let expected = expected.iter().filter(|row| row["container"] == *container);
            let expected: BTreeSet<_> = expected.map(|row| columns.map(|column| &*row[column]).join(" ")).collect();
            assert_eq!(rows(&listed["entries"], &columns).into_iter().collect::<BTreeSet<_>>(), expected);

            let stem = file.with_extension("").display().to_string();
            let is_part = |part: &PathBuf| {
                let name = part.display().to_string();
                *part == file || name == format!("{stem}.ucas") || name.starts_with(&format!("{stem}_s"))
            };
            let parts: Vec<_> = files_in(file.parent().unwrap()).filter(is_part).collect();
            if container.ends_with(".pak") || parts.len() > 1 {
                assert_eq!(listed["total_bytes"], parts.iter().map(|part| part.metadata().unwrap().len()).sum::<u64>());
            }
        }
    }
    let alone =
        json(&[&"list", &builds.join("NeoscapesUE5/NewRunnerProject/Content/Paks/NewRunnerProject-Windows.utoc")]);
    assert_eq!(alone["total_bytes"], 352_676 + 478_110_064);
}

#[test]
fn fair_unreached_and_overhead_add_up_in_every_real_build() {
    let Some(builds) = shared_data("builds") else { return };
    let keys = ["FixturesUE58", "RepakPaks"].map(|set| builds.join(set).join("KEY.txt"));
    let tables =
        files_in(&builds).filter(|file| file.ends_with("expected.tsv") || file.ends_with("expected-registry.tsv"));
    let folders = tables.map(|table| table.with_file_name("")).filter(|folder| !folder.ends_with("RepakPaks"));
    for folder in folders.chain(["BfsUE53", "ToonTanksUE51"].map(|set| builds.join(set))) {
        let listed = json(&[&"list", &folder, &"--key", &keys[0]]);
        let maps = json(&[&"maps", &"--build", &folder, &"--key", &keys[0]]);
        let rest = maps["unreached_bytes"].as_u64().unwrap() + maps["overhead_bytes"].as_u64().unwrap();
        assert_eq!(
            total(&maps["maps"], "fair_bytes") + rest,
            total(&listed["containers"], "bytes"),
            "{}",
            folder.display()
        );
    }
}

#[test]
fn the_world_partition_map_includes_its_cell_under_any_cipher() {
    for set in ["FixturesUE58", "FixturesUE60"].iter().filter_map(|set| shared_data(&format!("builds/{set}"))) {
        let (toc, key) = (set.join(ENCRYPTED_TOC), set.join("KEY.txt"));
        let entries = rows(&json(&[&"list", &toc, &"--key", &key])["entries"], &["package"]);
        let cell = entries.iter().find(|name| name.contains("/WorldPartition/_Generated_/")).unwrap();
        let weighed = json(&[&"maps", &"--build", &toc, &"--key", &key]);
        let maps = rows(&weighed["maps"], &["name"]);
        assert!(!maps.contains(cell) && maps.contains(&"/Game/Fixtures/Maps/WorldPartition".into()));
        let listed = json(&[&"list", &toc, &"--key", &key]);
        let is_its = |item: &&Value| {
            item.get("package").or(item.get("name")).unwrap().to_string().contains("Maps/WorldPartition")
        };
        let its = |items: &Value| Value::from_iter(items.as_array().unwrap().iter().filter(is_its).cloned());
        assert!(total(&its(&weighed["maps"]), "own_bytes") >= total(&its(&listed["entries"]), "disk_bytes"));
    }
}

#[test]
fn a_registry_names_an_encrypted_container_without_its_key() {
    let Some(set) = shared_data("builds/FixturesUE58") else { return };
    let (toc, registry) = (set.join(ENCRYPTED_TOC), set.join("Pak/Uncompressed"));
    let packages = |listed: Value| rows(&listed["entries"], &["package"]).into_iter().collect::<BTreeSet<_>>();
    assert!(packages(json(&[&"list", &toc])).iter().all(|name| !name.starts_with('/')));
    let with_key = Run::of(command(&[&"list", &toc, &"--json"]).env("COOKWEIGHT_KEY", set.join("KEY.txt"))).exits(0);
    assert_eq!(packages(json(&[&"list", &toc, &registry])), packages(with_key.json()));
}

#[test]
fn staged_and_cooked_parts_are_counted_once() {
    let Some(set) = shared_data("builds/BfsUE53") else { return };
    let staged = json(&[&"list", &set.join("Staged")]);
    assert_eq!(json(&[&"list", &set, &set.join("Staged")])["total_bytes"], staged["total_bytes"]);
    assert!(rows(&staged["entries"], &["package"]).contains(&"/Interchange/gltf/M_Unlit".into()));
    let cooked = json(&[&"list", &set.join("Cooked/Content")]);
    let on_disk: u64 = files_in(&set.join("Cooked/Content")).map(|file| file.metadata().unwrap().len()).sum();
    assert_eq!((&cooked["basis"], &cooked["total_bytes"]), (&"cooked".into(), &on_disk.into()));
}

#[test]
fn the_ranger_builds_differ_in_four_chunks() {
    let Some(set) = shared_data("builds/RangerUE51") else { return };
    let diff = json(&[&"diff", &set.join("cde25b91"), &set.join("51855623")]);
    assert_eq!(rows(&diff["changes"], &["kind"]), ["changed"; 4]);
    let paths = rows(&diff["changes"], &["path"]);
    let files: Vec<_> = paths.iter().filter_map(|path| path.rsplit('/').next()).collect();
    let shaders = "ShaderArchive-Ranger-PCD3D_SM5.ushaderbytecode";
    assert_eq!(files, [shaders, "R_AnimBP.uasset", "TestGameMode_GM.uasset", "OnlineGameInstance.uasset"]);
    assert!(diff["patch_bytes"].as_u64().unwrap() >= total(&diff["changes"], "new_bytes"));
}

#[test]
fn a_wrong_key_is_said_and_never_shown() {
    let Some(builds) = shared_data("builds") else { return };
    let (pak, wrong) = (builds.join("RepakPaks/pack_v11_encryptindex.pak"), "ab".repeat(32));
    for file in [&pak, &builds.join("FixturesUE60").join(ENCRYPTED_TOC)] {
        let run = cookweight(&[&"list", file, &"--key", &wrong, &"--json"]).exits(1);
        assert!(run.stderr.contains("wrong key") && !(run.stderr + &run.stdout).contains("abab"));
    }
    assert!(cookweight(&[&"list", &pak]).exits(1).stderr.contains("no key was given"));
    assert!(!cookweight(&[&"list", &pak, &"--key", &&wrong[1..]]).exits(2).stderr.contains("abab"));
}

#[test]
fn cut_off_containers_and_unknown_versions_are_said() {
    let folder = tempfile::tempdir().unwrap();
    let damaged = |container: &str, victim: &str, damage: fn(&mut Vec<u8>)| {
        let (container, victim) = (folder.path().join(container), folder.path().join(victim));
        ContainerBuilder::default().file("/Game/A.ubulk", &[1; 3000]).write(&container);
        let mut bytes = fs::read(&victim).unwrap();
        damage(&mut bytes);
        fs::write(&victim, bytes).unwrap();
        let run = cookweight(&[&"list", &container]);
        assert!(run.stderr.contains(victim.file_name().unwrap().to_str().unwrap()), "{}", run.stderr);
        run
    };
    let cut = |bytes: &mut Vec<u8>| bytes.truncate(bytes.len() - 30);
    for (container, victim, code) in [("A.pak", "A.pak", 1), ("B.utoc", "B.utoc", 1), ("C.utoc", "C.ucas", 4)] {
        assert!(damaged(container, victim, cut).exits(code).stderr.contains("cut off"));
    }
    assert!(damaged("D.utoc", "D.utoc", |bytes| bytes[16] = 99).exits(1).stderr.contains("utoc version 99"));
    let newer = |bytes: &mut Vec<u8>| *bytes.iter_mut().nth_back(199).unwrap() = 99;
    assert!(damaged("E.pak", "E.pak", newer).exits(1).stderr.contains("pak version 99"));
    let all = cookweight(&[&"list", &folder.path(), &"--json"]).exits(4).json();
    assert!(rows(&all["overhead"], &["kind"]).contains(&"unreadable".into()));
}

fn list_text(bytes: &[u8]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    cookweight(&[&"list", &file.path(), &"--json"])
}

#[test]
fn listings_give_the_compressed_size_however_they_were_saved() {
    let listings = [
        "LogPakFile: Display: Mount point ../../../Shooter/Content/\n\
         [2026.01.02-03.04.05:678][  0]LogPakFile: Display: \"Maps/Café.umap\" offset: 0, size: 1234 bytes, sha1: 00, compression: Oodle.\n\
         LogPakFile: Display: 1 files (1234 bytes), (0 filtered bytes).\n",
        "LogIoStore: Display: \"../../../Shooter/Content/Maps/Café.umap\" offset: 0, size: 1234 bytes, hash: 00, compression: Oodle.\n",
        "Filename, Offset, Size, Hash, Deleted, Compressed, CompressionMethod\n\
         ../../../Shooter/Content/Maps/Café.umap, 0, 1234, 00, false, true, Oodle\n",
        "LogInit: Display: Loading, please wait\nPackageName, Filename, Size, CompressedSize, ChunkType\n\
         /Game/Maps/Café, ../../../Shooter/Content/Maps/Café.umap, 9999, \"1,234\", ExportBundleData\nLogExit: Exiting.\n",
        "sep=;\nCOMPRESSED SIZE;size;filename\n1.234;9.999;..\\..\\..\\Shooter\\Content\\Maps\\Café.umap\n;;\n1.234;9.999;Total\n",
    ];
    for text in listings {
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let wide: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), windows.as_bytes(), &wide] {
            let listed = list_text(bytes).exits(0).json();
            assert_eq!(rows(&listed["entries"], &["package", "stored_bytes"]), ["/Game/Maps/Café 1234"], "{text}");
        }
    }
}

#[test]
fn a_listing_that_would_mislead_is_refused_with_its_line() {
    for (text, cause) in [
        ("Filename, Size, ChunkType\nA.uasset, 5, BulkData\n", "line 1 has no CompressedSize"),
        ("Filename;Size\nA.uasset;1,2E+09\n", "line 2 has the size `1,2E+09`, which a spreadsheet has rounded"),
        ("Filename,Size,Hash\nA.uasset,1,234,00\n", "line 2 has 4 columns"),
        ("Offset,Filename,Size\n0,\"A\nB.uasset\",12\n", "line 2 has a quote that is not closed"),
        ("Filename,Offset,Size,Hash\nA.uasset,0,12\n", "line 2 is cut off"),
        ("\"A.uasset\" offset: 0, size:\n12 bytes, sha1: 00\n", "line 1 is cut off (truncated) or wrapped"),
    ] {
        let run = list_text(text.as_bytes()).exits(1);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn an_unreadable_container_leaves_every_total_incomplete() {
    let folder = tempfile::tempdir().unwrap();
    ContainerBuilder::default().file("/Game/Harbour.umap", &[0; 64]).write(&folder.path().join("Game.pak"));
    fs::write(folder.path().join("Cut.pak"), [1_u8; 3000]).unwrap();
    let report = cookweight(&[&"maps", &"--build", &folder.path(), &"--json"]).exits(4).json();
    assert_eq!([&report["complete"], &report["maps"][0]["complete"]], [false, false]);
}

#[test]
fn the_summary_is_short_and_the_table_is_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (pak, table) = (folder.path().join("Game.pak"), folder.path().join("entries.csv"));
    let add = |pak: ContainerBuilder, number| pak.file(&format!("/Game/P{number}.ubulk"), &vec![0; number]);
    (0..500).fold(ContainerBuilder::default(), add).write(&pak);
    let run = cookweight(&[&"list", &pak, &"--csv", &table]).exits(0);
    assert!(run.stdout.contains("/Game/P499") && run.stdout.lines().count() < 45, "{}", run.stdout);
    assert_eq!(csv::Reader::from_path(&table).unwrap().records().count(), 500);
    fs::write(&table, "Filename, Size\nA.uasset, 1\n").unwrap();
    cookweight(&[&"list", &table, &"--csv", &table]).exits(2);
}

#[test]
fn a_diff_takes_a_named_map_that_only_one_build_has() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = ["Old.utoc", "New.utoc"].map(|name| folder.path().join(name));
    let harbour = || ContainerBuilder::default().package("/Game/Harbour.umap", &[], &[]);
    harbour().write(&old);
    harbour().package("/Game/Forest.umap", &[], &[]).write(&new);
    let diff = json(&[&"diff", &old, &new, &"--set=Maps=Forest"]);
    assert_eq!(rows(&diff["maps"], &["name", "old_bytes"]), ["/Game/Forest 0"]);
    assert!(cookweight(&[&"diff", &old, &new, &"--set=Maps=Forrest"]).exits(2).stderr.contains("Did you mean Forest"));
}

#[test]
fn files_with_no_names_are_compared_by_content() {
    let folder = tempfile::tempdir().unwrap();
    let [old, new] = [("Old.pak", 100), ("New.pak", 300)].map(|(name, bytes)| {
        let pak = ContainerBuilder::default().file("/Game/Same.bin", &[1; 5000]).file("/Game/B.bin", &vec![2; bytes]);
        pak.nameless().write(&folder.path().join(name));
        folder.path().join(name)
    });
    let diff = json(&[&"diff", &old, &new]);
    assert_eq!(rows(&diff["changes"], &["kind"]), ["added", "removed"]);
    assert!((300..400).contains(&diff["patch_bytes"].as_u64().unwrap()), "{diff}");
}

#[test]
#[cfg(unix)]
fn a_link_that_leads_nowhere_makes_a_build_incomplete() {
    let folder = tempfile::tempdir().unwrap();
    ContainerBuilder::default().file("/Game/A.bin", &[1]).write(&folder.path().join("Game.pak"));
    std::os::unix::fs::symlink("Unmounted", folder.path().join("DLC")).unwrap();
    assert!(cookweight(&[&"list", &folder.path()]).exits(4).stderr.contains("DLC"));
}
