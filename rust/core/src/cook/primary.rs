//! The primary assets that the asset manager always cooks.

use cookweight_formats::ini::{self, Config, Struct};

use crate::project::{folder_in, is_within, package_in, short_name};

pub(super) const ASSET_MANAGER: &str = "/Script/Engine.AssetManagerSettings";

/// A type that the asset manager scans for and always cooks.
#[derive(Clone)]
struct PrimaryType {
    base_class: String,
    has_blueprints: bool,
    folders: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct PrimaryAssets {
    types: Vec<PrimaryType>,
    /// Full names.
    pub(super) packages: Vec<String>,
    /// An id holds a short name, unless it is a map's.
    short_names: Vec<String>,
}

impl PrimaryAssets {
    pub(super) fn of(game: &Config) -> Self {
        let mut found = Self::default();
        let always_cooked = |key| game.values(ASSET_MANAGER, key).filter_map(Struct::parse).filter(is_always_cooked);
        for scanned in always_cooked("PrimaryAssetTypesToScan") {
            let field = |name| scanned.get(name).unwrap_or_default();
            let base_class = field("AssetBaseClass");
            found.types.push(PrimaryType {
                base_class: base_class.trim_end_matches(['\'', '"']).rsplit('.').next().unwrap_or_default().to_owned(),
                has_blueprints: ini::parse_bool(&field("bHasBlueprintClasses")).unwrap_or(false),
                folders: ini::items(&field("Directories")).into_iter().flatten().filter_map(folder_in).collect(),
            });
            for asset in ini::items(&field("SpecificAssets")).into_iter().flatten() {
                found.packages.push(package_in(&ini::unquote(asset)));
            }
        }
        for rule in always_cooked("PrimaryAssetRules") {
            if let Some((_, name)) = rule.get("PrimaryAssetId").unwrap_or_default().split_once(':') {
                let list = if name.starts_with('/') { &mut found.packages } else { &mut found.short_names };
                list.push(name.to_owned());
            }
        }
        for rule in always_cooked("CustomPrimaryAssetRules") {
            let folders = rule.get("FilterDirectory").and_then(|folder| folder_in(&folder)).into_iter().collect();
            found.types.push(PrimaryType { base_class: String::new(), has_blueprints: true, folders });
        }
        found
    }

    /// A label and a game feature hold their own cook rule, which no header shows, so they always count.
    pub(super) fn covers(&self, name: &str, class: &str) -> bool {
        matches!(class, "PrimaryAssetLabel" | "GameFeatureData")
            || self.types.iter().any(|primary| primary.covers(name, class))
            || self.short_names.iter().any(|short| short.eq_ignore_ascii_case(short_name(name)))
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
