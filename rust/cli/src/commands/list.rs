use std::fmt::{self, Write};
use std::path::{Path, PathBuf};

use cookweight_core::builds::{Breakdown, Build, Container, Install, Package, PackageKind, Totals, Waste};
use cookweight_core::csv::Csv;
use cookweight_core::request::Verdict;
use cookweight_core::{Result, Size};
use serde::Serialize;

use super::breakdown;
use super::outputs::check_outputs;
use super::sources::KeyArgs;
use crate::session::Session;
use crate::table::{Table, count, counted};

/// Show where a build's bytes go, its largest packages, and the bytes that it spends twice
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight list Saved/StagedBuilds/Windows
  cookweight list pakchunk0-Windows.utoc --key Crypto.json --csv entries.csv
  cookweight list pak-list.log --json")]
pub(crate) struct Args {
    /// A staged, packaged or cooked folder, a .pak, a .utoc, an asset registry, or a listing by UnrealPak
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    keys: KeyArgs,
    /// The project, to name the packages of an encrypted build without its key [default: the one around PATH]
    #[arg(long, value_name = "PROJECT")]
    project: Option<PathBuf>,
    #[command(flatten)]
    rows: RowArgs,
}

#[derive(clap::Args)]
pub(super) struct RowArgs {
    /// Write every entry or change to this file
    #[arg(long, value_name = "FILE")]
    pub(super) csv: Option<PathBuf>,
    /// Show this many rows of each table
    #[arg(long, value_name = "N", default_value_t = 15)]
    pub(super) top: usize,
}

#[derive(Serialize)]
struct Report<'a> {
    /// `shipped` or `cooked`. A shipped registry has neither.
    basis: Option<&'static str>,
    #[serde(flatten)]
    totals: Option<&'a Totals>,
    install: Option<&'a Install>,
    breakdown: Option<Breakdown>,
    containers: Vec<Container<'a>>,
    #[serde(flatten)]
    waste: Waste,
    unknowns: &'a [String],
    #[serde(skip)]
    build: &'a Build,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = args.keys.request(args.project.clone(), session)?;
    request.project_around = args.paths.clone();
    request.ignores_settings = true;
    let game = session.open(request)?;
    let build = Build::open_for_listing(&args.paths, &game.keys()?, game.project(), &session.job)?;
    let inputs = args.paths.iter().map(PathBuf::as_path).chain(build.inputs());
    check_outputs(&[("--csv", &args.rows.csv)], game.outputs(inputs))?;
    if let Some(file) = &args.rows.csv {
        write_csv(&build, file)?;
    }
    let report = Report {
        basis: build.shipped().map(|_| "shipped").or(build.cooked().map(|_| "cooked")),
        totals: build.shipped().or(build.cooked()),
        install: build.install(),
        breakdown: build.breakdown(),
        containers: build.containers().collect(),
        waste: build.waste(&session.job)?,
        unknowns: build.unknowns(),
        build: &build,
    };
    session.print_with_rows(&report, ("entries", build.entries()), |out| {
        report.write_contents(out, args.rows.top)?;
        report.write_largest(out, args.rows.top)?;
        write_chunks(out, &report.waste, args.rows.top)?;
        write_waste(out, &report.waste, args.rows.top)?;
        write_unknowns(out, build.unknowns())
    })?;
    Ok(Verdict::Done)
}

fn write_csv(build: &Build, file: &Path) -> Result<()> {
    let mut csv =
        Csv::new(&["container", "path", "package", "stored_bytes", "uncompressed_bytes", "disk_bytes", "state"]);
    for entry in build.entries() {
        let (path, state) = (&*entry.path, entry.state.name());
        csv.row(&[
            &entry.container,
            &path,
            &entry.package,
            &entry.stored_bytes,
            &entry.uncompressed_bytes,
            &entry.disk_bytes,
            &state,
        ]);
    }
    csv.save(file)
}

impl Report<'_> {
    fn write_contents(&self, out: &mut String, top: usize) -> fmt::Result {
        let of_kind = |kind| self.build.packages().iter().filter(|package| package.kind == kind).count();
        let packages = counted(self.build.packages().len() - of_kind(PackageKind::Shaders), "package");
        let contents = format!("{packages}, {}", counted(of_kind(PackageKind::Map), "map"));
        let Some((totals, basis)) = self.totals.zip(self.basis) else { return writeln!(out, "{contents}") };
        writeln!(out, "{} {basis}: {contents}", Size(totals.total_bytes))?;
        if let Some(install) = self.install {
            let [total, beside] = [install.total_bytes, install.beside_bytes].map(Size);
            writeln!(out, "{total} installed, with {beside} beside the containers")?;
        }
        writeln!(out)?;

        let mut containers: Vec<_> = self.containers.iter().collect();
        containers.sort_by_key(|container| std::cmp::Reverse(container.bytes));
        let mut table = Table::new(&["Container", "Kind", ">Entries", ">Size"]);
        for container in containers.iter().take(top) {
            table.row(&[&container.name, &container.kind, &count(container.entries), &Size(container.bytes)]);
        }
        write_table(out, &table, containers.len(), top)?;

        let Some(breakdown) = &self.breakdown else { return Ok(()) };
        breakdown::write(out, breakdown, top)?;
        breakdown::write_groups(out, breakdown, top)
    }

    fn write_largest(&self, out: &mut String, top: usize) -> fmt::Result {
        let is_shipped = self.build.shipped().is_some();
        let bytes = |package: &Package| if is_shipped { package.shipped_bytes } else { package.cooked_bytes };
        let mut packages: Vec<_> = self.build.packages().iter().filter(|package| bytes(package).is_some()).collect();
        if packages.is_empty() {
            return Ok(());
        }
        packages.sort_by_key(|package| std::cmp::Reverse(bytes(package)));
        let mut table = Table::new(&["Largest packages", "Class", ">Shipped", ">Cooked"]);
        let size = |bytes: Option<u64>| bytes.map_or("-".into(), |bytes| Size(bytes).to_string());
        for package in packages.iter().take(top) {
            let class = package.known_class().unwrap_or("-");
            table.row(&[&package.name, &class, &size(package.shipped_bytes), &size(package.cooked_bytes)]);
        }
        writeln!(out)?;
        write_table(out, &table, packages.len(), top)
    }
}

fn write_chunks(out: &mut String, waste: &Waste, top: usize) -> fmt::Result {
    if waste.chunks.len() < 2 {
        return Ok(());
    }
    let mut table = Table::new(&["Chunk", ">Size", ">Packages", "Refers into"]);
    for chunk in waste.chunks.iter().take(top) {
        let others = chunk.references.iter().map(|to| format!("{} ({} hard, {} soft)", to.chunk, to.hard, to.soft));
        table.row(&[&chunk.name, &Size(chunk.bytes), &count(chunk.packages), &some_of(others)]);
    }
    writeln!(out)?;
    write_table(out, &table, waste.chunks.len(), top)
}

fn write_waste(out: &mut String, waste: &Waste, top: usize) -> fmt::Result {
    if !waste.copies.is_empty() {
        let mut table = Table::new(&["Stored in each of", ">Wasted", "Share as", "Packages"]);
        for group in waste.copies.iter().take(top) {
            let (chunks, shared) = (some_of(group.chunks.iter().cloned()), format!("chunk {}", group.suggested_chunk));
            table.row(&[&chunks, &Size(group.wasted_bytes), &shared, &some_of(group.packages.iter().cloned())]);
        }
        writeln!(out)?;
        write_table(out, &table, waste.copies.len(), top)?;
        writeln!(
            out,
            "  To store them once, put them under a Primary Asset Label with that chunk and a higher priority."
        )?;
    }
    if !waste.identical.is_empty() {
        let mut table = Table::new(&[">Wasted", "Packages with identical data"]);
        for group in waste.identical.iter().take(top) {
            table.row(&[&Size(group.wasted_bytes), &some_of(group.packages.iter().cloned())]);
        }
        writeln!(out)?;
        write_table(out, &table, waste.identical.len(), top)?;
    }
    Ok(())
}

pub(super) fn write_unknowns(out: &mut String, sentences: &[String]) -> fmt::Result {
    if !sentences.is_empty() {
        writeln!(out)?;
    }
    for sentence in sentences {
        writeln!(out, "Note: {sentence}")?;
    }
    Ok(())
}

/// A table of the first `top` of `rows`.
pub(super) fn write_table(out: &mut String, table: &Table, rows: usize, top: usize) -> fmt::Result {
    write!(out, "{table}")?;
    if rows > top {
        writeln!(out, "  and {} more: see --top, --csv or --json", count(rows - top))?;
    }
    Ok(())
}

fn some_of(mut items: impl ExactSizeIterator<Item = String>) -> String {
    let first = items.by_ref().take(2).collect::<Vec<_>>().join(", ");
    if items.len() == 0 { first } else { format!("{first} and {} more", count(items.len())) }
}
