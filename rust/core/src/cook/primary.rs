//! The asset manager's primary assets.

use cookweight_formats::ini::{self, Config, Struct};

use crate::project::{ASSET_MANAGER, folder_in, is_within, package_in, short_name};

/// A type that the asset manager scans for.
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
    pub(super) fn always_cooked(game: &Config) -> Self {
        Self::of(game, |cook_rule| cook_rule.eq_ignore_ascii_case("AlwaysCook"))
    }

    /// Those that the game can load by their id, if they happen to be cooked.
    pub(super) fn known_to_the_game(game: &Config) -> Self {
        Self::of(game, |cook_rule| !cook_rule.eq_ignore_ascii_case("NeverCook"))
    }

    fn of(game: &Config, is_wanted: fn(&str) -> bool) -> Self {
        let mut found = Self::default();
        let is_wanted = |value: &Struct| !is_editor_only(value) && is_wanted(&cook_rule(value));
        let wanted = |key| game.values(ASSET_MANAGER, key).filter_map(Struct::parse).filter(is_wanted);
        for scanned in wanted("PrimaryAssetTypesToScan") {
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
        for rule in wanted("PrimaryAssetRules") {
            if let Some((_, name)) = rule.get("PrimaryAssetId").unwrap_or_default().split_once(':') {
                let list = if name.starts_with('/') { &mut found.packages } else { &mut found.short_names };
                list.push(name.to_owned());
            }
        }
        for rule in wanted("CustomPrimaryAssetRules") {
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

fn cook_rule(value: &Struct) -> String {
    let rules = value.get("Rules").unwrap_or_default();
    Struct::parse(&rules).and_then(|rules| rules.get("CookRule")).unwrap_or_default().into_owned()
}

fn is_editor_only(value: &Struct) -> bool {
    value.get("bIsEditorOnly").and_then(|flag| ini::parse_bool(&flag)) == Some(true)
}
