//! The text files that a plan may change: the project's `.uproject`, and the ini files in its `Config` folder.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use cookweight_formats::{OpenFile, Source};

use crate::project::{Project, child, has_extension, resolved};
use crate::{Fingerprint, Problem};

/// Several times the largest config of a real game.
const MAX_BYTES: u64 = 256 << 20;

/// Such a file, as it was when it was read.
pub(crate) struct TextFile {
    name: String,
    /// With its links resolved.
    path: PathBuf,
    /// `None` if it does not exist.
    bytes: Option<Vec<u8>>,
}

impl TextFile {
    /// `name` is its path in the project. It comes from a plan or a journal, which anyone can edit.
    pub(crate) fn read(project: &Project, name: &str) -> Result<Self, Problem> {
        let Some(path) = place_of(project, name) else {
            let cause = "only the project's own .uproject and the ini files within its Config folder can be edited";
            return Err(Problem::failure(name, cause, "Check that the plan is for this project, or edit it by hand."));
        };
        let bytes = read_if_there(&path).map_err(|error| Problem::unreadable(name, error))?;
        Ok(Self { name: name.into(), path, bytes })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn exists(&self) -> bool {
        self.bytes.is_some()
    }

    /// A missing file says what an empty one says.
    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or_default()
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of_bytes(self.bytes())
    }

    pub(super) fn is_descriptor(&self) -> bool {
        has_extension(&self.path, &["uproject"])
    }

    /// How many of the folders above it writing it would make.
    pub(crate) fn missing_folders(&self) -> usize {
        self.path.ancestors().skip(1).take_while(|folder| !folder.exists()).count()
    }

    /// Fails if it is read-only, or no longer as it was read.
    pub(crate) fn check_replaceable(&self) -> Result<(), Problem> {
        if fs::metadata(&self.path).is_ok_and(|found| found.permissions().readonly()) {
            let next_step = "Check it out or make it writable, then run again.";
            return Err(Problem::failure(&self.name, "it is read-only", next_step));
        }
        if read_if_there(&self.path).map_err(|error| Problem::unreadable(&self.name, error))? != self.bytes {
            return Err(Problem::failure(&self.name, "it changed while it was being worked on", "Run again."));
        }
        Ok(())
    }

    /// Replaces it all at once. The new file is made in `scratch`, so that a kill leaves nothing among the config.
    pub(crate) fn replace(&self, bytes: &[u8], scratch: &Path) -> Result<(), Problem> {
        self.check_replaceable()?;
        let folder = self.path.parent().unwrap_or(&self.path);
        let written = fs::create_dir_all(folder).and_then(|()| match self.replace_from(scratch, bytes) {
            Err(error) if error.kind() == ErrorKind::CrossesDevices => self.replace_from(folder, bytes),
            written => written,
        });
        written.map_err(|error| Problem::unwritable(&self.name, error))
    }

    fn replace_from(&self, folder: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut new = crate::output::temporary_file_in(folder)?;
        new.write_all(bytes)?;
        if let Ok(old) = fs::metadata(&self.path) {
            new.as_file().set_permissions(old.permissions())?;
        }
        new.as_file().sync_all()?;
        let temporary = new.into_temp_path();
        fs::rename(&temporary, &self.path)
    }

    /// Removes it, and as many of the folders above it as were made for it, if they are empty.
    pub(crate) fn remove(&self, folders: usize) -> Result<(), Problem> {
        self.check_replaceable()?;
        if self.exists() {
            fs::remove_file(&self.path).map_err(|error| Problem::unwritable(&self.name, error))?;
        }
        for folder in self.path.ancestors().skip(1).take(folders.min(self.name.matches('/').count())) {
            fs::remove_dir(folder).ok();
        }
        Ok(())
    }
}

/// `None` unless it is one of ours, by its name and also by where its links lead.
fn place_of(project: &Project, name: &str) -> Option<PathBuf> {
    // Windows drops a last dot or space, and takes a colon for a drive or a stream.
    let is_odd = |character: char| matches!(character, '\\' | ':') || character.is_control();
    let is_plain = |part: &str| !part.is_empty() && !part.ends_with(['.', ' ']) && !part.contains(is_odd);
    if !name.split('/').all(is_plain) {
        return None;
    }
    let named = name.split('/').fold(project.root().to_owned(), |folder, part| child(&folder, part));
    let path = resolved(&named);
    let is_ours = match name.split_once('/') {
        Some((folder, _)) => {
            folder.eq_ignore_ascii_case("Config")
                && [&named, &path].iter().all(|file| has_extension(file, &["ini"]))
                && path.starts_with(resolved(&project.config_folder()))
        }
        None => {
            name.eq_ignore_ascii_case(&project.descriptor_name())
                && path.is_file()
                && has_extension(&path, &["uproject"])
                && path.parent() == Some(project.root())
        }
    };
    // What is still a link here leads nowhere.
    (is_ours && !path.ancestors().any(|above| above.is_symlink() && !above.exists())).then_some(path)
}

fn read_if_there(path: &Path) -> cookweight_formats::Result<Option<Vec<u8>>> {
    let file = match OpenFile::open(path) {
        Err(cookweight_formats::Error::Io(error)) if error.kind() == ErrorKind::NotFound => return Ok(None),
        file => file?,
    };
    if file.size() > MAX_BYTES {
        let what = "the size of a config file in bytes";
        return Err(cookweight_formats::Error::OverLimit { what, found: file.size(), limit: MAX_BYTES });
    }
    file.read(0, file.size(), "text").map(Some)
}
