//! The editor's part in changing several assets: one check-out, each edit, one wait for the builds, and each save.

use std::path::PathBuf;

use crate::changes::{Workbench, Write, editor_fault, stale};
use crate::{Fingerprint, Result};

/// An asset that is checked out, and whose file is as it was expected to be.
pub(super) struct Claimed<'a> {
    pub(super) package: &'a str,
    pub(super) file: PathBuf,
    pub(super) before: Fingerprint,
}

/// Checks out packages that should have these fingerprints. It gives `None` for each that failed, which is logged.
pub(super) fn claim<'a>(bench: &Workbench, wanted: &[(&'a str, Fingerprint)]) -> Result<Vec<Option<Claimed<'a>>>> {
    let mut claims = Vec::new();
    for &(package, before) in wanted {
        claims.push(bench.tolerate(package, bench.saved_file_of(package))?.map(|file| Claimed {
            package,
            file,
            before,
        }));
    }
    let files: Vec<_> = claims.iter().flatten().map(|claim| (claim.package.to_owned(), claim.file.clone())).collect();
    let refusals = if files.is_empty() { Vec::new() } else { bench.editor()?.check_out_all(files) };

    for slot in &mut claims {
        let Some(claimed) = slot else { continue };
        let refusal = refusals.iter().find(|(refused, _)| refused.eq_ignore_ascii_case(claimed.package));
        let writable = bench.check_writable(claimed.package, &claimed.file, refusal.map(|(_, cause)| &**cause));
        // Preparing takes time, and checking out can sync.
        if bench.tolerate(claimed.package, writable.and_then(|()| claimed.check_unchanged()))?.is_none() {
            *slot = None;
        }
    }
    Ok(claims)
}

pub(super) fn finish_builds<'a>(bench: &Workbench, edited: impl Iterator<Item = &'a Claimed<'a>>) {
    let packages: Vec<_> = edited.map(|claimed| claimed.package.to_owned()).collect();
    if let Some(editor) = bench.editor.filter(|_| !packages.is_empty()) {
        editor.finish_builds(packages);
    }
}

impl Claimed<'_> {
    /// To be asked again just before the file is written, since a batch's builds can take minutes.
    pub(super) fn check_unchanged(&self) -> Result<()> {
        if Fingerprint::read(&self.file)? == self.before { Ok(()) } else { Err(stale(self.package)) }
    }

    /// Edits the asset in memory. If that fails, it is logged, and the asset is put back.
    pub(super) fn edit(&self, write: Write, bench: &Workbench) -> Result<bool> {
        let written = write(bench.editor()?, self.package).map_err(editor_fault(self.package));
        Ok(self.or_discard(written, bench)?.is_some())
    }

    /// Gives the fingerprint of the saved file. If saving fails, that is logged, and the asset is put back.
    pub(super) fn save(&self, bench: &Workbench) -> Result<Option<Fingerprint>> {
        let fault = editor_fault(self.package);
        let saved = bench.editor()?.save(self.package).map_err(&fault).and_then(|()| {
            let after = Fingerprint::read(&self.file)?;
            if after == self.before { Err(fault("saving did not change its file".into())) } else { Ok(after) }
        });
        self.or_discard(saved, bench)
    }

    pub(super) fn or_discard<T>(&self, result: Result<T>, bench: &Workbench) -> Result<Option<T>> {
        let value = bench.tolerate(self.package, result)?;
        if value.is_none() {
            self.discard(bench)?;
        }
        Ok(value)
    }

    /// Drops the edits in memory.
    pub(super) fn discard(&self, bench: &Workbench) -> Result<()> {
        let reloaded = bench.editor()?.reload(self.package, &self.file);
        bench.tolerate(self.package, reloaded.map_err(editor_fault(self.package))).map(drop)
    }
}
