//! Works through the meshes of many files at once.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::chain::Recipe;
use super::outputs::remove_stale_levels;
use super::package::class_of;
use super::report::{EXCLUDED, LodReport, MeshRow, Skipped};
use super::site::Sites;
use super::tasks::{Task, find_tasks, tasks_for};
use super::worker::Worker;
use crate::output::OutputGuard;
use crate::project::{Input, Project, check_protection};
use crate::schedule::run_within_budget;
use crate::{Error, Job, Problem, Result, Settings};

/// Roughly what a mesh takes while it is simplified.
const MEMORY_PER_FILE_BYTE: u64 = 30;
pub(crate) const STATIC_CLASS: &str = "StaticMesh";
const SKINNED_CLASS: &str = "SkeletalMesh";

enum Found {
    Mesh(Box<MeshRow>),
    Skipped(&'static str),
}

/// Decides the LODs of every static mesh and art file under `paths`, and writes them as GLB files below `out`.
///
/// A file that cannot be read or written is logged in `job`, and the rest go on.
pub fn make_lods(paths: &[PathBuf], out: Option<&Path>, settings: &Settings, job: &Job) -> Result<LodReport> {
    make_lods_among(paths, &|_| true, None, out, settings, job)
}

/// [`make_lods`], for only those of the files that are wanted. `project` is one that is open already.
pub(crate) fn make_lods_among(
    paths: &[PathBuf],
    is_wanted: &dyn Fn(&Input) -> bool,
    project: Option<&Project>,
    out: Option<&Path>,
    settings: &Settings,
    job: &Job,
) -> Result<LodReport> {
    Recipe::check(&settings.meshes)?;
    if let Some(file) = out.filter(|out| out.is_file()) {
        return Err(Problem::failure(file, "this is a file, and LODs go into a folder", "Choose a folder.").into());
    }
    let mut tasks = find_tasks(paths, out, settings, job)?;
    tasks.retain(|task| is_wanted(&task.input));
    check_protection(settings, Project::around(paths).as_ref(), tasks.iter().map(|task| &task.input), job)?;
    work_through(&tasks, project, out, settings, job)
}

/// [`make_lods`], for files that are already found. It writes nothing.
pub(crate) fn make_lods_for(
    inputs: Vec<Input>,
    project: &Project,
    settings: &Settings,
    job: &Job,
) -> Result<LodReport> {
    Recipe::check(&settings.meshes)?;
    work_through(&tasks_for(inputs), Some(project), None, settings, job)
}

/// Whether a package of this class is in the report, if only as skipped.
pub(crate) fn is_mesh_class(class: &str) -> bool {
    [STATIC_CLASS, SKINNED_CLASS].contains(&class)
}

fn work_through(
    tasks: &[Task],
    project: Option<&Project>,
    out: Option<&Path>,
    settings: &Settings,
    job: &Job,
) -> Result<LodReport> {
    let art = tasks.iter().map(|task| &task.input).filter(|input| !input.is_package());
    let output = out.map(|folder| (folder, OutputGuard::new(art.map(|input| input.file.as_path()))));
    let sites = Sites::new(project, settings, job);
    let stage = job.stage("Making LODs", tasks.len());
    let weights: Vec<_> = tasks.iter().map(|task| task.file_bytes.saturating_mul(MEMORY_PER_FILE_BYTE)).collect();
    let found = run_within_budget(&weights, settings.textures.memory_budget.0, |index| {
        let found = match examine(&tasks[index], output.as_ref(), &sites, settings, job) {
            Err(Error::Failed(problem)) => {
                job.log(problem);
                None
            }
            found => found?,
        };
        stage.advance(1).map(|()| found)
    })?;

    let mut report = LodReport { complete: !job.is_incomplete(), ..LodReport::default() };
    for (task, found) in tasks.iter().zip(found).filter_map(|(task, found)| Some((task, found?))) {
        match found {
            Found::Mesh(row) => {
                if let Some((folder, guard)) = &output {
                    for stem in [&task.output_stem].into_iter().chain(&task.former_stem) {
                        remove_stale_levels(&folder.join(stem), guard, job);
                    }
                }
                report.meshes.push(*row);
            }
            Found::Skipped(reason) => {
                report.skipped.push(Skipped { file: task.input.file.display().to_string(), reason })
            }
        }
    }
    report.duplicates = duplicates(&report.meshes);
    Ok(report)
}

fn examine(
    task: &Task,
    output: Option<&(&Path, OutputGuard)>,
    sites: &Sites,
    settings: &Settings,
    job: &Job,
) -> Result<Option<Found>> {
    let input = &task.input;
    let settings = settings.for_file(&input.name, &input.file);
    if input.is_package() {
        let class = match class_of(&input.file) {
            Err(_) if settings.is_none() => return Ok(None),
            class => class.map_err(|error| Problem::unreadable(&input.file, error))?,
        };
        match class.as_str() {
            STATIC_CLASS => {}
            SKINNED_CLASS => return Ok(Some(Found::Skipped(super::worker::SKINNED))),
            _ if input.was_named => {
                let cause = format!("this package's class is {class}, not a static mesh");
                return Err(Problem::warning(&input.file, cause, "Give a static mesh, or a folder.").into());
            }
            _ => return Ok(None),
        }
    }
    let Some(settings) = settings else { return Ok(Some(Found::Skipped(EXCLUDED))) };
    if task.is_lod_of_another {
        return Ok(Some(Found::Skipped("it is a LOD of another file")));
    }
    let worker = Worker { task, output, settings: &settings.meshes, job };
    let row = if input.is_package() { worker.package(&sites.around(&input.file, job)) } else { worker.art() };
    row.map(|row| Some(Found::Mesh(row.into())))
}

fn duplicates(meshes: &[MeshRow]) -> Vec<Vec<String>> {
    let mut groups = FxHashMap::<_, Vec<String>>::default();
    for (geometry, mesh) in meshes.iter().filter_map(|mesh| Some((mesh.geometry?, mesh))) {
        groups.entry(geometry).or_default().push(mesh.name.clone());
    }
    let mut groups: Vec<_> = groups.into_values().filter(|names| names.len() > 1).collect();
    groups.sort_unstable();
    groups
}
