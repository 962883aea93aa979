//! Builds, checks and installs the editor plugins.

mod c_test;
mod header;
mod install;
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
pub(crate) use c_test::SANITIZERS;
use module::{ENGINE_MINORS, Module};
use package::Kind;

const THIRD_PARTY: &str = "Source/ThirdParty/CookweightFfi";

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Write the C header from rust/ffi
    Header,
    /// Assemble both plugins in dist, each as a folder and as a zip
    Package(Libraries),
    /// Put the plugin that suits a project in its Plugins folder
    Install(install::Args),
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
        Command::Package(libraries) => {
            for kind in [Kind::Cpp, Kind::Python] {
                package::package_kind(kind, &libraries.library)?;
            }
            Ok(())
        }
        Command::Install(args) => install::run(&args),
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

/// The C++ plugin's part of `cargo xtask test`.
pub(crate) fn test(checks: &[Check]) -> Result<()> {
    run_checks(checks, &ENGINE_MINORS)
}

fn run_checks(checks: &[Check], minors: &[u32]) -> Result<()> {
    for check in checks {
        match check {
            Check::Header => header::check(),
            Check::C => run_c_test(repository(), &header::folder()),
            Check::Compile => sources::compile(&Module::prepare()?, minors),
            Check::Lint => sources::lint(&Module::prepare()?),
            Check::Scenarios => scenarios::run(&Module::prepare()?, minors, &build_library("dev")?),
        }?;
        println!("plugin: {check:?} passed");
    }
    Ok(())
}

/// Runs the C test of `checkout` on its sample, with the header in `header_folder` and this commit's library.
pub(crate) fn run_c_test(checkout: &Path, header_folder: &Path) -> Result<()> {
    c_test::run(checkout, header_folder, &build_library("dev")?)
}

fn build(profile: &str, package: &str) -> Result<()> {
    process::run(cargo().args(["build", "--locked", "--package", package, "--profile", profile]))
}

pub(crate) fn build_library(profile: &str) -> Result<PathBuf> {
    build(profile, "cookweight-ffi")?;
    let folder = target_folder().join(if profile == "dev" { "debug" } else { profile });
    Ok(folder.join(format!("{DLL_PREFIX}cookweight_ffi{DLL_SUFFIX}")))
}
