//! XHTML, SVG and DTBook content documents (EPUB 3.3 §6, OPS 2.0.1).
//!
//! The grammar tables say what may stand where. One walk then sees to what tables cannot say.

mod attributes;
mod elements;
mod id_references;
mod layout;
mod links;
mod nesting;
pub(crate) mod rules;

use hexapla_container::media_type::{SVG, XHTML};
use hexapla_markup::xml::{Node, Xml};
use rustc_hash::FxHashSet;

use crate::grammar::{CONTENT_2, CONTENT_3, DTBOOK, Name, Ns};
use crate::resources::{Facts, Resolver};
use crate::sink::Sink;
use crate::vocabulary::Prefixes;
use crate::xml::Source;
use crate::{Version, navigation};
pub(crate) use layout::check_layout;
use nesting::Within;

/// What a package makes of an XHTML document.
#[derive(Clone, Copy, Default)]
pub(crate) struct Duties {
    pub(crate) is_navigation: bool,
    pub(crate) is_data_navigation: bool,
}

struct Walk<'a, 's, 't> {
    sink: &'s mut Sink<'t>,
    facts: Facts,
    is_epub_3: bool,
    is_svg_document: bool,
    duties: Duties,
    prefixes: Prefixes<'a>,
    /// The document's resolver, then one for each `xml:base` so far.
    resolvers: Vec<Resolver>,
    /// What holds for the element at hand.
    scope: Scope,
    /// Elements that refer to ids, which may lie ahead.
    referring: Vec<Node<'a, 'a>>,
    map_names: FxHashSet<&'a str>,
    /// How the last `meta` element that declared the encoding did so.
    encoding_is_by_charset: Option<bool>,
}

/// What an element inherits.
#[derive(Clone, Copy, Default)]
struct Scope {
    within: Within,
    resolver: usize,
    /// The type of the enclosing `nav`, where a rule looks at it.
    nav: Option<&'static str>,
}

pub(crate) fn check(source: &Source<'_>, duties: Duties, xml: &Xml, sink: &mut Sink<'_>) -> Facts {
    let (root, is_epub_3) = (xml.root(), source.version != Some(Version::Epub2));
    let (grammar, production, section) = match (is_epub_3, source.media_type) {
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
        is_svg_document: source.media_type == SVG,
        duties,
        prefixes: Prefixes::of_content(root, sink),
        resolvers: vec![Resolver::new(source)],
        scope: Scope::default(),
        referring: Vec::new(),
        map_names: FxHashSet::default(),
        encoding_is_by_charset: None,
        sink,
    };
    walk.run(xml.document().root());
    id_references::check(&walk.referring, &walk.facts, walk.sink);
    if duties.is_navigation && is_epub_3 && source.media_type == XHTML {
        navigation::check(root, walk.sink);
    } else if duties.is_navigation && !source.in_container {
        walk.sink.whole(
            navigation::NOT_IN_EPUB_2,
            "EPUB 2 has no navigation document",
        );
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
        match name.0 {
            Ns::Html => {
                self.nesting(node, name.1);
                self.html_element(node, name.1);
            }
            _ => self.other_element(node, name),
        }
        if may_link || name.1 == "style" {
            self.note_urls(node, name);
        }
    }

    fn resolver(&self) -> &Resolver {
        &self.resolvers[self.scope.resolver]
    }
}
