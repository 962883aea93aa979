//! Giving a static mesh LODs, and setting its options.

mod distance_fields;
mod held;
mod measure;
mod pictures;
mod usage;
mod write;

use held::HeldMesh;
pub(crate) use held::stale_lods;
pub(crate) use measure::measure;

use super::{AssetKind, Change, Edit, Kind, Pictures, Proposal, Undo, Way, Workbench, Write};
use crate::Result;
use crate::levers::table::{LODS, MESHES};
use crate::levers::{Claim, Evidence, Offer, Standing, Title};
use crate::meshes::{LodEdit, LodReport, MeshEdit, MeshRow};

impl MeshRow {
    /// Its entry in a plan. `None` for an art file, and where there is nothing to do.
    pub fn change(&self) -> Option<Change> {
        let (fingerprint, edit) = self.edit()?;
        let bytes_saved = self.bytes_added().wrapping_neg();
        Some(Change::new(&self.name, fingerprint, Edit::Mesh(edit.clone()), bytes_saved, self.reason.clone()))
    }
}

impl LodReport {
    /// One for each package that changes. Materials come before the meshes that need them.
    pub fn changes(&self) -> Vec<Change> {
        self.with_prerequisites(self.meshes.iter().filter_map(MeshRow::change).collect())
    }
}

impl Kind for MeshEdit {
    fn propose(evidence: &Evidence) -> Result<Vec<Proposal>> {
        let changes = evidence.meshes.into_iter().flat_map(|report| &report.meshes).filter_map(MeshRow::change);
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
        if self.fits_first_format() { 1 } else { 3 }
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
        let mut held = HeldMesh::read(package, bench)?;
        held.check_marks(self.replace_base.is_some())?;
        let (state, facts) = (&held.state, &held.facts);
        let with_source = state.lods.iter().filter(|lod| lod.has_source).count();
        let is_fresh = facts.has_marked_lods() && facts.stale_lods(state).is_empty();
        let has_lods = match &self.lods {
            LodEdit::Keep | LodEdit::FromGroup => true,
            LodEdit::Remove => with_source == 0 && state.lods.len() == self.engine_lods.len(),
            LodEdit::Supply(chain) if !chain.remade.is_empty() => is_fresh,
            // The editor may have made more or fewer levels than the plan expected.
            LodEdit::Supply(chain) => with_source == chain.expected.len() || (is_fresh && !self.replaces_source_lods),
        };
        let has_options = state.options == write::wanted_options(self, state, facts.can_mark);
        // These two leave the options and the number of LODs as they were.
        let is_remade = self.chain().is_some_and(|chain| !chain.remade.is_empty());
        let is_replaced = self.replace_base.is_some_and(|most| {
            facts.original_triangles().is_some() && facts.base_mark().is_some_and(|mark| mark.triangles <= most)
        });
        let has_base = self.replace_base.is_none() || is_replaced || state.options.base_reduced_from.is_some();
        Ok(has_lods && has_options && has_base && (is_remade || is_replaced || !self.matches(state)))
    }

    fn working_bytes(&self) -> u64 {
        0
    }

    fn apply(&self, change: &Change, bench: &Workbench) -> Result<Write> {
        write::prepare(self, &change.package, bench)
    }

    fn confirm(&self, package: &str, bench: &Workbench) -> Result<()> {
        if self.turns_nanite_on() { usage::require_saved_flags(package, bench) } else { Ok(()) }
    }

    fn prerequisites(&self) -> &[String] {
        Self::prerequisites(self)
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
