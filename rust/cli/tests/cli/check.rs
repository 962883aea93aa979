//! `check` and `init`.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::repository;
use serde_json::Value;
use tempfile::TempDir;

use crate::run::{Arguments, Run, cookweight};

const SECTION: &str = "[/Script/Cookweight.CookweightBudgetSettings]";

/// Harbour has 300 KB of its own, Forest has 100 KB, and they share 50 KB.
struct Game(TempDir);

impl Game {
    fn new() -> Self {
        let game = Self(temporary_project());
        game.asset("/Game/Harbour/Crane", 300_000);
        game.asset("/Game/Forest/Oak", 100_000);
        game.asset("/Game/Common/Sky", 50_000);
        game.map("/Game/Maps/Harbour", &["/Game/Harbour/Crane", "/Game/Common/Sky"]);
        game.map("/Game/Maps/Forest", &["/Game/Forest/Oak", "/Game/Common/Sky"]);
        game
    }

    fn asset(&self, name: &str, bytes: usize) {
        PackageBuilder::new("DataAsset").filler(bytes).write(self.0.path(), name);
    }

    fn map(&self, name: &str, uses: &[&str]) {
        uses.iter().fold(PackageBuilder::map(), |map, asset| map.hard(asset)).write(self.0.path(), name);
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.file(name)).unwrap()
    }

    fn budgets(&self, lines: &str) -> &Self {
        fs::create_dir_all(self.file("Config")).unwrap();
        fs::write(self.file("Config/DefaultCookweight.ini"), format!("{SECTION}\nBudgetBasis=Source\n{lines}\n"))
            .unwrap();
        self
    }

    fn run(&self, command: &str, more: Arguments) -> Run {
        let start: Arguments = &[&command, &self.0.path()];
        cookweight(&[start, more].concat())
    }

    fn check(&self, more: Arguments) -> Run {
        self.run("check", more)
    }
}

/// Each violation's kind, subject and assets, with the maps' own small packages left out.
fn breaches(run: Run) -> Vec<String> {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let describe = |violation: &Value| {
        let assets = violation["assets"].as_array().unwrap().iter().map(|asset| text(&asset["name"]));
        let assets: Vec<_> = assets.filter(|name| !name.starts_with("/Game/Maps/")).collect();
        format!("{} {}: {}", text(&violation["kind"]), text(&violation["subject"]), assets.join(" "))
    };
    run.exits(3).json()["violations"].as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn each_kind_of_budget_names_the_assets_responsible() {
    let game = Game::new();
    for (budget, breach) in [
        ("GameBudget=400KB", "game : /Game/Harbour/Crane /Game/Forest/Oak /Game/Common/Sky"),
        ("MapOwnBudget=200KB", "map_own /Game/Maps/Harbour: /Game/Harbour/Crane"),
        ("MapTotalBudget=320KB", "map_total /Game/Maps/Harbour: /Game/Harbour/Crane /Game/Common/Sky"),
        (r#"+MapBudgets=(Maps="For*",Own="90KB")"#, "map_own /Game/Maps/Forest: /Game/Forest/Oak"),
        (r#"+AssetBudgets=(Assets="/Game/Common",Total="10KB")"#, "assets_total /Game/Common: /Game/Common/Sky"),
        (r#"+AssetBudgets=(Assets="/Game",Each="90KB")"#, "each_asset /Game: /Game/Harbour/Crane /Game/Forest/Oak"),
    ] {
        assert_eq!(breaches(game.budgets(budget).check(&[&"--json"])), [breach]);
    }
}

#[test]
fn a_budget_is_kept_to_the_byte() {
    let game = Game::new();
    let total = game.budgets("").check(&[&"--json"]).exits(0).json()["total_bytes"].as_u64().unwrap();
    game.budgets(&format!("GameBudget={total}")).check(&[]).exits(0);
    game.budgets(&format!("GameBudget={}", total - 1)).check(&[]).exits(3);
}

#[test]
fn a_pattern_overrides_only_the_limits_that_it_gives() {
    let game = Game::new();
    game.budgets("MapOwnBudget=200KB\nMapTotalBudget=200KB\n+MapBudgets=(Maps=Harbour,Own=1MB)");
    assert_eq!(
        breaches(game.check(&[&"--json"])),
        ["map_total /Game/Maps/Harbour: /Game/Harbour/Crane /Game/Common/Sky"]
    );
}

#[test]
fn budgets_that_check_nothing_are_said_so() {
    let game = Game::new();
    assert!(game.check(&[]).exits(0).stdout.contains("nothing was checked"));
    game.budgets("+MapBudgets=(Maps=Harbor,Own=1)\n+AssetBudgets=(Assets=/Game/Nope,Each=1)\nMaxMapGrowth=1%");
    let text = game.check(&[]).exits(0).stdout;
    for cause in ["matches no compared map", "matches no asset", "has no baseline"] {
        assert!(text.contains(cause), "{text}");
    }
}

#[test]
fn growth_names_what_grew_and_what_a_map_began_to_use() {
    let game = Game::new();
    let baseline = game.file("baseline.json");
    game.budgets("MaxGameGrowth=10KB\nMaxMapGrowth=10%").check(&[&"--save-baseline", &baseline]).exits(0);
    game.check(&[&"--baseline", &baseline]).exits(0);

    game.asset("/Game/Common/Sky", 70_000);
    game.map("/Game/Maps/Forest", &["/Game/Forest/Oak", "/Game/Common/Sky", "/Game/Harbour/Crane"]);
    assert_eq!(
        breaches(game.check(&[&"--baseline", &baseline, &"--json"])),
        ["map_growth /Game/Maps/Forest: /Game/Harbour/Crane /Game/Common/Sky", "game_growth : /Game/Common/Sky"]
    );
}

#[test]
fn other_bytes_than_the_budgets_or_the_baseline_count_are_refused() {
    let game = Game::new();
    let baseline = game.file("baseline.json");
    game.check(&[&"--save-baseline", &baseline]).exits(0);
    let compared: Arguments = &[&"--baseline", &baseline];
    let refusal = |more: Arguments| game.check(&[compared, more].concat()).exits(1).stderr;
    assert!(refusal(&[&"--basis", &"source"]).contains("measured source bytes"));
    assert!(refusal(&[&"--platform", &"android"]).contains("for Android"));
    assert!(game.budgets("GameBudget=1GB").check(&[&"--basis", &"cooked"]).exits(2).stderr.contains("in source bytes"));
}

#[test]
fn an_incomplete_scan_never_passes_and_is_never_a_baseline() {
    let game = Game::new();
    fs::write(game.file("Content/Forest/Oak.uasset"), b"cut short").unwrap();
    let (baseline, junit) = (game.file("baseline.json"), game.file("junit.xml"));
    let run = game.budgets("GameBudget=1GB").check(&[&"--save-baseline", &baseline, &"--junit", &junit, &"--json"]);
    assert_eq!(run.exits(4).json()["passed"], false);
    assert!(!baseline.exists());
    assert!(game.read("junit.xml").contains("<error "));
    game.budgets("GameBudget=1KB").check(&[]).exits(3);
}

#[test]
fn names_stay_text_in_markdown_and_junit() {
    let game = Game::new();
    let name = if cfg!(windows) { "/Game/[a](b) & `@c`" } else { "/Game/[a](b) & `@c` <i>\"|\u{1}" };
    game.asset(name, 900_000);
    game.budgets("GameBudget=1KB\nMapOwnBudget=1GB");
    game.check(&[&"--markdown", &game.file("comment.md"), &"--junit", &game.file("junit.xml")]).exits(3);

    let markdown = game.read("comment.md");
    let row = markdown.lines().find(|line| line.contains("[a](b)")).unwrap();
    assert_eq!([row.matches('`').count(), row.matches('|').count()], [2, 3], "{row}");

    let junit = game.read("junit.xml");
    let document = roxmltree::Document::parse(&junit).unwrap();
    let named = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
    assert!(named("failure").next().unwrap().text().unwrap().contains(&name.replace('\u{1}', "\u{fffd}")));
    let suite = named("testsuite").next().unwrap();
    assert_eq!([suite.attribute("tests"), suite.attribute("failures")], [Some("4"), Some("1")]);
    assert_eq!(named("testcase").count(), 4);
}

#[test]
fn init_sets_budgets_that_pass_until_the_game_grows() {
    let game = Game::new();
    game.run("init", &[]).exits(0);
    assert_eq!(game.check(&[&"--json"]).exits(0).json()["budgets_checked"], 5);
    game.asset("/Game/Harbour/Crane", 600_000);
    assert_eq!(breaches(game.check(&[&"--json"])).len(), 3);
}

#[test]
fn init_replaces_a_file_only_when_asked_and_keeps_its_other_settings() {
    let game = Game::new();
    let before = game.budgets("GameBudget=1KB\nMaxMapGrowth=5%").read("Config/DefaultCookweight.ini");
    assert!(game.run("init", &[]).exits(1).stderr.contains("--force"));
    assert_eq!(game.read("Config/DefaultCookweight.ini"), before);
    game.run("init", &[&"--force"]).exits(0);
    assert!(game.read("Config/DefaultCookweight.ini").contains("\nMaxMapGrowth=5%\n"));
    assert_eq!(game.check(&[&"--json"]).exits(0).json()["basis"], "source");
}

#[test]
fn init_keeps_the_lines_of_the_file_that_it_is_given_and_refuses_any_other_kind() {
    let game = Game::new();
    let text = |budget: &str, more: &str| {
        let general = "[/Script/Cookweight.CookweightSettings]\r\n; Ask first.\r\n+Exclude=/Game/Forest ; hero art";
        format!("\u{FEFF}{general}\r\n\r\n{SECTION}\r\nBudgetBasis=Source\r\nGameBudget={budget} ; disc\r\n{more}")
    };
    let out = game.budgets("MaxMapGrowth=5%").file("Console.ini");
    fs::write(&out, text("1KB", "")).unwrap();
    game.run("init", &[&"--out", &out, &"--force", &"--headroom=0"]).exits(0);
    assert_eq!(game.read("Console.ini"), text("454KB", "MapOwnBudget=302KB\r\nMapTotalBudget=353KB\r\n"));

    for (name, text) in
        [("Config/DefaultEngine.ini", "[Core.System]\nA=1\n"), ("Notes.md", "# Notes\n"), ("a.zip", "\0a\0\0b")]
    {
        fs::write(game.file(name), text).unwrap();
        let error = game.run("init", &[&"--out", &game.file(name), &"--force"]).exits(2).stderr;
        assert!(error.contains("not a Cookweight settings file") && game.read(name) == text, "{error}");
    }
}

/// The lines of a new settings file that hold a setting, whether or not they are commented out.
fn setting_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("; "));
    lines.map(|line| line.trim_start_matches(';'))
}

#[test]
fn every_default_and_example_that_init_writes_is_valid() {
    let game = Game::new();
    game.run("init", &[]).exits(0);
    let text = game.read("Config/DefaultCookweight.ini");
    let uncommented: Vec<_> = setting_lines(&text).collect();
    let settings = cookweight_core::Settings::parse(&uncommented.join("\n"), Path::new("uncommented.ini"));
    assert!(settings.is_ok(), "{settings:?}");
}

#[test]
fn a_mistyped_setting_is_reported_with_its_line_and_the_nearest_name() {
    let error = Game::new().budgets("MapOwnBudgte=1GB").check(&[]).exits(1).stderr;
    assert!(error.contains("line 3") && error.contains("Did you mean MapOwnBudget?"), "{error}");
}

#[test]
fn every_stored_format_still_opens() {
    let formats = repository().join("tests/formats");
    for baseline in ["baseline-1.json", "baseline-2.json"] {
        let (settings, baseline) = (formats.join("settings-1.ini"), formats.join(baseline));
        let run = Game::new().check(&[&"--settings", &settings, &"--baseline", &baseline, &"--json"]);
        assert_eq!(run.json()["growth"]["old_bytes"], 452_000);
        assert_eq!(breaches(run), ["map_growth /Game/Maps/Forest: /Game/Common/Sky /Game/Forest/Oak"]);
    }
}

#[test]
fn a_damaged_baseline_is_refused_by_name() {
    let game = Game::new();
    let good = fs::read_to_string(repository().join("tests/formats/baseline-1.json")).unwrap();
    for (text, cause) in [
        (good[..good.len() / 2].to_owned(), "not a valid baseline"),
        (good.replace("[0,2]", "[0,99]"), "no package number 99"),
        (good.replace("\"format\":1", "\"format\":99"), "Update Cookweight"),
    ] {
        fs::write(game.file("old.json"), text).unwrap();
        let error = game.check(&[&"--baseline", &game.file("old.json")]).exits(1).stderr;
        assert!(error.contains("old.json") && error.contains(cause), "{error}");
    }
}

#[test]
fn the_manual_lists_every_setting_with_its_default() {
    let game = Game::new();
    game.run("init", &[]).exits(0);
    let file = game.read("Config/DefaultCookweight.ini");
    let manual = fs::read_to_string(repository().join("docs/settings.md")).unwrap();
    let rows = manual.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("` | "));
    let documented: Vec<_> = rows.map(|(name, rest)| (name, rest.split(" | ").next().unwrap())).collect();

    let entries = setting_lines(&file).filter_map(|line| line.trim_start_matches('+').split_once('='));
    let mut declared: Vec<_> = entries.map(|(name, _)| name).collect();
    declared.dedup();
    assert_eq!(documented.iter().map(|&(name, _)| name).collect::<Vec<_>>(), declared);
    for (name, default) in documented {
        // A default is written as a comment.
        if let Some(value) = file.lines().find_map(|line| line.strip_prefix(&format!(";{name}="))) {
            assert_eq!(default, if value.is_empty() { "none".into() } else { format!("`{value}`") }, "{name}");
        }
    }
}

#[test]
fn map_budgets_are_idle_when_nothing_says_what_the_maps_refer_to() {
    let folder = tempfile::tempdir().unwrap();
    let listing = folder.path().join("list.csv");
    fs::write(&listing, "Filename, Offset, Size\n../../../Game/Content/Harbour.umap, 0, 1800\n").unwrap();
    let check = cookweight(&[&"check", &"--build", &listing, &"--set=MapTotalBudget=1MB", &"--json"]).exits(0).json();
    assert_eq!((&check["budgets_checked"], &check["idle"][0]["setting"]), (&0.into(), &"Map budgets".into()));
    assert!(check["notes"].to_string().contains("does not say what"), "{check}");
    cookweight(&[&"check", &"--build", &listing, &"--set=MapTotalBudget=1KB"]).exits(3);
}

#[test]
fn an_audit_takes_a_baseline_that_check_saved_with_the_same_flags() {
    let game = Game::new();
    let (build, baseline) = (game.file("Game.utoc"), game.file("main.json"));
    ContainerBuilder::default().package("/Game/Maps/Harbour.umap", &[], &[]).write(&build);
    game.budgets("").check(&[&"--build", &build, &"--save-baseline", &baseline]).exits(0);
    let audit = game.run("audit", &[&"--build", &build, &"--baseline", &baseline, &"--json"]);
    assert_eq!(audit.exits(0).json()["basis"], "source");
}
