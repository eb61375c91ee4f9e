//! The language and direction of a side, which the package no longer tells once it names two.

use std::ops::RangeInclusive;

use hexapla::language::is_right_to_left;
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Node, escape, ns};

use crate::edition::Edition;
use crate::language::UNDETERMINED;

/// Hebrew, Arabic, Syriac, Thaana, N'Ko and their kin.
const RIGHT_TO_LEFT_LETTERS: RangeInclusive<char> = '\u{590}'..='\u{8ff}';
const SAMPLE_LENGTH: usize = 2000;

pub(super) fn of_edition(edition: &Edition) -> String {
    edition
        .language
        .as_deref()
        .unwrap_or(UNDETERMINED)
        .to_owned()
}

/// The language that an element itself states.
pub(super) fn stated<'a>(element: Node<'a, '_>) -> Option<&'a str> {
    element
        .attribute((ns::XML, "lang"))
        .or(element.attribute("lang"))
}

pub(super) fn attributes(tag: &str) -> String {
    format!(" lang=\"{0}\" xml:lang=\"{0}\"", escape(tag))
}

/// The `dir` of a whole document: as it is stated, or else as its rendition's language calls for.
pub(super) fn direction<'a>(root: Node<'a, 'a>, language: &str) -> &'a str {
    let body = xml::children(root, "body").next();
    let implied = || {
        let is_reversed = is_right_to_left(language) && !is_foreign_page(root);
        if is_reversed { "rtl" } else { "ltr" }
    };
    let stated = body.and_then(|body| body.attribute("dir"));
    stated.or(root.attribute("dir")).unwrap_or_else(implied)
}

/// Whether a document says that it is in a language that runs from left to right, and starts so.
///
/// Converters write `lang="en"` on anything, so the attribute alone is not believed.
fn is_foreign_page(root: Node) -> bool {
    let texts = root.descendants().filter(Node::is_text);
    let characters = texts.filter_map(|it| it.text()).flat_map(str::chars);
    stated(root).is_some_and(|tag| !is_right_to_left(tag))
        && !characters
            .take(SAMPLE_LENGTH)
            .any(|c| RIGHT_TO_LEFT_LETTERS.contains(&c))
}

/// Has a document say its language and direction, if it leaves them to the package.
pub(super) fn declare<'a>(root: Node<'a, 'a>, language: &str, splices: &mut Splices) {
    if stated(root).is_none() {
        splices.insert(splice::name_range(root).end, attributes(language));
    }
    if !root.has_attribute("dir") && direction(root, language) == "rtl" {
        splices.set_attribute(root, "dir", "rtl");
    }
}
