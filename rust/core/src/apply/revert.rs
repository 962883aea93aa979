//! Undoes a run from its journal, and leaves alone what was edited since.

use std::path::Path;

use super::Outcome;
use super::edits::{self, Write};
use super::execute::write_and_save;
use super::history::{Entry, History, Run, State, backup_file, copy_package};
use super::journal::{Event, Journal};
use super::outcome::Fate;
use super::session::Session;
use super::table::{ASSETS, Table};
use crate::words::counted;
use crate::{Fingerprint, Problem, Result};

/// `previewed` is the run that the user was shown.
pub(super) fn revert(session: &Session, previewed: Option<u32>, outcome: &mut Outcome) -> Result<()> {
    let Session { options, job, .. } = session;
    session.editor()?;
    let history = History::read(session)?;
    // Naming a run tries again whatever an earlier revert left alone.
    let is_open = |entry: &&Entry| match entry.state {
        State::Changed | State::Saving(_) => true,
        State::Kept => options.run_id.is_some(),
        State::Unchanged | State::Reverted(_) => false,
    };
    let has_open = |run: &Run| run.entries.iter().any(|entry| is_open(&entry));
    let Some(run) = history.choose(options.run_id.or(previewed), options.shard, has_open)? else {
        outcome.summary = "There is no run to revert.".into();
        return Ok(());
    };
    let entries: Vec<_> =
        run.entries.iter().filter(is_open).filter(|entry| !session.is_skipped(&entry.change.package)).collect();
    let mut reversal = Reversal { session, history: &history, run, journal: None };
    let (stage, mut fates) =
        (job.stage(if options.apply { "Reverting" } else { "Checking" }, entries.len()), Vec::new());
    let ending = session.in_batches(
        &entries,
        |entry| &entry.change.package,
        |batch| {
            batch.iter().try_for_each(|entry| {
                fates.push(reversal.revert(entry)?);
                stage.advance(1)
            })
        },
    );
    // With nothing to confirm, the editor would never get past this run to the one before.
    if ending.is_ok() && !options.apply && fates.iter().all(|&fate| fate == Fate::Kept) {
        outcome.changes = Some(entries.iter().map(|entry| entry.change.clone()).collect());
    }
    report(run, &entries, &fates, options.apply, outcome);
    ending
}

fn report(run: &Run, entries: &[&Entry], fates: &[Fate], applies: bool, outcome: &mut Outcome) {
    let changes = || entries.iter().map(|entry| &entry.change);
    let wanted = if applies { Fate::Reverted } else { Fate::Pending };
    let shown: Vec<_> = changes().zip(fates).filter(|(_, fate)| **fate == wanted).map(|(change, _)| change).collect();
    let (count, total, id) = (shown.len(), counted(entries.len(), ASSETS), run.id);
    if applies {
        shown.iter().for_each(|change| outcome.inform(&change.package, "reverted.".into()));
        outcome.summary = format!("Reverted {count} of {total} that run {id} changed.");
    } else {
        outcome.summary = format!("{count} of {total} that run {id} changed can be reverted.");
        outcome.changes.get_or_insert_with(|| shown.iter().copied().cloned().collect());
    }
    if let kept @ 1.. = fates.iter().filter(|&&fate| fate == Fate::Kept).count() {
        outcome.summary += &format!(" Left alone: {kept}.");
    }
    outcome.run = Some(id);
    outcome.table = Table::of_reversals(shown.into_iter());
    outcome.add_fates(changes(), fates);
}

enum Finding {
    AsTheRunLeftIt(Fingerprint),
    AlreadyReverted(Fingerprint),
    Kept,
}

struct Reversal<'a> {
    session: &'a Session<'a>,
    history: &'a History,
    run: &'a Run,
    journal: Option<Journal>,
}

impl Reversal<'_> {
    /// An error means a cancel, or that the journal cannot be written.
    fn revert(&mut self, entry: &Entry) -> Result<Fate> {
        let (session, package) = (self.session, entry.change.package.clone());
        let Some(finding) = session.tolerate(&package, self.examine(entry))? else { return Ok(Fate::Failed) };
        if !session.options.apply {
            return Ok(if matches!(finding, Finding::Kept) { Fate::Kept } else { Fate::Pending });
        }
        let mut journal = self.journal.take().map_or_else(|| self.run.open_journal(), Ok)?;
        let mut note = |event, fate| journal.record(&event).map(|()| fate);
        let fate = match finding {
            Finding::Kept => note(Event::Kept { package }, Fate::Kept),
            Finding::AlreadyReverted(fingerprint) => note(Event::Reverted { package, fingerprint }, Fate::Reverted),
            Finding::AsTheRunLeftIt(now) => match session.tolerate(&package, self.undo(entry, now))?.flatten() {
                Some(fingerprint) => note(Event::Reverted { package, fingerprint }, Fate::Reverted),
                None => Ok(Fate::Failed),
            },
        };
        self.journal = Some(journal);
        fate
    }

    fn examine(&self, entry: &Entry) -> Result<Finding> {
        let (session, change) = (self.session, &entry.change);
        let package = &change.package;

        if session.file_of(package).is_err() {
            return Ok(self.keep(entry, "it was moved or deleted"));
        }
        let now = Fingerprint::read(&session.saved_file_of(package)?)?;
        if entry.after.is_some_and(|after| self.history.is_same(now, after)) {
            return Ok(Finding::AsTheRunLeftIt(now));
        }
        if self.history.is_same(now, change.fingerprint) {
            return Ok(Finding::AlreadyReverted(now));
        }
        Ok(self.keep(entry, "it was edited"))
    }

    fn keep(&self, entry: &Entry, cause: &str) -> Finding {
        let package = &entry.change.package;
        let next_step = match edits::reversible(&entry.change.edit) {
            Some(_) => "Check its MaxTextureSize, LODBias and Downscale by hand.".into(),
            None => format!("Its backup is {}.", backup_file(&self.run.folder, package).display()),
        };
        self.session.job.log(Problem::warning(
            package,
            format_args!("left alone, as {cause} since the run"),
            next_step,
        ));
        Finding::Kept
    }

    /// Gives the file's new fingerprint, or `None` after a failure that has been logged.
    fn undo(&self, entry: &Entry, now: Fingerprint) -> Result<Option<Fingerprint>> {
        let (session, package) = (self.session, &entry.change.package);
        let file = session.file_of(package)?;
        session.make_writable(package, &file)?;
        if Fingerprint::read(&file)? != now {
            return Err(edits::stale(package));
        }
        match edits::reversible(&entry.change.edit) {
            Some(edit) => {
                write_and_save(session, package, &file, now, Write::texture(&edit.after, &edit.before, None), || Ok(()))
            }
            None => self.restore(entry, &file, now).map(Some),
        }
    }

    fn restore(&self, entry: &Entry, file: &Path, now: Fingerprint) -> Result<Fingerprint> {
        let (session, package, before) = (self.session, &entry.change.package, entry.change.fingerprint);
        let (editor, backup) = (session.editor()?, backup_file(&self.run.folder, package));
        if entry.is_inferred {
            // Only its time says that this file is the run's work, so it is not thrown away.
            copy_package(file, &backup.with_extension("replaced.uasset"), now)?;
        }
        editor.close_file(package);
        copy_package(&backup, file, before)?;
        let reloaded = editor.reload(package, file);
        let fault =
            |cause| Problem::failure(package, cause, "Its file is restored. Restart the editor without saving it.");
        session.tolerate(package, reloaded.map_err(|cause| fault(cause).into()))?;
        Ok(before)
    }
}
