//! What the suites need of a machine. Each is tried, and not only looked for.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use super::python;
use crate::plugin::SANITIZERS;
use crate::process::{output, succeeds};
use crate::released;

/// Other versions format differently, and have other checks.
const LINTER_VERSION: u32 = 14;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(super) enum Need {
    Linux,
    Sanitizers,
    Clang,
    ClangLinters,
    Python,
    PythonPackages,
    OldPython,
    Browser,
    History,
    RealData,
}

impl Need {
    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Linux => "That runs only on Linux. On Windows, WSL will do.",
            Self::Sanitizers => {
                "That needs clang or cc with AddressSanitizer. On Debian: apt-get install clang libclang-rt-dev"
            }
            Self::Clang => "That needs clang++ with its sanitizers. On Debian: apt-get install clang libclang-rt-dev",
            Self::ClangLinters => {
                "That needs version 14 of two tools. On Debian: apt-get install clang-format-14 clang-tidy-14"
            }
            Self::Python => "That needs Python 3.11 or later. Put it on the PATH, or set PYTHON to it.",
            Self::PythonPackages => {
                "That needs the packages in tests/requirements.txt. They install themselves, given a network and \
                 Python 3.11 or later with venv. On Debian: apt-get install python3-venv"
            }
            Self::OldPython => "That needs python3.9 on the PATH, which is the version in Unreal 5.3.",
            Self::Browser => "That needs Chromium, Chrome or Edge. On Debian: apt-get install chromium",
            Self::History => {
                "That needs Git, and a clone with all its history. In a shallow one: git fetch --unshallow"
            }
            Self::RealData => {
                "That needs real projects and builds, which are not ours to publish. If you have them, set \
                 COOKWEIGHT_TEST_DATA to their folder."
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Machine {
    known: Vec<(Need, bool)>,
    python_with_packages: Option<PathBuf>,
}

impl Machine {
    pub(super) fn has(&mut self, need: Need) -> bool {
        if let Some(&(_, is_there)) = self.known.iter().find(|(known, _)| *known == need) {
            return is_there;
        }
        let is_there = match need {
            Need::Linux => cfg!(target_os = "linux"),
            Need::Sanitizers => sanitizing_compiler().is_some(),
            Need::Clang => can_sanitize("clang++", "probe.cpp", "#include <span>\nint main() {}"),
            Need::ClangLinters => linter("clang-format").is_some() && linter("clang-tidy").is_some(),
            Need::Python => python::is_recent(),
            Need::PythonPackages => {
                self.python_with_packages = if self.has(Need::Python) { python::with_packages() } else { None };
                self.python_with_packages.is_some()
            }
            Need::OldPython => succeeds(Command::new(python::OLD).args(["-c", "import ctypes"])),
            Need::Browser => python::opens_a_browser(&self.python()),
            Need::History => released::is_in_history(),
            Need::RealData => cookweight_testkit::shared_data_folder().is_dir(),
        };
        self.known.push((need, is_there));
        is_there
    }

    pub(super) fn python(&self) -> PathBuf {
        self.python_with_packages.clone().unwrap_or_else(python::usual)
    }
}

/// Without this, the build would fail only minutes later. Visual Studio has one compiler for both languages.
pub(super) fn require_cpp_compiler() -> Result<()> {
    let is_there = cfg!(windows) || env::var_os("CXX").is_some() || succeeds(Command::new("c++").arg("--version"));
    ensure!(is_there, "Cookweight builds meshoptimizer, which needs a C++ compiler. On Debian: apt-get install g++");
    Ok(())
}

/// A C compiler whose programs run under the sanitizers.
pub(crate) fn sanitizing_compiler() -> Option<&'static str> {
    ["clang", "cc"].into_iter().find(|compiler| can_sanitize(compiler, "probe.c", "int main(void) { return 0; }"))
}

fn can_sanitize(compiler: &str, file_name: &str, code: &str) -> bool {
    let Ok(folder) = tempfile::tempdir() else { return false };
    let (source, program) = (folder.path().join(file_name), folder.path().join("probe"));
    fs::write(&source, code).is_ok()
        && succeeds(Command::new(compiler).args(SANITIZERS).arg(&source).arg("-o").arg(&program))
        && succeeds(&mut Command::new(&program))
}

/// The name under which this machine has our version of `clang-format` or `clang-tidy`.
pub(crate) fn linter(name: &str) -> Option<String> {
    [format!("{name}-{LINTER_VERSION}"), name.to_owned()].into_iter().find(|candidate| {
        let version = output(Command::new(candidate).arg("--version")).unwrap_or_default();
        version.contains(&format!("version {LINTER_VERSION}."))
    })
}
