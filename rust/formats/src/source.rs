//! Random access to a file's bytes, or to bytes in memory.

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::Path;

use crate::{Error, Result};

/// Bytes that can be read at any offset, from several threads at once.
pub trait Source: Sync {
    /// In bytes. For a file, as it was when it was opened.
    fn size(&self) -> u64;

    /// Fills `buffer`, or fails with [`io::ErrorKind::UnexpectedEof`].
    fn fill(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()>;

    /// Reads a range, checking it against the size before allocating. `what` names it if it is cut off.
    fn read(&self, offset: u64, length: u64, what: &'static str) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.append(offset, length, what, &mut bytes)?;
        Ok(bytes)
    }

    /// All of it, without a copy if it is in memory already.
    fn whole(&self, what: &'static str) -> Result<Cow<'_, [u8]>> {
        self.read(0, self.size(), what).map(Cow::Owned)
    }

    /// Like [`Source::read`], onto the end of `bytes`.
    fn append(&self, offset: u64, length: u64, what: &'static str, bytes: &mut Vec<u8>) -> Result<()> {
        if offset.checked_add(length).is_none_or(|end| end > self.size()) {
            return Err(Error::CutOff(what));
        }
        let start = bytes.len();
        let length = usize::try_from(length).map_err(io::Error::other)?;
        bytes.try_reserve_exact(length).map_err(io::Error::from)?;
        bytes.resize(start + length, 0);
        self.fill(offset, &mut bytes[start..]).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => Error::CutOff(what),
            _ => Error::Io(error),
        })
    }
}

impl Source for &[u8] {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn whole(&self, _: &'static str) -> Result<Cow<'_, [u8]>> {
        Ok(Cow::Borrowed(self))
    }

    fn fill(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let rest = usize::try_from(offset).ok().and_then(|offset| self.get(offset..));
        io::Read::read_exact(&mut rest.unwrap_or_default(), buffer)
    }
}

/// A file open for reading. On Windows it is shared for writing and deleting, so it never blocks the editor's save.
#[derive(Debug)]
pub struct OpenFile {
    file: File,
    size: u64,
}

impl OpenFile {
    /// Fails for anything but a regular file, and does not wait on a named pipe.
    pub fn open(path: &Path) -> Result<Self> {
        let file = open_without_waiting(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            return Err(Error::WrongKind("a file"));
        }
        Ok(Self { file, size: metadata.len() })
    }
}

/// Opening a named pipe would wait for a writer. A file server's lease on a file is waited for, since that ends.
#[cfg(unix)]
fn open_without_waiting(path: &Path) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    match File::options().read(true).custom_flags(libc::O_NONBLOCK).open(path) {
        Err(error) if error.kind() == io::ErrorKind::WouldBlock => File::open(path),
        opened => opened,
    }
}

#[cfg(windows)]
fn open_without_waiting(path: &Path) -> io::Result<File> {
    File::open(path)
}

impl Source for OpenFile {
    fn size(&self) -> u64 {
        self.size
    }

    #[cfg(unix)]
    fn fill(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(&self.file, buffer, offset)
    }

    #[cfg(windows)]
    fn fill(&self, mut offset: u64, mut buffer: &mut [u8]) -> io::Result<()> {
        while !buffer.is_empty() {
            let count = std::os::windows::fs::FileExt::seek_read(&self.file, buffer, offset)?;
            if count == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            offset += count as u64;
            buffer = &mut buffer[count..];
        }
        Ok(())
    }
}
