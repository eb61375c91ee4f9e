//! Changes to a text that leave every other byte as it was.

use std::ops::Range;

use crate::xml::{Attribute, Node, escape};

/// Replacements for ranges of one text. Of two that overlap, the one that starts first holds.
#[derive(Debug, Default)]
pub struct Splices(Vec<(Range<usize>, String)>);

impl Splices {
    /// Whether there is nothing to change.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Puts `text`, which is markup, in place of a range.
    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.0.push((range, text.into()));
    }

    /// Insertions at one place keep their order.
    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    /// Removes an attribute with its value.
    pub fn remove_attribute(&mut self, attribute: &Attribute) {
        self.replace(attribute.range(), "");
    }

    /// Replaces or adds an attribute that has no namespace.
    pub fn set_attribute(&mut self, element: Node, name: &str, value: &str) {
        let mut attributes = element.attributes();
        match attributes.find(|old| old.namespace().is_none() && old.name() == name) {
            Some(old) => self.replace(old.range_value(), escape(value)),
            None => self.insert(
                name_range(element).end,
                format!(" {name}=\"{}\"", escape(value)),
            ),
        }
    }

    /// Gives an element another local name.
    pub fn rename(&mut self, element: Node, name: &str) {
        let (whole, start_name) = (element.range(), name_range(element));
        let length = element.tag_name().name().len();
        self.replace(start_name.end.saturating_sub(length)..start_name.end, name);
        if let Some(content) = content_range(element).filter(|content| content.end < whole.end) {
            let end = content.end + "</".len() + start_name.len();
            self.replace(end.saturating_sub(length)..end, name);
        }
    }

    /// The text with the changes made.
    pub fn apply(mut self, text: &str) -> String {
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut out, mut copied) = (String::with_capacity(text.len() + 256), 0);
        for (range, replacement) in &self.0 {
            let ends_well = range.start <= range.end && text.is_char_boundary(range.end);
            if let Some(kept) = text.get(copied..range.start).filter(|_| ends_well) {
                out.push_str(kept);
                out.push_str(replacement);
                copied = range.end;
            }
        }
        out + text.get(copied..).unwrap_or_default()
    }
}

/// A node as it is written.
pub fn source<'i>(node: Node<'_, 'i>) -> &'i str {
    node.document()
        .input_text()
        .get(node.range())
        .unwrap_or_default()
}

/// Where an element's start tag spells its qualified name.
pub fn name_range(element: Node) -> Range<usize> {
    let start = element.range().start;
    let end = source(element).find(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>');
    start + 1..start + end.unwrap_or(1)
}

/// What lies between an element's tags; none when it has only one.
pub fn content_range(element: Node) -> Option<Range<usize>> {
    let (text, start) = (source(element), element.range().start);
    if text.ends_with("/>") {
        return None;
    }
    // A value may hold `>`.
    let last = element.attributes().next_back();
    let after = last.map_or(0, |attribute| attribute.range().end.saturating_sub(start));
    let open = after + text.get(after..)?.find('>')? + 1;
    Some(start + open..start + text.rfind("</")?)
}
