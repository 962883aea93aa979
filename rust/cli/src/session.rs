//! What every command shares: the global flags, the job, the output and the exit code.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use cookweight_core::project::Project;
use cookweight_core::{Cache, Error, Job, Problem, Result, Settings, Severity};
use serde::Serialize;

use crate::json::Document;
use crate::progress::Progress;

/// More than this would bury the result; `--json` has them all.
const WARNINGS_SHOWN: usize = 10;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct GlobalArgs {
    /// Print one JSON document instead of text
    #[arg(long, global = true)]
    json: bool,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
    /// Neither read nor write cached results
    #[arg(long, global = true)]
    no_cache: bool,
    /// Read this settings file instead of the project's Config/DefaultCookweight.ini
    #[arg(long, global = true, value_name = "FILE")]
    settings: Option<PathBuf>,
    /// Override a setting, by its name in the settings file
    #[arg(long, global = true, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Estimate sizes for windows, mac, linux, android or ios [default: windows]
    #[arg(long, global = true, value_name = "NAME")]
    platform: Option<String>,
    /// The folder where Unreal is installed, to count its content and read its config too
    #[arg(long, global = true, value_name = "DIR")]
    engine: Option<PathBuf>,
}

/// How a command that ran to its end turned out.
pub(crate) enum Outcome {
    Done,
    OverBudget,
}

pub(crate) struct Session {
    pub(crate) job: Job,
    args: GlobalArgs,
    progress: Progress,
}

impl Session {
    pub(crate) fn start(args: GlobalArgs) -> Self {
        if let Some(threads) = args.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().ok();
        }
        let progress = Progress::start();
        let cache = if args.no_cache { Cache::default() } else { Cache::for_user() };
        let job = Job::default().with_observer(progress.clone()).with_cache(cache);
        #[cfg(feature = "oodle")]
        let job = job.with_oodle(crate::oodle::decode);
        Self { job, args, progress }
    }

    pub(crate) fn open_project(&self, path: &Path) -> Result<Project> {
        self.add_engine(Project::open(path)?)
    }

    /// The project that the first of `paths` to lie in one lies in.
    pub(crate) fn project_around(&self, paths: &[PathBuf]) -> Result<Option<Project>> {
        Project::around(paths).map(|project| self.add_engine(project)).transpose()
    }

    fn add_engine(&self, project: Project) -> Result<Project> {
        match &self.args.engine {
            Some(engine) => project.with_engine(engine),
            None => Ok(project),
        }
    }

    /// The file that `--settings` names.
    pub(crate) fn settings_file(&self) -> Option<&Path> {
        self.args.settings.as_deref()
    }

    /// The settings file with the global flags over it. A command applies its own flags next.
    pub(crate) fn settings(&self, project: Option<&Project>) -> Result<Settings> {
        let mut settings = match (&self.args.settings, project) {
            (Some(file), _) => Settings::load(file)?,
            (None, Some(project)) => Settings::of_project(project)?,
            (None, None) => Settings::default(),
        };
        for change in &self.args.set {
            let malformed = || Error::Argument(format!("--set takes NAME=VALUE, not `{change}`"));
            let (name, value) = change.split_once('=').ok_or_else(malformed)?;
            match name.trim().strip_prefix('+') {
                Some(array) => settings.add(array, value)?,
                None => settings.set(name.trim(), value)?,
            }
        }
        apply_flag(&mut settings, "Platform", &self.args.platform)?;
        Ok(settings)
    }

    /// Prints a command's result, once: `report`'s fields as JSON, or whatever `text` writes.
    pub(crate) fn print(&self, report: &impl Serialize, text: impl FnOnce(&mut String) -> fmt::Result) -> Result<()> {
        self.print_either(report, |document, out| document.write(out), text)
    }

    /// [`Session::print`], for JSON that has a long list besides `report`'s fields.
    pub(crate) fn print_with_rows<R: Serialize + Sync>(
        &self,
        report: &impl Serialize,
        (field, rows): (&str, impl Iterator<Item = R>),
        text: impl FnOnce(&mut String) -> fmt::Result,
    ) -> Result<()> {
        self.print_either(report, |document, out| document.write_with_rows(out, field, rows), text)
    }

    fn print_either<T: Serialize>(
        &self,
        report: &T,
        json: impl FnOnce(Document<T>, &mut BufWriter<io::StdoutLock>) -> io::Result<()>,
        text: impl FnOnce(&mut String) -> fmt::Result,
    ) -> Result<()> {
        self.progress.clear();
        let mut stdout = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let written = if self.args.json {
            json(Document::new(report, &self.job.problems()), &mut stdout)
        } else {
            let mut output = String::new();
            text(&mut output).map_err(io::Error::other).and_then(|()| stdout.write_all(printable(&output).as_bytes()))
        };
        match written.and_then(|()| stdout.flush()) {
            // The reader has all that it wants, as with `| head`.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Problem::failure("standard output", error, "Check that the disk has room.").into())
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn finish(self, result: Result<Outcome>) -> ExitCode {
        self.progress.clear();
        self.report_problems();
        let (code, error) = match result {
            Ok(Outcome::OverBudget) => return ExitCode::from(3),
            Ok(Outcome::Done) => return ExitCode::from(if self.job.is_incomplete() { 4 } else { 0 }),
            Err(error @ Error::Argument(_)) => (2, error),
            Err(error) => (1, error),
        };
        say(format_args!("error: {error}"));
        if self.args.json {
            self.print(&serde_json::json!({ "error": error.to_string() }), |_| Ok(())).ok();
        }
        ExitCode::from(code)
    }

    fn report_problems(&self) {
        let (failures, warnings): (Vec<_>, Vec<_>) =
            self.job.problems().into_iter().partition(|problem| problem.severity == Severity::Failure);
        if !self.args.json {
            warnings.iter().take(WARNINGS_SHOWN).for_each(|warning| say(format_args!("warning: {warning}")));
            if warnings.len() > WARNINGS_SHOWN {
                say(format_args!("warning: and {} more, which --json lists.", warnings.len() - WARNINGS_SHOWN));
            }
        }
        failures.iter().for_each(|failure| say(format_args!("error: {failure}")));
    }
}

/// Overrides a setting with a flag, if that was given.
pub(crate) fn apply_flag(settings: &mut Settings, name: &str, flag: &Option<impl fmt::Display>) -> Result<()> {
    flag.as_ref().map_or(Ok(()), |value| settings.set(name, &value.to_string()))
}

/// Unlike `eprintln!`, it does not panic when the pipe is closed.
fn say(message: fmt::Arguments) {
    writeln!(io::stderr(), "{}", printable(&message.to_string())).ok();
}

/// Names come from files, and must not be able to drive the terminal.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && !matches!(character, '\n' | '\t'), "?")
}
