//! Timing, baselines in Python, and the printed rows.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use cookweight_testkit::{repository, shared_data};

/// Names an earlier `cookweight` binary to compare with.
pub(crate) const BEFORE_VARIABLE: &str = "COOKWEIGHT_BENCH_BEFORE";

/// The least of several wall times in seconds, which is the run that the machine disturbed least.
pub(crate) fn best_of<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    (0..runs).try_fold(f64::INFINITY, |best, _| {
        let start = Instant::now();
        let result = std::hint::black_box(work()?);
        let seconds = start.elapsed().as_secs_f64();
        drop(result);
        Ok(best.min(seconds))
    })
}

/// [`best_of`] for two things, taking turns, so that a machine whose speed drifts treats both alike.
pub(crate) fn best_in_turns<A, B>(
    runs: usize,
    mut first: impl FnMut() -> Result<A>,
    mut second: impl FnMut() -> Result<B>,
) -> Result<(f64, f64)> {
    (0..runs).try_fold((f64::INFINITY, f64::INFINITY), |best, _| {
        Ok((best.0.min(best_of(1, &mut first)?), best.1.min(best_of(1, &mut second)?)))
    })
}

pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(work)
}

pub(crate) fn real_data(relative: &str) -> Result<PathBuf> {
    shared_data(relative).context("this benchmark needs the real data")
}

/// Beside the benchmark's binary, since the system's temporary folder may be in memory and too small.
pub(crate) fn scratch_folder() -> Result<tempfile::TempDir> {
    Ok(tempfile::tempdir_in(std::env::current_exe()?.with_file_name(""))?)
}

/// Runs a script in `benches/baselines`, and returns the JSON that it prints.
pub(crate) fn python(script: &str, arguments: &[&dyn AsRef<OsStr>]) -> Result<serde_json::Value> {
    let mut command = cookweight_testkit::python();
    command
        .arg(repository().join("benches/baselines").join(script))
        .args(arguments.iter().map(|argument| argument.as_ref()));
    let output = command.stderr(Stdio::inherit()).output().context("Python could not be started")?;
    ensure!(output.status.success(), "{script} failed: install benches/baselines/requirements.txt");
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// One run of the command line.
pub(crate) struct Usage {
    pub(crate) seconds: f64,
    pub(crate) peak_megabytes: f64,
}

/// The `cookweight` binary beside this one.
pub(crate) fn our_binary() -> Result<PathBuf> {
    Ok(std::env::current_exe()?.with_file_name(format!("cookweight{}", std::env::consts::EXE_SUFFIX)))
}

/// Runs our binary, and measures it with GNU time.
pub(crate) fn cookweight(arguments: &[&dyn AsRef<OsStr>]) -> Result<Usage> {
    cookweight_with_cache(arguments, None)
}

pub(crate) fn cookweight_with_cache(arguments: &[&dyn AsRef<OsStr>], cache: Option<&Path>) -> Result<Usage> {
    let binary = our_binary()?;
    let report = tempfile::NamedTempFile::new()?;
    let mut command = Command::new("time");
    command.args(["--format=%M", "--output"]).arg(report.path()).arg(binary);
    command.args(arguments.iter().map(|argument| argument.as_ref())).stdout(Stdio::null());
    command.envs(cache.map(|folder| ("COOKWEIGHT_CACHE_DIR", folder)));
    let start = Instant::now();
    let output = command.output().context("GNU time could not be started")?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(output.status.success(), "cookweight failed: {}", String::from_utf8_lossy(&output.stderr));
    let kibibytes: f64 = std::fs::read_to_string(report.path())?.trim().parse()?;
    Ok(Usage { seconds, peak_megabytes: kibibytes * 1024.0 / 1e6 })
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// The baseline divided by our figure is at least this.
    FasterBy(f64),
    /// Our figure divided by the baseline is at most this.
    Within(f64),
}

/// Prints our figure beside its baseline, both in `unit`, and whether the target is met.
pub(crate) fn compare(what: &str, ours: f64, baseline_name: &str, baseline: f64, unit: &str, target: Target) {
    let (ratio, is_met, goal) = match target {
        Target::FasterBy(least) => (baseline / ours, baseline / ours >= least, format!("faster, at least {least}")),
        Target::Within(most) => (ours / baseline, ours / baseline <= most, format!("of it, at most {most}")),
    };
    let verdict = if is_met { "met" } else { "MISSED" };
    println!(
        "  {what:<44} {ours:>9.3} {unit:<3} | {baseline_name:<34} {baseline:>9.3} {unit:<3} | {ratio:.2}x {goal}: {verdict}"
    );
}
