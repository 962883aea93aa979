//! Which packages a word names.

use std::cmp::Ordering;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::Word;
use crate::catalog::{Catalog, PackageId};
use crate::project::short_name;

pub(crate) struct Finder<'a> {
    pub(super) catalog: &'a Catalog,
    /// The game's maps by their short names in lower case, without any number at the end.
    maps: FxHashMap<String, Vec<PackageId>>,
    /// Made only if some word is not a package's whole name.
    by_name: OnceLock<Vec<PackageId>>,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(catalog: &'a Catalog) -> Self {
        let mut maps: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for map in catalog.maps().filter(|&map| !catalog.is_engine(map)) {
            maps.entry(without_number(short_name(catalog.name(map))).to_lowercase()).or_default().push(map);
        }
        Self { catalog, maps, by_name: OnceLock::new() }
    }

    /// False for the many words that are plainly no map's name.
    pub(super) fn is_worth_keeping(&self, word: &Word) -> bool {
        !matches!(word, Word::ShortName(name) if !self.maps.contains_key(without_number(name)))
    }

    /// Every package that `word` may stand for. `Level` may be `Level_2`, since code and name tables add the number.
    pub(crate) fn packages(&self, word: &Word) -> Vec<PackageId> {
        match word {
            Word::Package(name) => self.catalog.find(name).into_iter().collect(),
            Word::PathStart(start) => self.starting_with(start).to_vec(),
            Word::Path(path) => match self.within(path) {
                // A mount that we lack is not the start of another's name.
                found if found.is_empty() && path[1..].contains('/') => self.starting_with(path).to_vec(),
                found => found,
            },
            Word::ShortName(name) => {
                let maps = self.maps.get(without_number(name)).into_iter().flatten().copied();
                let has_number = name.ends_with(|character: char| character.is_ascii_digit());
                maps.filter(|&map| !has_number || self.is_called(map, name)).collect()
            }
            Word::Module(_) | Word::AnyAsset => Vec::new(),
        }
    }

    /// Like [`Finder::packages`], but a short name must be the whole of one.
    pub(crate) fn surely_named(&self, word: &Word) -> Vec<PackageId> {
        let mut packages = self.packages(word);
        if let Word::ShortName(name) = word {
            packages.retain(|&map| self.is_called(map, name));
        }
        packages
    }

    /// The packages in a folder, at any depth.
    pub(crate) fn in_folder(&self, folder: &str) -> &[PackageId] {
        self.starting_with(&format!("{}/", folder.trim_end_matches('/')))
    }

    /// The package of that name, else those in the folder.
    fn within(&self, path: &str) -> Vec<PackageId> {
        self.catalog.find(path).map_or_else(|| self.in_folder(path).to_vec(), |id| vec![id])
    }

    fn is_called(&self, map: PackageId, lower_case: &str) -> bool {
        short_name(self.catalog.name(map)).to_lowercase() == lower_case
    }

    fn starting_with(&self, start: &str) -> &[PackageId] {
        let name = |id: PackageId| self.catalog.name(id).as_bytes();
        let sorted = self.by_name.get_or_init(|| {
            // Not in parallel: a worker that waited here could be handed a task that needs the same result.
            let mut ids: Vec<_> = self.catalog.ids().collect();
            ids.sort_by(|&a, &b| compare(name(a), name(b)));
            ids
        });
        let order = |id| compare(&name(id)[..start.len().min(name(id).len())], start.as_bytes());
        let first = sorted.partition_point(|&id| order(id).is_lt());
        let count = sorted[first..].partition_point(|&id| order(id).is_eq());
        &sorted[first..first + count]
    }
}

fn compare(a: &[u8], b: &[u8]) -> Ordering {
    a.iter().map(u8::to_ascii_lowercase).cmp(b.iter().map(u8::to_ascii_lowercase))
}

fn without_number(name: &str) -> &str {
    name.trim_end_matches(|character: char| character.is_ascii_digit()).trim_end_matches(['_', '-'])
}
