//! One set of settings for the editor, the commandlet and the command line.

#[macro_use]
mod section;

mod budgets;
mod file;
mod general;
mod loose;
mod meshes;
#[cfg(test)]
mod mirror;
mod pasted;
mod pattern;
mod protection;
mod remark;
mod shown;
mod textures;
mod value;

pub use budgets::Basis;
pub(crate) use budgets::{AssetBudget, BudgetBasis, BudgetSettings};
use std::borrow::Cow;

use cookweight_formats::ini::Operation;
pub use general::Platform;
pub(crate) use general::struct_fields;
pub(crate) use loose::LooseFile;
pub(crate) use meshes::{LodChain, LodGroup, MeshSettings, Switch};
pub(crate) use pasted::{ContentRoot, without_browser_root};
pub(crate) use pattern::{Asset, Origin, Pattern};
pub(crate) use remark::{Remark, Tidied};
pub(crate) use section::{Key, Section};
pub use textures::{Method, Quality};
pub(crate) use textures::{RoleChoice, TextureSettings};
pub(crate) use value::{Field, Value, check_range, parse_choice, words};

use crate::problem::suggestion;
use crate::{Error, Problem, Result};
use general::GeneralSettings;

const FORMAT_VERSION: u32 = 1;

/// The defaults, then `Config/DefaultCookweight.ini`, then its rules for an asset's folder, then [`Settings::set`].
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) general: GeneralSettings,
    pub(crate) textures: TextureSettings,
    pub(crate) meshes: MeshSettings,
    pub(crate) budgets: BudgetSettings,
    /// Kept so that they can be applied again over a rule.
    overrides: Vec<(String, Operation, String)>,
    /// Whether the user chose the platform, which a build then does not change.
    is_platform_chosen: bool,
    /// Warnings about values that were read, and are probably not what was meant.
    pub(crate) doubts: Vec<Problem>,
}

impl Settings {
    /// Overrides a setting, by its name and with its text in the settings file. An array is replaced.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        self.override_with(name, Operation::Set, value)
    }

    /// Adds an item to a setting that is an array.
    pub fn add(&mut self, name: &str, item: &str) -> Result<()> {
        self.override_with(name, Operation::AddUnique, item)
    }

    fn override_with(&mut self, name: &str, operation: Operation, text: &str) -> Result<()> {
        self.edit(name, operation, text).map_err(Error::Argument)?;
        for doubt in self.tidied(name, operation, text).doubts {
            self.doubts.push(Problem::warning("The options", doubt, "Correct it if that is not what you meant."));
        }
        // No rule can change a general setting, so those need not be applied again.
        if find_key(&self.general, name).is_none() {
            self.overrides.push((name.to_owned(), operation, text.to_owned()));
        }
        Ok(())
    }

    /// These settings for `platform`, unless the user chose one.
    pub(crate) fn with_default_platform(&self, platform: Platform) -> Cow<'_, Self> {
        let mut settings = Cow::Borrowed(self);
        if !self.is_platform_chosen && self.general.platform != platform {
            settings.to_mut().general.platform = platform;
        }
        settings
    }

    pub(crate) fn is_platform_chosen(&self) -> bool {
        self.is_platform_chosen
    }

    pub(crate) fn sections(&self) -> [&dyn Section; 4] {
        [&self.general, &self.budgets, &self.textures, &self.meshes]
    }

    fn sections_mut(&mut self) -> [&mut dyn Section; 4] {
        [&mut self.general, &mut self.budgets, &mut self.textures, &mut self.meshes]
    }

    fn edit(&mut self, name: &str, operation: Operation, text: &str) -> std::result::Result<(), String> {
        self.is_platform_chosen |= name.eq_ignore_ascii_case("Platform");
        edit_among(&mut self.sections_mut(), name, operation, text)
    }
}

/// Names ignore case, and a bool's `b` may be left off.
fn find_key(section: &dyn Section, name: &str) -> Option<&'static str> {
    let is_named = |key: &&str| {
        key.eq_ignore_ascii_case(name) || key.strip_prefix('b').is_some_and(|key| key.eq_ignore_ascii_case(name))
    };
    section.keys().iter().map(|key| key.name).find(is_named)
}

fn edit_among(
    sections: &mut [&mut dyn Section],
    name: &str,
    operation: Operation,
    text: &str,
) -> std::result::Result<(), String> {
    for section in sections.iter_mut() {
        if let Some(key) = find_key(*section, name) {
            return section.edit(key, operation, text.trim()).map_err(|fault| format!("{key}: {fault}"));
        }
    }
    let names = sections.iter().flat_map(|section| section.keys()).map(|key| key.name);
    Err(format!("there is no setting named {name}.{}", suggestion(name, names)))
}

/// A rule may only change texture and mesh settings.
fn check_rule(changes: &[(String, String)]) -> std::result::Result<(), String> {
    let sections: &mut [&mut dyn Section] = &mut [&mut TextureSettings::default(), &mut MeshSettings::default()];
    for (key, value) in changes {
        edit_among(sections, key, Operation::Set, value)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests;
