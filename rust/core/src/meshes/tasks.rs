//! Which files a batch works on, and where their levels go.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::art::{self, lod_suffix};
use crate::paths::UNREAD_MESH_EXTENSIONS;
use crate::project::{Input, find_art, has_extension};
use crate::{Job, Result, Settings};

pub(super) struct Task {
    pub(super) input: Input,
    pub(super) file_bytes: u64,
    /// Whether it is `Rock_LOD1.fbx` beside `Rock.fbx`.
    pub(super) is_lod_of_another: bool,
    /// How many such files stand beside it.
    pub(super) lod_files: usize,
    /// Below the output folder, and before `_LOD1.glb`.
    pub(super) output_stem: PathBuf,
    /// What that was before it was told apart from a namesake, which an earlier run may not have had.
    pub(super) former_stem: Option<PathBuf>,
}

pub(super) fn find_tasks(paths: &[PathBuf], out: Option<&Path>, settings: &Settings, job: &Job) -> Result<Vec<Task>> {
    let mut inputs = find_art(paths, &art::EXTENSIONS, UNREAD_MESH_EXTENSIONS, job)?;
    for input in inputs.extract_if(.., |input| has_extension(&input.file, UNREAD_MESH_EXTENSIONS)) {
        if settings.for_file(&input.name, &input.file).is_some() {
            job.log(input.in_unread_format("Export it as FBX, glTF or OBJ, or exclude it."));
        }
    }
    drop_earlier_results(&mut inputs, paths, out);
    let mut tasks = tasks_for(inputs);
    if out.is_some() {
        tell_outputs_apart(&mut tasks);
    }
    Ok(tasks)
}

pub(super) fn tasks_for(mut inputs: Vec<Input>) -> Vec<Task> {
    inputs.retain(|input| input.was_named || !has_extension(&input.file, &["umap"]));
    let mut families = FxHashMap::<String, (bool, usize)>::default();
    for input in inputs.iter().filter(|input| !input.is_package()) {
        let (stem, lod) = stem_and_lod(&input.file);
        let (has_base, lod_files) = families.entry(folded(&stem)).or_default();
        (*has_base, *lod_files) = (*has_base || lod == 0, *lod_files + usize::from(lod > 0));
    }
    let task = |input: Input| {
        let (stem, lod) = stem_and_lod(&input.file);
        let family = families.get(&folded(&stem)).filter(|_| !input.is_package());
        let (has_base, lod_files) = family.copied().unwrap_or_default();
        Task {
            file_bytes: input.file.metadata().map_or(0, |metadata| metadata.len()),
            is_lod_of_another: lod > 0 && has_base,
            lod_files: if lod == 0 { lod_files } else { 0 },
            output_stem: if lod == 0 { stem_and_lod(&input.relative).0 } else { input.relative.with_extension("") },
            former_stem: None,
            input,
        }
    };
    inputs.into_iter().map(task).collect()
}

/// An output folder inside an input folder holds the last run's levels, which are not art to reduce again.
fn drop_earlier_results(inputs: &mut Vec<Input>, paths: &[PathBuf], out: Option<&Path>) {
    let Some(out) = out.and_then(|out| crate::project::real_path(out).ok()) else { return };
    let is_within = paths.iter().any(|path| crate::project::real_path(path).is_ok_and(|path| path.starts_with(&out)));
    let is_level = |input: &Input| has_extension(&input.file, &["glb"]) && lod_suffix(input.asset_name()).is_some();
    let stem_of = |input: &Input| folded(&stem_and_lod(&input.file).0);
    let sources: FxHashSet<String> = inputs.iter().filter(|input| !is_level(input)).map(stem_of).collect();
    inputs.retain(|input| {
        let is_in_out = is_level(input) && crate::project::resolved(&input.file).starts_with(&out);
        // Where the inputs themselves lie in that folder, only a level beside its source is taken for one.
        let is_result = is_in_out && (!is_within || (!input.was_named && sources.contains(&stem_of(input))));
        !is_result || art::is_foreign_glb(&input.file)
    });
}

/// `Rock.fbx` and `Rock.obj` give `Rock_fbx_LOD1.glb` and `Rock_obj_LOD1.glb`, and a further namesake a number too.
fn tell_outputs_apart(tasks: &mut [Task]) {
    let mut counts = FxHashMap::<String, usize>::default();
    tasks.iter().for_each(|task| *counts.entry(folded(&task.output_stem)).or_default() += 1);
    for task in tasks {
        if counts[&folded(&task.output_stem)] > 1 {
            task.former_stem = Some(task.output_stem.clone());
            let extension = task.input.file.extension().unwrap_or_default().display();
            task.output_stem.as_mut_os_string().push(format!("_{extension}"));
            let namesakes = counts.entry(folded(&task.output_stem)).or_default();
            *namesakes += 1;
            if *namesakes > 1 {
                task.output_stem.as_mut_os_string().push(namesakes.to_string());
            }
        }
    }
}

/// A path without its extension and `_LODn`, and that number or 0.
fn stem_and_lod(file: &Path) -> (PathBuf, u32) {
    match file.file_stem().and_then(|stem| lod_suffix(stem.to_str()?)) {
        Some((stem, lod)) if !stem.is_empty() => (file.with_file_name(stem), lod),
        _ => (file.with_extension(""), 0),
    }
}

fn folded(path: &Path) -> String {
    path.to_string_lossy().to_lowercase()
}
