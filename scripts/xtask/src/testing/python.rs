//! Finds Python for the tests, and installs their packages below `target`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use cookweight_testkit::{python, repository};

use crate::process::{output, succeeds, target_folder};

/// The version in Unreal 5.3.
pub(super) const OLD: &str = "python3.9";

const FIND_PACKAGES: &str = "from importlib.metadata import version; version('playwright'); version('unreal-stub')";
const OPEN_BROWSER: &str = "import harness\nwith harness.sync_playwright() as driver: harness.launch(driver).close()";

pub(super) fn usual() -> PathBuf {
    python().get_program().into()
}

pub(super) fn is_recent() -> bool {
    succeeds(python().args(["-c", "import sys; sys.exit(sys.version_info < (3, 11))"]))
}

/// The usual Python if it has the packages, or else a virtual environment of our own.
pub(super) fn with_packages() -> Option<PathBuf> {
    if succeeds(python().args(["-c", FIND_PACKAGES])) {
        return Some(usual());
    }
    match install() {
        Ok(python) => Some(python),
        Err(error) => {
            println!("The Python packages could not be installed. {}", format!("{error:#}").trim_end());
            None
        }
    }
}

/// It needs no network once they are there.
fn install() -> Result<PathBuf> {
    let folder = target_folder().join("python");
    let own = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !succeeds(Command::new(&own).args(["-m", "pip", "--version"])) {
        println!("Installing the packages of tests/requirements.txt in {}", folder.display());
        output(python().args(["-m", "venv", "--clear"]).arg(&folder))?;
    }
    output(
        Command::new(&own)
            .args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--retries=1", "--requirement"])
            .arg(repository().join("tests/requirements.txt")),
    )?;
    Ok(own)
}

pub(super) fn opens_a_browser(python: &Path) -> bool {
    succeeds(Command::new(python).args(["-c", OPEN_BROWSER]).current_dir(repository().join("tests/browser")))
}
