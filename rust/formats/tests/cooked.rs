//! The readers of cooked files, on real ones and on damaged copies of them.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_formats::cooked::header::{Form, Header, ScriptObjects};
use cookweight_formats::cooked::iostore::{Toc, read_package_store};
use cookweight_formats::cooked::listing::Listing;
use cookweight_formats::cooked::pak::Pak;
use cookweight_formats::cooked::registry::Registry;
use cookweight_formats::cooked::shaders::{read_asset_info, read_library};
use cookweight_formats::cooked::{Keys, Role, package_id};
use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::{read_tsv, shared_data};

const ZLIB_58: &str = "FixturesUE58/IoStore/Zlib/CUE4ParseFixtures-Minimal-Zlib-Windows";

fn files_ending(ending: &str) -> Vec<PathBuf> {
    let walk = shared_data("builds").into_iter().flat_map(walkdir::WalkDir::new).flatten();
    walk.map(walkdir::DirEntry::into_path).filter(|file| file.to_string_lossy().ends_with(ending)).collect()
}

fn keys() -> Keys {
    let mut keys = Keys::default();
    files_ending("KEY.txt").iter().for_each(|file| assert!(keys.add_from(&fs::read_to_string(file).unwrap())));
    keys
}

/// Every chunk of one role in `container`, which has no extension, with its id and path.
fn chunks(container: &Path, role: Role) -> Vec<(u64, String, Vec<u8>)> {
    let [toc, data] = ["utoc", "ucas"].map(|extension| fs::read(container.with_extension(extension)).unwrap());
    let (index, toc) = Toc::read(&&toc[..], &Keys::default()).unwrap();
    let contents = |number| toc.contents(&[&data[..]], number, u64::MAX, None).unwrap();
    let wanted = index.entries.iter().enumerate().filter(|(_, entry)| entry.role == role);
    wanted.map(|(number, entry)| (entry.id.unwrap().package(), index.path(entry).into(), contents(number))).collect()
}

#[test]
fn registries_have_the_expected_counts() {
    for table in files_ending("expected-registry.tsv") {
        for row in read_tsv(&table) {
            let (file, inner) = row["file"].split_once(':').unwrap_or((&row["file"], ""));
            let mut bytes = fs::read(table.with_file_name(file)).unwrap();
            if !inner.is_empty() {
                let (index, pak) = Pak::read(&&bytes[..], &Keys::default()).unwrap();
                let entry = index.entries.iter().position(|entry| index.path(entry).ends_with(inner)).unwrap();
                bytes = pak.contents(&&bytes[..], entry, u64::MAX, None).unwrap();
            }
            let registry = Registry::parse(&bytes).unwrap();
            let (counts, sizes) =
                (registry.counts, registry.packages.iter().filter_map(|package| package.cooked_bytes));
            let sizes = sizes.sum::<u64>() as usize;
            let found = [
                counts.version as usize,
                counts.assets,
                counts.nodes,
                counts.package_edges,
                counts.package_records,
                sizes,
            ];
            let columns =
                ["version", "assets", "nodes", "package_edges", "package_records", "sum_of_positive_disk_sizes"];
            assert_eq!(found, columns.map(|column| row[column].parse::<usize>().unwrap()), "{}", table.display());
        }
    }
}

#[test]
fn container_headers_give_the_expected_imports() {
    for table in files_ending("expected-imports.tsv") {
        let container = table.with_file_name(Path::new(ZLIB_58).file_name().unwrap());
        let name = |path: &str| format!("/Game/{}", path.split_once("/Content/").unwrap().1.split('.').next().unwrap());
        let names: HashMap<_, _> =
            chunks(&container, Role::Header).iter().map(|(id, path, _)| (*id, name(path))).collect();
        assert!(names.iter().all(|(&id, name)| package_id(name) == id));
        let shown = |id: u64| names.get(&id).cloned().unwrap_or_else(|| format!("{id:016x}"));
        let header = chunks(&container, Role::ContainerHeader).remove(0).2;
        let mut found = BTreeSet::new();
        for package in read_package_store(&header).unwrap() {
            found.extend(package.imports().map(|import| (shown(package.id), shown(import))));
        }
        let pair = |row: &HashMap<String, String>| {
            (row["package"].clone(), row["imports (hex id when outside this container)"].clone())
        };
        assert_eq!(found, read_tsv(&table).iter().map(pair).collect());
    }
}

#[test]
fn every_pak_of_the_same_files_gives_the_same_contents() {
    let (keys, mut first_seen) = (keys(), HashMap::new());
    for file in files_ending(".pak").iter().filter(|file| file.parent().unwrap().ends_with("RepakPaks")) {
        let bytes = fs::read(file).unwrap();
        let (index, pak) = Pak::read(&&bytes[..], &keys).unwrap();
        // Stored data cannot tell a right key from a wrong one.
        let mut own = Keys::default();
        own.add_from(&fs::read_to_string(file.with_file_name("KEY.txt")).unwrap());
        let pak = if pak.was_unlocked() { pak } else { Pak::read(&&bytes[..], &own).unwrap().1 };
        for (number, entry) in index.entries.iter().enumerate() {
            let contents = pak.contents(&&bytes[..], number, u64::MAX, None).unwrap();
            assert_eq!(Some(contents.len() as u64), entry.uncompressed_bytes);
            let first = first_seen.entry(index.path(entry).to_owned()).or_insert_with(|| contents.clone());
            assert!(*first == contents, "{}", file.display());
        }
    }
}

#[test]
fn keys_are_found_in_every_form_and_never_shown() {
    let (hex, base64) = ("fb".repeat(32), format!("{}+/s=", "+/v7".repeat(10)));
    let json = format!(r#"{{"EncryptionKey":{{"Key":"{}"}}}}"#, base64.replace('+', r"\u002B"));
    let mut keys = Keys::default();
    for text in [&hex, &format!("0x{}\r\n", hex.to_uppercase()), &base64, &json, &format!("EncryptionKey=\"{base64}\"")]
    {
        assert!(keys.add_from(text), "{text}");
    }
    assert_eq!(format!("{keys:?}"), "Keys(1)");
    assert!(!keys.add_from(&hex[1..]) && !keys.add_from(r#"{"EncryptionKey":null}"#));
}

/// Cuts and mutates `bytes`. `parse` must accept them whole, never panic, and refuse at least some of the damage.
fn survives_damage(bytes: &[u8], parse: impl Fn(&[u8]) -> bool) {
    assert!(parse(bytes));
    let (mut random, mut refused) = (fastrand::Rng::with_seed(5), 0);
    for round in 0..300 {
        let mut copy = bytes.to_vec();
        if round % 6 == 0 {
            copy.truncate(random.usize(..copy.len()));
        }
        for _ in 0..random.usize(1..5).min(copy.len()) {
            // Counts and offsets gather at the two ends.
            let near = random.usize(..copy.len().min(700));
            let at = [near, copy.len() - 1 - near, random.usize(..copy.len())][random.usize(..3)];
            let value = [0, 0xFF, 0x7F, random.u8(..)][random.usize(..4)];
            copy[at..].iter_mut().take([1, 4, 8][random.usize(..3)]).for_each(|byte| *byte = value);
        }
        refused += usize::from(!parse(&copy));
    }
    assert!(refused > 0);
}

#[test]
fn damaged_real_files_are_refused_without_a_panic() {
    let Some(builds) = shared_data("builds") else { return };
    let (keys, read) = (keys(), |file: &str| fs::read(builds.join(file)).unwrap());
    for file in [
        "RepakPaks/pack_v5_compress_encrypt.pak",
        "RepakPaks/pack_v11_compress.pak",
        "FixturesUE60/LegacyPak/Zlib/CUE4ParseFixtures-Legacy-Unversioned-Zlib.pak",
    ] {
        survives_damage(&read(file), |bytes| {
            let Ok((index, pak)) = Pak::read(&bytes, &keys) else { return false };
            (0..index.entries.len()).all(|entry| pak.contents(&bytes, entry, u64::MAX, None).is_ok())
        });
    }
    let data = read(&format!("{ZLIB_58}.ucas"));
    survives_damage(&read(&format!("{ZLIB_58}.utoc")), |bytes| {
        let Ok((index, toc)) = Toc::read(&bytes, &keys) else { return false };
        (0..index.entries.len()).step_by(9).all(|entry| toc.contents(&[&data[..]], entry, 100, None).is_ok())
    });
    survives_damage(&read("ToonTanksUE51/Cooked/Metadata/DevelopmentAssetRegistry.bin"), |bytes| {
        Registry::parse(bytes).is_ok()
    });
    let header = |form| {
        move |bytes: &[u8]| Header::read(bytes, form, "MAP_1").map(|header| header.packages_named_in(bytes)).is_ok()
    };
    survives_damage(&read("BfsUE53/Cooked/Content/_MAP/MAP_1.umap"), header(Form::Legacy));
    let (container, scripts) = (builds.join(ZLIB_58), ScriptObjects::default());
    survives_damage(&chunks(&container, Role::Header)[0].2, header(Form::Zen(&scripts)));
    survives_damage(&chunks(&container, Role::ContainerHeader)[0].2, |bytes| read_package_store(bytes).is_ok());
    let info = fs::read(&files_ending("assetinfo.json")[0]).unwrap();
    survives_damage(&info, |bytes| read_asset_info(&String::from_utf8_lossy(bytes)).is_ok());
}

#[test]
fn damaged_shader_libraries_and_listings_are_refused_without_a_panic() {
    let folder = tempfile::tempdir().unwrap();
    let container = folder.path().join("Game.utoc");
    ContainerBuilder::default().package("/Game/M.uasset", &[], &[]).using_shaders(&[1, 2]).write(&container);
    survives_damage(&chunks(&container, Role::ShaderLibrary)[0].2, |bytes| read_library(bytes).is_ok());
    for text in [
        "Mount point ../../../\n\"É/Content/A.uasset\" offset: 0, size: 12 bytes, sha1: 00, compression: None.\n",
        "Filename, Offset, Size, Hash\n\"É/Content/A.uasset\", 0, \"1,200\", 00\n",
    ] {
        survives_damage(text.as_bytes(), |bytes| Listing::parse(&String::from_utf8_lossy(bytes)).is_ok());
    }
}
