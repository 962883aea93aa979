//! What makes a change to the cook's rules a choice.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// The team's own maps that would leave.
    OwnMaps(Vec<String>),
    /// Someone asked for the folder to be cooked, perhaps for a reason that no file shows.
    FolderWasAskedFor,
    NoProject,
    /// The build holds no references at all.
    ReferencesUnknown,
    /// One of the packages in use whose references are not known.
    SomeReferencesUnknown(String),
    /// A file or folder.
    CodeNotSearched(String),
    /// A package, or a file and line.
    FindsAssetsAtRunTime(String),
}

impl Doubt {
    pub(super) fn hides_references(&self) -> bool {
        matches!(self, Self::NoProject | Self::ReferencesUnknown | Self::SomeReferencesUnknown(_))
    }
}

/// A sentence.
impl fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OwnMaps(maps) => match &maps[..] {
                [first, second, rest @ ..] if !rest.is_empty() => write!(
                    formatter,
                    "Nothing is seen to open {first}, {second} and {} more of your maps, which would leave.",
                    rest.len()
                ),
                few => write!(formatter, "Nothing is seen to open {}, which would leave.", few.join(" or ")),
            },
            Self::FolderWasAskedFor => formatter
                .write_str("The folders are always cooked on purpose, so code may load these by names that it builds."),
            Self::NoProject => formatter
                .write_str("Without the project, what its code, config and Blueprints load by name is not known."),
            Self::ReferencesUnknown => formatter
                .write_str("The build does not say what its maps use, and any of this that they do use would stay."),
            Self::SomeReferencesUnknown(package) => {
                write!(formatter, "What {package} refers to is not known, and any of this that it uses would stay.")
            }
            Self::CodeNotSearched(place) => {
                write!(formatter, "{place} is absent or cannot be read, so what its code loads by name is not known.")
            }
            Self::FindsAssetsAtRunTime(place) => {
                write!(formatter, "{place} finds assets while the game runs, and may look for some of these.")
            }
        }
    }
}
