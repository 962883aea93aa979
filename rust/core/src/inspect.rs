//! What is in uncooked packages, straight from their headers.

use std::collections::BTreeMap;
use std::path::PathBuf;

use cookweight_formats::asset::texture::is_texture_class;
use cookweight_formats::package::Package;
use rayon::prelude::*;
use serde::Serialize;

use crate::catalog::external_path;
use crate::catalog::{Estimate, is_editor_only};
use crate::cook::{Lookup, Omission};
use crate::download::{MAP_CLASS, Setup, Weight};
use crate::estimate::Estimator;
use crate::project::{Input, Project, find_inputs};
use crate::textures::weigh_textures;
use crate::{Job, Problem, Result, Settings};

/// Longer tags are the editor's search data, not facts for a reader.
const MAX_TAG_BYTES: usize = 200;

/// What one package's header says.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InspectedPackage {
    /// Its path, as it was given.
    pub file: String,
    /// Such as `/Game/Props/SM_Crate`, where its project is known.
    pub name: String,
    /// That of its main asset, or `Unknown`.
    pub class: String,
    /// The file format's version in UE4's numbering, which UE5 keeps too.
    pub ue4_version: i32,
    /// 0 before UE5.
    pub ue5_version: i32,
    /// Every content package imported, editor-only ones included.
    pub hard: Vec<String>,
    /// Every package that it names by a soft path, editor-only ones included.
    pub soft: Vec<String>,
    /// Those of `hard` and `soft` that are flagged as not used in game.
    pub editor_only: References,
    /// The size of its file.
    pub source_bytes: u64,
    /// Estimated.
    pub cooked_bytes: u64,
    /// Estimated.
    pub memory_bytes: u64,
    /// Predicted by [`predict_shipped`]: what it adds to the download if it ships.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shipped_bytes: Option<u64>,
    /// Whether the project's cook takes it. `None` if it is not part of a project.
    pub ships: Option<bool>,
    /// Why it does not ship.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub not_cooked: Option<Omission>,
    /// Its short Asset Registry tags.
    pub tags: BTreeMap<String, String>,
    #[serde(skip)]
    field_bytes: u32,
}

/// The names of other packages, sorted.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct References {
    /// Imported.
    pub hard: Vec<String>,
    /// Named by a soft path.
    pub soft: Vec<String>,
}

/// Reads every package under `paths`. The project, if they are in one, supplies the config for the estimates,
/// and says what ships.
pub fn inspect(
    paths: &[PathBuf],
    project: Option<&Project>,
    settings: &Settings,
    job: &Job,
) -> Result<Vec<InspectedPackage>> {
    let inputs = find_inputs(paths, &[], job)?;
    let estimator = Estimator::new(project, settings, job);
    let lookup = project.map(|project| Lookup::new(project, settings, job)).transpose()?;
    let stage = job.stage("Reading packages", inputs.len());
    let read_or_log = |input: &Input| {
        let package = read(input, &estimator, lookup.as_ref())
            .map_err(|error| job.log(Problem::unreadable(&input.file, error)))
            .ok();
        stage.advance(1).map(|()| package).transpose()
    };
    inputs.par_iter().filter_map(read_or_log).collect()
}

/// Sets the `shipped_bytes` of inspected packages, which reads their textures' pixels. It is never calibrated.
pub fn predict_shipped(
    packages: &mut [InspectedPackage],
    project: Option<&Project>,
    settings: &Settings,
    job: &Job,
) -> Result<()> {
    let is_texture = |package: &InspectedPackage| is_texture_class(&package.class) && package.cooked_bytes > 0;
    let input = |package: &InspectedPackage| {
        let file = PathBuf::from(&package.file);
        Input { relative: file.clone(), file, name: package.name.clone(), was_named: false }
    };
    let inputs: Vec<_> = packages.iter().filter(|package| is_texture(package)).map(input).collect();
    let mut sampled = weigh_textures(&inputs, project, settings, job)?.into_iter();
    let setup = Setup::read(project, settings.general.platform, job);
    for package in packages {
        let weight = if is_texture(package) { sampled.next().flatten() } else { None };
        let class = if external_path(&package.name).is_some() { MAP_CLASS } else { &package.class };
        let by_class = || Weight::of_package(class, package.cooked_bytes, package.field_bytes, package.source_bytes);
        let weight = weight.unwrap_or_else(by_class);
        package.shipped_bytes = Some(setup.shipped_bytes(&weight));
    }
    Ok(())
}

fn read(input: &Input, estimator: &Estimator, lookup: Option<&Lookup>) -> cookweight_formats::Result<InspectedPackage> {
    let package = Package::open(&input.file)?;
    let export = package.main_export(input.asset_name())?;
    let class = export.map(|export| package.class_of(&export)).transpose()?.unwrap_or("Unknown".into());
    let lookup = lookup.filter(|lookup| lookup.covers(&input.name));
    let not_cooked = lookup.and_then(|lookup| lookup.omission(&input.name, is_editor_only(&class, &package)));
    let estimate = match not_cooked {
        Some(Omission::NeverCookFolder) => Estimate::default(),
        _ => estimator.estimate(&input.name, &class, &package)?,
    };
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
        shipped_bytes: None,
        field_bytes: estimate.field,
        ships: lookup.map(|_| not_cooked.is_none()),
        not_cooked,
        tags: short_tags.map(|(name, value)| (name.into(), value.into())).collect(),
    })
}
