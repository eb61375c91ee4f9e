//! `META-INF/encryption.xml`, and font obfuscation (EPUB 3.3 §4.4).

use std::collections::BTreeMap;
use std::io::{self, Read};

use sha1::{Digest, Sha1};

use super::container::{Container, ENCRYPTION_XML, Stream};
use super::xml::{self, Flavor};
use crate::package::Package;
use crate::{ContainerPath, Result, Warning};

pub const IDPF_ALGORITHM: &str = "http://www.idpf.org/2008/embedding";
pub const ADOBE_ALGORITHM: &str = "http://ns.adobe.com/pdf/enc#RC";

/// How a resource is scrambled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Idpf,
    Adobe,
    /// Real encryption, by the algorithm with this URI.
    Other(String),
}

/// The resources that `encryption.xml` lists, and that are in the container.
#[derive(Debug, Default)]
pub struct Encryption {
    resources: BTreeMap<ContainerPath, Algorithm>,
    scheme: Option<&'static str>,
}

impl Encryption {
    pub fn read(container: &Container, warnings: &mut Vec<Warning>) -> Result<Self> {
        let mut encryption = Self::default();
        if container
            .find(ENCRYPTION_XML)
            .is_none_or(|entry| entry.size() == 0)
        {
            return Ok(encryption);
        }
        // With this file unread, ciphertext would pass for content; so a failure is not tolerated.
        let xml = container.xml(ENCRYPTION_XML, Flavor::Xml)?;
        warnings.extend_from_slice(xml.repairs());
        for data in xml::descendants(xml.root(), "EncryptedData") {
            let method = xml::children(data, "EncryptionMethod").next();
            let algorithm = match method.and_then(|method| xml::attribute(method, "Algorithm")) {
                Some(IDPF_ALGORITHM) => Algorithm::Idpf,
                Some(ADOBE_ALGORITHM) => Algorithm::Adobe,
                other => Algorithm::Other(other.unwrap_or_default().to_owned()),
            };
            let references = xml::children(data, "CipherData")
                .flat_map(|cipher| xml::children(cipher, "CipherReference"));
            for uri in references.filter_map(|reference| xml::attribute(reference, "URI")) {
                match container.locate(None, uri) {
                    Some(href) => drop(encryption.resources.insert(href.path, algorithm.clone())),
                    None => warnings.push(xml.warning(data, format!("`{uri}` is not in the book"))),
                }
            }
        }
        let schemes = [
            ("META-INF/license.lcpl", "license.lcpl", "Readium LCP"),
            ("META-INF/sinf.xml", "itunes.apple.com", "Apple FairPlay"),
            ("META-INF/rights.xml", "ns.adobe.com/adept", "Adobe ADEPT"),
        ];
        let shows = |(file, mark, _): &&(&str, &str, &str)| {
            container.find(file).is_some() || xml.text().contains(mark)
        };
        encryption.scheme = schemes.iter().find(shows).map(|(_, _, name)| *name);
        Ok(encryption)
    }

    pub fn algorithm(&self, path: &ContainerPath) -> Option<&Algorithm> {
        self.resources.get(path)
    }

    pub fn resources(&self) -> impl Iterator<Item = (&ContainerPath, &Algorithm)> {
        self.resources.iter()
    }

    /// The first resource that is encrypted, not merely obfuscated.
    pub fn first_encrypted(&self) -> Option<&ContainerPath> {
        let is_encrypted =
            |(_, algorithm): &(_, &Algorithm)| matches!(algorithm, Algorithm::Other(_));
        self.resources().find(is_encrypted).map(|(path, _)| path)
    }

    /// The name of the DRM scheme, where the book shows it.
    pub fn scheme(&self) -> Option<&'static str> {
        self.scheme
    }
}

/// An obfuscation key. Applying it twice gives the original bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    bytes: Vec<u8>,
    reach: usize,
}

impl Key {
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

    /// The key that a package gives. Adobe's tools take the first identifier that is a UUID
    /// when the unique one is not.
    pub fn of(algorithm: &Algorithm, package: &Package) -> Option<Self> {
        let metadata = package.metadata();
        match algorithm {
            Algorithm::Idpf => metadata.identifier().map(Self::idpf),
            Algorithm::Adobe => metadata
                .identifier()
                .into_iter()
                .chain(metadata.values("dc:identifier"))
                .find_map(Self::adobe),
            Algorithm::Other(_) => None,
        }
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
