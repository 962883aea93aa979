//! Shares the game's bytes out among the savings, and ranks them.

use std::cmp::Reverse;

use super::choices::Overlap;
use super::duplicates::{self, Duplicates};
use super::ledger::Ledger;
use super::savings::{AssetSaving, Decision, Saving};
use super::{Taken, by_hand};
use crate::changes::Proposal;
use crate::levers::{Evidence, Item, Standing};

#[derive(Default)]
pub(super) struct Ranking {
    pub(super) savings: Vec<Saving>,
    pub(super) by_asset: Vec<AssetSaving>,
    pub(super) duplicates: Vec<Duplicates>,
    pub(super) overlaps: Vec<Overlap>,
}

impl Ranking {
    /// What a plan can do claims first, so that its figures hold whether or not the rest is done by hand. Each choice
    /// that is left open is then worth what it would add to those.
    pub(super) fn new(planned: &[Proposal], taken: Taken, evidence: &Evidence) -> Self {
        let offers: Vec<_> = planned.iter().map(|proposal| &proposal.offer).collect();
        let by_hand: Vec<_> = by_hand::offers(evidence, &offers).into_iter().map(Proposal::from).collect();
        // A build alone has no files to edit.
        let can_plan = |proposal: &Proposal| evidence.sources.project.is_some() || proposal.offer.edits.is_empty();
        let decide = |proposal: &Proposal| {
            let is_accepted = taken.accepts(&proposal.offer);
            let is_counted = is_accepted && proposal.offer.standing != Standing::Unverified;
            Decision { is_counted, is_planned: is_accepted && proposal.can_be_planned() && can_plan(proposal) }
        };
        let (counted, open): (Vec<_>, Vec<_>) = planned.iter().chain(&by_hand).partition(|it| decide(it).is_counted);

        let (mut ranking, mut ledger) = (Self::default(), Ledger::new(evidence));
        for proposal in counted {
            ranking.count(proposal, decide(proposal), &mut ledger, evidence);
        }
        let (groups, merging) = duplicates::find(evidence, &ledger);
        ranking.count(&merging.into(), Decision { is_counted: true, is_planned: false }, &mut ledger, evidence);
        ranking.duplicates = groups;

        for proposal in &open {
            let worth: Vec<_> = proposal.offer.claims.iter().map(|claim| ledger.worth(claim)).collect();
            ranking.savings.push(Saving::new(proposal, &worth, decide(proposal), evidence.weighing.report().measured));
        }
        ranking.savings.retain(|saving| saving.bytes > 0);
        ranking.savings.sort_by_key(|saving| Reverse(saving.bytes));
        ranking.by_asset.sort_by_key(|saving| Reverse(saving.bytes));
        let is_listed = |id: &str| ranking.savings.iter().any(|saving| saving.id == id);
        let listed: Vec<_> = open.iter().map(|proposal| &proposal.offer).filter(|offer| is_listed(&offer.id)).collect();
        ranking.overlaps = Overlap::between(&listed, &ledger);
        ranking
    }

    fn count(&mut self, proposal: &Proposal, decision: Decision, ledger: &mut Ledger, evidence: &Evidence) {
        let (offer, mut got) = (&proposal.offer, Vec::new());
        for claim in &offer.claims {
            // What adds bytes, as LODs do, is no saving. Only the plan's net effect counts it.
            let bytes = if claim.share > 0.0 { ledger.take(claim) } else { 0 };
            got.push(bytes);
            if let (Item::Package(id), Some(detail), 1..) = (claim.item, &claim.detail, bytes) {
                let (package, detail) = (evidence.weighing.catalog().name(id).into(), detail.clone());
                self.by_asset.push(AssetSaving {
                    package,
                    kind: offer.lever.kind,
                    bytes: bytes.unsigned_abs(),
                    detail,
                });
            }
        }
        self.savings.push(Saving::new(proposal, &got, decision, evidence.weighing.report().measured));
    }
}
