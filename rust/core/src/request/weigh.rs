//! Weighing the maps, with the rules for the basis and the budget.

use serde::Serialize;

use super::{Game, Verdict};
use crate::budgets::{self, Baseline};
use crate::maps::{self, Basis, MapsReport, Room, Sources, Weighing};
use crate::{Result, Settings};

/// What the budgets in the settings mean to a question.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Budgets {
    /// It is about sizes, and mentions a budget only if that happens to be in the same bytes.
    Aside,
    /// It says how the game stands against them.
    Reported,
    /// It fails if one is breached.
    Enforced,
}

/// What each map costs, and the room that the game's budget leaves.
#[derive(Serialize)]
#[non_exhaustive]
pub struct Costs<'a> {
    /// The maps and the whole game.
    #[serde(flatten)]
    pub report: &'a MapsReport,
    /// From the request's budget, else the settings' `GameBudget`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<Room>,
    /// Why the settings' budget does not apply, as a sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget_note: Option<String>,
    #[serde(skip)]
    is_budget_asked_for: bool,
}

impl Costs<'_> {
    /// Only a budget in the request itself can fail this question. [`Game::check`] enforces those in the settings.
    pub fn verdict(&self) -> Verdict {
        Verdict::over_budget_if(self.is_budget_asked_for && self.budget.as_ref().is_some_and(Room::is_over_budget))
    }
}

impl Game<'_> {
    /// Weighs the compared maps.
    pub fn weigh(&self) -> Result<Weighing> {
        self.weigh_against(Budgets::Aside, None)
    }

    /// Weighs them in the bytes that new budgets should be set in.
    pub fn weigh_for_budgets(&self) -> Result<Weighing> {
        self.weigh_against(Budgets::Reported, None)
    }

    /// The figures of a weighing, with the room that the game's budget leaves.
    pub fn costs<'w>(&self, weighing: &'w Weighing) -> Costs<'w> {
        let report = weighing.report();
        let limits = self.limits(report.basis);
        let budget_note = budgets::other_basis_note(&limits, report.basis);
        let game_budget = limits.budgets.game;
        Costs {
            report,
            budget: game_budget.filter(|_| budget_note.is_none()).map(|budget| weighing.room(budget)),
            budget_note: budget_note.filter(|_| game_budget.is_some()),
            is_budget_asked_for: self.request.budget.is_some(),
        }
    }

    pub(super) fn weigh_against(&self, budgets: Budgets, baseline: Option<&Baseline>) -> Result<Weighing> {
        // A figure that is held against a budget must be the same on every machine.
        let has_budget = self.request.budget.is_some() || budgets::basis(&self.settings) == Some(Basis::Shipped);
        let weigh = if budgets == Budgets::Aside && !has_budget { maps::weigh_calibrated } else { maps::weigh };
        weigh(self.sources(), self.basis(budgets, baseline), &self.settings, self.job)
    }

    pub(super) fn sources(&self) -> Sources<'_> {
        Sources { project: self.project(), build: self.build.as_ref() }
    }

    /// The rule for the basis: the one asked for, else that of whatever the answer is held against. `None` leaves it to
    /// the sources, which give shipped bytes with a build and cooked bytes without.
    pub(super) fn basis(&self, budgets: Budgets, baseline: Option<&Baseline>) -> Option<Basis> {
        let of_budgets = budgets::basis(&self.settings);
        let enforced = of_budgets.filter(|_| budgets == Budgets::Enforced);
        // Budgets that are only reported give way to what a build measures, and are not worth a prediction.
        let reported = of_budgets.filter(|&basis| self.build.is_none() && basis != Basis::Shipped);
        let reported = reported.filter(|_| budgets == Budgets::Reported);
        self.request.basis.or(enforced).or(baseline.map(Baseline::basis)).or(reported)
    }

    /// The rule for the budget: one in the request is in the bytes that were weighed, and always applies.
    pub(crate) fn limits(&self, weighed_in: Basis) -> Settings {
        let mut settings = self.settings.clone();
        if let Some(budget) = self.request.budget {
            budgets::set_game_budget(&mut settings, budget, weighed_in);
        }
        settings
    }

    pub(super) fn baseline(&self) -> Result<Option<Baseline>> {
        self.request.baseline.as_deref().map(Baseline::load).transpose()
    }
}
