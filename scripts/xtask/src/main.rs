//! `cargo xtask`: every chore of this repository, with no shell needed.

mod files;
mod notices;
mod plugin;
mod process;
mod released;
mod sample;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;
use cookweight_testkit::{python, repository};

use process::{cargo, run};

#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Run every test: Rust, the C ABI, the plugin against its stand-ins, and the report in a browser
    Test,
    /// Check that the first release's command line and C test still work with this core and library
    TestReleased,
    /// Print each benchmark beside its baseline
    Bench { groups: Vec<String> },
    /// Write the synthetic project in tests/sample, and the browser tests' templates, again
    Sample,
    /// Write the licence notices of the crates that a package links into a folder
    Notices { package: String, folder: PathBuf },
    #[command(flatten)]
    Plugin(plugin::Command),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Test => {
            run(cargo().args(["test", "--workspace", "--locked", "--no-fail-fast"]))?;
            plugin::test()?;
            released::check()?;
            if cfg!(target_os = "linux") {
                python_tests("tests/engine/tools")?;
            }
            python_tests("tests/browser")
        }
        Task::TestReleased => released::check(),
        Task::Bench { groups } => {
            run(cargo().args(["build", "--profile=dist", "--package", "cookweight", "--package", "cookweight-bench"]))?;
            run(std::process::Command::new(process::target_folder().join("dist/cookweight-bench")).args(groups))
        }
        Task::Sample => sample::write(repository()),
        Task::Notices { package, folder } => notices::write(&package, &folder),
        Task::Plugin(command) => plugin::run(command),
    }
}

fn python_tests(folder: &str) -> Result<()> {
    let binary = process::target_folder().join(format!("debug/cookweight{}", std::env::consts::EXE_SUFFIX));
    run(python().args(["-m", "unittest", "discover", "--start-directory", folder]).env("COOKWEIGHT_BIN", binary))
}
