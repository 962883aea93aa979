//! Each test asks the command line and the library's actions the same question.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_core::{Job, apply};
use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::PackageBuilder;
use cookweight_testkit::scene::Level;
use cookweight_testkit::{repository, sample};
use serde_json::Value;
use tempfile::TempDir;

use crate::run::{Run, command};

/// A copy of the sample game, whose menu opens its three levels.
struct Game(TempDir);

impl Game {
    fn new() -> Self {
        let game = Self(tempfile::tempdir().unwrap());
        sample::write(game.0.path());
        game
    }

    fn with_budgets(lines: &str) -> Self {
        let game = Self::new();
        let text = format!("[/Script/Cookweight.CookweightBudgetSettings]\n{lines}\n");
        fs::write(game.file("Config/DefaultCookweight.ini"), text).unwrap();
        game
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The exit code and the JSON. Files are relative to the project.
    fn command_line(&self, line: &str) -> (i32, Value) {
        let run = Run::of(command(&[]).args(line.split(' ')).args(["--json", "--no-cache"]).current_dir(self.0.path()));
        (run.code, run.json())
    }

    fn library(&self, line: &str) -> (i32, Value) {
        library(self.0.path(), line)
    }

    /// Asserts that both give this exit code and agree on `fields`, and gives the command line's JSON.
    #[track_caller]
    fn ask_both(&self, [flags, switches]: [&str; 2], code: i32, fields: &[&str]) -> Value {
        let (ours, theirs) = (self.command_line(flags), self.library(switches));
        assert_eq!((ours.0, theirs.0), (code, code), "{}\n{}", ours.1, theirs.1);
        for field in fields {
            assert!(!ours.1[field].is_null(), "the command line gives no {field}");
            assert_eq!(ours.1[field], theirs.1[field], "{field}");
        }
        ours.1
    }
}

fn library(project: &Path, line: &str) -> (i32, Value) {
    let options = [("Project", project.display().to_string()), ("CommandLine", format!("-NoCache {line}"))];
    let outcome = apply::run(&options.map(|(name, value)| (name.to_owned(), value)), None, None, Job::default());
    (outcome.status as i32, serde_json::from_str(&outcome.json()).unwrap())
}

fn names(rows: &Value) -> Vec<&str> {
    let mut names: Vec<_> = rows.as_array().unwrap().iter().map(|row| row["name"].as_str().unwrap()).collect();
    names.sort_unstable();
    names
}

#[test]
fn the_settings_budget_shows_the_room_and_only_an_explicit_one_fails() {
    let game = Game::with_budgets("GameBudget=1KB");
    let maps = game.ask_both(["maps", "-Action=Maps"], 0, &["budget", "maps", "total_bytes"]);
    assert_eq!(maps["budget"]["budget_bytes"], 1000);
    game.ask_both(["maps --budget 2KB", "-Action=Maps -Budget=2KB"], 3, &["budget"]);
    game.ask_both(["check", "-Action=Check"], 3, &["violations"]);
}

#[test]
fn lods_are_ranked_alike() {
    let game = Game::new();
    let rocks = Level::map().mesh("/Game/Pebble").mesh("/Game/Pebble").package();
    rocks.write(game.0.path(), "/Game/Maps/Quarry");
    static_mesh(&Shape::rock(24, 50.0, 1)).write(game.0.path(), "/Game/Pebble");
    let lods = game.ask_both(["lods . --map Quarry", "-Action=Lods -Map=Quarry"], 0, &["ranking"]);
    assert_eq!((names(&lods["meshes"]), &lods["meshes"][0]["instances"]), (vec!["/Game/Pebble"], &2.into()));
}

#[test]
fn an_explicit_budget_applies_even_if_the_settings_count_other_bytes() {
    let game = Game::with_budgets("BudgetBasis=Source\nGameBudget=1GB");
    let maps = game.ask_both(["maps", "-Action=Maps"], 0, &["basis", "budget_note"]);
    assert!(maps["budget"].is_null());
    game.ask_both(["maps --budget 2KB", "-Action=Maps -Budget=2KB"], 3, &["budget"]);
    game.ask_both(["audit --budget 2KB", "-Action=Audit -Budget=2KB"], 0, &["basis", "room", "violations"]);
    assert_eq!(game.library("-Action=Check -Budget=2KB").0, 3);
    assert_eq!(game.library("-Action=Check -Budget=2KB -Basis=Cooked").0, 3);
}

#[test]
fn an_audit_finds_the_same_savings_and_writes_the_same_plan() {
    let game = Game::new();
    let lines = ["audit --plan one.json", "-Action=Audit -Plan=other.json -Export=report.html"];
    let audit = game.ask_both(lines, 0, &["saving_bytes", "savings", "asset_savings", "duplicates"]);
    assert!(audit["saving_bytes"].as_u64().unwrap() > 0);
    assert_eq!(
        fs::read_to_string(game.file("one.json")).unwrap(),
        fs::read_to_string(game.file("other.json")).unwrap()
    );
    let page = fs::read_to_string(game.file("report.html")).unwrap();
    assert!(page.contains(&format!(r#""saving_bytes":{}"#, audit["saving_bytes"])));
}

#[test]
fn a_maps_textures_are_those_of_its_detail_and_not_of_the_maps_that_it_opens() {
    let game = Game::new();
    for map in ["Menu", "Harbour"] {
        let mut assets = game.command_line(&format!("maps --detail {map} --top 100")).1["detail"]["assets"].take();
        assets.as_array_mut().unwrap().retain(|asset| asset["class"] == "Texture2D");
        let lines = [format!("textures . --map {map}"), format!("-Action=Textures -Map={map}")];
        let ours = game.ask_both([&lines[0], &lines[1]], 0, &["bytes"]);
        assert!(!names(&assets).is_empty());
        assert_eq!(names(&ours["textures"]), names(&assets));
        assert_eq!(names(&game.library(&lines[1]).1["textures"]), names(&assets));
    }
}

const NO_GROWTH: &str = "MaxGameGrowth=0\nMaxMapGrowth=0";

#[test]
fn another_choice_of_maps_is_not_growth_and_hides_none() {
    let all = ["check --baseline base.json", "-Action=Check -Baseline=base.json"];
    let menu = ["check --baseline base.json --map Menu", "-Action=Check -Baseline=base.json -Map=Menu"];
    for (saving, checking) in [("", menu), (" --map Menu", all)] {
        let game = Game::with_budgets(NO_GROWTH);
        assert_eq!(game.command_line(&format!("check --save-baseline base.json{saving}")).0, 0);
        let check = game.ask_both(checking, 0, &["growth"]);
        assert!(names(&check["growth"]["maps"]).is_empty(), "{check}");
        assert!(check["growth"]["notes"][0].as_str().unwrap().contains("other maps"));

        let sky = PackageBuilder::new("Material").filler(90_000).hard("/Game/Shared/T_Sky");
        sky.write(game.0.path(), "/Game/Shared/M_Sky");
        let check = game.ask_both(checking, 3, &["growth", "violations"]);
        assert_eq!(names(&check["growth"]["assets"]), ["/Game/Shared/M_Sky"]);
        assert!(names(&check["growth"]["maps"]).contains(&"/Game/Maps/Menu"));
    }
}

/// The copy was saved from the sample game by the first release, whose estimates and cook rules were different.
#[test]
fn a_baseline_of_format_1_shows_no_growth_until_the_game_grows() {
    let game = Game::with_budgets(NO_GROWTH);
    fs::copy(repository().join("tests/formats/baseline-1-estimated.json"), game.file("base.json")).unwrap();
    let lines = ["check --baseline base.json", "-Action=Check -Baseline=base.json"];
    let menu = ["check --baseline base.json --map Menu", "-Action=Check -Baseline=base.json -Map=Menu"];
    for lines in [lines, menu] {
        let growth = game.ask_both(lines, 0, &["growth"])["growth"].take();
        assert_eq!(growth["old_bytes"], growth["new_bytes"]);
        assert!(names(&growth["maps"]).is_empty() && names(&growth["assets"]).is_empty(), "{growth}");
    }
    PackageBuilder::map().filler(5000).write(game.0.path(), "/Game/Maps/Tundra");
    assert_eq!(names(&game.ask_both(lines, 3, &["growth"])["growth"]["assets"]), ["/Game/Maps/Tundra"]);
}

#[test]
fn a_failed_check_keeps_the_baseline_that_it_failed_against() {
    let game = Game::with_budgets(NO_GROWTH);
    let rolling = "check --baseline base.json --save-baseline ./base.json";
    game.command_line("check --save-baseline base.json");
    PackageBuilder::map().filler(5000).write(game.0.path(), "/Game/Maps/Tundra");
    let before = fs::read(game.file("base.json")).unwrap();
    for _ in 0..2 {
        let check = game.ask_both([rolling, "-Action=Check -Baseline=base.json"], 3, &["violations"]);
        assert!(check["warnings"][0].as_str().unwrap().contains("was kept"));
        assert_eq!(fs::read(game.file("base.json")).unwrap(), before);
    }
    assert_eq!(game.command_line(&format!("{rolling} --set MaxGameGrowth=1GB")).0, 0);
    assert_ne!(fs::read(game.file("base.json")).unwrap(), before);
}

#[test]
fn two_projects_in_one_plan_are_refused() {
    let game = Game::new();
    sample::write(&game.file("Both/One"));
    sample::write(&game.file("Both/Two"));
    for (command, action) in [("textures", "Textures"), ("lods", "Lods")] {
        let lines = [
            format!("{command} Both/One Both/Two --plan plan.json"),
            format!("-Action={action} -Path=Both/One -Path=Both/Two -Plan=plan.json"),
        ];
        let refusal = game.ask_both([&lines[0], &lines[1]], 2, &[]);
        assert!(refusal["error"].as_str().unwrap().contains("one project"));
        assert!(!game.file("plan.json").exists());
    }
}

#[test]
fn a_message_names_a_flag_only_on_the_command_line() {
    let game = Game::new();
    PackageBuilder::map().hard("/Engine/BasicShapes/Cube").write(game.0.path(), "/Game/Maps/Blockout");
    let mesh = "Content/Shared/SM_Boulder.uasset";
    for (flags, switches) in [
        ("maps".to_owned(), "-Action=Maps".to_owned()),
        (format!("textures {mesh}"), format!("-Action=Textures -Path={mesh}")),
    ] {
        assert!(game.command_line(&flags).1.to_string().contains(" --"), "{flags}");
        assert!(!game.library(&switches).1.to_string().contains(" --"), "{switches}");
    }
}
