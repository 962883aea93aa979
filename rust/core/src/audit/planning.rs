//! The audit's plan: only savings on what ships, and what they come to.

use std::fmt;

use serde::Serialize;

use super::Taken;
use super::ledger::Ledger;
use crate::Size;
use crate::changes::{Change, Gathered, Proposal, TextProposal, text_changes};
use crate::levers::table::SUPERSEDING;
use crate::levers::{Evidence, Offer};
use crate::plan::Plan;
use crate::words::counted;

/// What applying the audit's plan would do.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct PlanEffect {
    /// How many text files it edits, which needs no editor.
    pub files: usize,
    /// How many assets it changes, which the editor does.
    pub assets: usize,
    /// By how much the game shrinks. Negative only if the LODs that were asked for outweigh the savings.
    pub net_bytes: i64,
    /// The part of that which the edits to text files make on their own.
    pub file_bytes: i64,
    /// What LODs add, which `net_bytes` has taken off already.
    pub added_bytes: u64,
}

/// One or two sentences.
impl fmt::Display for PlanEffect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edits = format!("edits {}", counted(self.files, ["file", "files"]));
        let changes = format!("changes {}", counted(self.assets, ["asset", "assets"]));
        let work = match (self.files, self.assets) {
            (0, 0) => return formatter.write_str("There is nothing for a plan to change."),
            (_, 0) => edits,
            (0, _) => changes,
            _ => format!("{edits} and {changes}"),
        };
        let way = if self.net_bytes < 0 { "larger" } else { "smaller" };
        write!(formatter, "The plan {work}, which makes the game {} {way}.", Size(self.net_bytes.unsigned_abs()))?;
        if self.added_bytes > 0 {
            write!(formatter, " That is after the {} that LODs add.", Size(self.added_bytes))?;
        }
        Ok(())
    }
}

pub(super) fn plan(proposals: &[Proposal], taken: Taken, evidence: &Evidence) -> (Plan, PlanEffect) {
    let accepted = || proposals.iter().map(|proposal| &proposal.offer).filter(|offer| taken.accepts(offer));
    let is_superseded = |id: &str| {
        SUPERSEDING.iter().any(|[wider, narrower]| narrower.id == id && accepted().any(|offer| offer.id == wider.id))
    };

    let (mut ledger, mut effect, mut edits) = (Ledger::new(evidence), PlanEffect::default(), Vec::new());
    for offer in accepted().filter(|offer| !offer.edits.is_empty() && !is_superseded(&offer.id)) {
        let bytes = offer.claims.iter().map(|claim| ledger.take(claim)).fold(0, i64::saturating_add);
        if bytes > 0 {
            effect.file_bytes = effect.file_bytes.saturating_add(bytes);
            edits.extend(by_edit(offer, bytes));
        }
    }
    effect.net_bytes = effect.file_bytes;
    let mut changes = match evidence.sources.project {
        Some(project) => text_changes(project, edits, evidence.job),
        None => Vec::new(),
    };
    effect.files = changes.len();
    changes.extend(asset_changes(proposals, taken, &mut ledger, &mut effect));
    if let Some(meshes) = evidence.meshes {
        let assets = meshes.with_prerequisites(changes.split_off(effect.files));
        effect.assets = assets.len();
        changes.extend(assets);
    }
    (Plan::new(changes), effect)
}

/// The offer's bytes go with its first edit, so that the files' figures add up.
fn by_edit(offer: &Offer, bytes: i64) -> impl Iterator<Item = TextProposal> {
    offer.edits.iter().enumerate().map(move |(position, edit)| TextProposal {
        file: edit.file.clone(),
        edits: vec![edit.edit.clone()],
        bytes_saved: if position == 0 { bytes } else { 0 },
        reason: offer.id.clone(),
    })
}

fn asset_changes(proposals: &[Proposal], taken: Taken, ledger: &mut Ledger, effect: &mut PlanEffect) -> Vec<Change> {
    let mut gathered = Gathered::default();
    for proposal in proposals.iter().filter(|proposal| taken.accepts(&proposal.offer)) {
        for (change, claim) in proposal.changes.iter().zip(&proposal.offer.claims) {
            // An asset that an edit has already taken out of the game needs no change.
            if ledger.left(claim.item) > 0 && gathered.add(change) {
                let bytes = ledger.take(claim);
                effect.net_bytes = effect.net_bytes.saturating_add(bytes);
                effect.added_bytes = effect.added_bytes.saturating_add(bytes.min(0).unsigned_abs());
            }
        }
    }
    let changes = gathered.into_changes();
    effect.assets = changes.len();
    changes
}
