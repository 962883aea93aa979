//! Writing a batch's textures as images, in folders that mirror the input's.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::TextureRow;
use super::assess::{changed_meanwhile, load_unchanged};
use super::source::Art;
use crate::output::OutputGuard;
use crate::pixels;
use crate::project::{Input, resolved};
use crate::schedule::run_within_budget;
use crate::{Error, Fingerprint, Job, Problem, Result};

/// A decoded image, its smaller copy and that copy's file, as a multiple of the first.
const COPIES_IN_MEMORY: u64 = 3;

pub(super) struct Export<'a> {
    folder: &'a Path,
    guard: OutputGuard,
}

impl<'a> Export<'a> {
    /// Where `folder` lies below the paths, an earlier run's results in it are taken out of `inputs`. They cannot be
    /// told from art, so they are still never replaced.
    pub(super) fn new(folder: &'a Path, paths: &[PathBuf], inputs: &mut Vec<Input>) -> Result<Self> {
        if folder.exists() && !folder.is_dir() {
            return Err(Problem::failure(folder, "this is not a folder", "Choose another output folder.").into());
        }
        let art: Vec<PathBuf> = inputs.iter().flat_map(art_of).collect();
        let guard = OutputGuard::new(art.iter().map(PathBuf::as_path));
        let real_folder = resolved(folder);
        if folder.exists() && !paths.iter().any(|path| resolved(path).starts_with(&real_folder)) {
            inputs.retain(|input| input.is_package() || !resolved(&input.file).starts_with(&real_folder));
        }
        Ok(Self { folder, guard })
    }

    /// `inputs` and `rows` correspond.
    pub(super) fn write_all(&self, inputs: &[Input], rows: &mut [TextureRow], budget: u64, job: &Job) -> Result<()> {
        let places = self.places(inputs, rows);
        let weights: Vec<_> =
            rows.iter().map(|row| row.measured.source.decoding_bytes.saturating_mul(COPIES_IN_MEMORY)).collect();
        let stage = job.stage("Writing images", rows.len());
        let outputs = run_within_budget(&weights, budget, |position| {
            let output = match self.write(&rows[position], places[position].as_deref(), job) {
                Err(Error::Failed(problem)) => {
                    job.log(problem);
                    None
                }
                result => result?,
            };
            stage.advance(1).map(|()| output)
        })?;
        rows.iter_mut().zip(outputs).for_each(|(row, output)| row.output = output);
        Ok(())
    }

    /// Settled before any is written, so that which of two rivals gets a name does not depend on threads.
    fn places(&self, inputs: &[Input], rows: &[TextureRow]) -> Vec<Option<PathBuf>> {
        let key = |path: &Path| path.to_string_lossy().to_lowercase();
        let loose: FxHashSet<_> = inputs.iter().filter(|it| !it.is_package()).map(|it| key(&it.relative)).collect();
        let mut taken = FxHashSet::default();
        let place = |(input, row): (&Input, &TextureRow)| {
            let extension = if row.measured.source.is_float() { "exr" } else { "png" };
            let relative = match input.relative.with_extension(extension) {
                _ if !input.is_package() => input.relative.clone(),
                image if loose.contains(&key(&image)) => input.relative.with_added_extension(extension),
                image => image,
            };
            taken.insert(key(&relative)).then(|| self.folder.join(relative))
        };
        inputs.iter().zip(rows).map(place).collect()
    }

    fn write(&self, row: &TextureRow, path: Option<&Path>, job: &Job) -> Result<Option<String>> {
        let Some(bytes) = contents(row, job)? else { return Ok(None) };
        let rival =
            || Problem::failure(&row.file, "another input has the same output name", "Rename one, or run them apart.");
        let path = path.ok_or_else(rival)?;
        let is_there = fs::metadata(path).is_ok_and(|file| file.len() == bytes.len() as u64)
            && resolved(path) != resolved(&row.measured.source.file)
            && fs::read(path).is_ok_and(|existing| existing == bytes);
        if !is_there {
            self.guard.write(path, &bytes)?;
        }
        Ok(Some(path.display().to_string()))
    }
}

/// A loose file itself. Teams keep a package's source art beside it, under the name that its export would take.
fn art_of(input: &Input) -> Vec<PathBuf> {
    if input.is_package() {
        vec![input.file.with_extension("png"), input.file.with_extension("exr")]
    } else {
        vec![input.file.clone()]
    }
}

/// A loose file that is not reduced is copied, so that the output can stand in for the input. `None` for a package
/// whose pixels were not read.
fn contents(row: &TextureRow, job: &Job) -> Result<Option<Vec<u8>>> {
    let (measured, file) = (&row.measured, &row.measured.source.file);
    if measured.source.is_loose() && !row.is_reduced() {
        let bytes = fs::read(file).map_err(|error| Problem::unreadable(file, error))?;
        let is_as_measured = measured.fingerprint.is_none_or(|measured| measured == Fingerprint::of_bytes(&bytes));
        return if is_as_measured { Ok(Some(bytes)) } else { Err(changed_meanwhile(file)) };
    }
    let Some(fingerprint) = measured.fingerprint else { return Ok(None) };
    let art = load_unchanged(&measured.source, fingerprint, job)?;
    let resized = match row.reduction() {
        Some(reduction) => {
            Some(measured.view.shipped(art.image(), &measured.classified, &reduction.choice, reduction.filter, job)?)
        }
        None => None,
    };
    let image = resized.as_ref().unwrap_or(art.image());
    let encoded = match &art {
        Art::File(original) => original.encode(image),
        Art::Embedded(_) => pixels::encode(image).map(|(bytes, _)| bytes),
    };
    Ok(Some(encoded.map_err(|error| Problem::unreadable(file, error))?))
}
