//! The options of `lods`, through the calls that the editor makes and on synthetic packages.

use std::path::Path;

use cookweight_core::geometry::Mesh;
use cookweight_core::meshes::{ExistingLod, LodEdit, MeshEdit, MeshRow, MeshState, build_levels, make_lods, plan_mesh};
use cookweight_core::plan::{Edit, Plan};
use cookweight_core::project::Project;
use cookweight_core::{Error, Fingerprint, Job, Observer, Settings};
use cookweight_testkit::mesh::{MeshBuilder, Shape, static_mesh};
use cookweight_testkit::package::temporary_project;

/// From `Name=Value; Name=Value`.
fn settings(changes: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in changes.split("; ").filter_map(|change| change.split_once('=')) {
        settings.set(name, value).unwrap();
    }
    settings
}

/// A static mesh as the editor holds it.
struct Asset {
    state: MeshState,
    base: Mesh,
}

impl Asset {
    /// 960 triangles in materials 0, 2 and 5.
    fn rock() -> Self {
        let Shape { positions, normals, uvs, indices } = Shape::rock(32, 100.0, 1);
        let triangles = indices.as_chunks().0.to_vec();
        let materials = (0..triangles.len()).map(|triangle| [5, 0, 2][triangle / 320]).collect();
        let base = Mesh { positions, normals: Some(normals), uvs: vec![uvs], colors: None, triangles, materials };
        Self { state: MeshState::default(), base }
    }

    fn with_lod(mut self, has_source: bool) -> Self {
        self.state.lods.push(ExistingLod { triangles: 100, screen_size: 0.5, has_source });
        self
    }

    fn row(&self, changes: &str) -> MeshRow {
        let fingerprint = Fingerprint::of_bytes(b"");
        plan_mesh("/Game/Rock", fingerprint, &self.state, &self.base, &settings(changes), &Job::default()).unwrap()
    }

    fn edit(&self, changes: &str) -> Option<MeshEdit> {
        self.row(changes).change().map(|change| mesh_edit(change.edit))
    }

    /// What the plugin does.
    fn apply(&mut self, edit: &MeshEdit) {
        assert!(edit.matches(&self.state));
        let levels = build_levels(edit, &self.state, &self.base, &Job::default()).unwrap();
        self.state.options = edit.after.clone();
        match edit.lods {
            LodEdit::Keep => {}
            LodEdit::FromGroup => self.state.lods = vec![ExistingLod::default(); 3],
            _ => self.state.lods.clear(),
        }
        for level in levels {
            let (triangles, screen_size) = (level.mesh.triangles.len() as u32, level.screen_size);
            match level.lod {
                0 => self.base = level.mesh,
                _ => self.state.lods.push(ExistingLod { triangles, screen_size, has_source: true }),
            }
        }
    }
}

fn mesh_edit(edit: Edit) -> MeshEdit {
    let Edit::Mesh(edit) = edit else { panic!("not a mesh edit") };
    edit
}

#[test]
fn running_twice_changes_nothing_the_second_time() {
    for changes in [
        "",
        "bReplaceLods=True",
        "LodChain=Fixed; bReplaceLods=True",
        "ReduceBasePercent=40; bReplaceLods=True",
        "ReduceBasePercent=100",
        "ReduceBasePercent=40; bReplaceBaseSource=True; bReplaceLods=True",
        "ReduceBasePercent=100; bReplaceBaseSource=True",
        "Nanite=On; NaniteKeepPercent=80; NaniteFallbackPercent=10",
        "LodGroup=LargeProp",
        "bAutoMeshOptions=True; ReduceBasePercent=50",
        "LodChain=None; RayTracing=Off; CpuAccess=On; DistanceFieldScale=0.3",
    ] {
        let mut asset = Asset::rock();
        asset.apply(&asset.edit(changes).expect(changes));
        assert_eq!(asset.edit(changes), None, "{changes}");
    }
}

#[test]
fn by_default_only_lods_are_added_and_they_are_the_ones_previewed() {
    let asset = Asset::rock();
    let (row, edit) = (asset.row(""), asset.edit("").unwrap());
    assert!(edit.before == edit.after && !edit.needs_backup() && row.new_bytes > row.bytes);
    let levels = build_levels(&edit, &asset.state, &asset.base, &Job::default()).unwrap();
    assert!(levels.len() >= 2 && levels.len() == row.lods.len());
    assert_eq!(row.triangles_saved, 960 - row.lods.last().unwrap().triangles);
    for (number, (level, lod)) in (1..).zip(levels.iter().zip(&row.lods)) {
        assert_eq!((level.lod, level.screen_size), (number, lod.screen_size as f32));
        assert_eq!(level.sections.iter().map(|section| section.material).collect::<Vec<_>>(), [0, 2, 5]);
        let last = level.sections[2];
        assert_eq!(last.first_triangle + last.triangles, lod.triangles);
        assert_eq!(level.mesh.materials[last.first_triangle as usize - 1..][..2], [2, 5]);
    }
}

#[test]
fn a_fixed_chain_has_six_levels_each_half_of_the_one_before() {
    let lods = Asset::rock().row("LodChain=Fixed").lods;
    assert_eq!(lods.len(), 5);
    for (lod, target) in lods.iter().zip([480, 240, 120, 60, 30]) {
        assert!((target * 4 / 5..=target).contains(&lod.triangles), "{} for {target}", lod.triangles);
    }
}

#[test]
fn lod_0_is_replaced_only_when_that_is_asked_for() {
    let asset = Asset::rock();
    let reversible = asset.edit("ReduceBasePercent=75").unwrap();
    assert_eq!((reversible.after.base_keep, reversible.needs_backup()), (0.25, false));
    let replacing = asset.edit("ReduceBasePercent=75; bReplaceBaseSource=True").unwrap();
    assert_eq!((replacing.replace_base, replacing.after.base_keep, replacing.needs_backup()), (Some(240), 1.0, true));
    let least = asset.row("ReduceBasePercent=100").base.unwrap().triangles;
    assert!((1..=12).contains(&least), "{least}");
    assert!(Settings::default().set("ReduceBasePercent", "5").is_err());
}

#[test]
fn hand_made_lods_are_kept_unless_the_user_says_otherwise() {
    let asset = Asset::rock().with_lod(true);
    for changes in ["", "KeepPercents=(50,25)", "Nanite=On", "LodGroup=SmallProp", "bAutoMeshOptions=True"] {
        assert_eq!(asset.edit(changes), None, "{changes}");
        assert!(asset.edit(&format!("bReplaceLods=True; {changes}")).unwrap().needs_backup(), "{changes}");
    }
    assert_eq!(asset.edit("bReplaceLods=True; MaxErrorPercent=0.0001"), None);
    assert_eq!(asset.edit("RayTracing=Off").unwrap().lods, LodEdit::Keep);
}

#[test]
fn nanite_leaves_only_lod_0_and_no_group() {
    let mut asset = Asset::rock().with_lod(false);
    asset.state.options.lod_group = "Foliage".into();
    assert_eq!(asset.edit(""), None);
    let edit = asset.edit("Nanite=On; LodGroup=LargeProp; NaniteKeepPercent=80; NaniteFallbackPercent=10").unwrap();
    assert_eq!((edit.after.nanite_keep, edit.after.nanite_fallback), (0.8, Some(0.1)));
    assert_eq!((edit.after.nanite, &*edit.after.lod_group, &edit.lods), (true, "None", &LodEdit::Remove));
    asset.apply(&edit);
    assert!(!edit.matches(&asset.state));
    assert!(matches!(asset.edit("Nanite=Off").unwrap().lods, LodEdit::Supply(_)));
}

#[test]
fn auto_follows_its_thresholds_exactly() {
    let choice = |triangles: usize, radius, more: &str| {
        let mut asset = Asset::rock();
        asset.base.triangles = asset.base.triangles.iter().copied().cycle().take(triangles).collect();
        asset.base.materials = vec![0; triangles];
        (asset.state.radius, asset.state.vertices) = (radius, 1);
        let after = asset.edit(&format!("bAutoMeshOptions=True; {more}")).unwrap().after;
        if after.nanite { "Nanite".into() } else { after.lod_group }
    };
    for (triangles, radius, expected) in [
        (50_000, 1.0, "Nanite"),
        (49_999, 500.0, "LargeProp"),
        (10_001, 500.0, "LargeProp"),
        (10_000, 500.0, "SmallProp"),
        (10_000, 500.1, "Nanite"),
        (9_999, 500.1, "LargeProp"),
        (9_999, 2000.0, "LargeProp"),
        (9_999, 2000.1, "LevelArchitecture"),
    ] {
        assert_eq!(choice(triangles, radius, "Nanite=On; LodGroup=None"), expected, "{triangles}, {radius}");
    }
    assert_eq!(choice(20_000, 100.0, "ReduceBasePercent=50"), "SmallProp");
}

#[test]
fn the_build_scale_changes_distances_but_not_what_is_stored() {
    let (plain, mut scaled) = (Asset::rock(), Asset::rock());
    scaled.state.build_scale = [4.0; 3];
    let [a, b] = [&plain, &scaled].map(|asset| asset.row("KeepPercents=25"));
    assert!((b.radius / a.radius - 4.0).abs() < 1e-3 && (b.lods[0].distance / a.lods[0].distance - 4.0).abs() < 0.5);
    let levels = build_levels(&scaled.edit("").unwrap(), &scaled.state, &scaled.base, &Job::default()).unwrap();
    assert!((f64::from(levels[0].mesh.bounds().radius) / a.radius - 1.0).abs() < 0.05);
}

#[test]
fn a_project_gets_a_plan_that_follows_its_rules() {
    let folder = temporary_project();
    let (root, rock) = (folder.path(), Shape::rock(32, 100.0, 1));
    let builder = || MeshBuilder::new(&rock);
    for name in ["/Game/Rock", "/Game/Props/Rock", "/Game/Hero"] {
        static_mesh(&rock).write(root, name);
    }
    static_mesh(&Shape::rock(8, 10.0, 2)).write(root, "/Game/Pebble");
    let lods = vec![Some(Shape::rock(32, 100.0, 3)), Some(Shape::rock(8, 100.0, 3))];
    MeshBuilder { lods, distance_field_bytes: 900_000, ..builder() }.package().write(root, "/Game/Made");
    MeshBuilder { has_nanite: true, build_scale: Some(2.0), ..builder() }.package().write(root, "/Game/Nanite");
    let lods = vec![Some(Shape::rock(32, 100.0, 4)), None];
    MeshBuilder { lods, lod_group: Some("Foliage"), ..builder() }.package().write(root, "/Game/Tree");
    let ini = "[/Script/Cookweight.CookweightSettings]\n+Exclude=/Game/Hero\n\
        +Rules=(Include=\"/Game/Props\",Set=\"LodGroup=SmallProp\")\n";
    std::fs::write(root.join("Config/DefaultCookweight.ini"), ini).unwrap();

    let (settings, job) = (Settings::of_project(&Project::open(root).unwrap()).unwrap(), Job::default());
    let report = make_lods(&[root.into()], None, &settings, &job).unwrap();
    assert_eq!((job.problems(), report.skipped.len()), (Vec::new(), 1));
    assert_eq!(report.duplicates, [["/Game/Props/Rock", "/Game/Rock"]]);
    let [made, nanite, _, _, rock, _] = &report.meshes[..] else { panic!("{:?}", report.meshes) };
    assert!(made.distance_field_dwarfs_mesh && !rock.distance_field_dwarfs_mesh);
    assert!((nanite.radius / rock.radius - 2.0).abs() < 1e-3);
    let pictures = rock.pictures(32, &job).unwrap();
    assert!(pictures.len() == rock.lods.len() + 1 && pictures[0] != pictures[pictures.len() - 1]);

    let plan = Plan::new(report.changes());
    plan.save(&root.join("plan.json")).unwrap();
    assert_eq!(Plan::load(&root.join("plan.json")).unwrap(), plan);
    let [grouped, supplied] = &plan.changes[..] else { panic!("{plan:?}") };
    assert_eq!((&*grouped.package, mesh_edit(grouped.edit.clone()).lods), ("/Game/Props/Rock", LodEdit::FromGroup));
    assert_eq!(supplied.fingerprint, Fingerprint::of_file(Path::new(&rock.file)).unwrap());
    assert!(supplied.bytes_saved < 0);
}

#[test]
fn a_cancelled_batch_stops_and_writes_nothing() {
    struct Cancel;
    impl Observer for Cancel {
        fn progress(&self, _: &str, _: u64, _: u64) {}
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let (file, out) = (folder.path().join("rock.obj"), folder.path().join("out"));
    std::fs::write(&file, Shape::rock(32, 1.0, 1).obj()).unwrap();
    let result = make_lods(&[file], Some(&out), &Settings::default(), &Job::default().with_observer(Cancel));
    assert!(matches!(result, Err(Error::Cancelled)) && !out.exists());
}
