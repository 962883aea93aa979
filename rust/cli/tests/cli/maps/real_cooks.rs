//! What is said to ship from a project alone, against what its real cook took.

use std::path::{Path, PathBuf};

use cookweight_core::Job;
use cookweight_core::builds::{Build, Keys};
use cookweight_testkit::shared_data;

use super::number;
use crate::run::{Run, command, json};

/// The cooked bytes of the project's packages, by whether we and the cook agree.
#[derive(Debug, Default)]
struct Agreement {
    both: u64,
    only_predicted: u64,
    only_cooked: u64,
    /// Cooked for the sake of a package whose file is absent from the data.
    hidden: u64,
}

impl Agreement {
    /// `game` holds the folders `Project` and `Staged`, and perhaps `Cooked`.
    fn of(game: &Path) -> Self {
        let paths: Vec<_> =
            ["Staged", "Cooked"].iter().map(|name| game.join(name)).filter(|path| path.exists()).collect();
        let build = Build::open(&paths, &Keys::default(), None, &Job::default()).unwrap();
        let report = json(&[&"inspect", &game.join("Project")]);
        // An external actor is cooked into its map, and has no package to compare.
        let packages = report["packages"].as_array().unwrap().iter();
        let packages: Vec<_> =
            packages.filter(|package| !package["name"].to_string().contains("/__External")).collect();
        let in_build: Vec<_> = packages.iter().map(|package| build.find(package["name"].as_str().unwrap())).collect();
        let is_hidden = reached_from_absent(&build, &in_build);

        let mut agreement = Self::default();
        for (package, in_build) in packages.iter().zip(in_build) {
            let measured = in_build.and_then(|position| build.packages()[position].cooked_bytes);
            let bytes = measured.unwrap_or(number(package, "cooked_bytes"));
            match (package["ships"] == true, in_build) {
                (true, Some(_)) => agreement.both += bytes,
                (true, None) => agreement.only_predicted += bytes,
                (false, Some(position)) if is_hidden[position] => agreement.hidden += bytes,
                (false, Some(_)) => agreement.only_cooked += bytes,
                (false, None) => {}
            }
        }
        agreement
    }

    fn share(&self) -> f64 {
        self.both as f64 / (self.both + self.only_predicted + self.only_cooked) as f64
    }
}

fn reached_from_absent(build: &Build, present: &[Option<usize>]) -> Vec<bool> {
    let is_absent = |&position: &usize| {
        let package = &build.packages()[position];
        package.name.starts_with("/Game/") && !present.contains(&build.find(package.owner()))
    };
    let mut pending: Vec<_> = (0..build.packages().len()).filter(is_absent).collect();
    let mut is_reached = vec![false; build.packages().len()];
    while let Some(position) = pending.pop() {
        if !std::mem::replace(&mut is_reached[position], true) {
            pending.extend(build.references(position).iter().map(|reference| reference.package as usize));
        }
    }
    is_reached
}

#[test]
fn what_is_said_to_ship_agrees_with_a_real_cook() {
    let Some(game) = shared_data("builds/BfsUE53") else { return };
    let agreement = Agreement::of(&game);
    println!("{agreement:?}");
    assert!(agreement.share() >= 0.95, "{agreement:?}");
}

/// With `--nocapture` it prints the figures that docs/what-ships.md gives.
#[test]
#[ignore = "needs the field games in COOKWEIGHT_FIELD_DATA"]
fn what_is_said_to_ship_agrees_with_the_field_games() {
    let field = PathBuf::from(std::env::var_os("COOKWEIGHT_FIELD_DATA").expect("COOKWEIGHT_FIELD_DATA is set"));
    for game in ["Collection50", "DVJam52", "Floor13_54", "GhostHands54Android", "LOST52", "PCFRunner50"] {
        let agreement = Agreement::of(&field.join(game));
        println!("{game}: {:.2} % of {agreement:?}", agreement.share() * 100.0);
        assert!(agreement.share() >= 0.95, "{game}");
    }
}

#[test]
fn no_note_asks_for_an_input_that_was_given() {
    let Some(game) = shared_data("builds/BfsUE53") else { return };
    // Each input, and the words that would ask for it.
    let inputs: [(&str, &[&str]); 4] = [
        ("Project", &["or the project", "Give the project", "Add the project", "Without the project"]),
        ("Staged", &["or the containers"]),
        ("Cooked/Metadata/DevelopmentAssetRegistry.bin", &["DevelopmentAssetRegistry.bin"]),
        ("Cooked/AssetRegistry.bin", &["an asset registry"]),
    ];
    for combination in 1..1 << inputs.len() {
        let given: Vec<_> =
            inputs.iter().enumerate().filter(|(bit, _)| combination >> bit & 1 == 1).map(|(_, input)| input).collect();
        let mut maps = command(&[&"maps", &"--no-cache", &"--json"]);
        for (path, _) in &given {
            maps.args((*path != "Project").then_some("--build")).arg(game.join(path));
        }
        // A shipped registry alone has no sizes, which is an error.
        let report = Run::of(&mut maps).json();
        let notes = report.get("notes").unwrap_or(&report["error"]).to_string();
        assert_ne!(notes, "null");
        for words in given.iter().flat_map(|(_, requests)| *requests) {
            assert!(!notes.contains(words), "{given:?}: {notes}");
        }
    }
}
