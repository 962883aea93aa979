//! Changes that only set properties. Whatever the asset is, they go through one pair of the editor's calls.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::workbench::refusal;
use super::{AssetKind, Change, Kind, Pictures, Proposal, Undo, Way, Workbench, Write, editor_fault, stale};
use crate::Result;
use crate::editor::{Answer, Editor};
use crate::levers::{Claim, Evidence};
use crate::meshes::USAGE_FLAG;
use crate::textures::property_names;

/// The only properties that a plan may set, since a plan is text that anyone can edit.
const SETTABLE: [&str; 10] = [
    "MaxTextureSize",
    "LODBias",
    "Downscale",
    "CompressionNoAlpha",
    "CompressionSettings",
    "PowerOfTwoMode",
    "ResizeDuringBuildX",
    "ResizeDuringBuildY",
    "SoundAssetCompressionType",
    USAGE_FLAG,
];

pub(super) type Values = Vec<(String, String)>;

/// Properties under Unreal's names, each with its value as Unreal exports it to text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PropertyEdit {
    /// The values that the plan found.
    pub before: BTreeMap<String, String>,
    /// The values to set.
    pub after: BTreeMap<String, String>,
}

impl PropertyEdit {
    /// Adds one of [`SETTABLE`], unless it stays as it is.
    pub(crate) fn setting(mut self, name: &str, before: impl ToString, after: impl ToString) -> Self {
        let (before, after) = (before.to_string(), after.to_string());
        if before != after {
            self.before.insert(name.into(), before);
            self.after.insert(name.into(), after);
        }
        self
    }

    pub(super) fn reversed(&self) -> Self {
        Self { before: self.after.clone(), after: self.before.clone() }
    }

    /// Both edits as one.
    pub(super) fn then(mut self, later: Self) -> Self {
        for (name, value) in later.before {
            self.before.entry(name).or_insert(value);
        }
        self.after.extend(later.after);
        self
    }

    /// Such as `LODBias and MaxTextureSize`.
    pub(crate) fn names(&self) -> String {
        self.after.keys().map(String::as_str).collect::<Vec<_>>().join(" and ")
    }

    pub(super) fn wanted(&self, package: &str) -> Result<Vec<(&'static str, String)>> {
        let checked = |(name, value): (&String, &String)| {
            let known = SETTABLE.into_iter().find(|known| known == name && self.before.contains_key(name));
            let cause = || format!("the plan sets its {name}, which Cookweight does not change or could not set back");
            Ok((known.ok_or_else(|| refusal(package, cause(), "Make the plan again."))?, value.clone()))
        };
        self.after.iter().map(checked).collect()
    }

    /// Sets the values of `after`, whatever the asset has now.
    pub(crate) fn write(&self, package: &str) -> Result<Write> {
        let wanted = self.wanted(package)?;
        Ok(Box::new(move |editor, package| {
            let before = read_watched(editor, package)?;
            editor.write_properties(package, wanted.clone())?;
            refuse_surprises(&before, &read_watched(editor, package)?, &wanted)
        }))
    }
}

impl Kind for PropertyEdit {
    fn propose(evidence: &Evidence) -> Result<Vec<Proposal>> {
        Ok(vec![super::sounds::propose(evidence)?])
    }

    fn claim(&self, change: &Change, evidence: &Evidence) -> Option<Claim> {
        evidence.claim_change(&change.package, change.bytes_saved, &change.reason)
    }

    fn format(&self) -> u32 {
        if self.after.contains_key(USAGE_FLAG) { 3 } else { 2 }
    }

    fn describe(&self) -> (String, String) {
        let words = |values: &BTreeMap<String, String>| {
            values.iter().map(|(name, value)| format!("{name} {value}")).collect::<Vec<_>>().join(", ")
        };
        (words(&self.before), words(&self.after))
    }

    fn way(&self) -> Way<'_> {
        Way::Editor(self)
    }
}

impl AssetKind for PropertyEdit {
    fn is_made(&self, package: &str, bench: &Workbench) -> Result<bool> {
        has_values(package, &self.after, bench)
    }

    fn working_bytes(&self) -> u64 {
        0
    }

    fn apply(&self, change: &Change, bench: &Workbench) -> Result<Write> {
        let write = self.write(&change.package)?;
        // The editor may have mended this flag in memory, and the file needs it all the same.
        let is_usage_only = self.after.keys().eq([USAGE_FLAG]);
        if is_usage_only || has_values(&change.package, &self.before, bench)? {
            Ok(write)
        } else {
            Err(stale(&change.package))
        }
    }

    fn confirm(&self, package: &str, bench: &Workbench) -> Result<()> {
        super::texture::check_built_size(package, bench)
    }

    fn prerequisites(&self) -> &[String] {
        &[]
    }

    fn undo(&self) -> Undo {
        Undo::Properties(self.reversed())
    }

    fn has_pictures(&self) -> bool {
        self.after.keys().any(|name| property_names().any(|of_a_texture| of_a_texture == name))
    }

    fn pictures(&self, change: &Change, bench: &Workbench) -> Result<Pictures> {
        if !has_values(&change.package, &self.before, bench)? {
            return Err(stale(&change.package));
        }
        super::texture::pictures(change, self, None, bench)
    }
}

fn has_values(package: &str, values: &BTreeMap<String, String>, bench: &Workbench) -> Result<bool> {
    let found = read_watched(bench.editor()?, package).map_err(editor_fault(package))?;
    let is_found = |(name, value): (&String, &String)| {
        found.iter().any(|(found_name, found_value)| found_name == name && is_same(value, found_value))
    };
    Ok(values.iter().all(is_found))
}

/// Those of the properties that we measure by, or may set, that the asset has.
fn read_watched(editor: &dyn Editor, package: &str) -> Answer<Values> {
    let mut names: Vec<_> = property_names().chain(SETTABLE).collect();
    names.sort_unstable();
    names.dedup();
    editor.read_properties(package, names)
}

/// The engine may rewrite settings as it checks an edit. Those were not measured, and a revert would not undo them.
pub(super) fn refuse_surprises(before: &Values, after: &Values, wanted: &[(&'static str, String)]) -> Answer<()> {
    for pair @ (name, value) in after {
        let is_expected = match wanted.iter().find(|(set, _)| set == name) {
            Some((_, wanted)) => is_same(wanted, value),
            None => before.contains(pair),
        };
        if !is_expected {
            return Err(format!("the engine made its {name} {value}, which was not planned"));
        }
    }
    Ok(())
}

/// The engine spells a struct in its own way, so one is taken on trust.
fn is_same(ours: &str, engines: &str) -> bool {
    ours.eq_ignore_ascii_case(engines) || ours.starts_with('(')
}
