//! `META-INF/encryption.xml`: the files that are listed as obfuscated or encrypted (EPUB 3.3 §4.2.6.3.2).

use std::collections::BTreeMap;

use hexapla_container::obfuscation::{ADOBE_ALGORITHM, Algorithm, IDPF_ALGORITHM};
use hexapla_container::{Container, ENCRYPTION_XML};
use hexapla_markup::xml::{self, Flavor, Xml};

use crate::{ContainerPath, Result, Warning};

/// The resources that `encryption.xml` lists, and that are in the container.
#[derive(Debug, Default)]
pub struct Encryption {
    resources: BTreeMap<ContainerPath, Algorithm>,
    scheme: Option<&'static str>,
}

impl Encryption {
    pub(crate) fn read(container: &Container, warnings: &mut Vec<Warning>) -> Result<Self> {
        let mut encryption = Self::default();
        if container
            .find(ENCRYPTION_XML)
            .is_none_or(|entry| entry.size() == 0)
        {
            return Ok(encryption);
        }
        // With this file unread, ciphertext would pass for content; so a failure is not tolerated.
        let xml = Xml::read(container, ENCRYPTION_XML, Flavor::Xml)?;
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
                    Some(href) => drop(
                        encryption
                            .resources
                            .insert(href.into_path(), algorithm.clone()),
                    ),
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

    /// How a file is said to be scrambled. [`Publication::key`](crate::Publication::key) tells how it is.
    pub fn algorithm(&self, path: &ContainerPath) -> Option<&Algorithm> {
        self.resources.get(path)
    }

    /// Each listed file, in the order of their names.
    pub fn resources(&self) -> impl Iterator<Item = (&ContainerPath, &Algorithm)> {
        self.resources.iter()
    }

    /// The name of the DRM scheme, where the book shows it.
    pub fn scheme(&self) -> Option<&'static str> {
        self.scheme
    }
}
