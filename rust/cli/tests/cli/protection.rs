//! What the settings protect stays protected, or the user hears of it.

use std::fs;
use std::path::Path;

use cookweight_testkit::package::temporary_project;
use cookweight_testkit::texture::{Role, TextureBuilder, paint, png, waves};
use serde_json::Value;
use tempfile::TempDir;

use crate::run::{Run, command, cookweight, json};

const TEXTURES: [&str; 3] = ["/Game/Harbour/T_Paint", "/Game/Shared/T_Rock", "/Kit/Props/T_Crate"];

fn write(file: &Path, bytes: impl AsRef<[u8]>) {
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, bytes).unwrap();
}

/// The plugin's folder has another name than the plugin.
fn game() -> TempDir {
    let game = temporary_project();
    write(&game.path().join("Plugins/Bought/Kit-main/Kit.uplugin"), "{}");
    let texture = TextureBuilder::new(64, 64, &waves(64, 64, 1024.0), Role::Color).package();
    for name in TEXTURES {
        let file = name.replace("/Game/", "Content/").replace("/Kit/", "Plugins/Bought/Kit-main/Content/");
        write(&game.path().join(file + ".uasset"), texture.to_bytes(name));
    }
    game
}

fn configure(game: &TempDir, lines: &str) {
    let text = format!("[/Script/Cookweight.CookweightSettings]\n{lines}\n");
    write(&game.path().join("Config/DefaultCookweight.ini"), text);
}

fn flat_image() -> Vec<u8> {
    png(64, 64, &paint(64, 64, |_, _| [90, 80, 70, 255]))
}

fn reduced(report: &Value) -> Vec<&str> {
    let rows = report["textures"].as_array().unwrap().iter();
    rows.filter(|row| row["new_width"] != row["width"]).map(|row| row["name"].as_str().unwrap()).collect()
}

#[test]
fn whatever_is_pasted_excludes_its_asset_and_no_other() {
    let game = game();
    let file = game.path().join("Content/Harbour/T_Paint.uasset");
    let pasted = [
        (0, "/Script/Engine.Texture2D'/Game/Harbour/T_Paint.T_Paint'"),
        (0, "/Game/Harbour/T_Paint.T_Paint"),
        (0, "/All/Game/Harbour"),
        (0, r"Content\Harbour\T_Paint.uasset"),
        (0, r#""D:\Perforce\Another Name\Content\Harbour""#),
        (0, file.to_str().unwrap()),
        (2, "/All/Plugins/Kit/Props"),
        (2, r"Plugins\Bought\Kit-main\Content\Props"),
    ];
    for (excluded, pattern) in pasted {
        configure(&game, &format!("+Exclude={pattern}"));
        let report = json(&[&"textures", &game.path(), &"--method=percent", &"--set=MinimumSize=16"]);
        let others: Vec<_> = TEXTURES.into_iter().filter(|name| *name != TEXTURES[excluded]).collect();
        assert_eq!((reduced(&report), &report["warnings"]), (others, &Value::Array(Vec::new())), "{pattern}");
    }
}

#[test]
fn a_pattern_that_matches_nothing_in_the_whole_project_is_named_with_the_nearest() {
    let game = game();
    write(&game.path().join("Art/Hero/Face.png"), flat_image());
    let lines = r#"+Exclude=/Game/Shared
        +Exclude=Art/Hero
        +Exclude=/Game/Harbour/T_Pant
        +Include=/Game
        +Include=/Kit/Prop/T_*
        +Rules=(Include="/Game/Shard",Exclude="T_Rok",Set="FloorSize=1024")"#;
    configure(&game, lines);
    let expected = [
        "line 4: Exclude /Game/Harbour/T_Pant matches nothing in the project. Did you mean /Game/Harbour/T_Paint?",
        "line 6: Include /Kit/Prop/T_* matches nothing in the project. Did you mean /Kit/Props?",
        "line 7: a rule's Exclude T_Rok matches nothing in the project. Did you mean /Game/Shared/T_Rock?",
        "line 7: a rule's Include /Game/Shard matches nothing in the project. Did you mean /Game/Shared?",
    ];
    let folder = game.path().join("Content/Harbour");
    for (verb, path) in [("textures", &*folder), ("lods", &folder), ("audit", game.path())] {
        let stderr = cookweight(&[&verb, &path]).exits(0).stderr;
        let warnings: Vec<_> = stderr.lines().filter_map(|line| line.split("DefaultCookweight.ini: ").nth(1)).collect();
        assert_eq!(warnings, expected, "{verb}");
    }
}

#[test]
fn a_file_has_one_verdict_whichever_folder_is_given() {
    let root = tempfile::tempdir().unwrap();
    for name in ["Art/UI/Panel.png", "Art/Hero/Face.png", "Art/Props/Crate.png"] {
        write(&root.path().join(name), flat_image());
    }
    let is_reduced = |folder: &str, path: &str, name: &str, pattern: &str| {
        let mut command = command(&[&"textures", &path, &"--set", &pattern, &"--no-cache", &"--json"]);
        let report = Run::of(command.current_dir(root.path().join(folder))).exits(0).json();
        reduced(&report).iter().any(|found| found.ends_with(name))
    };
    for (folder, name, expected) in [("UI", "Panel", false), ("Hero", "Face", false), ("Props", "Crate", true)] {
        let inner = format!("Art/{folder}");
        let file = format!("{name}.png");
        for (start, path) in [(".", "Art"), (".", &inner), (&inner, "."), (&inner, &file)] {
            for pattern in ["Exclude=Art/Hero", "Exclude=/Hero"] {
                assert_eq!(is_reduced(start, path, name, pattern), expected, "{name}: {path} from {start}, {pattern}");
            }
        }
    }
}

#[test]
fn the_folders_above_a_project_say_nothing_of_its_art() {
    let root = tempfile::tempdir().unwrap();
    let project = root.path().join("UI/Hero");
    for folder in ["Content", "Config"] {
        fs::create_dir_all(project.join(folder)).unwrap();
    }
    write(&project.join("Art/Crate.png"), flat_image());
    assert_eq!(reduced(&json(&[&"textures", &project.join("Art"), &"--set=Exclude=Hero"])), ["Crate"]);

    write(&project.join("Hero.uproject"), "{}");
    assert!(cookweight(&[&"textures", &root.path()]).stderr.contains("exclusions are not read"));
}

#[test]
fn a_rule_for_a_whole_run_stops_only_the_work_that_would_follow_it() {
    let game = game();
    for key in ["SavingTarget", "MemoryBudget"] {
        configure(&game, &format!("\n+Rules=(Include=/Game/Harbour,Set=\"FloorSize=8; {key}=1MB\")"));
        for verb in ["textures", "lods", "audit"] {
            let error = cookweight(&[&verb, &game.path()]).exits(1).stderr;
            assert!(error.contains(&format!("line 3: the rule for /Game/Harbour sets {key}")), "{error}");
        }
        cookweight(&[&"maps", &game.path()]).exits(0);
    }
}

#[test]
fn a_comment_after_a_line_of_unreals_config_changes_nothing() {
    let lines = [
        (
            "DefaultGame.ini",
            "[/Script/UnrealEd.ProjectPackagingSettings]\n+DirectoriesToNeverCook=(Path=\"/Game/Caves\")",
        ),
        (
            "DefaultDeviceProfiles.ini",
            "[Windows DeviceProfile]\n+TextureLODGroups=(Group=TEXTUREGROUP_World,MaxLODSize=64)",
        ),
    ];
    let game = tempfile::tempdir().unwrap();
    cookweight_testkit::sample::write(game.path());
    let total = || json(&[&"maps", &game.path()])["total_bytes"].clone();
    for (name, text) in lines {
        let (file, without_line) = (game.path().join("Config").join(name), total());
        write(&file, text);
        let without_comment = total();
        write(&file, format!("{text} ; not in the demo"));
        assert!(total() == without_comment && without_comment != without_line, "{name}");
    }
}
