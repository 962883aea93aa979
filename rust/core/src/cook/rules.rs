//! What a project's config tells the cooker to take or leave, whatever the maps refer to.

use cookweight_formats::ini::{self, Config, Struct};
use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::primary::PrimaryAssets;
use super::{AlwaysCook, CookReason, CookRule, Omission, RuleChange};
use crate::catalog::{Catalog, Kind, Link, PackageId, external_path};
use crate::mentions::Mentions;
use crate::project::{Cultures, Localized, PACKAGING, Project, folder_in, is_game_setting, is_within, package_in};
use crate::{Job, Platform, Problem};

const GAME_MAPS: &str = "/Script/EngineSettings.GameMapsSettings";

/// The default is for a build without its project.
#[derive(Clone, Default)]
pub(crate) struct CookRules {
    rule: CookRule,
    /// As the config spells them: full names, short ones or files.
    listed_maps: Vec<String>,
    never_cook: Vec<String>,
    always_cook: Vec<AlwaysCook>,
    /// Such as `/MyPlugin`.
    disabled_mounts: Vec<String>,
    /// `None` without a project.
    cultures: Option<Cultures>,
    primary: PrimaryAssets,
    loadable_by_id: PrimaryAssets,
    named_in_config: Vec<String>,
    default_map: Option<String>,
}

impl CookRules {
    pub(crate) fn of(project: &Project, platform: Platform, job: &Job) -> Self {
        for fault in project.descriptor_faults() {
            job.log(fault.clone());
        }
        let [game, editor, engine] = ["Game", "Editor", "Engine"].map(|kind| project.config(kind, platform, job));
        let is_on = |key| game.value(PACKAGING, key).and_then(|value| ini::parse_bool(&value)).unwrap_or(false);
        let maps_in = |section| editor.values(section, "Map").map(|map| ini::unquote(map).into_owned());

        // Even a line with an empty path stops the cooker from taking everything.
        let mut listed_maps: Vec<_> = game.values(PACKAGING, "MapsToCook").map(file_in).collect();
        if listed_maps.is_empty() {
            listed_maps.extend(maps_in("AllMaps"));
        }
        let rule = match (is_on("bCookAll"), is_on("bCookMapsOnly")) {
            (true, true) => CookRule::AllMaps,
            (true, false) => CookRule::CookAll,
            (false, _) if listed_maps.is_empty() => CookRule::NoMapList,
            (false, _) => CookRule::ListedMaps,
        };
        listed_maps.extend(maps_in("AlwaysCookMaps"));
        listed_maps.retain(|map| !map.is_empty());

        let mut always_cook = Vec::new();
        for line in game.values(PACKAGING, "DirectoriesToAlwaysCook") {
            always_cook.extend(folder_in(line).map(|folder| AlwaysCook { folder, line: Some(line.to_owned()) }));
        }
        for folder in editor.values("UI", "ContentDirectories").filter_map(folder_in) {
            always_cook.push(AlwaysCook { folder, line: None });
        }
        let mut named_in_config: Vec<_> = [&*game, &*engine].into_iter().flat_map(packages_named_in).collect();
        for kind in project.config_kinds().iter().filter(|kind| is_read_by_the_game(kind)) {
            named_in_config.extend(packages_named_in(&project.config(kind, platform, job)));
        }
        let disabled = project.mounts().iter().filter(|mount| !mount.is_enabled);
        Self {
            rule,
            listed_maps,
            never_cook: game.values(PACKAGING, "DirectoriesToNeverCook").filter_map(folder_in).collect(),
            always_cook,
            disabled_mounts: disabled.map(|mount| format!("/{}", mount.name)).collect(),
            cultures: Some(Cultures::staged_by(&game)),
            primary: PrimaryAssets::always_cooked(&game),
            loadable_by_id: PrimaryAssets::known_to_the_game(&game),
            named_in_config,
            default_map: engine.value(GAME_MAPS, "GameDefaultMap").map(|map| package_in(&map)),
        }
    }

    pub(crate) fn rule(&self) -> CookRule {
        self.rule
    }

    /// The map that the game starts in.
    pub(crate) fn default_map(&self) -> Option<&str> {
        self.default_map.as_deref()
    }

    pub(crate) fn always_cook_folders(&self) -> &[AlwaysCook] {
        &self.always_cook
    }

    /// Whether it is a primary asset, which the game can ask the asset manager for.
    pub(crate) fn may_load_by_id(&self, name: &str, class: &str) -> bool {
        let loadable = &self.loadable_by_id;
        loadable.covers(name, class) || loadable.packages.iter().any(|package| package.eq_ignore_ascii_case(name))
    }

    /// The rules as the config would give them after a change.
    pub(crate) fn changed(&self, change: &RuleChange) -> Self {
        let mut rules = self.clone();
        if !change.maps.is_empty() && (change.stops_cooking_all || !self.rule.sets_cook_all()) {
            rules.rule = CookRule::ListedMaps;
        }
        rules.listed_maps.extend_from_slice(&change.maps);
        rules.never_cook.extend_from_slice(&change.never_cook);
        rules.always_cook.retain(|always| !change.no_longer_always_cook.contains(always));
        rules
            .always_cook
            .extend(change.always_cook.iter().map(|folder| AlwaysCook { folder: folder.clone(), line: None }));
        rules
    }

    /// What the cooker is sure to take when it does not take everything. It knows nothing of our extra references.
    pub(crate) fn seen_by_the_cooker(&self, catalog: &Catalog, mentions: &Mentions) -> FixedBitSet {
        let is_root = |reason: CookReason| {
            reason.makes_it_cook() || (reason == CookReason::OtherMap && self.rule == CookRule::AllMaps)
        };
        let roots = self.roots(catalog, mentions).into_iter().filter(|&(reason, _)| is_root(reason));
        let mut pending: Vec<_> = roots.map(|(_, id)| id).collect();
        let mut seen = FixedBitSet::with_capacity(catalog.ids().len());
        while let Some(id) = pending.pop() {
            if self.bars(catalog.name(id)).is_none() && !seen.put(id as usize) {
                pending.extend(catalog.graph().edges(id).filter(|&(_, link)| link != Link::Extra).map(|(to, _)| to));
            }
        }
        seen
    }

    /// What keeps a package out of the cook, even if something that is cooked refers to it.
    pub(crate) fn bars(&self, package: &str) -> Option<Omission> {
        let is_for_another_culture =
            |cultures: &Cultures| Localized::of(package).is_some_and(|copy| !cultures.includes(copy.culture));
        if self.disabled_mounts.iter().any(|mount| is_within(package, mount)) {
            Some(Omission::DisabledPlugin)
        } else if self.never_cooks(package) {
            Some(Omission::NeverCookFolder)
        } else {
            self.cultures.as_ref().is_some_and(is_for_another_culture).then_some(Omission::CultureNotStaged)
        }
    }

    fn never_cooks(&self, package: &str) -> bool {
        if self.never_cook.is_empty() {
            return false;
        }
        // An external actor goes where its map does.
        let below_its_map = external_path(package).map(|(mount, path)| format!("/{mount}/{path}"));
        self.never_cook.iter().any(|folder| is_within(below_its_map.as_deref().unwrap_or(package), folder))
    }

    /// The packages that have a reason of their own to be cooked, sorted by reason.
    pub(crate) fn roots(&self, catalog: &Catalog, mentions: &Mentions) -> Vec<(CookReason, PackageId)> {
        let by_place = |id| Some((self.reason_by_place(catalog, id)?, id));
        let mut roots: Vec<_> = catalog.ids().into_par_iter().filter_map(by_place).collect();
        for (names, reason) in
            [(&self.named_in_config, CookReason::ConfigReference), (&self.primary.packages, CookReason::PrimaryAsset)]
        {
            roots.extend(names.iter().filter_map(|name| Some((reason, catalog.find(name)?))));
        }
        for map in &self.listed_maps {
            roots.extend(find_listed(catalog, map).into_iter().map(|id| (CookReason::ConfigReference, id)));
        }
        for (mention, _) in mentions.in_game() {
            let reason =
                if mention.is_loaded_at_startup() { CookReason::LoadedAtStartup } else { CookReason::NamedInSource };
            roots.extend(mention.packages.iter().map(|&id| (reason, id)));
        }
        roots.retain(|&(_, id)| self.bars(catalog.name(id)).is_none());
        roots.sort_unstable();
        roots
    }

    /// A misspelt map would otherwise pass for a smaller game.
    pub(crate) fn warn_of_absent_maps(&self, catalog: &Catalog, project: &Project, job: &Job) {
        let is_ours = |map: &str| !map.starts_with('/') || project.mount_of(map).is_some();
        for map in self.listed_maps.iter().filter(|map| is_ours(map) && find_listed(catalog, map).is_empty()) {
            let cause = format_args!("{map} is listed as a map to cook, and does not exist");
            job.log(Problem::warning(project.config_folder(), cause, "Sync that map, or correct the list."));
        }
    }

    fn reason_by_place(&self, catalog: &Catalog, id: PackageId) -> Option<CookReason> {
        let (name, class, entry) = (catalog.name(id), catalog.class(id), catalog.entry(id));
        if matches!(entry.kind, Kind::External | Kind::Cell) {
            None
        } else if self.always_cook.iter().any(|always| is_within(name, &always.folder)) {
            Some(CookReason::AlwaysCookFolder)
        } else if self.primary.covers(name, class) {
            Some(CookReason::PrimaryAsset)
        } else if catalog.is_engine(id) && !entry.is_shaders {
            entry.in_build.map(|_| CookReason::EngineDefault)
        } else if entry.kind == Kind::Map {
            Some(CookReason::OtherMap)
        } else {
            (self.rule == CookRule::CookAll).then_some(CookReason::CookAll)
        }
    }
}

/// `(FilePath="/Game/A")` gives `/Game/A`.
fn file_in(value: &str) -> String {
    match Struct::parse(value) {
        Some(fields) => fields.get("FilePath").unwrap_or_default().into_owned(),
        None => ini::unquote(value).into_owned(),
    }
}

/// The editor's picker once wrote a file's path, and the cooker also takes a short name.
fn find_listed(catalog: &Catalog, map: &str) -> Vec<PackageId> {
    let name = package_in(map);
    let by_file = || catalog.find(&format!("/Game/{}", name.rsplit_once("/Content/")?.1));
    match catalog.find(&name).or_else(by_file) {
        Some(id) => vec![id],
        None => catalog.named(&name, catalog.maps()),
    }
}

/// `Game` and `Engine` are left out, since they are at hand already.
fn is_read_by_the_game(kind: &str) -> bool {
    let kind = kind.to_lowercase();
    !(kind.contains("editor") || ["game", "engine", "cookweight"].contains(&&*kind))
}

/// Every package path in a value that the game reads.
fn packages_named_in(config: &Config) -> impl Iterator<Item = String> {
    let words = config
        .entries()
        .filter(|(section, key, _)| is_game_setting(section, key))
        .flat_map(|(_, _, value)| value.split(['"', '\'', '(', ')', ',', '=', '\\', '?']));
    words.map(str::trim).filter(|word| word.starts_with('/') && !word.starts_with("/Script/")).map(package_in)
}
