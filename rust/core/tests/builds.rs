//! Generated builds: every byte is accounted for, and waste and change are found.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_core::builds::{Build, Keys, OverheadKind, PackageKind};
use cookweight_core::diff::{self, ChangeKind};
use cookweight_core::{Job, Settings, Severity};
use cookweight_testkit::containers::ContainerBuilder;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use tempfile::TempDir;

fn open(folder: &Path) -> Build {
    let job = Job::default();
    let build = Build::open(&[PathBuf::from(folder)], &Keys::default(), None, &job).unwrap();
    assert_eq!(job.problems(), []);
    build
}

fn staged(containers: &[(&str, ContainerBuilder)]) -> (Build, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    containers.iter().for_each(|(name, container)| container.write(&folder.path().join(name)));
    (open(folder.path()), folder)
}

fn overhead(build: &Build, kind: OverheadKind) -> u64 {
    build.shipped().unwrap().overhead.iter().filter(|line| line.kind == kind).map(|line| line.bytes).sum()
}

fn with_map(name: &str, imports: &[&str]) -> ContainerBuilder {
    ContainerBuilder::default().package(&format!("{name}.umap"), imports, &[])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn packages_and_overhead_add_up_to_the_files(
        containers in btree_map(
            "pakchunk[0-2](_[01]_P)?\\.(pak|utoc)",
            (0..70_usize, btree_map(0..12_u8, (0..5000_usize, vec(0..12_u8, 0..4)), 0..8)),
            1..6,
        ),
    ) {
        let folder = tempfile::tempdir().unwrap();
        for (name, (gap, packages)) in &containers {
            let mut container = ContainerBuilder::default().padded(*gap).file("/Game/Font.ttf", &vec![1; *gap]);
            for (number, (bytes, groups)) in packages {
                container = container.file(&format!("/Game/P{number}.ubulk"), &vec![*number; *bytes]);
                if name.ends_with("utoc") {
                    container = container.package(&format!("/Game/P{number}.uasset"), &["/Game/P0"], &[]);
                    container = container.using_shaders(groups).shader_group(*number, *bytes);
                }
            }
            container.write(&folder.path().join(name));
        }
        let files = || fs::read_dir(folder.path()).unwrap().map(|file| file.unwrap().path());
        let on_disk: u64 = files().map(|file| file.metadata().unwrap().len()).sum();
        for _with_and_without_data in 0..2 {
            let job = Job::default();
            let build = Build::open(&[folder.path().to_owned()], &Keys::default(), None, &job).unwrap();
            // Random containers give one path different contents, which is rightly warned of.
            prop_assert!(job.problems().iter().all(|problem| problem.cause.contains("different contents")));
            let (shipped, cooked) = (build.shipped().unwrap(), build.cooked().unwrap());
            let packages = build.packages().iter();
            prop_assert_eq!(shipped.total_bytes, on_disk);
            prop_assert_eq!(packages.clone().filter_map(|p| p.shipped_bytes).sum::<u64>() + shipped.overhead_bytes(), on_disk);
            prop_assert_eq!(packages.filter_map(|p| p.cooked_bytes).sum::<u64>() + cooked.overhead_bytes(), cooked.total_bytes);
            files().filter(|file| file.extension().unwrap() == "ucas").for_each(|file| fs::remove_file(file).unwrap());
        }
    }
}

#[test]
fn a_registry_that_is_too_old_does_not_fail_the_build_beside_it() {
    let (folder, job) = (tempfile::tempdir().unwrap(), Job::default());
    with_map("/Game/Harbour", &[]).write(&folder.path().join("pakchunk0.utoc"));
    let registry = [&[0xE7_u8, 0x9E, 0x7F, 0x71][..], &[0; 12], &5_u32.to_le_bytes(), &[0; 64]].concat();
    fs::write(folder.path().join("AssetRegistry.bin"), registry).unwrap();
    let build = Build::open(&[folder.path().to_owned()], &Keys::default(), None, &job).unwrap();
    assert!(build.find("/Game/Harbour").is_some());
    assert_eq!(job.problems().iter().map(|problem| problem.severity).collect::<Vec<_>>(), [Severity::Warning]);
}

#[test]
fn the_latest_patch_wins_and_the_rest_is_dead() {
    let bulk = |bytes| ContainerBuilder::default().file("/Game/Rock.ubulk", &vec![1; bytes]);
    let (build, _folder) =
        staged(&[("Game.pak", bulk(100)), ("Game_2_P.pak", bulk(200)), ("Game_10_P.pak", bulk(400))]);
    assert_eq!(build.packages()[0].shipped_bytes, Some(453));
    assert_eq!(overhead(&build, OverheadKind::Dead), 153 + 253);
    assert!(build.waste(&Job::default()).unwrap().copies.is_empty());
}

#[test]
fn copies_twins_and_references_between_chunks_are_found() {
    let with_rock = |chunk: ContainerBuilder| chunk.package("/Game/Rock.uasset", &[], &[1; 8000]);
    let twins = ContainerBuilder::default().package("/Game/A.uasset", &[], &[2; 6400]).package(
        "/Game/B.uasset",
        &[],
        &[2; 6400],
    );
    let (build, _folder) = staged(&[
        ("pakchunk0-Windows.utoc", twins.package("/Game/SameSize.uasset", &[], &[3; 6400])),
        ("pakchunk1-Windows.utoc", with_rock(with_map("/Game/One", &["/Game/Rock", "/Game/A"]))),
        ("pakchunk7-Windows.utoc", with_rock(with_map("/Game/Two", &["/Game/Rock"]))),
    ]);
    let waste = build.waste(&Job::default()).unwrap();
    let [copies] = &waste.copies[..] else { panic!("{waste:?}") };
    assert_eq!(copies.chunks, ["pakchunk1", "pakchunk7"]);
    assert_eq!((&*copies.packages[0], copies.wasted_bytes, copies.suggested_chunk), ("/Game/Rock", 8096, 8));
    assert_eq!(overhead(&build, OverheadKind::Copies), 8096);
    let [twins] = &waste.identical[..] else { panic!("{waste:?}") };
    assert_eq!((twins.packages.join(" "), twins.wasted_bytes), ("/Game/A /Game/B".into(), 6400));
    let crossings: Vec<_> = waste
        .chunks
        .iter()
        .flat_map(|chunk| chunk.references.iter().map(|to| (&*chunk.name, &*to.chunk, to.hard)))
        .collect();
    assert_eq!(crossings, [("pakchunk1", "pakchunk0", 1)]);
}

#[test]
fn materials_share_their_shader_groups_and_the_rest_is_overhead() {
    let materials = ContainerBuilder::default().package("/Game/A.uasset", &[], &[]).using_shaders(&[1, 2]);
    let materials = materials.package("/Game/B.uasset", &[], &[]).using_shaders(&[2]);
    let (build, _folder) =
        staged(&[("Game.utoc", materials.shader_group(1, 160).shader_group(2, 320).shader_group(3, 640))]);
    let groups = |name| {
        let targets =
            build.references(build.find(name).unwrap()).iter().map(|to| &build.packages()[to.package as usize]);
        targets.map(|group| (group.kind, group.shipped_bytes.unwrap())).collect::<Vec<_>>()
    };
    assert_eq!(groups("/Game/A"), [(PackageKind::Shaders, 160), (PackageKind::Shaders, 320)]);
    assert_eq!(groups("/game/b"), [(PackageKind::Shaders, 320)]);
    let library = build.entries().map(|entry| entry.disk_bytes.unwrap()).max().unwrap();
    assert_eq!(overhead(&build, OverheadKind::Shaders), library + 640);
}

#[test]
fn a_diff_survives_a_renamed_cell() {
    let with_cell = |cell: &str, bytes| {
        let world = with_map("/Game/World", &[]).package("/Game/Rock.uasset", &[], &[1; 800]);
        staged(&[(
            "Game.utoc",
            world.package(&format!("/Game/World/_Generated_/{cell}.umap"), &["/Game/Rock"], &vec![2; bytes]),
        )])
    };
    let ((old, _old), (new, _new)) = (with_cell("AAA", 1600), with_cell("BBB", 3200));
    let diff = diff::compare(&old, &new, None, &Settings::default(), &Job::default()).unwrap();
    for (rows, name) in [(&diff.maps, "/Game/World"), (&diff.assets, "/Game/World"), (&diff.folders, "/Game")] {
        assert_eq!(rows.iter().map(|row| (&*row.name, row.growth_bytes)).collect::<Vec<_>>(), [(name, 1600)]);
    }
    let kinds: Vec<_> = diff.changes.iter().map(|change| change.kind).collect();
    assert_eq!(kinds, [ChangeKind::Renamed, ChangeKind::Changed, ChangeKind::Renamed], "bulk, container header, cell");
    assert_eq!(diff.patch_bytes, diff.changes.iter().map(|change| change.new_bytes).sum::<u64>());
    assert_eq!(diff.free_space_bytes, diff.new_bytes);

    let same = diff::compare(&old, &old, None, &Settings::default(), &Job::default()).unwrap();
    assert_eq!((same.changes.len(), same.patch_bytes, same.free_space_bytes), (0, 0, 0));
}

#[test]
fn shader_lists_that_multiply_past_the_limit_are_refused() {
    // The builder has 256 shader maps, so each here holds its 256 groups 28 times over.
    let groups: Vec<u8> = (0..=u8::MAX).collect();
    let materials = (0..7168).fold(ContainerBuilder::default(), |materials, number| {
        materials.package(&format!("/Game/M{number}.uasset"), &[], &[]).using_shaders(&groups)
    });
    let (folder, job) = (tempfile::tempdir().unwrap(), Job::default());
    materials.write(&folder.path().join("Game.utoc"));
    let build = Build::open(&[folder.path().into()], &Keys::default(), None, &job).unwrap();
    assert_eq!(build.packages().len(), 7168);
    assert!(job.is_incomplete() && job.problems()[0].cause.contains("51380224 uses of shader groups"));
}
