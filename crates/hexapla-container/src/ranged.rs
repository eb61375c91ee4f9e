//! Sources of an archive's bytes that are read a range at a time.

use std::io::{self, Read, Seek, SeekFrom};
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rawzip::ReaderAt;

use crate::Error;

/// The bytes of an `.epub` file, of which any range can be fetched: an object in storage, a URL that
/// honours `Range`, a browser's `Blob`.
///
/// Opening reads the directory at the file's end. After that, a read is of one entry's header or of
/// its data. A source for which a request is dear should fetch in blocks, and keep some.
pub trait RangedSource: Send + Sync {
    /// The number of bytes.
    fn size(&self) -> io::Result<u64>;

    /// Reads from `offset` into `buffer`, and returns how many bytes that gave. It may give fewer
    /// than were asked for, but none only at the end.
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize>;
}

impl RangedSource for Arc<[u8]> {
    fn size(&self) -> io::Result<u64> {
        Ok(self.len() as u64)
    }

    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let rest = usize::try_from(offset)
            .ok()
            .and_then(|offset| self.get(offset..));
        rest.unwrap_or_default().read(buffer)
    }
}

/// Any `Read + Seek` as a [`RangedSource`]. Threads take turns at it.
#[derive(Debug)]
pub struct Seekable<R>(Mutex<R>);

impl<R> Seekable<R> {
    /// Takes the reader over, wherever it stands.
    pub fn new(reader: R) -> Self {
        Self(Mutex::new(reader))
    }

    /// Every use seeks first, so one that panicked leaves nothing wrong behind.
    fn lock(&self) -> MutexGuard<'_, R> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<R: Read + Seek + Send> RangedSource for Seekable<R> {
    fn size(&self) -> io::Result<u64> {
        self.lock().seek(SeekFrom::End(0))
    }

    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let mut reader = self.lock();
        reader.seek(SeekFrom::Start(offset))?;
        reader.read(buffer)
    }
}

/// A file, which threads can read at once.
#[cfg(feature = "fs")]
pub(crate) struct OnDisk {
    file: rawzip::FileReader,
    size: u64,
}

#[cfg(feature = "fs")]
impl OnDisk {
    pub(crate) fn open(path: &std::path::Path) -> io::Result<Self> {
        let file = std::fs::File::open(path)?;
        Ok(Self {
            size: file.metadata()?.len(),
            file: file.into(),
        })
    }
}

#[cfg(feature = "fs")]
impl RangedSource for OnDisk {
    fn size(&self) -> io::Result<u64> {
        Ok(self.size)
    }

    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        // A damaged directory can name an offset that the system would reject.
        if offset >= self.size {
            return Ok(0);
        }
        self.file.read_at(buffer, offset)
    }
}

/// A source as the ZIP reader takes it. No state of ours depends on a read that panics.
pub(crate) struct Archive(AssertUnwindSafe<Box<dyn RangedSource>>);

impl Archive {
    pub(crate) fn new(source: Box<dyn RangedSource>) -> Self {
        Self(AssertUnwindSafe(source))
    }
}

impl ReaderAt for Archive {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        loop {
            match self.0.read_at(buffer, offset) {
                Ok(read) => return Ok(read.min(buffer.len())),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // Wrapped, so that the readers above do not take it for damage to the archive.
                Err(error) => return Err(io::Error::other(Error::from(error))),
            }
        }
    }
}
