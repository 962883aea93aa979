//! The actions that weigh maps: their costs, one map's assets, why an asset is there, and the budgets.

use std::cmp::Reverse;
use std::sync::Arc;

use serde_json::json;

use super::Outcome;
use super::options::missing;
use super::session::Session;
use super::table::{ASSETS, Cell, Table};
use crate::audit::{Audit, Findings};
use crate::budgets::{self, Baseline};
use crate::builds::{Build, Keys};
use crate::maps::{self, AssetCost, Basis, MapCost, Sources, Weighing};
use crate::project::{has_extension, short_name};
use crate::words::counted;
use crate::{Error, Outputs, Problem, Result, Severity, Size, write_file};

/// Kept with its outcome, so that looking into a map does not read the project again.
pub(super) struct Weighed {
    weighing: Weighing,
    problems: Vec<Problem>,
}

fn weighed(
    session: &Session,
    previous: Option<&Outcome>,
    basis: Option<Basis>,
    maps: &[String],
) -> Result<Arc<Weighed>> {
    if let Some(weighed) = previous.and_then(|previous| previous.weighed.clone()) {
        return Ok(weighed);
    }
    let Session { options, job, .. } = session;
    if options.shard.is_some() {
        return Err(Error::Argument("maps are weighed all together, so this action takes no Shard.".into()));
    }
    let (project, mut settings, mut keys) = (session.project().ok(), session.settings.clone(), Keys::default());
    if !maps.is_empty() {
        settings.set("Maps", "")?;
    }
    maps.iter().try_for_each(|map| settings.add("Maps", map))?;
    // The Map Cost tab has no field for a key, which would end up in a config file.
    let from_environment =
        std::env::var("COOKWEIGHT_KEY").ok().filter(|key| !key.is_empty() && !options.builds.is_empty());
    options.keys.iter().chain(&from_environment).try_for_each(|key| keys.add(key))?;
    let paths: Vec<_> = options.builds.iter().map(|path| options.resolve(path)).collect();
    let build = (!paths.is_empty()).then(|| Build::open(&paths, &keys, project, job)).transpose()?;
    let mut outputs = Outputs::apart_from(build.iter().flat_map(Build::inputs));
    options.exports.iter().try_for_each(|file| outputs.claim("Export", &options.resolve(file)))?;
    let weighing = maps::weigh(Sources { project, build: build.as_ref() }, options.basis.or(basis), &settings, job)?;
    Ok(Arc::new(Weighed { weighing, problems: job.problems() }))
}

pub(super) fn maps(session: &Session, previous: Option<&Outcome>, outcome: &mut Outcome) -> Result<()> {
    let Session { options, settings, job, .. } = session;
    let weighed = weighed(session, previous, None, &options.maps)?;
    weighed.problems.iter().for_each(|problem| job.log(problem.clone()));
    let (weighing, report) = (&weighed.weighing, weighed.weighing.report());
    for file in options.exports.iter().map(|file| options.resolve(file)) {
        if has_extension(&file, &["html", "htm"]) {
            let name = session.project().map_or("Build", |project| project.name());
            let page =
                Audit::new(name, weighing, Findings::default(), settings, job)?.html(Audit::DEFAULT_PICTURES, job)?;
            write_file(&file, page.as_bytes())?;
        } else {
            outcome.export(&file, report, job, |file| report.csv().save(file))?;
        }
    }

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
    outcome.add_fields(report);
    // A budget that is stated in other bytes than these says nothing about them.
    let budget = settings.budgets.game.filter(|_| budgets::basis(settings).is_none_or(|basis| basis == report.basis));
    if let Some(room) = budget.map(|budget| weighing.room(budget)) {
        outcome.summary += &format!(" {room}");
        if !room.is_over_budget() {
            outcome.summary += &format!(" {}", room.assumption);
        }
        outcome.is_over_budget = room.is_over_budget();
        outcome.add_fields(&json!({ "budget": room }));
    }
    report.notes.iter().for_each(|note| outcome.inform("", note.clone()));
    outcome.table = table_of_maps(&report.maps);
    outcome.weighed = Some(weighed);
    Ok(())
}

fn table_of_maps(maps: &[MapCost]) -> Table {
    let mut maps: Vec<_> = maps.iter().collect();
    maps.sort_by_key(|map| Reverse(map.total_bytes));
    let full = maps.first().map_or(0, |map| map.total_bytes);
    let rows = maps.into_iter().map(|map| {
        let [own, shared, mut total] =
            [map.own_bytes, map.shared_bytes, map.total_bytes].map(|bytes| Cell::bar(bytes, full));
        if !map.complete {
            total.text += " or more";
        }
        (&*map.name, [own, shared, total, Cell::size(map.fair_bytes), Cell::count(map.packages)])
    });
    Table::new("Map", [("Own", 2.5), ("Shared", 2.5), ("Total", 2.5), ("Fair", 1.0), ("Packages", 1.0)], rows)
}

fn only_map<'a>(session: &'a Session) -> Result<&'a str> {
    session.options.maps.first().map(String::as_str).ok_or_else(|| missing("Map"))
}

pub(super) fn map_assets(session: &Session, previous: Option<&Outcome>, outcome: &mut Outcome) -> Result<()> {
    let detail = weighed(session, previous, None, &[])?.weighing.detail(only_map(session)?, usize::MAX)?;
    session.job.check_cancelled()?;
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

pub(super) fn why(session: &Session, previous: Option<&Outcome>, outcome: &mut Outcome) -> Result<()> {
    let asset = session.options.asset.as_deref().ok_or_else(|| missing("Asset"))?;
    let chain = weighed(session, previous, None, &[])?.weighing.chain(only_map(session)?, asset)?;
    let links = [String::new()].into_iter().chain(chain.links.iter().map(ToString::to_string));
    let rows = chain.chain.iter().zip(links).map(|(package, link)| (&**package, [Cell::text(link)]));
    outcome.table = Table::new("Chain", [("Brought in by the one above as", 3.0)], rows);
    let verb = if chain.chain.is_empty() { "No chain leads" } else { "The shortest chain" };
    outcome.summary = format!("{verb} from {} to {}.", chain.map, chain.asset);
    outcome.add_fields(&chain);
    Ok(())
}

pub(super) fn check(session: &Session, outcome: &mut Outcome) -> Result<()> {
    let Session { options, settings, job, .. } = session;
    let baseline = options.baseline.as_deref().map(|file| Baseline::load(&options.resolve(file))).transpose()?;
    let basis = budgets::basis(settings).or(baseline.as_ref().map(Baseline::basis));
    let check =
        budgets::check(&weighed(session, None, basis, &options.maps)?.weighing, baseline.as_ref(), settings, job)?;
    for violation in &check.violations {
        let text = violation.message.clone();
        outcome.messages.push(super::Message { severity: Some(Severity::Failure), package: String::new(), text });
    }
    outcome.summary = check.verdict();
    outcome.is_over_budget = !check.violations.is_empty();
    outcome.add_fields(&check);
    Ok(())
}
