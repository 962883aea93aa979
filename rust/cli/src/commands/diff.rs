use std::fmt::{self, Write};
use std::path::PathBuf;
use std::slice;

use cookweight_core::builds::Build;
use cookweight_core::csv::Csv;
use cookweight_core::diff::{self, Diff, Growth};
use cookweight_core::request::Verdict;
use cookweight_core::{Result, Size};

use super::list::{RowArgs, write_table, write_unknowns};
use super::outputs::check_outputs;
use super::sources::KeyArgs;
use crate::session::Session;
use crate::table::{Table, counted};

/// Show what grew between two builds, and how big the patch is
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight diff Releases/1.0/Windows Saved/StagedBuilds/Windows
  cookweight diff old/Game-Windows.utoc new/Game-Windows.utoc --csv changes.csv")]
pub(crate) struct Args {
    /// The earlier build: anything that `list` takes
    old: PathBuf,
    /// The later build
    new: PathBuf,
    #[command(flatten)]
    keys: KeyArgs,
    /// The project, for its settings and for references that the builds lack
    #[arg(long, value_name = "PROJECT")]
    project: Option<PathBuf>,
    #[command(flatten)]
    rows: RowArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let game = session.open(args.keys.request(args.project.clone(), session)?)?;
    let keys = game.keys()?;
    let open = |path| Build::open(slice::from_ref(path), &keys, game.project(), &session.job);
    let (old, new) = (open(&args.old)?, open(&args.new)?);
    let inputs = [&*args.old, &*args.new].into_iter().chain(old.inputs()).chain(new.inputs());
    check_outputs(&[("--csv", &args.rows.csv)], game.outputs(inputs))?;
    let diff = diff::compare(&old, &new, game.project(), game.settings(), &session.job)?;
    if let Some(file) = &args.rows.csv {
        let mut csv = Csv::new(&["kind", "container", "path", "package", "old_bytes", "new_bytes"]);
        for change in &diff.changes {
            csv.row(&[
                &change.kind.to_string(),
                &change.container,
                &change.path,
                &change.package,
                &change.old_bytes,
                &change.new_bytes,
            ]);
        }
        csv.save(file)?;
    }
    session.print(&diff, |out| write_diff(out, &diff, args.rows.top))?;
    Ok(Verdict::Done)
}

fn write_diff(out: &mut String, diff: &Diff, top: usize) -> fmt::Result {
    let growth = Size::signed(diff.new_bytes.wrapping_sub(diff.old_bytes).cast_signed());
    writeln!(
        out,
        "{} to {} {} ({growth}), with {}.",
        Size(diff.old_bytes),
        Size(diff.new_bytes),
        diff.basis,
        counted(diff.changes.len(), "change")
    )?;
    if !diff.changes.is_empty() {
        let (patch, free_space) = (Size(diff.patch_bytes), Size(diff.free_space_bytes));
        writeln!(
            out,
            "The patch is about {patch}. An update that rewrites the changed containers needs {free_space} free."
        )?;
    }
    for (heading, rows) in
        [("Map", &diff.maps), ("Folder", &diff.folders), ("Asset", &diff.assets), ("Overhead", &diff.overhead)]
    {
        write_growth(out, heading, rows, top)?;
    }
    if !diff.changes.is_empty() {
        let mut table = Table::new(&["Changes", "How", ">Old", ">New"]);
        for change in diff.changes.iter().take(top) {
            table.row(&[
                &change.path.trim_start_matches("../"),
                &change.kind,
                &Size(change.old_bytes),
                &Size(change.new_bytes),
            ]);
        }
        writeln!(out)?;
        write_table(out, &table, diff.changes.len(), top)?;
    }
    write_unknowns(out, &diff.notes)
}

fn write_growth(out: &mut String, heading: &str, rows: &[Growth], top: usize) -> fmt::Result {
    if rows.is_empty() {
        return Ok(());
    }
    let mut table = Table::new(&[heading, ">Old", ">New", ">Growth"]);
    for row in rows.iter().take(top) {
        table.row(&[&row.name, &Size(row.old_bytes), &Size(row.new_bytes), &Size::signed(row.growth_bytes)]);
    }
    writeln!(out)?;
    write_table(out, &table, rows.len(), top)
}
