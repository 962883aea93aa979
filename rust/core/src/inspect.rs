//! What is in uncooked packages, straight from their headers.

use std::collections::BTreeMap;
use std::path::PathBuf;

use cookweight_formats::package::Package;
use rayon::prelude::*;
use serde::Serialize;

use crate::estimate::Estimator;
use crate::project::{Input, Project, find_inputs};
use crate::{Job, Problem, Result, Settings};

/// Longer tags are the editor's search data, not facts for a reader.
const MAX_TAG_BYTES: usize = 200;

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InspectedPackage {
    pub file: String,
    pub name: String,
    pub class: String,
    pub ue4_version: i32,
    /// 0 before UE5.
    pub ue5_version: i32,
    /// Every content package imported, editor-only ones included.
    pub hard: Vec<String>,
    pub soft: Vec<String>,
    /// Those of `hard` and `soft` that are flagged as not used in game.
    pub editor_only: References,
    pub source_bytes: u64,
    /// Estimated.
    pub cooked_bytes: u64,
    /// Estimated.
    pub memory_bytes: u64,
    pub tags: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct References {
    pub hard: Vec<String>,
    pub soft: Vec<String>,
}

/// Reads every package under `paths`. The project, if they are in one, supplies the config for the estimates.
pub fn inspect(
    paths: &[PathBuf],
    project: Option<&Project>,
    settings: &Settings,
    job: &Job,
) -> Result<Vec<InspectedPackage>> {
    let inputs = find_inputs(paths, &[], job)?;
    let estimator = Estimator::new(project, settings, job);
    let stage = job.stage("Reading packages", inputs.len());
    let read_or_log = |input: &Input| {
        let package = read(input, &estimator).map_err(|error| job.log(Problem::unreadable(&input.file, error))).ok();
        stage.advance(1).map(|()| package).transpose()
    };
    inputs.par_iter().filter_map(read_or_log).collect()
}

fn read(input: &Input, estimator: &Estimator) -> cookweight_formats::Result<InspectedPackage> {
    let package = Package::open(&input.file)?;
    let export = package.main_export(input.asset_name())?;
    let class = export.map(|export| package.class_of(&export)).transpose()?.unwrap_or("Unknown".into());
    let estimate = estimator.estimate(&input.name, &class, &package)?;
    let references = package.references()?;
    let list = |is_hard: bool, with_game: bool| {
        let wanted =
            references.iter().filter(|found| found.is_hard == is_hard && (with_game || !found.is_used_in_game));
        wanted.map(|found| found.package.to_string()).collect()
    };
    let tags = package.tags(input.asset_name())?;
    let short_tags = tags.iter().filter(|(_, value)| (1..=MAX_TAG_BYTES).contains(&value.len()));
    Ok(InspectedPackage {
        file: input.file.display().to_string(),
        name: input.name.clone(),
        class: class.into(),
        ue4_version: package.versions().ue4,
        ue5_version: package.versions().ue5,
        hard: list(true, true),
        soft: list(false, true),
        editor_only: References { hard: list(true, false), soft: list(false, false) },
        source_bytes: package.file_bytes(),
        cooked_bytes: estimate.cooked,
        memory_bytes: estimate.memory,
        tags: short_tags.map(|(name, value)| (name.into(), value.into())).collect(),
    })
}
