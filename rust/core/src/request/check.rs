//! Holding the game to its budgets.

use std::path::Path;

use super::weigh::Budgets;
use super::{Game, Verdict};
use crate::budgets::{self, Baseline, Check};
use crate::maps::Weighing;
use crate::project::resolved;
use crate::{Problem, Result};

/// The answer to [`Game::check`].
#[non_exhaustive]
pub struct Checked {
    /// How the game stands against each budget.
    pub check: Check,
    weighing: Weighing,
}

impl Checked {
    /// Over budget if any is breached.
    pub fn verdict(&self) -> Verdict {
        Verdict::over_budget_if(!self.check.violations.is_empty())
    }

    pub(crate) fn into_parts(self) -> (Check, Weighing) {
        (self.check, self.weighing)
    }
}

impl Game<'_> {
    /// Weighs the game in the bytes that its budgets are in, and compares it with them and with the baseline.
    pub fn check(&self) -> Result<Checked> {
        let baseline = self.baseline()?;
        let weighing = self.weigh_against(Budgets::Enforced, baseline.as_ref())?;
        let basis = weighing.report().basis;
        let mut check = budgets::check(&weighing, baseline.as_ref(), &self.limits(basis), self.job)?;
        // The request's budget has then taken the place of them all.
        check.notes.extend(budgets::other_basis_note(&self.settings, basis));
        Ok(Checked { check, weighing })
    }

    /// Saves the sizes that were checked as a baseline, and says whether it did. It only warns if the scan was
    /// incomplete, or if the check failed against that very file, since the next run would then pass.
    pub fn save_baseline(&self, checked: &Checked, path: &Path) -> Result<bool> {
        let is_the_one_checked = self.request.baseline.as_deref().is_some_and(|old| resolved(old) == resolved(path));
        if is_the_one_checked && checked.verdict() == Verdict::OverBudget {
            let cause = "the baseline was kept as it is, because the check failed against it";
            let next_step = "To accept the new sizes, save the baseline in a run that is not checked against it.";
            self.job.log(Problem::warning(path, cause, next_step));
            return Ok(false);
        }
        Baseline::save(&checked.weighing, path, self.job)
    }
}
