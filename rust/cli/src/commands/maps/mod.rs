//! `cookweight maps`.

mod detail;
mod overview;

use std::path::PathBuf;

use cookweight_core::maps::{MapDetail, MapsReport, Room};
use cookweight_core::{Result, Size};
use serde::Serialize;

use super::outputs::check_outputs;
use super::sources::SourceArgs;
use crate::session::{Outcome, Session};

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
    #[arg(long, value_name = "SIZE")]
    budget: Option<Size>,
    /// Take one map apart: sublevels, classes, folders and heaviest assets [default: the only map compared]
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
    report: &'a MapsReport,
    #[serde(skip_serializing_if = "Option::is_none")]
    budget: Option<Room>,
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<MapDetail>,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Outcome> {
    let opened = args.sources.open(session)?;
    check_outputs(&[("--csv", &args.csv)], &opened.files, session)?;
    let weighing = opened.weigh(session)?;
    drop(opened);
    let report = weighing.report();
    let only_map = if let [map] = &report.maps[..] { Some(&map.name) } else { None };
    let detail = args.detail.as_ref().or(only_map).map(|map| weighing.detail(map, args.top)).transpose()?;
    let output = Output { report, budget: args.budget.map(|budget| weighing.room(budget)), detail };
    if let Some(file) = &args.csv {
        report.csv().save(file)?;
    }
    session.print(&output, |out| {
        overview::write(out, report)?;
        output.budget.iter().try_for_each(|room| overview::write_room(out, room))?;
        output.detail.iter().try_for_each(|detail| detail::write(out, detail, args.top))?;
        overview::write_notes(out, report)
    })?;
    Ok(if output.budget.is_some_and(|room| room.is_over_budget()) { Outcome::OverBudget } else { Outcome::Done })
}
