//! Makes sure that what the settings are meant to protect is really there.

use std::borrow::Cow;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Input, PACKAGE_EXTENSIONS, Project, Walk, is_named, short_name, walk_files};
use crate::paths::is_art;
use crate::settings::{Asset, LooseFile, Origin, Pattern};
use crate::{Job, Problem, Result, Settings};

/// What the editor and the compiler write in a project.
const GENERATED_FOLDERS: [&str; 4] = ["Saved", "Intermediate", "DerivedDataCache", "Binaries"];
/// Only this many names, those with the likest last part, are compared whole.
const NAMES_SHORTLISTED: usize = 200;

/// To be called before any change is proposed. It refuses a rule that cannot be followed, and warns of each pattern
/// that matches nothing, neither among `inputs` nor anywhere else in the project.
pub(crate) fn check_protection<'a>(
    settings: &Settings,
    project: Option<&Project>,
    inputs: impl IntoIterator<Item = &'a Input>,
    job: &Job,
) -> Result<()> {
    settings.refuse_run_wide_rules()?;
    let mut idle: Vec<_> = settings.protecting_patterns().collect();
    if idle.is_empty() {
        return Ok(());
    }
    let mut assets: Vec<_> = inputs.into_iter().map(|input| Asset::of(&input.name, &input.file)).collect();
    keep_idle(&mut idle, &assets, job)?;
    // A large project takes seconds to walk, so each walk is made only if a pattern is still in doubt.
    for find in [packages_of, other_files_of] {
        if let Some(project) = project.filter(|_| !idle.is_empty()) {
            let found = find(project)?;
            keep_idle(&mut idle, &found, job)?;
            assets.extend(found);
        }
    }

    let place = if project.is_some() { "in the project" } else { "under the paths given" };
    for (setting, pattern) in idle {
        job.check_cancelled()?;
        let cause = format!("{setting} {} matches nothing {place}", pattern.as_str());
        let next_step = match nearest_name(pattern, &assets) {
            Some(name) => format!("Did you mean {name}?"),
            None => "Correct or remove it.".into(),
        };
        job.log(match &pattern.origin {
            Some(Origin { file, line }) => Problem::warning(file, format!("line {line}: {cause}"), next_step),
            None => Problem::warning("the settings", cause, next_step),
        });
    }
    Ok(())
}

fn keep_idle(patterns: &mut Vec<(&str, &Pattern)>, assets: &[Asset], job: &Job) -> Result<()> {
    let is_used = |pattern: &Pattern| assets.par_iter().any(|asset| pattern.covers(asset));
    patterns.retain(|(_, pattern)| job.check_cancelled().is_ok() && !is_used(pattern));
    job.check_cancelled()
}

/// A folder that cannot be read is no fault of this run, which may not need it, so the walks log nothing.
fn packages_of(project: &Project) -> Result<Vec<Asset<'static>>> {
    let mut packages = Vec::new();
    for mount in project.mounts().iter().filter(|mount| !mount.is_engine) {
        let files = walk_files(&mount.content, &PACKAGE_EXTENSIONS, &Job::default())?;
        packages.extend(files.iter().filter_map(|file| Some(Asset::Package(mount.package_name(file)?.into()))));
    }
    Ok(packages)
}

fn other_files_of(project: &Project) -> Result<Vec<Asset<'static>>> {
    let enters = |folder: &Path| !GENERATED_FOLDERS.iter().any(|name| is_named(folder, name));
    let files =
        Walk { keeps: &is_art, enters: &enters, skips_link: &|_, _| {} }.files(project.root(), &Job::default())?;
    Ok(files.par_iter().map(|file| Asset::File(LooseFile::new(file))).collect())
}

/// The asset or folder that is most like a pattern.
fn nearest_name(pattern: &Pattern, assets: &[Asset]) -> Option<String> {
    let mut names = FxHashSet::default();
    for asset in assets {
        let mut name = match asset {
            Asset::Package(name) => name,
            Asset::File(file) => file.paths().next()?,
        };
        while !name.is_empty() && names.insert(name) {
            name = super::folder_of(name);
        }
    }
    let wanted: String = literal_part(pattern, assets).to_lowercase().chars().take(256).collect();
    let distance = |wanted: &str, name: &str| strsim::osa_distance(wanted, &name.to_lowercase());
    let by_last_part = |name| (distance(short_name(&wanted), short_name(name)), name);
    let mut shortlist: Vec<_> = names.into_par_iter().map(by_last_part).collect();
    // Among namesakes, those whose path starts as the pattern does come first.
    let shared_start =
        |name: &str| name.bytes().zip(wanted.bytes()).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    shortlist.sort_by_cached_key(|&(last_part, name)| (last_part, usize::MAX - shared_start(name), name));
    shortlist.truncate(NAMES_SHORTLISTED);

    let parts = wanted.split('/').count();
    let by_whole = |&(last_part, name): &(usize, &str)| {
        let tail = name.rmatch_indices('/').nth(parts - 1).map_or(name, |(slash, _)| &name[slash + 1..]);
        (last_part * 2 + distance(&wanted, if wanted.starts_with('/') { name } else { tail }), name.len())
    };
    shortlist.into_iter().min_by_key(by_whole).map(|(_, name)| name.to_owned())
}

/// The folders before a pattern's first wildcard, if the mistake is in those. Else all of it but the wildcards.
fn literal_part<'a>(pattern: &'a Pattern, assets: &[Asset]) -> Cow<'a, str> {
    let text = pattern.meaning().trim_end_matches(['/', '*']);
    let folders = text.split_once('*').map_or("", |(before, _)| super::folder_of(before));
    match Pattern::new(folders) {
        Ok(start) if !assets.par_iter().any(|asset| start.covers(asset)) => folders.into(),
        _ => text.replace('*', "").into(),
    }
}
