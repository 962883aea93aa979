//! What every command shares: the global flags, the job, the output and the exit code.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use cookweight_core::request::{Envelope, Game, Override, Request, Status, Verdict};
use cookweight_core::{Cache, Error, Job, Problem, Result, Severity};
use serde::Serialize;

use crate::json;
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
        let job = Job::default().with_observer(progress.clone()).with_cache(cache).with_mapper(crate::mapping::map);
        #[cfg(feature = "oodle")]
        let job = job.with_oodle(crate::oodle::decode);
        Self { job, args, progress }
    }

    /// What the global flags ask for. A command adds its own, and then opens it.
    pub(crate) fn request(&self) -> Result<Request> {
        let mut request = Request::default();
        (request.engine, request.settings_file) = (self.args.engine.clone(), self.args.settings.clone());
        for change in &self.args.set {
            let malformed = || Error::Argument(format!("--set takes NAME=VALUE, not `{change}`"));
            let (name, value) = change.split_once('=').ok_or_else(malformed)?;
            request.overrides.push(match name.trim().strip_prefix('+') {
                Some(array) => Override::Add(array.into(), value.into()),
                None => Override::Set(name.trim().into(), value.into()),
            });
        }
        apply_flag(&mut request, "Platform", &self.args.platform);
        Ok(request)
    }

    /// [`Session::request`], for the project that `paths` lie in, if any.
    pub(crate) fn request_around(&self, paths: &[PathBuf]) -> Result<Request> {
        let mut request = self.request()?;
        request.project_around = paths.to_vec();
        Ok(request)
    }

    pub(crate) fn open(&self, request: Request) -> Result<Game<'_>> {
        Game::open(request, &self.job)
    }

    /// Prints a command's result, once: `report`'s fields as JSON, or whatever `text` writes.
    pub(crate) fn print(&self, report: &impl Serialize, text: impl FnOnce(&mut String) -> fmt::Result) -> Result<()> {
        self.print_either(report, |document, out| json::write(&document, out), text)
    }

    /// [`Session::print`], for JSON that has a long list besides `report`'s fields.
    pub(crate) fn print_with_rows<R: Serialize + Sync>(
        &self,
        report: &impl Serialize,
        (field, rows): (&str, impl Iterator<Item = R>),
        text: impl FnOnce(&mut String) -> fmt::Result,
    ) -> Result<()> {
        self.print_either(report, |document, out| json::write_with_rows(&document, out, field, rows), text)
    }

    fn print_either<T: Serialize>(
        &self,
        report: &T,
        write_json: impl FnOnce(Envelope<T>, &mut BufWriter<io::StdoutLock>) -> io::Result<()>,
        text: impl FnOnce(&mut String) -> fmt::Result,
    ) -> Result<()> {
        self.progress.clear();
        let mut stdout = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let written = if self.args.json {
            write_json(Envelope::new(report, &self.job.problems()), &mut stdout)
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

    pub(crate) fn finish(self, result: Result<Verdict>) -> ExitCode {
        self.progress.clear();
        self.report_problems();
        let status = Status::of(&result, &self.job);
        if let Err(error) = result {
            say(format_args!("error: {error}"));
            if self.args.json {
                self.print(&serde_json::json!({ "error": error.to_string() }), |_| Ok(())).ok();
            }
        }
        // Only the commandlet has an exit code for a cancel.
        ExitCode::from(if status == Status::Cancelled { Status::Failed } else { status } as u8)
    }

    fn report_problems(&self) {
        let (failures, warnings): (Vec<_>, Vec<_>) =
            self.job.problems().into_iter().partition(|problem| problem.severity == Severity::Failure);
        if !self.args.json {
            for warning in warnings.iter().take(WARNINGS_SHOWN) {
                say(format_args!("warning: {warning}"));
            }
            if warnings.len() > WARNINGS_SHOWN {
                say(format_args!("warning: and {} more, which --json lists.", warnings.len() - WARNINGS_SHOWN));
            }
        }
        for failure in &failures {
            say(format_args!("error: {failure}"));
        }
    }
}

/// Overrides a setting with a flag, if that was given.
pub(crate) fn apply_flag(request: &mut Request, name: &str, flag: &Option<impl fmt::Display>) {
    if let Some(value) = flag {
        request.overrides.push(Override::Set(name.into(), value.to_string()));
    }
}

/// Unlike `eprintln!`, it does not panic when the pipe is closed.
fn say(message: fmt::Arguments) {
    writeln!(io::stderr(), "{}", printable(&message.to_string())).ok();
}

/// Names come from files, and must not be able to drive the terminal.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && !matches!(character, '\n' | '\t'), "?")
}
