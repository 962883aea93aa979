//! `cargo xtask`: every chore of this repository, with no shell needed.

mod archive;
mod files;
mod man_page;
mod notices;
mod plugin;
mod process;
mod released;
mod sample;
mod testing;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;
use cookweight_testkit::repository;

use process::{cargo, run};

#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Run every test that this machine can, and name the others with what they need
    Test(testing::Args),
    /// Check that the first release's command line and C test still work with this core and library
    TestReleased,
    /// Print each benchmark beside its baseline
    Bench { groups: Vec<String> },
    /// Write the synthetic project in tests/sample, and the browser tests' templates, again
    Sample,
    /// Write the licence notices of the crates that a package links into a folder
    Notices { package: String, folder: PathBuf },
    /// Write a built command line's release archive, with its licences, completions and man page
    Archive {
        /// The program, which must be able to run here
        program: PathBuf,
        platform: archive::Platform,
        /// The folder for the archive
        out: PathBuf,
    },
    #[command(flatten)]
    Plugin(plugin::Command),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Test(args) => testing::run(&args),
        Task::TestReleased => released::check(),
        Task::Bench { groups } => {
            run(cargo().args(["build", "--profile=dist", "--package", "cookweight", "--package", "cookweight-bench"]))?;
            run(std::process::Command::new(process::target_folder().join("dist/cookweight-bench")).args(groups))
        }
        Task::Sample => sample::write(repository()),
        Task::Notices { package, folder } => notices::write(&package, &folder),
        Task::Archive { program, platform, out } => archive::write(&program, platform, &out),
        Task::Plugin(command) => plugin::run(command),
    }
}
