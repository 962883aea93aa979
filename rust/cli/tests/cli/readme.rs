//! The README's commands work, and the manual's links lead somewhere.

use std::ffi::OsStr;
use std::fs;

use cookweight_testkit::{repository, sample};

use crate::run::{Run, command};

#[test]
fn every_command_in_the_readme_runs() {
    let readme = fs::read_to_string(repository().join("README.md")).unwrap();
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

    let lines = readme
        .lines()
        .filter_map(|line| line.strip_prefix("cookweight ").or(line.strip_prefix("cargo run --release -- ")));
    let commands: Vec<_> = lines.map(|line| line.split('#').next().unwrap()).collect();
    assert!(commands.len() >= 10);
    for line in commands {
        let words: Vec<_> = line.split_whitespace().collect();
        let arguments: Vec<_> = words.iter().map(|word| word as &dyn AsRef<OsStr>).collect();
        // The sample has a settings file, which `init` would not replace.
        if words[0] == "init" {
            fs::remove_file(folder.path().join("MyGame/Config/DefaultCookweight.ini")).unwrap();
        }
        let place = if line.contains("tests/sample") { repository() } else { folder.path() };
        let run = Run::of(command(&arguments).arg("--no-cache").current_dir(place));
        assert!(run.code == 0 && !run.stdout.is_empty(), "{line}: {}", run.stderr);
    }
}

#[test]
fn links_in_the_manual_lead_to_files() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut links = 0;
    for page in docs.filter(|path| path.is_file()).chain([repository().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.starts_with("http")) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
            links += 1;
        }
    }
    assert!(links > 20);
}
