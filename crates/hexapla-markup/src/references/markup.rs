//! URLs in XML: attributes, `style` elements and the `xml-stylesheet` instruction.

use std::borrow::Cow;
use std::ops::Range;

use roxmltree::Node;

use super::attributes::{self, Syntax};
use super::back_map::BackMap;
use super::reference::Found;
use super::{Kind, Reference, css};
use crate::xml::ns::{SVG, XHTML};

type Visit<'v, 'a> = &'v mut dyn FnMut(Reference<'a>);

pub(super) fn walk<'a>(node: Node<'a, 'a>, visit: Visit<'_, 'a>) {
    if !node.is_element() {
        if node.pi().is_some_and(|pi| pi.target == "xml-stylesheet") {
            stylesheet_instruction(node, visit);
        }
        return;
    }
    for attribute in node.attributes() {
        let Some(syntax) = attributes::syntax(node, &attribute) else {
            continue;
        };
        let (name, value) = (Some(attribute.name()), attribute.value());
        let range = attribute.range_value();
        match syntax {
            Syntax::Url(kind) => visit(Reference {
                url: Cow::Borrowed(value),
                kind,
                node: Some(node),
                attribute: name,
                range,
                exact: true,
            }),
            Syntax::Srcset => srcset(value, &mut placed(node, name, value, range, visit)),
            Syntax::Css(kind) => {
                css::walk(value, kind, &mut placed(node, name, value, range, visit));
            }
        }
    }
    let tag = node.tag_name();
    if tag.name() == "style" && matches!(tag.namespace(), None | Some(XHTML | SVG)) {
        for child in node.children().filter(Node::is_text) {
            let text = child.text().unwrap_or_default();
            let mut visit = placed(node, None, text, child.range(), visit);
            css::walk(text, Kind::Image, &mut visit);
        }
    }
}

/// Gives each URL found inside `value` its place in the source.
fn placed<'v, 'a: 'v>(
    node: Node<'a, 'a>,
    attribute: Option<&'a str>,
    value: &'a str,
    whole: Range<usize>,
    visit: Visit<'v, 'a>,
) -> impl FnMut(Found<'a>) + 'v {
    let mut source = None;
    move |found| {
        let range = source
            .get_or_insert_with(|| BackMap::new(node.document().input_text(), whole.start, value))
            .range(&found.range);
        visit(Reference {
            url: found.url,
            kind: found.kind,
            node: Some(node),
            attribute,
            exact: range.is_some(),
            range: range.unwrap_or_else(|| whole.clone()),
        });
    }
}

/// HTML, "parse a srcset attribute": a URL ends at white space, so it may hold commas.
fn srcset<'a>(value: &'a str, visit: &mut dyn FnMut(Found<'a>)) {
    let mut rest = value;
    loop {
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_ascii_whitespace());
        if rest.is_empty() {
            return;
        }
        let start = value.len() - rest.len();
        let (word, after) = rest
            .split_once(|c: char| c.is_ascii_whitespace())
            .unwrap_or((rest, ""));
        let url = word.trim_end_matches(',');
        visit(Found {
            url: Cow::Borrowed(url),
            kind: Kind::Image,
            range: start..start + url.len(),
        });
        rest = if word.ends_with(',') {
            after
        } else {
            after.split_once(',').map_or("", |(_, next)| next)
        };
    }
}

fn stylesheet_instruction<'a>(node: Node<'a, 'a>, visit: Visit<'_, 'a>) -> Option<()> {
    let whole = node.range();
    let text = node.document().input_text().get(whole.clone())?;
    let mut rest = text.strip_prefix("<?xml-stylesheet")?;
    loop {
        let (name, after) = rest.split_once('=')?;
        let mut after = after.trim_ascii_start().chars();
        let quote = after.next().filter(|c| matches!(c, '"' | '\''))?;
        let start = whole.end - after.as_str().len();
        let (url, next) = after.as_str().split_once(quote)?;
        if name.trim_ascii() == "href" {
            visit(Reference {
                url: if url.contains("&amp;") {
                    Cow::Owned(url.replace("&amp;", "&"))
                } else {
                    Cow::Borrowed(url)
                },
                kind: Kind::Stylesheet,
                node: Some(node),
                attribute: Some("href"),
                range: start..start + url.len(),
                exact: true,
            });
            return Some(());
        }
        rest = next;
    }
}
