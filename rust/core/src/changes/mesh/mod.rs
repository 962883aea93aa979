//! Giving a static mesh LODs, and setting its options.

mod distance_fields;
mod measure;
mod pictures;

pub(crate) use measure::measure;

use super::workbench::refusal;
use super::{AssetKind, Change, Edit, Kind, Pictures, Proposal, Undo, Way, Workbench, Write, editor_fault, stale};
use crate::Result;
use crate::editor::{MeshChange, MeshLevel};
use crate::geometry::Mesh;
use crate::levers::table::{LODS, MESHES};
use crate::levers::{Claim, Evidence, Offer, Standing, Title};
use crate::meshes::{LodEdit, LodReport, MeshEdit, MeshOptions, MeshRow, MeshState, build_named_levels};

const PLAN_IN_THE_EDITOR: &str = "Make the plan again, in the editor.";

impl MeshRow {
    /// Its entry in a plan. `None` for an art file, and where there is nothing to do.
    pub fn change(&self) -> Option<Change> {
        let (fingerprint, edit) = self.edit()?;
        let bytes_saved = self.bytes_added().wrapping_neg();
        Some(Change::new(&self.name, fingerprint, Edit::Mesh(edit.clone()), bytes_saved, self.reason.clone()))
    }
}

impl LodReport {
    /// One for each package that changes.
    pub fn changes(&self) -> Vec<Change> {
        self.meshes.iter().filter_map(MeshRow::change).collect()
    }
}

impl Kind for MeshEdit {
    fn propose(evidence: &Evidence) -> Result<Vec<Proposal>> {
        let changes = evidence.meshes.into_iter().flat_map(LodReport::changes);
        let (saving, adding): (Vec<_>, Vec<_>) = changes.partition(|change| change.bytes_saved > 0);
        let lighten = Offer::new(&MESHES, Title::Counted("Lighten", ["mesh", "meshes"]), Standing::Free);
        let add_lods = Offer::new(&LODS, Title::Counted("LODs for", ["mesh", "meshes"]), Standing::Choice);
        Ok(vec![
            Proposal::of_changes(lighten, saving, evidence),
            distance_fields::propose(evidence),
            Proposal::of_changes(add_lods, adding, evidence),
        ])
    }

    fn claim(&self, change: &Change, evidence: &Evidence) -> Option<Claim> {
        evidence.claim_change(&change.package, change.bytes_saved, &change.reason)
    }

    fn format(&self) -> u32 {
        1
    }

    fn describe(&self) -> (String, String) {
        Self::describe(self)
    }

    fn way(&self) -> Way<'_> {
        Way::Editor(self)
    }
}

impl AssetKind for MeshEdit {
    fn is_made(&self, package: &str, bench: &Workbench) -> Result<bool> {
        let (state, _) = read_mesh(package, bench)?;
        let has_lods = match &self.lods {
            LodEdit::Keep | LodEdit::FromGroup => true,
            LodEdit::Remove => state.lods.is_empty(),
            LodEdit::Supply(chain) => state.lods.iter().filter(|lod| lod.has_source).count() == chain.expected.len(),
        };
        Ok(has_lods && state.options == wanted_options(self, &state) && !self.matches(&state))
    }

    fn working_bytes(&self) -> u64 {
        0
    }

    fn apply(&self, change: &Change, bench: &Workbench) -> Result<Write> {
        let package = &change.package;
        let (state, geometry) = read_mesh(package, bench)?;
        check_against(self, package, &state)?;
        let levels = build_named_levels(package, self, &state, &geometry, bench.job)?;
        let levels: Vec<_> = levels.into_iter().map(MeshLevel::of).collect();
        let supplies_lods = matches!(self.lods, LodEdit::Supply(_));
        let is_empty_chain = supplies_lods && levels.iter().all(|level| level.lod == 0);
        if is_empty_chain || levels.iter().any(|level| level.base_sections.is_empty()) {
            return Err(refusal(package, "its geometry gives no usable LOD", PLAN_IN_THE_EDITOR));
        }
        let options = wanted_options(self, &state);
        let written = MeshChange {
            removes_lods: self.lods != LodEdit::Keep,
            sets_lod_group: self.lods == LodEdit::FromGroup || options.lod_group != state.options.lod_group,
            levels,
            sets_distance_field_scale: options.distance_field_scale != state.options.distance_field_scale,
            sets_screen_sizes: supplies_lods,
            options,
        };
        Ok(Box::new(move |editor, package| editor.write_mesh(package, written)))
    }

    fn undo(&self) -> Undo {
        Undo::Backup
    }

    fn has_pictures(&self) -> bool {
        self.needs_geometry()
    }

    fn pictures(&self, change: &Change, bench: &Workbench) -> Result<Pictures> {
        pictures::pictures(self, &change.package, bench)
    }
}

fn read_mesh(package: &str, bench: &Workbench) -> Result<(MeshState, Mesh)> {
    Ok(bench.editor()?.read_mesh(package).map_err(editor_fault(package))?.into_parts())
}

fn check_against(edit: &MeshEdit, package: &str, state: &MeshState) -> Result<()> {
    if !edit.matches(state) {
        return Err(stale(package));
    }
    if !edit.is_in_range() {
        return Err(refusal(package, "the plan gives it a value that is out of range", "Make the plan again."));
    }
    // A plan that was made from tags can only guess which LODs are someone's work.
    if edit.lods != LodEdit::Keep && !edit.replaces_source_lods && state.lods.iter().any(|lod| lod.has_source) {
        return Err(refusal(package, "it has LODs of its own that the plan did not see", PLAN_IN_THE_EDITOR));
    }
    Ok(())
}

/// A plan made from a package's tags only guesses at the options that it does not change, so those stay as they are.
fn wanted_options(edit: &MeshEdit, state: &MeshState) -> MeshOptions {
    macro_rules! merged {
        ($($field:ident),*) => {
            MeshOptions {
                $($field: if edit.before.$field == edit.after.$field { &state.options } else { &edit.after }.$field.clone()),*
            }
        };
    }
    merged!(
        nanite,
        nanite_keep,
        nanite_fallback,
        lod_group,
        ray_tracing,
        cpu_access,
        distance_field_scale,
        base_keep,
        base_reduced_from
    )
}
