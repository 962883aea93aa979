//! How an action ended: for people as a summary, a table and messages, and for programs as JSON.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::Table;
use super::options::Action;
use super::weigh::Weighed;
use crate::plan::Change;
use crate::project::{Project, has_extension};
use crate::words::counted;
use crate::{Error, Job, Problem, Result, Severity, write_file};

const JSON_FORMAT: u32 = 1;

/// The numbers are the commandlet's exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Done = 0,
    Failed = 1,
    BadArgument = 2,
    OverBudget = 3,
    /// Done, but some inputs could not be read or changed.
    Incomplete = 4,
    Cancelled = 5,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Message {
    /// `None` for plain information.
    pub severity: Option<Severity>,
    /// Empty when it is not about a package.
    pub package: String,
    pub text: String,
}

/// What became of one change.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Fate {
    /// Apply was not given, or the run stopped first.
    Pending,
    Applied,
    AlreadyApplied,
    Reverted,
    Kept,
    Failed,
}

pub struct Outcome {
    pub status: Status,
    pub summary: String,
    pub table: Table,
    pub messages: Vec<Message>,
    /// What a preview would do.
    pub(super) changes: Option<Vec<Change>>,
    pub(super) run: Option<u32>,
    pub(super) weighed: Option<Arc<Weighed>>,
    pub(super) is_over_budget: bool,
    action: Option<Action>,
    fields: Map<String, Value>,
    problems: Vec<Problem>,
}

impl Outcome {
    /// As it stands if the process dies.
    pub(super) fn new(action: Option<Action>) -> Self {
        Self {
            status: Status::Failed,
            summary: "The run has not ended, or its process died.".into(),
            table: Table::default(),
            messages: Vec::new(),
            changes: None,
            run: None,
            weighed: None,
            is_over_budget: false,
            action,
            fields: Map::new(),
            problems: Vec::new(),
        }
    }

    /// Whether this is a preview with something to confirm.
    pub fn can_apply(&self) -> bool {
        matches!(self.status, Status::Done | Status::Incomplete)
            && self.changes.as_ref().is_some_and(|changes| !changes.is_empty())
    }

    pub fn json(&self) -> String {
        #[derive(Serialize)]
        struct Document<'a> {
            format: u32,
            action: Option<Action>,
            status: Status,
            exit_code: u8,
            summary: &'a str,
            run_id: Option<u32>,
            #[serde(flatten)]
            fields: &'a Map<String, Value>,
            warnings: Vec<String>,
            unreadable: Vec<&'a Problem>,
        }

        crate::stored::to_text(&Document {
            format: JSON_FORMAT,
            action: self.action,
            status: self.status,
            exit_code: self.status as u8,
            summary: &self.summary,
            run_id: self.run,
            fields: &self.fields,
            warnings: self.problems.iter().map(Problem::to_string).collect(),
            unreadable: self.problems.iter().filter(|problem| problem.is_failure()).collect(),
        })
    }

    pub(super) fn inform(&mut self, package: &str, text: String) {
        self.messages.push(Message { severity: None, package: package.into(), text });
    }

    /// Carries over what a preview said, so that the one summary after applying it still names what it left out.
    pub(super) fn follow(&mut self, preview: &Self, job: &Job) {
        self.messages.extend(preview.messages.iter().filter(|message| message.severity.is_none()).cloned());
        preview.problems.iter().for_each(|problem| job.log(problem.clone()));
    }

    pub(super) fn add_fields(&mut self, report: &impl Serialize) {
        if let Ok(Value::Object(fields)) = serde_json::to_value(report) {
            self.fields.extend(fields);
        }
    }

    /// `fates` may end early.
    pub(super) fn add_fates<'a>(&mut self, changes: impl Iterator<Item = &'a Change>, fates: &[Fate]) {
        let fates = fates.iter().chain(std::iter::repeat(&Fate::Pending));
        let row = |(change, fate): (&Change, _)| json!({ "package": change.package, "status": fate, "bytes_saved": change.bytes_saved });
        self.fields.insert("changes".into(), changes.zip(fates).map(row).collect());
    }

    /// Writes a report as CSV or JSON, by the file's extension.
    pub(super) fn export(
        &self,
        file: &Path,
        report: &impl Serialize,
        job: &Job,
        save_csv: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<()> {
        if has_extension(file, &["csv"]) {
            return save_csv(file);
        }
        let mut document = Self { summary: String::new(), ..Self::new(self.action) };
        document.add_fields(report);
        document.finish(Ok(()), None, job);
        Ok(write_file(file, document.json().as_bytes())?)
    }

    pub(super) fn fail(&mut self, status: Status, cause: &str) {
        self.status = status;
        self.summary = format!("{cause} {}", self.summary).trim_end().into();
    }

    pub(super) fn finish(&mut self, ending: Result<()>, project: Option<&Project>, job: &Job) {
        self.problems = job.problems();
        // The worst come last, beside the summary, which is where a log is read from.
        self.messages.extend(self.problems.iter().rev().map(|problem| message(problem, project)));
        if let count @ 1.. = self.problems.iter().filter(|problem| problem.is_failure()).count() {
            self.summary += &format!(" {} could not be read or changed.", counted(count, ["input", "inputs"]));
        }
        match ending {
            Ok(()) if self.is_over_budget => self.status = Status::OverBudget,
            Ok(()) => self.status = if job.is_incomplete() { Status::Incomplete } else { Status::Done },
            Err(Error::Cancelled) => self.fail(Status::Cancelled, "Cancelled."),
            Err(Error::Argument(cause)) => self.fail(Status::BadArgument, &cause),
            Err(Error::Failed(problem)) => self.fail(Status::Failed, &problem.to_string()),
        }
    }
}

fn message(problem: &Problem, project: Option<&Project>) -> Message {
    let named = |project: &Project| project.package_file(&problem.file).map(|_| problem.file.clone());
    let package = project.and_then(|project| named(project).or_else(|| project.package_name(Path::new(&problem.file))));
    let text =
        if package.is_some() { format!("{}. {}", problem.cause, problem.next_step) } else { problem.to_string() };
    Message { severity: Some(problem.severity), package: package.unwrap_or_default(), text }
}
