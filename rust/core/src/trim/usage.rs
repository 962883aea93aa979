//! What the game is seen to use: by reference, or by name in code, config and the strings of what it uses.

use std::collections::BTreeSet;

use cookweight_formats::package::Package;
use fixedbitset::FixedBitSet;

use super::Doubt;
use crate::catalog::{Catalog, Kind, Link, PackageId};
use crate::cook::{Cook, CookReason, RuleChange};
use crate::maps::{Sources, Weighing};
use crate::mentions::{Finder, Word, words_in_package};
use crate::project::{is_within, short_name};
use crate::{Job, Result};

const SAMPLE_FOLDERS: [&str; 2] = ["/Game/StarterContent", "/Game/MobileStarterContent"];
/// Any other map in those folders is the team's.
const SAMPLE_MAPS: [&str; 3] = ["StarterMap", "Minimal_Default", "Advanced_Lighting"];
/// The starts of the classes that a config file commonly names.
const NAMED_BY_CONFIG: [&str; 6] =
    ["Blueprint", "WidgetBlueprint", "InputMapping", "DataTable", "SoundClass", "TouchInterface"];

#[derive(Clone)]
pub(super) struct Usage<'a> {
    pub(super) weighing: &'a Weighing,
    pub(super) catalog: &'a Catalog,
    sources: Sources<'a>,
    finder: &'a Finder<'a>,
    /// Always holds whatever its members refer to.
    used: FixedBitSet,
    /// Used by name, which the cooker cannot see.
    pub(super) named: BTreeSet<PackageId>,
    /// The folders that some of those were named by.
    pub(super) named_folders: BTreeSet<String>,
    /// A package that searches for assets, or that could not be searched.
    doubt: Option<Doubt>,
}

impl<'a> Usage<'a> {
    /// From the maps that the config and the code name. An always-cook folder alone does not make anything used.
    pub(super) fn of_config_and_code(
        weighing: &'a Weighing,
        sources: Sources<'a>,
        finder: &'a Finder<'a>,
        job: &Job,
    ) -> Result<Self> {
        let catalog = weighing.catalog();
        let mut usage = Self {
            weighing,
            catalog,
            sources,
            finder,
            used: FixedBitSet::with_capacity(catalog.ids().len()),
            named: BTreeSet::new(),
            named_folders: BTreeSet::new(),
            doubt: None,
        };
        let roots = weighing.rules().roots(catalog, weighing.mentions());
        let is_use = |reason: CookReason| reason.makes_it_cook() && reason != CookReason::AlwaysCookFolder;
        let mut used: Vec<_> = roots.iter().filter(|&&(reason, _)| is_use(reason)).map(|&(_, id)| id).collect();
        for (mention, _) in weighing.mentions().in_game() {
            used.extend(usage.name(&mention.word, &mention.packages));
        }
        let loaded_by_the_engine = usage.loaded_by_the_engine(job)?;
        usage.named.extend(&loaded_by_the_engine);
        used.extend(loaded_by_the_engine);
        used.extend(catalog.ids().filter(|&id| usage.may_be_named_by_what_we_lack(id)));
        usage.add(used, job)?;
        Ok(usage)
    }

    /// Takes every map to be used but the known samples.
    pub(super) fn add_own_maps(&mut self, job: &Job) -> Result<()> {
        self.add(self.catalog.maps().filter(|&map| self.is_own_map(map)).collect(), job)
    }

    /// With whatever is in an always-cook folder taken to be used. A list of maps must keep what that names.
    pub(super) fn with_always_cooked(&self, job: &Job) -> Result<Self> {
        let (mut usage, folders) = (self.clone(), self.weighing.rules().always_cook_folders().iter());
        usage.add(folders.flat_map(|always| self.finder.in_folder(&always.folder)).copied().collect(), job)?;
        Ok(usage)
    }

    pub(super) fn is_used(&self, id: PackageId) -> bool {
        self.used.contains(id as usize)
    }

    pub(super) fn is_own_map(&self, id: PackageId) -> bool {
        self.catalog.entry(id).kind == Kind::Map && !self.catalog.is_engine(id) && !self.is_sample_map(id)
    }

    pub(super) fn is_sample_map(&self, id: PackageId) -> bool {
        self.is_sample(id) && SAMPLE_MAPS.contains(&short_name(self.catalog.name(id)))
    }

    pub(super) fn is_sample(&self, id: PackageId) -> bool {
        SAMPLE_FOLDERS.iter().any(|folder| is_within(self.catalog.name(id), folder))
    }

    pub(super) fn has_project(&self) -> bool {
        self.sources.project.is_some()
    }

    /// What ships now, and would not after a change. Weighing the changed project runs the same prediction.
    pub(super) fn leaving(&self, change: &RuleChange) -> Vec<PackageId> {
        let (rules, mentions) = (self.weighing.rules(), self.weighing.mentions());
        let [before, after] = [rules, &rules.changed(change)]
            .map(|rules| Cook::predicted(self.catalog, rules, &rules.roots(self.catalog, mentions)));
        let leaves = |&id: &PackageId| self.weighing.ships(id) && before.ships(id) && !after.ships(id);
        self.catalog.ids().filter(leaves).filter(|&id| !self.is_used(id)).collect()
    }

    /// Why something that is not seen to be used still may be.
    pub(super) fn doubts(&self) -> Vec<Doubt> {
        let mentions = self.weighing.mentions();
        let mut doubts = Vec::new();
        if !self.catalog.knows_references() {
            doubts.push(Doubt::ReferencesUnknown);
        } else if let Some(id) = self.used.ones().map(|id| id as PackageId).find(|&id| self.hides_references(id)) {
            doubts.push(Doubt::SomeReferencesUnknown(self.catalog.name(id).to_owned()));
        } else if let Some(map) = self.weighing.rules().default_map()
            && is_within(map, "/Game")
            && self.catalog.find(map).is_none()
        {
            doubts.push(Doubt::SomeReferencesUnknown(map.to_owned()));
        }
        if !self.has_project() {
            doubts.push(Doubt::NoProject);
        }
        doubts.extend(mentions.unsearched.first().cloned().map(Doubt::CodeNotSearched));
        let search = mentions.in_game().find(|(mention, _)| mention.word == Word::AnyAsset);
        doubts.extend(search.map(|(_, place)| Doubt::FindsAssetsAtRunTime(place.to_string())));
        doubts.extend(self.doubt.clone());
        doubts
    }

    fn hides_references(&self, id: PackageId) -> bool {
        !self.catalog.is_engine(id) && !self.catalog.knows_references_of(id, self.sources.build)
    }

    /// A package that nothing names has no folder to judge it by.
    fn may_be_named_by_what_we_lack(&self, id: PackageId) -> bool {
        let (name, class) = (self.catalog.name(id), self.catalog.class(id));
        let is_usual_in_config = || NAMED_BY_CONFIG.iter().any(|start| class.starts_with(start)) && !self.is_sample(id);
        !self.has_project() && (is_usual_in_config() || !name.starts_with('/'))
    }

    /// Primary assets are loaded by their id, and gameplay cues by their tag.
    fn loaded_by_the_engine(&self, job: &Job) -> Result<Vec<PackageId>> {
        let catalog = self.catalog;
        let own = || catalog.ids().filter(|&id| self.weighing.ships_or_would(id) && !catalog.is_engine(id));
        let blueprints: Vec<_> = own().filter(|&id| catalog.class(id) == "Blueprint").collect();
        let is_cue = |id, package: &Package| {
            let tags = package.tags(short_name(catalog.name(id)))?;
            Ok(tags.get("NativeParentClass").is_some_and(|parent| parent.contains("GameplayCueNotify")))
        };
        let cues = catalog.read_again(&blueprints, "Looking for gameplay cues", is_cue, job)?;
        let mut loaded: Vec<_> =
            cues.into_iter().filter(|(_, is_cue)| *is_cue == Some(true)).map(|(id, _)| id).collect();
        loaded.extend(own().filter(|&id| self.weighing.rules().may_load_by_id(catalog.name(id), catalog.class(id))));
        Ok(loaded)
    }

    /// Notes that a word names some packages, and returns those of them that are the game's.
    fn name(&mut self, word: &Word, packages: &[PackageId]) -> Vec<PackageId> {
        let is_own = |&id: &PackageId| !self.catalog.is_engine(id) && self.catalog.entry(id).kind != Kind::External;
        let own: Vec<_> = packages.iter().copied().filter(is_own).collect();
        if let Word::Path(path) | Word::PathStart(path) = word
            && own.first().is_some_and(|&id| self.catalog.find(path) != Some(id))
        {
            self.named_folders.insert(path.trim_end_matches('/').to_owned());
        }
        self.named.extend(&own);
        own
    }

    /// Follows references and names in turns, until neither finds anything new.
    fn add(&mut self, mut pending: Vec<PackageId>, job: &Job) -> Result<()> {
        while !pending.is_empty() {
            let reached = self.follow_references(std::mem::take(&mut pending));
            let search = |id, package: &Package| words_in_package(self.finder, id, package);
            for (id, words) in self.catalog.read_again(&reached, "Searching packages for names", search, job)? {
                let name = self.catalog.name(id);
                if words.is_none() && !self.catalog.entry(id).is_unreadable {
                    self.doubt.get_or_insert_with(|| Doubt::CodeNotSearched(name.to_owned()));
                }
                for word in words.into_iter().flatten() {
                    if word == Word::AnyAsset {
                        self.doubt.get_or_insert_with(|| Doubt::FindsAssetsAtRunTime(name.to_owned()));
                    }
                    let mut packages = self.finder.packages(&word);
                    packages.retain(|&other| other != id);
                    pending.extend(self.name(&word, &packages));
                }
            }
        }
        Ok(())
    }

    /// Returns what is newly used.
    fn follow_references(&mut self, mut pending: Vec<PackageId>) -> Vec<PackageId> {
        let mut reached = Vec::new();
        while let Some(id) = pending.pop() {
            if self.weighing.rules().bars(self.catalog.name(id)).is_some() || self.used.put(id as usize) {
                continue;
            }
            reached.push(id);
            for (target, link) in self.catalog.graph().edges(id) {
                // Our settings tell us of these, and not the cooker.
                if link == Link::Extra {
                    self.named.insert(target);
                }
                pending.push(target);
            }
        }
        reached
    }

    /// The folders to cook always, so that what is used by name ships under `change`. None lies within another.
    pub(super) fn folders_needed(&self, change: &RuleChange) -> Vec<String> {
        let rules = self.weighing.rules().changed(change);
        let cooked = rules.seen_by_the_cooker(self.catalog, self.weighing.mentions());
        let mut folders = BTreeSet::new();
        for &id in &self.named {
            // A redirector does not ship, but what it leads to must.
            let ships = self.weighing.ships_or_would(id) || self.catalog.entry(id).kind == Kind::Redirector;
            if ships && self.is_used(id) && !cooked.contains(id as usize) {
                let name = self.catalog.name(id);
                let named_folder = folders_above(name).filter(|&folder| self.named_folders.contains(folder)).last();
                folders.extend(named_folder.or(folders_above(name).next()));
            }
        }
        let is_outermost = |folder: &&str| !folders_above(folder).any(|above| folders.contains(above));
        folders.iter().copied().filter(is_outermost).map(str::to_owned).collect()
    }
}

/// `/Game/A/B` gives `/Game/A`, and then `/Game`.
pub(super) fn folders_above(name: &str) -> impl Iterator<Item = &str> {
    name.rmatch_indices('/').map(|(slash, _)| &name[..slash]).filter(|folder| !folder.is_empty())
}
