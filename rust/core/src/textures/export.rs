//! Writing a batch's textures as images, in folders that mirror the input's.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::TextureRow;
use super::assess::{changed_meanwhile, load_unchanged};
use super::source::Art;
use crate::output::OutputGuard;
use crate::paths::is_art;
use crate::pixels::{self, LeftOut};
use crate::project::{Input, has_extension, resolved};
use crate::schedule::run_within_budget;
use crate::{Error, Fingerprint, Job, Problem, Result};

/// A decoded image, its smaller copy, that copy's file and what is read back from it, as a multiple of the first.
const COPIES_IN_MEMORY: u64 = 4;

pub(super) struct Export<'a> {
    folder: &'a Path,
    guard: OutputGuard,
    /// Every image among the inputs, whether it can be read or not.
    loose: Vec<Input>,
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
        let is_image = |input: &&Input| is_art(&input.file) && input.file.is_file();
        Ok(Self { folder, guard, loose: inputs.iter().filter(is_image).cloned().collect() })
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
        for (row, output) in rows.iter_mut().zip(outputs) {
            row.output = output;
        }
        self.copy_unread(inputs, budget, job)
    }

    /// Copies the images that have no row, so that the output can stand in for the input.
    fn copy_unread(&self, with_rows: &[Input], budget: u64, job: &Job) -> Result<()> {
        let with_rows: FxHashSet<_> = with_rows.iter().map(|input| &input.file).collect();
        let unread: Vec<_> = self.loose.iter().filter(|input| !with_rows.contains(&input.file)).collect();
        if unread.is_empty() {
            return Ok(());
        }
        let weights: Vec<_> = unread.iter().map(|input| input.file.metadata().map_or(0, |it| 2 * it.len())).collect();
        let stage = job.stage("Copying images", unread.len());
        let copied = run_within_budget(&weights, budget, |position| {
            let Input { file, relative, .. } = unread[position];
            let bytes = fs::read(file).map_err(|error| Problem::unreadable(file, error));
            if let Err(problem) = bytes.and_then(|bytes| self.save(&self.folder.join(relative), &bytes, file)) {
                job.log(problem);
            }
            stage.advance(1)
        });
        copied.map(drop)
    }

    /// Settled before any is written, so that which of two rivals gets a name does not depend on threads.
    fn places(&self, inputs: &[Input], rows: &[TextureRow]) -> Vec<Option<PathBuf>> {
        let key = |path: &Path| path.to_string_lossy().to_lowercase();
        let loose: FxHashSet<_> = self.loose.iter().map(|it| key(&it.relative)).collect();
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
        let Some((bytes, left_out)) = contents(row, job)? else { return Ok(None) };
        let rival =
            || Problem::failure(&row.file, "another input has the same output name", "Rename one, or run them apart.");
        let path = path.ok_or_else(rival)?;
        self.save(path, &bytes, &row.measured.source.file)?;
        if !left_out.is_empty() {
            let parts: Vec<_> = left_out.into_iter().map(in_words).collect();
            let cause = format!("this smaller copy lacks the original's {}", parts.join(" and "));
            job.log(Problem::warning(path, cause, "Import the copy, and keep the original to edit."));
        }
        Ok(Some(path.display().to_string()))
    }

    /// Writes what was made from `source`, unless it is there already.
    fn save(&self, path: &Path, bytes: &[u8], source: &Path) -> std::result::Result<(), Problem> {
        let is_photoshop = has_extension(path, &["psd", "psb"]);
        let may_matter = |found: fs::Metadata| found.is_file() && (is_photoshop || found.len() == bytes.len() as u64);
        if fs::metadata(path).is_ok_and(may_matter)
            && resolved(path) != resolved(source)
            && let Ok(existing) = fs::read(path)
        {
            if existing == bytes {
                return Ok(());
            }
            let loses_layers = pixels::has_several_layers(&existing) && !pixels::has_several_layers(bytes);
            // An earlier run may have copied the source here.
            if loses_layers && !fs::read(source).is_ok_and(|source| source == existing) {
                let cause = "this document has layers, so a flat one does not replace it";
                return Err(Problem::failure(path, cause, "Move it away, or choose another output folder."));
            }
        }
        self.guard.write(path, bytes)
    }
}

fn in_words(part: LeftOut) -> &'static str {
    match part {
        LeftOut::Layers => "layers (it is flattened)",
        LeftOut::Channels => "channels besides colour and alpha",
        LeftOut::Images => "further pages, parts or frames",
        LeftOut::Mips => "mips",
        LeftOut::Inks => "CMYK inks (it is RGB)",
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

/// The file to write, and the parts of the original that it lacks. A loose file that is not reduced is copied, so that
/// the output can stand in for the input. `None` for a package whose pixels were not read.
fn contents(row: &TextureRow, job: &Job) -> Result<Option<(Vec<u8>, Vec<LeftOut>)>> {
    let (measured, file) = (&row.measured, &row.measured.source.file);
    let copy = || {
        let bytes = fs::read(file).map_err(|error| Problem::unreadable(file, error))?;
        let is_as_measured = measured.fingerprint.is_none_or(|measured| measured == Fingerprint::of_bytes(&bytes));
        if is_as_measured { Ok(Some((bytes, Vec::new()))) } else { Err(changed_meanwhile(file)) }
    };
    if measured.source.is_loose() && !row.is_reduced() {
        return copy();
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
    let Art::File(original) = &art else {
        let (bytes, _) = pixels::encode(image).map_err(|error| Problem::unreadable(file, error))?;
        return Ok(Some((bytes, Vec::new())));
    };
    match original.encode(image) {
        Ok(bytes) => Ok(Some((bytes, original.left_out.clone()))),
        Err(error) => {
            job.log(Problem::failure(file, format_args!("it is copied at full size: {error}"), error.next_step()));
            copy()
        }
    }
}
