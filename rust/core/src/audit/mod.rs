//! Everything that Cookweight can say about a project, with the savings ranked.

mod duplicates;
mod examine;
mod ledger;
mod savings;

pub use duplicates::Duplicates;
pub use examine::examine;
pub(crate) use examine::examine_meshes;
pub use savings::{AssetSaving, Saving, SavingKind};
use serde::Serialize;

use crate::budgets::{self, Baseline, Growth, Violation};
use crate::builds::Waste;
use crate::maps::{MapsReport, Room, Weighing};
use crate::meshes::LodReport;
use crate::plan::Plan;
use crate::textures::TextureReport;
use crate::{Job, Result, Settings};
use savings::Savings;

/// What an audit draws on besides map costs. Start from the default, which is nothing.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Findings<'a> {
    pub textures: Option<&'a TextureReport>,
    pub meshes: Option<&'a LodReport>,
    /// Of the build, if it was weighed in shipped bytes.
    pub waste: Option<&'a Waste>,
    pub baseline: Option<&'a Baseline>,
}

#[derive(Serialize)]
#[non_exhaustive]
pub struct Audit<'a> {
    pub project: String,
    #[serde(flatten)]
    pub costs: &'a MapsReport,
    /// Given a budget for the game in this basis.
    pub room: Option<Room>,
    /// Why the budgets were not checked, as a sentence.
    pub budget_note: Option<String>,
    pub violations: Vec<Violation>,
    /// The sum of the savings that are counted.
    pub saving_bytes: u64,
    /// Largest first. No byte is in two of them.
    pub savings: Vec<Saving>,
    /// The counted savings, asset by asset, largest first.
    pub asset_savings: Vec<AssetSaving>,
    /// What the savings leave out, as sentences.
    pub saving_notes: Vec<String>,
    pub duplicates: Vec<Duplicates>,
    /// Given a baseline.
    pub growth: Option<Growth>,
    #[serde(skip)]
    pub(crate) weighing: &'a Weighing,
    #[serde(skip)]
    pub(crate) findings: Findings<'a>,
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
        let Savings { by_kind, by_asset, duplicates, notes } = Savings::rank(weighing, &findings);
        Ok(Self {
            project: project.to_owned(),
            costs,
            room: limits.budgets.game.map(|budget| weighing.room(budget)),
            budget_note,
            violations: check.violations,
            saving_bytes: crate::size::sum(by_kind.iter().filter(|saving| saving.counted).map(|saving| saving.bytes)),
            savings: by_kind,
            asset_savings: by_asset,
            saving_notes: notes,
            duplicates,
            growth: check.growth,
            weighing,
            findings,
        })
    }

    /// Every texture and mesh change that the audit proposes.
    pub fn plan(&self) -> Plan {
        let textures = self.findings.textures.into_iter().flat_map(TextureReport::changes);
        Plan::new(textures.chain(self.findings.meshes.into_iter().flat_map(LodReport::changes)).collect())
    }
}
