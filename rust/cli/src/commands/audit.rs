//! `cookweight audit`: everything at once, with the savings ranked.

use std::cmp::Reverse;
use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::audit::Audit;
use cookweight_core::request::Depth;
use cookweight_core::{Job, Result, Size, write_file};

use super::check::{write_growth, write_rest, write_violations};
use super::outputs::check_outputs;
use super::sources::SourceArgs;
use crate::session::{Outcome, Session};
use crate::table::{Table, counted};

const MAPS_SHOWN: usize = 8;
const ASSETS_SHOWN: usize = 5;
const BREACHES_SHOWN: usize = 3;

/// Weigh the maps, examine every texture and mesh, and rank the savings
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight audit MyGame --html report.html
  cookweight audit MyGame --build Packaged/Windows --baseline main.json --html report.html
  cookweight audit MyGame --plan plan.json

It reports a breached budget without failing. `cookweight check` is the command that fails.")]
pub(crate) struct Args {
    #[command(flatten)]
    sources: SourceArgs,
    /// Write the report as one page that works offline
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// How many textures, and how many meshes, get pictures on the page
    #[arg(long, value_name = "N", default_value_t = Audit::DEFAULT_PICTURES, requires = "html")]
    pictures: usize,
    /// Write every proposed texture and mesh change as a plan for the plugin
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    /// Show what grew since `cookweight check --save-baseline` saved this file
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// The size that the game must stay within, such as 40GB [default: GameBudget in the settings]
    #[arg(long, value_name = "SIZE")]
    budget: Option<Size>,
    /// Weigh the maps only, and examine no texture or mesh
    #[arg(long, conflicts_with = "plan")]
    maps_only: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Outcome> {
    let job = &session.job;
    let mut request = args.sources.request(session)?;
    (request.budget, request.baseline) = (args.budget, args.baseline.clone());
    let game = session.open(request)?;
    check_outputs(&[("--html", &args.html), ("--plan", &args.plan)], game.outputs(args.baseline.as_deref()))?;
    let examination = game.examine(if args.maps_only { Depth::MapsOnly } else { Depth::Everything })?;
    let audit = game.audit(&examination)?;

    if let Some(path) = &args.html {
        write_file(path, audit.html(args.pictures, job)?.as_bytes())?;
    }
    if let Some(path) = &args.plan {
        audit.plan().save(path)?;
    }
    session.print(&audit, |text| {
        write_summary(text, &audit, job)?;
        write_maps(text, &audit)?;
        write_savings(text, &audit)?;
        audit.growth.iter().try_for_each(|growth| write_growth(text, growth))?;
        write_violations(text, &audit.violations, BREACHES_SHOWN)?;
        write_next_steps(text, &audit, &args)
    })?;
    Ok(Outcome::Done)
}

fn write_summary(text: &mut String, audit: &Audit, job: &Job) -> fmt::Result {
    let costs = audit.costs;
    let (maps, assets) = (counted(costs.maps.len(), "map"), counted(costs.packages, "asset"));
    writeln!(text, "{}: {} in {maps} and {assets} ({}).", audit.project, Size(costs.total_bytes), costs.basis_label())?;
    writeln!(text, "{}", costs.what_ships)?;
    if let Some(sentence) = costs.not_cooked_sentence() {
        writeln!(text, "{sentence}")?;
    }
    if job.is_incomplete() {
        writeln!(text, "Incomplete: some files could not be read, so these figures may be too low.")?;
    }
    audit.room.iter().try_for_each(|room| writeln!(text, "{room}"))?;
    audit.budget_note.iter().chain(&costs.notes).try_for_each(|note| writeln!(text, "{note}"))
}

fn write_maps(text: &mut String, audit: &Audit) -> fmt::Result {
    let mut maps: Vec<_> = audit.costs.maps.iter().collect();
    if maps.is_empty() {
        return Ok(());
    }
    maps.sort_by_key(|map| Reverse(map.total_bytes));
    let mut table = Table::new(&[">Total", ">Own", ">Shared", "Map"]);
    for map in maps.iter().take(MAPS_SHOWN) {
        table.row(&[&Size(map.total_bytes), &Size(map.own_bytes), &Size(map.shared_bytes), &map.name]);
    }
    write!(text, "\nHeaviest maps:\n{table}")?;
    write_rest(text, maps.len(), MAPS_SHOWN, "maps")
}

fn write_savings(text: &mut String, audit: &Audit) -> fmt::Result {
    match audit.saving_bytes {
        0 => writeln!(text, "\nNo sure saving was found.")?,
        bytes => writeln!(text, "\nAn estimated {} could be saved, with no byte counted twice:", Size(bytes))?,
    }
    for saving in &audit.savings {
        writeln!(text, "  {:>7}  {}. {}", Size(saving.bytes), saving.title, saving.advice)?;
    }
    audit.saving_notes.iter().try_for_each(|note| writeln!(text, "{note}"))?;
    if !audit.asset_savings.is_empty() {
        writeln!(text, "\nLargest single savings:")?;
    }
    let mut largest = audit.asset_savings.iter().take(ASSETS_SHOWN);
    largest.try_for_each(|saving| writeln!(text, "  {:>7}  {}: {}", Size(saving.bytes), saving.package, saving.detail))
}

fn write_next_steps(text: &mut String, audit: &Audit, args: &Args) -> fmt::Result {
    match &args.html {
        Some(path) => writeln!(text, "\nWrote {}. Open it in a browser.", path.display())?,
        None => writeln!(text, "\nNext: add --html report.html to explore this, and to judge each change by eye.")?,
    }
    match (&args.plan, audit.plan().changes.len()) {
        (Some(path), changes) => {
            writeln!(text, "Wrote {}, with {} for the plugin to apply.", path.display(), counted(changes, "change"))?;
        }
        (None, 0) => {}
        (None, changes) => {
            writeln!(text, "Add --plan plan.json to save {} for the plugin to apply.", counted(changes, "change"))?;
        }
    }
    if audit.room.is_none() && audit.budget_note.is_none() {
        writeln!(text, "No budget is set for the game. Add --budget 40GB to try one, or run `cookweight init`.")?;
    }
    Ok(())
}
