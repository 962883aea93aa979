//! One run's record: a header and then an event on each line, only ever added to.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::changes::{Change, NEWEST_FORMAT, Shard};
use crate::{Fingerprint, Problem, Result};

const FILE: &str = "Journal.jsonl";
/// A run over a million assets writes about a gigabyte.
const MAX_BYTES: u64 = 4 << 30;

#[derive(Serialize, Deserialize)]
struct Header {
    format: u32,
    shard: Option<Shard>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub(super) enum Event {
    /// Before the asset is touched, and after its backup is on the disk. The change's fingerprint is the file's.
    Begin {
        change: Box<Change>,
    },
    /// `time` is in seconds since 1970.
    Saving {
        package: String,
        time: u64,
    },
    /// A text file is about to be replaced by one with this fingerprint. Since format 2.
    Writing {
        package: String,
        fingerprint: Fingerprint,
        created: Option<Created>,
    },
    Saved {
        package: String,
        fingerprint: Fingerprint,
        /// The run was cut off while it saved, and the file is taken as its work by its time alone.
        is_inferred: bool,
    },
    /// The file is as it was.
    Abandoned {
        package: String,
    },
    Reverted {
        package: String,
        fingerprint: Fingerprint,
    },
    /// A revert left it alone.
    Kept {
        package: String,
    },
    /// Every change of the plan was made.
    Finished,
}

/// The change made its file, and this many of the folders above it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Created {
    pub(super) folders: usize,
}

pub(super) struct Contents {
    pub(super) shard: Option<Shard>,
    pub(super) events: Vec<Event>,
    /// Where a torn last line begins.
    sound_bytes: usize,
}

/// `None` if the run was cut off before its header was written.
pub(super) fn read(folder: &Path) -> Result<Option<Contents>> {
    let path = folder.join(FILE);
    match fs::metadata(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Ok(found) if found.len() > MAX_BYTES => Err(damaged(&path, "it is over 4 GiB").into()),
        _ => parse(&fs::read(&path).map_err(|error| Problem::unreadable(&path, error))?, &path),
    }
}

fn parse(bytes: &[u8], path: &Path) -> Result<Option<Contents>> {
    // Only a line that never got its end can be torn.
    let last_line = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    let is_whole = serde_json::from_slice::<serde_json::Value>(&bytes[last_line..]).is_ok();
    let sound_bytes = if is_whole { bytes.len() } else { last_line };
    let text = str::from_utf8(&bytes[..sound_bytes]).map_err(|_| damaged(path, "it is not UTF-8"))?;
    let mut lines = (1..).zip(text.trim_start_matches('\u{FEFF}').lines()).filter(|(_, line)| !line.trim().is_empty());
    let Some((_, header)) = lines.next() else { return Ok(None) };
    let Header { shard, .. } = crate::stored::parse(header, path, "journal", NEWEST_FORMAT)?;
    let event =
        |(number, line)| serde_json::from_str(line).map_err(|_| damaged(path, &format!("line {number} is no event")));
    Ok(Some(Contents { shard, events: lines.map(event).collect::<std::result::Result<_, _>>()?, sound_bytes }))
}

fn damaged(path: &Path, cause: &str) -> Problem {
    let next_step = "Restore it, or move its folder away. The backups in that folder can be copied back by hand.";
    Problem::failure(path, format_args!("this journal is damaged: {cause}"), next_step)
}

/// A journal that is open for writing, which one process at a time may have.
pub(super) struct Journal {
    folder: PathBuf,
    file: File,
    /// A file of its own, because on Windows a lock would keep readers out too.
    _lock: File,
}

impl Journal {
    /// Starts the journal in `folder`, or goes on with it. A new one gets the oldest `format` that holds its changes,
    /// so that an older release can still revert whatever it understands.
    pub(super) fn open(folder: &Path, shard: Option<Shard>, format: u32) -> Result<Self> {
        let (path, fault) = (folder.join(FILE), |error| Problem::unwritable(folder, error));
        let lock = File::create(folder.join("Lock")).map_err(fault)?;
        // Some network drives have no locks at all.
        if matches!(lock.try_lock(), Err(TryLockError::WouldBlock)) {
            return Err(
                Problem::failure(folder, "another process is working on this run", "Wait for it to end.").into()
            );
        }
        let sound_bytes = read(folder)?.map_or(0, |contents| contents.sound_bytes);
        let file = File::options().write(true).create(true).truncate(false).open(&path);
        file.and_then(|file| file.set_len(sound_bytes as u64)).map_err(fault)?;
        let file = File::options().append(true).open(&path).map_err(fault)?;
        let mut journal = Self { folder: folder.to_owned(), file, _lock: lock };
        if sound_bytes == 0 {
            journal.append(&Header { format, shard })?;
            sync_folder(folder);
        } else {
            // The last line may be whole but for its end. A blank line does no harm.
            journal.file.write_all(b"\n").map_err(fault)?;
        }
        Ok(journal)
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Returns once the event is on the disk.
    pub(super) fn record(&mut self, event: &Event) -> Result<()> {
        self.append(event)
    }

    fn append(&mut self, line: &impl Serialize) -> Result<()> {
        let text = serde_json::to_string(line).expect("events have only text keys") + "\n";
        let written = self.file.write_all(text.as_bytes()).and_then(|()| self.file.sync_data());
        Ok(written.map_err(|error| Problem::unwritable(&self.folder, error))?)
    }
}

/// Makes a new file's name as durable as its bytes, on the systems that need it and allow it.
pub(super) fn sync_folder(folder: &Path) {
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
}

#[cfg(test)]
mod tests {
    use super::*;

    fn committed() -> Vec<u8> {
        fs::read(cookweight_testkit::repository().join("tests/formats/journal-1.jsonl")).unwrap()
    }

    #[test]
    fn format_1_opens_and_is_written_the_same() {
        let (bytes, folder) = (committed(), tempfile::tempdir().unwrap());
        let contents = parse(&bytes, Path::new("")).unwrap().unwrap();
        let mut journal = Journal::open(folder.path(), contents.shard, 1).unwrap();
        for event in &contents.events {
            journal.record(event).unwrap();
        }
        assert_eq!(fs::read(folder.path().join(FILE)).unwrap(), bytes);
        assert!(Journal::open(folder.path(), None, 1).is_err(), "it is locked");
    }

    #[test]
    fn a_journal_cut_anywhere_keeps_its_whole_lines_and_can_go_on() {
        let (bytes, folder) = (committed(), tempfile::tempdir().unwrap());
        for length in (0..bytes.len()).filter(|&length| length % 97 == 0 || bytes[length] == b'\n') {
            fs::write(folder.path().join(FILE), &bytes[..length]).unwrap();
            Journal::open(folder.path(), None, 1).unwrap().record(&Event::Finished).unwrap();
            let whole_lines = bytes[..=length].iter().filter(|&&byte| byte == b'\n').count();
            let events = read(folder.path()).unwrap().unwrap().events;
            assert_eq!((events.len(), events.last()), (whole_lines.max(1), Some(&Event::Finished)), "{length}");
        }
    }

    #[test]
    fn damage_and_newer_formats_are_refused_without_a_panic() {
        let text = String::from_utf8(committed()).unwrap();
        let fault = |text: String| parse(text.as_bytes(), Path::new("j")).err().unwrap().to_string();
        assert!(fault(text.replacen("\"format\":1", "\"format\":99", 1)).contains("Update Cookweight"));
        assert!(fault(text.replacen("saving", "sav\0ng", 1)).contains("line 3"));
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut bytes = text.clone().into_bytes();
            bytes[random.usize(..text.len())] = random.u8(..);
            parse(&bytes, Path::new("j")).ok();
        }
    }
}
