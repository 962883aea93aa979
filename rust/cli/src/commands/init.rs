//! `cookweight init`: a first settings file.

use std::fmt::Write;
use std::path::PathBuf;

use cookweight_core::budgets::{self, SettingsFile};
use cookweight_core::request::Verdict;
use cookweight_core::{Error, Outputs, Problem, Result, Settings, Size};
use serde_json::json;

use super::sources::SourceArgs;
use crate::session::Session;

/// Write a commented settings file, with budgets from today's sizes
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight init MyGame
  cookweight init MyGame --build Packaged/Windows --headroom 25
  cookweight init MyGame --force")]
pub(crate) struct Args {
    #[command(flatten)]
    sources: SourceArgs,
    /// How far above today's sizes the budgets are set
    #[arg(long, value_name = "PERCENT", default_value_t = 10)]
    headroom: u32,
    /// Write this file [default: the project's Config/DefaultCookweight.ini]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Set the budgets afresh in a settings file that exists. Its other lines stay as they are
    #[arg(long)]
    force: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = args.sources.request(session)?;
    // The budgets must be measured on the maps and the platform of the file that will hold them.
    if let Some(out) = &args.out
        && SettingsFile::open(out)?.has_settings()
    {
        request.settings_file.get_or_insert_with(|| out.clone());
    }
    let game = session.open(request)?;
    let no_place = || Error::Argument("give the project that the settings are for, or name a file with --out".into());
    let path = args.out.or_else(|| game.project().map(Settings::file_of)).ok_or_else(no_place)?;
    if path.exists() && !args.force {
        return Err(Problem::failure(path, "it already exists", "Add --force to set its budgets afresh.").into());
    }
    Outputs::apart_from(game.build_files()).claim_config("--out", &path)?;
    let file = SettingsFile::open(&path)?;
    let old_basis = budgets::basis(game.settings());
    let weighing = game.weigh_for_budgets()?;
    file.save_budgets(&weighing, game.settings(), args.headroom)?;

    let report = weighing.report();
    let summary = json!({ "file": path.to_string_lossy(), "basis": report.basis, "total_bytes": report.total_bytes });
    session.print(&summary, |text| {
        writeln!(text, "Wrote {}.", path.display())?;
        writeln!(text, "The game is {} ({}).", Size(report.total_bytes), report.basis_label())?;
        writeln!(text, "The budgets are {}% above that, and above the heaviest map.", args.headroom)?;
        if let Some(old) = old_basis.filter(|&old| old != report.basis) {
            let kept = "Any MapBudgets, AssetBudgets and growth limits keep their numbers";
            writeln!(text, "They were in {old} bytes. {kept}, so set those again.")?;
        }
        for note in &report.notes {
            writeln!(text, "{note}")?;
        }
        if session.job.is_incomplete() {
            writeln!(text, "They may be too low, since some files could not be read. Mend those, then add --force.")?;
        }
        writeln!(text, "Next: adjust them, commit the file, and run `cookweight check` in CI.")
    })?;
    Ok(Verdict::Done)
}
