//! `cookweight apply` and `cookweight revert`.

use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::plan::Plan;
use cookweight_core::request::{Fate, Game, Mode, RunReport, Verdict};
use cookweight_core::{Result, Size};

use crate::session::Session;
use crate::table::count;

const ASSETS_SHOWN: usize = 10;

/// Make a plan's edits to ini files and the .uproject, and list the changes that need the editor
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight apply MyGame plan.json --dry-run
  cookweight apply MyGame plan.json")]
pub(crate) struct ApplyArgs {
    #[command(flatten)]
    target: TargetArgs,
    /// A plan, as `cookweight audit --plan` writes it
    plan: PathBuf,
}

/// Undo the edits to ini files and the .uproject that `cookweight apply` made
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight revert MyGame
  cookweight revert MyGame --run 3 --dry-run")]
pub(crate) struct RevertArgs {
    #[command(flatten)]
    target: TargetArgs,
    /// Undo the run with this number [default: the last that still has edits]
    #[arg(long, value_name = "N")]
    run: Option<u32>,
}

#[derive(clap::Args)]
struct TargetArgs {
    /// A .uproject, or its folder
    project: PathBuf,
    /// Show what would change, and write nothing
    #[arg(long)]
    dry_run: bool,
}

impl TargetArgs {
    fn open<'a>(&self, session: &'a Session) -> Result<(Game<'a>, Mode)> {
        let mut request = session.request()?;
        (request.project, request.ignores_settings) = (Some(self.project.clone()), true);
        Ok((session.open(request)?, if self.dry_run { Mode::Preview } else { Mode::Apply }))
    }
}

pub(crate) fn apply(args: ApplyArgs, session: &Session) -> Result<Verdict> {
    let (game, mode) = args.target.open(session)?;
    let report = game.apply(Plan::load(&args.plan)?, mode)?;
    session.print(&report, |out| {
        write_files(out, &report, "Would change", "Changed")?;
        let saved = report.with_fate(Fate::Applied).map(|change| change.bytes_saved).fold(0, i64::saturating_add);
        match report.run_id.filter(|_| report.with_fate(Fate::Applied).next().is_some()) {
            Some(run) => {
                if saved > 0 {
                    writeln!(
                        out,
                        "By the plan, that saves {} once the game is packaged again.",
                        Size(saved.unsigned_abs())
                    )?;
                }
                writeln!(
                    out,
                    "This is run {run}, which `cookweight revert` undoes. Restart the editor if it is open."
                )?;
            }
            None => writeln!(out, "Nothing was written.")?,
        }
        write_assets(out, &report, "Apply this plan in the editor, or with the commandlet's ApplyPlan.")
    })?;
    Ok(Verdict::Done)
}

pub(crate) fn revert(args: RevertArgs, session: &Session) -> Result<Verdict> {
    let (game, mode) = args.target.open(session)?;
    let report = game.revert(args.run, mode)?;
    session.print(&report, |out| {
        write_files(out, &report, "Would revert", "Reverted")?;
        match (report.run_id, report.with_fate(Fate::Reverted).count()) {
            (None, _) => writeln!(out, "There is no run to revert.")?,
            (Some(run), 0) => writeln!(out, "Nothing of run {run} was reverted.")?,
            (Some(run), _) => writeln!(out, "Those files are as they were before run {run}.")?,
        }
        write_assets(out, &report, "Revert them in the editor, or with the commandlet's Revert.")
    })?;
    Ok(Verdict::Done)
}

/// A file that was refused is among the problems, with its cause.
fn write_files(out: &mut String, report: &RunReport, would: &str, did: &str) -> fmt::Result {
    for change in &report.changes {
        let (file, diff) = (&change.package, change.diff.as_deref().unwrap_or_default());
        match change.status {
            Fate::Pending => writeln!(out, "{would} {file}:\n{diff}")?,
            Fate::Applied | Fate::Reverted => writeln!(out, "{did} {file}:\n{diff}")?,
            Fate::AlreadyApplied => writeln!(out, "{file} already has its edits.")?,
            _ => {}
        }
    }
    Ok(())
}

fn write_assets(out: &mut String, report: &RunReport, next_step: &str) -> fmt::Result {
    let assets: Vec<_> = report.with_fate(Fate::NeedsEditor).collect();
    if assets.is_empty() {
        return Ok(());
    }
    writeln!(out, "\nOnly Unreal changes packages, so these need the editor:")?;
    for change in assets.iter().take(ASSETS_SHOWN) {
        writeln!(out, "  {}: {}", change.package, change.after)?;
    }
    if assets.len() > ASSETS_SHOWN {
        writeln!(out, "  and {} more, which --json lists", count(assets.len() - ASSETS_SHOWN))?;
    }
    writeln!(out, "{next_step}")
}
