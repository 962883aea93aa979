//! Baselines that are cut or changed at random.

use std::fs;
use std::path::Path;

use cookweight_core::budgets::{self, Baseline};
use cookweight_core::maps::{self, Basis, Sources};
use cookweight_core::project::Project;
use cookweight_core::{Job, Settings};
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::repository;

#[test]
fn no_baseline_makes_a_check_panic() {
    let folder = temporary_project();
    PackageBuilder::new("DataAsset").filler(500_000).write(folder.path(), "/Game/Common/Sky");
    for map in ["/Game/Maps/Forest", "/Game/Maps/Harbour"] {
        PackageBuilder::map().hard("/Game/Common/Sky").write(folder.path(), map);
    }
    let (project, job, mut settings) = (Project::open(folder.path()).unwrap(), Job::default(), Settings::default());
    settings.set("MaxMapGrowth", "0").unwrap();
    settings.set("MaxGameGrowth", "1%").unwrap();
    let sources = Sources { project: Some(&project), build: None };
    let weighing = maps::weigh(sources, Some(Basis::Source), &settings, &job).unwrap();

    let good = fs::read_to_string(repository().join("tests/formats/baseline-1.json")).unwrap();
    let digits: Vec<_> = good.match_indices(char::is_numeric).map(|(position, _)| position).collect();
    let (mut random, mut compared) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..2000 {
        let mut text = good.clone();
        let at = if random.bool() { random.usize(..good.len()) } else { digits[random.usize(..digits.len())] };
        let replacement = random.choice(["", "0", "3", "4", "-1", "18446744073709", "null", "]", "\""]).unwrap();
        text.replace_range(at..=at, replacement);
        let Ok(baseline) = Baseline::parse(&text, Path::new("baseline.json")) else { continue };
        if let Ok(check) = budgets::check(&weighing, Some(&baseline), &settings, &job) {
            assert_eq!(check.junit().matches("<failure").count(), check.violations.len());
            assert!(check.markdown().contains("since the baseline"));
            compared += 1;
        }
    }
    assert!(compared > 100, "only {compared} changed baselines were compared");
}
