//! Small books, built in memory.

use std::io::Write;

use hexapla::{Landing, Publication};
use rawzip::{CompressionMethod, ZipArchiveWriter};

#[derive(Clone, Default)]
pub(crate) struct Book {
    files: Vec<(String, Vec<u8>)>,
    rootfiles: String,
    links: String,
}

pub(crate) fn page(body: &str) -> String {
    format!(
        r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>t</title></head><body>{body}</body></html>"#
    )
}

pub(crate) fn package(language: &str, metadata: &str, manifest: &str, spine: &str) -> String {
    format!(
        r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="uid"><metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="uid">urn:example:{language}</dc:identifier><dc:title>Title</dc:title><dc:language>{language}</dc:language>{metadata}</metadata><manifest>{manifest}</manifest><spine>{spine}</spine></package>"#
    )
}

impl Book {
    pub(crate) fn file(mut self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.files.retain(|(name, _)| name != path);
        self.files.push((path.into(), content.as_ref().into()));
        self
    }

    pub(crate) fn rootfile(mut self, path: &str, attributes: &str) -> Self {
        self.rootfiles += &format!(
            r#"<rootfile full-path="{path}" media-type="application/oebps-package+xml" {attributes}/>"#
        );
        self
    }

    /// Adds `NAME.opf` in the language NAME, with `NAME/1.xhtml` onward, whose itemrefs are `r1` onward.
    pub(crate) fn rendition(mut self, name: &str, attributes: &str, bodies: &[&str]) -> Self {
        let mut manifest = format!(
            r#"<item id="nav" href="{name}/nav.xhtml" media-type="application/xhtml+xml" properties="nav"/>"#
        );
        let mut spine = String::new();
        for (body, n) in bodies.iter().zip(1..) {
            manifest += &format!(
                r#"<item id="c{n}" href="{name}/{n}.xhtml" media-type="application/xhtml+xml"/>"#
            );
            spine += &format!(r#"<itemref id="r{n}" idref="c{n}"/>"#);
            self = self.file(&format!("{name}/{n}.xhtml"), page(body));
        }
        let path = format!("{name}.opf");
        self.file(&path, package(name, "", &manifest, &spine))
            .navigation(name, "toc", &[])
            .rootfile(&path, attributes)
    }

    pub(crate) fn navigation(self, name: &str, kind: &str, entries: &[(&str, &str)]) -> Self {
        let items: String = entries
            .iter()
            .map(|(label, href)| format!(r#"<li><a href="{href}">{label}</a></li>"#))
            .collect();
        self.file(
            &format!("{name}/nav.xhtml"),
            page(&format!(
                r#"<nav epub:type="{kind}"><ol>{items}</ol></nav>"#
            )),
        )
    }

    /// Each list is its links with spaces between: `en/6/2` for a CFI, `en:file#fragment` otherwise.
    pub(crate) fn mapping(mut self, lists: &[&str]) -> Self {
        let link = |link: &str| match link.split_at(2) {
            (name, cfi) if cfi.starts_with('/') => {
                format!(r#"<li><a href="{name}.opf#epubcfi({cfi})"/></li>"#)
            }
            (name, href) => format!(
                r#"<li><a href="{}" epub:rendition="{name}.opf"/></li>"#,
                &href[1..]
            ),
        };
        let lists: String = lists
            .iter()
            .map(|list| format!("<ul>{}</ul>", list.split(' ').map(link).collect::<String>()))
            .collect();
        let version = r#"<meta name="epub.multiple.renditions.version" content="1.0"/>"#;
        self.links = r#"<links><link href="map.xhtml" rel="mapping" media-type="application/xhtml+xml"/></links>"#.into();
        self.file(
            "map.xhtml",
            page(&format!(r#"<nav epub:type="resource-map">{lists}</nav>"#))
                .replace("<title>t</title>", version),
        )
    }

    pub(crate) fn files(&self) -> Vec<(String, Vec<u8>)> {
        let Self {
            rootfiles, links, ..
        } = self;
        let container = format!(
            r#"<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" xmlns:r="http://www.idpf.org/2013/rendition"><rootfiles>{rootfiles}</rootfiles>{links}</container>"#
        );
        let metadata = r#"<metadata xmlns="http://www.idpf.org/2013/metadata" xmlns:dc="http://purl.org/dc/elements/1.1/" unique-identifier="id"><dc:identifier id="id">urn:example:all</dc:identifier><dc:rights>Free</dc:rights><meta property="dcterms:modified">2026-01-02T03:04:05Z</meta></metadata>"#;
        let usual = [
            ("mimetype", "application/epub+zip"),
            ("META-INF/container.xml", &container),
            ("META-INF/metadata.xml", metadata),
        ];
        let usual = usual
            .into_iter()
            .filter(|(path, _)| self.files.iter().all(|(name, _)| name != path));
        usual
            .map(|(path, text)| (path.into(), text.into()))
            .chain(self.files.clone())
            .collect()
    }

    pub(crate) fn zip(&self) -> Vec<u8> {
        zip(&self.files(), false)
    }

    pub(crate) fn open(&self) -> Publication {
        Publication::from_bytes(self.zip()).unwrap()
    }
}

pub(crate) fn zip(files: &[(String, Vec<u8>)], deflates: bool) -> Vec<u8> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for (name, content) in files {
        let method = if deflates {
            CompressionMethod::DEFLATE
        } else {
            CompressionMethod::STORE
        };
        let (mut entry, config) = archive
            .new_file(name.as_str())
            .compression_method(method)
            .start()
            .unwrap();
        let sink: Box<dyn Write> = match deflates {
            true => Box::new(flate2::write::DeflateEncoder::new(
                &mut entry,
                Default::default(),
            )),
            false => Box::new(&mut entry),
        };
        let mut writer = config.wrap(sink);
        writer.write_all(content).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

/// Replaces bytes by others of the same length, wherever they stand in an archive.
pub(crate) fn patch(mut bytes: Vec<u8>, old: &str, new: &[u8]) -> Vec<u8> {
    let places: Vec<_> = memchr::memmem::find_iter(&bytes, old).collect();
    assert!(!places.is_empty());
    for at in places {
        bytes[at..at + old.len()].copy_from_slice(new);
    }
    bytes
}

#[track_caller]
pub(crate) fn assert_warns(book: &Publication, words: &str) {
    let warnings: Vec<_> = book.warnings().iter().map(ToString::to_string).collect();
    assert!(
        warnings.iter().any(|it| it.contains(words)),
        "{words} is not in {warnings:#?}"
    );
}

pub(crate) fn land<'a>(book: &'a Publication, location: &str, from: &str, to: &str) -> Landing<'a> {
    book.map(
        &location.parse().unwrap(),
        book.rendition(from).unwrap(),
        book.rendition(to).unwrap(),
    )
    .unwrap()
}

/// The text at a location of the default rendition.
pub(crate) fn text_at(book: &Publication, location: &str) -> hexapla::Result<String> {
    Ok(book
        .locate(&location.parse()?, book.default_rendition())?
        .text())
}
