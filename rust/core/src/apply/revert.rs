//! Undoes a run from its journal, and leaves alone what was edited since.

use std::path::Path;

use super::execute::write_and_save;
use super::history::{Entry, History, Run, State, backup_file, copy_package};
use super::journal::{Event, Journal};
use super::receipt::{Fate, Mode, Receipt};
use crate::changes::{Undo, Workbench, stale};
use crate::{Fingerprint, Problem, Result};

/// Which run to undo.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// The last that still has changes.
    Last,
    /// The one that the user was shown.
    Previewed(u32),
    /// One that the user named, which also tries again whatever an earlier revert left alone.
    Named(u32),
}

/// `None` if there is no run to revert.
pub(crate) fn revert(bench: &Workbench, target: Target, mode: Mode) -> Result<Option<Receipt>> {
    bench.editor()?;
    let history = History::read(bench)?;
    let is_open = |entry: &&Entry| match entry.state {
        State::Changed | State::Saving(_) => true,
        State::Kept => matches!(target, Target::Named(_)),
        State::Unchanged | State::Reverted(_) => false,
    };
    let has_open = |run: &Run| run.entries.iter().any(|entry| is_open(&entry));
    let run_id = match target {
        Target::Last => None,
        Target::Previewed(id) | Target::Named(id) => Some(id),
    };
    let Some(run) = history.choose(run_id, bench.selection.shard, has_open)? else { return Ok(None) };
    let is_selected = |entry: &&Entry| !bench.selection.is_skipped(&entry.change.package);
    let entries: Vec<_> = run.entries.iter().filter(is_open).filter(is_selected).collect();

    let mut reversal = Reversal { bench, history: &history, run, mode, journal: None };
    let stage = bench.job.stage(if mode == Mode::Apply { "Reverting" } else { "Checking" }, entries.len());
    let mut fates = Vec::new();
    let revert_batch = |batch: &[&Entry]| {
        for entry in batch {
            fates.push(reversal.revert(entry)?);
            stage.advance(1)?;
        }
        Ok(())
    };
    let stopped_by = bench.in_batches(&entries, |entry| &entry.change.package, revert_batch).err();
    let changes = entries.iter().map(|entry| entry.change.clone()).collect();
    Ok(Some(Receipt { mode, run: Some(run.id), changes, fates, stopped_by }))
}

enum Finding {
    AsTheRunLeftIt(Fingerprint),
    AlreadyReverted(Fingerprint),
    Kept,
}

struct Reversal<'a> {
    bench: &'a Workbench<'a>,
    history: &'a History,
    run: &'a Run,
    mode: Mode,
    journal: Option<Journal>,
}

impl Reversal<'_> {
    /// An error means a cancel, or that the journal cannot be written.
    fn revert(&mut self, entry: &Entry) -> Result<Fate> {
        let (bench, package) = (self.bench, entry.change.package.clone());
        let Some(finding) = bench.tolerate(&package, self.examine(entry))? else { return Ok(Fate::Failed) };
        if self.mode == Mode::Preview {
            return Ok(if matches!(finding, Finding::Kept) { Fate::Kept } else { Fate::Pending });
        }
        let mut journal = self.journal.take().map_or_else(|| self.run.open_journal(), Ok)?;
        let mut note = |event, fate| journal.record(&event).map(|()| fate);
        let fate = match finding {
            Finding::Kept => note(Event::Kept { package }, Fate::Kept),
            Finding::AlreadyReverted(fingerprint) => note(Event::Reverted { package, fingerprint }, Fate::Reverted),
            Finding::AsTheRunLeftIt(now) => match bench.tolerate(&package, self.undo(entry, now))?.flatten() {
                Some(fingerprint) => note(Event::Reverted { package, fingerprint }, Fate::Reverted),
                None => Ok(Fate::Failed),
            },
        };
        self.journal = Some(journal);
        fate
    }

    fn examine(&self, entry: &Entry) -> Result<Finding> {
        let (bench, change) = (self.bench, &entry.change);
        let package = &change.package;

        if bench.file_of(package).is_err() {
            return Ok(self.keep(entry, "it was moved or deleted"));
        }
        let now = Fingerprint::read(&bench.saved_file_of(package)?)?;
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
        let next_step = match entry.change.kind().undo() {
            Undo::Properties(edit) => format!("Check its {} by hand.", edit.names()),
            Undo::Backup => format!("Its backup is {}.", backup_file(&self.run.folder, package).display()),
        };
        self.bench.job.log(Problem::warning(package, format_args!("left alone, as {cause} since the run"), next_step));
        Finding::Kept
    }

    /// Gives the file's new fingerprint, or `None` after a failure that has been logged.
    fn undo(&self, entry: &Entry, now: Fingerprint) -> Result<Option<Fingerprint>> {
        let (bench, package) = (self.bench, &entry.change.package);
        let file = bench.file_of(package)?;
        bench.make_writable(package, &file)?;
        if Fingerprint::read(&file)? != now {
            return Err(stale(package));
        }
        match entry.change.kind().undo() {
            Undo::Properties(edit) => write_and_save(bench, package, &file, now, edit.write(package)?, || Ok(())),
            Undo::Backup => self.restore(entry, &file, now).map(Some),
        }
    }

    fn restore(&self, entry: &Entry, file: &Path, now: Fingerprint) -> Result<Fingerprint> {
        let (bench, package, before) = (self.bench, &entry.change.package, entry.change.fingerprint);
        let (editor, backup) = (bench.editor()?, backup_file(&self.run.folder, package));
        if entry.is_inferred {
            // Only its time says that this file is the run's work, so it is not thrown away.
            copy_package(file, &backup.with_extension("replaced.uasset"), now)?;
        }
        editor.close_file(package);
        copy_package(&backup, file, before)?;
        let reloaded = editor.reload(package, file);
        let fault =
            |cause| Problem::failure(package, cause, "Its file is restored. Restart the editor without saving it.");
        bench.tolerate(package, reloaded.map_err(|cause| fault(cause).into()))?;
        Ok(before)
    }
}
