//! Results kept between runs, by the content, the settings and the method that produced them.
//!
//! Each result is one file that is written whole and carries its own hash, so a damaged entry is only a miss, and
//! runs that share the folder need no lock.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Fingerprint;

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
/// Results of old assets and old releases are never asked for again, and would otherwise pile up.
const KEPT_DAYS: u32 = 30;

/// A kind of work whose results are kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Computation {
    pub(crate) name: &'static str,
    /// Raise it whenever a result may come out differently. `tests/cache.rs` fails if that is forgotten.
    pub(crate) version: u32,
}

/// The default keeps nothing.
#[derive(Clone, Debug, Default)]
pub struct Cache {
    folder: Option<PathBuf>,
}

impl Cache {
    /// Keeps results in `folder`, which is made when the first is stored.
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()) }
    }

    /// In `COOKWEIGHT_CACHE_DIR`, else the user's cache folder: never in the project, which is only read.
    pub fn for_user() -> Self {
        let chosen = env::var_os("COOKWEIGHT_CACHE_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        Self { folder: chosen.or_else(|| Some(dirs::cache_dir()?.join("cookweight"))) }
    }

    /// Returns the result stored for `key`, or computes and stores it. Failures are not stored.
    /// `key` must hold all that the result depends on, which is the content's hash and the settings, and no path.
    pub(crate) fn get_or_compute<T: Serialize + DeserializeOwned, E>(
        &self,
        computation: Computation,
        key: &impl Serialize,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let Some(entry) = self.entry(computation, key) else { return compute() };
        if let Some(result) = entry.read() {
            return Ok(result);
        }
        let result = compute()?;
        entry.write(&result);
        Ok(result)
    }

    /// False for one that keeps nothing.
    pub(crate) fn is_kept(&self) -> bool {
        self.folder.is_some()
    }

    /// Where the result for `key` is or would be. `None` if nothing is kept.
    pub(crate) fn entry(&self, computation: Computation, key: &impl Serialize) -> Option<Entry> {
        let folder = self.folder.as_ref()?;
        let heading = format!("{} {}\n", computation.name, computation.version);
        let key = serde_json::to_vec(&(&heading, key)).ok()?;
        let name = Fingerprint::of_bytes(&key).to_string();
        Some(Entry { path: folder.join(&name[..2]).join(&name[2..]), heading, key })
    }
}

/// The file of one result: a hash, a line that names the computation, and JSON.
pub(crate) struct Entry {
    path: PathBuf,
    heading: String,
    key: Vec<u8>,
}

impl Entry {
    pub(crate) fn read<T: DeserializeOwned>(&self) -> Option<T> {
        let file = fs::read(&self.path).ok()?;
        let (hash, rest) = file.split_first_chunk()?;
        let body = rest.strip_prefix(self.heading.as_bytes())?;
        if *hash == self.seal(body) { serde_json::from_slice(body).ok() } else { None }
    }

    pub(crate) fn write(&self, result: &impl Serialize) {
        let Ok(body) = serde_json::to_vec(result) else { return };
        if let Some(folder) = self.path.parent() {
            remove_old_entries(folder);
        }
        let file = [&self.seal(&body)[..], self.heading.as_bytes(), &body].concat();
        // A cache that cannot be written only costs time.
        crate::output::replace(&self.path, &file, false).ok();
    }

    fn seal(&self, body: &[u8]) -> [u8; 32] {
        *blake3::Hasher::new().update(&self.key).update(body).finalize().as_bytes()
    }
}

/// Each of the cache's 256 folders is swept once a day at most, and only of files that are named as entries are.
fn remove_old_entries(folder: &Path) {
    let age = |path: &Path| path.metadata().ok()?.modified().ok()?.elapsed().ok();
    let stamp = folder.join("swept");
    if age(&stamp).is_some_and(|age| age < DAY) || fs::write(stamp, []).is_err() {
        return;
    }
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let is_entry = name.len() == 62 && name.as_encoded_bytes().iter().all(u8::is_ascii_hexdigit);
        if is_entry && age(&entry.path()).is_some_and(|age| age > DAY * KEPT_DAYS) {
            fs::remove_file(entry.path()).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const COUNTING: Computation = Computation { name: "counting", version: 1 };

    fn answer(cache: &Cache, key: &str, fresh: u32) -> u32 {
        cache.get_or_compute(COUNTING, &key, || Ok::<_, ()>(fresh)).unwrap()
    }

    #[test]
    fn a_new_version_is_not_answered_by_the_old_one() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::in_folder(folder.path());
        assert_eq!(answer(&cache, "a", 1), 1);
        let newer = Computation { version: 2, ..COUNTING };
        assert_eq!(cache.get_or_compute(newer, &"a", || Ok::<_, ()>(2)), Ok(2));
    }

    #[test]
    fn a_result_is_reused_until_its_entry_is_damaged() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::in_folder(folder.path());
        assert_eq!([answer(&cache, "a", 1), answer(&cache, "a", 2), answer(&cache, "b", 3)], [1, 1, 3]);
        for entry in walkdir::WalkDir::new(folder.path()).min_depth(2) {
            let path = entry.unwrap().into_path();
            let mut bytes = fs::read(&path).unwrap();
            *bytes.last_mut().unwrap() = b'9';
            fs::write(path, bytes).unwrap();
        }
        assert_eq!([answer(&cache, "a", 4), answer(&cache, "a", 5)], [4, 4]);
    }

    #[test]
    fn only_old_entries_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let files = [("a".repeat(62), KEPT_DAYS + 1), ("b".repeat(62), 2), ("notes.txt".into(), KEPT_DAYS + 1)];
        for (name, days) in &files {
            let file = fs::File::create(folder.path().join(name)).unwrap();
            file.set_modified(std::time::SystemTime::now() - DAY * *days).unwrap();
        }
        remove_old_entries(folder.path());
        assert_eq!(files.map(|(name, _)| folder.path().join(name).exists()), [false, true, true]);
    }

    #[test]
    fn a_folder_that_cannot_be_made_changes_no_result() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let cache = Cache::in_folder(file.path());
        assert_eq!([answer(&cache, "a", 1), answer(&cache, "a", 2)], [1, 2]);
    }
}
