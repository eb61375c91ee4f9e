//! One file of a container, and the ways to read it.

use std::cell::RefCell;
use std::io::{self, Cursor, Read};
#[cfg(feature = "fs")]
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::{Crc, Decompress, FlushDecompress, Status, read::DeflateDecoder};

use crate::ranged::Archive;
use crate::{ContainerPath, Error, RangedSource, Result, ZipRecord};

/// The bytes of an entry. It borrows nothing, and its I/O errors wrap an [`Error`].
pub type Stream = Box<dyn Read + Send + Sync>;

/// Deflate cannot shrink data further than this.
const BEST_RATIO: u64 = 1032;

#[derive(Clone)]
enum Content {
    Zip(Arc<ZipRecord>),
    #[cfg(feature = "fs")]
    File(Arc<PathBuf>),
    Bytes(Arc<[u8]>),
}

/// A file in a container. It is cheap to clone, and outlives its container.
#[derive(Clone)]
pub struct Entry {
    path: ContainerPath,
    size: u64,
    content: Content,
}

impl Entry {
    /// A new file in memory.
    pub fn from_bytes(path: ContainerPath, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes: Arc<[u8]> = bytes.into().into();
        Self {
            path,
            size: bytes.len() as u64,
            content: Content::Bytes(bytes),
        }
    }

    /// A file on disk, which is read when its content is asked for.
    #[cfg(feature = "fs")]
    pub fn from_file(path: ContainerPath, file: PathBuf, size: u64) -> Self {
        let content = Content::File(Arc::new(file));
        Self {
            path,
            size,
            content,
        }
    }

    /// A file whose bytes are all of `source`, packed as an archive would hold them: by the `method`
    /// [`ZipRecord::STORED`] or [`ZipRecord::DEFLATED`]. `size` and `crc32` are those of the content.
    pub fn from_packed(
        path: ContainerPath,
        source: impl RangedSource + 'static,
        method: u16,
        size: u64,
        crc32: u32,
    ) -> Result<Self> {
        let length = source.size()?;
        let record = ZipRecord::bare(Archive::new(Box::new(source)), length, method, crc32);
        Ok(Self::from_zip(path, size, record))
    }

    pub(crate) fn from_zip(path: ContainerPath, size: u64, record: ZipRecord) -> Self {
        let content = Content::Zip(Arc::new(record));
        Self {
            path,
            size,
            content,
        }
    }

    /// The same content under another path.
    #[must_use]
    pub fn renamed(&self, path: ContainerPath) -> Self {
        Self {
            path,
            ..self.clone()
        }
    }

    /// Its name in the container.
    pub fn path(&self) -> &ContainerPath {
        &self.path
    }

    /// The size when inflated. Reading fails if it proves false.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The ZIP directory's record, for content that lies in an archive.
    pub fn zip(&self) -> Option<&ZipRecord> {
        match &self.content {
            Content::Zip(record) => Some(record),
            _ => None,
        }
    }

    /// The file on disk, for content that lies in a folder.
    #[cfg(feature = "fs")]
    pub fn file(&self) -> Option<&Path> {
        match &self.content {
            Content::File(file) => Some(file),
            _ => None,
        }
    }

    /// The bytes as they are stored, still compressed if [`zip`](Self::zip) says so, unverified.
    pub fn raw(&self) -> Result<Stream> {
        self.stored(0).map_err(|error| error.in_file(&self.path))
    }

    fn stored(&self, skip: u64) -> Result<Stream> {
        Ok(match &self.content {
            Content::Zip(record) => Box::new(record.data(skip)?),
            #[cfg(feature = "fs")]
            Content::File(path) => Box::new(open_at(path, skip)?),
            Content::Bytes(bytes) => {
                let mut cursor = Cursor::new(bytes.clone());
                cursor.set_position(skip);
                Box::new(cursor)
            }
        })
    }

    /// The inflated content. A false size or a bad checksum is an error at its end.
    pub fn stream(&self) -> Result<Stream> {
        let inner = match self.zip().map_or(ZipRecord::STORED, |record| record.method) {
            ZipRecord::STORED => self.raw()?,
            ZipRecord::DEFLATED => Box::new(DeflateDecoder::new(self.raw()?)),
            other => {
                let cause = format!("compression method {other} is not one that EPUB allows");
                return Err(Error::corrupt(cause).in_file(&self.path));
            }
        };
        Ok(Box::new(Verified {
            inner,
            entry: self.clone(),
            crc: Crc::new(),
            count: 0,
        }))
    }

    /// The inflated content from `offset` on. Stored content is sought, and so not verified.
    pub fn stream_from(&self, offset: u64) -> Result<Stream> {
        if self
            .zip()
            .is_none_or(|record| record.method == ZipRecord::STORED)
        {
            let rest = self
                .stored(offset)
                .map_err(|error| error.in_file(&self.path))?;
            return Ok(Box::new(rest.take(self.size.saturating_sub(offset))));
        }
        let mut stream = self.stream()?;
        io::copy(&mut stream.by_ref().take(offset), &mut io::sink())?;
        Ok(stream)
    }

    /// Reads the content through, in constant memory, to test its size and checksum.
    pub fn verify(&self) -> Result<()> {
        if self.zip().is_some_and(|zip| zip.verified.get().is_some()) {
            return Ok(());
        } else if self.size <= 1 << 20 {
            return self.read().map(drop);
        }
        let mut stream = io::BufReader::with_capacity(1 << 17, self.stream()?);
        io::copy(&mut stream, &mut io::sink())?;
        Ok(())
    }

    /// The whole content, verified. The caller bounds [`size`](Self::size) first.
    pub fn read(&self) -> Result<Vec<u8>> {
        let possible = self.zip().map_or(u64::MAX, |zip| {
            zip.compressed_size.saturating_mul(BEST_RATIO)
        });
        let mut bytes = Vec::new();
        let room = usize::try_from(self.size.min(possible)).unwrap_or(usize::MAX);
        bytes
            .try_reserve_exact(room.saturating_add(1))
            .map_err(|error| Error::from(io::Error::other(error)).in_file(&self.path))?;
        // The stream is slower, but it names the fault.
        if self.inflate_at_once(&mut bytes).is_none() {
            bytes.clear();
            self.stream()?.read_to_end(&mut bytes)?;
        }
        if let Some(zip) = self.zip() {
            zip.verified.get_or_init(|| ());
        }
        Ok(bytes)
    }

    fn inflate_at_once(&self, bytes: &mut Vec<u8>) -> Option<()> {
        thread_local! {
            static INFLATER: RefCell<Decompress> = RefCell::new(Decompress::new(false));
        }
        let record = self
            .zip()
            .filter(|record| record.method == ZipRecord::DEFLATED)?;
        if record.compressed_size > self.size.saturating_add(1 << 16) {
            return None;
        }
        let mut deflated = vec![0; usize::try_from(record.compressed_size).ok()?];
        record.data(0).ok()?.read_exact(&mut deflated).ok()?;
        let status = INFLATER.with_borrow_mut(|inflater| {
            inflater.reset(false);
            inflater.decompress_vec(&deflated, bytes, FlushDecompress::Finish)
        });
        let mut crc = Crc::new();
        crc.update(bytes);
        let whole = status.ok()? == Status::StreamEnd && bytes.len() as u64 == self.size;
        (whole && crc.sum() == record.crc32).then_some(())
    }
}

#[cfg(feature = "fs")]
fn open_at(path: &Path, offset: u64) -> Result<std::fs::File> {
    use std::io::{Seek, SeekFrom};

    if !path.symlink_metadata()?.is_file() {
        return Err(Error::corrupt("this is no longer an ordinary file"));
    }
    let mut file = std::fs::File::open(path)?;
    file.seek(SeekFrom::Start(offset))?;
    Ok(file)
}

impl std::fmt::Debug for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Entry({:?}, {} bytes)", self.path, self.size)
    }
}

/// A stream that fails when its content proves to have another size or checksum than its entry.
struct Verified {
    inner: Stream,
    entry: Entry,
    crc: Crc,
    count: u64,
}

impl Verified {
    fn fill(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let read = self
            .inner
            .read(buffer)
            .map_err(|error| match error.kind() {
                io::ErrorKind::InvalidInput
                | io::ErrorKind::InvalidData
                | io::ErrorKind::UnexpectedEof => Error::corrupt(format!(
                    "the entry's compressed data is damaged or truncated: {error}"
                ))
                .with_source(error),
                _ => error.into(),
            })?;
        self.count += read as u64;
        let size = self.entry.size;
        let ended = read == 0 && !buffer.is_empty();
        if self.count > size || (ended && self.count < size) {
            let found = if ended { "fewer" } else { "more" };
            return Err(Error::corrupt(format!(
                "the entry's size is false: it holds {found} than the stated {size} bytes"
            )));
        }
        if let Some(record) = self.entry.zip() {
            self.crc.update(&buffer[..read]);
            if ended && self.crc.sum() != record.crc32 {
                return Err(Error::corrupt(
                    "the entry is damaged: its CRC checksum does not match",
                ));
            }
        }
        Ok(read)
    }
}

impl Read for Verified {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill(buffer)
            .map_err(|error| io::Error::other(error.in_file(&self.entry.path)))
    }
}
