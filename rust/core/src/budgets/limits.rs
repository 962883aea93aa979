//! Finds the size that each budget limits.

use rayon::prelude::*;

use super::IdleBudget;
use super::baseline::Comparison;
use super::violation::{BudgetKind, Reading, Scope};
use crate::Size;
use crate::maps::{MapCost, Weighing};
use crate::project::short_name;
use crate::settings::{AssetBudget, BudgetSettings};
use crate::settings::{Pattern, Value};
use crate::size::sum;

const NO_BASELINE: &str = "was not checked, since it has no baseline to compare with";
const NO_MAPS: &str = "was not checked, since no map was found";

#[derive(Default)]
pub(super) struct Limits {
    pub(super) readings: Vec<Reading>,
    pub(super) idle: Vec<IdleBudget>,
}

impl Limits {
    pub(super) fn read(weighing: &Weighing, comparison: Option<&Comparison>, budgets: &BudgetSettings) -> Self {
        let mut limits = Self::default();
        limits.add(BudgetKind::Game, "", weighing.report().total_bytes, budgets.game, Scope::Game);
        limits.read_maps(&weighing.report().maps, budgets);
        for budget in &budgets.assets {
            limits.read_assets(weighing, budget);
        }
        match comparison {
            Some(comparison) => limits.read_growth(weighing, comparison, budgets),
            None => {
                limits.idle_if(budgets.game_growth.is_some(), "MaxGameGrowth", NO_BASELINE);
                limits.idle_if(budgets.map_growth.is_some(), "MaxMapGrowth", NO_BASELINE);
            }
        }
        if !weighing.catalog().knows_references() {
            limits.doubt_kept_map_budgets();
        }
        limits
    }

    /// With no references each map weighs only its own package. A breach is still certain, but a pass says nothing.
    fn doubt_kept_map_budgets(&mut self) {
        let is_doubtful = |reading: &mut Reading| matches!(reading.scope, Scope::Map(_)) && !reading.is_breached();
        let has_doubts = self.readings.extract_if(.., is_doubtful).count() > 0;
        self.idle_if(
            has_doubts,
            "Map budgets",
            "could not be checked, since the build does not say which assets each map uses",
        );
    }

    fn add(&mut self, kind: BudgetKind, subject: &str, bytes: u64, limit: Option<Size>, scope: Scope) {
        if let Some(Size(limit)) = limit {
            self.readings.push(Reading { kind, subject: subject.into(), bytes, limit, scope });
        }
    }

    fn idle_if(&mut self, is_idle: bool, setting: &str, cause: &'static str) {
        if is_idle {
            self.idle.push(IdleBudget { setting: setting.into(), cause });
        }
    }

    fn read_maps(&mut self, maps: &[MapCost], budgets: &BudgetSettings) {
        self.idle_if(maps.is_empty() && budgets.map_own.is_some(), "MapOwnBudget", NO_MAPS);
        self.idle_if(maps.is_empty() && budgets.map_total.is_some(), "MapTotalBudget", NO_MAPS);
        for budget in &budgets.maps {
            let is_idle = covered_maps(&budget.maps, maps).is_empty();
            self.idle_if(
                is_idle,
                &format!("MapBudgets={}", budget.show()),
                "was not checked, since it matches no compared map",
            );
        }
        for (position, (map, (own, total))) in maps.iter().zip(map_limits(maps, budgets)).enumerate() {
            self.add(BudgetKind::MapOwn, &map.name, map.own_bytes, own, Scope::Map(position));
            self.add(BudgetKind::MapTotal, &map.name, map.total_bytes, total, Scope::Map(position));
        }
    }

    fn read_assets(&mut self, weighing: &Weighing, budget: &AssetBudget) {
        let catalog = weighing.catalog();
        let matching = catalog.ids().into_par_iter().filter(|&id| budget.assets.matches(catalog.name(id)));
        let assets: Vec<_> = matching.filter_map(|id| Some((id, weighing.bytes(id)?))).collect();
        let Some(heaviest) = assets.iter().map(|&(_, bytes)| bytes).max() else {
            return self.idle_if(
                true,
                &format!("AssetBudgets={}", budget.show()),
                "was not checked, since it matches no asset",
            );
        };
        let pattern = budget.assets.as_str();
        let is_over = |&(_, bytes): &(_, u64)| budget.each.is_some_and(|Size(limit)| bytes > limit);
        let over = assets.iter().copied().filter(is_over).collect();
        self.add(BudgetKind::EachAsset, pattern, heaviest, budget.each, Scope::Assets(over));
        let total = sum(assets.iter().map(|&(_, bytes)| bytes));
        self.add(BudgetKind::AssetsTotal, pattern, total, budget.total, Scope::Assets(assets));
    }

    /// A map that the baseline lacks has nothing to have grown from. Its bytes count in the game's growth.
    fn read_growth(&mut self, weighing: &Weighing, comparison: &Comparison, budgets: &BudgetSettings) {
        let has_no_limit = budgets.game_growth.is_none() && budgets.map_growth.is_none();
        self.idle_if(
            has_no_limit,
            "MaxGameGrowth",
            "is not set, so growth since the baseline is shown but not limited",
        );
        let (report, before) = (weighing.report(), comparison.old_total());
        let limit = budgets.game_growth.map(|allowance| allowance.over(before));
        self.add(BudgetKind::GameGrowth, "", report.total_bytes.saturating_sub(before), limit, Scope::Game);
        for (position, map) in report.maps.iter().enumerate() {
            let Some(before) = comparison.old_map_total(position) else { continue };
            let limit = budgets.map_growth.map(|allowance| allowance.over(before));
            let growth = map.total_bytes.saturating_sub(before);
            self.add(BudgetKind::MapGrowth, &map.name, growth, limit, Scope::Map(position));
        }
    }
}

/// The limits on each map's own and total size.
pub(super) fn map_limits(maps: &[MapCost], budgets: &BudgetSettings) -> Vec<(Option<Size>, Option<Size>)> {
    let mut limits = vec![(budgets.map_own, budgets.map_total); maps.len()];
    for budget in &budgets.maps {
        for position in covered_maps(&budget.maps, maps) {
            let (own, total) = limits[position];
            limits[position] = (budget.own.or(own), budget.total.or(total));
        }
    }
    limits
}

/// Positions in `maps`. A map's full or short name means that map, and not a folder of the same name too.
fn covered_maps(pattern: &Pattern, maps: &[MapCost]) -> Vec<usize> {
    let text = pattern.as_str();
    let is_named = |name: &str| name.eq_ignore_ascii_case(text) || short_name(name).eq_ignore_ascii_case(text);
    let passing = |test: &dyn Fn(&str) -> bool| (0..maps.len()).filter(|&map| test(&maps[map].name)).collect();
    let named: Vec<_> = passing(&is_named);
    if named.is_empty() { passing(&|name| pattern.matches(name)) } else { named }
}
