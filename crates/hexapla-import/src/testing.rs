//! What the tests of the formats share: sources in memory, and a look into the books made of them.

use hexapla::{ContainerPath, Limits, Publication};
use hexapla_container::{Container, Entry};
use hexapla_markup::xml::{self, Node, descendants};

use crate::{Imported, Options, Source, import};

pub(crate) fn file(name: &str, content: impl Into<Vec<u8>>) -> Source {
    Source::from_bytes(name, content, &Limits::new()).unwrap()
}

pub(crate) fn folder(name: &str, files: &[(&str, &[u8])]) -> Source {
    folder_within(name, files, &Limits::new())
}

pub(crate) fn folder_within(name: &str, files: &[(&str, &[u8])], limits: &Limits) -> Source {
    let entry = |(path, content): &(&str, &[u8])| {
        Entry::from_bytes(ContainerPath::normalized(path), *content)
    };
    Source::from_container(Container::from_entries(
        name,
        files.iter().map(entry).collect(),
        limits,
    ))
}

/// The error of an import that must fail, with its hint.
pub(crate) fn refusal(source: &Source) -> String {
    let error = import(source, &Options::new()).unwrap_err();
    format!("{error} | {}", error.hint().unwrap_or_default())
}

/// An imported book, opened by the model.
pub(crate) struct Opened {
    pub(crate) summary: crate::Summary,
    pub(crate) book: Publication,
}

impl Opened {
    pub(crate) fn import(source: &Source) -> Self {
        Self::new(import(source, &Options::new()).unwrap())
    }

    pub(crate) fn new(imported: Imported) -> Self {
        let summary = imported.summary().clone();
        let book = Publication::from_container(imported.into_container()).unwrap();
        Self { summary, book }
    }

    pub(crate) fn file(&self, path: &str) -> String {
        self.book.read_to_string(path).unwrap()
    }

    /// The markup of each spine item.
    pub(crate) fn documents(&self) -> Vec<String> {
        let package = self.book.default_rendition().package().unwrap();
        let paths = package
            .spine()
            .iter()
            .map(|it| package.item_of(it).unwrap().path().unwrap());
        paths.map(|path| self.file(path.as_str())).collect()
    }

    /// Each block as `name: text`, with `|` for a line break and `{label}` for a page break.
    pub(crate) fn blocks(&self) -> Vec<String> {
        let piece = |node: Node<'_, '_>| match node.tag_name().name() {
            "br" => "|".to_owned(),
            "span" => node
                .attribute("aria-label")
                .map(|it| format!("{{{it}}}"))
                .unwrap_or_default(),
            "" if node.prev_sibling().is_some_and(|it| it.has_tag_name("br")) => {
                node.text().unwrap()[1..].to_owned()
            }
            "" => node.text().unwrap().replace('\n', "/"),
            _ => String::new(),
        };
        let mut blocks = Vec::new();
        for text in self.documents() {
            let document = xml::parse_strict(&text, &Limits::new()).unwrap();
            for node in descendants(document.root(), "body").flat_map(|it| it.descendants()) {
                let name = node.tag_name().name();
                if ["p", "pre", "header", "footer", "h1", "h2", "h3"].contains(&name) {
                    blocks.push(format!(
                        "{name}: {}",
                        node.descendants().map(piece).collect::<String>()
                    ));
                }
            }
        }
        blocks
    }

    pub(crate) fn contents(&self) -> Vec<String> {
        let points = self
            .book
            .default_rendition()
            .navigation()
            .unwrap()
            .contents();
        points
            .iter()
            .flat_map(|it| it.flatten())
            .map(|it| it.label().to_owned())
            .collect()
    }

    pub(crate) fn page_labels(&self) -> Vec<String> {
        let points = self.book.default_rendition().navigation().unwrap().pages();
        points.iter().map(|it| it.label().to_owned()).collect()
    }

    /// All the warnings as one text.
    pub(crate) fn warnings(&self) -> String {
        self.summary
            .warnings()
            .iter()
            .map(|it| format!("{it}\n"))
            .collect()
    }
}
