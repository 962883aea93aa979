//! `cookweight audit`: everything at once, with the savings ranked.

use std::cmp::Reverse;
use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::audit::Audit;
use cookweight_core::request::{Depth, Verdict};
use cookweight_core::{Job, Result, Size, write_file};

use super::check::{write_growth, write_rest, write_violations};
use super::outputs::check_outputs;
use super::sources::SourceArgs;
use super::{breakdown, savings};
use crate::session::Session;
use crate::table::{Table, counted};

const MAPS_SHOWN: usize = 8;
const LINES_SHOWN: usize = 4;
const BREACHES_SHOWN: usize = 3;

/// Show where the game's bytes go, and rank the ways to make it smaller
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight audit MyGame --html report.html
  cookweight audit MyGame --build Packaged/Windows --baseline main.json --html report.html
  cookweight audit MyGame --take no-sm5 --plan plan.json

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
    /// Write the savings that give up nothing, and those that you take, as a plan to apply
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    /// Count and plan a saving that is a choice, by its id (repeatable). `lods` adds LODs to the plan
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    take: Vec<String>,
    /// Show what grew since `cookweight check --save-baseline` saved this file
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// The size that the game must stay within, such as 40GB [default: GameBudget in the settings]
    #[arg(long, value_name = "SIZE")]
    budget: Option<Size>,
    /// Examine no texture or mesh. Without a build, the download is then not predicted
    #[arg(long)]
    maps_only: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let job = &session.job;
    let mut request = args.sources.request(session)?;
    (request.budget, request.baseline, request.take) = (args.budget, args.baseline.clone(), args.take.clone());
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
        savings::write(text, &audit)?;
        write_maps(text, &audit)?;
        if let Some(growth) = &audit.growth {
            write_growth(text, growth)?;
        }
        write_violations(text, &audit.violations, BREACHES_SHOWN)?;
        write_next_steps(text, &audit, &args, game.project().is_some())
    })?;
    Ok(Verdict::Done)
}

fn write_summary(text: &mut String, audit: &Audit, job: &Job) -> fmt::Result {
    let costs = audit.costs;
    match &audit.download {
        Some(download) if download.low_bytes < download.high_bytes => {
            let [total, low, high] = [download.total_bytes, download.low_bytes, download.high_bytes].map(Size);
            writeln!(
                text,
                "{}: a download of about {total}, likely {low} to {high} ({}).",
                audit.project, download.label
            )?;
        }
        Some(download) => {
            writeln!(text, "{}: a download of {} ({}).", audit.project, Size(download.total_bytes), download.label)?;
        }
        None => writeln!(text, "{}: {} ({}).", audit.project, Size(costs.total_bytes), costs.basis_label())?,
    }
    if job.is_incomplete() {
        writeln!(text, "Incomplete: some files could not be read, so these figures may be too low.")?;
    }
    writeln!(text, "{}", costs.what_ships)?;
    for note in audit.download.as_ref().map_or(&costs.notes, |download| &download.notes) {
        writeln!(text, "{note}")?;
    }
    match &audit.download {
        Some(download) => breakdown::write(text, &download.breakdown, LINES_SHOWN),
        None => Ok(()),
    }
}

fn write_maps(text: &mut String, audit: &Audit) -> fmt::Result {
    let costs = audit.costs;
    let (maps, assets) = (counted(costs.maps.len(), "map"), counted(costs.packages, "asset"));
    writeln!(text, "\n{maps} and {assets}: {} ({}).", Size(costs.total_bytes), costs.basis_label())?;
    let notes = [costs.not_cooked_sentence(), audit.room.as_ref().map(ToString::to_string), audit.budget_note.clone()];
    for note in notes.into_iter().flatten() {
        writeln!(text, "{note}")?;
    }
    let mut maps: Vec<_> = costs.maps.iter().collect();
    if maps.is_empty() {
        return Ok(());
    }
    maps.sort_by_key(|map| Reverse(map.total_bytes));
    let download = audit.download.as_ref().filter(|_| audit.saving_basis != costs.basis);
    let mut table =
        Table::new(&[">Total", ">Own", ">Shared", if download.is_some() { ">Download" } else { "" }, "Map"]);
    for map in maps.iter().take(MAPS_SHOWN) {
        let shipped = download.and_then(|download| download.maps.iter().find(|shipped| shipped.name == map.name));
        let shipped = shipped.map(|map| Size(map.total_bytes).to_string()).unwrap_or_default();
        table.row(&[&Size(map.total_bytes), &Size(map.own_bytes), &Size(map.shared_bytes), &shipped, &map.name]);
    }
    write!(text, "{table}")?;
    write_rest(text, maps.len(), MAPS_SHOWN, "maps")
}

fn write_next_steps(text: &mut String, audit: &Audit, args: &Args, has_project: bool) -> fmt::Result {
    let effect = &audit.plan_effect;
    writeln!(text)?;
    if has_project {
        writeln!(text, "{effect}")?;
    } else {
        writeln!(text, "Give the project too, to measure its textures and to get a plan that makes these edits.")?;
    }
    if let Some(path) = &args.plan {
        writeln!(text, "Wrote {}.", path.display())?;
        if effect.files > 0 {
            let saved = Size(effect.file_bytes.unsigned_abs());
            writeln!(
                text,
                "Next: `cookweight apply PROJECT {}` edits the files, which saves {saved}.",
                path.display()
            )?;
        }
        if effect.assets > 0 {
            writeln!(text, "Next: apply the plan with the editor plugin or its commandlet, to change the assets.")?;
        }
    } else if effect.files + effect.assets > 0 {
        writeln!(text, "Next: add --plan plan.json to write it, and --take ID for each choice that you accept.")?;
    }
    match &args.html {
        Some(path) => writeln!(text, "Wrote {}. Open it in a browser.", path.display())?,
        None => writeln!(text, "Add --html report.html to explore this, and to judge each change by eye.")?,
    }
    if audit.room.is_none() && audit.budget_note.is_none() {
        writeln!(text, "No budget is set for the game. Add --budget 40GB to try one, or run `cookweight init`.")?;
    }
    Ok(())
}
