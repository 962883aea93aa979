//! `cookweight drop`.

use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::maps::{Basis, PackageList};
use cookweight_core::request::Verdict;
use cookweight_core::retire::{Break, Retirement};
use cookweight_core::{Result, Size};

use super::sources::KeyArgs;
use crate::session::Session;
use crate::table::{Table, count, counted};

const LEAVERS_SHOWN: usize = 10;

/// Show what retiring some content would free, and what it would break. It deletes nothing
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cookweight drop MyGame /Game/Events/Winter
  cookweight drop MyGame Content/Maps/Harbour.umap --build Saved/StagedBuilds/Windows")]
pub(crate) struct Args {
    /// A .uproject or .uplugin, or its folder
    project: PathBuf,
    /// A package or a folder, by its name in the game or its place on disk
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<String>,
    /// A packaged, staged or cooked folder, or a .pak, .utoc, asset registry or UnrealPak listing (repeatable)
    #[arg(long, value_name = "PATH")]
    build: Vec<PathBuf>,
    /// Which bytes to count: source, cooked, memory or shipped [default: shipped, predicted without a build]
    #[arg(long)]
    basis: Option<Basis>,
    /// How many of the references that would break are printed. The JSON has them all
    #[arg(long, value_name = "N", default_value_t = 100)]
    top: usize,
    #[command(flatten)]
    keys: KeyArgs,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = args.keys.request(Some(args.project), session)?;
    (request.builds, request.basis) = (args.build, args.basis);
    let retirement = session.open(request)?.retire(&args.paths)?;
    session.print(&retirement, |out| {
        write_bytes(out, &retirement)?;
        write_breaks(out, &retirement.breaks, args.top)?;
        for note in &retirement.notes {
            writeln!(out, "{note}")?;
        }
        writeln!(out, "Nothing was deleted.")
    })?;
    Ok(Verdict::Done)
}

fn write_bytes(out: &mut String, retirement: &Retirement) -> fmt::Result {
    let [freed, total] = [retirement.freed_bytes, retirement.total_bytes].map(Size);
    let retired = counted(retirement.retired.packages, "package");
    writeln!(out, "Retiring {retired} would free {freed} of {total} ({}).\n", retirement.basis_label)?;

    let mut table = Table::new(&["", ">Bytes", ""]);
    let mut add = |title: &str, list: &PackageList| {
        if let Some(heaviest) = list.heaviest.first() {
            table.row(&[
                &title,
                &Size(list.bytes),
                &format_args!("{}, heaviest {heaviest}", counted(list.packages, "package")),
            ]);
        }
    };
    add("Leaves: retired", &retirement.retired);
    add("Leaves: used by nothing else", &retirement.dependencies);
    add("Stays: shared with the rest", &retirement.shared);
    add("Stays: left unused", &retirement.left_unused);
    writeln!(out, "{}", table.to_string().trim_start_matches('\n'))?;

    if !retirement.leaving.is_empty() {
        let mut table = Table::new(&["Heaviest to leave", "Class", ">Bytes"]);
        for package in retirement.leaving.iter().take(LEAVERS_SHOWN) {
            table.row(&[&package.name, &package.class, &Size(package.bytes)]);
        }
        if retirement.overhead_bytes > 0 {
            table.row(&[&"Shaders and indexes of all that leaves", &"", &Size(retirement.overhead_bytes)]);
        }
        writeln!(out, "{table}")?;
    }
    Ok(())
}

fn write_breaks(out: &mut String, breaks: &[Break], top: usize) -> fmt::Result {
    if breaks.is_empty() {
        return writeln!(
            out,
            "Nothing that stays refers to them. A name that code builds while the game runs cannot be seen."
        );
    }
    let mut table = Table::new(&["Reference", "From", "To"]);
    for found in breaks.iter().take(top) {
        let from = match (found.line, &found.placed_in) {
            (Some(line), _) => format!("{}:{line}", found.package),
            (_, Some(map)) => format!("{map}, actor {}", found.package.rsplit('/').next().unwrap_or_default()),
            _ => found.package.clone(),
        };
        let editor = if found.editor_only { " (editor)" } else { "" };
        table.row(&[&format_args!("{}{editor}", found.kind), &from, &found.refers_to]);
    }
    write!(out, "{} would break:\n{table}", counted(breaks.len(), "reference"))?;
    if breaks.len() > top {
        writeln!(out, "  and {} more", count(breaks.len() - top))?;
    }
    writeln!(out)
}
