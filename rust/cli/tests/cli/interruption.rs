//! A run that is stopped, or that runs out of room, leaves every output whole or absent.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::texture::{noise, png};

use crate::run::{Run, command};

fn finished_images(folder: &Path) -> Vec<std::path::PathBuf> {
    let files = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    files.filter(|file| file.extension().is_some_and(|extension| extension == "png")).collect()
}

#[test]
fn a_signal_leaves_only_whole_images() {
    const IMAGES: usize = 3000;
    let art = tempfile::tempdir().unwrap();
    fs::write(art.path().join("0.png"), png(64, 64, &noise(64, 64, 1))).unwrap();
    (1..IMAGES)
        .for_each(|copy| fs::hard_link(art.path().join("0.png"), art.path().join(format!("{copy}.png"))).unwrap());
    for (signal, code) in [("INT", Some(1)), ("KILL", None)] {
        let out = tempfile::tempdir().unwrap();
        let mut run =
            command(&[&"textures", &art.path(), &"--out", &out.path(), &"--method", &"percent", &"--no-cache"]);
        let mut child =
            run.args(["--set", "MinimumSize=4"]).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while finished_images(out.path()).is_empty() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().code(), code);

        let images = finished_images(out.path());
        assert!((1..IMAGES).contains(&images.len()));
        images.iter().for_each(|file| assert_eq!(image::open(file).unwrap().width(), 32));
        if signal == "INT" {
            assert_eq!(fs::read_dir(out.path()).unwrap().count(), images.len(), "a temporary file was left");
        }
    }
}

#[test]
fn a_write_that_runs_out_of_room_keeps_the_old_file() {
    let (project, out) = (temporary_project(), tempfile::tempdir().unwrap());
    PackageBuilder::map().write(project.path(), "/Game/A");
    let report = out.path().join("report.html");
    fs::write(&report, "the old report").unwrap();
    // A limit on file size fails a write half way, as a full disk does.
    let mut limited = Command::new("sh");
    limited.args([
        "-c",
        "trap '' XFSZ; ulimit -f 4; exec \"$@\"",
        "sh",
        env!("CARGO_BIN_EXE_cookweight"),
        "audit",
        "--no-cache",
    ]);
    let run = Run::of(limited.arg(project.path()).arg("--html").arg(&report)).exits(1);
    assert!(run.stderr.contains("report.html: cannot be written"), "{}", run.stderr);
    assert_eq!(fs::read_to_string(&report).unwrap(), "the old report");
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 1);
}
