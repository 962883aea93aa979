//! Proves that programs written against the first release still work, with that release's own files.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cookweight_testkit::repository;
use serde_json::Value;

use crate::plugin;
use crate::process::{self, cargo};

const COMMIT: &str = "28c5d2c";
const COMMAND_LINE: &str = "rust/cli/src";
const HEADER_FOLDER: &str = "Source/ThirdParty/CookweightFfi/include";
/// The crates that the released command line names.
const CRATES: [&str; 10] = [
    "clap",
    "clap_complete",
    "comfy_table",
    "cookweight_core",
    "ctrlc",
    "indicatif",
    "oozextract",
    "rayon",
    "serde",
    "serde_json",
];

pub(crate) fn check() -> Result<()> {
    let release = tempfile::tempdir()?;
    extract(&[COMMAND_LINE, HEADER_FOLDER, "tests/c", "tests/sample"], release.path())?;
    check_command_line(release.path())?;
    println!("released: the command line of {COMMIT} compiles against this core");
    if cfg!(target_os = "linux") {
        plugin::run_c_test(release.path(), &release.path().join(HEADER_FOLDER))?;
        println!("released: the C test of {COMMIT} passes against this library");
    }
    Ok(())
}

pub(crate) fn is_in_history() -> bool {
    process::succeeds(git().args(["cat-file", "-e", &format!("{COMMIT}^{{commit}}")]))
}

fn git() -> Command {
    let mut command = Command::new("git");
    command.current_dir(repository());
    command
}

fn extract(paths: &[&str], folder: &Path) -> Result<()> {
    let names =
        process::output(git().args(["ls-tree", "-r", "--name-only", COMMIT, "--"]).args(paths)).with_context(|| {
            format!("this needs commit {COMMIT} from Git's history. In a shallow clone, run `git fetch --unshallow`")
        })?;
    for name in names.lines() {
        let (file, shown) = (folder.join(name), git().args(["show", &format!("{COMMIT}:{name}")]).output()?);
        ensure!(shown.status.success(), "Git could not give {name} of commit {COMMIT}");
        fs::create_dir_all(file.parent().unwrap_or(folder))?;
        fs::write(file, shown.stdout)?;
    }
    Ok(())
}

/// It is checked against the libraries that the tests have built, which takes seconds. A package of its own would
/// build them all again.
fn check_command_line(release: &Path) -> Result<()> {
    let build = ["test", "--workspace", "--locked", "--test", "cli", "--no-run", "--message-format=json"];
    let messages = process::output(cargo().args(build))?;
    let artifacts: Vec<Value> = messages.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();

    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.current_dir(repository()).env("CARGO_PKG_NAME", "cookweight").env("CARGO_PKG_VERSION", "0.1.0");
    rustc.args(["--edition=2024", "--crate-name=cookweight", "--emit=metadata", "--cfg", "feature=\"oodle\""]);
    for name in CRATES {
        let of_crate = artifacts.iter().filter(|artifact| artifact["target"]["name"] == name);
        let mut files =
            of_crate.filter_map(|artifact| artifact["filenames"].as_array()).flatten().filter_map(Value::as_str);
        let is_library = |file: &&str| file.ends_with(".rlib") || file.ends_with(".rmeta");
        let library = files.find(is_library).with_context(|| format!("{name} was not built"))?;
        rustc.args(["--extern", &format!("{name}={library}"), "-L"]).arg(Path::new(library).with_file_name(""));
    }
    process::run(rustc.arg("--out-dir").arg(release).arg(release.join(COMMAND_LINE).join("main.rs")))
}
