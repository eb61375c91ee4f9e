//! XHTML, SVG and DTBook content documents (EPUB 3.3 §6, OPS 2.0.1).
//!
//! The grammar tables say what may stand where. One walk then sees to what tables cannot say.

mod attributes;
mod elements;
mod id_references;
mod layout;
mod links;
mod nesting;
mod walk;
mod within;

use hexapla_container::media_type::{SVG, XHTML};
use hexapla_markup::xml::{Node, Xml};
use rustc_hash::FxHashSet;

use crate::grammar::{CONTENT_2, CONTENT_3, DTBOOK, Name, Ns};
use crate::model::{Facts, Resolver};
use crate::rules::navigation::NOT_IN_EPUB_2;
use crate::sink::Sink;
use crate::vocabulary::Prefixes;
use crate::xml::CheckedFile;
use crate::{Version, navigation};
pub(crate) use layout::check_layout;
pub(crate) use walk::Duties;
use walk::{Scope, Walk};

pub(crate) fn check(
    file: &CheckedFile<'_>,
    duties: Duties,
    xml: &Xml,
    sink: &mut Sink<'_>,
) -> Facts {
    let root = xml.root();
    let is_epub_3 = file.version != Some(Version::Epub2);
    let (grammar, production, section) = match (is_epub_3, file.media_type) {
        (true, XHTML) => (&CONTENT_3, "html:html", "EPUB 3.3 §6.1"),
        (true, SVG) => (&CONTENT_3, "svg:svg.document", "EPUB 3.3 §6.2"),
        (false, XHTML) => (&CONTENT_2, "html:html", "OPS 2.0.1 §2.2"),
        (false, SVG) => (&CONTENT_2, "svg:svg", "OPS 2.0.1 §2.5"),
        _ => (&DTBOOK, "dtbook:dtbook", "OPS 2.0.1 §2.4"),
    };
    sink.cite(section);
    grammar.validate(production, root, sink);
    let mut walk = Walk {
        facts: Facts::default(),
        is_epub_3,
        is_svg_document: file.media_type == SVG,
        duties,
        prefixes: Prefixes::of_content(root, sink),
        resolvers: vec![Resolver::new(file)],
        scope: Scope::default(),
        referring: Vec::new(),
        map_names: FxHashSet::default(),
        encoding_is_by_charset: None,
        sink,
    };
    walk.run(xml.document().root());
    id_references::check(&walk.referring, &walk.facts, walk.sink);
    if duties.is_navigation && is_epub_3 && file.media_type == XHTML {
        navigation::check(root, walk.sink);
    } else if duties.is_navigation && !file.in_container {
        walk.sink
            .whole(NOT_IN_EPUB_2, "EPUB 2 has no navigation document");
    }
    walk.facts
}

impl<'a> Walk<'a, '_, '_> {
    fn run(&mut self, document: Node<'a, 'a>) {
        let mut open: Vec<(Node<'a, 'a>, Scope)> = Vec::new();
        for node in document.descendants() {
            if node.is_pi() {
                self.note_urls(node, Name(Ns::None, ""));
            } else if node.is_element() {
                let parent = node.parent();
                while open
                    .pop_if(|(ancestor, _)| Some(*ancestor) != parent)
                    .is_some()
                {}
                self.scope = open.last().map_or_else(Scope::default, |(_, scope)| *scope);
                self.visit(node);
                open.push((node, self.scope));
            }
        }
    }

    fn visit(&mut self, node: Node<'a, 'a>) {
        let name = Name::of(node);
        let may_link = self.attributes(node, name);
        match name.ns() {
            Ns::Html => {
                self.nesting(node, name.local());
                self.html_element(node, name.local());
            }
            _ => self.other_element(node, name),
        }
        if may_link || name.local() == "style" {
            self.note_urls(node, name);
        }
    }
}
