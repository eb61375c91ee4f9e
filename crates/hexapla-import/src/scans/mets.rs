//! METS: the order of the pages, their labels and files, the contents, and the book's description.

use hexapla::language_names::standard_tag;
use std::collections::HashMap;

use hexapla_markup::xml::{Node, attribute, children, descendants, is_named, text_of};

use crate::book::Metadata;

/// A `div` of the physical map that has files.
pub(super) struct Page<'a> {
    pub(super) label: Option<&'a str>,
    /// The addresses of its images and OCR files.
    pub(super) files: Vec<&'a str>,
}

/// A `div` of the logical map.
pub(super) struct Division {
    pub(super) level: usize,
    pub(super) label: String,
    /// The index of its first page.
    pub(super) page: usize,
}

pub(super) struct Mets<'a> {
    pub(super) pages: Vec<Page<'a>>,
    pub(super) contents: Vec<Division>,
}

/// The ids of the files that a `div` itself points to.
fn file_ids<'a>(div: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    children(div, "fptr")
        .flat_map(|it| it.descendants())
        .filter_map(|it| attribute(it, "FILEID"))
}

fn is_of_type(node: Node<'_, '_>, name: &str) -> bool {
    attribute(node, "TYPE").is_some_and(|it| it.to_ascii_lowercase().starts_with(name))
}

impl<'a> Mets<'a> {
    pub(super) fn read(root: Node<'a, '_>) -> Self {
        let address = |file| {
            children(file, "FLocat")
                .find_map(|it| attribute(it, "href").or(attribute(it, "LOCREF")))
        };
        let addresses: HashMap<&str, &str> = descendants(root, "file")
            .filter_map(|it| Some((attribute(it, "ID")?, address(it)?)))
            .collect();
        let maps = || descendants(root, "structMap");
        let physical = maps()
            .find(|it| is_of_type(*it, "physical"))
            .or_else(|| maps().next());
        let mut divs = Vec::new();
        physical
            .into_iter()
            .for_each(|map| gather_pages(map, &mut divs));

        // What an id leads to: that of a page, or of one of its files.
        let mut page_of: HashMap<&str, usize> = HashMap::new();
        for (index, div) in divs.iter().enumerate().rev() {
            let around = div.ancestors().filter_map(|it| attribute(it, "ID"));
            page_of.extend(around.chain(file_ids(*div)).map(|id| (id, index)));
        }
        for link in descendants(root, "smLink") {
            if let Some((from, &page)) =
                attribute(link, "from").zip(attribute(link, "to").and_then(|to| page_of.get(to)))
            {
                page_of
                    .entry(from)
                    .and_modify(|first| *first = page.min(*first))
                    .or_insert(page);
            }
        }
        let mut contents = Vec::new();
        // With one map alone, its `div`s around the pages are the chapters.
        let logical = maps().find(|it| is_of_type(*it, "logical")).or(physical);
        for whole in logical.into_iter().flat_map(|it| children(it, "div")) {
            gather_contents(whole, 0, &page_of, logical == physical, &mut contents);
        }
        let page = |div: &Node<'a, '_>| Page {
            label: attribute(*div, "ORDERLABEL")
                .or_else(|| attribute(*div, "LABEL").filter(|it| it.len() <= 12))
                .filter(|it| it.contains(char::is_alphanumeric)),
            files: file_ids(*div)
                .filter_map(|id| addresses.get(id).copied())
                .collect(),
        };
        Self {
            pages: divs.iter().map(page).collect(),
            contents,
        }
    }
}

fn gather_pages<'a, 'i>(parent: Node<'a, 'i>, pages: &mut Vec<Node<'a, 'i>>) {
    let mut divs: Vec<_> = children(parent, "div").collect();
    let order = |div: &Node<'_, '_>| attribute(*div, "ORDER")?.parse::<i64>().ok();
    if divs.iter().all(|div| order(div).is_some()) {
        divs.sort_by_key(order);
    }
    for div in divs {
        // The whole book's `div` may point to its PDF, and a page's may have parts.
        let is_leaf = children(div, "div").next().is_none();
        match file_ids(div).next().is_some() && (is_leaf || is_of_type(div, "page")) {
            true => pages.push(div),
            false => gather_pages(div, pages),
        }
    }
}

fn gather_contents(
    div: Node<'_, '_>,
    level: usize,
    page_of: &HashMap<&str, usize>,
    is_physical: bool,
    contents: &mut Vec<Division>,
) {
    /// Divisions that are worth an entry although they have no label.
    const TYPES: [&str; 8] = [
        "title_page",
        "titlepage",
        "contents",
        "preface",
        "index",
        "dedication",
        "appendix",
        "chapter",
    ];
    if is_physical && children(div, "div").next().is_none() {
        return;
    }
    let by_type = || {
        let name = attribute(div, "TYPE")?.to_ascii_lowercase();
        TYPES
            .contains(&&*name)
            .then(|| name[..1].to_uppercase() + &name[1..].replace('_', " "))
    };
    let ids = || {
        div.descendants()
            .flat_map(|it| [attribute(it, "ID"), attribute(it, "FILEID")])
            .flatten()
    };
    let page = || ids().find_map(|id| page_of.get(id).copied());
    // The outermost is the book itself.
    if let Some(label) = attribute(div, "LABEL")
        .map(str::to_owned)
        .or_else(by_type)
        .filter(|_| level > 0)
        && let Some(page) = page()
    {
        contents.push(Division { level, label, page });
    }
    for part in children(div, "div") {
        gather_contents(part, level + 1, page_of, is_physical, contents);
    }
}

fn texts(node: Node<'_, '_>, name: &'static str) -> impl Iterator<Item = String> {
    descendants(node, name)
        .map(text_of)
        .filter(|it| !it.is_empty())
}

/// Takes the first MODS record, or else Dublin Core.
pub(super) fn describe(root: Node<'_, '_>, metadata: &mut Metadata) {
    if let Some(mods) = descendants(root, "mods").next() {
        let own = |name| children(mods, name);
        let main_title = own("titleInfo").min_by_key(|it| attribute(*it, "type").is_some());
        let title = main_title.map(|it| {
            texts(it, "nonSort")
                .chain(texts(it, "title"))
                .collect::<Vec<_>>()
                .join(" ")
        });
        metadata.title = title.filter(|it| !it.is_empty());
        metadata.language = own("language")
            .flat_map(|it| texts(it, "languageTerm"))
            .find_map(|it| standard_tag(&it));
        let is_author = |name: &Node<'_, '_>| {
            let mut roles = texts(*name, "roleTerm")
                .map(|it| it.to_lowercase())
                .peekable();
            roles.peek().is_none()
                || roles.any(|it| ["aut", "cre", "author", "creator"].contains(&&*it))
        };
        metadata.creators = own("name").filter(is_author).map(person).collect();
        metadata.dublin_core.extend(
            own("originInfo")
                .flat_map(|it| texts(it, "publisher"))
                .take(1)
                .map(|it| ("publisher", it)),
        );
    } else if let Some(section) = children(root, "dmdSec").next() {
        metadata.title = texts(section, "title").next();
        metadata.language = texts(section, "language").find_map(|it| standard_tag(&it));
        metadata.creators = texts(section, "creator").collect();
    }
    let whole = || {
        descendants(root, "structMap")
            .flat_map(|it| it.children())
            .filter(|it| is_named(*it, "div"))
    };
    let label = || {
        [root]
            .into_iter()
            .chain(whole())
            .find_map(|it| attribute(it, "LABEL"))
    };
    metadata.title = metadata.title.take().or_else(|| label().map(str::to_owned));
}

fn person(name: Node<'_, '_>) -> String {
    let mut parts: Vec<_> = children(name, "namePart")
        .filter(|it| attribute(*it, "type") != Some("date"))
        .collect();
    parts.sort_by_key(|it| attribute(*it, "type") != Some("given"));
    let shown = children(name, "displayForm").next().map(text_of);
    shown.unwrap_or_else(|| parts.into_iter().map(text_of).collect::<Vec<_>>().join(" "))
}
