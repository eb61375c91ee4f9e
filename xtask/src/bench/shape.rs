//! Books of a chosen shape, to see how costs grow.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::proof::Expected;
use crate::project::{Project, stdout_of};

/// A multiple-rendition book with a mapping entry, an id and a link for every paragraph.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) renditions: usize,
    pub(super) chapters: usize,
    /// In each chapter.
    pub(super) paragraphs: usize,
}

impl Shape {
    pub(super) const USUAL: Self = Self {
        renditions: 2,
        chapters: 100,
        paragraphs: 100,
    };

    /// The usual book, then one that is ten times as large in each way.
    pub(super) const ALL: [(&str, Self); 4] = [
        ("usual", Self::USUAL),
        (
            "10 × chapters and entries",
            Self {
                chapters: 1000,
                ..Self::USUAL
            },
        ),
        (
            "10 × renditions",
            Self {
                renditions: 20,
                ..Self::USUAL
            },
        ),
        (
            "10 × text, in one chapter",
            Self {
                chapters: 1,
                paragraphs: 100_000,
                ..Self::USUAL
            },
        ),
    ];

    /// The CFI of a paragraph, counted through the whole book.
    pub(super) fn cfi(&self, paragraph: usize) -> String {
        let (chapter, inside) = (paragraph / self.paragraphs, paragraph % self.paragraphs);
        format!("epubcfi(/6/{}!/4/{})", 2 * chapter + 2, 2 * inside + 2)
    }

    /// Writes the book as `book.epub` in an empty folder.
    pub(super) fn write(&self, project: &Project, folder: &Path) -> Result<PathBuf> {
        let root = folder.join("book");
        let mut rootfiles = String::new();
        for rendition in 0..self.renditions {
            self.write_rendition(&root, rendition)?;
            write!(
                rootfiles,
                r#"<rootfile full-path="{rendition}.opf" media-type="application/oebps-package+xml" r:language="en-x-{rendition}"/>"#
            )?;
        }
        let mut lists = String::new();
        for paragraph in 0..self.chapters * self.paragraphs {
            let link = |rendition| {
                format!(
                    r#"<li><a href="{rendition}.opf#{}"/></li>"#,
                    self.cfi(paragraph)
                )
            };
            writeln!(
                lists,
                "<ul>{}</ul>",
                (0..self.renditions).map(link).collect::<String>()
            )?;
        }
        let version = r#"<meta name="epub.multiple.renditions.version" content="1.0"/>"#;
        fs::write(
            root.join("map.xhtml"),
            page(
                version,
                &format!(r#"<nav epub:type="resource-map">{lists}</nav>"#),
            ),
        )?;
        fs::create_dir(root.join("META-INF"))?;
        fs::write(
            root.join("META-INF/metadata.xml"),
            format!(
                r#"<metadata xmlns="http://www.idpf.org/2013/metadata" unique-identifier="id" {METADATA}</metadata>"#
            ),
        )?;
        let links = r#"<links><link href="map.xhtml" rel="mapping" media-type="application/xhtml+xml"/></links>"#;
        let namespaces = r#"xmlns="urn:oasis:names:tc:opendocument:xmlns:container" xmlns:r="http://www.idpf.org/2013/rendition""#;
        fs::write(
            root.join("META-INF/container.xml"),
            format!(
                r#"<container {namespaces} version="1.0"><rootfiles>{rootfiles}</rootfiles>{links}</container>"#
            ),
        )?;
        let book = folder.join("book.epub");
        pack(project, &root, &book)?;
        Ok(book)
    }

    /// Writes it with a film of `size` bytes in its second rendition, and packs that as `packed`.
    pub(super) fn write_with_film(
        &self,
        project: &Project,
        folder: &Path,
        size: u64,
        packed: &Path,
    ) -> Result<()> {
        self.write(project, folder)?;
        fs::File::create(folder.join("book/1/film.mp4"))?.set_len(size)?;
        pack(project, &folder.join("book"), packed)
    }

    /// What a book must be that has some of these renditions, and needs no mapping.
    pub(super) fn unmapped(&self, renditions: usize) -> Expected {
        Expected {
            renditions,
            documents: renditions * self.chapters,
            entries: 0,
        }
    }

    fn write_rendition(&self, root: &Path, rendition: usize) -> Result<()> {
        let folder = root.join(rendition.to_string());
        fs::create_dir_all(&folder)?;
        let (mut items, mut spine, mut contents) = (String::new(), String::new(), String::new());
        for chapter in 0..self.chapters {
            let next = (chapter + 1) % self.chapters;
            let text = |inside| {
                let words = words(chapter * self.paragraphs + inside);
                let link = format!(r#"<a href="{next}.xhtml#p{inside}">*</a>"#);
                format!("<p id=\"p{inside}\">{words}{link}</p>\n")
            };
            let body: String = (0..self.paragraphs).map(text).collect();
            fs::write(
                folder.join(format!("{chapter}.xhtml")),
                page(&format!("<title>{rendition}</title>"), &body),
            )?;
            write!(
                items,
                r#"<item id="c{chapter}" href="{rendition}/{chapter}.xhtml" media-type="application/xhtml+xml"/>"#
            )?;
            write!(spine, r#"<itemref idref="c{chapter}"/>"#)?;
            write!(
                contents,
                r#"<li><a href="{chapter}.xhtml">{chapter}</a></li>"#
            )?;
        }
        fs::write(
            folder.join("nav.xhtml"),
            page(
                "<title>Contents</title>",
                &format!(r#"<nav epub:type="toc"><ol>{contents}</ol></nav>"#),
            ),
        )?;
        write!(
            items,
            r#"<item id="nav" href="{rendition}/nav.xhtml" media-type="application/xhtml+xml" properties="nav"/>"#
        )?;
        let package = format!(
            r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id"><metadata {METADATA}</metadata><manifest>{items}</manifest><spine>{spine}</spine></package>"#
        );
        Ok(fs::write(root.join(format!("{rendition}.opf")), package)?)
    }
}

fn pack(project: &Project, folder: &Path, book: &Path) -> Result<()> {
    stdout_of(
        project
            .hexapla()?
            .arg("pack")
            .arg(folder)
            .arg("-o")
            .arg(book),
    )
    .map(drop)
}

/// The end of a `metadata` start tag, and the element's content.
const METADATA: &str = r#"xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">urn:example:shape</dc:identifier>
<dc:title>Shape</dc:title><dc:language>en</dc:language><meta property="dcterms:modified">2026-01-01T00:00:00Z</meta>"#;

fn page(head: &str, body: &str) -> String {
    format!(
        r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head>{head}</head><body>{body}</body></html>"#
    )
}

/// From 10 to 40 made-up words, the same for the same seed.
fn words(seed: usize) -> String {
    const SYLLABLES: [&str; 16] = [
        "ka", "lo", "mi", "ne", "ru", "sa", "te", "vo", "an", "el", "is", "or", "ul", "da", "be",
        "pi",
    ];
    let mut state = seed as u64;
    let mut next = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize
    };
    let words: Vec<String> = (0..10 + next() % 31)
        .map(|_| {
            (0..1 + next() % 3)
                .map(|_| SYLLABLES[next() % 16])
                .collect()
        })
        .collect();
    words.join(" ") + "."
}
