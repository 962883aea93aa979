//! How one budget stands, whether or not it is breached.

use std::fmt;

use super::limits::map_limits;
use super::violation::Reading;
use super::{BudgetKind, Check};
use crate::maps::Weighing;
use crate::settings::BudgetSettings;
use crate::{Size, size};

#[derive(Clone, Debug)]
pub(crate) struct Standing {
    pub(crate) kind: BudgetKind,
    pub(crate) subject: String,
    pub(crate) bytes: u64,
    pub(crate) limit: u64,
}

impl Standing {
    pub(crate) fn share_used(&self) -> f64 {
        self.bytes as f64 / self.limit.max(1) as f64
    }
}

/// A sentence without its full stop.
impl fmt::Display for Standing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, verb) = self.kind.phrase(&self.subject);
        let [bytes, gap, limit] = [self.bytes, self.bytes.abs_diff(self.limit), self.limit].map(Size);
        let side = if self.bytes > self.limit { "over" } else { "under" };
        write!(formatter, "{what} {verb} {bytes}, which is {gap} {side} the budget of {limit}")
    }
}

impl Check {
    /// Every budget that was checked.
    pub(crate) fn standings(&self) -> Vec<Standing> {
        let standing = |kind, subject: &str, bytes, limit| Standing { kind, subject: subject.into(), bytes, limit };
        let breached = self.violations.iter().map(|it| standing(it.kind, &it.subject, it.bytes, it.limit_bytes));
        let kept = self.kept.iter().map(|it: &Reading| standing(it.kind, &it.subject, it.bytes, it.limit));
        breached.chain(kept).collect()
    }
}

/// The breached budgets that count a package, which now takes `bytes`. Every other size is as `last` weighed it.
pub(crate) fn breaches_by(
    package: &str,
    bytes: u64,
    last: Option<&Weighing>,
    budgets: &BudgetSettings,
) -> Vec<Standing> {
    let mut standings = Vec::new();
    let mut add = |kind, subject: &str, bytes, limit: Option<Size>| {
        standings.extend(limit.map(|Size(limit)| Standing { kind, subject: subject.into(), bytes, limit }));
    };
    let id = last.and_then(|last| last.catalog().find(package));
    let weighed = last.zip(id).and_then(|(last, id)| last.bytes(id)).unwrap_or(0);
    let now = |total: u64| total.saturating_sub(weighed).saturating_add(bytes);

    for budget in budgets.assets.iter().filter(|budget| budget.assets.matches(package)) {
        add(BudgetKind::EachAsset, budget.assets.as_str(), bytes, budget.each);
        if let Some(last) = last.filter(|_| budget.total.is_some()) {
            let matching = last.packages().filter(|&(id, _)| budget.assets.matches(last.catalog().name(id)));
            let total = size::sum(matching.map(|(_, bytes)| bytes));
            add(BudgetKind::AssetsTotal, budget.assets.as_str(), now(total), budget.total);
        }
    }
    if let Some((last, id)) = last.zip(id) {
        let maps = &last.report().maps;
        let limits = map_limits(maps, budgets);
        for position in last.reach().roots(id) {
            let (map, (own, total)) = (&maps[position], limits[position]);
            let is_its_own = last.reach().root_count(id) == 1;
            add(BudgetKind::MapOwn, &map.name, now(map.own_bytes), own.filter(|_| is_its_own));
            add(BudgetKind::MapTotal, &map.name, now(map.total_bytes), total);
        }
    }
    standings.retain(|standing| standing.bytes > standing.limit);
    standings
}
