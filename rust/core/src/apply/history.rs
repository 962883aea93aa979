//! The runs under `Saved/Cookweight/Runs`, and what their journals say of each package.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use rustc_hash::FxHashMap;

use super::journal::{self, Created, Event, Journal};
use crate::changes::{Change, Edit, NEWEST_FORMAT, Shard, TextFile, Workbench};
use crate::{Error, Fingerprint, Problem, Result, Severity};

/// How long after a save began its file may be dated, and how much earlier a coarse clock may date it.
const SAVE_SECONDS: u64 = 300;
const CLOCK_SECONDS: u64 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Unchanged,
    /// Cut off while it was being saved, at this time.
    Saving(u64),
    /// Cut off while its text file was being replaced, and the file is not the new one.
    Writing,
    Changed,
    Reverted(Fingerprint),
    Kept,
}

pub(super) struct Entry {
    pub(super) change: Change,
    pub(super) state: State,
    /// Of the file that the change made, if that is known.
    pub(super) after: Option<Fingerprint>,
    pub(super) is_inferred: bool,
    pub(super) created: Option<Created>,
}

pub(super) struct Run {
    pub(super) id: u32,
    pub(super) folder: PathBuf,
    pub(super) shard: Option<Shard>,
    pub(super) entries: Vec<Entry>,
    /// Whether it finished or a revert began, so that there is nothing to resume.
    pub(super) is_closed: bool,
}

impl Run {
    fn read(bench: &Workbench, id: u32, folder: PathBuf) -> Result<Option<Self>> {
        let Some(contents) = journal::read(&folder)? else { return Ok(None) };
        let mut run = Self { id, folder, shard: contents.shard, entries: Vec::new(), is_closed: false };
        let mut positions = FxHashMap::default();
        for event in contents.events {
            run.is_closed |= matches!(event, Event::Finished | Event::Reverted { .. } | Event::Kept { .. });
            let (package, state, saved) = match event {
                Event::Finished => continue,
                Event::Begin { change } => {
                    // A second attempt shows that the first never reached the file, or was undone from outside.
                    if let Some(first) = positions.insert(change.package.clone(), run.entries.len()) {
                        run.entries[first].state = State::Unchanged;
                    }
                    run.entries.push(Entry {
                        change: *change,
                        state: State::Unchanged,
                        after: None,
                        is_inferred: false,
                        created: None,
                    });
                    continue;
                }
                Event::Saving { package, time } => (package, State::Saving(time), None),
                Event::Writing { package, fingerprint, created } => {
                    if let Some(&position) = positions.get(&package) {
                        run.entries[position].created = created;
                    }
                    (package, State::Writing, Some((fingerprint, false)))
                }
                Event::Saved { package, fingerprint, is_inferred } => {
                    (package, State::Changed, Some((fingerprint, is_inferred)))
                }
                Event::Abandoned { package } => (package, State::Unchanged, None),
                Event::Reverted { package, fingerprint } => (package, State::Reverted(fingerprint), None),
                Event::Kept { package } => (package, State::Kept, None),
            };
            if let Some(entry) = positions.get(&package).map(|&position| &mut run.entries[position]) {
                entry.state = state;
                if let Some((after, is_inferred)) = saved {
                    (entry.after, entry.is_inferred) = (Some(after), is_inferred);
                }
            }
        }
        run.entries.iter_mut().for_each(|entry| entry.settle(bench));
        Ok(Some(run))
    }

    /// Also writes down what was inferred, since a file's time does not last.
    pub(super) fn open_journal(&self) -> Result<Journal> {
        let mut journal = Journal::open(&self.folder, self.shard, NEWEST_FORMAT)?;
        for entry in self.entries.iter().filter(|entry| entry.is_inferred && entry.state == State::Changed) {
            if let Some(fingerprint) = entry.after {
                journal.record(&Event::Saved {
                    package: entry.change.package.clone(),
                    fingerprint,
                    is_inferred: true,
                })?;
            }
        }
        Ok(journal)
    }
}

impl Entry {
    /// Works out whether a save that was cut off reached the disk.
    fn settle(&mut self, bench: &Workbench) {
        if self.change.is_text() {
            return self.settle_text(bench);
        }
        let State::Saving(began) = self.state else { return };
        let Ok(file) = bench.file_of(&self.change.package) else { return };
        let (Ok(now), Ok(modified)) =
            (Fingerprint::read(&file), fs::metadata(&file).and_then(|found| found.modified()))
        else {
            return;
        };
        if now == self.change.fingerprint {
            self.state = State::Unchanged;
        } else if (began.saturating_sub(CLOCK_SECONDS)..began.saturating_add(SAVE_SECONDS)).contains(&seconds(modified))
        {
            (self.state, self.after, self.is_inferred) = (State::Changed, Some(now), true);
        }
    }

    /// A file with the very bytes that the run wrote is the run's work, even if a revert once found it edited.
    fn settle_text(&mut self, bench: &Workbench) {
        if matches!(self.state, State::Writing | State::Kept)
            && let Ok(project) = bench.project()
            && let Ok(file) = TextFile::read(project, &self.change.package)
            && Some(file.fingerprint()) == self.after
        {
            self.state = State::Changed;
        }
    }
}

pub(super) fn seconds(time: SystemTime) -> u64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

pub(super) struct History {
    root: PathBuf,
    /// Oldest first.
    runs: Vec<Run>,
    unreadable: Vec<(u32, Problem)>,
    /// Setting properties back saves new bytes, which stand for the file as it was before the change.
    originals: FxHashMap<Fingerprint, Fingerprint>,
    /// The run and the entry that turned one file into another.
    made: FxHashMap<(Fingerprint, Fingerprint), (usize, usize)>,
}

impl History {
    pub(super) fn read(bench: &Workbench) -> Result<Self> {
        let root = bench.project()?.root().join("Saved").join("Cookweight").join("Runs");
        let (mut runs, mut unreadable) = (Vec::new(), Vec::new());
        for id in run_ids(&root).map_err(|error| Problem::unreadable(&root, error))? {
            bench.job.check_cancelled()?;
            match Run::read(bench, id, folder_of(&root, id)) {
                Err(Error::Failed(problem)) => {
                    bench.job.log(Problem { severity: Severity::Warning, ..problem.clone() });
                    unreadable.push((id, problem));
                }
                run => runs.extend(run?),
            }
        }
        let mut history = Self { root, runs, unreadable, originals: FxHashMap::default(), made: FxHashMap::default() };
        history.index();
        Ok(history)
    }

    fn index(&mut self) {
        for entry in self.runs.iter().flat_map(|run| &run.entries) {
            if let State::Reverted(now) = entry.state {
                let original = self.original(entry.change.fingerprint);
                self.originals.entry(now).or_insert(original);
            }
        }
        for (run_position, run) in self.runs.iter().enumerate() {
            for (position, entry) in run.entries.iter().enumerate() {
                let step = entry.after.map(|after| (self.original(entry.change.fingerprint), self.original(after)));
                self.made.extend(step.map(|step| (step, (run_position, position))));
            }
        }
    }

    fn original(&self, file: Fingerprint) -> Fingerprint {
        self.originals.get(&file).copied().unwrap_or(file)
    }

    /// Whether two files hold the same asset.
    pub(super) fn is_same(&self, one: Fingerprint, other: Fingerprint) -> bool {
        self.original(one) == self.original(other)
    }

    /// The edit that made the file `now` out of the file `before`, if a run did.
    pub(super) fn edit_between(&self, before: Fingerprint, now: Fingerprint) -> Option<&Edit> {
        let &(run, entry) = self.made.get(&(self.original(before), self.original(now)))?;
        Some(&self.runs[run].entries[entry].change.edit)
    }

    /// The run with this number, or else the last of this shard that is `wanted`. A later one that cannot be read is
    /// an error, since going past it would act on the wrong run.
    pub(super) fn choose(
        &self,
        id: Option<u32>,
        shard: Option<Shard>,
        wanted: impl Fn(&Run) -> bool,
    ) -> Result<Option<&Run>> {
        let is_last = |run: &Run| (shard.is_none() || run.shard == shard) && wanted(run);
        let found = self.runs.iter().rfind(|run| id.map_or_else(|| is_last(run), |id| run.id == id));
        let is_in_the_way = |other: u32| id.map_or(found.is_none_or(|run| other > run.id), |id| other == id);
        match (self.unreadable.iter().rfind(|(other, _)| is_in_the_way(*other)), id) {
            (Some((_, problem)), _) => Err(problem.clone().into()),
            (None, Some(id)) if found.is_none() => {
                Err(Error::Argument(format!("there is no run {id} in {}.", self.root.display())))
            }
            _ => Ok(found),
        }
    }

    /// Takes the next free number, even when shards on one machine start at once.
    pub(super) fn new_run(&self) -> Result<(u32, PathBuf)> {
        let fault = |error| Problem::unwritable(&self.root, error);
        fs::create_dir_all(&self.root).map_err(fault)?;
        for id in run_ids(&self.root).map_err(fault)?.last().map_or(1, |last| last.saturating_add(1))..u32::MAX {
            match fs::create_dir(folder_of(&self.root, id)) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                created => {
                    created.map_err(fault)?;
                    journal::sync_folder(&self.root);
                    return Ok((id, folder_of(&self.root, id)));
                }
            }
        }
        Err(fault(io::Error::other("it has no number left for a run")).into())
    }
}

fn folder_of(root: &Path, id: u32) -> PathBuf {
    root.join(format!("{id:04}"))
}

fn run_ids(root: &Path) -> io::Result<Vec<u32>> {
    if !root.is_dir() {
        return Ok(Vec::new());
    }
    let names = fs::read_dir(root)?.map(|entry| entry.map(|entry| entry.file_name()));
    let mut ids: Vec<u32> =
        names.collect::<io::Result<Vec<_>>>()?.iter().filter_map(|name| name.to_str()?.parse().ok()).collect();
    ids.sort_unstable();
    ids.dedup();
    Ok(ids)
}

pub(super) fn plan_file(run: &Path) -> PathBuf {
    run.join("Plan.json")
}

/// `package` has a file in the project, and so is safe as a path.
pub(super) fn backup_file(run: &Path, package: &str) -> PathBuf {
    format!("{package}.uasset").split('/').fold(run.join("Backup"), |path, part| path.join(part))
}

/// Copies a package all at once and durably, provided that it is the one with this fingerprint.
pub(super) fn copy_package(from: &Path, to: &Path, expected: Fingerprint) -> Result<()> {
    let bytes = read_backup(from, expected)?;
    crate::output::replace(to, &bytes, true).map_err(|error| Problem::unwritable(to, error))?;
    if let Some(folder) = to.parent() {
        journal::sync_folder(folder);
    }
    Ok(())
}

pub(super) fn read_backup(from: &Path, expected: Fingerprint) -> Result<Vec<u8>> {
    let bytes = fs::read(from).map_err(|error| Problem::unreadable(from, error))?;
    if Fingerprint::of_bytes(&bytes) != expected {
        let next_step = "Get the earlier version from source control.";
        return Err(Problem::failure(from, "this is not the file that the journal records", next_step).into());
    }
    Ok(bytes)
}
