//! No report, plan or table takes the place of an input or of another output.

use std::fs;
use std::path::Path;

use cookweight_testkit::mesh::Shape;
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
    fs::write(folder.join("build/Crypto.json"), "{}").unwrap();
    run_in(folder, "check --build build --save-baseline old.json").exits(0);

    let mistakes = [
        ("maps --build build/list.csv --csv", "build/list.csv", 2),
        ("list build --csv", "build/list.csv", 2),
        ("list build --csv", "build/Crypto.json", 2),
        ("init --build build --force --out", "build/list.csv", 2),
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
    run_in(folder, "list build --csv new/../build/list.csv").exits(2);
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

#[test]
fn a_lod_from_another_program_is_never_replaced_and_our_own_is() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Rock.obj"), Shape::rock(16, 1.0, 0).obj()).unwrap();
    let line = "lods Rock.obj --keep 50 --out .";
    run_in(folder.path(), line).exits(0);
    run_in(folder.path(), line).exits(0);

    let lod = folder.path().join("Rock_LOD1.glb");
    let mut theirs = fs::read(&lod).unwrap();
    let generator = theirs.windows(10).position(|word| word == b"Cookweight").unwrap();
    theirs[generator..][..10].copy_from_slice(b"Modeller 2");
    fs::write(&lod, &theirs).unwrap();
    assert!(run_in(folder.path(), line).exits(4).stderr.contains("another program wrote"));
    assert_eq!(fs::read(&lod).unwrap(), theirs);
}

#[test]
#[cfg(unix)]
fn standard_output_is_added_to_when_it_is_a_file() {
    let project = temporary_project();
    let summary = project.path().join("summary.md");
    fs::write(&summary, "Earlier\n").unwrap();
    let appended = fs::File::options().append(true).open(&summary).unwrap();
    Run::of(command(&[&"check", &project.path(), &"--markdown", &"/dev/stdout"]).stdout(appended)).exits(0);
    let text = fs::read_to_string(&summary).unwrap();
    assert!(text.starts_with("Earlier\n## Cookweight") && text.contains("Passed"), "{text}");
}

#[test]
#[cfg(unix)]
fn a_named_pipe_is_refused_without_waiting() {
    let folder = tempfile::tempdir().unwrap();
    assert!(std::process::Command::new("mkfifo").arg(folder.path().join("Rock.obj")).status().unwrap().success());
    assert!(run_in(folder.path(), "lods Rock.obj").exits(4).stderr.contains("not a file"));
}
