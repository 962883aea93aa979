//! Package names, which ignore case, and the numbers that stand for them.

use std::borrow::Cow;
use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::PackageId;

#[derive(Clone, Default)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    by_name: HashTable<(u32, PackageId)>,
}

impl Names {
    pub(super) fn get(&self, id: PackageId) -> &str {
        let start = id.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.text[start..self.ends[id as usize]]
    }

    pub(super) fn find(&self, name: &str) -> Option<PackageId> {
        let name = fold_beyond_ascii(name);
        let hash = hash(&name);
        let is_same = |&(known, id): &(u32, PackageId)| {
            known == hash && fold_beyond_ascii(self.get(id)).eq_ignore_ascii_case(&name)
        };
        self.by_name.find(spread(hash), is_same).map(|&(_, id)| id)
    }

    pub(super) fn reserve(&mut self, more: usize) {
        self.ends.reserve(more);
        self.by_name.reserve(more, |&(hash, _)| spread(hash));
    }

    /// `name` is not here yet.
    pub(super) fn add(&mut self, name: &str) -> PackageId {
        let (id, hash) = (self.ends.len() as PackageId, hash(&fold_beyond_ascii(name)));
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.by_name.insert_unique(spread(hash), (hash, id), |&(hash, _)| spread(hash));
        id
    }
}

/// Nearly every name is ASCII, and those are compared without making a copy.
fn fold_beyond_ascii(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.to_lowercase().into() }
}

/// Setting the bit that tells ASCII's cases apart folds eight letters at once.
fn hash(name: &str) -> u32 {
    let (words, rest) = name.as_bytes().as_chunks::<8>();
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    let mut hasher = FxHasher::default();
    words.iter().chain([&last]).for_each(|&word| hasher.write_u64(u64::from_le_bytes(word) | 0x2020_2020_2020_2020));
    hasher.finish() as u32
}

/// The table takes its tags from the top bits.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_ignore_case_in_any_script_and_keep_their_spelling() {
        let mut names = Names::default();
        let ids = ["/Game/Rock", "/Game/Карта", "/Game/A_"].map(|name| names.add(name));
        assert_eq!(["/game/ROCK", "/GAME/кАРТА", "/Game/a_"].map(|name| names.find(name)), ids.map(Some));
        assert_eq!(names.find("/Game/A\x7F"), None);
        assert_eq!(names.get(ids[1]), "/Game/Карта");
    }
}
