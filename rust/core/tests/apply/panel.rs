//! What the editor's Map Cost tab, status bar and validator are given.

use std::fs;
use std::path::Path;

use cookweight_core::Job;
use cookweight_core::apply::{self, BudgetState, Outcome, Status};
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::scene::Level;

use crate::review::{cell, value};

fn run(project: &Path, previous: Option<&Outcome>, line: &str) -> Outcome {
    let options =
        [("Project".into(), project.display().to_string()), ("CommandLine".into(), format!("-NoCache {line}"))];
    apply::run(&options, previous, None, Job::default())
}

/// Harbour has a sublevel and a table of 50 KB. Menu has one of 9 KB.
fn project_with_budgets(budgets: &str) -> tempfile::TempDir {
    let project = temporary_project();
    let root = project.path();
    Level::map()
        .level("LevelStreamingDynamic", "/Game/Docks")
        .package()
        .hard("/Game/Heavy")
        .write(root, "/Game/Harbour");
    Level::map().mesh("/Game/Crate").mesh("/Game/Crate").package().write(root, "/Game/Docks");
    PackageBuilder::new("StaticMesh").tag("Triangles", 600).write(root, "/Game/Crate");
    PackageBuilder::map().hard("/Game/Light").write(root, "/Game/Menu");
    PackageBuilder::new("DataTable").filler(50_000).write(root, "/Game/Heavy");
    PackageBuilder::new("DataTable").filler(9_000).write(root, "/Game/Light");
    fs::create_dir_all(root.join("Config")).unwrap();
    let settings = format!("[/Script/Cookweight.CookweightBudgetSettings]\nBudgetBasis=Source\n{budgets}");
    fs::write(root.join("Config/DefaultCookweight.ini"), settings).unwrap();
    project
}

#[test]
fn each_map_stands_against_its_budget_and_a_sublevel_finds_its_map() {
    let project = project_with_budgets("MapTotalBudget=20KB");
    let root = project.path();
    let costs = run(root, None, "-Action=MapCost");
    let states: Vec<_> = costs.table.rows.iter().map(|row| (&*row.package, row.facts.state)).collect();
    assert_eq!(states, [("/Game/Harbour", Some(BudgetState::Over)), ("/Game/Menu", Some(BudgetState::Good))]);
    assert_eq!((costs.status, costs.state), (Status::Done, Some(BudgetState::Over)));
    assert_eq!(costs.table.columns[costs.table.state_column.unwrap()].label, "Budget");
    assert!(cell(&costs, "/Game/Harbour", "Budget").ends_with("over 20.0 KB"));

    let detailed = run(root, Some(&costs), "-Action=MapCost -Detail");
    assert!(cell(&detailed, "/Game/Harbour", "Download").ends_with('B'), "{}", detailed.summary);
    assert_eq!(cell(&detailed, "/Game/Harbour", "Triangles"), "1,200");
    let placed = run(root, Some(&costs), "-Action=Placements -Map=Harbour");
    assert_eq!(cell(&placed, "/Game/Crate", "Instances"), "2");
    let status = run(root, Some(&detailed), "-Action=MapStatus -Map=/Game/Docks");
    assert!(status.summary.starts_with("Harbour: 5") && status.summary.ends_with("of 20.0 KB"), "{}", status.summary);
    assert_eq!((value(&status, "Map"), status.state), ("/Game/Harbour", Some(BudgetState::Over)));
    let unsaved = run(root, Some(&costs), "-Action=MapStatus -Map=/Temp/Untitled_1");
    assert_eq!((&*unsaved.summary, unsaved.state), ("Untitled_1: not weighed", None));

    let assets = run(root, Some(&costs), "-Action=MapAssets -Map=/All/Game/Harbour");
    let largest = &assets.treemap.lay_out(100.0, 100.0)[0];
    assert_eq!(assets.table.rows[assets.treemap.areas[largest.area].row.unwrap()].package, "/Game/Heavy");
    assert_eq!(run(root, None, "-Action=Check").table.rows.len(), 2);
}

#[test]
fn the_validator_sees_an_asset_that_has_grown_since_the_maps_were_weighed() {
    let project = project_with_budgets("MapTotalBudget=60KB\n+AssetBudgets=(Assets=\"/Game/Light\",Each=\"30KB\")");
    let root = project.path();
    let costs = run(root, None, "-Action=MapCost");
    let warnings = |previous| run(root, previous, "-Action=Validate -Asset=/Game/Light").messages;
    assert!(warnings(Some(&costs)).is_empty());

    PackageBuilder::new("DataTable").filler(70_000).write(root, "/Game/Light");
    let [asset, map] = &warnings(Some(&costs))[..] else { panic!("it breaches two budgets") };
    assert!(
        asset.text.contains("over the budget of 30.0 KB") && map.text.starts_with("The total size of /Game/Menu is 7")
    );
    assert_eq!(warnings(None).len(), 1);
}

#[test]
fn an_audits_choices_add_up_and_an_unticked_file_is_not_edited() {
    let project = project_with_budgets("");
    let root = project.path();
    fs::write(root.join("Config/DefaultGame.ini"), "[/Script/UnrealEd.ProjectPackagingSettings]\nbCompressed=False\n")
        .unwrap();
    let line = "-Action=Audit -MapsOnly";
    let audit = run(root, None, line);
    let ticks: Vec<_> = audit.table.rows.iter().map(|row| row.facts.starts_ticked).collect();
    let all: Vec<_> = audit.table.rows.iter().map(|row| row.facts.starts_ticked || row.facts.can_tick).collect();
    assert!(audit.total(&vec![false; ticks.len()]).ends_with("about 0 B smaller."));
    assert!(ticks != all && audit.total(&ticks) != audit.total(&all), "{}", audit.total(&all));

    let review = run(root, Some(&audit), "-Action=Review");
    assert!(!cell(&review, "Config/DefaultGame.ini", "Download").is_empty());
    let settings = || fs::read_to_string(root.join("Config/DefaultGame.ini")).unwrap();
    run(root, Some(&review), &format!("{line} -Skip=Config/DefaultGame.ini -Apply"));
    assert!(settings().contains("bCompressed=False"));
    run(root, Some(&review), &format!("{line} -Apply"));
    assert!(settings().contains("bCompressed=True"));
}
