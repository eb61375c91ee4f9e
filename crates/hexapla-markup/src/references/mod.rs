//! The reference walker: every URL in an XML document or a style sheet, with its purpose and place.
//!
//! It reports URLs as they are written. Resolving them is the business of
//! [`Container::locate`](hexapla_container::Container::locate).

mod attributes;
mod back_map;
mod css;
mod markup;
mod reference;
#[cfg(test)]
mod tests;

pub use reference::{Kind, Reference};

use roxmltree::{Document, Node};

/// Visits the references of an XHTML, SVG, MathML, SMIL or NCX document in document order.
pub fn in_document<'a>(document: &'a Document<'a>, mut visit: impl FnMut(Reference<'a>)) {
    for node in document.descendants() {
        markup::walk(node, &mut visit);
    }
}

/// Visits the references of one node, for a caller that walks the tree itself.
///
/// A `style` element gives those of its text.
pub fn in_node<'a>(node: Node<'a, 'a>, mut visit: impl FnMut(Reference<'a>)) {
    markup::walk(node, &mut visit);
}

/// Visits the references of a style sheet in source order.
pub fn in_css<'a>(text: &'a str, mut visit: impl FnMut(Reference<'a>)) {
    css::walk(text, Kind::Image, &mut |found| {
        visit(Reference {
            url: found.url,
            kind: found.kind,
            node: None,
            attribute: None,
            range: found.range,
            exact: true,
        });
    });
}
