//! The actions that weigh maps: their costs, one map's assets, why an asset is there, and the budgets.

use std::cmp::Reverse;
use std::sync::Arc;

use super::table::{ASSETS, Cell, Table};
use super::{Call, Outcome, Treemap};
use crate::audit::{Audit, Findings};
use crate::budgets::Standing;
use crate::maps::{AssetCost, MapCost, Weighing};
use crate::project::{Project, has_extension, short_name};
use crate::request::{Checked, Verdict};
use crate::words::counted;
use crate::{Problem, Result, Severity, Size, write_file};

/// Kept with its outcome, so that looking into a map does not read the project again.
pub(super) struct Weighed {
    pub(super) weighing: Weighing,
    /// Only MapCost checks the budgets.
    pub(super) standings: Vec<Standing>,
    pub(super) problems: Vec<Problem>,
}

fn weighed(call: &Call) -> Result<Arc<Weighed>> {
    match call.previous.and_then(|previous| previous.weighed.clone()) {
        Some(weighed) => Ok(weighed),
        None => {
            Ok(Arc::new(Weighed { weighing: call.game.weigh()?, standings: Vec::new(), problems: call.job.problems() }))
        }
    }
}

pub(super) fn maps(call: &Call, outcome: &mut Outcome) -> Result<Verdict> {
    let Call { options, game, job, .. } = call;
    let weighed = weighed(call)?;
    present_maps(call, &weighed, outcome);
    let costs = game.costs(&weighed.weighing);
    let report = costs.report;
    for file in options.exports() {
        if has_extension(&file, &["html", "htm"]) {
            let name = game.project().map_or("Build", Project::name);
            let maps_alone = Audit::new(name, &weighed.weighing, Findings::default(), &game.limits(report.basis), job)?;
            write_file(&file, maps_alone.html(Audit::DEFAULT_PICTURES, job)?.as_bytes())?;
        } else {
            outcome.export(&file, &costs, job, |file| report.csv().save(file))?;
        }
    }
    outcome.table = table_of_maps(&report.maps);
    Ok(costs.verdict())
}

/// Everything but the table.
pub(super) fn present_maps(call: &Call, weighed: &Arc<Weighed>, outcome: &mut Outcome) {
    for problem in &weighed.problems {
        call.job.log(problem.clone());
    }
    let costs = call.game.costs(&weighed.weighing);
    let report = costs.report;
    outcome.summary = format!(
        "{} in {}: {} in all, of which no map reaches {}.",
        counted(report.maps.len(), ["map", "maps"]),
        report.basis_label(),
        Size(report.total_bytes),
        Size(report.unreached_bytes)
    );
    for sentence in [Some(report.what_ships.clone()), report.not_cooked_sentence()].into_iter().flatten() {
        outcome.summary += &format!(" {sentence}");
    }
    if let Some(room) = &costs.budget {
        outcome.summary += &format!(" {room}");
        if !room.is_over_budget() {
            outcome.summary += &format!(" {}", room.assumption);
        }
    }
    for note in costs.budget_note.iter().chain(&report.notes) {
        outcome.inform("", note.clone());
    }
    outcome.add_fields(&costs);
    outcome.weighed = Some(Arc::clone(weighed));
}

fn table_of_maps(maps: &[MapCost]) -> Table {
    let mut maps: Vec<_> = maps.iter().collect();
    maps.sort_by_key(|map| Reverse(map.total_bytes));
    let full = maps.first().map_or(0, |map| map.total_bytes);
    let rows = maps.into_iter().map(|map| (&*map.name, cells_of_map(map, full)));
    Table::new("Map", [("Own", 2.5), ("Shared", 2.5), ("Total", 2.5), ("Fair", 1.0), ("Packages", 1.0)], rows)
}

/// Its own, shared, total and fair bytes, and its packages. A bar is full at `full` bytes.
pub(super) fn cells_of_map(map: &MapCost, full: u64) -> [Cell; 5] {
    let [own, shared, mut total] =
        [map.own_bytes, map.shared_bytes, map.total_bytes].map(|bytes| Cell::bar(bytes, full));
    if !map.complete {
        total.text += " or more";
    }
    [own, shared, total, Cell::size(map.fair_bytes), Cell::count(map.packages)]
}

pub(super) fn only_map<'a>(call: &'a Call) -> Result<&'a str> {
    call.options.maps.first().map(String::as_str).ok_or_else(|| call.job.wording().missing("Map"))
}

pub(super) fn map_assets(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let detail = weighed(call)?.weighing.detail(only_map(call)?, usize::MAX)?;
    call.job.check_cancelled()?;
    let full = detail.assets.first().map_or(0, |asset| asset.bytes);
    let rows = detail.assets.iter().map(|asset| {
        (
            &*asset.name,
            [Cell::text(&asset.class), Cell::bar(asset.bytes, full), Cell::size(asset.dominated_bytes), sharers(asset)],
        )
    });
    outcome.table =
        Table::new("Asset", [("Class", 1.5), ("Size", 2.5), ("If dropped", 1.0), ("Shared with", 3.0)], rows);
    outcome.summary = format!("{} reaches {}.", detail.name, counted(detail.assets.len(), ASSETS));
    outcome.treemap = Treemap::of(&detail.assets);
    outcome.add_fields(&detail);
    Ok(())
}

fn sharers(asset: &AssetCost) -> Cell {
    let mut names = asset.shared_with.iter().map(|map| short_name(map)).collect::<Vec<_>>().join(", ");
    if let more @ 1.. = asset.other_maps - asset.shared_with.len() {
        names += &format!(" and {more} more");
    }
    Cell { rank: asset.other_maps as i128, ..Cell::text(names) }
}

pub(super) fn why(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let asset = call.options.asset.as_deref().ok_or_else(|| call.job.wording().missing("Asset"))?;
    let chain = weighed(call)?.weighing.chain(only_map(call)?, asset)?;
    let links = [String::new()].into_iter().chain(chain.links.iter().map(ToString::to_string));
    let rows = chain.chain.iter().zip(links).map(|(package, link)| (&**package, [Cell::text(link)]));
    outcome.table = Table::new("Chain", [("Brought in by the one above as", 3.0)], rows);
    let verb = if chain.chain.is_empty() { "No chain leads" } else { "The shortest chain" };
    outcome.summary = format!("{verb} from {} to {}.", chain.map, chain.asset);
    outcome.add_fields(&chain);
    Ok(())
}

pub(super) fn check(call: &Call, outcome: &mut Outcome) -> Result<Verdict> {
    let checked = call.game.check()?;
    let Checked { check, .. } = &checked;
    for violation in &check.violations {
        let text = violation.message.clone();
        outcome.messages.push(super::Message { severity: Some(Severity::Failure), package: String::new(), text });
    }
    outcome.summary = check.verdict();
    outcome.table = super::panel::table_of_budgets(check.standings());
    outcome.state = outcome.table.rows.iter().filter_map(|row| row.facts.state).max();
    outcome.add_fields(check);
    Ok(checked.verdict())
}
