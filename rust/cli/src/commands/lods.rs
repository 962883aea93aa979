use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::path::PathBuf;

use cookweight_core::meshes::{Lod, LodReport, MeshBasis, MeshRow};
use cookweight_core::request::{Request, Verdict};
use cookweight_core::{Result, Size};

use super::outputs::check_outputs;
use crate::session::{Session, apply_flag};
use crate::table::{Table, count, counted};

/// Up to this many meshes are shown level by level.
const DETAILED_MESHES: usize = 10;
const LISTED_MESHES: usize = 30;
const LISTED_FIELDS: usize = 5;

/// Make LODs for static meshes and for glTF, OBJ and FBX files, and measure their error
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Args {
    /// Projects, folders, packages or mesh files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Only the meshes that this map reaches, ranked by their instances in it: a name or a pattern. May be repeated
    #[arg(long, value_name = "NAME")]
    map: Vec<String>,
    /// Write each level as a GLB file below this folder, mirroring the input's folders
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the changes to packages as a plan, which the editor plugin applies
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    /// Write every mesh and level as a table for a spreadsheet
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Show every mesh level by level, and not only those that save most
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    chain: ChainArgs,
    #[command(flatten)]
    engine_settings: EngineArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The chain")]
struct ChainArgs {
    /// Exactly these levels, as percentages of LOD 0's triangles: 50,25,10,3
    #[arg(long, value_name = "PERCENTS")]
    keep: Option<String>,
    /// measured (halve while it pays), fixed (LOD 0 to 5, each half of the last) or none [default: measured]
    #[arg(long, value_name = "KIND", conflicts_with = "keep")]
    chain: Option<String>,
    /// Stop before a level that strays more than this percentage of the diagonal [default: 4 if measured, else none]
    #[arg(long, value_name = "PERCENT")]
    max_error: Option<f64>,
    /// Pixels of error that a level may show, which sets its screen size [default: 1]
    #[arg(long, value_name = "PIXELS")]
    pixel_tolerance: Option<f64>,
    /// The height of the screen that the tolerance is for [default: 1080]
    #[arg(long, value_name = "PIXELS")]
    screen_pixels: Option<u32>,
    /// Leave meshes with fewer triangles alone, unless --keep is given [default: 300]
    #[arg(long, value_name = "N")]
    min_triangles: Option<u32>,
    /// Replace the LODs that a mesh already has, hand-made ones included
    #[arg(long)]
    replace_lods: bool,
    /// Have the engine make the levels at our triangle counts: they share LOD 0's lightmaps, and have no measured error
    #[arg(long)]
    engine_reducer: bool,
    /// Also reduce skies, flat grids, and meshes whose material moves their vertices
    #[arg(long)]
    reduce_any_mesh: bool,
    /// Reduce LOD 0 by 10 to 100 percent: 75 leaves a quarter
    #[arg(long, value_name = "PERCENT")]
    reduce_base: Option<f64>,
    /// Do that by replacing the source geometry, and not through the engine's reduction settings
    #[arg(long)]
    replace_base_source: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Engine settings, each left as it is unless given")]
struct EngineArgs {
    /// on or off. With Nanite there is only LOD 0, and no group
    #[arg(long, value_name = "SWITCH")]
    nanite: Option<String>,
    /// The percentage of the triangles that Nanite keeps
    #[arg(long, value_name = "PERCENT")]
    nanite_keep: Option<f64>,
    /// The percentage of the triangles in Nanite's fallback mesh
    #[arg(long, value_name = "PERCENT")]
    nanite_fallback: Option<f64>,
    /// none, small-prop, large-prop or level-architecture. With a group, the engine builds the chain
    #[arg(long, value_name = "GROUP")]
    lod_group: Option<String>,
    /// Choose Nanite or a group from each mesh's triangles and radius, overriding --nanite and --lod-group
    #[arg(long)]
    auto: bool,
    /// on or off
    #[arg(long, value_name = "SWITCH")]
    ray_tracing: Option<String>,
    /// on or off. Code that reads a mesh at run time needs it on
    #[arg(long, value_name = "SWITCH")]
    cpu_access: Option<String>,
    /// The distance field's resolution, from 0.25 to 1
    #[arg(long, value_name = "SCALE")]
    distance_field_scale: Option<f64>,
}

const AFTER_HELP: &str = "\
Examples:
  cookweight lods MyGame --plan lods.json
  cookweight lods MyGame --map Harbour
  cookweight lods Art/Props --out Art/Lods
  cookweight lods rock.glb --keep 50,25,10,3 --out lods
  cookweight lods MyGame --auto --distance-field-scale 0.5 --plan meshes.json

Without --out, --plan or --csv nothing is written.";

pub(crate) fn run(args: Args, session: &Session) -> Result<Verdict> {
    let mut request = session.request_around(&args.paths)?;
    args.chain.apply(&mut request);
    args.engine_settings.apply(&mut request);
    let game = session.open(request)?;
    check_outputs(&[("--plan", &args.plan), ("--csv", &args.csv)], game.outputs([]))?;
    let report = game.propose_lods_for_maps(&args.paths, &args.map, args.out.as_deref())?;
    if let Some(file) = &args.plan {
        report.save_plan(file, &session.job)?;
    }
    if let Some(file) = &args.csv {
        report.save_csv(file)?;
    }
    session.print(&report, |text| write_report(text, &report, &args))?;
    Ok(Verdict::Done)
}

impl ChainArgs {
    fn apply(&self, request: &mut Request) {
        // A kind of chain that is asked for here overrides percentages in the settings file.
        let percents = self.keep.as_ref().map(|list| format!("({list})"));
        apply_flag(request, "KeepPercents", &percents.or(self.chain.as_ref().map(|_| String::new())));
        apply_flag(request, "LodChain", &self.chain);
        apply_flag(request, "MaxErrorPercent", &self.max_error);
        apply_flag(request, "PixelTolerance", &self.pixel_tolerance);
        apply_flag(request, "ScreenPixels", &self.screen_pixels);
        apply_flag(request, "MinTriangles", &self.min_triangles);
        apply_flag(request, "bReplaceLods", &self.replace_lods.then_some(true));
        apply_flag(request, "bUseEngineReducer", &self.engine_reducer.then_some(true));
        apply_flag(request, "bReduceAnyMesh", &self.reduce_any_mesh.then_some(true));
        apply_flag(request, "ReduceBasePercent", &self.reduce_base);
        apply_flag(request, "bReplaceBaseSource", &self.replace_base_source.then_some(true));
    }
}

impl EngineArgs {
    fn apply(&self, request: &mut Request) {
        apply_flag(request, "Nanite", &self.nanite);
        apply_flag(request, "NaniteKeepPercent", &self.nanite_keep);
        apply_flag(request, "NaniteFallbackPercent", &self.nanite_fallback);
        apply_flag(request, "LodGroup", &self.lod_group);
        apply_flag(request, "bAutoMeshOptions", &self.auto.then_some(true));
        apply_flag(request, "RayTracing", &self.ray_tracing);
        apply_flag(request, "CpuAccess", &self.cpu_access);
        apply_flag(request, "DistanceFieldScale", &self.distance_field_scale);
    }
}

fn write_report(text: &mut String, report: &LodReport, args: &Args) -> fmt::Result {
    if report.meshes.is_empty() && report.skipped.is_empty() {
        return writeln!(text, "No meshes were read.");
    }
    let mut changed: Vec<&MeshRow> = report.meshes.iter().filter(|mesh| mesh.is_changed()).collect();
    if args.all || changed.len() <= DETAILED_MESHES {
        for mesh in &changed {
            write_levels(text, mesh)?;
        }
    } else {
        changed.sort_by_key(|mesh| {
            (Reverse((mesh.placed_triangles_saved.unwrap_or(0), mesh.triangles_saved)), mesh.bytes_added())
        });
        write_list(text, &changed)?;
    }
    write_left_alone(text, report, args.all)?;
    write_distance_fields(text, report)?;
    super::lod_notes::write(text, report, args.all)?;
    super::lod_ranking::write(text, report, !args.map.is_empty(), args.all)?;
    write_totals(text, report, &changed)?;
    write_outputs(text, report, args)
}

fn write_levels(text: &mut String, mesh: &MeshRow) -> fmt::Result {
    let (triangles, added) = (counted(mesh.triangles, "triangle"), Size::signed(mesh.bytes_added()));
    writeln!(text, "{}: {triangles}. Becomes: {} ({added}); {}.", mesh.name, mesh.after, mesh.reason)?;
    let mut table = Table::new(&[">LOD", ">Triangles", ">Kept", ">Error", ">Screen size", "Set by", ""]);
    let kept = |triangles: u32| format!("{:.1} %", f64::from(triangles) * 100.0 / f64::from(mesh.triangles));
    for (number, lod) in mesh.base.iter().map(|lod| (0, lod)).chain(mesh.lod_numbers().into_iter().zip(&mesh.lods)) {
        let (screen_size, file) = (format!("{:.3}", lod.screen_size), lod.file.as_deref().unwrap_or_default());
        let aspect = lod.limited_by.filter(|_| number > 0).map(|aspect| aspect.to_string()).unwrap_or_default();
        table.row(&[
            &number,
            &count(lod.triangles),
            &kept(lod.triangles),
            &error(mesh, lod),
            &screen_size,
            &aspect,
            &file,
        ]);
    }
    for (number, &triangles) in (1..).zip(&mesh.engine_lods) {
        table.row(&[&number, &count(triangles), &kept(triangles), &"not measured", &"automatic", &"", &""]);
    }
    let has_levels = mesh.base.is_some() || !mesh.lods.is_empty() || !mesh.engine_lods.is_empty();
    if has_levels { writeln!(text, "{table}") } else { writeln!(text) }
}

fn write_list(text: &mut String, changed: &[&MeshRow]) -> fmt::Result {
    let mut table = Table::new(&[">Triangles", ">Last LOD", ">Its error", ">Bytes", "Becomes", "Mesh"]);
    for mesh in changed.iter().take(LISTED_MESHES) {
        let last = mesh.lods.last().or(mesh.base.as_ref());
        let (triangles, error) = match mesh.engine_lods.last() {
            Some(&triangles) => (count(triangles), "not measured".into()),
            None => last.map(|lod| (count(lod.triangles), error(mesh, lod))).unwrap_or_default(),
        };
        let added = Size::signed(mesh.bytes_added());
        table.row(&[&count(mesh.triangles), &triangles, &error, &added, &mesh.after, &mesh.name]);
    }
    write!(text, "{table}")?;
    if changed.len() > LISTED_MESHES {
        writeln!(text, "  and {} more, which --all or --csv lists.", count(changed.len() - LISTED_MESHES))?;
    }
    writeln!(text)
}

fn error(mesh: &MeshRow, lod: &Lod) -> String {
    format!("{}{:.2} %", if mesh.basis == MeshBasis::Tags { "~" } else { "" }, lod.error * 100.0)
}

fn write_left_alone(text: &mut String, report: &LodReport, all: bool) -> fmt::Result {
    let unchanged = report.meshes.iter().filter(|mesh| !mesh.is_changed()).map(|mesh| (&*mesh.reason, &*mesh.name));
    let mut by_reason = BTreeMap::<&str, Vec<&str>>::new();
    for (reason, name) in unchanged.chain(report.skipped.iter().map(|skipped| (skipped.reason, &*skipped.file))) {
        by_reason.entry(reason).or_default().push(name);
    }
    for (reason, names) in &by_reason {
        let shown = if all { names.len() } else { names.len().min(3) };
        writeln!(text, "{} left alone: {reason}.", counted(names.len(), "mesh"))?;
        for name in &names[..shown] {
            writeln!(text, "  {name}")?;
        }
        if names.len() > shown {
            writeln!(text, "  and {} more", count(names.len() - shown))?;
        }
    }
    if by_reason.is_empty() { Ok(()) } else { writeln!(text) }
}

fn write_distance_fields(text: &mut String, report: &LodReport) -> fmt::Result {
    let mut dwarfed: Vec<_> = report.meshes.iter().filter(|mesh| mesh.distance_field_dwarfs_mesh).collect();
    if dwarfed.is_empty() {
        return Ok(());
    }
    dwarfed.sort_by_key(|mesh| Reverse(mesh.distance_field_bytes));
    let total = Size(dwarfed.iter().map(|mesh| mesh.distance_field_bytes).sum());
    let meshes = counted(dwarfed.len(), "mesh");
    writeln!(text, "Distance fields of {total} dwarf {meshes}. --distance-field-scale 0.5 leaves about a quarter.")?;
    let mut table = Table::new(&[">Field", ">The rest", ">Triangles", "Mesh"]);
    for mesh in dwarfed.iter().take(LISTED_FIELDS) {
        let rest = Size(mesh.bytes.saturating_sub(mesh.distance_field_bytes));
        table.row(&[&Size(mesh.distance_field_bytes), &rest, &count(mesh.triangles), &mesh.name]);
    }
    writeln!(text, "{table}")
}

fn write_totals(text: &mut String, report: &LodReport, changed: &[&MeshRow]) -> fmt::Result {
    let meshes = counted(report.meshes.len(), "mesh");
    if changed.is_empty() {
        return writeln!(text, "Nothing to change in {meshes}.");
    }
    let sum = |figure: fn(&MeshRow) -> u32| changed.iter().map(|mesh| u64::from(figure(mesh))).sum::<u64>();
    let (saved, triangles) = (count(sum(|mesh| mesh.triangles_saved)), count(sum(|mesh| mesh.triangles)));
    let added = Size::signed(changed.iter().map(|mesh| mesh.bytes_added()).fold(0, i64::saturating_add));
    writeln!(text, "To change: {} of {meshes}.", count(changed.len()))?;
    writeln!(text, "Triangles saved at the last LOD: {saved} of {triangles}. Cooked size (estimated): {added}.")?;
    if changed.iter().any(|mesh| mesh.base.is_some() || !mesh.lods.is_empty()) {
        writeln!(text, "An error is the greatest distance from LOD 0, as a share of the mesh's diagonal.")?;
    }
    match changed.iter().filter(|mesh| mesh.basis == MeshBasis::Tags).count() {
        0 => Ok(()),
        from_tags => {
            let meshes = counted(from_tags, "mesh");
            writeln!(text, "Decided from tags alone: {meshes}. ~ marks an estimate, which the editor will measure.")
        }
    }
}

fn write_outputs(text: &mut String, report: &LodReport, args: &Args) -> fmt::Result {
    if let Some(folder) = &args.out {
        let files = report.meshes.iter().flat_map(MeshRow::files).count();
        let meshes = report.meshes.iter().filter(|mesh| mesh.files().next().is_some()).count();
        writeln!(text, "Wrote {} for {} to {}.", counted(files, "file"), counted(meshes, "mesh"), folder.display())?;
    }
    if let Some(file) = &args.plan {
        let changes = counted(report.changes().len(), "change");
        writeln!(text, "Wrote a plan of {changes} to packages, for the editor plugin to apply: {}", file.display())?;
    }
    if let Some(file) = &args.csv {
        writeln!(text, "Wrote the table to {}.", file.display())?;
    }
    if args.out.is_none() && args.plan.is_none() && report.meshes.iter().any(MeshRow::is_changed) {
        writeln!(text, "This was a preview: --out DIR writes the levels, and --plan FILE the changes to packages.")?;
    }
    Ok(())
}
