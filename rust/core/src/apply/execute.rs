//! Makes a plan's changes: check, check out, back up, journal, change, build, save.

use std::time::SystemTime;

use rustc_hash::{FxHashMap, FxHashSet};

use super::batch::{self, Claimed};
use super::history::{History, Run, State, backup_file, copy_package, plan_file, seconds};
use super::journal::{Event, Journal};
use super::receipt::{Fate, Mode, Receipt, is_through};
use super::text::Rewrite;
use crate::changes::{AssetKind, Change, Undo, Way, Workbench, Write, format_for, stale};
use crate::plan::Plan;
use crate::schedule::run_within_budget;
use crate::{Error, Fingerprint, Problem, Result};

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
        for change in changes.extract_if(.., |change| !change.is_text() && bench.settings.excludes(&change.package)) {
            let next_step = "To change it, take it out of Exclude.";
            bench.job.log(Problem::warning(&change.package, "left alone, as the settings exclude it", next_step));
        }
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
            Err(Error::Cancelled) if is_through(&execution.fates, &changes, mode) => Ok(()),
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
        let due = batch.iter().zip(&steps).filter_map(|(change, step)| match step {
            Some(Step::Due { before, write: Some(_), .. }) => Some((&*change.package, *before)),
            _ => None,
        });
        let claims = batch::claim(bench, &due.collect::<Vec<_>>())?;

        let mut edited = Vec::new();
        let mut ending = self.edit_each(batch, steps, claims, &mut edited, &advance);
        if ending.is_ok() {
            batch::finish_builds(bench, edited.iter().map(|(_, claimed)| claimed));
        }
        for (position, claimed) in &edited {
            ending = ending.and_then(|()| bench.job.check_cancelled());
            ending = ending.and_then(|()| self.save(*position, claimed)).and_then(|fate| {
                self.fates[*position] = fate;
                advance()
            });
            // The run has stopped, and no edit may stay behind in memory.
            if self.fates[*position] == Fate::Pending {
                claimed.discard(bench)?;
            }
        }
        ending
    }

    /// Gives each change a fate. An asset that is edited goes into `edited` with the position of its fate, which is
    /// `Pending` until it is saved.
    fn edit_each<'c>(
        &mut self,
        batch: &[Change],
        steps: Vec<Option<Step>>,
        claims: Vec<Option<Claimed<'c>>>,
        edited: &mut Vec<(usize, Claimed<'c>)>,
        advance: impl Fn() -> Result<()>,
    ) -> Result<()> {
        let mut claims = claims.into_iter();
        for (change, step) in batch.iter().zip(steps) {
            self.bench.job.check_cancelled()?;
            let fate = match step {
                None => Fate::Failed,
                Some(Step::AlreadyMade) => Fate::AlreadyApplied,
                Some(Step::NeedsEditor) => Fate::NeedsEditor,
                Some(Step::Due { write: None, .. }) => Fate::Pending,
                Some(Step::Due { write: Some(write), needs_backup, .. }) => {
                    if let Some(claimed) = claims.next().flatten()
                        && self.edit(change, &claimed, write, needs_backup)?
                    {
                        edited.push((self.fates.len(), claimed));
                        self.fates.push(Fate::Pending);
                        continue;
                    }
                    Fate::Failed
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

    /// Whether the asset was edited. An error means that the journal or a backup cannot be written, and stops the run.
    fn edit(&mut self, change: &Change, claimed: &Claimed, write: Write, needs_backup: bool) -> Result<bool> {
        let (bench, journal) = (self.bench, self.journal()?);
        if needs_backup {
            copy_package(&claimed.file, &backup_file(journal.folder(), claimed.package), claimed.before)?;
        }
        journal.record(&Event::Begin { change: Box::new(Change { fingerprint: claimed.before, ..change.clone() }) })?;
        let is_edited = claimed.edit(write, bench)?;
        if !is_edited {
            journal.record(&Event::Abandoned { package: claimed.package.into() })?;
        }
        Ok(is_edited)
    }

    /// For an edited asset that has been built. An error means that the journal cannot be written.
    fn save(&mut self, position: usize, claimed: &Claimed) -> Result<Fate> {
        let (bench, package) = (self.bench, claimed.package.to_owned());
        let confirmed = claimed.check_unchanged().and_then(|()| self.confirm(position));
        let is_as_planned = claimed.or_discard(confirmed, bench)?.is_some();

        let (journal, mut saved) = (self.journal()?, None);
        if is_as_planned {
            journal.record(&Event::Saving { package: package.clone(), time: seconds(SystemTime::now()) })?;
            saved = claimed.save(bench)?;
        }
        let (event, fate) = match saved {
            Some(fingerprint) => (Event::Saved { package, fingerprint, is_inferred: false }, Fate::Applied),
            None if Fingerprint::read(&claimed.file).ok() == Some(claimed.before) => {
                (Event::Abandoned { package }, Fate::Failed)
            }
            // The file is in doubt, as it would be after a crash, and a revert will treat it so.
            None => return Ok(Fate::Failed),
        };
        journal.record(&event).map(|()| fate)
    }

    fn confirm(&self, position: usize) -> Result<()> {
        let change = &self.changes[position];
        for needed in change.prerequisites() {
            let is_needed = |(earlier, _): &(&Change, &Fate)| earlier.package.eq_ignore_ascii_case(needed);
            if let Some((_, Fate::Failed)) = self.changes.iter().zip(&self.fates).find(is_needed) {
                let cause = format!("it needs the change to {needed}, which failed");
                return Err(Problem::failure(&change.package, cause, "Put that right, then run again.").into());
            }
        }
        match change.kind().way() {
            Way::Editor(kind) => kind.confirm(&change.package, self.bench),
            Way::Text(_) => Ok(()),
        }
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
