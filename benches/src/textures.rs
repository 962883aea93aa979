//! Sharpness, halving and the choice of size against Python, on decoded pixels; then the command on two cores.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cookweight_core::pixels::{self, Comparison, Decision, Image, ImageFile, Role, Usage};
use cookweight_core::textures::{self, Assessor, Request};
use cookweight_core::{Job, Settings};

use crate::harness::{
    self, BEFORE_VARIABLE, Target, best_in_turns, best_of, compare, cookweight, on_threads, python, real_data,
};

const SCRIPT: &str = "textures.py";
const RUNS: usize = 15;
const TURNS: usize = 7;
/// With this floor no size is tried, but each image is still decoded, hashed and scored for sharpness.
const NO_CHOICE: [&str; 2] = ["--floor", "16384"];
const ROLES: [(&str, Role); 3] = [("color", Role::Color), ("normal", Role::Normal), ("mask", Role::Mask)];

pub(crate) fn run() -> Result<()> {
    let folder = real_data("textures")?;
    on_threads(1, || {
        if let Some(before) = std::env::var_os(BEFORE_VARIABLE) {
            against_before(Path::new(&before), &folder)?;
        }
        filters(&folder.join("color/flying_forklift_albedo.png"))?;
        decisions(&folder)?;
        predicting(&folder)
    })?;
    two_cores(&folder)
}

/// Each baseline's result is checked against ours, so that both are known to do the same work.
fn filters(path: &Path) -> Result<()> {
    let image = ImageFile::open(path)?.image;
    let per_pixel = 1e9 / pixel_count(&image);

    let (ours, theirs, result) = against_python("sharpness", path, || Ok(pixels::sharpness(&image)))?;
    ensure!((result - pixels::sharpness(&image)).abs() < 1e-4, "the sharpness differs");
    compare("sharpness, per pixel", ours * per_pixel, "numpy", theirs * per_pixel, "ns", Target::FasterBy(12.0));

    let (size, usage, job) = (pixels::mip_size(image.size(), 1), Usage::new(Role::Color), Job::default());
    let halve = || Ok(pixels::resize(&image, size, &usage, &job)?);
    let ((ours, theirs, result), half) = (against_python("halving", path, halve)?, halve()?.into_bytes());
    let mean = half.iter().map(|&code| f64::from(code)).sum::<f64>() / half.len() as f64;
    ensure!((result - mean).abs() < 0.05, "the halved images differ");
    compare("sRGB halving, per pixel", ours * per_pixel, "OpenCV", theirs * per_pixel, "ns", Target::FasterBy(3.0));
    Ok(())
}

/// Our best seconds, the baseline's, and its result. They take turns, since the machine's speed drifts.
fn against_python<T>(task: &str, path: &Path, work: impl Fn() -> Result<T>) -> Result<(f64, f64, f64)> {
    (0..TURNS).try_fold((f64::INFINITY, f64::INFINITY, 0.0), |(ours, theirs, _), _| {
        let baseline = python(SCRIPT, &[&task, &path])?;
        Ok((best_of(RUNS, &work)?.min(ours), number(&baseline, "seconds")?.min(theirs), number(&baseline, "result")?))
    })
}

/// Our whole search at the safe limit, against one comparison by the judge.
fn decisions(folder: &Path) -> Result<()> {
    let judge = python(SCRIPT, &[&"judge", &real_data("../judges/judge_textures.py")?, &folder])?;
    let mut roles = Vec::new();
    for (name, role) in ROLES {
        let images = images_in(&folder.join(name))?;
        let seconds = best_of(2, || choose_sizes(&images, role))?;
        let pixels = images.iter().map(pixel_count).sum();
        roles.push((name, [seconds * 1e9, number(&judge, name)? * 1e9, pixels]));
    }
    let [ours, theirs, pixels] = std::array::from_fn(|at| roles.iter().map(|(_, sums)| sums[at]).sum::<f64>());
    let target = Target::FasterBy(50.0);
    compare("choosing a size, per pixel", ours / pixels, "the judge, one size", theirs / pixels, "ns", target);
    for (name, [ours, theirs, pixels]) in roles {
        println!("    {name}: {:.1} ns against {:.0} ns, {:.0}x faster", ours / pixels, theirs / pixels, theirs / ours);
    }
    Ok(())
}

/// The command on one thread without the cache, and the choice of size alone.
///
/// The earlier binary's choice is its whole run less a run that tries no size. Ours is timed directly.
fn against_before(before: &Path, folder: &Path) -> Result<()> {
    let ours = harness::our_binary()?;
    let mut totals = [0.0; 2];
    for (name, role) in ROLES {
        let (folder, mut best) = (folder.join(name), [f64::INFINITY; 4]);
        let images = images_in(&folder)?;
        let command = |binary: &Path, options: &[&str]| best_of(1, || run_quietly(binary, &folder, name, options));
        for _ in 0..RUNS {
            let choice = best_of(1, || choose_sizes(&images, role))?;
            let turn = [command(&ours, &[])?, choice, command(before, &[])?, command(before, &NO_CHOICE)?];
            best = std::array::from_fn(|at| best[at].min(turn[at] * 1e3));
        }
        let [our_run, our_choice, their_run, their_reading] = best;
        let their_choice = their_run - their_reading;
        let target = Target::FasterBy(if role == Role::Color { 1.0 } else { 2.0 });
        compare(&format!("choosing sizes, {name}"), our_choice, "before", their_choice, "ms", target);
        println!("    with decoding: {our_run:.0} ms against {their_run:.0} ms, {:.2}x faster", their_run / our_run);
        totals = [totals[0] + our_run, totals[1] + their_run];
    }
    compare("`textures` on one thread, all roles", totals[0], "before", totals[1], "ms", Target::FasterBy(1.0));
    Ok(())
}

fn run_quietly(binary: &Path, folder: &Path, role: &str, options: &[&str]) -> Result<()> {
    let mut command = Command::new(binary);
    command.arg("textures").arg(folder).args(["--role", role, "--no-cache", "--threads", "1"]).args(options);
    let status = command.stdout(Stdio::null()).status();
    let status = status.with_context(|| format!("{} could not be started", binary.display()))?;
    ensure!(status.success(), "{} failed", binary.display());
    Ok(())
}

fn images_in(folder: &Path) -> Result<Vec<Image<'static>>> {
    folder.read_dir()?.map(|entry| Ok(ImageFile::open(&entry?.path())?.image)).collect()
}

/// At the safe limit.
fn choose_sizes(images: &[Image], role: Role) -> Result<Vec<Decision>> {
    let (usage, job) = (Usage::new(role), Job::default());
    images.iter().map(|image| Ok(Comparison::new(image, &usage, &job).decide(u32::MAX, 1.0)?)).collect()
}

/// Every row of `textures` carries a prediction. Its sampling is timed again alone, and taken off the whole.
fn predicting(folder: &Path) -> Result<()> {
    let (request, settings, job) = (Request::new(vec![folder.to_owned()]), Settings::default(), Job::default());
    let (report, assessor) = (textures::shrink(&request, None, &settings, &job)?, Assessor::new(None, &settings, &job));
    let whole = best_of(3, || Ok(textures::shrink(&request, None, &settings, &job)?))?;
    let mut sampling = 0.0;
    for row in &report.textures {
        let image = ImageFile::open(Path::new(&row.file))?.image;
        sampling += best_of(3, || Ok(assessor.sample_again(row, &image)))?;
    }
    let target = Target::Within(0.333);
    compare("predicting shipped bytes", sampling, "the rest of `textures`", whole - sampling, "s", target);
    Ok(())
}

fn two_cores(folder: &Path) -> Result<()> {
    let run = |threads: &str| cookweight(&[&"textures", &folder, &"--no-cache", &"--threads", &threads]);
    let (two, one) = best_in_turns(5, || run("2"), || run("1"))?;
    compare("`textures` on two threads", two, "one thread", one, "s", Target::FasterBy(1.8));
    Ok(())
}

fn pixel_count(image: &Image) -> f64 {
    f64::from(image.width()) * f64::from(image.height())
}

fn number(baseline: &serde_json::Value, name: &str) -> Result<f64> {
    baseline[name].as_f64().with_context(|| format!("{SCRIPT} printed no {name}"))
}
