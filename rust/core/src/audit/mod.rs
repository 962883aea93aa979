//! Everything that Cookweight can say about a game: where its bytes go, and the savings, ranked.

mod by_hand;
mod choices;
mod download;
mod duplicates;
mod examine;
mod ledger;
mod planning;
mod rank;
mod savings;
mod taken;

pub(crate) use choices::Overlap;
pub use download::{Download, MapDownload};
pub use duplicates::Duplicates;
pub use examine::examine;
pub(crate) use examine::examine_meshes;
pub use planning::PlanEffect;
pub use savings::{AssetSaving, Saving, ShownEdit};
use serde::Serialize;
pub(crate) use taken::Taken;

use crate::budgets::{self, Baseline, Growth, Violation};
use crate::builds::Waste;
use crate::levers::Evidence;
pub use crate::levers::SavingKind;
use crate::levers::table::LODS;
use crate::maps::{Basis, MapsReport, Room, Sources, Weighing};
use crate::meshes::LodReport;
use crate::plan::Plan;
use crate::size::sum;
use crate::textures::TextureReport;
use crate::{Job, Result, Settings, Size, changes};
use rank::Ranking;

/// What an audit draws on besides map costs. Start from the default, which is nothing.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Findings<'a> {
    /// Every texture, measured.
    pub textures: Option<&'a TextureReport>,
    /// Every mesh, measured.
    pub meshes: Option<&'a LodReport>,
    /// Of the build, if savings are in its shipped bytes.
    pub waste: Option<&'a Waste>,
    /// Earlier sizes, to show growth.
    pub baseline: Option<&'a Baseline>,
    /// Without these, no saving that edits a config file is found.
    pub(crate) sources: Sources<'a>,
    /// The same maps in shipped bytes, to give the savings in, where the costs are in others.
    pub(crate) shipped: Option<&'a Weighing>,
    pub(crate) taken: &'a [String],
}

/// A game's costs and savings. [`Game::audit`](crate::request::Game::audit) makes the fullest.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Audit<'a> {
    /// The name to show.
    pub project: String,
    /// Unless another basis was asked for, or no texture was examined and there is no build.
    pub download: Option<Download>,
    /// In the basis that the budgets and the baseline are in.
    #[serde(flatten)]
    pub costs: &'a MapsReport,
    /// Given a budget for the game in this basis.
    pub room: Option<Room>,
    /// Why the budgets were not checked, as a sentence.
    pub budget_note: Option<String>,
    /// The budgets that are breached.
    pub violations: Vec<Violation>,
    /// Which bytes the savings count: those of `download` if there is one, else those of `costs`.
    pub saving_basis: Basis,
    /// The sum of the savings that are counted.
    pub saving_bytes: u64,
    /// What all the savings that are not counted would add to that, together.
    pub optional_bytes: u64,
    /// Largest first. No byte is in two that are counted.
    pub savings: Vec<Saving>,
    /// The counted savings, asset by asset, largest first.
    pub asset_savings: Vec<AssetSaving>,
    /// What the savings leave out, as sentences.
    pub saving_notes: Vec<String>,
    /// What [`Audit::plan`] would do.
    pub plan_effect: PlanEffect,
    /// Largest saving first.
    pub duplicates: Vec<Duplicates>,
    /// Given a baseline.
    pub growth: Option<Growth>,
    #[serde(skip)]
    pub(crate) weighing: &'a Weighing,
    #[serde(skip)]
    pub(crate) findings: Findings<'a>,
    #[serde(skip)]
    pub(crate) overlaps: Vec<Overlap>,
    #[serde(skip)]
    plan: Plan,
}

impl<'a> Audit<'a> {
    /// `project` is the name to show. Budgets that were set in another basis than `weighing`'s are left out.
    pub fn new(
        project: &str,
        weighing: &'a Weighing,
        findings: Findings<'a>,
        settings: &Settings,
        job: &Job,
    ) -> Result<Self> {
        let costs = weighing.report();
        let budget_note = budgets::other_basis_note(settings, costs.basis);
        let unlimited = Settings::default();
        let limits = if budget_note.is_some() { &unlimited } else { settings };
        let check = budgets::check(weighing, findings.baseline, limits, job)?;

        let (for_savings, art) = (findings.shipped.unwrap_or(weighing), (findings.textures, findings.meshes));
        let evidence = Evidence::new(for_savings, findings.sources, art, findings.waste, settings, job);
        let (taken, proposals) = (Taken::new(findings.taken)?, changes::propose(&evidence)?);
        taken.warn_of_idle(&proposals, job);
        let Ranking { savings, by_asset, duplicates, overlaps } = Ranking::new(&proposals, taken, &evidence);
        let (plan, plan_effect) = planning::plan(&proposals, taken, &evidence);
        Ok(Self {
            project: project.to_owned(),
            download: Download::of(for_savings, findings.sources.build),
            costs,
            room: limits.budgets.game.map(|budget| weighing.room(budget)),
            budget_note,
            violations: check.violations,
            saving_basis: evidence.basis(),
            saving_bytes: sum(savings.iter().filter(|saving| saving.counted).map(|saving| saving.bytes)),
            optional_bytes: choices::optional_bytes(&savings, &overlaps),
            savings,
            asset_savings: by_asset,
            saving_notes: notes(&proposals, taken, &evidence),
            plan_effect,
            duplicates,
            growth: check.growth,
            weighing,
            findings,
            overlaps,
            plan,
        })
    }

    /// The savings that give up nothing, and the choices that were taken, as far as they are on what ships.
    pub fn plan(&self) -> Plan {
        self.plan.clone()
    }

    /// What the savings are a share of.
    pub fn saving_total_bytes(&self) -> u64 {
        self.download.as_ref().map_or(self.costs.total_bytes, |download| download.total_bytes)
    }
}

fn notes(proposals: &[changes::Proposal], taken: Taken, evidence: &Evidence) -> Vec<String> {
    let mut notes = Vec::new();
    if evidence.textures.is_none() && evidence.meshes.is_none() {
        notes.push("Textures and meshes were not examined. A full audit of the project does that.".into());
    }
    if evidence.basis() == Basis::Source {
        notes.push(
            "Changing a setting leaves the source files as large as they were. Count cooked or shipped bytes to see those savings.".into(),
        );
    }
    let mut offers = proposals.iter().map(|proposal| &proposal.offer);
    if let Some(lods) = offers.find(|offer| offer.id == LODS.id && !offer.claims.is_empty() && !taken.accepts(offer)) {
        let added: f64 = lods.claims.iter().map(|claim| -claim.share * evidence.bytes(claim.item) as f64).sum();
        notes.push(format!(
            "{} would draw faster, and add about {}. They are planned only if you take `lods`.",
            lods.title.for_count(lods.claims.len()),
            Size(added as u64)
        ));
    }
    notes
}
