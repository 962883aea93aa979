//! What long work needs from its caller: somewhere to report progress and problems, and a way to be cancelled.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use cookweight_formats::OodleDecoder;
use parking_lot::Mutex;

use crate::wording::Wording;
use crate::{Cache, Error, Problem, Result};

/// Watches a job. It is called from any worker thread, from several at once.
pub trait Observer: Send + Sync {
    /// `done` of `total` steps are finished in `stage`, which is text for the user, such as "Reading packages".
    fn progress(&self, stage: &str, done: u64, total: u64);
    /// Asked often. True makes the work stop with [`Error::Cancelled`].
    fn is_cancelled(&self) -> bool;
}

/// Given the name of a package that is too new to read, returns its class and the packages that it uses in game.
/// It is called from any worker thread.
type ReferenceFallback = dyn Fn(&str) -> Option<(String, Vec<String>)> + Send + Sync;

/// Given the name of a texture's package, returns the top mip of its source, as `FTextureSource` holds it.
/// It is called from any worker thread.
type PixelFallback = dyn Fn(&str) -> Option<Vec<u8>> + Send + Sync;

/// A file's bytes, mapped into memory.
pub type MappedFile = Box<dyn AsRef<[u8]>>;

/// Maps a file, or gives `None` to have it read.
type FileMapper = fn(&Path) -> Option<MappedFile>;

/// The default has no observer, no cache and no Oodle. Work runs on the current rayon pool.
#[derive(Default)]
pub struct Job {
    observer: Option<Arc<dyn Observer>>,
    cache: Cache,
    oodle: Option<OodleDecoder>,
    mapper: Option<FileMapper>,
    reference_fallback: Option<Box<ReferenceFallback>>,
    wording: Wording,
    pixel_fallback: Option<Box<PixelFallback>>,
    problems: Mutex<Vec<Problem>>,
}

impl Job {
    /// Reports progress to `observer`, and lets it cancel the work.
    pub fn with_observer(self, observer: impl Observer + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Reuses the results in `cache`, and keeps new ones there.
    pub fn with_cache(self, cache: Cache) -> Self {
        Self { cache, ..self }
    }

    /// Lets data that is compressed with Oodle be read.
    pub fn with_oodle(self, decoder: OodleDecoder) -> Self {
        Self { oodle: Some(decoder), ..self }
    }

    /// Lets a build's `.utoc` files and registries be mapped, which saves a copy of each. It is not for a process that
    /// must survive a file's being shortened meanwhile.
    pub fn with_mapper(self, mapper: FileMapper) -> Self {
        Self { mapper: Some(mapper), ..self }
    }

    /// For the editor, whose Asset Registry knows the packages of an engine that is newer than our reader.
    pub fn with_references(self, fallback: Box<ReferenceFallback>) -> Self {
        Self { reference_fallback: Some(fallback), ..self }
    }

    /// For the editor, whose engine can decode the pixels that we cannot. They serve to predict the download.
    pub fn with_pixels(self, fallback: Box<PixelFallback>) -> Self {
        Self { pixel_fallback: Some(fallback), ..self }
    }

    pub(crate) fn with_wording(self, wording: Wording) -> Self {
        Self { wording, ..self }
    }

    pub(crate) fn wording(&self) -> Wording {
        self.wording
    }

    /// Everything logged so far: failures first, each once, in an order that does not depend on threads.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.problems.lock();
        problems.sort_unstable();
        problems.dedup();
        problems.clone()
    }

    /// Whether any input could not be read or changed.
    pub fn is_incomplete(&self) -> bool {
        self.problems.lock().iter().any(Problem::is_failure)
    }

    pub(crate) fn log(&self, problem: Problem) {
        self.problems.lock().push(problem);
    }

    /// Does some work, and returns its problems instead of logging them.
    pub(crate) fn keeping_problems_apart<T>(&self, work: impl FnOnce() -> T) -> (T, Vec<Problem>) {
        let earlier = std::mem::take(&mut *self.problems.lock());
        let result = work();
        let problems = self.problems();
        *self.problems.lock() = earlier;
        (result, problems)
    }

    /// A job for a side task: it shows progress and is cancelled with this one, and its problems go unreported.
    pub(crate) fn aside(&self) -> Self {
        Self { observer: self.observer.clone(), ..Self::default() }
    }

    pub(crate) fn cache(&self) -> &Cache {
        &self.cache
    }

    pub(crate) fn map(&self, file: &Path) -> Option<MappedFile> {
        self.mapper?(file)
    }

    pub(crate) fn oodle(&self) -> Option<OodleDecoder> {
        self.oodle
    }

    pub(crate) fn fallback_references(&self, package: &str) -> Option<(String, Vec<String>)> {
        self.reference_fallback.as_ref()?(package)
    }

    pub(crate) fn fallback_pixels(&self, package: &str) -> Option<Vec<u8>> {
        self.pixel_fallback.as_ref()?(package)
    }

    pub(crate) fn check_cancelled(&self) -> Result<()> {
        match &self.observer {
            Some(observer) if observer.is_cancelled() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    /// Starts a part of the work that has `total` steps. `name` is shown to the user: "Reading packages".
    pub(crate) fn stage(&self, name: &'static str, total: usize) -> Stage<'_> {
        let stage = Stage { job: self, name, done: AtomicU64::new(0), total: total as u64 };
        stage.report(0);
        stage
    }
}

pub(crate) struct Stage<'a> {
    job: &'a Job,
    name: &'static str,
    done: AtomicU64,
    total: u64,
}

impl Stage<'_> {
    /// Counts finished steps, and fails if the job was cancelled.
    pub(crate) fn advance(&self, steps: usize) -> Result<()> {
        self.report(self.done.fetch_add(steps as u64, Ordering::Relaxed) + steps as u64);
        self.job.check_cancelled()
    }

    fn report(&self, done: u64) {
        if let Some(observer) = &self.job.observer {
            observer.progress(self.name, done, self.total);
        }
    }
}
