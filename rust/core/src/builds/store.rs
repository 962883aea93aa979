//! One container, or what stands in for one: a listing, a cooked folder or a registry.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use cookweight_formats::cooked::Role;
use cookweight_formats::cooked::iostore::Toc;
use cookweight_formats::cooked::pak::Pak;
use cookweight_formats::cooked::{ContentHash, Entry, Index, Keys};
use cookweight_formats::{self as formats, OpenFile, Source};
use rayon::prelude::*;

use super::place::{Place, State};
use crate::project::{has_extension, is_named};
use crate::{Fingerprint, Job, Problem, Result};

pub(super) const SHIPPED_REGISTRY: &str = "AssetRegistry.bin";

/// Any number of entries may share one block, so all that is read out of a container is bounded by its size.
const FREE_DECODED_BYTES: u64 = 1 << 30;
const DECODED_PER_STORED_BYTE: u64 = 256;
const TOO_MUCH_DECODED: &str = "its entries unpack to far more than it could hold";

pub(crate) struct Store {
    pub(crate) file: PathBuf,
    pub(crate) name: String,
    pub(crate) index: Index,
    /// One for each entry of the index.
    pub(crate) places: Vec<Place>,
    pub(crate) total_bytes: u64,
    pub(super) backing: Backing,
    /// The folder that a listing's paths were found to start in, such as `/Game/Maps`, where it does not say.
    pub(super) start_folder: Option<String>,
}

pub(super) enum Backing {
    Pak(Pak),
    /// With no partitions if its data is not at hand.
    IoStore {
        toc: Toc,
        partitions: Vec<PathBuf>,
    },
    Loose(Vec<PathBuf>),
    Listing,
    Registry,
    Unreadable,
}

impl Store {
    /// A store that is as large as its entries.
    pub(super) fn of_entries(file: PathBuf, index: Index, backing: Backing) -> Self {
        let name = file.file_name().unwrap_or_default().to_string_lossy().into();
        let total_bytes = index.entries.iter().map(|entry| entry.disk_bytes).sum();
        Self { file, name, index, places: Vec::new(), total_bytes, backing, start_folder: None }
    }

    pub(super) fn open(file: &Path, keys: &Keys, job: &Job) -> formats::Result<Self> {
        let source = OpenFile::open(file)?;
        let (index, backing, data_bytes) = if has_extension(file, &["pak"]) {
            let (index, pak) = Pak::read(&source, keys)?;
            (index, Backing::Pak(pak), 0)
        } else {
            let (index, toc) = match job.map(file) {
                Some(mapped) => Toc::read(&(*mapped).as_ref(), keys)?,
                None => Toc::read(&source, keys)?,
            };
            let (partitions, data_bytes) = find_partitions(file, toc.partition_bytes(), job);
            (index, Backing::IoStore { toc, partitions }, data_bytes)
        };
        Ok(Self { total_bytes: source.size() + data_bytes, ..Self::of_entries(file.to_owned(), index, backing) })
    }

    /// A container that still takes room on the disk.
    pub(super) fn unreadable(file: &Path) -> Self {
        let size = |file: &Path| fs::metadata(file).ok().map(|metadata| metadata.len());
        let partitions =
            (0..).map_while(|number| has_extension(file, &["utoc"]).then(|| size(&partition(file, number)))?);
        let total_bytes = size(file).unwrap_or(0) + partitions.sum::<u64>();
        Self { total_bytes, ..Self::of_entries(file.to_owned(), Index::default(), Backing::Unreadable) }
    }

    pub(crate) fn is_shipped(&self) -> bool {
        !matches!(self.backing, Backing::Loose(_) | Backing::Registry)
    }

    /// On disk, or as cooked where nothing is shipped.
    pub(super) fn bytes_of(&self, entry: &Entry) -> u64 {
        if self.is_shipped() { entry.disk_bytes } else { entry.uncompressed_bytes.unwrap_or(0) }
    }

    /// The files whose bytes are in `total_bytes`.
    pub(super) fn files_on_disk(&self) -> Vec<PathBuf> {
        if let Backing::Loose(files) = &self.backing {
            return files.clone();
        }
        let mut files = vec![self.file.clone()];
        if has_extension(&self.file, &["utoc"]) {
            files.extend((0..).map(|number| partition(&self.file, number)).take_while(|file| file.exists()));
        }
        files
    }

    /// The name without its extension and patch suffix, and 0 for a base or else the patch's order.
    pub(crate) fn base_and_patch(&self) -> (&str, u32) {
        let stem = self.name.rsplit_once('.').map_or(&*self.name, |(stem, _)| stem);
        let Some(rest) = stem.strip_suffix("_P").or(stem.strip_suffix("_p")) else { return (stem, 0) };
        match rest.rsplit_once('_').map(|(base, number)| (base, number.parse::<u16>())) {
            Some((base, Ok(number))) => (base, u32::from(number) + 1),
            _ => (rest, 1),
        }
    }

    /// The same for a pak and for the file that lists it.
    pub(crate) fn plain_name(&self) -> &str {
        match self.name.rsplit_once('.') {
            Some((stem, extension)) if !extension.eq_ignore_ascii_case("utoc") => stem,
            _ => &self.name,
        }
    }

    /// `pakchunk3` for all that chunk's containers, and else the name of the base.
    pub(super) fn chunk(&self) -> &str {
        let (base, _) = self.base_and_patch();
        let start = "pakchunk".len();
        match base.split_at_checked(start) {
            Some((word, rest)) if word.eq_ignore_ascii_case("pakchunk") => {
                &base[..start + rest.bytes().take_while(u8::is_ascii_digit).count()]
            }
            _ => base,
        }
    }

    pub(crate) fn chunk_number(&self) -> Option<u32> {
        let (word, number) = self.chunk().split_at_checked("pakchunk".len())?;
        number.parse().ok().filter(|_| word.eq_ignore_ascii_case("pakchunk"))
    }

    /// Loose files, registries and the global container are in no chunk.
    pub(super) fn chunk_if_any(&self) -> Option<&str> {
        Some(self.chunk()).filter(|chunk| self.is_shipped() && !chunk.eq_ignore_ascii_case("global"))
    }

    /// The file whose time is the store's. A folder's own time does not follow the files below it.
    pub(super) fn dated_file(&self) -> &Path {
        match &self.backing {
            Backing::Loose(files) => files.iter().find(|file| is_named(file, SHIPPED_REGISTRY)).or(files.first()),
            _ => None,
        }
        .unwrap_or(&self.file)
    }

    /// `None` if there is no data, or no key to it. Files stay open only as long as this lives.
    pub(super) fn data<'a>(&'a self, job: &'a Job) -> Option<Data<'a>> {
        let files = match &self.backing {
            Backing::Pak(_) => std::slice::from_ref(&self.file),
            Backing::IoStore { toc, partitions } if !toc.is_locked() && !partitions.is_empty() => partitions,
            Backing::Loose(_) => &[],
            _ => return None,
        };
        let open =
            |file: &PathBuf| OpenFile::open(file).map_err(|error| job.log(Problem::unreadable(file, error))).ok();
        Some(Data { store: self, files: files.iter().map(open).collect::<Option<_>>()?, decoded_bytes: 0.into(), job })
    }

    /// The hash of each of these entries, where one can be had.
    pub(crate) fn hashes(&self, entries: &[usize], job: &Job) -> Result<Vec<Option<ContentHash>>> {
        let indexed = |entry: usize| self.index.entries[entry].hash;
        let needs_data = entries.iter().any(|&entry| indexed(entry).is_none());
        let data = needs_data.then(|| self.data(job)).flatten();
        let stage = job.stage("Comparing contents", entries.len());
        let batch = |entries: &[usize]| {
            stage.advance(entries.len())?;
            let hash = |&entry: &usize| indexed(entry).or_else(|| data.as_ref()?.hash(entry));
            // A hash of zeros means that none was computed.
            Ok(entries.iter().map(|entry| hash(entry).filter(|hash| *hash != [0; 20])).collect::<Vec<_>>())
        };
        Ok(entries.par_chunks(256).map(batch).collect::<Result<Vec<_>>>()?.concat())
    }
}

pub(super) struct Data<'a> {
    pub(super) store: &'a Store,
    files: Vec<OpenFile>,
    decoded_bytes: AtomicU64,
    job: &'a Job,
}

impl Data<'_> {
    /// The start of an entry: at least `wanted` bytes of it, or all.
    pub(super) fn contents(&self, entry: usize, wanted: u64) -> formats::Result<Vec<u8>> {
        let limit = self.store.total_bytes.saturating_mul(DECODED_PER_STORED_BYTE).saturating_add(FREE_DECODED_BYTES);
        if self.decoded_bytes.load(Ordering::Relaxed) > limit {
            return Err(formats::Error::Damaged(TOO_MUCH_DECODED.into()));
        }
        let bytes = self.decode(entry, wanted)?;
        self.decoded_bytes.fetch_add(bytes.len() as u64, Ordering::Relaxed);
        Ok(bytes)
    }

    fn decode(&self, entry: usize, wanted: u64) -> formats::Result<Vec<u8>> {
        match &self.store.backing {
            Backing::Pak(pak) => pak.contents(&self.files[0], entry, wanted, self.job.oodle()),
            Backing::IoStore { toc, .. } => toc.contents(&self.files, entry, wanted, self.job.oodle()),
            Backing::Loose(files) => {
                OpenFile::open(&files[entry]).and_then(|file| file.read(0, wanted.min(file.size()), "data"))
            }
            _ => Err(formats::Error::Empty),
        }
    }

    /// Logs why an entry could not be read. A missing key or decoder is no fault of the file, and is said once.
    pub(super) fn report(&self, entry: usize, error: formats::Error) {
        let (store, next_step) = (self.store, error.next_step());
        let is_beyond_us = matches!(error, formats::Error::NeedsOodle | formats::Error::Declined { .. });
        self.job.log(match &store.backing {
            Backing::Loose(files) => Problem::unreadable(&files[entry], error),
            _ if matches!(&error, formats::Error::Damaged(cause) if cause == TOO_MUCH_DECODED) => {
                Problem::unreadable(&store.file, error)
            }
            _ if Keys::were_refused(&error) => Problem::unreadable(&store.file, error),
            _ if is_beyond_us => {
                Problem::warning(&store.file, format_args!("references were not read: {error}"), next_step)
            }
            _ => Problem::failure(&store.file, format_args!("{}: {error}", store.path(entry)), next_step),
        });
    }

    fn hash(&self, entry: usize) -> Option<ContentHash> {
        let hash = match &self.store.backing {
            Backing::Pak(pak) => pak.hash(&self.files[0], entry),
            Backing::Loose(files) => Fingerprint::of_file(&files[entry]).map(|hash| hash.start()).map_err(Into::into),
            _ => return None,
        };
        hash.map_err(|error| self.report(entry, error)).ok()
    }
}

fn partition(toc: &Path, number: usize) -> PathBuf {
    let mut name = toc.file_stem().unwrap_or_default().to_owned();
    if number > 0 {
        name.push(format!("_s{number}"));
    }
    name.push(if toc.extension().is_some_and(|extension| extension == "UTOC") { ".UCAS" } else { ".ucas" });
    toc.with_file_name(name)
}

/// The `.ucas` files if they are all whole, and their bytes. The index gives the length of any that is not.
fn find_partitions(toc: &Path, expected: &[u64], job: &Job) -> (Vec<PathBuf>, u64) {
    let files: Vec<_> = (0..expected.len()).map(|number| partition(toc, number)).collect();
    if !files.iter().any(|file| file.exists()) {
        return (Vec::new(), expected.iter().sum());
    }
    let (mut total, mut is_whole) = (0, true);
    for (file, &expected) in files.iter().zip(expected) {
        let size = OpenFile::open(file).and_then(|source| {
            let size = source.size();
            if size >= expected {
                return Ok(size);
            }
            formats::Error::reject_placeholder(&source.read(0, size.min(64), "data")?)?;
            let cause = format!("it is cut off (truncated): it has {size} bytes, and its index needs {expected}");
            Err(formats::Error::Declined { cause, next_step: "Copy it again. The sizes shown are its index's." })
        });
        total += size.unwrap_or_else(|error| {
            job.log(Problem::unreadable(file, error));
            is_whole = false;
            expected
        });
    }
    (if is_whole { files } else { Vec::new() }, total)
}

/// Calls `found` with the contents of each of a store's live entries of one role, if its data is at hand.
pub(super) fn read_each(store: &Store, role: Role, job: &Job, mut found: impl FnMut(&Data, usize, Vec<u8>)) {
    let is_wanted = |&entry: &usize| {
        let known = &store.index.entries[entry];
        known.role == role && known.id.is_some() && store.places[entry].state == State::Live
    };
    let entries: Vec<_> = (0..store.places.len()).filter(is_wanted).collect();
    let Some(data) = (!entries.is_empty()).then(|| store.data(job)).flatten() else { return };
    for entry in entries {
        match data.contents(entry, u64::MAX) {
            Ok(bytes) => found(&data, entry, bytes),
            Err(error) => data.report(entry, error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reading_stops_once_far_more_came_out_than_was_stored() {
        let (file, job) = (tempfile::NamedTempFile::new().unwrap(), Job::default());
        fs::write(&file, "four").unwrap();
        let store = Store::of_entries(file.path().into(), Index::default(), Backing::Loose(vec![file.path().into()]));
        let data = store.data(&job).unwrap();
        data.decoded_bytes.store(FREE_DECODED_BYTES, Ordering::Relaxed);
        assert_eq!(data.contents(0, u64::MAX).unwrap(), b"four");
        assert!(data.contents(0, u64::MAX).unwrap_err().to_string().contains(TOO_MUCH_DECODED));
    }
}
