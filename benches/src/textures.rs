//! Sharpness, halving and the choice of size against Python, on decoded pixels; then the command on two cores.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use cookweight_core::Job;
use cookweight_core::pixels::{self, Comparison, Image, ImageFile, Role, Usage};

use crate::harness::{Target, best_in_turns, best_of, compare, cookweight, on_threads, python, real_data};

const SCRIPT: &str = "textures.py";
const RUNS: usize = 15;
const TURNS: usize = 7;
const ROLES: [(&str, Role); 3] = [("color", Role::Color), ("normal", Role::Normal), ("mask", Role::Mask)];

pub(crate) fn run() -> Result<()> {
    let folder = real_data("textures")?;
    on_threads(1, || {
        filters(&folder.join("color/flying_forklift_albedo.png"))?;
        decisions(&folder)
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
    let (job, mut roles) = (Job::default(), Vec::new());
    for (name, role) in ROLES {
        let (mut seconds, mut pixels) = (0.0, 0.0);
        for entry in folder.join(name).read_dir()? {
            let image = ImageFile::open(&entry?.path())?.image;
            seconds += best_of(2, || Ok(Comparison::new(&image, &Usage::new(role), &job).decide(u32::MAX, 1.0)?))?;
            pixels += pixel_count(&image);
        }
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
