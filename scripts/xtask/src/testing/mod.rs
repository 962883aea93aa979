//! `cargo xtask test`: runs every suite that this machine can, and names the others before it starts.

mod needs;
mod python;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::plugin::{self, Check};
use crate::process::{self, cargo, program_in};
use crate::released;
use needs::{Machine, Need};
pub(crate) use needs::{linter, sanitizing_compiler};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Run only these [default: all]
    suites: Vec<Suite>,
    /// Fail at the start if anything would be skipped
    #[arg(long)]
    strict: bool,
    /// With --strict, still allow this to be missing (repeatable)
    #[arg(long, value_name = "NEED", requires = "strict")]
    without: Vec<Need>,
    /// Say what would be skipped, and run nothing
    #[arg(long)]
    dry_run: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Suite {
    /// The tests of every crate
    Rust,
    /// The committed C header is current
    Header,
    /// A C program uses the library, under sanitizers
    C,
    /// The C++ plugin compiles against the stand-ins, and runs on the fake engine
    CppPlugin,
    /// clang-format and clang-tidy
    CppLint,
    /// The stand-ins and their header tool refuse what the engine refuses
    StandIns,
    /// The Python plugin runs on a fake editor
    PythonPlugin,
    /// It also runs on Unreal 5.3's Python
    OldPython,
    /// Programs of the first release still work
    Released,
    /// The scripts of the GitHub Action
    Action,
    /// The report page works in a browser
    Browser,
}

impl Suite {
    /// It is skipped for the first of these that is missing.
    fn needs(self) -> &'static [Need] {
        match self {
            Self::Rust | Self::Header => &[],
            Self::C => &[Need::Linux, Need::Sanitizers],
            Self::CppPlugin | Self::StandIns => &[Need::Linux, Need::Clang, Need::Python],
            Self::CppLint => &[Need::Linux, Need::ClangLinters, Need::Python],
            Self::PythonPlugin => &[Need::Python],
            Self::OldPython => &[Need::OldPython],
            Self::Released if cfg!(target_os = "linux") => &[Need::History, Need::Sanitizers],
            Self::Released => &[Need::History],
            Self::Action => &[Need::Linux, Need::Python],
            Self::Browser => &[Need::Python, Need::PythonPackages, Need::Browser],
        }
    }

    /// Without one of these it still runs, but leaves some of its tests out.
    fn wants(self) -> &'static [Need] {
        match self {
            Self::Rust | Self::PythonPlugin => &[Need::PythonPackages, Need::RealData],
            Self::OldPython | Self::Browser => &[Need::RealData],
            _ => &[],
        }
    }

    fn run(self, machine: &Machine, is_whole: bool) -> Result<()> {
        let prepared = |mut command: Command| {
            command.env("PYTHON", machine.python()).env("COOKWEIGHT_BIN", program_in("debug"));
            // With CI set, a test that lacks something fails. Without it, the test says so and skips.
            if is_whole {
                command.env("CI", "true");
            } else {
                command.env_remove("CI");
            }
            command
        };
        let unittest = |python: PathBuf, folder: &str, arguments: &[&str]| {
            let mut command = prepared(Command::new(python));
            command.current_dir(cookweight_testkit::repository().join(folder));
            process::run(command.args(["-m", "unittest"]).args(arguments))
        };
        match self {
            Self::Rust => process::run(prepared(cargo()).args(["test", "--workspace", "--locked", "--no-fail-fast"])),
            Self::Header => plugin::test(&[Check::Header]),
            Self::C => plugin::test(&[Check::C]),
            Self::CppPlugin => plugin::test(&[Check::Compile, Check::Scenarios]),
            Self::CppLint => plugin::test(&[Check::Lint]),
            Self::StandIns => unittest(machine.python(), "tests/engine/tools", &[]),
            Self::PythonPlugin => {
                plugin::build_library("dev")?;
                unittest(machine.python(), "tests/python_plugin", &[])
            }
            Self::OldPython => {
                plugin::build_library("dev")?;
                unittest(python::OLD.into(), "tests/python_plugin", &["test_actions", "test_faults"])
            }
            Self::Released => released::check(),
            Self::Action => unittest(machine.python(), "tests/action", &[]),
            Self::Browser => unittest(machine.python(), "tests/browser", &[]),
        }
    }

    fn uses_the_program(self) -> bool {
        matches!(self, Self::PythonPlugin | Self::OldPython | Self::Action | Self::Browser)
    }
}

/// What a machine can run of the suites that were asked for.
#[derive(Debug, Default, PartialEq)]
struct Agenda {
    /// Each with whether it has all that it wants.
    runs: Vec<(Suite, bool)>,
    /// Each need that is missing, and the names of what it holds back.
    skips: Vec<(Need, Vec<String>)>,
}

impl Agenda {
    fn new(suites: &[Suite], mut has: impl FnMut(Need) -> bool) -> Self {
        let mut agenda = Self::default();
        for &suite in suites {
            if let Some(&need) = suite.needs().iter().find(|&&need| !has(need)) {
                agenda.skip(need, name_of(&suite));
                continue;
            }
            let wanting: Vec<Need> = suite.wants().iter().copied().filter(|&need| !has(need)).collect();
            for &need in &wanting {
                agenda.skip(need, format!("part of {}", name_of(&suite)));
            }
            agenda.runs.push((suite, wanting.is_empty()));
        }
        agenda
    }

    fn skip(&mut self, need: Need, what: String) {
        match self.skips.iter_mut().find(|(known, _)| *known == need) {
            Some((_, names)) => names.push(what),
            None => self.skips.push((need, vec![what])),
        }
    }

    fn refuse_skips(&self, allowed: &[Need]) -> Result<()> {
        let missing: Vec<_> = self.skips.iter().map(|(need, _)| need).filter(|need| !allowed.contains(need)).collect();
        let names: Vec<_> = missing.into_iter().map(name_of).collect();
        ensure!(names.is_empty(), "--strict allows no skips, and this machine lacks: {}", names.join(", "));
        Ok(())
    }

    fn print_skips(&self) {
        for (need, names) in &self.skips {
            println!("Skipped: {}\n    {}", names.join(", "), need.advice());
        }
    }
}

fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let is_chosen = |suite: &Suite| args.suites.is_empty() || args.suites.contains(suite);
    let suites: Vec<_> = Suite::value_variants().iter().copied().filter(is_chosen).collect();
    needs::require_cpp_compiler()?;
    let mut machine = Machine::default();
    let agenda = Agenda::new(&suites, |need| machine.has(need));
    agenda.print_skips();
    if args.strict {
        agenda.refuse_skips(&args.without)?;
    }
    let names: Vec<_> = agenda.runs.iter().map(|(suite, _)| name_of(suite)).collect();
    ensure!(!names.is_empty(), "this machine can run none of those suites");
    println!("To run: {}", names.join(", "));
    if args.dry_run {
        return Ok(());
    }

    // The Rust suite builds the command line on its way.
    if !suites.contains(&Suite::Rust) && agenda.runs.iter().any(|(suite, _)| suite.uses_the_program()) {
        process::run(cargo().args(["build", "--locked", "--package", "cookweight"]))?;
    }
    let mut failed = Vec::new();
    for &(suite, is_whole) in &agenda.runs {
        println!("\n== {}", name_of(&suite));
        if let Err(error) = suite.run(&machine, is_whole) {
            eprintln!("{error:#}");
            failed.push(name_of(&suite));
        }
    }
    println!();
    agenda.print_skips();
    ensure!(failed.is_empty(), "{} failed. To run that again: cargo xtask test {0}", failed.join(" "));
    println!("Passed: {}", names.join(", "));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_machine_runs_the_rust_tests_and_every_other_suite_is_named() {
        let agenda = Agenda::new(Suite::value_variants(), |_| false);
        assert_eq!(agenda.runs, [(Suite::Rust, false), (Suite::Header, true)]);
        let named: Vec<_> = agenda.skips.iter().flat_map(|(_, names)| names).collect();
        for suite in &Suite::value_variants()[2..] {
            assert!(named.contains(&&name_of(suite)), "{suite:?}");
        }
    }

    #[test]
    fn strictness_notices_each_missing_need_unless_it_is_allowed() {
        assert!(Agenda::new(Suite::value_variants(), |_| true).refuse_skips(&[]).is_ok());
        for &missing in Need::value_variants() {
            let agenda = Agenda::new(Suite::value_variants(), |need| need != missing);
            assert!(agenda.refuse_skips(&[]).is_err() && agenda.refuse_skips(&[missing]).is_ok(), "{missing:?}");
        }
    }
}
