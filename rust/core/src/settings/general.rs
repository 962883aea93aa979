//! The settings that every command shares.

use cookweight_formats::ini::{self, Struct};

use super::{Asset, FORMAT_VERSION, Pattern, Remark, Value};
use crate::problem::suggestion;

choice! {
    /// The kind of device that sizes are estimated for.
    #[non_exhaustive]
    pub enum Platform {
        /// Windows PCs.
        Windows,
        /// macOS.
        Mac,
        /// Linux PCs.
        Linux,
        /// Android phones, tablets and headsets.
        Android,
        /// iPhones and iPads.
        Ios,
    }
}

impl Platform {
    /// The one that this program runs on, and so the one that an editor builds for.
    pub(crate) const HOST: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::Mac
    } else {
        Self::Linux
    };

    pub(crate) fn is_mobile(self) -> bool {
        matches!(self, Self::Android | Self::Ios)
    }

    /// Its name in `Config/` and in device profiles.
    pub(crate) fn config_name(self) -> &'static str {
        match self {
            Self::Windows => "Windows",
            Self::Mac => "Mac",
            Self::Linux => "Linux",
            Self::Android => "Android",
            Self::Ios => "IOS",
        }
    }
}

settings_section! {
    pub(crate) struct GeneralSettings in "/Script/Cookweight.CookweightSettings" {
        /// The version of this file's format.
        "FormatVersion" format_version: u32 = FORMAT_VERSION;
        /// The platform that sizes are estimated for: Windows, Mac, Linux, Android or IOS.
        "Platform" platform: Platform = Platform::Windows;
        /// The maps to compare. With none, every map that is not a sublevel or a level instance of another.
        /// +Maps=/Game/Maps/Chapter*
        "Maps" maps: Vec<Pattern> = Vec::new();
        /// Assets that code loads by name. Whatever matches From refers to whatever matches To.
        /// +ExtraReferences=(From="/Game/Maps/Harbour",To="/Game/Audio/Harbour")
        "ExtraReferences" extra_references: Vec<ExtraReference> = Vec::new();
        /// The textures and meshes that may be changed. With none, all of them.
        /// +Include=/Game/Environment
        "Include" include: Vec<Pattern> = Vec::new();
        /// The textures and meshes to leave alone, even if they are included.
        /// +Exclude=/Game/Characters/Hero*
        "Exclude" exclude: Vec<Pattern> = Vec::new();
        /// Other texture and mesh settings for part of the project. Later rules win.
        /// +Rules=(Include="/Game/Props",Exclude="*_Hero",Set="Quality=Aggressive; FloorSize=64")
        "Rules" rules: Vec<Rule> = Vec::new();
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ExtraReference {
    pub(crate) from: Pattern,
    pub(crate) to: Pattern,
}

impl Value for ExtraReference {
    fn parse(text: &str) -> Result<Self, String> {
        let [from, to] = struct_fields(text, ["From", "To"])?;
        Ok(Self { from: Pattern::new(&from)?, to: Pattern::new(&to)? })
    }

    fn show(&self) -> String {
        format!("(From={},To={})", self.from.show(), self.to.show())
    }

    fn remark(text: &str) -> Option<Remark> {
        Remark::of_row(text, ["From", "To"], &[&["From"], &["To"]])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    pub(super) include: Pattern,
    pub(super) exclude: Option<Pattern>,
    pub(super) changes: Vec<(String, String)>,
}

impl Rule {
    pub(super) fn covers(&self, asset: &Asset) -> bool {
        self.include.covers(asset) && !self.exclude.as_ref().is_some_and(|exclude| exclude.covers(asset))
    }

    pub(super) fn patterns_mut(&mut self) -> impl Iterator<Item = &mut Pattern> {
        [&mut self.include].into_iter().chain(&mut self.exclude)
    }
}

impl Value for Rule {
    fn parse(text: &str) -> Result<Self, String> {
        let [include, exclude, set] = struct_fields(text, ["Include", "Exclude", "Set"])?;
        let mut changes = Vec::new();
        for change in set.split(';').map(str::trim).filter(|change| !change.is_empty()) {
            let (key, value) = change.split_once('=').ok_or_else(|| format!("`{change}` is not Name=Value"))?;
            changes.push((key.trim().to_owned(), value.trim().to_owned()));
        }
        super::check_rule(&changes)?;
        Ok(Self { include: Pattern::new(&include)?, exclude: Value::parse(&exclude)?, changes })
    }

    fn show(&self) -> String {
        let changes: Vec<_> = self.changes.iter().map(|(key, value)| format!("{key}={value}")).collect();
        let exclude = ini::quote(self.exclude.as_ref().map_or("", Pattern::as_str));
        format!("(Include={},Exclude={exclude},Set={})", self.include.show(), ini::quote(&changes.join("; ")))
    }

    fn remark(text: &str) -> Option<Remark> {
        Remark::of_row(text, ["Include", "Exclude", "Set"], &[&["Include"]])
    }
}

/// The named fields of a struct value, without quotes, and empty where left out. Any other field is an error.
pub(crate) fn struct_fields<const N: usize>(text: &str, names: [&str; N]) -> Result<[String; N], String> {
    let value =
        Struct::parse(text).ok_or_else(|| format!("`{text}` is not of the form ({}=...)", names.join("=...,")))?;
    let is_known = |field: &str| names.iter().any(|name| name.eq_ignore_ascii_case(field));
    match value.fields.iter().find(|(field, _)| !is_known(field)) {
        Some((field, _)) => Err(format!("it has no field {field}.{}", suggestion(field, names))),
        None => Ok(names.map(|name| value.get(name).unwrap_or_default().into_owned())),
    }
}
