//! Checksums of files, and of books however they were packed.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::Result;
use sha2::{Digest, Sha256};

pub(super) fn of_bytes(bytes: &[u8]) -> String {
    Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// The checksum of what `sha256sum` prints for the book's files, in the byte order of their paths.
/// `mimetype` is left out, since packing writes it.
pub(super) fn of_book(path: &Path) -> Result<String> {
    let mut archive = zip::ZipArchive::new(File::open(path)?)?;
    let mut lines = BTreeMap::new();
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index)?;
        let name = entry.name().to_owned();
        if entry.is_file() && name != "mimetype" {
            let mut content = Vec::new();
            entry.read_to_end(&mut content)?;
            lines.insert(name.clone(), format!("{}  {name}\n", of_bytes(&content)));
        }
    }
    Ok(of_bytes(lines.into_values().collect::<String>().as_bytes()))
}
