//! Which of the assets in question one run takes, and how many at a time.

use std::fmt;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::project::Project;

const DEFAULT_BATCH_SIZE: u32 = 32;

/// The default takes everything.
#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    pub(crate) shard: Option<Shard>,
    batch_size: Option<u32>,
    /// In lower case. A folder ends in a slash.
    skipped: FxHashSet<String>,
}

impl Selection {
    pub(crate) fn new(
        shard: Option<Shard>,
        batch_size: Option<u32>,
        skipped: &[String],
        project: Option<&Project>,
    ) -> Self {
        let spelled = |path: &String| {
            // A text file is known by its path in the project, extension and all.
            let (name, is_folder) = if path.starts_with('/') { place_of(path, project) } else { (&**path, false) };
            name.to_lowercase() + if is_folder { "/" } else { "" }
        };
        Self { shard, batch_size, skipped: skipped.iter().map(spelled).collect() }
    }

    pub(crate) fn is_skipped(&self, package: &str) -> bool {
        let name = package.to_lowercase();
        // A package that was deleted since it was listed looks like a folder.
        self.skipped.contains(&name) || {
            let name = name + "/";
            name.match_indices('/').any(|(at, _)| self.skipped.contains(&name[..=at]))
        }
    }

    pub(crate) fn is_in_shard(&self, package: &str) -> bool {
        self.shard.is_none_or(|shard| shard.holds(package))
    }

    pub(super) fn batch_size(&self) -> usize {
        self.batch_size.unwrap_or(DEFAULT_BATCH_SIZE).max(1) as usize
    }
}

/// The package or folder that an option names, and whether it is a folder. An object's path stands for its package.
pub(super) fn place_of<'a>(path: &'a str, project: Option<&Project>) -> (&'a str, bool) {
    let name = path.split('.').next().unwrap_or(path).trim_end_matches('/');
    (name, path.ends_with('/') || project.and_then(|project| project.package_file(name)).is_none())
}

/// One of several parts of the work, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

impl Shard {
    /// By the name alone, so that machines agree even when they see different sets of assets.
    pub(crate) fn holds(self, package: &str) -> bool {
        let &[a, b, c, d, ..] = blake3::hash(package.to_lowercase().as_bytes()).as_bytes();
        u32::from_le_bytes([a, b, c, d]) % self.count == self.index - 1
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> std::result::Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let shard = numbers.filter(|&(index, count)| (1..=count).contains(&index));
        shard
            .map(|(index, count)| Self { index, count })
            .ok_or_else(|| format!("`{text}` is not i/n, with i from 1 to n"))
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_split_the_packages_evenly_and_ignore_case() {
        let shards = [1, 2, 3].map(|index| Shard { index, count: 3 });
        let names: Vec<_> = (0..900).map(|number| format!("/Game/T_{number}")).collect();
        for name in &names {
            assert_eq!(shards.iter().filter(|shard| shard.holds(name) && shard.holds(&name.to_uppercase())).count(), 1);
        }
        assert!(shards.iter().all(|shard| names.iter().filter(|name| shard.holds(name)).count() > 250));
    }
}
