//! `cookweight inspect`.

use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::inspect::{InspectedPackage, inspect, predict_shipped};
use cookweight_core::maps::Basis;
use cookweight_core::request::Verdict;
use cookweight_core::{Result, Size};
use serde::Serialize;

use crate::session::Session;
use crate::table::{Table, counted};

/// Show what uncooked packages are and what they refer to
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cookweight inspect MyGame/Content/Props/SM_Crate.uasset
  cookweight inspect MyGame --json")]
pub(crate) struct Args {
    /// A project, a folder or a package
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// With `shipped`, also predict what each adds to the download. The other bases are always given
    #[arg(long)]
    basis: Option<Basis>,
}

#[derive(Serialize)]
struct Output {
    packages: Vec<InspectedPackage>,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let game = session.open(session.request_around(&args.paths)?)?;
    let mut output = Output { packages: inspect(&args.paths, game.project(), game.settings(), &session.job)? };
    if args.basis == Some(Basis::Shipped) {
        predict_shipped(&mut output.packages, game.project(), game.settings(), &session.job)?;
    }
    session.print(&output, |out| match &output.packages[..] {
        [package] => write_one(out, package),
        packages => write_many(out, packages),
    })?;
    Ok(Verdict::Done)
}

fn write_one(out: &mut String, package: &InspectedPackage) -> fmt::Result {
    let [source, cooked, memory] = [package.source_bytes, package.cooked_bytes, package.memory_bytes].map(Size);
    writeln!(out, "{} ({})", package.name, package.class)?;
    writeln!(out, "  {source} on disk. Estimated: {cooked} cooked, {memory} in memory.")?;
    if let Some(bytes) = package.shipped_bytes {
        writeln!(out, "  Predicted: {} shipped.", Size(bytes))?;
    }
    match package.not_cooked {
        Some(reason) => writeln!(out, "  It does not ship: {reason}.")?,
        None if package.ships.is_some() => writeln!(out, "  It ships.")?,
        None => {}
    }
    writeln!(out, "  File versions: UE4 {}, UE5 {}", package.ue4_version, package.ue5_version)?;
    let lists =
        [("Hard", &package.hard, &package.editor_only.hard), ("Soft", &package.soft, &package.editor_only.soft)];
    for (kind, references, editor_only) in lists.into_iter().filter(|(_, references, _)| !references.is_empty()) {
        writeln!(out, "\n{kind} references")?;
        for name in references {
            writeln!(out, "  {name}{}", if editor_only.binary_search(name).is_ok() { "  (editor only)" } else { "" })?;
        }
    }
    if !package.tags.is_empty() {
        writeln!(out, "\nTags")?;
    }
    for (name, value) in &package.tags {
        writeln!(out, "  {name}: {value}")?;
    }
    Ok(())
}

fn write_many(out: &mut String, packages: &[InspectedPackage]) -> fmt::Result {
    let is_predicted = packages.iter().any(|package| package.shipped_bytes.is_some());
    let size = if is_predicted { ">Shipped (predicted)" } else { ">Cooked (estimate)" };
    let mut table = Table::new(&["Package", "Class", ">Source", size, ">Hard", ">Soft", "Ships"]);
    for package in packages {
        let [source, size] = [package.source_bytes, package.shipped_bytes.unwrap_or(package.cooked_bytes)].map(Size);
        let ships = package.ships.map_or("", |ships| if ships { "yes" } else { "no" });
        table.row(&[&package.name, &package.class, &source, &size, &package.hard.len(), &package.soft.len(), &ships]);
    }
    if !packages.is_empty() {
        writeln!(out, "{table}")?;
    }
    writeln!(out, "{}. Give one file to see its references and tags.", counted(packages.len(), "package"))
}
