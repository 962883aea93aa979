//! A change to a project's packaging settings.

use cookweight_formats::edit::TextEdit;
use cookweight_formats::ini::quote;

use crate::project::PACKAGING;

/// A folder that is cooked whatever refers to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AlwaysCook {
    pub(crate) folder: String,
    /// Its value under `DirectoriesToAlwaysCook`, as written. `None` if another setting asks for it.
    pub(crate) line: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct RuleChange {
    /// To add to `MapsToCook`.
    pub(crate) maps: Vec<String>,
    /// To add to `DirectoriesToAlwaysCook`.
    pub(crate) always_cook: Vec<String>,
    /// To take out of `DirectoriesToAlwaysCook`.
    pub(crate) no_longer_always_cook: Vec<AlwaysCook>,
    /// To add to `DirectoriesToNeverCook`.
    pub(crate) never_cook: Vec<String>,
    /// Whether `bCookAll` is turned off.
    pub(crate) stops_cooking_all: bool,
}

impl RuleChange {
    /// The edits to the `Game` config.
    pub(crate) fn edits(&self) -> Vec<TextEdit> {
        const ALWAYS_COOK: &str = "DirectoriesToAlwaysCook";
        let mut edits = Vec::new();
        if self.stops_cooking_all {
            edits.push(TextEdit::Set { section: PACKAGING.into(), key: "bCookAll".into(), value: "False".into() });
        }
        for value in self.no_longer_always_cook.iter().filter_map(|always| always.line.clone()) {
            edits.push(TextEdit::RemoveItem { section: PACKAGING.into(), key: ALWAYS_COOK.into(), value });
        }
        let lists = [
            ("MapsToCook", "FilePath", &self.maps),
            (ALWAYS_COOK, "Path", &self.always_cook),
            ("DirectoriesToNeverCook", "Path", &self.never_cook),
        ];
        for (key, field, paths) in lists {
            for path in paths {
                let value = format!("({field}={})", quote(path));
                edits.push(TextEdit::AddItem { section: PACKAGING.into(), key: key.into(), value });
            }
        }
        edits
    }
}
