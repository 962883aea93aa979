//! What `lods` leaves alone or does first, so that a mesh still looks right in a packaged level.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_core::plan::Plan;
use cookweight_testkit::material::{instance, instance_with_switch, material, material_with, material_with_wind};
use cookweight_testkit::mesh::{MeshBuilder, Shape};
use cookweight_testkit::package::{PackageBuilder, Put, temporary_project};
use cookweight_testkit::texture::Value as Property;
use cookweight_testkit::{repository, shared_data};
use serde_json::{Value, json};

use crate::run::{Run, command};

fn lods(path: &Path, flags: &str) -> Run {
    Run::of(command(&[&"lods", &path, &"--no-cache"]).args(flags.split_whitespace()).current_dir(path)).exits(0)
}

/// Its rows, by the last part of their names.
fn rows(path: &Path, flags: &str) -> Value {
    let report = lods(path, &format!("--json {flags}")).json();
    let named = |row: &Value| (row["name"].as_str().unwrap().rsplit('/').next().unwrap().to_owned(), row.clone());
    Value::Object(report["meshes"].as_array().unwrap().iter().map(named).collect())
}

#[track_caller]
fn assert_left_alone(row: &Value, reason: &str) {
    assert!(row["after"] == "" && row["reason"].as_str().unwrap().contains(reason), "{row}");
}

fn rock() -> MeshBuilder {
    MeshBuilder::new(&Shape::rock(32, 100.0, 1))
}

struct Game(tempfile::TempDir);

impl Game {
    fn new() -> Self {
        Self(temporary_project())
    }

    fn add(&self, name: &str, package: &PackageBuilder) {
        package.write(self.0.path(), &format!("/Game/{name}"));
    }

    fn add_rock(&self, name: &str, materials: &[&'static str]) {
        self.add(name, &MeshBuilder { materials: materials.into(), ..rock() }.package());
    }

    fn configure(&self, kind: &str, text: &str) {
        fs::write(self.0.path().join(format!("Config/Default{kind}.ini")), text).unwrap();
    }

    fn rows(&self, flags: &str) -> Value {
        rows(self.0.path(), flags)
    }

    fn plan(&self, flags: &str) -> Value {
        lods(self.0.path(), &format!("--plan plan.json {flags}"));
        serde_json::from_slice(&fs::read(self.0.path().join("plan.json")).unwrap()).unwrap()
    }
}

#[test]
fn nanite_is_refused_for_what_it_cannot_draw_and_the_rest_get_their_flag_first() {
    let game = Game::new();
    game.add("M_Stone", &material("BLEND_Masked"));
    game.add("M_Ready", &material_with(&[("bUsedWithNanite", Property::Bool(true))]));
    game.add("M_Glow", &material("BLEND_Additive"));
    game.add("M_Sea", &material_with(&[("ShadingModel", Property::Enum("MSM_SingleLayerWater"))]));
    game.add("M_Hero", &material("BLEND_Opaque"));
    game.add("MI_Stone", &instance("/Game/M_Stone", None));
    game.add("MI_Glass", &instance("/Game/MI_Stone", Some("BLEND_Translucent")));
    game.add("MI_Pane", &instance("/Game/MI_Glass", None));
    game.add("MI_Loop", &instance("/Game/MI_Loop", None));
    game.configure("Cookweight", "[/Script/Cookweight.CookweightSettings]\n+Exclude=/Game/M_Hero\n");
    let refused = [
        ("Window", "/Game/MI_Pane", "MI_Pane is translucent"),
        ("Lamp", "/Game/M_Glow", "M_Glow is additive"),
        ("Pond", "/Game/M_Sea", "M_Sea is water"),
        ("Statue", "/Game/M_Hero", "the settings exclude it"),
        ("Lost", "/Game/M_Gone", "M_Gone could not be read"),
        ("Knot", "/Game/MI_Loop", "MI_Loop could not be read"),
    ];
    for (name, material, _) in refused {
        game.add_rock(name, &["/Game/M_Ready", material]);
    }
    game.add_rock("A", &["/Game/MI_Stone", "/Game/M_Ready"]);
    game.add_rock("B", &["/Game/M_Stone", "/Game/MI_Stone"]);
    game.add_rock("C", &["/Game/M_Ready", "/Engine/EngineMaterials/WorldGridMaterial"]);

    let rows = game.rows("--nanite on");
    for (name, _, reason) in refused {
        assert_left_alone(&rows[name], reason);
    }
    let plan = game.plan("--nanite on");
    let changes = plan["changes"].as_array().unwrap();
    let summary: Vec<_> = changes.iter().map(|change| json!([change["package"], change["prerequisites"]])).collect();
    let stone = ["/Game/M_Stone"];
    assert_eq!(json!(summary), json!([[stone[0], null], ["/Game/A", stone], ["/Game/B", stone], ["/Game/C", null]]));
    assert_eq!((&plan["format"], &changes[0]["after"]), (&json!(3), &json!({ "bUsedWithNanite": "True" })));
}

#[test]
fn an_audits_plan_flags_the_materials_of_the_meshes_that_it_converts() {
    let game = Game::new();
    game.configure("Cookweight", "[/Script/Cookweight.CookweightMeshSettings]\nNanite=On\n");
    game.add("M_Stone", &material("BLEND_Opaque"));
    game.add_rock("Rock", &["/Game/M_Stone"]);
    game.add("Town", &PackageBuilder::map().hard("/Game/Rock"));
    let file = game.0.path().join("plan.json");
    crate::run::cookweight(&[&"audit", &game.0.path(), &"--take", &"lods", &"--plan", &file]).exits(0);
    let changes = Plan::load(&file).unwrap().changes;
    let assets: Vec<_> = changes.iter().map(|change| &*change.package).filter(|name| name.starts_with('/')).collect();
    assert_eq!(assets, ["/Game/M_Stone", "/Game/Rock"]);
}

#[test]
fn auto_never_turns_nanite_off_nor_on_for_a_phone_or_for_glass() {
    let (game, large) = (Game::new(), MeshBuilder::new(&Shape::rock(102, 600.0, 1)));
    game.add("M_Glass", &material("BLEND_Translucent"));
    game.add("Cliff", &large.package());
    game.add("Glacier", &MeshBuilder { materials: vec!["/Game/M_Glass"], ..large }.package());
    game.add("Pebble", &MeshBuilder { has_nanite: true, ..rock() }.package());
    let rows = game.rows("--auto");
    assert_eq!(rows["Cliff"]["after"], "Nanite on");
    assert_eq!(rows["Glacier"]["after"], "group LargeProp, LODs by the engine");
    assert_left_alone(&rows["Pebble"], "Nanite is on");

    let on_a_phone = game.rows("--auto --platform android");
    assert_eq!(on_a_phone["Cliff"]["after"], rows["Glacier"]["after"]);
    assert_left_alone(&on_a_phone["Pebble"], "Nanite is on");
    game.configure("Engine", "[/Script/HardwareTargeting.HardwareTargetingSettings]\nTargetedHardwareClass=Mobile\n");
    assert_eq!(game.rows("--auto")["Cliff"]["after"], rows["Glacier"]["after"]);
}

#[test]
fn a_nanite_mesh_is_reduced_by_nanites_own_setting() {
    let game = Game::new();
    game.add("Rock", &MeshBuilder { has_nanite: true, ..rock() }.package());
    let row = &game.rows("--reduce-base 75")["Rock"];
    assert_eq!(json!([row["after"], row["base"], row["triangles_saved"]]), json!(["Nanite keeps 25 %", null, 720]));
    assert_eq!(game.rows("--reduce-base 100")["Rock"]["after"], "Nanite keeps 1 %");
}

#[test]
fn only_a_mesh_whose_wind_is_switched_on_is_left_alone() {
    let game = Game::new();
    game.add("M_Master", &material_with_wind());
    game.add("MI_Leaves", &instance_with_switch("/Game/M_Master", "Wind", true));
    game.add("MI_Autumn", &instance("/Game/MI_Leaves", None));
    game.add("MI_Bark", &instance_with_switch("/Game/MI_Leaves", "Wind", false));
    game.add_rock("Tree", &["/Game/MI_Bark", "/Game/MI_Autumn"]);
    game.add_rock("Log", &["/Game/MI_Bark", "/Game/M_Master", "/Game/M_Gone"]);
    for flags in ["", "--keep 50", "--auto", "--reduce-base 50", "--engine-reducer"] {
        let rows = game.rows(flags);
        assert_left_alone(&rows["Tree"], "MI_Autumn moves its vertices");
        assert!(rows["Log"]["after"] != "" && rows["Log"]["unread_materials"] == json!(["/Game/M_Gone"]), "{flags}");
    }
    assert_ne!(game.rows("--reduce-any-mesh")["Tree"]["lods"], json!([]));
}

fn ball(is_inside_out: bool) -> Shape {
    let mut ball = Shape::rock(32, 1.0, 1);
    ball.positions = ball.normals.iter().map(|normal| normal.map(|axis| axis * 4000.0)).collect();
    if is_inside_out {
        ball.normals = ball.normals.iter().map(|normal| normal.map(|axis| -axis)).collect();
        ball.indices.reverse();
    }
    ball
}

#[test]
fn a_sky_is_known_by_its_material_its_name_or_its_shape() {
    let game = Game::new();
    game.add("M_Night", &material_with(&[("bIsSky", Property::Bool(true))]));
    game.add_rock("Stars", &["/Game/M_Night"]);
    game.add_rock("SM_Sky_Sphere", &[]);
    game.add_rock("Skyscraper", &[]);
    game.add("Heavens", &MeshBuilder::new(&ball(true)).package());
    game.add("Planet", &MeshBuilder::new(&ball(false)).package());
    let rows = game.rows("");
    for name in ["Stars", "SM_Sky_Sphere", "Heavens"] {
        assert_left_alone(&rows[name], "looks like a sky");
    }
    assert!(rows["Skyscraper"]["after"] != "" && rows["Planet"]["after"] != "");
}

/// A flat square of 800 triangles as an OBJ file, whose vertices may be painted with spots.
fn floor(is_painted: bool) -> String {
    let mut text = String::new();
    for (x, z) in (0..21).flat_map(|z| (0..21).map(move |x| (x, z))) {
        let paint = if is_painted { format!(" {0} {0} 1", u8::from((x + 2 * z) % 5 == 0)) } else { String::new() };
        text += &format!("v {x} 0 {z}{paint}\n");
    }
    for corner in (0..20).flat_map(|z| (0..20).map(move |x| z * 21 + x + 1)) {
        text += &format!("f {corner} {} {} {}\n", corner + 21, corner + 22, corner + 1);
    }
    text
}

#[test]
fn a_flat_grid_is_left_alone_unless_its_levels_are_named() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("water.obj"), floor(false)).unwrap();
    assert_left_alone(&rows(folder.path(), "")["water"], "flat grid");
    assert_eq!(rows(folder.path(), "--keep 25")["water"]["lods"][0]["screen_size"], 0.9);
}

#[test]
fn a_painted_floor_keeps_its_paint() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("floor.obj"), floor(true)).unwrap();
    let named = &rows(folder.path(), "--keep 20")["floor"]["lods"][0];
    assert!(named["limited_by"] == "colors" && named["screen_size"].as_f64().unwrap() < 0.1, "{named}");
    let measured = &rows(folder.path(), "")["floor"];
    assert!(measured["reason"].as_str().unwrap().contains("would lose its vertex colours"), "{measured}");
    assert!(measured["triangles_saved"].as_u64().unwrap() <= 400, "{measured}");
}

#[test]
fn lightmaps_are_counted_where_static_lighting_is_on_and_the_engines_levels_have_none_and_no_error() {
    let game = Game::new();
    game.add("Rock", &MeshBuilder { properties: vec![("LightMapResolution", Property::Int(128))], ..rock() }.package());
    let (ours, engines) =
        (&game.rows("--keep 50,25,10")["Rock"], &game.rows("--keep 50,25,10 --engine-reducer")["Rock"]);
    let bytes = 4 * (64 * 64 + 32 * 32 + 32 * 32);
    assert_eq!(ours["added_lightmaps"], json!({ "each_placement": 3, "bytes_each_placement": bytes }));
    let counts: Vec<_> = ours["lods"].as_array().unwrap().iter().map(|lod| &lod["triangles"]).collect();
    assert_eq!(json!([engines["engine_lods"], engines["lods"], engines["added_lightmaps"]]), json!([counts, [], null]));
    assert!(lods(game.0.path(), "--engine-reducer").stdout.contains("not measured"));
    let text = lods(game.0.path(), "--keep 50,25,10").stdout;
    assert!(text.contains("add lightmaps: 3 for one placement of each mesh"), "{text}");

    game.configure("Engine", "[/Script/Engine.RendererSettings]\nr.AllowStaticLighting=False\n");
    assert_eq!(game.rows("--keep 50")["Rock"]["added_lightmaps"], Value::Null);
}

/// LODs of 224, 120 and 48 triangles, with these marks.
fn marked_rock(marks: [&str; 3]) -> MeshBuilder {
    let lods = [32, 16, 12, 8].map(|segments| Some(Shape::rock(segments, 100.0, 1))).into();
    let import_files = [""].into_iter().chain(marks).map(String::from).collect();
    MeshBuilder { lods, import_files, ..rock() }
}

#[test]
fn stale_lods_are_made_again_in_their_places_and_no_others() {
    let game = Game::new();
    let marks = ["Cookweight-LOD-1-224-448", "Cookweight-LOD-1-120-448", "Cookweight-LOD-1-48-480"];
    game.add("Ours", &marked_rock(marks).package());
    game.add("Mixed", &marked_rock([marks[0], "D:/Art/Rock_LOD2.fbx", marks[2]]).package());
    game.add("Edited", &marked_rock(["Cookweight-LOD-1-226-448", "", ""]).package());
    let rows = game.rows("");
    assert_eq!(json!([rows["Ours"]["stale_lods"], rows["Mixed"]["stale_lods"]]), json!([[1, 2, 3], [1, 3]]));
    assert_left_alone(&rows["Edited"], "its own LODs are kept");
    for (lod, share) in rows["Mixed"]["lods"].as_array().unwrap().iter().zip([0.5, 0.1]) {
        assert!((lod["triangles"].as_f64().unwrap() / 960.0 - share).abs() < 0.01, "{lod}");
    }
    for change in game.plan("")["changes"].as_array().unwrap() {
        let (chain, is_mixed) = (&change["lods"]["supply"], change["package"] == "/Game/Mixed");
        let expected = if is_mixed { json!([[1, 3], true]) } else { json!([[1, 2, 3], null]) };
        assert_eq!(json!([chain["remade"], chain["is_in_place"]]), expected);
    }

    let only_reported = &game.rows("--chain none")["Mixed"];
    assert!(only_reported["after"] == "" && only_reported["stale_lods"] == json!([1, 3]));
}

#[test]
fn lods_that_a_mesh_names_by_number_are_neither_added_nor_removed() {
    let game = Game::new();
    game.add("Near", &MeshBuilder { properties: vec![("MinLOD", Property::Int(1))], ..rock() }.package());
    game.add("Phone", &rock().package().tag("MinLOD", "0, Mobile=2"));
    let properties = vec![("LODForCollision", Property::Int(2))];
    game.add("Solid", &MeshBuilder { properties, ..marked_rock([""; 3]) }.package());
    let rows = game.rows("--replace-lods");
    assert_left_alone(&rows["Near"], "Minimum LOD is 1");
    assert_left_alone(&rows["Phone"], "Minimum LOD is 2");
    for flags in ["", "--nanite on", "--chain none", "--lod-group small-prop"] {
        assert_left_alone(&game.rows(&format!("--replace-lods {flags}"))["Solid"], "LOD For Collision is 2");
    }
}

#[test]
fn a_shorter_chain_takes_away_our_earlier_levels_and_nothing_else() {
    for out in ["out", "."] {
        let folder = tempfile::tempdir().unwrap();
        let level = |name: &str| folder.path().join(out).join(name);
        fs::write(folder.path().join("Rock.obj"), Shape::rock(32, 1.0, 1).obj()).unwrap();
        lods(folder.path(), &format!("--keep 50,25,10 --reduce-base 50 --out {out}"));
        assert!(level("Rock_LOD0.glb").exists() && level("Rock_LOD3.glb").exists());
        lods(folder.path(), &format!("--keep 50 --out {out}"));
        let left =
            ["Rock_LOD0.glb", "Rock_LOD1.glb", "Rock_LOD2.glb", "Rock_LOD3.glb"].map(|name| level(name).exists());
        assert_eq!(left, [false, true, false, false], "{out}");

        let mut theirs = fs::read(level("Rock_LOD1.glb")).unwrap();
        fs::write(level("Stone_LOD1.glb"), &theirs).unwrap();
        let generator = theirs.windows(10).position(|word| word == b"Cookweight").unwrap();
        theirs[generator..][..10].copy_from_slice(b"Modeller 2");
        fs::write(level("Rock_LOD2.glb"), &theirs).unwrap();
        fs::write(level("Rock_LOD3.glb"), "notes").unwrap();
        Run::of(
            command(&[&"lods", &"Rock.obj", &"--no-cache", &"--chain", &"none", &"--out", &out]).current_dir(&folder),
        )
        .exits(0);
        let left =
            ["Rock_LOD1.glb", "Rock_LOD2.glb", "Rock_LOD3.glb", "Stone_LOD1.glb"].map(|name| level(name).exists());
        assert_eq!(left, [false, true, true, true], "{out}");
    }
}

#[test]
fn radius_and_distance_are_both_in_centimetres() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("rock.obj"), Shape::rock(32, 100.0, 1).obj()).unwrap();
    // A GLB is in metres.
    lods(folder.path(), "--keep 99 --out metres");
    for row in
        [&rows(folder.path(), "--keep 25")["rock"], &rows(&folder.path().join("metres"), "--keep 25")["rock_LOD1"]]
    {
        let number = |value: &Value| value.as_f64().unwrap();
        let diagonal = number(&row["lods"][0]["distance"]) / number(&row["lods"][0]["error"]);
        assert!((2.0..3.5).contains(&(diagonal / number(&row["radius"]))), "{row}");
    }
}

#[test]
fn the_stored_plan_and_journal_of_format_3_open_whole() {
    let (stored, folder) = (repository().join("tests/formats/plan-3.json"), tempfile::tempdir().unwrap());
    let copy = folder.path().join("plan.json");
    Plan::new(Plan::load(&stored).unwrap().changes).save(&copy).unwrap();
    let read = |file: &Path| serde_json::from_slice::<Value>(&fs::read(file).unwrap()).unwrap();
    assert_eq!(read(&copy), read(&stored));

    let game = Game::new();
    let run = game.0.path().join("Saved/Cookweight/Runs/0001");
    fs::create_dir_all(&run).unwrap();
    fs::copy(stored.with_file_name("journal-3.jsonl"), run.join("Journal.jsonl")).unwrap();
    let listed = crate::run::json(&[&"revert", &game.0.path()]);
    assert_eq!(listed["changes"].as_array().unwrap().len(), 4, "{listed}");
}

#[test]
fn a_record_of_geometry_in_an_unknown_layout_is_not_called_damage() {
    let game = Game::new();
    for (name, length) in [("Short", 12), ("Long", 90)] {
        game.add(name, &MeshBuilder { record: Some(vec![0x10; length]), ..rock() }.package());
    }
    let rows = game.rows("");
    for row in [&rows["Short"], &rows["Long"]] {
        assert!(row["basis"] == "tags" && row["reason"].as_str().unwrap().contains("does not know"), "{row}");
    }
}

#[test]
fn geometry_behind_the_record_of_early_5_0_is_read() {
    let shape = Shape::rock(32, 100.0, 1);
    let description = shape.description("Surface");
    // UE4's record: at the end of the file, at an absolute offset that is filled in below. Then the description's id.
    let (mut record, placeholder) = (Vec::new(), *b"[offset]");
    record.u32(0x1_0001).counts([description.len(); 2]).bytes(&placeholder).zeros(20);
    let mut bytes = MeshBuilder { record: Some(record), ..MeshBuilder::new(&shape) }.package().to_bytes("/Game/Rock");
    let find = |part: &[u8]| bytes.windows(part.len()).position(|window| window == part).unwrap();
    let (field, offset) = (find(&placeholder), find(&description[..64]) as u64);
    bytes[field..][..8].copy_from_slice(&offset.to_le_bytes());
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Rock.uasset"), bytes).unwrap();
    let row = &rows(folder.path(), "--chain none")["Rock"];
    assert_eq!(json!([row["basis"], row["triangles"]]), json!(["geometry", 960]));
}

#[test]
#[ignore = "it needs the field games, in COOKWEIGHT_FIELD_DATA"]
fn meshes_of_early_5_0_are_read() {
    let folder = PathBuf::from(std::env::var_os("COOKWEIGHT_FIELD_DATA").unwrap()).join("Megascans50");
    let rows = rows(&folder, "--replace-lods --keep 50");
    assert_eq!(rows.as_object().unwrap().len(), 32);
    for row in rows.as_object().unwrap().values() {
        assert!(row["basis"] == "geometry" && row["lods"][0]["triangles"].is_u64(), "{row}");
    }
}

#[test]
fn real_materials_are_followed_through_instances_attributes_and_functions() {
    let Some(projects) = shared_data("projects") else { return };
    for (project, material) in [("MassAI54", "VertexAnim"), ("RetroShaders427", "")] {
        let rows = rows(&projects.join(project), "--keep 50 --replace-lods --nanite off");
        let mut reasons = rows.as_object().unwrap().values().map(|row| row["reason"].as_str().unwrap());
        assert!(reasons.any(|reason| reason.contains("moves its vertices") && reason.contains(material)), "{project}");
    }
}
