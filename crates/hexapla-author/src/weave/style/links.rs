//! The style sheets that a document asks for.

use hexapla::ContainerPath;
use hexapla_container::url::{self, Target};
use hexapla_markup::references::{self, Kind};
use hexapla_markup::splice::Splices;
use hexapla_markup::xml::Node;

use crate::edition::Edition;

/// One sheet of a document.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Link {
    pub(super) content: Content,
    pub(super) media: String,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Content {
    File(ContainerPath),
    /// That of a `style` element, already [`moved`].
    Text(String),
}

/// Whether a node holds a style sheet or links to one.
pub(crate) fn is_style_element(node: Node) -> bool {
    node.tag_name().name() == "style"
        || (node.tag_name().name() == "link" && has_relation(node, "stylesheet"))
        || node.pi().is_some_and(|it| it.target == "xml-stylesheet")
}

fn has_relation(link: Node, relation: &str) -> bool {
    let mut words = link
        .attribute("rel")
        .unwrap_or_default()
        .split_ascii_whitespace();
    words.any(|word| word.eq_ignore_ascii_case(relation))
}

/// The sheets that are on when the document at `path` is opened, in order.
pub(super) fn of_document<'a>(
    edition: &Edition,
    root: Node<'a, 'a>,
    path: &ContainerPath,
    new_place: &ContainerPath,
) -> Vec<Link> {
    let mut links = Vec::new();
    let mut preferred_title = None;
    for node in root
        .document()
        .descendants()
        .filter(|it| is_style_element(*it))
    {
        let is_css =
            |stated: &str| stated.is_empty() || stated.to_ascii_lowercase().contains("css");
        if has_relation(node, "alternate") || !node.attribute("type").is_none_or(is_css) {
            continue;
        }
        // Of the sheets with a title, those that share the first one's are on (CSSOM §6.2).
        let title = node.attribute("title").filter(|title| !title.is_empty());
        if title.is_some_and(|title| *preferred_title.get_or_insert(title) != title) {
            continue;
        }
        let content = if node.tag_name().name() == "style" {
            let texts = node.children().filter(Node::is_text);
            let sheet: String = texts.filter_map(|text| text.text()).collect();
            Some(Content::Text(moved(edition, &sheet, path, new_place)))
        } else {
            linked_file(edition, node, path).map(Content::File)
        };
        let media = node.attribute("media").unwrap_or_default().to_owned();
        links.extend(content.map(|content| Link { content, media }));
    }
    links
}

fn linked_file<'a>(
    edition: &Edition,
    link: Node<'a, 'a>,
    from: &ContainerPath,
) -> Option<ContainerPath> {
    let mut file = None;
    references::in_node(link, |reference| {
        if reference.kind == Kind::Stylesheet {
            file = edition.book.container().locate(Some(from), &reference.url);
        }
    });
    Some(file?.path().clone())
}

/// A sheet that stood in `from`, as it must read in `to`.
pub(super) fn moved(
    edition: &Edition,
    sheet: &str,
    from: &ContainerPath,
    to: &ContainerPath,
) -> String {
    let mut splices = Splices::default();
    references::in_css(sheet, |reference| {
        // A bare fragment means an element of the styled document, wherever the sheet is.
        if !reference.url.starts_with('#')
            && let Target::Local(stated) = url::resolve(Some(from), &reference.url)
        {
            let found = edition.book.container().locate(Some(from), &reference.url);
            let target = found.unwrap_or(stated.href);
            let fragment = target
                .fragment()
                .map(|it| format!("#{}", url::encode_path(it)));
            let url = url::relative(Some(to), target.path()) + &fragment.unwrap_or_default();
            splices.replace(reference.range, url);
        }
    });
    splices.apply(sheet)
}
