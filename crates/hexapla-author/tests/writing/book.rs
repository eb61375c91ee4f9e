//! Small books made in memory, and ways to look into written ones.

use hexapla::text;
use hexapla::{ContainerPath, Limits, Publication, Rendition};
use hexapla_author::{Draft, MergeOptions, WeaveOptions, extract, merge, weave};
use hexapla_container::media_type;
use hexapla_container::{Container, Entry};
use hexapla_markup::xml::{Flavor, Xml};

/// A book whose package is `OPS/book.opf`. Paths are relative to that.
#[derive(Clone, Debug, Default)]
pub(crate) struct Book {
    pub(crate) version: &'static str,
    pub(crate) metadata: String,
    pub(crate) manifest: String,
    pub(crate) spine: String,
    pub(crate) tail: String,
    pub(crate) files: Vec<(String, Vec<u8>)>,
}

pub(crate) fn page(head: &str, body: &str) -> String {
    format!(
        r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>T</title>{head}</head><body>{body}</body></html>"#
    )
}

impl Book {
    pub(crate) fn new(identifier: &str, language: &str) -> Self {
        let metadata = format!(
            r#"<dc:identifier id="uid">{identifier}</dc:identifier><dc:title>Title</dc:title><dc:language>{language}</dc:language>"#
        );
        Self {
            version: "3.0",
            metadata,
            ..Self::default()
        }
    }

    pub(crate) fn epub2(self) -> Self {
        Self {
            version: "2.0",
            ..self
        }
    }

    pub(crate) fn metadata(mut self, markup: &str) -> Self {
        self.metadata += markup;
        self
    }

    /// A file that the manifest does not list.
    pub(crate) fn file(mut self, path: &str, content: impl Into<Vec<u8>>) -> Self {
        self.files.push((format!("OPS/{path}"), content.into()));
        self
    }

    /// A manifest item with no file. Its id is `i` and the number of items before it.
    pub(crate) fn item(mut self, path: &str, attributes: &str) -> Self {
        let media_type = media_type::from_extension(path.rsplit('.').next().unwrap()).unwrap();
        let (id, href) = (
            self.manifest.matches("<item").count(),
            path.replace(' ', "%20"),
        );
        self.manifest +=
            &format!(r#"<item id="i{id}" href="{href}" media-type="{media_type}" {attributes}/>"#);
        self
    }

    /// A navigation document with this body.
    pub(crate) fn nav(self, body: &str) -> Self {
        self.item("nav.xhtml", r#"properties="nav""#)
            .file("nav.xhtml", page("", body))
    }

    pub(crate) fn resource(self, path: &str, content: impl Into<Vec<u8>>) -> Self {
        self.item(path, "").file(path, content)
    }

    /// Puts the last item into the spine.
    pub(crate) fn in_spine(mut self, attributes: &str) -> Self {
        self.spine += &format!(
            r#"<itemref idref="i{}" {attributes}/>"#,
            self.manifest.matches("<item").count() - 1
        );
        self
    }

    pub(crate) fn chapter(self, path: &str, body: &str) -> Self {
        self.resource(path, page("", body)).in_spine("")
    }

    pub(crate) fn open(&self) -> Publication {
        let Self {
            version,
            metadata,
            manifest,
            spine,
            tail,
            ..
        } = self;
        let package = format!(
            r#"<package xmlns="http://www.idpf.org/2007/opf" version="{version}" unique-identifier="uid"><metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf">{metadata}</metadata><manifest>{manifest}</manifest><spine>{spine}</spine>{tail}</package>"#
        );
        let container = r#"<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0"><rootfiles><rootfile full-path="OPS/book.opf" media-type="application/oebps-package+xml"/></rootfiles></container>"#;
        let fixed = [
            ("mimetype", "application/epub+zip"),
            ("META-INF/container.xml", container),
            ("OPS/book.opf", &package),
        ];
        let fixed = fixed.map(|(path, text)| (path.to_owned(), text.as_bytes().to_vec()));
        let entries = fixed
            .iter()
            .chain(&self.files)
            .map(|(path, bytes)| Entry::from_bytes(path.parse().unwrap(), bytes.clone()));
        Publication::from_container(Container::from_entries(
            "test.epub",
            entries.collect(),
            &Limits::new(),
        ))
        .unwrap()
    }
}

pub(crate) fn bytes(draft: &Draft) -> Vec<u8> {
    let mut bytes = Vec::new();
    draft.write_to(&mut bytes).unwrap();
    bytes
}

/// The draft as it reads after a trip through a ZIP archive.
pub(crate) fn written(draft: &Draft) -> Publication {
    Publication::from_bytes(bytes(draft)).unwrap()
}

pub(crate) fn draft(books: &[Book], settings: &[&str]) -> hexapla::Result<Draft> {
    let books: Vec<_> = books.iter().map(Book::open).collect();
    merge(
        &books,
        &settings.iter().fold(MergeOptions::new(), |options, it| {
            options.set(it.parse().unwrap())
        }),
    )
}

pub(crate) fn merged(books: &[Book]) -> Publication {
    written(&draft(books, &[]).unwrap())
}

pub(crate) fn extracted(book: &Publication, index: usize) -> Publication {
    written(&extract(book, &book.renditions()[index]).unwrap())
}

/// What each operation that mends makes of `book`: merge, extract, and weave on either side.
pub(crate) fn by_each_operation(book: &Book) -> Vec<Draft> {
    let alone = book.open();
    let other = Book::new("other", "eo").chapter("other.xhtml", "<p>Teksto</p>");
    let both = merged(&[other, book.clone()]);
    let woven = |from: &str| weave(&both, &WeaveOptions::new().from(from)).unwrap();
    vec![
        draft(std::slice::from_ref(book), &[]).unwrap(),
        extract(&alone, alone.default_rendition()).unwrap(),
        woven("2"),
        woven("1"),
    ]
}

/// The path of the one file whose name ends so.
#[track_caller]
pub(crate) fn named<'a>(book: &'a Publication, ending: &str) -> &'a str {
    let found: Vec<_> = names(book)
        .into_iter()
        .filter(|name| name.ends_with(ending))
        .collect();
    assert_eq!(found.len(), 1, "{ending}: {:?}", names(book));
    found[0]
}

/// Each warning with its hint and its remedy, a line each.
pub(crate) fn warnings(draft: &Draft) -> String {
    let lines = draft.warnings().iter().map(|it| {
        let remedy = it.remedy().map(|remedy| {
            format!(
                "[{} {}]",
                remedy.option(),
                remedy.subject().unwrap_or_default()
            )
        });
        format!(
            "{it} {} {}\n",
            it.hint().unwrap_or_default(),
            remedy.unwrap_or_default()
        )
    });
    lines.collect()
}

/// A copy of `book` in which one file is new or changed.
pub(crate) fn with_file(book: &Publication, path: &str, text: &str) -> Publication {
    let others = book
        .files()
        .iter()
        .filter(|it| it.path().as_str() != path)
        .cloned();
    let entries = others.chain([Entry::from_bytes(path.parse().unwrap(), text)]);
    Publication::from_container(Container::from_entries(
        "test.epub",
        entries.collect(),
        &Limits::new(),
    ))
    .unwrap()
}

pub(crate) fn names(book: &Publication) -> Vec<&str> {
    book.container()
        .entries()
        .iter()
        .map(|entry| entry.path().as_str())
        .collect()
}

pub(crate) fn source(book: &Publication, path: &str) -> String {
    String::from_utf8(book.read(path).unwrap()).unwrap()
}

/// A document that must be well-formed as it stands.
pub(crate) fn parsed(book: &Publication, path: &str) -> Xml {
    let xml = book
        .xml(&ContainerPath::normalized(path), Flavor::Xml)
        .unwrap();
    assert!(!xml.is_mended(), "{path}: {:?}", xml.repairs());
    xml
}

/// The text of each spine item.
pub(crate) fn texts(rendition: &Rendition) -> Vec<String> {
    let all = rendition.text().unwrap();
    (0..all.documents().len())
        .map(|spine| text::plain(all.document(spine).text()))
        .collect()
}

#[track_caller]
pub(crate) fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}
