//! The materials that must be flagged for Nanite before a mesh of theirs is converted.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::held::HeldMesh;
use crate::Result;
use crate::changes::workbench::refusal;
use crate::changes::{Change, Edit, PropertyEdit, Workbench};
use crate::editor::{Answer, Editor};
use crate::meshes::{LodReport, Materials, USAGE_FLAG, lacking_usage};

const REASON: &str = "without Used with Nanite, its meshes would have the default material in the packaged game";

impl LodReport {
    /// `changes`, after the changes to materials that its meshes among them need.
    pub(crate) fn with_prerequisites(&self, changes: Vec<Change>) -> Vec<Change> {
        let mut wanted = FxHashSet::default();
        for change in &changes {
            if let Edit::Mesh(edit) = &change.edit {
                wanted.extend(edit.prerequisites().iter().map(|package| package.to_lowercase()));
            }
        }
        let mut all = Vec::new();
        for need in self.meshes.iter().flat_map(|mesh| &mesh.usage_needs) {
            if wanted.remove(&need.package.to_lowercase()) {
                let edit = Edit::Properties(PropertyEdit::default().setting(USAGE_FLAG, "False", "True"));
                all.push(Change::new(&need.package, need.fingerprint, edit, 0, REASON.into()));
            }
        }
        all.extend(changes);
        all
    }
}

/// The base materials whose files lack the flag. Materials may have changed since the plan was made, and a plan of an
/// earlier release did not look at them.
pub(super) fn unflagged_materials(package: &str, held: &HeldMesh, bench: &Workbench) -> Result<Vec<String>> {
    let surfaces = held.surfaces(&Materials::of(bench.project.map(Cow::Borrowed)))?;
    match lacking_usage(&surfaces, bench.project) {
        Ok(lacking) => Ok(lacking.into_iter().map(String::from).collect()),
        Err(why) => Err(refusal(package, format!("Nanite is not turned on, since {why}"), "Make the plan again.")),
    }
}

/// A material's change may have been unticked, or have failed to save, while the editor has the flag in memory.
pub(super) fn require_saved_flags(package: &str, bench: &Workbench) -> Result<()> {
    match unflagged_materials(package, &HeldMesh::read(package, bench)?, bench)?.first() {
        Some(material) => {
            let cause =
                format!("Nanite is not turned on, since its material {material} is not saved as Used with Nanite");
            Err(refusal(package, cause, "Apply that material's change too."))
        }
        None => Ok(()),
    }
}

/// This comes after the changes that are before the mesh's own in the plan.
pub(super) fn require_flags(materials: &[String], editor: &dyn Editor) -> Answer<()> {
    for material in materials {
        let values = editor.read_properties(material, vec![USAGE_FLAG])?;
        if !values.iter().any(|(_, value)| value.eq_ignore_ascii_case("True")) {
            return Err(format!("Nanite is not turned on, since its material {material} still lacks Used with Nanite"));
        }
    }
    Ok(())
}
