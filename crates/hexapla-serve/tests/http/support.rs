//! A library in a temporary folder, and a client that sends exactly what it is told to.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use hexapla_serve::{Options, Server, Stopper};
use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Site {
    scratch: TempDir,
    pub(crate) address: String,
    stopper: Stopper,
    thread: Option<JoinHandle<()>>,
}

pub(crate) struct Reply {
    pub(crate) status: u16,
    head: String,
    pub(crate) body: Vec<u8>,
}

pub(crate) fn page(body: &str) -> String {
    format!(
        r#"<html xmlns="http://www.w3.org/1999/xhtml"><head><title>t</title></head><body>{body}</body></html>"#
    )
}

/// An English and a French rendition of two paragraphs, mapped. `files` are added to the English
/// manifest, or replace a file.
pub(crate) fn write_book(folder: &Path, files: &[(&str, &[u8])]) {
    let package = |language: &str, title: &str, more: &str| {
        format!(
            r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
            <metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">urn:example:{language}</dc:identifier>
            <dc:title>{title}</dc:title><dc:language>{language}</dc:language></metadata>
            <manifest><item id="text" href="{language}.xhtml" media-type="application/xhtml+xml"/>{more}</manifest>
            <spine><itemref idref="text"/></spine></package>"#
        )
    };
    let added = files
        .iter()
        .enumerate()
        .filter(|(_, (name, _))| !name.starts_with("META-INF") && *name != "en.xhtml");
    let items: String = added
        .map(|(index, (name, _))| format!(r#"<item id="i{index}" href="{name}"/>"#))
        .collect();
    let entry = |step| {
        format!(
            r#"<ul><li><a href="en.opf#epubcfi(/6/2!/4/{step})"/></li><li><a href="fr.opf#epubcfi(/6/2!/4/{})"/></li></ul>"#,
            step + 2
        )
    };
    let own = [
        ("mimetype", "application/epub+zip".to_owned()),
        (
            "META-INF/container.xml",
            r#"<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" xmlns:r="http://www.idpf.org/2013/rendition" version="1.0">
            <rootfiles><rootfile full-path="en.opf" media-type="application/oebps-package+xml" r:language="en"/>
            <rootfile full-path="fr.opf" media-type="application/oebps-package+xml" r:language="fr" r:label="Français"/></rootfiles>
            <links><link href="map.xhtml" rel="mapping" media-type="application/xhtml+xml"/></links></container>"#.to_owned(),
        ),
        ("en.opf", package("en", "The Gate", &items)),
        ("fr.opf", package("fr", "La Barrière", "")),
        ("en.xhtml", page(r#"<p>The gate was shut.</p><p id="two">Nobody had the key.</p>"#)),
        ("fr.xhtml", page("<h1>Un</h1><p>La barrière était fermée.</p><p>Personne n’avait la clé.</p>")),
        ("map.xhtml", page(&format!(r#"<nav xmlns:epub="http://www.idpf.org/2007/ops" epub:type="resource-map">{}{}</nav>"#, entry(2), entry(4)))),
    ];
    for (name, bytes) in own
        .iter()
        .map(|(name, text)| (*name, text.as_bytes()))
        .chain(files.iter().copied())
    {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), bytes).unwrap();
    }
}

impl Site {
    /// A library with the book `gate`.
    pub(crate) fn new() -> Self {
        Self::with(Options::new())
    }

    pub(crate) fn with(options: Options) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        fs::create_dir(scratch.path().join("library")).unwrap();
        let server = Server::library(scratch.path().join("library"), options.port(0)).unwrap();
        let (address, stopper) = (server.url().replace("http://", ""), server.stopper());
        let site = Self {
            scratch,
            address,
            stopper,
            thread: Some(std::thread::spawn(|| server.run())),
        };
        site.add("gate", &[]);
        site
    }

    /// A path in the library's folder.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join("library").join(name)
    }

    /// Adds or replaces a packed book.
    pub(crate) fn add(&self, id: &str, files: &[(&str, &[u8])]) {
        let folder = tempfile::tempdir().unwrap();
        write_book(folder.path(), files);
        let draft = hexapla_author::pack(&hexapla::Publication::open(&folder).unwrap()).unwrap();
        draft.save(self.path(&format!("{id}.epub"))).unwrap();
    }

    /// Adds an unpacked book whose first package has this metadata, manifest and spine.
    pub(crate) fn add_package(
        &self,
        id: &str,
        [metadata, manifest, spine]: [&str; 3],
        files: &[(&str, &[u8])],
    ) {
        let package = format!(
            r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
            <metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">urn:example:en</dc:identifier>
            <dc:title>The Gate</dc:title><dc:language>en</dc:language>{metadata}</metadata>
            <manifest><item id="text" href="en.xhtml" media-type="application/xhtml+xml"/>{manifest}</manifest>
            <spine>{spine}</spine></package>"#
        );
        write_book(&self.path(id), files);
        fs::write(self.path(id).join("en.opf"), package).unwrap();
    }

    /// Sends a request, and leaves the answer to be read.
    pub(crate) fn send(&self, line: &str, headers: &[&str]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let host = format!("Host: {}", self.address);
        let has_host = headers.iter().any(|header| header.starts_with("Host:"));
        let headers: String = headers
            .iter()
            .chain((!has_host).then_some(&&*host))
            .map(|it| format!("{it}\r\n"))
            .collect();
        // HTTP/1.0 has no chunks, so the body is all that follows the head.
        stream
            .write_all(format!("{line} HTTP/1.0\r\n{headers}\r\n").as_bytes())
            .unwrap();
        stream
    }

    pub(crate) fn get(&self, path: &str) -> Reply {
        self.get_with(path, &[])
    }

    pub(crate) fn get_with(&self, path: &str, headers: &[&str]) -> Reply {
        Reply::read(self.send(&format!("GET {path}"), headers))
    }

    pub(crate) fn stop(&self) {
        self.stopper.stop();
    }
}

impl Drop for Site {
    fn drop(&mut self) {
        self.stop();
        self.thread.take().unwrap().join().unwrap();
    }
}

impl Reply {
    pub(crate) fn read(mut stream: impl Read) -> Self {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(bytes.windows(4).position(|it| it == b"\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(bytes).unwrap();
        Self {
            status: head[9..12].parse().unwrap(),
            head,
            body,
        }
    }

    /// Empty if there is none.
    pub(crate) fn header(&self, name: &str) -> &str {
        self.head
            .lines()
            .find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
            .unwrap_or("")
    }

    pub(crate) fn text(&self) -> &str {
        str::from_utf8(&self.body).unwrap()
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}
