//! The levers that `audit` finds, and what pulling them does to the predicted download.

mod assets;

use std::fs;
use std::path::Path;

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::shared_data;
use cookweight_testkit::texture::{Role, TextureBuilder, waves};
use serde_json::Value;
use tempfile::TempDir;

use crate::run::{Run, command};

const PACKAGING: &str = "[/Script/UnrealEd.ProjectPackagingSettings]";
const ENGINE_INI: &str = "\
[/Script/EngineSettings.GameMapsSettings]
GameDefaultMap=/Game/Maps/Town.Town

[/Script/Engine.RendererSettings]
r.RayTracing=True

[/Script/WindowsTargetPlatform.WindowsTargetSettings]
+D3D12TargetedShaderFormats=PCD3D_SM6
+D3D11TargetedShaderFormats=PCD3D_SM5
";

/// A 5.5 game that cooks everything: its town, a test map that nothing opens, and Starter Content.
struct Game(TempDir);

impl Game {
    fn new() -> Self {
        let game = Self(tempfile::tempdir().unwrap());
        game.write("Town.uproject", "{\n\t\"EngineAssociation\": \"5.5\"\n}\n");
        game.write("Config/DefaultEngine.ini", ENGINE_INI);
        game.write("Config/DefaultGame.ini", &format!("{PACKAGING}\r\nbCompressed=True\r\n"));
        let wall = TextureBuilder::new(128, 128, &waves(128, 128, 3.0), Role::Color).package();
        game.add("/Game/Art/T_Wall", wall);
        game.add("/Game/Art/Statue", PackageBuilder::new("DataAsset").filler(900_000));
        game.add("/Game/Art/Dummy", PackageBuilder::new("DataAsset").filler(500_000));
        game.add("/Game/StarterContent/M_Brick", PackageBuilder::new("Material").filler(90_000));
        game.add("/Game/Maps/Town", PackageBuilder::map().hard("/Game/Art/T_Wall").hard("/Game/Art/Statue"));
        game.add("/Game/Maps/Gym", PackageBuilder::map().hard("/Game/Art/Dummy"));
        game
    }

    fn write(&self, file: &str, text: &str) {
        let file = self.0.path().join(file);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }

    fn add(&self, name: &str, package: PackageBuilder) {
        package.write(self.0.path(), name);
    }

    fn run(&self, line: &str) -> Run {
        run_in(self.0.path(), line)
    }

    fn audit(&self, flags: &str) -> Value {
        self.run(&format!("audit . {flags}")).exits(0).json()
    }

    fn download(&self) -> i64 {
        self.run("maps . --basis shipped").exits(0).json()["total_bytes"].as_i64().unwrap()
    }

    /// Applies the audit's plan, and checks that the download falls as it said and that a revert brings it back.
    #[track_caller]
    fn assert_falls_as_predicted(&self, flags: &str) -> Value {
        let (before, audit) = (self.download(), self.audit(&format!("{flags} --plan plan.json")));
        self.run("apply . plan.json").exits(0);
        let (fall, predicted) = (before - self.download(), audit["plan_effect"]["file_bytes"].as_i64().unwrap());
        assert!(predicted > 0 && (fall - predicted).abs() <= predicted / 50, "{flags}: {fall} for {predicted}");
        let again = self.audit(flags);
        assert_eq!(again["plan_effect"]["files"], 0, "{flags}: {}", again["savings"]);
        self.run("revert .").exits(0);
        assert_eq!(self.download(), before);
        audit
    }
}

fn run_in(folder: &Path, line: &str) -> Run {
    Run::of(command(&[]).args(line.split_whitespace()).args(["--json", "--no-cache"]).current_dir(folder))
}

fn saving<'a>(audit: &'a Value, id: &str) -> Option<&'a Value> {
    audit["savings"].as_array().unwrap().iter().find(|saving| saving["id"] == id)
}

fn ids<'a>(audit: &'a Value, flag: &str) -> Vec<&'a str> {
    let savings = audit["savings"].as_array().unwrap().iter().filter(|saving| saving[flag] == true);
    let mut ids: Vec<_> = savings.map(|saving| saving["id"].as_str().unwrap()).collect();
    ids.sort_unstable();
    ids
}

#[test]
fn what_gives_up_nothing_is_counted_and_planned_and_the_download_falls_by_that() {
    let audit = Game::new().assert_falls_as_predicted("");
    let free =
        ["compression-level", "editor-content", "plugin:NNEDenoiser", "plugin:SpeedTreeImporter", "unused-content"];
    assert_eq!((ids(&audit, "counted"), ids(&audit, "planned")), (free.to_vec(), free.to_vec()));
    assert_eq!(audit["savings"][0]["id"], "plugin:NNEDenoiser");
    assert_eq!(audit["saving_bytes"], audit["plan_effect"]["net_bytes"]);
    assert!(saving(&audit, "unused-content").unwrap()["advice"].as_str().unwrap().contains("/Game/StarterContent"));
}

#[test]
fn each_choice_is_planned_only_when_taken_and_then_saves_what_it_said() {
    let game = Game::new();
    let before = game.audit("");
    for id in ["unopened-maps", "no-sm6", "no-sm5", "no-ray-tracing", "no-lumen", "texture-rdo", "plugin:ControlRig"] {
        let taken = game.assert_falls_as_predicted(&format!("--take {id}"));
        let (choice, gain) = (saving(&before, id).unwrap(), |audit: &Value| audit["plan_effect"]["net_bytes"].as_i64());
        assert_eq!([&choice["counted"], &choice["planned"], &choice["optional"]], [false, false, true], "{id}");
        let added = gain(&taken).unwrap() - gain(&before).unwrap();
        assert!((added - choice["bytes"].as_i64().unwrap()).abs() <= added / 20, "{id}: {added} for {choice}");
        assert_eq!(saving(&taken, id).unwrap()["counted"], choice["verified"], "{id}");
    }
}

#[test]
fn compression_that_is_off_or_old_is_mended() {
    for (line, id) in [("bCompressed=False", "compression"), ("PackageCompressionFormat=Zlib", "oodle")] {
        let game = Game::new();
        game.write("Config/DefaultGame.ini", &format!("{PACKAGING}\n{line}\n"));
        assert!(ids(&game.assert_falls_as_predicted(""), "counted").contains(&id));
    }
}

#[test]
fn nothing_that_the_project_uses_is_given_up() {
    let game = Game::new();
    let tree = PackageBuilder::new("Material").hard("/SpeedTreeImporter/SpeedTree9/SpeedTreeWind");
    game.add("/Game/Unused/M_Tree", tree);
    game.add("/Game/Art/Statue", PackageBuilder::new("DataAsset").hard("/Engine/EditorMeshes/EditorCube"));
    game.add("/Game/Art/Dummy", PackageBuilder::new("DataAsset").hard("/ControlRig/Controls/DefaultGizmoLibrary"));
    game.write(
        "Town.uproject",
        r#"{"EngineAssociation": "5.5", "Plugins": [{"Name": "NNEDenoiser", "Enabled": true}]}"#,
    );
    let lumen = "r.RayTracing=True\nr.DynamicGlobalIlluminationMethod=1\nr.Shadow.Virtual.Enable=1";
    game.write("Config/DefaultEngine.ini", &ENGINE_INI.replace("r.RayTracing=True", lumen));

    let audit = game.audit("");
    assert_eq!(ids(&audit, "planned"), ["compression-level", "unused-content"]);
    for harmful in ["editor-content", "plugin:ControlRig", "no-lumen", "no-nanite"] {
        assert!(saving(&audit, harmful).is_none(), "{harmful}");
    }
    assert!(saving(&audit, "no-sm6").unwrap()["gives_up"].as_str().unwrap().contains("uses virtual shadow maps"));
}

#[test]
fn an_older_engine_is_offered_only_what_it_has() {
    let game = Game::new();
    game.write("Town.uproject", r#"{"EngineAssociation": "4.27"}"#);
    let audit = game.audit("");
    for newer in ["plugin:NNEDenoiser", "compression-level", "texture-rdo", "no-lumen"] {
        assert!(saving(&audit, newer).is_none(), "{newer}");
    }
    assert!(saving(&audit, "unused-content").is_some());
}

#[test]
fn nothing_is_counted_on_a_mere_guess_at_the_engine() {
    let game = Game::new();
    game.write("Town.uproject", "{}");
    game.write("Config/DefaultEngine.ini", "");
    let audit = game.audit("");
    let denoiser = saving(&audit, "plugin:NNEDenoiser").unwrap();
    assert_eq!([&denoiser["counted"], &denoiser["planned"], &denoiser["verified"]], [false; 3]);
}

#[test]
fn a_mistaken_choice_is_refused_before_any_work() {
    let game = Game::new();
    assert!(game.run("audit . --take texture-rod").exits(2).stderr.contains("Did you mean texture-rdo?"));
    assert!(game.run("audit . --take no-sm5 --take no-sm6").exits(2).stderr.contains("would not run"));
    let warnings = game.audit("--take plugin:ControlRigg")["warnings"].to_string();
    assert!(warnings.contains("Did you mean plugin:ControlRig?"), "{warnings}");
}

#[test]
fn files_beside_the_containers_are_measured() {
    let game = Game::new();
    for (file, bytes) in [("Town/Binaries/Win64/Town.pdb", 7000), ("Engine/Extras/Redist/en-us/Setup.exe", 3000)] {
        game.write(&format!("Staged/{file}"), &"x".repeat(bytes));
    }
    let paks = game.0.path().join("Staged/Town/Content/Paks");
    fs::create_dir_all(&paks).unwrap();
    ContainerBuilder::default().package("/Game/Maps/Town.umap", &[], &[]).write(&paks.join("Town-Windows.utoc"));
    let audit = game.audit("--build Staged");
    for (id, bytes, is_counted) in [("symbols", 7000, true), ("installers", 3000, false)] {
        let found = saving(&audit, id).unwrap();
        assert_eq!(found["bytes"], bytes);
        assert_eq!([&found["measured"], &found["counted"]], [true, is_counted]);
    }
    assert_eq!(audit["download"]["total_bytes"], audit["total_bytes"].as_u64().unwrap() + 10_000);
}

#[test]
fn the_largest_lever_of_a_real_build_comes_first_and_none_edits_the_engine() {
    let Some(builds) = shared_data("builds") else { return };
    for (build, first, named) in [
        ("BfsUE53/Staged", "unmeasured-cubes", "/Game/_TEX/adams_place_bridge_8k"),
        ("NeoscapesUE5", "unused-content", "/Game/StarterContent"),
        ("RangerUE51", "", ""),
        ("ToonTanksUE51", "", ""),
    ] {
        let audit = run_in(&builds, &format!("audit --build {build}")).exits(0).json();
        let largest = &audit["savings"][0];
        assert!(first.is_empty() || (largest["id"] == first && largest["advice"].as_str().unwrap().contains(named)));
        let lines = audit["download"]["breakdown"]["lines"].as_array().unwrap();
        let total: u64 = lines.iter().map(|line| line["bytes"].as_u64().unwrap()).sum();
        assert_eq!(audit["download"]["total_bytes"], total);
        assert!(audit["saving_bytes"].as_u64().unwrap() + audit["optional_bytes"].as_u64().unwrap() < total);
        for asset in audit["asset_savings"].as_array().unwrap() {
            assert!(asset["package"].as_str().unwrap().starts_with("/Game/"), "{build}: {asset}");
        }
    }
}
