//! The `nav` elements that a mapping document has beside its resource map
//! (Multiple-Rendition Publications §5.4.2), for the document that replaces it.

use hexapla::{ContainerPath, Publication, Result, Warning};
use hexapla_container::url::{self, Target};
use hexapla_markup::xml::{self, Flavor, Node, Xml, escape, ns};

/// Their markup for a new mapping document at `to`; empty if there are none.
pub(crate) fn markup(
    book: &Publication,
    to: &ContainerPath,
    warnings: &mut Vec<Warning>,
) -> Result<String> {
    let Some(from) = book.mapping_path() else {
        return Ok(String::new());
    };
    let old = match read_if_several(book, from) {
        Ok(Some(old)) => old,
        Ok(None) => return Ok(String::new()),
        Err(error) => {
            warnings.push(error.tolerate("nothing of it is kept")?);
            return Ok(String::new());
        }
    };
    let is_outermost = |nav: &Node| !nav.ancestors().skip(1).any(|it| xml::is_named(it, "nav"));
    let navs: Vec<_> = xml::descendants(old.root(), "nav")
        .filter(is_outermost)
        .collect();
    let is_map = |nav: &Node| xml::has_epub_type(*nav, "resource-map");
    // With none of that type, the reader takes the first with no type for the map.
    let stand_in = navs
        .iter()
        .find(|nav| !nav.has_attribute((ns::EPUB, "type")));
    let stand_in = stand_in.filter(|_| !navs.iter().any(is_map));
    let mut writer = Writer {
        from,
        to,
        out: String::new(),
    };
    for nav in navs
        .iter()
        .filter(|nav| !is_map(nav) && Some(*nav) != stand_in)
    {
        writer.node(*nav);
        writer.out.push('\n');
    }
    Ok(writer.out)
}

/// Most mappings have one `nav`, and a long one is not worth parsing to learn that.
fn read_if_several(book: &Publication, path: &ContainerPath) -> Result<Option<Xml>> {
    let text = xml::decode(book.read(path)?).text.to_ascii_lowercase();
    // One element has its name in two tags.
    let has_several = text.matches("nav").nth(2).is_some() || !text.contains("resource-map");
    has_several
        .then(|| Xml::read(book.container(), path, Flavor::Html))
        .transpose()
}

/// Writes from the tree, since the old document may have had other prefixes and its own entities.
struct Writer<'a> {
    from: &'a ContainerPath,
    to: &'a ContainerPath,
    out: String,
}

impl Writer<'_> {
    /// The limit on the depth of XML bounds the recursion.
    fn node(&mut self, node: Node) {
        if node.is_text() {
            self.out += &escape(node.text().unwrap_or_default());
        } else if node.is_element() {
            let name = node.tag_name().name();
            self.out.extend(["<", name]);
            self.attributes(node);
            self.out.push('>');
            node.children().for_each(|child| self.node(child));
            self.out.extend(["</", name, ">"]);
        }
    }

    fn attributes(&mut self, element: Node) {
        for attribute in element.attributes() {
            let prefix = match attribute.namespace() {
                None => "",
                Some(ns::EPUB) => "epub:",
                Some(ns::XML) => "xml:",
                // A mapping document allows no others.
                Some(_) => continue,
            };
            let value = match (prefix, attribute.name()) {
                ("", "href") | ("epub:", "rendition") => self.rebased(attribute.value()),
                _ => attribute.value().to_owned(),
            };
            self.out
                .extend([" ", prefix, attribute.name(), "=\"", &escape(&value), "\""]);
        }
    }

    /// A link that leads from the new document where `link` did from the old.
    fn rebased(&self, link: &str) -> String {
        let (file, fragment) = link.split_at(link.find('#').unwrap_or(link.len()));
        match url::resolve(Some(self.from), file) {
            Target::Local(local) if !file.is_empty() && self.from.folder() != self.to.folder() => {
                url::relative(Some(self.to), local.href.path()) + fragment
            }
            _ => link.to_owned(),
        }
    }
}
