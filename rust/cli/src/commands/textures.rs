//! `cookweight textures`: how small can each texture be?

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::request::Verdict;
use cookweight_core::textures::{FreeWin, Method, Quality, Request, Scope, Texture, TextureReport, WinStanding};
use cookweight_core::{Result, Size};

use super::outputs::check_outputs;
use crate::session::{Session, apply_flag};
use crate::table::{Table, count, counted};

/// More rows than this would scroll the totals' context away.
const ROWS_SHOWN: usize = 25;
const WINS_SHOWN: usize = 8;

/// Find the smallest size at which each texture still looks the same
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cookweight textures MyGame                               What could be saved? Writes nothing
  cookweight textures MyGame --plan plan.json              A plan for the editor plugin to apply
  cookweight textures MyGame --map Harbour --save 500MB    The least loss that saves this much
  cookweight textures MyGame/Content/Props --used-by-meshes
  cookweight textures Art --quality balanced --out Small   Smaller copies of image files
  cookweight textures Art --method percent --percent 75 --out Small")]
pub(crate) struct Args {
    /// Projects, folders, packages, images (PNG, JPEG, TGA, BMP, TIFF, EXR, HDR, PSD, DDS) or Datasmith scenes
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How sizes are chosen: loss, sharpness or percent [default: loss]
    #[arg(long, value_name = "NAME")]
    method: Option<Method>,
    /// The loss accepted: safe (1), balanced (2) or aggressive (4) [default: safe]
    #[arg(long, value_name = "NAME")]
    quality: Option<Quality>,
    /// Judge every texture as color, normal or mask [default: from its settings, name and content]
    #[arg(long, value_name = "NAME")]
    role: Option<String>,
    /// Save this much, such as 500MB, with the least loss
    #[arg(long, value_name = "SIZE", conflicts_with_all = ["method", "quality"])]
    save: Option<Size>,
    /// Reduce no side below this [default: 4]
    #[arg(long, value_name = "PIXELS")]
    floor: Option<u32>,
    /// For --method percent: how much of each side goes, from 25 to 100 [default: 50]
    #[arg(long, value_name = "N")]
    percent: Option<u32>,
    /// For --method percent: leave textures with a side of this or less [default: 512]
    #[arg(long, value_name = "PIXELS")]
    min_size: Option<u32>,
    /// For --method sharpness: halve once for each time that the score can double within this [default: 10]
    #[arg(long, value_name = "SCORE")]
    sharpness_target: Option<f64>,
    /// Only the textures that the static meshes under PATH use
    #[arg(long, conflicts_with = "map")]
    used_by_meshes: bool,
    /// Only the textures that this map reaches: a name or a pattern. May be repeated
    #[arg(long, value_name = "NAME")]
    map: Vec<String>,
    /// Take the roles of image files from this Datasmith scene. May be repeated
    #[arg(long, value_name = "FILE")]
    datasmith: Vec<PathBuf>,
    /// Plan to replace the source art, instead of setting MaxTextureSize
    #[arg(long)]
    resize_source: bool,
    /// The most memory for the textures being measured at once [default: 2GB]
    #[arg(long, value_name = "SIZE")]
    memory: Option<Size>,
    /// Write every texture here as an image at its new size, mirroring the folders
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the changes to packages here, for the editor plugin to apply
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    /// Write every row to a CSV file
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Also measure what halving would lose for each texture that is left alone. It takes longer
    #[arg(long)]
    explain: bool,
    /// List every texture and every free win, not only the largest
    #[arg(long)]
    all: bool,
}

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = session.request_around(&args.paths)?;
    apply_flag(&mut request, "Method", &args.method);
    apply_flag(&mut request, "Quality", &args.quality);
    apply_flag(&mut request, "Role", &args.role);
    apply_flag(&mut request, "SavingTarget", &args.save.map(|size| size.0));
    apply_flag(&mut request, "FloorSize", &args.floor);
    apply_flag(&mut request, "ReducePercent", &args.percent);
    apply_flag(&mut request, "MinimumSize", &args.min_size);
    apply_flag(&mut request, "SharpnessTarget", &args.sharpness_target);
    apply_flag(&mut request, "bResizeSource", &args.resize_source.then_some(true));
    apply_flag(&mut request, "bExplain", &args.explain.then_some(true));
    apply_flag(&mut request, "MemoryBudget", &args.memory.map(|size| size.0));
    if args.method.is_some() || args.quality.is_some() {
        apply_flag(&mut request, "SavingTarget", &Some(""));
    }
    let game = session.open(request)?;
    check_outputs(&[("--plan", &args.plan), ("--csv", &args.csv)], game.outputs([]))?;

    let mut files = Request::new(args.paths.clone());
    (files.datasmith, files.out) = (args.datasmith.clone(), args.out.clone());
    if args.used_by_meshes {
        files.scope = Scope::UsedByMeshes;
    } else if !args.map.is_empty() {
        files.scope = Scope::Maps(args.map.clone());
    }
    let report = game.propose_textures(&files)?;
    if let Some(path) = &args.plan {
        report.save_plan(path, &session.job)?;
    }
    if let Some(path) = &args.csv {
        report.save_csv(path)?;
    }
    session.print(&report, |text| describe(text, &report, &args))?;
    Ok(Verdict::Done)
}

fn describe(text: &mut String, report: &TextureReport, args: &Args) -> fmt::Result {
    if report.textures.is_empty() {
        return writeln!(text, "No textures were {}.", if report.complete { "found" } else { "readable" });
    }
    let lists_all = args.all || report.textures.len() <= ROWS_SHOWN;
    write_rows(text, report, lists_all)?;
    if !lists_all {
        let left_alone = report.textures.iter().filter(|row| !row.is_reduced());
        write_reasons(text, ">Left alone", left_alone.map(|row| (&*row.reason, row.bytes)))?;
    }
    let uncompressed =
        report.textures.iter().filter_map(|row| Some((row.uncompressed_because.as_deref()?, row.new_bytes)));
    write_reasons(text, ">Uncompressed", uncompressed)?;
    write_wins(text, report, if args.all { usize::MAX } else { WINS_SHOWN })?;
    write_findings(text, report, if args.all { usize::MAX } else { WINS_SHOWN })?;
    write_totals(text, report)?;
    write_next_steps(text, report, args)
}

fn write_rows(text: &mut String, report: &TextureReport, lists_all: bool) -> fmt::Result {
    let mut rows: Vec<_> = report.textures.iter().filter(|row| lists_all || row.is_reduced()).collect();
    rows.sort_by_key(|row| (Reverse(row.saved_bytes()), Reverse(row.bytes)));
    let hidden = rows.split_off(if lists_all { rows.len() } else { rows.len().min(ROWS_SHOWN) });
    if rows.is_empty() {
        return Ok(());
    }
    let note = if rows.iter().all(|row| row.is_reduced() && !row.stops_streaming) { "" } else { "Note" };
    let mut table =
        Table::new(&["Texture", "Role", "Format", ">Size", ">New size", ">Loss", ">Cooked", ">Saves", note]);
    for row in rows {
        let (role, size) = (format!("{:?}", row.role).to_lowercase(), format!("{}x{}", row.width, row.height));
        let [new_size, loss, saves, note] = outcome(row);
        table.row(&[&row.name, &role, &row.format, &size, &new_size, &loss, &Size(row.bytes), &saves, &note]);
    }
    write!(text, "{table}")?;
    if !hidden.is_empty() {
        let saved = Size(hidden.iter().map(|row| row.saved_bytes()).fold(0, u64::saturating_add));
        writeln!(text, "  and {} more that save {saved}, which --all lists.", count(hidden.len()))?;
    }
    writeln!(text)
}

fn outcome(row: &Texture) -> [String; 4] {
    if row.is_reduced() {
        let (size, loss) = (format!("{}x{}", row.new_width, row.new_height), row.loss.unwrap_or_default());
        let note = if row.stops_streaming { "it will stop streaming" } else { "" };
        return [size, format!("{loss:.2}"), Size(row.saved_bytes()).to_string(), note.into()];
    }
    let halved = row.loss_if_halved.map(|loss| format!(" (loss {loss:.2} if halved)"));
    ["-".into(), "-".into(), "-".into(), format!("{}{}", row.reason, halved.unwrap_or_default())]
}

/// A table of how many rows have each reason, and their bytes.
fn write_reasons<'a>(text: &mut String, heading: &str, rows: impl Iterator<Item = (&'a str, u64)>) -> fmt::Result {
    let mut reasons = BTreeMap::<&str, (usize, u64)>::new();
    for (reason, row_bytes) in rows {
        let (textures, bytes) = reasons.entry(reason).or_default();
        (*textures, *bytes) = (*textures + 1, bytes.saturating_add(row_bytes));
    }
    let mut reasons: Vec<_> = reasons.into_iter().collect();
    reasons.sort_by_key(|&(_, (_, bytes))| Reverse(bytes));
    let mut table = Table::new(&[heading, ">Cooked", "Because"]);
    for (reason, (textures, bytes)) in &reasons {
        table.row(&[&count(*textures), &Size(*bytes), reason]);
    }
    if reasons.is_empty() { Ok(()) } else { writeln!(text, "{table}") }
}

fn write_wins(text: &mut String, report: &TextureReport, most: usize) -> fmt::Result {
    let headings = [
        (WinStanding::Planned, "Cheaper formats, which a plan holds too"),
        (WinStanding::Choice, "Cheaper formats to choose, which `audit --take` plans"),
        (WinStanding::ByHand, "Free wins, to make by hand"),
    ];
    for (standing, heading) in headings {
        let wins: Vec<_> = report.free_wins.iter().filter(|win| win.standing == standing).collect();
        if wins.is_empty() {
            continue;
        }
        let total = Size(wins.iter().map(|win| win.bytes).fold(0, u64::saturating_add));
        writeln!(text, "{heading} ({total} more):")?;
        write_by_advice(text, &wins[..wins.len().min(most)])?;
        if wins.len() > most {
            writeln!(text, "  and {} more, which --all lists.", count(wins.len() - most))?;
        }
        writeln!(text)?;
    }
    Ok(())
}

fn write_by_advice(text: &mut String, wins: &[&FreeWin]) -> fmt::Result {
    let mut by_advice: Vec<(&str, Vec<_>)> = Vec::new();
    for win in wins {
        match by_advice.iter_mut().find(|(advice, _)| *advice == win.advice) {
            Some((_, alike)) => alike.push(win),
            None => by_advice.push((&win.advice, vec![win])),
        }
    }
    for (advice, alike) in by_advice {
        writeln!(text, "  {advice}")?;
        for win in alike {
            let measured = win.loss.zip(win.shipped_bytes);
            let note =
                measured.map(|(loss, shipped)| format!(" (loss {loss:.2}, about {} of the download)", Size(shipped)));
            let names = win.textures.join(&format!("\n{:13}= ", ""));
            writeln!(text, "  {:>9}  {names}{}", Size(win.bytes), note.unwrap_or_default())?;
        }
    }
    Ok(())
}

fn write_findings(text: &mut String, report: &TextureReport, most: usize) -> fmt::Result {
    if report.findings.is_empty() {
        return Ok(());
    }
    writeln!(text, "Import mistakes, to look at by hand:")?;
    for alike in report.findings.chunk_by(|first, second| first.kind == second.kind) {
        writeln!(text, "  {}", alike[0].advice)?;
        for finding in alike.iter().take(most) {
            writeln!(text, "    {} (by its {})", finding.texture, if finding.by_name { "name" } else { "pixels" })?;
        }
        if alike.len() > most {
            writeln!(text, "    and {} more, which --all lists.", count(alike.len() - most))?;
        }
    }
    writeln!(text)
}

fn write_totals(text: &mut String, report: &TextureReport) -> fmt::Result {
    let reduced = report.textures.iter().filter(|row| row.is_reduced()).count();
    let how = match (report.saving_target, report.method) {
        (Some(target), _) => format!("for a target of {}", Size(target)),
        (None, Method::Loss) => format!("at {} quality", report.quality),
        (None, method) => format!("by {method}"),
    };
    let saved = report.bytes - report.new_bytes;
    let share = 100.0 * saved as f64 / report.bytes.max(1) as f64;
    let (all, before, after) = (counted(report.textures.len(), "texture"), Size(report.bytes), Size(report.new_bytes));
    writeln!(
        text,
        "{} of {all} can be smaller {how}: {before} to {after}, saving {} ({share:.0} %).",
        count(reduced),
        Size(saved)
    )?;
    let incomplete = if report.complete { "" } else { " The totals are incomplete: see the errors." };
    writeln!(text, "Bytes are estimates of the cook for {}, before package compression.{incomplete}", report.platform)?;
    if report.stop_streaming > 0 {
        writeln!(
            text,
            "{} will stop streaming and stay whole in memory, since only powers of two stream. --percent 50 or 75 avoids that.",
            counted(report.stop_streaming, "texture")
        )?;
    }
    if reduced > 0 {
        writeln!(text, "A loss of 1 or less looks the same; over 2 is obvious up close.")?;
    }
    Ok(())
}

fn write_next_steps(text: &mut String, report: &TextureReport, args: &Args) -> fmt::Result {
    let changes = report.changes().len();
    let reduced = report.textures.iter().filter(|row| row.is_reduced()).count();
    if let Some(out) = &args.out {
        let written = report.textures.iter().filter(|row| row.output.is_some()).count();
        writeln!(text, "Wrote {} to {}.", counted(written, "image"), out.display())?;
    } else if report.textures.iter().any(|row| row.is_reduced() && row.change().is_none()) {
        writeln!(text, "Next: add --out DIR to write the smaller images.")?;
    }
    if let Some(csv) = &args.csv {
        writeln!(text, "Wrote {}.", csv.display())?;
    }
    match &args.plan {
        Some(plan) if changes == 0 => writeln!(text, "Wrote {}, with no changes.", plan.display()),
        Some(plan) => writeln!(
            text,
            "Wrote {} to {}. Apply it with the editor plugin or its commandlet.",
            counted(changes, "change"),
            plan.display()
        ),
        None if changes > 0 => writeln!(
            text,
            "Next: add --plan plan.json, and apply that with the editor plugin. No package has been changed."
        ),
        None if reduced == 0 && report.method == Method::Loss && report.quality == Quality::Safe => {
            writeln!(text, "Next: try --quality balanced.")
        }
        None => Ok(()),
    }
}
