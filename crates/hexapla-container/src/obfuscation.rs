//! Font obfuscation (EPUB 3.3 §4.4).

use std::io::{self, Read};

use sha1::{Digest, Sha1};

use crate::Stream;

/// The URI of the standard algorithm.
pub const IDPF_ALGORITHM: &str = "http://www.idpf.org/2008/embedding";
/// The URI of Adobe's older one.
pub const ADOBE_ALGORITHM: &str = "http://ns.adobe.com/pdf/enc#RC";

/// How a resource is scrambled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// By the standard algorithm.
    Idpf,
    /// By Adobe's.
    Adobe,
    /// Real encryption, by the algorithm with this URI.
    Other(String),
}

/// An obfuscation key. Applying it twice gives the original bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    bytes: Vec<u8>,
    /// How many bytes at the start of a file are scrambled.
    reach: usize,
}

impl Key {
    /// The standard key, made from the book's unique identifier.
    pub fn idpf(identifier: &str) -> Self {
        let bytes = Sha1::digest(identifier.replace([' ', '\t', '\r', '\n'], "")).to_vec();
        Self { bytes, reach: 1040 }
    }

    /// Adobe's key is the 16 bytes of a UUID, so other identifiers give none.
    pub fn adobe(identifier: &str) -> Option<Self> {
        let uuid = identifier
            .trim()
            .rsplit(':')
            .next()?
            .replace(['-', '{', '}'], "");
        let number = u128::from_str_radix(&uuid, 16)
            .ok()
            .filter(|_| uuid.len() == 32)?;
        Some(Self {
            bytes: number.to_be_bytes().to_vec(),
            reach: 1024,
        })
    }

    /// Applies the key to bytes that start at `offset` in their resource.
    pub fn apply(&self, bytes: &mut [u8], offset: u64) {
        let skip = usize::try_from(offset)
            .unwrap_or(usize::MAX)
            .min(self.reach);
        let mask = self.bytes.iter().cycle().take(self.reach).skip(skip);
        bytes
            .iter_mut()
            .zip(mask)
            .for_each(|(byte, mask)| *byte ^= mask);
    }

    /// Applies the key to a stream that starts at `offset` in its resource.
    pub fn stream(self, inner: Stream, offset: u64) -> Stream {
        Box::new(Keyed {
            inner,
            key: self,
            offset,
        })
    }
}

struct Keyed {
    inner: Stream,
    key: Key,
    offset: u64,
}

impl Read for Keyed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.inner.read(buffer)?;
        self.key.apply(&mut buffer[..read], self.offset);
        self.offset += read as u64;
        Ok(read)
    }
}
