//! The manual's commands work and print what it shows, and its links lead somewhere.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_testkit::{repository, sample};

use crate::run::{Run, command};

fn page(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap().replace("\r\n", "\n")
}

/// Runs what follows `cookweight` on a line of the manual, without the line's comment.
fn run_line(line: &str, place: &Path) -> Run {
    let words: Vec<_> = line.split_whitespace().take_while(|word| *word != "#").collect();
    let arguments: Vec<_> = words.iter().map(|word| word as &dyn AsRef<OsStr>).collect();
    Run::of(command(&arguments).arg("--no-cache").current_dir(place))
}

/// The contents of each fenced block of one language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// Each shown line must be printed, in that order. A line of `...` stands for those that the page leaves out.
#[track_caller]
fn assert_prints(run: &Run, shown: &str) {
    let mut printed = run.stdout.lines().map(str::trim_end);
    for line in shown.lines().filter(|line| !matches!(line.trim(), "" | "...")) {
        assert!(printed.any(|it| it == line), "the manual shows\n{line}\nbut the output is\n{}", run.stdout);
    }
}

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let readme = page("README.md");
    let line = readme.lines().find_map(|line| line.strip_prefix("cargo run --release -- ")).unwrap();
    let shown = blocks(&readme, "text")[0];
    assert!(shown.lines().count() >= 5);
    assert_prints(&run_line(line, repository()).exits(0), shown);
}

#[test]
fn the_walk_through_prints_what_it_shows_and_ends_where_it_began() {
    let folder = tempfile::tempdir().unwrap();
    let game = folder.path().join("MyGame");
    sample::write(&game);
    let edited = ["Sample.uproject", "Config/DefaultGame.ini", "Config/DefaultEngine.ini"];
    let contents = || edited.map(|file| fs::read(game.join(file)).ok());
    let before = contents();

    let walk_through = page("docs/walk-through.md");
    let steps = blocks(&walk_through, "console");
    assert!(steps.len() >= 8);
    let mut was_changed = false;
    for step in steps {
        let (line, shown) = step.strip_prefix("$ cookweight ").unwrap().split_once('\n').unwrap();
        let is_over_budget = shown.lines().any(|line| line.starts_with("Failed:"));
        assert_prints(&run_line(line, folder.path()).exits(if is_over_budget { 3 } else { 0 }), shown);
        was_changed |= contents() != before;
    }
    assert!(was_changed);
    assert_eq!(contents(), before);
}

#[test]
fn every_example_of_the_command_line_runs() {
    let folder = tempfile::tempdir().unwrap();
    sample::write(&folder.path().join("MyGame"));
    for (build, bulk) in [("Old", 100), ("Packaged", 5000)] {
        let container = cookweight_testkit::containers::ContainerBuilder::default()
            .package("/Game/Maps/Harbour.umap", &["/Game/Shared/T_Sky"], &[])
            .package("/Game/Shared/T_Sky.uasset", &[], &vec![7; bulk]);
        fs::create_dir(folder.path().join(build)).unwrap();
        container.write(&folder.path().join(build).join("Game-Windows.utoc"));
    }
    fs::create_dir(folder.path().join("Art")).unwrap();
    let pixels = cookweight_testkit::texture::waves(64, 64, 256.0);
    fs::write(folder.path().join("Art/Sky.png"), cookweight_testkit::texture::png(64, 64, &pixels)).unwrap();

    let page = page("docs/command-line.md");
    let examples: Vec<_> = page.lines().filter_map(|line| line.strip_prefix("cookweight ")).collect();
    assert!(examples.len() >= 10);
    for line in examples {
        // The sample has a settings file, which `init` would not replace.
        if line.starts_with("init ") {
            fs::remove_file(folder.path().join("MyGame/Config/DefaultCookweight.ini")).unwrap();
        }
        let run = run_line(line, folder.path());
        assert!(run.code == 0 && !run.stdout.is_empty(), "{line}: {}", run.stderr);
    }
}

/// The anchors that GitHub gives to a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let headings = text.split("```").step_by(2).flat_map(str::lines).filter(|line| line.starts_with('#'));
    let is_kept = |letter: &char| letter.is_alphanumeric() || matches!(letter, ' ' | '-' | '_');
    let anchor = |heading: &str| heading.chars().filter(is_kept).collect::<String>().trim().replace(' ', "-");
    headings.map(|heading| anchor(&heading.to_lowercase())).collect()
}

#[test]
fn links_in_the_manual_lead_to_files_and_headings() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages: Vec<PathBuf> = docs.filter(|path| path.is_file()).chain([repository().join("README.md")]).collect();
    let mut links = 0;
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.starts_with("http")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_found = file.exists() && (anchor.is_empty() || anchors(&file).iter().any(|it| it == anchor));
            assert!(is_found, "{} links to {target}", page.display());
            links += 1;
        }
    }
    assert!(links > 20);
}
