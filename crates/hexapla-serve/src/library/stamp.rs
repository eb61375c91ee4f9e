//! Tells whether a book on disk is still the one that was read.

use std::fs::{self, Metadata};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp {
    pub(crate) size: u64,
    pub(crate) modified: SystemTime,
    /// Catches a replacement that keeps size and time, as `cp -p` and `rsync` can make.
    identity: u64,
}

impl Stamp {
    /// An unpacked book is walked, since its folder does not change when a chapter does.
    pub(super) fn of(path: &Path, metadata: &Metadata) -> Self {
        let mut stamp = Self {
            size: 0,
            modified: UNIX_EPOCH,
            identity: 0,
        };
        stamp.add(metadata);
        let mut folders: Vec<_> = metadata
            .is_dir()
            .then(|| path.to_owned())
            .into_iter()
            .collect();
        while let Some(folder) = folders.pop() {
            for child in fs::read_dir(folder).into_iter().flatten().flatten() {
                // This does not follow links.
                let Ok(metadata) = child.metadata() else {
                    continue;
                };
                stamp.add(&metadata);
                folders.extend(metadata.is_dir().then(|| child.path()));
            }
        }
        stamp
    }

    fn add(&mut self, metadata: &Metadata) {
        let modified = metadata.modified().unwrap_or(UNIX_EPOCH);
        let mut hasher = DefaultHasher::new();
        (modified, metadata.created().ok()).hash(&mut hasher);
        #[cfg(unix)]
        {
            use std::os::unix::fs::MetadataExt;
            (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()).hash(&mut hasher);
        }
        self.size += if metadata.is_file() {
            metadata.len()
        } else {
            0
        };
        self.modified = self.modified.max(modified);
        self.identity = self.identity.wrapping_add(hasher.finish());
    }
}

/// A time as RFC 3339 has it, to the second.
pub(crate) fn timestamp(time: SystemTime) -> impl std::fmt::Display {
    // The formatter takes no year before 1970 or after 9999.
    let latest = UNIX_EPOCH + std::time::Duration::from_secs(u32::MAX.into());
    humantime::format_rfc3339_seconds(time.clamp(UNIX_EPOCH, latest))
}
