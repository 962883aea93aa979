//! LOD chains: their quality beside meshoptimizer, their time beside MeshLab, a huge mesh, and two cores.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cookweight_testkit::mesh::Shape;
use cookweight_testkit::read_tsv;

use crate::harness::{Target, Usage, best_in_turns, best_of, compare, cookweight, python, real_data};

/// A rock with this many segments has just over five million triangles.
const HUGE_SEGMENTS: u32 = 2238;
const BATCH_COPIES: usize = 6;

pub(crate) fn run() -> Result<()> {
    let folder = real_data("meshes")?;
    let mut files: Vec<_> =
        read_tsv(&folder.join("peer-baselines.tsv")).iter().map(|row| folder.join(&row["file"])).collect();
    files.sort();
    files.dedup();
    quality(&folder)?;
    speed(&files)?;
    two_cores(&files)?;
    huge_mesh()
}

fn chains(path: &Path, more: &[&dyn AsRef<OsStr>]) -> Result<Usage> {
    let usual: [&dyn AsRef<OsStr>; 5] = [&"lods", &path, &"--keep", &"50,25,10,3", &"--no-cache"];
    cookweight(&[&usual, more].concat())
}

fn quality(folder: &Path) -> Result<()> {
    let levels = tempfile::tempdir()?;
    chains(folder, &[&"--out", &levels.path()])?;
    let judged = python("meshes_quality.py", &[&folder, &levels.path()])?;
    ensure!(judged["over_target"] == 0, "{} levels are over their target", judged["over_target"]);
    for (what, measure, most) in [
        ("Hausdorff distance, of the diagonal", "hausdorff", 0.85),
        ("mean distance, of the diagonal", "mean_distance", 1.0),
        ("surface whose UVs are off", "uv_off_share", 1.0),
    ] {
        let percent =
            |whose: &str| judged[measure][whose].as_f64().map(|share| share * 100.0).context("a figure is missing");
        compare(
            what,
            percent("ours")?,
            "meshoptimizer, permissive, updated",
            percent("peer")?,
            "%",
            Target::Within(most),
        );
    }
    Ok(())
}

/// Our time includes starting, reading the file and measuring each level. MeshLab's is its filter alone.
fn speed(files: &[PathBuf]) -> Result<()> {
    let mut totals = (0.0, 0.0);
    for file in files {
        let baseline = python("meshes_meshlab.py", &[file])?[0].as_f64().context("a time is missing")?;
        let ours = best_of(3, || chains(file, &[&"--threads", &"1"]))?;
        let what = format!("four levels of {}", file.file_name().unwrap_or_default().display());
        compare(&what, ours, "MeshLab with texture, one level", baseline, "s", Target::Within(1.0));
        totals = (totals.0 + ours, totals.1 + baseline);
    }
    compare("four levels of them all", totals.0, "MeshLab with texture, one level", totals.1, "s", Target::Within(1.0));
    Ok(())
}

fn two_cores(files: &[PathBuf]) -> Result<()> {
    let batch = tempfile::tempdir()?;
    for (index, file) in files.iter().cycle().take(files.len() * BATCH_COPIES).enumerate() {
        fs::copy(file, batch.path().join(index.to_string()).with_extension(file.extension().unwrap_or_default()))?;
    }
    let run = |threads: &str| chains(batch.path(), &[&"--threads", &threads]);
    let (two, one) = best_in_turns(2, || run("2"), || run("1"))?;
    compare("a folder of meshes on two cores", two, "one core", one, "s", Target::FasterBy(1.8));
    Ok(())
}

fn huge_mesh() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("huge.obj");
    fs::write(&file, Shape::rock(HUGE_SEGMENTS, 100.0, 1).obj())?;
    let usage = chains(&file, &[&"--out", &folder.path().join("levels")])?;
    let what = format!("five million triangles, in {:.0} s", usage.seconds);
    compare(&what, usage.peak_megabytes, "the limit", 4000.0, "MB", Target::Within(1.0));
    Ok(())
}
