//! Vocabulary prefixes (EPUB 3.3 appendix D.1).

use std::collections::HashMap;

const RESERVED: [(&str, &str); 8] = [
    ("a11y", "http://www.idpf.org/epub/vocab/package/a11y/#"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("marc", "http://id.loc.gov/vocabulary/"),
    ("media", "http://www.idpf.org/epub/vocab/overlays/#"),
    (
        "onix",
        "http://www.editeur.org/ONIX/book/codelists/current.html#",
    ),
    ("rendition", "http://www.idpf.org/vocab/rendition/#"),
    ("schema", "http://schema.org/"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

/// The prefixes that a document's `prefix` attribute declares.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prefixes(HashMap<String, String>);

impl Prefixes {
    pub(crate) fn parse(attribute: &str) -> Self {
        let mut words = attribute.split_ascii_whitespace();
        let mut declared = HashMap::new();
        while let Some(word) = words.next() {
            let pair = match word.split_once(':') {
                Some((prefix, "")) => words.next().map(|iri| (prefix, iri)),
                unspaced => unspaced,
            };
            declared.extend(pair.map(|(prefix, iri)| (prefix.to_owned(), iri.to_owned())));
        }
        Self(declared)
    }

    pub(crate) fn iri(&self, prefix: &str) -> Option<&str> {
        let reserved = || {
            RESERVED
                .iter()
                .find(|(name, _)| *name == prefix)
                .map(|(_, iri)| *iri)
        };
        self.0.get(prefix).map(String::as_str).or_else(reserved)
    }

    /// A property of a reserved vocabulary under its reserved prefix, whatever the book calls it.
    pub(crate) fn usual(&self, property: &str) -> String {
        let renamed = property.split_once(':').and_then(|(prefix, name)| {
            let iri = self.0.get(prefix)?;
            let (usual, _) = RESERVED.iter().find(|(_, reserved)| reserved == iri)?;
            Some(format!("{usual}:{name}"))
        });
        renamed.unwrap_or_else(|| property.to_owned())
    }

    pub(crate) fn list(&self, properties: Option<&str>) -> Vec<String> {
        let words = properties.unwrap_or_default().split_ascii_whitespace();
        words.map(|property| self.usual(property)).collect()
    }
}
