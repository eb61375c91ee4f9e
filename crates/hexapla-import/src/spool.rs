//! Where finished files wait: deflated, in memory at first and then in a temporary file.
//!
//! A file is packed once, by the thread that made it. The archive writer copies it as it is.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use hexapla::{ContainerPath, Error, ErrorKind, RangedSource, Result};
use hexapla_container::{Entry, ZipRecord};

/// A book that is smaller than this never touches the disk.
const IN_MEMORY: u64 = 16 << 20;

#[derive(Default)]
struct Store {
    bytes_in_memory: u64,
    file: Option<File>,
}

/// A handle on the store of one book. Threads share it by cloning.
#[derive(Clone, Default)]
pub(crate) struct Spool(Arc<Mutex<Store>>);

impl Spool {
    /// Keeps a file. It is deflated, unless its extension is that of a compressed image.
    pub(crate) fn keep(&self, path: &str, content: &[u8]) -> Result<Entry> {
        let path = ContainerPath::normalized(path);
        let mut crc = Crc::new();
        crc.update(content);
        let deflated;
        let (method, packed) = if matches!(path.extension(), Some("jpg" | "png" | "gif" | "webp")) {
            (ZipRecord::STORED, content)
        } else {
            deflated = deflate(content)?;
            (ZipRecord::DEFLATED, &deflated[..])
        };
        let size = content.len() as u64;
        let length = packed.len() as u64;
        let mut store = self.lock();
        if store.bytes_in_memory + length <= IN_MEMORY {
            store.bytes_in_memory += length;
            return Entry::from_packed(path, Arc::<[u8]>::from(packed), method, size, crc.sum());
        }
        let start = store.append(packed).map_err(|error| {
            let cause = format!("a temporary file cannot be written: {error}");
            Error::new(ErrorKind::Io, cause).with_source(error)
        })?;
        let stretch = Stretch {
            spool: self.clone(),
            start,
            length,
        };
        Entry::from_packed(path, stretch, method, size, crc.sum())
    }

    /// Every use seeks first, so one that panicked leaves nothing wrong behind.
    fn lock(&self) -> MutexGuard<'_, Store> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each thread keeps its encoder. Its state is large and aligned, and glibc does not fit such a
/// block into the hole that the last one left, so a new one for each page costs 300 KB a page.
fn deflate(content: &[u8]) -> io::Result<Vec<u8>> {
    thread_local! {
        static ENCODER: RefCell<DeflateEncoder<Vec<u8>>> = RefCell::new(DeflateEncoder::new(Vec::new(), Compression::default()));
    }
    ENCODER.with_borrow_mut(|encoder| {
        encoder.write_all(content)?;
        encoder.reset(Vec::new())
    })
}

impl Store {
    fn file(&mut self) -> io::Result<&mut File> {
        let file = self.file.take().map_or_else(tempfile::tempfile, Ok)?;
        Ok(self.file.insert(file))
    }

    /// Returns where the bytes start.
    fn append(&mut self, bytes: &[u8]) -> io::Result<u64> {
        let file = self.file()?;
        let start = file.seek(SeekFrom::End(0))?;
        file.write_all(bytes)?;
        Ok(start)
    }
}

/// One file's part of the temporary file.
struct Stretch {
    spool: Spool,
    start: u64,
    length: u64,
}

impl RangedSource for Stretch {
    fn size(&self) -> io::Result<u64> {
        Ok(self.length)
    }

    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let mut store = self.spool.lock();
        let file = store.file()?;
        file.seek(SeekFrom::Start(self.start + offset.min(self.length)))?;
        file.take(self.length.saturating_sub(offset)).read(buffer)
    }
}

#[test]
fn files_read_back_from_memory_and_from_disk() {
    let spool = Spool::default();
    let first = spool.keep("a.xhtml", b"first first first").unwrap();
    spool.lock().bytes_in_memory = IN_MEMORY;
    let second = spool.keep("b.png", b"second").unwrap();
    let third = spool.keep("c.svg", b"third third").unwrap();
    assert!(spool.lock().file.is_some());
    drop(spool);
    assert_eq!(third.read().unwrap(), b"third third");
    assert_eq!(second.read().unwrap(), b"second");
    assert_eq!(first.read().unwrap(), b"first first first");
}
