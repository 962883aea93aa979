//! `cookweight maps`.

mod detail;
mod overview;

use std::fmt::Write;
use std::path::PathBuf;

use cookweight_core::maps::MapDetail;
use cookweight_core::request::{Costs, Verdict};
use cookweight_core::{Result, Size};
use serde::Serialize;

use super::outputs::check_outputs;
use super::sources::SourceArgs;
use crate::session::Session;

/// Show what each map costs, and how much of that it shares
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cookweight maps MyGame --budget 40GB
  cookweight maps MyGame --detail Harbour
  cookweight maps MyGame --build Saved/StagedBuilds/Windows --map \"Chapter*\"")]
pub(crate) struct Args {
    #[command(flatten)]
    sources: SourceArgs,
    /// Say how many more maps fit in this size, such as 40GB, and exit with 3 if the game is already over it
    /// [default: GameBudget in the settings, which never makes this command fail]
    #[arg(long, value_name = "SIZE")]
    budget: Option<Size>,
    /// Take one map apart: sublevels, classes, folders, heaviest assets and placed triangles
    /// [default: the only map compared, with its triangles if --map names it]
    #[arg(long, value_name = "MAP")]
    detail: Option<String>,
    /// How many rows each list of the detail has
    #[arg(long, value_name = "N", default_value_t = 15)]
    top: usize,
    /// Also write the maps to this CSV file
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

#[derive(Serialize)]
struct Output<'a> {
    #[serde(flatten)]
    costs: &'a Costs<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<MapDetail>,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = args.sources.request(session)?;
    request.budget = args.budget;
    let names_a_map = args.detail.is_some() || !request.maps.is_empty();
    let game = session.open(request)?;
    check_outputs(&[("--csv", &args.csv)], game.outputs([]))?;
    let weighing = game.weigh()?;
    let costs = game.costs(&weighing);
    drop(game);
    let report = costs.report;
    let only_map = if let [map] = &report.maps[..] { Some(&map.name) } else { None };
    let detail = match args.detail.as_ref().or(only_map) {
        Some(map) if names_a_map => Some(weighing.detail_with_placements(map, args.top, &session.job)?),
        // Placements mean reading every actor, which nobody has asked to wait for.
        Some(map) => Some(weighing.detail(map, args.top)?),
        None => None,
    };
    let output = Output { costs: &costs, detail };
    if let Some(file) = &args.csv {
        report.csv().save(file)?;
    }
    session.print(&output, |out| {
        overview::write(out, report)?;
        if let Some(room) = &costs.budget {
            overview::write_room(out, room)?;
        }
        if let Some(note) = &costs.budget_note {
            writeln!(out, "\n{note}")?;
        }
        if let Some(detail) = &output.detail {
            detail::write(out, detail, args.top)?;
        }
        overview::write_notes(out, report)
    })?;
    Ok(costs.verdict())
}
