//! What a project's config tells the cooker to take or leave, whatever the maps refer to.

use cookweight_formats::ini::{self, Config, Struct};
use serde::Serialize;

use crate::catalog::{Catalog, Kind, PackageId, external_path};
use crate::project::{Project, is_within, package_in};
use crate::{Job, Platform};

const PACKAGING: &str = "/Script/UnrealEd.ProjectPackagingSettings";
const ASSET_MANAGER: &str = "/Script/Engine.AssetManagerSettings";

/// Why a package that no compared map reaches is probably cooked. Earlier reasons take precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CookReason {
    ConfigReference,
    AlwaysCookFolder,
    PrimaryAsset,
    OtherMap,
    EngineDefault,
    CookAll,
    /// The build came without any references, as a `.utoc` alone does.
    ReferencesUnknown,
    /// Code may still load it by name, so this never means that it is safe to delete.
    NoReferenceFound,
}

impl std::fmt::Display for CookReason {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(match self {
            Self::ConfigReference => "named in a config file",
            Self::AlwaysCookFolder => "in an always-cook folder",
            Self::PrimaryAsset => "a primary asset or label",
            Self::OtherMap => "a map that is not compared",
            Self::EngineDefault => "engine defaults",
            Self::CookAll => "the project cooks everything",
            Self::ReferencesUnknown => "references are not known",
            Self::NoReferenceFound => "no reference found",
        })
    }
}

/// A type that the asset manager scans for and always cooks.
struct PrimaryType {
    base_class: String,
    has_blueprints: bool,
    folders: Vec<String>,
}

#[derive(Default)]
pub(crate) struct CookRules {
    never_cook: Vec<String>,
    always_cook: Vec<String>,
    primary_types: Vec<PrimaryType>,
    primary_assets: Vec<String>,
    named_in_config: Vec<String>,
    cooks_all: bool,
}

impl CookRules {
    pub(crate) fn of(project: &Project, platform: Platform, job: &Job) -> Self {
        let [game, engine, input] = ["Game", "Engine", "Input"].map(|kind| project.config(kind, platform, job));
        let folders = |key| game.values(PACKAGING, key).filter_map(folder_in).collect();
        let is_on = |key| game.value(PACKAGING, key).and_then(|value| ini::parse_bool(&value)).unwrap_or(false);
        let mut rules = Self {
            never_cook: folders("DirectoriesToNeverCook"),
            always_cook: folders("DirectoriesToAlwaysCook"),
            named_in_config: [&game, &engine, &input].into_iter().flat_map(packages_named_in).collect(),
            cooks_all: is_on("bCookAll") && !is_on("bCookMapsOnly"),
            ..Self::default()
        };
        rules.read_asset_manager(&game);
        rules
    }

    pub(crate) fn never_cooks(&self, package: &str) -> bool {
        if self.never_cook.is_empty() {
            return false;
        }
        // An external actor goes where its map does.
        let below_its_map = external_path(package).map(|(mount, path)| format!("/{mount}/{path}"));
        self.never_cook.iter().any(|folder| is_within(below_its_map.as_deref().unwrap_or(package), folder))
    }

    /// The packages that the cooker starts from, sorted by reason.
    pub(crate) fn roots(&self, catalog: &Catalog) -> Vec<(CookReason, PackageId)> {
        let named = |names: &[String], reason| {
            names.iter().filter_map(|name| Some((reason, catalog.find(name)?))).collect::<Vec<_>>()
        };
        let mut roots = named(&self.named_in_config, CookReason::ConfigReference);
        roots.extend(named(&self.primary_assets, CookReason::PrimaryAsset));
        roots.extend(catalog.ids().filter_map(|id| Some((self.reason_by_place(catalog, id)?, id))));
        roots.retain(|&(_, id)| !self.never_cooks(catalog.name(id)));
        roots.sort_unstable();
        roots
    }

    fn reason_by_place(&self, catalog: &Catalog, id: PackageId) -> Option<CookReason> {
        let (name, class, entry) = (catalog.name(id), catalog.class(id), catalog.entry(id));
        // Without a file or a path to go by, a build's mount other than /Game is taken for the engine's.
        let is_placed = entry.file.is_some() || entry.is_in_game_folder;
        let is_engine = entry.is_engine || (!is_placed && name.starts_with('/') && !is_within(name, "/Game"));
        if matches!(entry.kind, Kind::External | Kind::Cell) {
            None
        } else if self.always_cook.iter().any(|folder| is_within(name, folder)) {
            Some(CookReason::AlwaysCookFolder)
        } else if class == "PrimaryAssetLabel" || self.primary_types.iter().any(|primary| primary.covers(name, class)) {
            Some(CookReason::PrimaryAsset)
        } else if is_engine && class != "Shaders" {
            entry.in_build.map(|_| CookReason::EngineDefault)
        } else if entry.kind == Kind::Map {
            Some(CookReason::OtherMap)
        } else {
            self.cooks_all.then_some(CookReason::CookAll)
        }
    }

    fn read_asset_manager(&mut self, game: &Config) {
        let always_cooked = |key| game.values(ASSET_MANAGER, key).filter_map(Struct::parse).filter(is_always_cooked);
        for scanned in always_cooked("PrimaryAssetTypesToScan") {
            let list = |field| scanned.get(field).unwrap_or_default();
            let base_class = list("AssetBaseClass");
            self.primary_types.push(PrimaryType {
                base_class: base_class.trim_end_matches(['\'', '"']).rsplit('.').next().unwrap_or_default().to_owned(),
                has_blueprints: ini::parse_bool(&list("bHasBlueprintClasses")).unwrap_or(false),
                folders: ini::items(&list("Directories")).into_iter().flatten().filter_map(folder_in).collect(),
            });
            self.primary_assets.extend(
                ini::items(&list("SpecificAssets")).into_iter().flatten().map(|item| package_in(&ini::unquote(item))),
            );
        }
        for rule in always_cooked("PrimaryAssetRules") {
            // A map's id holds its package. Other ids hold a short name, which its type's folders already cover.
            self.primary_assets
                .extend(rule.get("PrimaryAssetId").and_then(|id| Some(id.split_once(':')?.1.to_owned())));
        }
        for rule in always_cooked("CustomPrimaryAssetRules") {
            let folders = rule.get("FilterDirectory").and_then(|folder| folder_in(&folder)).into_iter().collect();
            self.primary_types.push(PrimaryType { base_class: String::new(), has_blueprints: true, folders });
        }
    }
}

impl PrimaryType {
    /// A header does not say what its class derives from, so any class that is not plain art may be of a data type.
    fn covers(&self, name: &str, class: &str) -> bool {
        const ART: [&str; 10] =
            ["World", "Texture", "Material", "StaticMesh", "Skelet", "Anim", "Sound", "Niagara", "Physics", "Unknown"];
        let is_data = || !ART.iter().any(|art| class.starts_with(art) || self.base_class.starts_with(art));
        let is_of_type = class == self.base_class || (class.ends_with("Blueprint") == self.has_blueprints && is_data());
        is_of_type && self.folders.iter().any(|folder| is_within(name, folder))
    }
}

fn is_always_cooked(value: &Struct) -> bool {
    let rules = value.get("Rules").unwrap_or_default();
    let cook_rule = Struct::parse(&rules).and_then(|rules| rules.get("CookRule")).unwrap_or_default();
    cook_rule.eq_ignore_ascii_case("AlwaysCook")
        && value.get("bIsEditorOnly").and_then(|flag| ini::parse_bool(&flag)) != Some(true)
}

/// `(Path="/Game/A/")` gives `/Game/A`, as does the older `(Path="A")`.
fn folder_in(value: &str) -> Option<String> {
    let path = Struct::parse(value)?.get("Path")?.replace('\\', "/");
    let path = path.trim_end_matches('/');
    (!path.is_empty()).then(|| if path.starts_with('/') { path.to_owned() } else { format!("/Game/{path}") })
}

/// Every package path in a value that the game reads.
fn packages_named_in(config: &Config) -> impl Iterator<Item = String> {
    let is_for_the_game = |(section, key, _): &(&str, &str, &str)| {
        let is_editor = (section.contains("editor") || section.contains("unrealed") || key.contains("editor"))
            && *key != "mapstocook";
        !(is_editor || key.contains("redirect") || section.eq_ignore_ascii_case(ASSET_MANAGER))
    };
    let words = config
        .entries()
        .filter(is_for_the_game)
        .flat_map(|(_, _, value)| value.split(['"', '\'', '(', ')', ',', '=', '\\', '?']));
    words.map(str::trim).filter(|word| word.starts_with('/') && !word.starts_with("/Script/")).map(package_in)
}
