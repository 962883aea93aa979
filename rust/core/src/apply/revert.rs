//! Undoes a run from its journal, and leaves alone what was edited since.

use rustc_hash::{FxHashMap, FxHashSet};

use super::batch::{self, Claimed};
use super::history::{Entry, History, Run, State, backup_file, copy_package};
use super::journal::{Event, Journal};
use super::receipt::{Fate, Mode, Receipt};
use super::text::{Rewrite, backup_of};
use crate::changes::{AssetKind, Change, TextFile, Undo, Way, Workbench};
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
    // What other changes depend on comes last, when it is known which of those stay.
    let needed = prerequisites(run.entries.iter());
    let entries = run.entries.iter().filter(is_open).filter(is_selected);
    let (last, first): (Vec<_>, Vec<_>) =
        entries.partition(|entry| needed.contains(&entry.change.package.to_lowercase()));
    let entries = [&first[..], &last[..]].concat();

    let mut reversal = Reversal {
        bench,
        history: &history,
        run,
        mode,
        journal: None,
        diffs: FxHashMap::default(),
        still_needed: FxHashSet::default(),
    };
    let stage = bench.job.stage(if mode == Mode::Apply { "Reverting" } else { "Checking" }, entries.len());
    let mut fates = Vec::new();
    let stopped_by = reversal.revert_all([&first, &last], &mut fates, |count| stage.advance(count)).err();
    let changes = entries.iter().map(|entry| entry.change.clone()).collect();
    Ok(Some(Receipt { mode, run: Some(run.id), changes, fates, diffs: reversal.diffs, stopped_by }))
}

/// In lower case.
fn prerequisites<'a>(entries: impl Iterator<Item = &'a Entry>) -> FxHashSet<String> {
    entries.flat_map(|entry| entry.change.prerequisites()).map(|package| package.to_lowercase()).collect()
}

enum Finding {
    AsTheRunLeftIt(Fingerprint),
    AlreadyReverted(Fingerprint),
    Kept,
}

/// An asset that is as the run left it, and so can be put back.
struct Due<'a> {
    position: usize,
    entry: &'a Entry,
    undo: Undo,
    now: Fingerprint,
}

impl Due<'_> {
    fn is_undone_in_memory(&self) -> bool {
        matches!(self.undo, Undo::Properties(_))
    }
}

struct Reversal<'a> {
    bench: &'a Workbench<'a>,
    history: &'a History,
    run: &'a Run,
    mode: Mode,
    journal: Option<Journal>,
    diffs: FxHashMap<String, String>,
    /// In lower case: the packages whose changes must stay, since a change that stays depends on them.
    still_needed: FxHashSet<String>,
}

impl Reversal<'_> {
    fn revert_all(
        &mut self,
        [first, last]: [&[&Entry]; 2],
        fates: &mut Vec<Fate>,
        advance: impl Fn(usize) -> Result<()>,
    ) -> Result<()> {
        let bench = self.bench;
        for entries in [first, last] {
            let is_undone = |fate: Fate| matches!(fate, Fate::Reverted | Fate::Pending);
            let undone = first.iter().zip(fates.iter()).filter(|(_, fate)| is_undone(**fate));
            let undone: FxHashSet<_> = undone.map(|(entry, _)| &entry.change.package).collect();
            let is_changed = |entry: &&Entry| !matches!(entry.state, State::Unchanged | State::Reverted(_));
            let staying = self.run.entries.iter().filter(is_changed);
            self.still_needed = prerequisites(staying.filter(|entry| !undone.contains(&entry.change.package)));

            let revert_batch = |batch: &[&Entry]| self.revert_batch(batch, fates).and_then(|()| advance(batch.len()));
            bench.in_batches(entries, |entry| &entry.change.package, revert_batch)?;
        }
        Ok(())
    }

    /// Adds a fate for each entry. An error means a cancel, or that the journal cannot be written.
    fn revert_batch(&mut self, entries: &[&Entry], fates: &mut Vec<Fate>) -> Result<()> {
        // The assets to undo, each with the position of its fate, which is `Pending` until that is done.
        let mut due = Vec::new();
        for entry in entries {
            self.bench.job.check_cancelled()?;
            let fate = match entry.change.kind().way() {
                Way::Editor(_) if self.bench.editor.is_none() => Fate::NeedsEditor,
                Way::Editor(kind) => match self.bench.tolerate(&entry.change.package, self.examine(entry, kind))? {
                    Some(Finding::AsTheRunLeftIt(now)) if self.mode == Mode::Apply => {
                        due.push(Due { position: fates.len(), entry, undo: kind.undo(), now });
                        Fate::Pending
                    }
                    Some(finding) => self.settle(entry, finding)?,
                    None => Fate::Failed,
                },
                Way::Text(_) => self.revert_text(entry)?,
            };
            fates.push(fate);
        }
        if due.is_empty() { Ok(()) } else { self.undo_all(&due, fates) }
    }

    /// For an asset whose file is not to be touched.
    fn settle(&mut self, entry: &Entry, finding: Finding) -> Result<Fate> {
        let package = entry.change.package.clone();
        match (finding, self.mode) {
            (Finding::Kept, Mode::Apply) => self.note(&Event::Kept { package }, Fate::Kept),
            (Finding::Kept, _) => Ok(Fate::Kept),
            (Finding::AlreadyReverted(fingerprint), Mode::Apply) => {
                self.note(&Event::Reverted { package, fingerprint }, Fate::Reverted)
            }
            _ => Ok(Fate::Pending),
        }
    }

    fn undo_all(&mut self, due: &[Due], fates: &mut [Fate]) -> Result<()> {
        let bench = self.bench;
        self.journal()?;
        bench.load(due.iter().filter(|due| due.is_undone_in_memory()).map(|due| &due.entry.change.package))?;
        let wanted: Vec<_> = due.iter().map(|due| (&*due.entry.change.package, due.now)).collect();
        let claims = batch::claim(bench, &wanted)?;

        let mut ready = Vec::new();
        for (due, claimed) in due.iter().zip(&claims) {
            let Some(claimed) = claimed else {
                fates[due.position] = Fate::Failed;
                continue;
            };
            let is_ready = match &due.undo {
                Undo::Properties(edit) => match bench.tolerate(claimed.package, edit.write(claimed.package))? {
                    Some(write) => claimed.edit(write, bench)?,
                    None => false,
                },
                Undo::Backup => true,
            };
            if is_ready {
                ready.push((due, claimed));
            } else {
                fates[due.position] = Fate::Failed;
            }
        }
        let edited = ready.iter().filter(|(due, _)| due.is_undone_in_memory());
        batch::finish_builds(bench, edited.map(|(_, claimed)| *claimed));

        let mut ending = Ok(());
        for (due, claimed) in ready {
            ending = ending.and_then(|()| bench.job.check_cancelled());
            if ending.is_ok() {
                ending = self.put_back(due, claimed).map(|fate| fates[due.position] = fate);
            } else if due.is_undone_in_memory() {
                claimed.discard(bench)?;
            }
        }
        ending
    }

    /// Saves the asset, or restores its backup.
    fn put_back(&mut self, due: &Due, claimed: &Claimed) -> Result<Fate> {
        if claimed.or_discard(claimed.check_unchanged(), self.bench)?.is_none() {
            return Ok(Fate::Failed);
        }
        let reverted = match due.undo {
            Undo::Properties(_) => claimed.save(self.bench)?,
            Undo::Backup => self.bench.tolerate(claimed.package, self.restore(due.entry, claimed))?,
        };
        let Some(fingerprint) = reverted else { return Ok(Fate::Failed) };
        self.note(&Event::Reverted { package: claimed.package.into(), fingerprint }, Fate::Reverted)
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
            if self.still_needed.contains(&package.to_lowercase()) {
                let next_step = "Revert that asset too, then revert this run again by its number.";
                bench.job.log(Problem::warning(
                    package,
                    "left alone, as an asset that stays changed needs it",
                    next_step,
                ));
                return Ok(Finding::Kept);
            }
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

    fn restore(&self, entry: &Entry, Claimed { file, before: now, .. }: &Claimed) -> Result<Fingerprint> {
        let (bench, package, before) = (self.bench, &entry.change.package, entry.change.fingerprint);
        let (editor, backup) = (bench.editor()?, backup_file(&self.run.folder, package));
        if entry.is_inferred {
            // Only its time says that this file is the run's work, so it is not thrown away.
            copy_package(file, &backup.with_extension("replaced.uasset"), *now)?;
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
