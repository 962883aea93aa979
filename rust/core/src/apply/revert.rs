//! Undoes a run from its journal, and leaves alone what was edited since.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::execute::write_and_save;
use super::history::{Entry, History, Run, State, backup_file, copy_package};
use super::journal::{Event, Journal};
use super::receipt::{Fate, Mode, Receipt};
use super::text::{Rewrite, backup_of};
use crate::changes::{AssetKind, Change, TextFile, Undo, Way, Workbench, stale};
use crate::{Error, Fingerprint, Problem, Result};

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
    let history = History::read(bench)?;
    let is_open = |entry: &&Entry| match entry.state {
        State::Changed | State::Saving(_) | State::Writing => true,
        State::Kept => matches!(target, Target::Named(_)),
        State::Unchanged | State::Reverted(_) => false,
    };
    let has_open = |run: &Run| run.entries.iter().any(|entry| is_open(&entry));
    let run_id = match target {
        Target::Last => None,
        Target::Previewed(id) | Target::Named(id) => Some(id),
    };
    // With no editor, a later run that changed only packages must not hide the last that can be undone here.
    let has_work = |run: &Run| {
        run.entries.iter().any(|entry| is_open(&entry) && (bench.editor.is_some() || entry.change.is_text()))
    };
    let run = match history.choose(run_id, bench.selection.shard, has_work)? {
        None => history.choose(run_id, bench.selection.shard, has_open)?,
        run => run,
    };
    let Some(run) = run else { return Ok(None) };
    let is_selected = |entry: &&Entry| !bench.selection.is_skipped(&entry.change.package);
    let entries: Vec<_> = run.entries.iter().filter(is_open).filter(is_selected).collect();

    let mut reversal = Reversal { bench, history: &history, run, mode, journal: None, diffs: FxHashMap::default() };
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
    Ok(Some(Receipt { mode, run: Some(run.id), changes, fates, diffs: reversal.diffs, stopped_by }))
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
    diffs: FxHashMap<String, String>,
}

impl Reversal<'_> {
    /// An error means a cancel, or that the journal cannot be written.
    fn revert(&mut self, entry: &Entry) -> Result<Fate> {
        match entry.change.kind().way() {
            Way::Editor(_) if self.bench.editor.is_none() => Ok(Fate::NeedsEditor),
            Way::Editor(kind) => self.revert_asset(entry, kind),
            Way::Text(_) => self.revert_text(entry),
        }
    }

    fn revert_asset(&mut self, entry: &Entry, kind: &dyn AssetKind) -> Result<Fate> {
        let (bench, package) = (self.bench, entry.change.package.clone());
        let Some(finding) = bench.tolerate(&package, self.examine(entry, kind))? else { return Ok(Fate::Failed) };
        if self.mode == Mode::Preview {
            return Ok(if matches!(finding, Finding::Kept) { Fate::Kept } else { Fate::Pending });
        }
        self.journal()?;
        let reverted = match finding {
            Finding::Kept => return self.note(&Event::Kept { package }, Fate::Kept),
            Finding::AlreadyReverted(fingerprint) => Some(fingerprint),
            Finding::AsTheRunLeftIt(now) => bench.tolerate(&package, self.undo(entry, kind, now))?.flatten(),
        };
        match reverted {
            Some(fingerprint) => self.note(&Event::Reverted { package, fingerprint }, Fate::Reverted),
            None => Ok(Fate::Failed),
        }
    }

    fn revert_text(&mut self, entry: &Entry) -> Result<Fate> {
        let (bench, folder, Change { package, fingerprint: before, .. }) =
            (self.bench, &self.run.folder, &entry.change);
        let file = TextFile::read(bench.project()?, package).map_err(Error::from);
        let Some(file) = bench.tolerate(package, file)? else { return Ok(Fate::Failed) };
        if Some(file.fingerprint()) != entry.after && file.fingerprint() != *before {
            let next_step = match entry.created {
                Some(_) => "The run made it, so take its lines out by hand.".into(),
                None => format!("Merge it by hand with its backup, {}.", backup_of(&entry.change, folder).display()),
            };
            bench.job.log(Problem::failure(package, "left alone, as it has changed since the run", next_step));
            let kept = Event::Kept { package: package.clone() };
            return if self.mode == Mode::Apply { self.note(&kept, Fate::Kept) } else { Ok(Fate::Kept) };
        }

        let rewrite = Rewrite::reversing(entry, file, folder, bench);
        let Some(rewrite) = bench.tolerate(package, rewrite)? else { return Ok(Fate::Failed) };
        self.diffs.insert(package.clone(), rewrite.diff.clone());
        if self.mode == Mode::Preview {
            return Ok(Fate::Pending);
        }
        self.journal()?;
        match bench.tolerate(package, rewrite.restore(entry, folder, bench))? {
            Some(()) => self.note(&Event::Reverted { package: package.clone(), fingerprint: *before }, Fate::Reverted),
            None => Ok(Fate::Failed),
        }
    }

    /// Opening it takes the run's lock, so that comes before any file is touched.
    fn journal(&mut self) -> Result<&mut Journal> {
        let journal = self.journal.take().map_or_else(|| self.run.open_journal(), Ok)?;
        Ok(self.journal.insert(journal))
    }

    fn note(&mut self, event: &Event, fate: Fate) -> Result<Fate> {
        self.journal()?.record(event).map(|()| fate)
    }

    fn examine(&self, entry: &Entry, kind: &dyn AssetKind) -> Result<Finding> {
        let (bench, change) = (self.bench, &entry.change);
        let package = &change.package;

        if bench.file_of(package).is_err() {
            return Ok(self.keep(entry, kind, "it was moved or deleted"));
        }
        let now = Fingerprint::read(&bench.saved_file_of(package)?)?;
        if entry.after.is_some_and(|after| self.history.is_same(now, after)) {
            return Ok(Finding::AsTheRunLeftIt(now));
        }
        if self.history.is_same(now, change.fingerprint) {
            return Ok(Finding::AlreadyReverted(now));
        }
        Ok(self.keep(entry, kind, "it was edited"))
    }

    fn keep(&self, entry: &Entry, kind: &dyn AssetKind, cause: &str) -> Finding {
        let package = &entry.change.package;
        let next_step = match kind.undo() {
            Undo::Properties(edit) => format!("Check its {} by hand.", edit.names()),
            Undo::Backup => format!("Its backup is {}.", backup_file(&self.run.folder, package).display()),
        };
        self.bench.job.log(Problem::warning(package, format_args!("left alone, as {cause} since the run"), next_step));
        Finding::Kept
    }

    /// Gives the file's new fingerprint, or `None` after a failure that has been logged.
    fn undo(&self, entry: &Entry, kind: &dyn AssetKind, now: Fingerprint) -> Result<Option<Fingerprint>> {
        let (bench, package) = (self.bench, &entry.change.package);
        let file = bench.file_of(package)?;
        bench.make_writable(package, &file)?;
        if Fingerprint::read(&file)? != now {
            return Err(stale(package));
        }
        match kind.undo() {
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
