//! How an action ended: for people as a summary, a table and messages, and for programs as JSON.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;
use serde_json::{Map, Value};

use super::figures::Figures;
use super::options::Action;
use super::tally::Tally;
use super::weigh::Weighed;
use super::{BudgetState, Table, Treemap};
use crate::changes::{Change, Picture};
use crate::project::{Project, has_extension};
use crate::request::{Envelope, Examination, Status, Verdict};
use crate::words::counted;
use crate::{Error, Job, Problem, Result, Severity, write_file};

/// One line for the log.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Message {
    /// `None` for plain information.
    pub severity: Option<Severity>,
    /// Empty when it is not about a package.
    pub package: String,
    /// Sentences, or a clause that follows the package's name.
    pub text: String,
}

/// How an action ended, and what it found.
pub struct Outcome {
    /// Also the commandlet's exit code.
    pub status: Status,
    /// A few sentences.
    pub summary: String,
    /// The maps, assets, savings or changes that the action is about.
    pub table: Table,
    /// Information first, and the worst problems last.
    pub messages: Vec<Message>,
    /// How the whole stands against its budgets, if it has any.
    pub state: Option<BudgetState>,
    /// What the Pictures action drew.
    pub pictures: Vec<Picture>,
    /// Whether those are before and after, of one spot, so that flipping between them shows the change.
    pub pictures_flip: bool,
    /// Short answers, by name.
    pub values: Vec<(&'static str, String)>,
    /// Of the rows of MapAssets. Otherwise it is empty.
    pub treemap: Treemap,
    /// The summary before anything was said of problems.
    pub(super) summary_alone: String,
    pub(super) figures: Arc<Figures>,
    pub(super) tally: Tally,
    /// What an audit measured, so that other choices can be taken without measuring again.
    pub(super) examination: Option<Arc<Examination>>,
    /// What a preview would do.
    pub(super) changes: Option<Vec<Change>>,
    pub(super) run: Option<u32>,
    pub(super) weighed: Option<Arc<Weighed>>,
    pub(super) action: Option<Action>,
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
            state: None,
            pictures: Vec::new(),
            pictures_flip: false,
            values: Vec::new(),
            treemap: Treemap::default(),
            summary_alone: String::new(),
            figures: Arc::default(),
            tally: Tally::default(),
            examination: None,
            changes: None,
            run: None,
            weighed: None,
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

    /// What the ticked rows come to, as sentences. `ticks` has one for each row of the table.
    pub fn total(&self, ticks: &[bool]) -> String {
        self.tally.total(ticks)
    }

    pub(super) fn is_review(&self) -> bool {
        self.action == Some(Action::Review)
    }

    pub(super) fn set(&mut self, name: &'static str, value: impl Into<String>) {
        self.values.push((name, value.into()));
    }

    /// The document for programs, with the fields that the command line prints for the same question.
    pub fn json(&self) -> String {
        #[derive(Serialize)]
        struct Answer<'a> {
            action: Option<Action>,
            status: Status,
            exit_code: u8,
            summary: &'a str,
            run_id: Option<u32>,
            #[serde(flatten)]
            fields: &'a Map<String, Value>,
        }

        let Self { action, status, summary, run, fields, .. } = self;
        let answer =
            Answer { action: *action, status: *status, exit_code: *status as u8, summary, run_id: *run, fields };
        crate::stored::to_text(&Envelope::new(&answer, &self.problems))
    }

    pub(super) fn inform(&mut self, package: &str, text: String) {
        self.messages.push(Message { severity: None, package: package.into(), text });
    }

    /// Carries over what a preview said, so that the one summary after applying it still names what it left out.
    pub(super) fn follow(&mut self, preview: &Self, job: &Job) {
        self.messages.extend(preview.messages.iter().filter(|message| message.severity.is_none()).cloned());
        preview.log_problems_again(job);
    }

    pub(super) fn log_problems_again(&self, job: &Job) {
        for problem in &self.problems {
            job.log(problem.clone());
        }
    }

    pub(super) fn add_fields(&mut self, report: &impl Serialize) {
        if let Ok(Value::Object(fields)) = serde_json::to_value(report) {
            self.fields.extend(fields);
        }
    }

    /// Writes a report as CSV or JSON, by the file's extension.
    pub(super) fn export(
        &self,
        file: &Path,
        report: &impl Serialize,
        job: &Job,
        save_csv: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<()> {
        if has_extension(file, &["csv"]) { save_csv(file) } else { self.export_json(file, report, job) }
    }

    pub(super) fn export_json(&self, file: &Path, report: &impl Serialize, job: &Job) -> Result<()> {
        let mut document = Self { summary: String::new(), ..Self::new(self.action) };
        document.add_fields(report);
        document.finish(Ok(Verdict::Done), None, job);
        Ok(write_file(file, document.json().as_bytes())?)
    }

    pub(super) fn fail(&mut self, status: Status, cause: &str) {
        self.status = status;
        self.summary = format!("{cause} {}", self.summary).trim_end().into();
    }

    pub(super) fn finish(&mut self, ending: Result<Verdict>, project: Option<&Project>, job: &Job) {
        self.problems = job.problems();
        self.summary_alone.clone_from(&self.summary);
        // The worst come last, beside the summary, which is where a log is read from.
        self.messages.extend(self.problems.iter().rev().map(|problem| message(problem, project)));
        if let count @ 1.. = self.problems.iter().filter(|problem| problem.is_failure()).count() {
            self.summary += &format!(" {} could not be read or changed.", counted(count, ["input", "inputs"]));
        }
        self.status = Status::of(&ending, job);
        match ending {
            Ok(_) => {}
            Err(Error::Cancelled) => self.fail(self.status, "Cancelled."),
            Err(error) => self.fail(self.status, &error.to_string()),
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
