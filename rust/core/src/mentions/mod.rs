//! The assets that are named in text, and so used without any reference: in code, config and Blueprints' strings.

mod files;
mod finder;
mod packages;
mod words;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

pub(crate) use finder::Finder;
pub(crate) use packages::words_in_package;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
pub(crate) use words::Word;

use crate::catalog::{Catalog, PackageId};
use crate::project::{Project, child};
use crate::{Job, Platform, Problem, Result};

/// A generated file may repeat one path without end.
const MAX_PLACES_OF_A_WORD_IN_A_FILE: usize = 100;

/// What a line does with the asset that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Role {
    /// A constructor loads it, so the cooker finds it by itself.
    Startup,
    Code,
    Config,
    /// It is for the editor or the cooker, and says nothing of what the game uses.
    Tool,
}

#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// Relative to the project where it lies in that, with forward slashes.
    pub(crate) file: Arc<str>,
    pub(crate) line: usize,
    pub(crate) role: Role,
}

impl Place {
    pub(crate) fn is_for_a_tool(&self) -> bool {
        self.role == Role::Tool
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.file, self.line)
    }
}

/// One word, wherever it stands.
#[derive(Clone)]
pub(crate) struct Mention {
    pub(crate) word: Word,
    pub(crate) places: Vec<Place>,
    /// All that it may stand for: a folder names everything in it.
    pub(crate) packages: Vec<PackageId>,
}

impl Mention {
    /// The first place where the game itself uses it.
    pub(crate) fn place_in_game(&self) -> Option<&Place> {
        self.places.iter().find(|place| !place.is_for_a_tool())
    }

    pub(crate) fn is_loaded_at_startup(&self) -> bool {
        let is_one_package = self.packages.len() == 1 && matches!(self.word, Word::Path(_) | Word::Package(_));
        is_one_package && self.places.iter().any(|place| place.role == Role::Startup)
    }
}

/// What the text files of a project and its plugins name.
#[derive(Clone, Default)]
pub(crate) struct Mentions {
    /// Sorted by word.
    pub(crate) all: Vec<Mention>,
    /// The files that could not be read, and the `Source` folders that should exist and do not.
    pub(crate) unsearched: Vec<String>,
}

impl Mentions {
    pub(crate) fn search(project: &Project, catalog: &Catalog, platform: Platform, job: &Job) -> Result<Self> {
        let (files, finder) = (files::find(project, platform, job)?, Finder::new(catalog));
        let stage = job.stage("Searching code and config", files.len());
        let search = |file: &files::TextFile| {
            let name = project.shown_path(&file.path);
            let found = search_file(file, name.as_str().into(), &finder).map_err(|error| {
                let cause = format_args!("it was not searched for the names of assets: {error}");
                job.log(Problem::warning(&file.path, cause, error.next_step()));
                name
            });
            stage.advance(1).map(|()| found)
        };

        let mut places_by_word: BTreeMap<Word, Vec<Place>> = BTreeMap::new();
        let mut unsearched = absent_code(project);
        for found in files.par_iter().map(search).collect::<Result<Vec<_>>>()? {
            for (word, places) in found.map_err(|name| unsearched.push(name)).unwrap_or_default() {
                places_by_word.entry(word).or_default().extend(places);
            }
        }
        let resolve = |(word, places)| Mention { packages: finder.packages(&word), word, places };
        Ok(Self { all: places_by_word.into_iter().map(resolve).collect(), unsearched })
    }

    /// Those that the game itself uses, each with the first place where it does.
    pub(crate) fn in_game(&self) -> impl Iterator<Item = (&Mention, &Place)> {
        self.all.iter().filter_map(|mention| Some((mention, mention.place_in_game()?)))
    }
}

fn search_file(
    file: &files::TextFile,
    name: Arc<str>,
    finder: &Finder,
) -> cookweight_formats::Result<FxHashMap<Word, Vec<Place>>> {
    let mut found: FxHashMap<Word, Vec<Place>> = FxHashMap::default();
    file.search(|word, line, role| {
        if finder.is_worth_keeping(&word) {
            let places = found.entry(word).or_default();
            let has_room =
                places.len() < MAX_PLACES_OF_A_WORD_IN_A_FILE || places.iter().all(|place| place.role != role);
            if has_room && places.last().is_none_or(|last| last.line != line) {
                places.push(Place { file: Arc::clone(&name), line, role });
            }
        }
    })?;
    Ok(found)
}

/// An artist's checkout, or a bought plugin, may have the compiled modules alone.
fn absent_code(project: &Project) -> Vec<String> {
    let mounts = project.mounts().iter().filter(|mount| mount.is_enabled && mount.descriptor.has_game_modules());
    let folders = mounts.map(|mount| child(mount.root(), "Source")).filter(|folder| !folder.is_dir());
    folders.map(|folder| project.shown_path(&folder)).collect()
}
