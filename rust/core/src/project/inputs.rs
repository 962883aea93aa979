//! Turns the paths that a user gives into the files to work on.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::files::descriptor_in;
use super::locator::Locator;
use super::{PACKAGE_EXTENSIONS, Project, has_extension, short_name, walk_files};
use crate::{Job, Problem, Result};

#[derive(Clone, Debug)]
pub(crate) struct Input {
    /// Below the path that the user gave, as they spelled it.
    pub(crate) file: PathBuf,
    /// Where its result goes below an output folder.
    pub(crate) relative: PathBuf,
    /// A package's name where its project is known, else `relative` with forward slashes and no extension.
    pub(crate) name: String,
    /// Whether the user named this very file, and so should hear why it is of no use.
    pub(crate) was_named: bool,
}

impl Input {
    pub(crate) fn is_package(&self) -> bool {
        has_extension(&self.file, &PACKAGE_EXTENSIONS)
    }

    /// The asset's own name, which is the file's stem.
    pub(crate) fn asset_name(&self) -> &str {
        short_name(&self.name)
    }

    /// The warning for art in a format that has no reader.
    pub(crate) fn in_unread_format(&self, next_step: &str) -> Problem {
        let format = self.file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Problem::warning(&self.file, format_args!("Cookweight does not read .{format} files"), next_step)
    }
}

/// Every package under `paths`, and every loose file with one of `loose_extensions`, each once and in a fixed order.
/// A project stands for the packages that it mounts, and not for the screenshots and autosaves beside them.
pub(crate) fn find_inputs(paths: &[PathBuf], loose_extensions: &[&str], job: &Job) -> Result<Vec<Input>> {
    find_art(paths, loose_extensions, &[], job)
}

/// [`find_inputs`], and in folders also the files with one of the `unread` extensions, so that they can be named.
pub(crate) fn find_art(paths: &[PathBuf], loose_extensions: &[&str], unread: &[&str], job: &Job) -> Result<Vec<Input>> {
    let supported = [&PACKAGE_EXTENSIONS, loose_extensions].concat();
    let extensions = [&supported, unread].concat();
    let mut inputs = Vec::new();
    let mut seen = FxHashSet::default();
    let mut locator = Locator::default();
    let mut project: Option<Project> = None;
    for path in paths {
        let real = super::real_path(path).map_err(|error| Problem::unreadable(path, error))?;
        let is_descriptor = has_extension(&real, &["uproject", "uplugin"]);
        let is_folder = real.is_dir();
        if !(is_folder || is_descriptor || has_extension(path, &supported)) {
            let next_step = format!("Give a project, a folder, or a file that ends in .{}.", supported.join(", ."));
            return Err(Problem::failure(path, "this kind of file is not supported here", next_step).into());
        }
        if !project.as_ref().is_some_and(|project| real.starts_with(project.root())) {
            project = locator.containing(&real);
        }
        let (base, real_base) = if is_folder { (&**path, &*real) } else { (parent(path), parent(&real)) };

        let files = match &project {
            Some(project) if is_descriptor || (is_folder && descriptor_in(&real).is_some()) => {
                mounted_files(project, real_base, job)?
            }
            // With no descriptor this may be a folder of art, so only what the editor generates is left out.
            Some(project) if real == project.root() => {
                let generated = ["Saved", "Intermediate"].map(|folder| real.join(folder));
                let mut files = walk_files(&real, &extensions, job)?;
                files.retain(|file| !generated.iter().any(|folder| file.starts_with(folder)));
                files
            }
            None if is_folder => files_outside_projects(&real, &extensions, job)?,
            Some(_) if is_folder => walk_files(&real, &extensions, job)?,
            _ => vec![real_base.join(path.file_name().unwrap_or_default())],
        };
        for real_file in files.into_iter().filter(|file| seen.insert(file.clone())) {
            let below = real_file.strip_prefix(real_base).ok();
            let file = below.map_or_else(|| real_file.clone(), |below| base.join(below));
            let mut relative = below.or(real_file.file_name().map(Path::new)).unwrap_or(&real_file).to_owned();
            // Two folders may hold files of the same name.
            if is_folder && paths.len() > 1 {
                relative = Path::new(real.file_name().unwrap_or_default()).join(relative);
            }
            let package = project.as_ref().filter(|_| has_extension(&file, &PACKAGE_EXTENSIONS));
            let name = package.and_then(|project| project.package_name(&real_file));
            let name = name.unwrap_or_else(|| relative.with_extension("").to_string_lossy().replace('\\', "/"));
            inputs.push(Input { file, relative, name, was_named: !(is_folder || is_descriptor) });
        }
    }
    Ok(inputs)
}

/// A project below the folder is not opened, so what its settings protect is not known.
fn files_outside_projects(folder: &Path, extensions: &[&str], job: &Job) -> Result<Vec<PathBuf>> {
    let mut files = walk_files(folder, &[extensions, &["uproject"]].concat(), job)?;
    for descriptor in files.extract_if(.., |file| has_extension(file, &["uproject"])) {
        let cause = "this project lies below the folder given, so its settings and exclusions are not read";
        job.log(Problem::warning(descriptor, cause, "Give the project itself."));
    }
    Ok(files)
}

fn mounted_files(project: &Project, within: &Path, job: &Job) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for mount in project.mounts() {
        if (within == project.root() || mount.content.starts_with(within)) && mount.content.is_dir() {
            files.extend(walk_files(&mount.content, &PACKAGE_EXTENSIONS, job)?);
        }
    }
    Ok(files)
}

fn parent(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}
