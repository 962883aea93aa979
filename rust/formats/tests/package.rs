//! The package header reader, on real packages of every version and on damaged copies of them.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use cookweight_formats::package::{Package, Reference};
use cookweight_formats::{Error, Result};
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::shared_data;
use serde_json::Value;

/// Each real package, with the references that an independent reader found in it.
fn real_packages() -> Option<Vec<(PathBuf, Value)>> {
    let mut packages = Vec::new();
    for project in fs::read_dir(shared_data("projects")?).unwrap().map(|entry| entry.unwrap().path()) {
        for line in fs::read_to_string(project.join("expected-packages.jsonl")).unwrap_or_default().lines() {
            let expected: Value = serde_json::from_str(line).unwrap();
            packages.push((project.join(expected["file"].as_str().unwrap()), expected));
        }
    }
    assert!(packages.len() > 2000);
    packages.sort_by(|a, b| a.0.cmp(&b.0));
    Some(packages)
}

fn read_everything(bytes: &[u8]) -> Result<()> {
    let package = Package::read(bytes)?;
    package.references()?;
    package.tags("Asset")?;
    package.main_export("Asset")?.iter().try_for_each(|export| package.class_of(export).map(drop))
}

#[test]
fn references_and_their_flags_match_an_independent_reader() {
    let Some(packages) = real_packages() else { return };
    for (file, expected) in packages {
        let package = Package::open(&file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        let references = package.references().unwrap();
        let check = |expected: &Value, is_wanted: &dyn Fn(&Reference) -> bool| {
            let found: BTreeSet<_> =
                references.iter().filter(|found| is_wanted(found)).map(|found| &*found.package).collect();
            let expected: BTreeSet<_> =
                expected.as_array().into_iter().flatten().map(|name| name.as_str().unwrap()).collect();
            assert_eq!(found, expected, "{}", file.display());
        };
        for (kind, is_hard) in [("hard", true), ("soft", false)] {
            check(&expected[kind], &|found| found.is_hard == is_hard);
            check(&expected["editor_only"][kind], &|found| found.is_hard == is_hard && !found.is_used_in_game);
        }
        package.tags("").unwrap();
    }
}

#[test]
fn cut_packages_are_refused_and_mutated_ones_never_panic() {
    let Some(packages) = real_packages() else { return };
    let mut random = fastrand::Rng::with_seed(1);
    for (file, _) in packages.iter().step_by(7) {
        let bytes = fs::read(file).unwrap();
        let header_bytes = Package::read(&bytes[..]).unwrap().header_bytes() as usize;
        for length in [random.usize(..header_bytes), random.usize(header_bytes..bytes.len())] {
            assert!(read_everything(&bytes[..length]).is_err(), "{} cut to {length}", file.display());
        }
        for _ in 0..30 {
            let mut mutated = bytes.clone();
            let within = if random.bool() { header_bytes } else { header_bytes.min(600) };
            mutated[random.usize(..within)] = [0, 0x7F, 0x80, 0xFF, random.u8(..)][random.usize(..5)];
            read_everything(&mutated).ok();
        }
    }
}

#[test]
fn a_synthetic_package_gives_its_class_tags_and_references() {
    let builder = PackageBuilder::new("StaticMesh").hard("/Game/木").editor_only_soft("/Game/B").tag("Triangles", 12);
    let bytes = builder.filler(40_000).to_bytes("/Game/Rock");
    let package = Package::read(&bytes[..]).unwrap();
    assert_eq!(package.class_of(&package.main_export("Rock").unwrap().unwrap()).unwrap(), "StaticMesh");
    assert_eq!(package.tags("Rock").unwrap().parse("triangles"), Some(12));
    assert_eq!(package.export_bytes(), 40_000);
    let expected = [
        Reference { package: "/Game/木".into(), is_hard: true, is_used_in_game: true },
        Reference { package: "/Game/B".into(), is_hard: false, is_used_in_game: false },
    ];
    assert_eq!(package.references().unwrap(), expected);
}

#[test]
fn each_kind_of_bad_file_has_its_own_cause() {
    let whole = PackageBuilder::map().filler(40_000).to_bytes("/Game/Map");
    let mut newer = whole.clone();
    newer[16..20].copy_from_slice(&1019_i32.to_le_bytes());
    assert!(matches!(read_everything(b""), Err(Error::Empty)));
    assert!(matches!(read_everything(b"version https://git-lfs.github.com/spec/v1\n"), Err(Error::LfsPointer)));
    assert!(matches!(read_everything(b"<html></html>"), Err(Error::WrongKind(_))));
    assert!(matches!(read_everything(&whole[..100]), Err(Error::CutOff("summary"))));
    assert!(matches!(read_everything(&whole[..30_000]), Err(Error::CutOff("data"))));
    assert!(matches!(read_everything(&newer), Err(Error::TooNew(_))));
}

#[test]
fn an_external_actor_ships_though_it_is_flagged_editor_only() {
    const NAME: &str = "/Game/Flagged";
    for (flags, is_editor_only) in [(0_u32, false), (0x40, true), (0x4040, false), (0x2_4040, true)] {
        let mut bytes = PackageBuilder::new("Actor").to_bytes(NAME);
        let name = bytes.windows(NAME.len()).position(|part| part == NAME.as_bytes()).unwrap();
        bytes[name + NAME.len() + 1..][..4].copy_from_slice(&flags.to_le_bytes());
        assert_eq!(Package::read(&bytes[..]).unwrap().is_editor_only(), is_editor_only, "{flags:x}");
    }
}
