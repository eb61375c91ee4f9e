//! A sound book in memory, to be spoilt.

use std::collections::BTreeMap;

use hexapla_check::{Options, Report, check_bytes};

pub(crate) const PACKAGE: &str = "EPUB/package.opf";
pub(crate) const CHAPTER: &str = "EPUB/one.xhtml";
pub(crate) const CONTAINER: &str = "META-INF/container.xml";

pub(crate) struct Book(pub(crate) BTreeMap<String, Vec<u8>>);

pub(crate) fn page(body: &str) -> String {
    let namespaces = r#"xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"
        xmlns:svg="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
        xmlns:m="http://www.w3.org/1998/Math/MathML""#;
    format!("<html {namespaces}><head><title>Tide</title></head>\n<body>{body}</body></html>")
}

impl Book {
    fn new(version: &str, metadata: &str, item: &str, spine: &str) -> Self {
        let mut book = Self(BTreeMap::new());
        book.put("mimetype", "application/epub+zip");
        book.put(
            CONTAINER,
            r#"<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0"><rootfiles>
            <rootfile full-path="EPUB/package.opf" media-type="application/oebps-package+xml"/>
            </rootfiles></container>"#,
        );
        let package = format!(
            r#"<package xmlns="http://www.idpf.org/2007/opf" version="{version}" unique-identifier="uid">
            <metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf">
            <dc:identifier id="uid">tide</dc:identifier><dc:title id="title">Tide</dc:title>
            <dc:language>en</dc:language>{metadata}</metadata>
            <manifest><item id="one" href="one.xhtml" media-type="application/xhtml+xml"/>{item}</manifest>
            <spine{spine}><itemref idref="one"/></spine></package>"#
        );
        book.put(PACKAGE, package);
        book.put(
            CHAPTER,
            page(r#"<p id="a">The tide came in.</p><p id="b">It went out.</p>"#),
        );
        book
    }

    pub(crate) fn epub_3() -> Self {
        let metadata = r#"<meta property="dcterms:modified">2026-01-01T00:00:00Z</meta>
            <meta property="schema:accessMode">textual</meta>
            <meta property="schema:accessibilityFeature">tableOfContents</meta>
            <meta property="schema:accessibilityHazard">none</meta>"#;
        let item = r#"<item id="nav" href="nav.xhtml" media-type="application/xhtml+xml" properties="nav"/>"#;
        let mut book = Self::new("3.0", metadata, item, "");
        book.put(
            "EPUB/nav.xhtml",
            page(r#"<nav epub:type="toc"><ol><li><a href="one.xhtml#b">Ebb</a></li></ol></nav>"#),
        );
        book
    }

    pub(crate) fn epub_2() -> Self {
        let item = r#"<item id="ncx" href="toc.ncx" media-type="application/x-dtbncx+xml"/>"#;
        let mut book = Self::new("2.0", "", item, r#" toc="ncx""#);
        book.put(
            "EPUB/toc.ncx",
            r#"<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1">
            <head><meta name="dtb:uid" content="tide"/></head><docTitle><text>Tide</text></docTitle>
            <navMap><navPoint id="n" playOrder="1"><navLabel><text>Ebb</text></navLabel>
            <content src="one.xhtml"/></navPoint></navMap></ncx>"#,
        );
        book
    }

    pub(crate) fn put(&mut self, path: &str, content: impl Into<Vec<u8>>) {
        self.0.insert(path.to_owned(), content.into());
    }

    pub(crate) fn replace(&mut self, path: &str, old: &str, new: &str) {
        let text = String::from_utf8(self.0[path].clone()).unwrap();
        assert!(text.contains(old), "{path} has no `{old}`");
        self.put(path, text.replacen(old, new, 1));
    }

    /// Puts markup at the end of the first element `name`.
    pub(crate) fn append(&mut self, path: &str, name: &str, markup: &str) {
        self.replace(path, &format!("</{name}>"), &format!("{markup}</{name}>"));
    }

    /// The files in the order of an archive.
    pub(crate) fn entries(&self) -> Vec<(&[u8], &[u8])> {
        let mut entries: Vec<_> = self
            .0
            .iter()
            .map(|(name, content)| (name.as_bytes(), &content[..]))
            .collect();
        entries.sort_by_key(|(name, _)| *name != b"mimetype");
        entries
    }

    pub(crate) fn check(&self, options: &Options) -> Report {
        check_bytes("tide.epub", zip(&self.entries()), options)
    }
}

/// An archive of stored entries, with whatever names are given.
pub(crate) fn zip(entries: &[(&[u8], &[u8])]) -> Vec<u8> {
    let (mut archive, mut directory) = (Vec::new(), Vec::new());
    for (name, content) in entries {
        let mut crc = flate2::Crc::new();
        crc.update(content);
        let (size, offset) = (
            (content.len() as u32).to_le_bytes(),
            (archive.len() as u32).to_le_bytes(),
        );
        let shared = [
            &[10, 0, 0, 0, 0, 0, 0, 0, 33, 0][..],
            &crc.sum().to_le_bytes(),
            &size,
            &size,
            &(name.len() as u32).to_le_bytes(),
        ]
        .concat();
        archive.extend([b"PK\x03\x04", &shared[..], name, content].concat());
        directory.extend([b"PK\x01\x02\x0a\0", &shared[..], &[0; 10], &offset, name].concat());
    }
    let count = (entries.len() as u16).to_le_bytes();
    let [size, offset] =
        [directory.len(), archive.len()].map(|number| (number as u32).to_le_bytes());
    [
        &archive[..],
        &directory,
        b"PK\x05\x06\0\0\0\0",
        &count,
        &count,
        &size,
        &offset,
        &[0; 2],
    ]
    .concat()
}

/// The ids in a report, sorted, each once.
pub(crate) fn ids(report: &Report) -> String {
    let mut ids: Vec<_> = report
        .findings()
        .iter()
        .map(|finding| finding.rule().id())
        .collect();
    ids.sort_unstable();
    ids.dedup();
    ids.join(" ")
}
