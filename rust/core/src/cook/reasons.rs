//! The words for why a package is cooked, or is not.

use std::fmt;

use serde::Serialize;

/// What decides which packages ship.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CookRule {
    /// A build was given, and what it holds ships.
    Build,
    /// The config lists maps, so only what those and the other roots reach ships.
    ListedMaps,
    /// `bCookAll` with `bCookMapsOnly`: every map is a root.
    AllMaps,
    /// `bCookAll`.
    CookAll,
    /// The config lists no map, and real cooks then take nearly everything.
    #[default]
    NoMapList,
}

impl CookRule {
    pub(crate) fn takes_everything(self) -> bool {
        matches!(self, Self::CookAll | Self::NoMapList)
    }

    pub(crate) fn lists_maps(self) -> bool {
        self == Self::ListedMaps
    }

    pub(crate) fn sets_cook_all(self) -> bool {
        matches!(self, Self::CookAll | Self::AllMaps)
    }

    /// The rule as a sentence.
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Build => "What ships is what the build holds.",
            Self::ListedMaps => {
                "The project lists its maps to cook, so an asset ships only if those maps, the config or an always-cook rule lead to it."
            }
            Self::AllMaps => {
                "The project sets bCookAll and bCookMapsOnly, so an asset ships if any map, the config or an always-cook rule leads to it."
            }
            Self::CookAll => "The project sets bCookAll, so all its content ships, used or not.",
            Self::NoMapList => "The project has no MapsToCook list, so all its content is taken to ship, used or not.",
        }
    }
}

/// Why a package of the project does not ship.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Omission {
    /// None of the cooker's roots reaches it.
    NotReached,
    /// It is under `DirectoriesToNeverCook`.
    NeverCookFolder,
    /// Its plugin is turned off.
    DisabledPlugin,
    /// It is an `L10N` copy for a culture that `CulturesToStage` lacks.
    CultureNotStaged,
    /// It is an external actor or object whose map is gone.
    OrphanedActor,
    /// No cook takes its kind: a redirector or an editor tool, say.
    EditorOnly,
    /// The rules would cook it, and yet the build lacks it.
    NotInBuild,
}

impl fmt::Display for Omission {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::NotReached => "reached by nothing that is cooked",
            Self::NeverCookFolder => "in a never-cook folder",
            Self::DisabledPlugin => "in a disabled plugin",
            Self::CultureNotStaged => "for a culture that is not staged",
            Self::OrphanedActor => "an actor of a map that is gone",
            Self::EditorOnly => "for the editor only",
            Self::NotInBuild => "absent from the build",
        })
    }
}

/// Why a package that no compared map reaches is probably cooked. Earlier reasons take precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CookReason {
    /// A config file names it.
    ConfigReference,
    /// It is under `DirectoriesToAlwaysCook`.
    AlwaysCookFolder,
    /// The asset manager always cooks it.
    PrimaryAsset,
    /// It is a map that ships and is not compared.
    OtherMap,
    /// It is the engine's, and in the build.
    EngineDefault,
    /// The project sets `bCookAll`.
    CookAll,
    /// The build came without any references, as a `.utoc` alone does.
    ReferencesUnknown,
    /// Code may still load it by name, so this never means that it is safe to delete.
    NoReferenceFound,
    /// It is not cooked. Only the source basis counts such a package.
    NotCooked,
    /// A constructor in the code loads it, as `ConstructorHelpers` does.
    LoadedAtStartup,
    /// Code or config names it or its folder, in a way that the cooker does not follow.
    NamedInSource,
}

impl CookReason {
    /// Whether the cooker starts from such a package even when the project lists its maps.
    pub(crate) fn makes_it_cook(self) -> bool {
        matches!(
            self,
            Self::ConfigReference
                | Self::AlwaysCookFolder
                | Self::PrimaryAsset
                | Self::EngineDefault
                | Self::LoadedAtStartup
        )
    }
}

impl fmt::Display for CookReason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::ConfigReference => "named in a config file",
            Self::AlwaysCookFolder => "in an always-cook folder",
            Self::PrimaryAsset => "a primary asset or label",
            Self::OtherMap => "a map that is not compared",
            Self::EngineDefault => "engine defaults",
            Self::CookAll => "the project cooks everything",
            Self::ReferencesUnknown => "references are not known",
            Self::NoReferenceFound => "no reference found",
            Self::NotCooked => "not cooked",
            Self::LoadedAtStartup => "loaded by code at startup",
            Self::NamedInSource => "named in code or config",
        })
    }
}
