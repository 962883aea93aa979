//! Which assets the settings leave alone, or treat differently.

use std::borrow::Cow;
use std::path::Path;

use cookweight_formats::ini::Operation;

use super::general::Rule;
use super::{Asset, ContentRoot, LooseFile, Origin, Pattern, Settings, find_key};
use crate::{Error, Problem, Result};

/// These describe a whole run, so they mean nothing for some of its assets.
const RUN_WIDE: [&str; 2] = ["SavingTarget", "MemoryBudget"];

impl Settings {
    /// The texture and mesh settings for one asset, by its package name. `None` if it is to be left alone.
    pub(crate) fn for_asset(&self, name: &str) -> Option<Cow<'_, Self>> {
        self.applying_to(&Asset::Package(name.into()))
    }

    /// Whether the user has said never to change it, which holds for every kind of asset.
    pub(crate) fn excludes(&self, package: &str) -> bool {
        self.general.exclude.iter().any(|pattern| pattern.matches(package))
    }

    /// The settings for a file. One that is no package of a project is known by where it lies.
    pub(crate) fn for_file(&self, name: &str, file: &Path) -> Option<Cow<'_, Self>> {
        if self.protecting_patterns().next().is_none() {
            return Some(Cow::Borrowed(self));
        }
        self.applying_to(&Asset::of(name, file))
    }

    fn applying_to(&self, asset: &Asset) -> Option<Cow<'_, Self>> {
        let general = &self.general;
        let any_covers = |patterns: &[Pattern]| patterns.iter().any(|pattern| pattern.covers(asset));
        if any_covers(&general.exclude) || !(general.include.is_empty() || any_covers(&general.include)) {
            return None;
        }
        let mut changes =
            general.rules.iter().filter(|rule| rule.covers(asset)).flat_map(|rule| &rule.changes).peekable();
        if changes.peek().is_none() {
            return Some(Cow::Borrowed(self));
        }
        let mut settings = Self { textures: self.textures.clone(), meshes: self.meshes.clone(), ..Self::default() };
        let overrides = self.overrides.iter().map(|(key, operation, value)| (key, *operation, value));
        for (key, operation, value) in changes.map(|(key, value)| (key, Operation::Set, value)).chain(overrides) {
            settings.edit(key, operation, value).expect("it was checked when it was read");
        }
        Some(Cow::Owned(settings))
    }

    /// The patterns that say what may be changed and how, each with what a message calls it.
    pub(crate) fn protecting_patterns(&self) -> impl Iterator<Item = (&'static str, &Pattern)> {
        let general = &self.general;
        let includes = general.include.iter().map(|pattern| ("Include", pattern));
        let excludes = general.exclude.iter().map(|pattern| ("Exclude", pattern));
        let in_rules = general.rules.iter().map(|rule| ("a rule's Include", &rule.include));
        let out_of_rules = general.rules.iter().filter_map(|rule| Some(("a rule's Exclude", rule.exclude.as_ref()?)));
        includes.chain(excludes).chain(in_rules).chain(out_of_rules)
    }

    /// Fails for a rule that could not be followed. A file with one still opens, for the work that uses no rule.
    pub(crate) fn refuse_run_wide_rules(&self) -> Result<()> {
        for rule in &self.general.rules {
            let mut keys = rule.changes.iter().filter_map(|(key, _)| find_key(&self.textures, key));
            let Some(key) = keys.find(|key| RUN_WIDE.contains(key)) else { continue };
            let cause = format!("the rule for {} sets {key}, which holds for a whole run", rule.include.as_str());
            let next_step = format!("Take it out of the rule, and set {key} among the texture settings.");
            return Err(match &rule.include.origin {
                Some(Origin { file, line }) => {
                    Problem::failure(file, format!("line {line}: {cause}"), next_step).into()
                }
                None => Error::Argument(format!("{cause}. {next_step}")),
            });
        }
        Ok(())
    }

    /// Reads the paths that were pasted as patterns again, now that the project's plugins are known.
    pub(crate) fn place_patterns(&mut self, roots: &[ContentRoot]) {
        let general = &mut self.general;
        let lists = [&mut general.maps, &mut general.include, &mut general.exclude].into_iter().flatten();
        let rules = general.rules.iter_mut().flat_map(Rule::patterns_mut);
        let references = general.extra_references.iter_mut().flat_map(|extra| [&mut extra.from, &mut extra.to]);
        let map_budgets = self.budgets.maps.iter_mut().map(|budget| &mut budget.maps);
        let asset_budgets = self.budgets.assets.iter_mut().map(|budget| &mut budget.assets);
        for pattern in lists.chain(rules).chain(references).chain(map_budgets).chain(asset_budgets) {
            pattern.place_among(roots);
        }
    }

    /// Notes where the protecting patterns that were just read stand. They are the last of their lists.
    pub(super) fn note_origin(&mut self, origin: &Origin) {
        let general = &mut self.general;
        let lists: [&mut dyn Iterator<Item = &mut Pattern>; 3] = [
            &mut general.include.iter_mut().rev(),
            &mut general.exclude.iter_mut().rev(),
            &mut general.rules.iter_mut().rev().flat_map(Rule::patterns_mut),
        ];
        for pattern in lists.into_iter().flat_map(|list| list.take_while(|pattern| pattern.origin.is_none())) {
            pattern.origin = Some(origin.clone());
        }
    }
}

impl<'a> Asset<'a> {
    /// `name` starts with a slash if it is a package's in a project.
    pub(crate) fn of(name: &'a str, file: &Path) -> Self {
        if name.starts_with('/') { Self::Package(name.into()) } else { Self::File(LooseFile::new(file)) }
    }
}
