//! The steps that change a text file and take that back. The journal knows the new bytes before the file has them, so
//! after a kill their fingerprint tells exactly how far the run got.

use std::path::{Path, PathBuf};

use super::history::{Entry, backup_file, read_backup};
use super::journal::{Created, Event, Journal, sync_folder};
use super::receipt::Fate;
use crate::changes::{Change, FileEdit, TextFile, Workbench, diff, stale};
use crate::output::replace;
use crate::{Fingerprint, Problem, Result};

/// A file, and the bytes that it is to have.
pub(super) struct Rewrite {
    file: TextFile,
    bytes: Vec<u8>,
    pub(super) diff: String,
}

impl Rewrite {
    /// `None` if the file already says what the edit would.
    pub(super) fn of(change: &Change, edit: &FileEdit, bench: &Workbench) -> Result<Option<Self>> {
        let file = TextFile::read(bench.project()?, &change.package)?;
        let bytes = edit.applied_to(&file)?;
        if bytes == file.bytes() {
            Ok(None)
        } else if file.fingerprint() == change.fingerprint {
            Self::new(file, bytes, bench).map(Some)
        } else {
            Err(stale(&change.package))
        }
    }

    /// Back to the bytes that `file` had before the run in `run_folder` changed it.
    pub(super) fn reversing(entry: &Entry, file: TextFile, run_folder: &Path, bench: &Workbench) -> Result<Self> {
        let bytes = match entry.created {
            Some(_) => Vec::new(),
            None if file.fingerprint() == entry.change.fingerprint => file.bytes().to_vec(),
            None => read_backup(&backup_of(&entry.change, run_folder), entry.change.fingerprint)?,
        };
        Self::new(file, bytes, bench)
    }

    fn new(file: TextFile, bytes: Vec<u8>, bench: &Workbench) -> Result<Self> {
        // The editor may yet check it out.
        if bench.editor.is_none() && bytes != file.bytes() {
            file.check_replaceable()?;
        }
        Ok(Self { diff: diff(file.name(), file.bytes(), &bytes)?, file, bytes })
    }

    /// Checks the file out, if there is an editor to do that.
    pub(super) fn claim(&self, bench: &Workbench) -> Result<()> {
        if let Some(editor) = bench.editor.filter(|_| self.file.exists()) {
            let refusal = |cause| Problem::failure(self.file.name(), cause, "Put that right, then run again.");
            editor.check_out("", self.file.path()).map_err(refusal)?;
        }
        Ok(self.file.check_replaceable()?)
    }

    /// An error means that the journal or the backup cannot be written.
    pub(super) fn commit(&self, change: &Change, journal: &mut Journal, bench: &Workbench) -> Result<Fate> {
        let (package, fingerprint) = (change.package.clone(), Fingerprint::of_bytes(&self.bytes));
        if self.file.exists() {
            let backup = backup_of(change, journal.folder());
            replace(&backup, self.file.bytes(), true).map_err(|error| Problem::unwritable(&backup, error))?;
            sync_folder_of(&backup);
        }
        journal.record(&Event::Begin { change: Box::new(change.clone()) })?;
        let created = (!self.file.exists()).then(|| Created { folders: self.file.missing_folders() });
        journal.record(&Event::Writing { package: package.clone(), fingerprint, created })?;
        if let Err(problem) = self.file.replace(&self.bytes, journal.folder()) {
            bench.job.log(problem);
            return journal.record(&Event::Abandoned { package }).map(|()| Fate::Failed);
        }
        sync_folder_of(self.file.path());
        journal.record(&Event::Saved { package, fingerprint, is_inferred: false }).map(|()| Fate::Applied)
    }

    /// For what [`Rewrite::reversing`] gave.
    pub(super) fn restore(&self, entry: &Entry, run_folder: &Path, bench: &Workbench) -> Result<()> {
        let is_restored = self.bytes == self.file.bytes();
        if !is_restored {
            self.claim(bench)?;
        }
        match entry.created {
            Some(Created { folders }) => self.file.remove(folders)?,
            None if is_restored => {}
            None => self.file.replace(&self.bytes, run_folder)?,
        }
        sync_folder_of(self.file.path());
        Ok(())
    }
}

/// Only for a change whose file has been read, which shows that its name is safe as a path.
pub(super) fn backup_of(change: &Change, run_folder: &Path) -> PathBuf {
    backup_file(run_folder, &change.package).with_extension("")
}

fn sync_folder_of(file: &Path) {
    if let Some(folder) = file.parent() {
        sync_folder(folder);
    }
}
