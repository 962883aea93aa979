//! Makes a plan's changes: check, check out, back up, journal, change, save.

use std::path::Path;
use std::time::SystemTime;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Outcome;
use super::edits::{self, Write, stale};
use super::history::{History, Run, State, backup_file, copy_package, plan_file, seconds};
use super::journal::{Event, Journal};
use super::outcome::Fate;
use super::session::{Session, editor_fault};
use super::table::{ASSETS, Table, describe, saving};
use crate::plan::{Change, Plan};
use crate::schedule::run_within_budget;
use crate::textures::Assessor;
use crate::words::counted;
use crate::{Error, Fingerprint, Result};

pub(super) fn resume(session: &Session, outcome: &mut Outcome) -> Result<()> {
    let history = History::read(session)?;
    let Some(run) =
        history.choose(session.options.run_id, session.options.shard, |_| true)?.filter(|run| !run.is_closed)
    else {
        outcome.summary = "There is no interrupted run to resume.".into();
        return Ok(());
    };
    let changes = Plan::load(&plan_file(&run.folder))?.changes;
    Execution::run(session, &history, Some(run), changes, true, outcome)
}

/// Without the option Apply, it only tells which changes would be made.
pub(super) fn execute(session: &Session, mut changes: Vec<Change>, outcome: &mut Outcome) -> Result<()> {
    changes.retain(|change| session.is_in_shard(&change.package));
    let history = History::read(session)?;
    let last = history.choose(None, session.options.shard, |_| true).ok().flatten();
    let joined = last.filter(|run| !run.is_closed).and_then(|run| Some((run, left_of(run, &changes)?)));
    let is_all_of_it = joined.is_none_or(|(_, left)| left == 0);
    Execution::run(session, &history, joined.map(|(run, _)| run), changes, is_all_of_it, outcome)
}

/// Asking again for what an interrupted run had planned goes on with that run, so that one revert undoes it all.
/// Gives how many of its changes would still be left to make, or `None` if `changes` are not part of it.
fn left_of(run: &Run, changes: &[Change]) -> Option<usize> {
    let plan = Plan::load(&plan_file(&run.folder)).ok()?;
    let mut left: FxHashMap<_, _> =
        plan.changes.iter().map(|change| (&change.package, (change.fingerprint, &change.edit))).collect();
    if changes.iter().any(|change| left.remove(&change.package) != Some((change.fingerprint, &change.edit))) {
        return None;
    }
    for entry in run.entries.iter().filter(|entry| entry.state == State::Changed) {
        left.remove(&entry.change.package);
    }
    Some(left.len())
}

enum Step {
    AlreadyMade,
    /// With the file's fingerprint, and what to write if it is to be applied.
    Due(Fingerprint, Option<Box<Write>>),
}

struct Execution<'a> {
    session: &'a Session<'a>,
    history: &'a History,
    resumed: Option<&'a Run>,
    changes: &'a [Change],
    assessor: Assessor,
    /// Opened at the first change, so that a run that changes nothing leaves nothing.
    journal: Option<(u32, Journal)>,
    fates: Vec<Fate>,
}

impl Execution<'_> {
    fn run(
        session: &Session,
        history: &History,
        resumed: Option<&Run>,
        mut changes: Vec<Change>,
        ends_the_run: bool,
        outcome: &mut Outcome,
    ) -> Result<()> {
        changes.retain(|change| !session.is_skipped(&change.package));
        let mut seen = FxHashSet::default();
        if let Some(twice) = changes.iter().find(|change| !seen.insert(change.package.to_lowercase())) {
            return Err(Error::Argument(format!(
                "the plan changes {} twice. Keep one of those changes.",
                twice.package
            )));
        }
        let assessor = Assessor::new(session.project().ok(), &session.settings, session.job);
        let mut execution =
            Execution { session, history, resumed, changes: &changes, assessor, journal: None, fates: Vec::new() };
        let name = if session.options.apply { "Applying changes" } else { "Checking the plan" };
        let stage = session.job.stage(name, changes.len());
        let ending =
            session.in_batches(&changes, |change| &change.package, |batch| execution.batch(batch, || stage.advance(1)));
        let ending = match ending {
            // A cancel that comes after the last change is too late to matter.
            Err(Error::Cancelled) if execution.fates.len() == changes.len() => Ok(()),
            ending => ending,
        };
        let ending = ending.and_then(|()| if ends_the_run { execution.close() } else { Ok(()) });
        execution.report(outcome);
        ending
    }

    fn batch(&mut self, batch: &[Change], advance: impl Fn() -> Result<()>) -> Result<()> {
        let session = self.session;
        let weights: Vec<_> = batch
            .iter()
            .map(|change| session.weight_of(&change.package).max(edits::pixel_bytes(&change.edit)))
            .collect();
        let steps = run_within_budget(&weights, session.memory_budget(), |position| {
            session.job.check_cancelled()?;
            session.tolerate(&batch[position].package, self.examine(&batch[position]))
        })?;
        for (change, step) in batch.iter().zip(steps) {
            session.job.check_cancelled()?;
            let fate = match step {
                None => Fate::Failed,
                Some(Step::AlreadyMade) => Fate::AlreadyApplied,
                Some(Step::Due(_, None)) => Fate::Pending,
                Some(Step::Due(before, Some(write))) => {
                    self.commit(&Change { fingerprint: before, ..change.clone() }, *write)?
                }
            };
            self.fates.push(fate);
            advance()?;
        }
        Ok(())
    }

    fn examine(&self, change: &Change) -> Result<Step> {
        let (session, Change { package, edit, fingerprint: planned, .. }) = (self.session, change);
        let now = Fingerprint::read(&session.saved_file_of(package)?)?;
        if self.history.is_same(now, *planned) {
            let write = session.options.apply.then(|| edits::prepare(session, &self.assessor, change));
            Ok(Step::Due(now, write.transpose()?.map(Box::new)))
        } else if self.history.edit_between(*planned, now) == Some(edit) || edits::is_made(session, package, edit)? {
            Ok(Step::AlreadyMade)
        } else {
            Err(stale(package))
        }
    }

    /// An error means that the journal or a backup cannot be written, and stops the run.
    fn commit(&mut self, change: &Change, write: Write) -> Result<Fate> {
        let (session, package) = (self.session, &change.package);
        let claim = session.saved_file_of(package).and_then(|file| {
            session.make_writable(package, &file)?;
            // Preparing takes time, and checking out can sync.
            if Fingerprint::read(&file)? == change.fingerprint { Ok(file) } else { Err(stale(package)) }
        });
        let Some(file) = session.tolerate(package, claim)? else { return Ok(Fate::Failed) };

        let journal = self.journal()?;
        if edits::reversible(&change.edit).is_none() {
            copy_package(&file, &backup_file(journal.folder(), package), change.fingerprint)?;
        }
        journal.record(&Event::Begin { change: Box::new(change.clone()) })?;
        let saving = || journal.record(&Event::Saving { package: package.clone(), time: seconds(SystemTime::now()) });
        let (event, fate) = match write_and_save(session, package, &file, change.fingerprint, write, saving)? {
            Some(fingerprint) => {
                (Event::Saved { package: package.clone(), fingerprint, is_inferred: false }, Fate::Applied)
            }
            None if Fingerprint::read(&file).ok() == Some(change.fingerprint) => {
                (Event::Abandoned { package: package.clone() }, Fate::Failed)
            }
            // The file is in doubt, as it would be after a crash, and a revert will treat it so.
            None => return Ok(Fate::Failed),
        };
        journal.record(&event).map(|()| fate)
    }

    fn journal(&mut self) -> Result<&mut Journal> {
        let opened = match (self.journal.take(), self.resumed) {
            (Some(opened), _) => opened,
            (None, Some(run)) => (run.id, run.open_journal()?),
            (None, None) => {
                let (id, folder) = self.history.new_run()?;
                Plan::new(self.changes.to_vec()).save(&plan_file(&folder))?;
                (id, Journal::open(&folder, self.session.options.shard)?)
            }
        };
        Ok(&mut self.journal.insert(opened).1)
    }

    fn close(&mut self) -> Result<()> {
        let has_run = self.journal.is_some() || (self.resumed.is_some() && !self.changes.is_empty());
        if self.session.options.apply && has_run && !self.fates.contains(&Fate::Failed) {
            self.journal()?.record(&Event::Finished)?;
        }
        Ok(())
    }

    fn report(&self, outcome: &mut Outcome) {
        let with = |wanted| {
            self.changes.iter().zip(&self.fates).filter(move |(_, fate)| **fate == wanted).map(|(change, _)| change)
        };
        let (applies, total) = (self.session.options.apply, counted(self.changes.len(), ASSETS));
        let shown = || with(if applies { Fate::Applied } else { Fate::Pending });
        for change in with(Fate::Applied) {
            let (before, after) = describe(&change.edit);
            outcome.inform(&change.package, format!("changed from {before} to {after}."));
        }
        outcome.summary = match (applies, shown().count()) {
            (true, 0) => format!("Changed 0 of {total}."),
            (true, count) => format!("Changed {count} of {total}, which {}.", saving(shown(), ["saves", "adds"])),
            (false, 0) => format!("0 of {total} can be changed."),
            (false, count) => {
                format!("{count} of {total} can be changed. That would {}.", saving(shown(), ["save", "add"]))
            }
        };
        if let count @ 1.. = with(Fate::AlreadyApplied).count() {
            outcome.summary += &format!(" Already changed: {count}.");
        }
        outcome.run = self.journal.as_ref().map(|(id, _)| *id).or(self.resumed.map(|run| run.id));
        if applies && outcome.run.is_some() && self.fates.len() < self.changes.len() {
            outcome.summary += " Resume finishes this run, and Revert undoes it.";
        }
        outcome.table = Table::of_changes(shown());
        outcome.changes = (!applies).then(|| shown().cloned().collect());
        outcome.add_fates(self.changes.iter(), &self.fates);
    }
}

/// Gives the fingerprint of the saved file. If the editor fails, that is logged and the asset in memory is put back.
pub(super) fn write_and_save(
    session: &Session,
    package: &str,
    file: &Path,
    before: Fingerprint,
    write: Write,
    before_saving: impl FnOnce() -> Result<()>,
) -> Result<Option<Fingerprint>> {
    let editor = session.editor()?;
    let written = write.send(editor, package).map_err(editor_fault(package));
    let noted = if written.is_ok() { before_saving() } else { Ok(()) };
    let save = || {
        editor.save(package).map_err(editor_fault(package))?;
        let after = Fingerprint::read(file)?;
        if after == before { Err(editor_fault(package)("saving did not change its file".into())) } else { Ok(after) }
    };
    let saved = if noted.is_ok() { session.tolerate(package, written.and_then(|()| save()))? } else { None };
    if saved.is_none() {
        session.tolerate(package, editor.reload(package, file).map_err(editor_fault(package)))?;
    }
    noted.map(|()| saved)
}
