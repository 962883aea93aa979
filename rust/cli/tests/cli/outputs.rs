//! No report, plan or table takes the place of an input or of another output.

use std::fs;
use std::path::Path;

use cookweight_testkit::package::temporary_project;
use cookweight_testkit::texture::{Role, TextureBuilder, paint};

use crate::run::{Run, command};

const LISTING: &str = "Filename, Offset, Size, Hash, Deleted, Compressed, CompressionMethod
../../../Game/Content/Rock.uasset, 0, 1800, 00, false, false, None
";
const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

fn run_in(folder: &Path, line: &str) -> Run {
    Run::of(command(&[&"--no-cache"]).args(line.split(' ')).current_dir(folder))
}

#[test]
fn an_output_never_replaces_an_input_or_another_output() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    fs::create_dir(folder.join("build")).unwrap();
    let key = "1".repeat(64);
    for (name, text) in [("build/list.csv", LISTING), ("rock.obj", TRIANGLE), ("key.txt", &*key), ("Game.ini", "[A]")] {
        fs::write(folder.join(name), text).unwrap();
    }
    run_in(folder, "check --build build --save-baseline old.json").exits(0);

    let mistakes = [
        ("maps --build build/list.csv --csv", "build/list.csv", 2),
        ("list build --csv", "build/list.csv", 2),
        ("diff build build --key key.txt --csv", "key.txt", 2),
        ("check --build build --baseline old.json --junit", "./old.json", 2),
        ("audit --build build --baseline old.json --plan", "old.json", 2),
        ("audit --build build --html", "Game.ini", 2),
        ("lods rock.obj --plan", "rock.obj", 1),
    ];
    for (line, input, code) in mistakes {
        let before = fs::read(folder.join(input)).unwrap();
        let run = run_in(folder, &format!("{line} {input}")).exits(code);
        assert!(run.stderr.contains("Choose another name"), "{line}: {}", run.stderr);
        assert_eq!(fs::read(folder.join(input)).unwrap(), before, "{line}");
    }
    assert!(run_in(folder, "lods rock.obj --plan both --csv both").exits(2).stderr.contains("would both write"));
    run_in(folder, "check --build build --baseline old.json --save-baseline old.json").exits(0);
}

#[test]
fn an_exported_texture_never_replaces_the_art_beside_its_package() {
    let project = temporary_project();
    let pixels = paint(16, 16, |_, _| [90, 80, 70, 255]);
    TextureBuilder::new(16, 16, &pixels, Role::Color).package().write(project.path(), "/Game/T_Rock");
    let art = project.path().join("Content/T_Rock.png");
    fs::write(&art, "art").unwrap();
    assert!(run_in(project.path(), "textures . --out .").exits(4).stderr.contains("would overwrite an input"));
    assert_eq!(fs::read(&art).unwrap(), b"art");
}
