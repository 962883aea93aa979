//! Makes a plan's changes: check, check out, back up, journal, change, save.

use std::path::Path;
use std::time::SystemTime;

use rustc_hash::{FxHashMap, FxHashSet};

use super::history::{History, Run, State, backup_file, copy_package, plan_file, seconds};
use super::journal::{Event, Journal};
use super::receipt::{Fate, Mode, Receipt};
use super::text::Rewrite;
use crate::changes::{AssetKind, Change, Undo, Way, Workbench, Write, editor_fault, format_for, stale};
use crate::plan::Plan;
use crate::schedule::run_within_budget;
use crate::{Error, Fingerprint, Result};

/// Goes on with the run numbered `run_id`, or else the last. `None` if that was not interrupted.
pub(crate) fn resume(bench: &Workbench, run_id: Option<u32>, mode: Mode) -> Result<Option<Receipt>> {
    let history = History::read(bench)?;
    let Some(run) = history.choose(run_id, bench.selection.shard, |_| true)?.filter(|run| !run.is_closed) else {
        return Ok(None);
    };
    let changes = Plan::load(&plan_file(&run.folder))?.changes;
    Execution::run(bench, &history, Some(run), changes, mode, true).map(Some)
}

pub(crate) fn execute(bench: &Workbench, mut changes: Vec<Change>, mode: Mode) -> Result<Receipt> {
    changes.retain(|change| bench.selection.is_in_shard(&change.package));
    let history = History::read(bench)?;
    let last = history.choose(None, bench.selection.shard, |_| true).ok().flatten();
    let joined = last.filter(|run| !run.is_closed).and_then(|run| Some((run, left_of(run, &changes)?)));
    let is_all_of_it = joined.is_none_or(|(_, left)| left == 0);
    Execution::run(bench, &history, joined.map(|(run, _)| run), changes, mode, is_all_of_it)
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
    NeedsEditor,
    /// With the file's fingerprint, what to write if it is to be applied, and whether only a backup can undo it.
    Due {
        before: Fingerprint,
        write: Option<Write>,
        needs_backup: bool,
    },
    Rewrite(Rewrite),
}

struct Execution<'a> {
    bench: &'a Workbench<'a>,
    history: &'a History,
    resumed: Option<&'a Run>,
    changes: &'a [Change],
    mode: Mode,
    /// Opened at the first change, so that a run that changes nothing leaves nothing.
    journal: Option<(u32, Journal)>,
    fates: Vec<Fate>,
    diffs: FxHashMap<String, String>,
}

impl Execution<'_> {
    fn run(
        bench: &Workbench,
        history: &History,
        resumed: Option<&Run>,
        mut changes: Vec<Change>,
        mode: Mode,
        ends_the_run: bool,
    ) -> Result<Receipt> {
        changes.retain(|change| !bench.selection.is_skipped(&change.package));
        let mut seen = FxHashSet::default();
        if let Some(twice) = changes.iter().find(|change| !seen.insert(change.package.to_lowercase())) {
            return Err(Error::Argument(format!(
                "the plan changes {} twice. Keep one of those changes.",
                twice.package
            )));
        }
        let mut execution = Execution {
            bench,
            history,
            resumed,
            changes: &changes,
            mode,
            journal: None,
            fates: Vec::new(),
            diffs: FxHashMap::default(),
        };
        let name = if mode == Mode::Apply { "Applying changes" } else { "Checking the plan" };
        let stage = bench.job.stage(name, changes.len());
        let ending =
            bench.in_batches(&changes, |change| &change.package, |batch| execution.batch(batch, || stage.advance(1)));
        let ending = match ending {
            // A cancel that comes after the last change is too late to matter.
            Err(Error::Cancelled) if execution.fates.len() == changes.len() => Ok(()),
            ending => ending,
        };
        let ending = ending.and_then(|()| if ends_the_run { execution.close() } else { Ok(()) });
        let run = execution.journal.map(|(id, _)| id).or(resumed.map(|run| run.id));
        let (fates, diffs) = (execution.fates, execution.diffs);
        Ok(Receipt { mode, run, changes, fates, diffs, stopped_by: ending.err() })
    }

    fn batch(&mut self, batch: &[Change], advance: impl Fn() -> Result<()>) -> Result<()> {
        let bench = self.bench;
        let weight = |change: &Change| match change.kind().way() {
            Way::Editor(kind) if bench.editor.is_some() => bench.weight_of(&change.package).max(kind.working_bytes()),
            Way::Editor(_) | Way::Text(_) => 0,
        };
        let weights: Vec<_> = batch.iter().map(weight).collect();
        let steps = run_within_budget(&weights, bench.memory_budget(), |position| {
            bench.job.check_cancelled()?;
            bench.tolerate(&batch[position].package, self.examine(&batch[position]))
        })?;
        for (change, step) in batch.iter().zip(steps) {
            bench.job.check_cancelled()?;
            let fate = match step {
                None => Fate::Failed,
                Some(Step::AlreadyMade) => Fate::AlreadyApplied,
                Some(Step::NeedsEditor) => Fate::NeedsEditor,
                Some(Step::Due { write: None, .. }) => Fate::Pending,
                Some(Step::Due { before, write: Some(write), needs_backup }) => {
                    self.commit(&Change { fingerprint: before, ..change.clone() }, write, needs_backup)?
                }
                Some(Step::Rewrite(rewrite)) => self.rewrite(change, &rewrite)?,
            };
            self.fates.push(fate);
            advance()?;
        }
        Ok(())
    }

    fn examine(&self, change: &Change) -> Result<Step> {
        match change.kind().way() {
            Way::Editor(_) if self.bench.editor.is_none() => Ok(Step::NeedsEditor),
            Way::Editor(kind) => self.examine_asset(change, kind),
            Way::Text(edit) => Ok(Rewrite::of(change, edit, self.bench)?.map_or(Step::AlreadyMade, Step::Rewrite)),
        }
    }

    fn examine_asset(&self, change: &Change, kind: &dyn AssetKind) -> Result<Step> {
        let (bench, Change { package, edit, fingerprint: planned, .. }) = (self.bench, change);
        let now = Fingerprint::read(&bench.saved_file_of(package)?)?;
        if self.history.is_same(now, *planned) {
            let write = (self.mode == Mode::Apply).then(|| kind.apply(change, bench));
            Ok(Step::Due { before: now, write: write.transpose()?, needs_backup: matches!(kind.undo(), Undo::Backup) })
        } else if self.history.edit_between(*planned, now) == Some(edit) || kind.is_made(package, bench)? {
            Ok(Step::AlreadyMade)
        } else {
            Err(stale(package))
        }
    }

    fn rewrite(&mut self, change: &Change, rewrite: &Rewrite) -> Result<Fate> {
        let bench = self.bench;
        self.diffs.insert(change.package.clone(), rewrite.diff.clone());
        if self.mode == Mode::Preview {
            return Ok(Fate::Pending);
        }
        match bench.tolerate(&change.package, rewrite.claim(bench))? {
            Some(()) => rewrite.commit(change, self.journal()?, bench),
            None => Ok(Fate::Failed),
        }
    }

    /// An error means that the journal or a backup cannot be written, and stops the run.
    fn commit(&mut self, change: &Change, write: Write, needs_backup: bool) -> Result<Fate> {
        let (bench, package) = (self.bench, &change.package);
        let claim = bench.saved_file_of(package).and_then(|file| {
            bench.make_writable(package, &file)?;
            // Preparing takes time, and checking out can sync.
            if Fingerprint::read(&file)? == change.fingerprint { Ok(file) } else { Err(stale(package)) }
        });
        let Some(file) = bench.tolerate(package, claim)? else { return Ok(Fate::Failed) };

        let journal = self.journal()?;
        if needs_backup {
            copy_package(&file, &backup_file(journal.folder(), package), change.fingerprint)?;
        }
        journal.record(&Event::Begin { change: Box::new(change.clone()) })?;
        let saving = || journal.record(&Event::Saving { package: package.clone(), time: seconds(SystemTime::now()) });
        let (event, fate) = match write_and_save(bench, package, &file, change.fingerprint, write, saving)? {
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
                (id, Journal::open(&folder, self.bench.selection.shard, format_for(self.changes))?)
            }
        };
        Ok(&mut self.journal.insert(opened).1)
    }

    fn close(&mut self) -> Result<()> {
        let has_run = self.journal.is_some() || (self.resumed.is_some() && !self.changes.is_empty());
        // A run that has changes left for the editor stays open, so that it goes on there and one revert undoes it all.
        let is_whole = !self.fates.iter().any(|fate| matches!(fate, Fate::Failed | Fate::NeedsEditor));
        if self.mode == Mode::Apply && has_run && is_whole {
            self.journal()?.record(&Event::Finished)?;
        }
        Ok(())
    }
}

/// Gives the fingerprint of the saved file. If the editor fails, that is logged and the asset in memory is put back.
pub(super) fn write_and_save(
    bench: &Workbench,
    package: &str,
    file: &Path,
    before: Fingerprint,
    write: Write,
    before_saving: impl FnOnce() -> Result<()>,
) -> Result<Option<Fingerprint>> {
    let editor = bench.editor()?;
    let written = write(editor, package).map_err(editor_fault(package));
    let noted = if written.is_ok() { before_saving() } else { Ok(()) };
    let save = || {
        editor.save(package).map_err(editor_fault(package))?;
        let after = Fingerprint::read(file)?;
        if after == before { Err(editor_fault(package)("saving did not change its file".into())) } else { Ok(after) }
    };
    let saved = if noted.is_ok() { bench.tolerate(package, written.and_then(|()| save()))? } else { None };
    if saved.is_none() {
        bench.tolerate(package, editor.reload(package, file).map_err(editor_fault(package)))?;
    }
    noted.map(|()| saved)
}
