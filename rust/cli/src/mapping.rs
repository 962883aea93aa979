//! Maps a build's large indexes into memory. The editor does not, since a file that is shortened meanwhile would crash it.

use std::fs::{self, File};
use std::path::Path;

use cookweight_core::MappedFile;

/// Below this, a copy costs next to nothing.
const LEAST_BYTES: u64 = 1 << 20;

/// `None` leaves the file to plain reads, which also report whatever is wrong with it.
#[allow(unsafe_code)]
pub(crate) fn map(path: &Path) -> Option<MappedFile> {
    // Asked before opening it, since opening a pipe would wait.
    fs::metadata(path).ok().filter(|found| found.is_file() && found.len() >= LEAST_BYTES)?;
    // SAFETY: the map is only read, while its index is parsed. No portable call can keep another program from writing
    // the file meanwhile. Windows refuses to shorten it; elsewhere that ends this process, which has written nothing yet.
    let map = unsafe { memmap2::Mmap::map(&File::open(path).ok()?) };
    Some(Box::new(map.ok()?))
}
