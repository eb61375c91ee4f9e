//! Books with nothing but paragraphs.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use hexapla::markup::xml::escape;

/// Writes an unpacked book of one chapter, with a `p` for each line.
pub(crate) fn write(folder: PathBuf, lines: &str) -> Result<PathBuf> {
    let page = |body: &str| {
        format!(
            r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>Lines</title></head><body>{body}</body></html>"#
        )
    };
    let paragraphs: String = lines
        .lines()
        .map(|line| format!("<p>{}</p>\n", escape(line)))
        .collect();
    let contents = r#"<nav epub:type="toc"><ol><li><a href="text.xhtml">Lines</a></li></ol></nav>"#;
    fs::create_dir_all(folder.join("META-INF"))?;
    for (path, content) in [
        ("mimetype", "application/epub+zip"),
        ("META-INF/container.xml", CONTAINER),
        ("book.opf", PACKAGE),
        ("text.xhtml", &page(&paragraphs)),
        ("nav.xhtml", &page(contents)),
    ] {
        fs::write(folder.join(Path::new(path)), content)?;
    }
    Ok(folder)
}

const CONTAINER: &str = r#"<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">
<rootfiles><rootfile full-path="book.opf" media-type="application/oebps-package+xml"/></rootfiles></container>"#;

const PACKAGE: &str = r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">urn:example:lines</dc:identifier>
<dc:title>Lines</dc:title><dc:language>und</dc:language><meta property="dcterms:modified">2026-01-01T00:00:00Z</meta></metadata>
<manifest><item id="text" href="text.xhtml" media-type="application/xhtml+xml"/>
<item id="nav" href="nav.xhtml" media-type="application/xhtml+xml" properties="nav"/></manifest>
<spine><itemref idref="text"/></spine></package>"#;
