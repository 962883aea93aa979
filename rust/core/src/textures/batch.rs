//! Assessing the textures under some paths.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::datasmith::{self, Hint};
use super::export::Export;
use super::{Assessor, Scope, SourceTexture, TextureReport, TextureRow};
use crate::catalog::Catalog;
use crate::paths::UNREAD_IMAGE_EXTENSIONS;
use crate::pixels::ALL_EXTENSIONS;
use crate::project::{Input, Project, check_protection, find_art, has_extension, resolved};
use crate::schedule::run_within_budget;
use crate::{Error, Job, Problem, Result, Settings};

/// What measuring takes besides the images, for each texture under way.
const SCRATCH_BYTES: u64 = 16 << 20;

/// What [`shrink`] is to work on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Projects, folders, packages, images, and Datasmith scenes, which stand for their images.
    pub paths: Vec<PathBuf>,
    /// Which textures the paths stand for.
    pub scope: Scope,
    /// Datasmith scenes that only say what the images under `paths` are for.
    pub datasmith: Vec<PathBuf>,
    /// The folder to write every texture into as an image, at its new size.
    pub out: Option<PathBuf>,
}

impl Request {
    /// For every texture under `paths`, with no image written.
    pub fn new(paths: Vec<PathBuf>) -> Self {
        Self { paths, ..Self::default() }
    }
}

/// Finds how small each texture can be. `project` supplies device profiles and references.
pub fn shrink(request: &Request, project: Option<&Project>, settings: &Settings, job: &Job) -> Result<TextureReport> {
    let (inputs, hints) = gather(request, job)?;
    check_protection(settings, project, &inputs, job)?;
    let (mut inputs, catalog) = request.scope.select(inputs, project, settings, job)?;
    let export = request.out.as_deref().map(|out| Export::new(out, &request.paths, &mut inputs)).transpose()?;
    let (inputs, mut report) = assess_all(inputs, &hints, project, catalog, settings, job)?;
    if let Some(export) = export {
        export.write_all(&inputs, &mut report.textures, settings.textures.memory_budget.0, job)?;
    }
    Ok(report)
}

/// [`shrink`], for packages that are already found.
pub(crate) fn shrink_packages(
    inputs: Vec<Input>,
    project: &Project,
    catalog: Arc<Catalog>,
    settings: &Settings,
    job: &Job,
) -> Result<TextureReport> {
    Ok(assess_all(inputs, &Hints::default(), Some(project), Some(catalog), settings, job)?.1)
}

/// The report, with the input of each of its rows.
fn assess_all(
    inputs: Vec<Input>,
    hints: &Hints,
    project: Option<&Project>,
    catalog: Option<Arc<Catalog>>,
    settings: &Settings,
    job: &Job,
) -> Result<(Vec<Input>, TextureReport)> {
    let (inputs, sources): (Vec<_>, Vec<_>) = read_sources(inputs, hints, settings, job)?.into_iter().unzip();
    let assessor = Assessor::with_catalog(project, catalog, settings, job);
    let stage = job.stage("Measuring textures", sources.len());
    // A reference below the source takes up to a quarter more.
    let weights: Vec<_> =
        sources.iter().map(|it| it.decoding_bytes.saturating_add(it.decoding_bytes / 4 + SCRATCH_BYTES)).collect();
    let rows = run_within_budget(&weights, settings.textures.memory_budget.0, |position| {
        let row = assess(&assessor, &sources[position], job)?;
        stage.advance(1).map(|()| row)
    })?;
    let (inputs, rows): (Vec<_>, Vec<_>) =
        inputs.into_iter().zip(rows).filter_map(|(input, row)| Some((input, row?))).unzip();
    Ok((inputs, assessor.report(rows, job)))
}

type Hints = FxHashMap<PathBuf, Hint>;

fn gather(request: &Request, job: &Job) -> Result<(Vec<Input>, Hints)> {
    let is_scene = |path: &PathBuf| has_extension(path, &[datasmith::EXTENSION]);
    let (scenes, paths): (Vec<_>, Vec<_>) = request.paths.iter().cloned().partition(is_scene);
    let mut inputs = find_art(&paths, ALL_EXTENSIONS, UNREAD_IMAGE_EXTENSIONS, job)?;
    let already_given = inputs.iter().filter(|input| !scenes.is_empty() && !input.is_package());
    let mut seen: FxHashSet<_> = already_given.map(|input| resolved(&input.file)).collect();
    let mut hints = Hints::default();
    for (position, scene) in scenes.iter().chain(&request.datasmith).enumerate() {
        for (input, hint) in datasmith::read(scene)? {
            let file = resolved(&input.file);
            hints.entry(file.clone()).or_insert(hint);
            if position < scenes.len() && seen.insert(file) {
                inputs.push(input);
            }
        }
    }
    Ok((inputs, hints))
}

fn read_sources(
    inputs: Vec<Input>,
    hints: &Hints,
    settings: &Settings,
    job: &Job,
) -> Result<Vec<(Input, SourceTexture)>> {
    let stage = job.stage("Finding textures", inputs.len());
    let read = |input: Input| {
        if !input.is_package() && !has_extension(&input.file, ALL_EXTENSIONS) {
            if settings.for_file(&input.name, &input.file).is_some() {
                job.log(input.in_unread_format("Save it as a PNG or an EXR to have it measured, or exclude it."));
            }
            return stage.advance(1).err().map(Err);
        }
        let hint = (!hints.is_empty()).then(|| hints.get(&resolved(&input.file)).copied()).flatten();
        let source = SourceTexture::read(&input, hint.unwrap_or_default());
        match &source {
            Err(_) if settings.for_file(&input.name, &input.file).is_none() => {}
            Err(error) => job.log(Problem::failure(&input.file, error, error.next_step())),
            Ok(None) if input.was_named => {
                let for_a_mesh = job.wording().either("with --used-by-meshes", "to the MeshTextures action");
                let next_step = format!("Give a texture, a folder, or a mesh {for_a_mesh}.");
                job.log(Problem::warning(&input.file, "this is not a texture with source art", next_step));
            }
            Ok(_) => {}
        }
        stage.advance(1).map(|()| source.ok().flatten().map(|source| (input, source))).transpose()
    };
    inputs.into_par_iter().filter_map(read).collect()
}

/// A package whose pixels cannot be read still has a known cost, and so keeps its row.
fn assess(assessor: &Assessor, source: &SourceTexture, job: &Job) -> Result<Option<TextureRow>> {
    match assessor.assess_file(source, job) {
        Err(Error::Failed(problem)) => {
            let row = (!source.is_loose()).then(|| assessor.unmeasured(source, &problem.cause));
            job.log(problem);
            Ok(row)
        }
        result => result.map(Some),
    }
}
