//! The actions behind the Map Cost tab, the status bar and the validator.

use std::cmp::Reverse;
use std::sync::Arc;

use super::table::{BudgetState, Cell, Table};
use super::weigh::{self, Weighed};
use super::{Call, Message, Outcome};
use crate::budgets::{BudgetKind, Standing};
use crate::maps::{Basis, MapCost, Placements, Weighing};
use crate::project::short_name;
use crate::words::counted;
use crate::{Result, Severity, Size};

/// In the bytes that the budgets are in, so that they always apply.
fn weighed(call: &Call) -> Result<Arc<Weighed>> {
    if let Some(weighed) = call.previous.and_then(|previous| previous.weighed.clone()) {
        return Ok(weighed);
    }
    let (check, weighing) = call.game.check()?.into_parts();
    Ok(Arc::new(Weighed { weighing, standings: check.standings(), problems: call.job.problems() }))
}

pub(super) fn map_cost(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let weighed = weighed(call)?;
    let (weighing, is_detailed) = (&weighed.weighing, call.options.detail);
    let downloads = if is_detailed && weighing.report().basis != Basis::Shipped {
        Some(call.game.weigh_download(weighing)?)
    } else {
        None
    };
    let placed = if is_detailed { weighing.placements_of_each(0, call.job)? } else { Vec::new() };
    weigh::present_maps(call, &weighed, outcome);
    outcome.table = table(&weighed, downloads.as_ref(), &placed);
    outcome.state = weighed.standings.iter().map(state).max();
    if let Some(download) = downloads.as_ref().map(Weighing::report) {
        outcome.summary += &format!(" The download is {} ({}).", Size(download.total_bytes), download.basis_label());
    }
    Ok(())
}

/// `placed` is in the order of the maps, or empty.
fn table(weighed: &Weighed, downloads: Option<&Weighing>, placed: &[Option<Placements>]) -> Table {
    let mut maps: Vec<_> = weighed.weighing.report().maps.iter().enumerate().collect();
    maps.sort_by_key(|(_, map)| Reverse(map.total_bytes));
    let full = maps.first().map_or(0, |(_, map)| map.total_bytes);
    let rows = maps.iter().map(|&(position, map)| {
        let [own, shared, total, fair, packages] = weigh::cells_of_map(map, full);
        let budget = tightest(weighed, map).map_or_else(Cell::blank, budget_cell);
        let download = downloads.and_then(|weighing| weighing.report().maps.iter().find(|it| it.name == map.name));
        let download = download.map_or_else(Cell::blank, |map| Cell::size(map.total_bytes));
        let [triangles, nanite] = triangle_cells(placed.get(position).and_then(Option::as_ref));
        (&*map.name, [own, shared, total, budget, download, triangles, nanite, fair, packages])
    });
    let columns = [
        ("Own", 2.0),
        ("Shared", 2.0),
        ("Total", 2.0),
        ("Budget", 2.5),
        ("Download", 1.2),
        ("Triangles", 1.4),
        ("Nanite triangles", 1.4),
        ("Fair", 1.0),
        ("Packages", 1.0),
    ];
    let mut table = Table::new("Map", columns, rows).without_blank_columns().colored_in("Budget");
    for (row, (_, map)) in table.rows.iter_mut().zip(maps) {
        row.facts.state = state_of_map(weighed, map);
        row.facts.tip = budgets_in_words(weighed, map);
    }
    table
}

fn triangle_cells(placed: Option<&Placements>) -> [Cell; 2] {
    let Some(placed) = placed else { return [Cell::blank(), Cell::blank()] };
    let mut triangles = Cell::count(placed.triangles);
    if !placed.complete {
        triangles.text += " or more";
    }
    [triangles, if placed.nanite_triangles > 0 { Cell::count(placed.nanite_triangles) } else { Cell::blank() }]
}

pub(super) fn placements(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let map = weigh::only_map(call)?;
    let Some(placed) = weighed(call)?.weighing.placements(map, call.job)? else {
        outcome.summary = format!("{map} is only in the build, which does not say what it places.");
        return Ok(());
    };
    let rows = placed.meshes.iter().map(|mesh| {
        let [each, all] =
            [mesh.triangles, mesh.placed_triangles].map(|count| count.map_or_else(Cell::blank, Cell::count));
        (&*mesh.mesh, [Cell::count(mesh.instances), each, all, Cell::text(if mesh.nanite { "Nanite" } else { "" })])
    });
    let columns = [("Instances", 1.0), ("Triangles", 1.0), ("Placed triangles", 1.4), ("Drawn by", 1.0)];
    outcome.table = Table::new("Mesh", columns, rows).without_blank_columns();
    outcome.summary = [placed.sentence()].into_iter().chain(placed.notes.clone()).collect::<Vec<_>>().join(" ");
    outcome.add_fields(&placed);
    Ok(())
}

fn budgets_of<'a>(weighed: &'a Weighed, map: &'a MapCost) -> impl Iterator<Item = &'a Standing> {
    let is_of_a_map = |standing: &&Standing| matches!(standing.kind, BudgetKind::MapOwn | BudgetKind::MapTotal);
    weighed.standings.iter().filter(is_of_a_map).filter(|standing| standing.subject == map.name)
}

/// The budget of which the map has used the largest share.
fn tightest<'a>(weighed: &'a Weighed, map: &'a MapCost) -> Option<&'a Standing> {
    budgets_of(weighed, map).max_by(|one, other| one.share_used().total_cmp(&other.share_used()))
}

fn state(standing: &Standing) -> BudgetState {
    BudgetState::of(standing.bytes, standing.limit)
}

/// A map that could not be read whole is never shown as safe.
fn state_of_map(weighed: &Weighed, map: &MapCost) -> Option<BudgetState> {
    tightest(weighed, map).map(state).filter(|&state| map.complete || state != BudgetState::Good)
}

fn budget_cell(standing: &Standing) -> Cell {
    let which = if standing.kind == BudgetKind::MapOwn { " own" } else { "" };
    let limit = format!("{}{which}", Size(standing.limit));
    let text = match standing.bytes.checked_sub(standing.limit) {
        Some(excess @ 1..) => format!("{} over {limit}", Size(excess)),
        _ => format!("{:.0} % of {limit}", standing.share_used() * 100.0),
    };
    Cell::number(standing.share_used(), text)
}

fn budgets_in_words(weighed: &Weighed, map: &MapCost) -> String {
    budgets_of(weighed, map).map(|standing| format!("{standing}.")).collect::<Vec<_>>().join(" ")
}

pub(super) fn map_status(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let (weighed, level) = (weighed(call)?, weigh::only_map(call)?);
    let report = weighed.weighing.report();
    let Some(map) = weighed.weighing.map_holding(level) else {
        outcome.summary = format!("{}: not weighed", short_name(level));
        outcome.set("Tip", "This level is not saved yet, does not ship, or is not among the maps to compare.");
        return Ok(());
    };
    let (name, more) = (short_name(&map.name), if map.complete { "" } else { " or more" });
    outcome.summary = match tightest(&weighed, map) {
        Some(Standing { kind: BudgetKind::MapOwn, bytes, limit, .. }) => {
            format!("{name}: {}{more} of {} own", Size(*bytes), Size(*limit))
        }
        Some(Standing { bytes, limit, .. }) => format!("{name}: {}{more} of {}", Size(*bytes), Size(*limit)),
        None => format!("{name}: {}{more}", Size(map.total_bytes)),
    };
    outcome.state = state_of_map(&weighed, map);
    let budgets = Some(budgets_in_words(&weighed, map)).filter(|words| !words.is_empty());
    let budgets = budgets.unwrap_or_else(|| "It has no budget.".into());
    outcome.set("Tip", format!("{} as it was last saved, in {}. {budgets}", map.name, report.basis_label()));
    outcome.set("Map", &*map.name);
    Ok(())
}

pub(super) fn table_of_budgets(mut standings: Vec<Standing>) -> Table {
    standings.sort_by(|one, other| other.share_used().total_cmp(&one.share_used()));
    let rows = standings.iter().map(|standing| {
        (&*standing.subject, [Cell::size(standing.bytes), Cell::size(standing.limit), budget_cell(standing)])
    });
    let mut table = Table::new("Budget", [("Size", 1.0), ("Limit", 1.0), ("State", 2.0)], rows).colored_in("State");
    for (row, standing) in table.rows.iter_mut().zip(&standings) {
        row.cells[0] = Cell::text(standing.kind.title(&standing.subject));
        row.facts.state = Some(state(standing));
        row.facts.is_asset = matches!(standing.kind, BudgetKind::MapOwn | BudgetKind::MapTotal | BudgetKind::MapGrowth);
    }
    table
}

pub(super) fn validate(call: &Call, outcome: &mut Outcome) -> Result<()> {
    let package = call.asset()?;
    let last = call.previous.and_then(|previous| previous.weighed.as_deref());
    let breaches = call.game.breaches_by(&package, last.map(|weighed| &weighed.weighing));
    let mut warnings: Vec<_> = breaches.iter().map(|standing| format!("{standing}.")).collect();
    if let count @ 1.. = call.game.stale_lods(&package).len() {
        let (name, lods) = (short_name(&package), counted(count, ["LOD", "LODs"]));
        let fact = format!("{name} has changed since Cookweight made {lods} for it.");
        warnings.push(format!("{fact} Generate LODs makes new ones, and leaves hand-made ones alone."));
        outcome.set("StaleLods", format!("{fact} Save it and generate new ones?"));
    }
    outcome.summary = if warnings.is_empty() { "Nothing to warn of.".into() } else { warnings.join(" ") };
    for text in warnings {
        outcome.messages.push(Message { severity: Some(Severity::Warning), package: package.clone(), text });
    }
    Ok(())
}
