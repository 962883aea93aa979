//! What the game's own content, config and code use of the engine and its plugins.

use std::collections::BTreeMap;

use cookweight_formats::package::Package;
use fixedbitset::FixedBitSet;

use crate::catalog::PackageId;
use crate::maps::{Sources, Weighing};
use crate::mentions::{Finder, Word, words_in_package};
use crate::{Job, Result};

/// Each user is a package, a file and line, or a plugin.
pub(crate) struct OutsideUses {
    /// By package or folder, in lower case.
    paths: BTreeMap<String, String>,
    /// By module or plugin, in lower case.
    modules: BTreeMap<String, String>,
    reached: FixedBitSet,
    /// False if the references of some package of the game's are not known, when finding no user proves nothing.
    pub(crate) are_references_known: bool,
}

impl OutsideUses {
    pub(crate) fn find(weighing: &Weighing, sources: Sources, job: &Job) -> Result<Self> {
        let catalog = weighing.catalog();
        let is_own = |&id: &PackageId| weighing.ships_or_would(id) && !catalog.is_engine(id);
        let own: Vec<_> = catalog.ids().filter(is_own).collect();
        let mut uses = Self {
            paths: BTreeMap::new(),
            modules: BTreeMap::new(),
            reached: FixedBitSet::with_capacity(catalog.ids().len()),
            are_references_known: own.iter().all(|&id| catalog.knows_references_of(id, sources.build)),
        };

        // The catalog keeps no reference to code, nor to a package that is in neither the project nor the build.
        let finder = Finder::new(catalog);
        let is_outside = |word: &Word| match word {
            Word::Path(path) | Word::PathStart(path) | Word::Package(path) => {
                sources.project.and_then(|project| project.mount_of(path)).is_none_or(|mount| mount.is_engine)
            }
            word => matches!(word, Word::Module(_)),
        };
        let outside_words = |id, package: &Package| {
            let mut words = words_in_package(&finder, id, package)?;
            let references = package.references()?.into_iter().filter(|reference| reference.is_used_in_game);
            words.extend(references.map(|reference| Word::Package(reference.package.into())));
            words.extend(package.modules_used_in_game()?.into_iter().map(Word::Module));
            Ok(words.into_iter().filter(is_outside).collect::<Vec<_>>())
        };
        let mut named = Vec::new();
        for batch in own.chunks(PACKAGES_PER_BATCH) {
            for (id, words) in
                catalog.read_again(batch, "Looking for uses of the engine's plugins", outside_words, job)?
            {
                uses.are_references_known &= words.is_some();
                for word in words.into_iter().flatten() {
                    if uses.add(&word, catalog.name(id)) {
                        named.extend(finder.packages(&word));
                    }
                }
            }
        }
        for (mention, place) in weighing.mentions().in_game().filter(|(mention, _)| is_outside(&mention.word)) {
            uses.add(&mention.word, &place.to_string());
            named.extend(&mention.packages);
        }
        let plugins = sources.project.iter().flat_map(|project| project.plugins());
        for plugin in plugins {
            for (needed, _) in plugin.descriptor.plugins().filter(|&(_, is_on)| is_on) {
                uses.add(&Word::Module(needed.into()), &format!("the plugin {}", plugin.name));
            }
        }

        named.extend(own);
        uses.reached.extend(named.iter().map(|&id| id as usize));
        catalog.graph().walk(named, |from, to| {
            let is_new = !uses.reached.put(to as usize);
            if is_new && catalog.is_engine(to) {
                uses.add(&Word::Package(catalog.name(to).into()), catalog.name(from));
            }
            is_new
        });
        Ok(uses)
    }

    /// One user of anything whose name starts so, such as `/Engine/Editor`.
    pub(crate) fn under(&self, start: &str) -> Option<&str> {
        first_starting_with(&self.paths, start)
    }

    /// One user of a plugin's content or code. Its modules are taken to be those whose names start with its own.
    pub(crate) fn of_plugin(&self, plugin: &str) -> Option<&str> {
        self.under(&format!("/{plugin}/")).or_else(|| first_starting_with(&self.modules, plugin))
    }

    /// Whether the game leads to a package, by any chain.
    pub(crate) fn reaches(&self, id: PackageId) -> bool {
        self.reached.contains(id as usize)
    }

    /// Whether it is the first use.
    fn add(&mut self, word: &Word, user: &str) -> bool {
        let (users, key) = match word {
            Word::Path(path) => (&mut self.paths, format!("{}/", path.trim_end_matches('/'))),
            Word::PathStart(path) | Word::Package(path) => (&mut self.paths, path.clone()),
            Word::Module(module) => (&mut self.modules, module.clone()),
            Word::ShortName(_) | Word::AnyAsset => return false,
        };
        let known = users.len();
        users.entry(key.to_lowercase()).or_insert_with(|| user.to_owned());
        users.len() > known
    }
}

/// Nearly every package uses something of the engine's, so the findings are merged before they pile up.
const PACKAGES_PER_BATCH: usize = 16_384;

fn first_starting_with<'a>(users: &'a BTreeMap<String, String>, start: &str) -> Option<&'a str> {
    let start = start.to_lowercase();
    users.range(start.clone()..).next().filter(|(key, _)| key.starts_with(&start)).map(|(_, user)| user.as_str())
}
