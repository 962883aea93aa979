//! Builds, checks and installs the editor plugin.

mod c_test;
mod header;
mod module;
mod package;
mod scenarios;
mod sources;
mod verify;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::ValueEnum;
use cookweight_testkit::repository;

use crate::files;
use crate::process::{self, cargo, target_folder};
use module::{ENGINE_MINORS, Module};

const THIRD_PARTY: &str = "Source/ThirdParty/CookweightFfi";

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Write the C header from rust/ffi
    Header,
    /// Assemble the plugin in dist/Cookweight, and its zip beside that
    Package(Libraries),
    /// Package the plugin and put it in a project's Plugins folder
    Install {
        /// A .uproject, or its folder
        project: PathBuf,
        #[command(flatten)]
        libraries: Libraries,
    },
    /// Build the plugin with an installed Unreal Engine, and run its automation tests there
    VerifyEngine {
        /// The folder where Unreal is installed, such as UE_5.6
        engine: PathBuf,
        #[command(flatten)]
        libraries: Libraries,
    },
    /// Run the plugin's checks that need no engine [default: all of them]
    TestPlugin {
        checks: Vec<Check>,
        /// Compile for this minor version of Unreal 5 only
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(3..=8))]
        minor: Option<u32>,
    },
}

#[derive(clap::Args)]
pub(crate) struct Libraries {
    /// Use this prebuilt .dll, .dylib or .so (repeatable) [default: build one for this system]
    #[arg(long, value_name = "FILE")]
    library: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Check {
    /// The committed C header is current
    Header,
    /// A C program weighs maps, checks budgets, and reduces textures and meshes, under AddressSanitizer
    C,
    /// Each source compiles against the stand-ins, alone and in a unity build, for each version
    Compile,
    /// clang-format and clang-tidy
    Lint,
    /// The module runs on the fake engine, with the real library, under sanitizers
    Scenarios,
}

pub(crate) fn run(command: Command) -> Result<()> {
    match command {
        Command::Header => header::write(),
        Command::Package(libraries) => package::package(&libraries.library).map(drop),
        Command::Install { project, libraries } => {
            let plugins = package::plugins_folder(&project)?;
            package::install(&package::package(&libraries.library)?, &plugins)
        }
        Command::VerifyEngine { engine, libraries } => {
            let engine = verify::Engine::find(&engine)?;
            engine.verify(&package::package(&libraries.library)?)
        }
        Command::TestPlugin { checks, minor } => {
            let checks = if checks.is_empty() { Check::value_variants() } else { &checks };
            run_checks(checks, &minor.map_or(ENGINE_MINORS.to_vec(), |minor| vec![minor]))
        }
    }
}

/// The plugin's part of `cargo xtask test`.
pub(crate) fn test() -> Result<()> {
    if !cfg!(target_os = "linux") {
        println!("plugin: only the header is checked here; the C and C++ checks run on Linux");
        return header::check();
    }
    run_checks(Check::value_variants(), &ENGINE_MINORS)
}

fn run_checks(checks: &[Check], minors: &[u32]) -> Result<()> {
    let module = Module::prepare()?;
    for check in checks {
        match check {
            Check::Header => header::check(),
            Check::C => run_c_test(repository(), &header::folder()),
            Check::Compile => sources::compile(&module, minors),
            Check::Lint => sources::lint(&module),
            Check::Scenarios => scenarios::run(&module, minors, &build_library("dev")?),
        }?;
        println!("plugin: {check:?} passed");
    }
    Ok(())
}

/// Runs the C test of `checkout` on its sample, with the header in `header_folder` and this commit's library.
pub(crate) fn run_c_test(checkout: &Path, header_folder: &Path) -> Result<()> {
    c_test::run(checkout, header_folder, &build_library("dev")?)
}

fn build_library(profile: &str) -> Result<PathBuf> {
    process::run(cargo().args(["build", "--locked", "--package", "cookweight-ffi", "--profile", profile]))?;
    let folder = target_folder().join(if profile == "dev" { "debug" } else { profile });
    Ok(folder.join(format!("{DLL_PREFIX}cookweight_ffi{DLL_SUFFIX}")))
}
