//! Results kept between runs, by the content and settings that produced them.
//!
//! Each result is one file that is written whole and carries its own hash, so a damaged entry is only a miss, and
//! runs that share the folder need no lock.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Fingerprint;

/// A hash of the source, so that no change to a method can be answered from an older one's results.
const METHOD: &str = env!("COOKWEIGHT_SOURCE_HASH");

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
/// Results of old assets and old releases are never asked for again, and would otherwise pile up.
const KEPT_DAYS: u32 = 30;

/// The default keeps nothing.
#[derive(Clone, Debug, Default)]
pub struct Cache {
    folder: Option<PathBuf>,
}

impl Cache {
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()) }
    }

    /// In `COOKWEIGHT_CACHE_DIR`, else the user's cache folder: never in the project, which is only read.
    pub fn for_user() -> Self {
        let chosen = env::var_os("COOKWEIGHT_CACHE_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        Self { folder: chosen.or_else(|| Some(dirs::cache_dir()?.join("cookweight"))) }
    }

    /// Returns the result stored for `key`, or computes and stores it. Failures are not stored.
    /// `key` must hold everything that the result depends on: the kind of work, the content's hash and the settings.
    pub(crate) fn get_or_compute<T: Serialize + DeserializeOwned, E>(
        &self,
        key: &impl Serialize,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let (Some(folder), Ok(key)) = (&self.folder, serde_json::to_vec(&(METHOD, key))) else { return compute() };
        let name = Fingerprint::of_bytes(&key).to_string();
        let path = folder.join(&name[..2]).join(&name[2..]);
        let seal = |body: &[u8]| *blake3::Hasher::new().update(&key).update(body).finalize().as_bytes();

        let stored = fs::read(&path).ok().and_then(|entry| {
            let (hash, body) = entry.split_first_chunk()?;
            (*hash == seal(body)).then(|| serde_json::from_slice(body).ok())?
        });
        if let Some(result) = stored {
            return Ok(result);
        }
        let result = compute()?;
        if let Ok(body) = serde_json::to_vec(&result) {
            path.parent().into_iter().for_each(remove_old_entries);
            // A cache that cannot be written only costs time.
            crate::output::replace(&path, &[&seal(&body)[..], &body].concat(), false).ok();
        }
        Ok(result)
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

    fn answer(cache: &Cache, key: &str, fresh: u32) -> u32 {
        cache.get_or_compute(&key, || Ok::<_, ()>(fresh)).unwrap()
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
