//! The one XML layer: decoding, limits, strict and tolerant parsing, positions and escaping.
//!
//! External entities and DTDs are never read.

mod decode;
mod escape;
mod guard;
mod lex;
mod lines;
mod mend;
pub mod ns;

use std::sync::OnceLock;

pub use decode::{Decoded, decode};
pub use escape::{escape, expand_html_entities, is_xml_char};
pub use lines::{Lines, position_at};
use mend::Effort;
pub use roxmltree::{Attribute, Document, Node};

use crate::{ContainerPath, Error, ErrorKind, Limit, Limits, Position, Result, Warning};

/// The XML declaration of every document that we write.
pub const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

const XML_1_1: &str = r#"<?xml version="1.1""#;

/// Parses well-formed XML, and nothing else. The error is `Malformed` or `Limit`.
pub fn parse_strict<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    guard::check(text, limits)?;
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        nodes_limit: u32::try_from(limits.get(Limit::XmlNodes)).unwrap_or(u32::MAX),
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error::{
            NoRootNode, NodesLimitReached, UnclosedRootNode, UnexpectedEndOfStream,
        };
        let position = match error {
            NodesLimitReached => return limits.passed(Limit::XmlNodes),
            NoRootNode | UnclosedRootNode | UnexpectedEndOfStream => position_at(text, text.len()),
            _ => Position::new(error.pos().row, error.pos().col),
        };
        let cause = error
            .to_string()
            .replace(&format!(" at {}", error.pos()), "");
        Error::malformed(format!("the XML is not well-formed: {cause}")).at(position)
    })
}

/// Whether a document has none of the usual faults: another encoding, text outside the root, HTML's
/// entities, tags left open, no namespace, or a passed limit. It takes a fraction of a parse, and
/// does not prove the document well-formed.
pub fn looks_tidy(bytes: Vec<u8>, limits: &Limits) -> bool {
    let decoded = decode(bytes);
    let text = &decoded.text;
    let is_known = |at: usize| {
        let name = escape::reference_name(&text[at..]).unwrap_or_default();
        name.starts_with('#') || escape::is_predefined(name)
    };
    decoded.note().is_none()
        && text.starts_with('<')
        && !text.starts_with(XML_1_1)
        && text.trim_ascii_end().ends_with('>')
        && text.contains("xmlns")
        && memchr::memchr_iter(b'&', text.as_bytes()).all(is_known)
        && guard::check(text, limits).unwrap_or(false)
}

/// Which rules mend a document that is not well-formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    /// XHTML: void elements, implied end tags and a missing namespace are understood.
    Html,
    Xml,
}

impl Flavor {
    pub fn of(media_type: &str) -> Self {
        if super::media_type::is_html(media_type) {
            Self::Html
        } else {
            Self::Xml
        }
    }
}

self_cell::self_cell!(
    struct Parsed {
        owner: String,
        #[covariant]
        dependent: Document,
    }
);

impl Parsed {
    fn of(text: String, limits: &Limits) -> Result<Self, (String, Error)> {
        Self::try_new_or_recover(text, |text| parse_strict(text, limits))
    }
}

/// A document that was parsed tolerantly, with its text.
pub struct Xml {
    parsed: Parsed,
    repairs: Vec<Warning>,
    is_mended: bool,
    name: Option<(String, ContainerPath)>,
    lines: OnceLock<Lines>,
}

impl Xml {
    /// Decodes and parses a document, and mends it if it is not well-formed.
    pub fn parse(bytes: Vec<u8>, flavor: Flavor, limits: &Limits) -> Result<Self> {
        limits.check(Limit::DocumentSize, bytes.len() as u64)?;
        let decoded = decode(bytes);
        let mut repairs: Vec<_> = decoded.note().map(Warning::new).into_iter().collect();
        let mut text = decoded.text;
        if text.starts_with(XML_1_1) {
            repairs.push(Warning::new("the file is XML 1.1; it is read as XML 1.0"));
        }
        let mut is_mended = !repairs.is_empty();
        if is_mended
            && text.starts_with("<?xml ")
            && let Some(end) = text.find("?>")
        {
            text.replace_range(..end + 2, DECLARATION);
        }
        let mut parsed = match Parsed::of(text, limits) {
            Ok(parsed) => parsed,
            Err((text, error)) => {
                let parsed = mended(&text, flavor, &error, limits)?;
                repairs.extend(repair_note(&text, error, limits));
                is_mended = true;
                parsed
            }
        };
        if flavor == Flavor::Html && has_capital_tags(parsed.borrow_dependent()) {
            let text = mend::mend(parsed.borrow_owner(), flavor, Effort::Structure, limits)?;
            if let Ok(lowered) = Parsed::of(text, limits) {
                repairs.push(Warning::new(
                    "tags are in capitals; they are read as XHTML's",
                ));
                (parsed, is_mended) = (lowered, true);
            }
        }
        if flavor == Flavor::Html
            && let Some(text) = with_xhtml_namespace(parsed.borrow_dependent())
        {
            parsed = Parsed::of(text, limits).map_err(|(_, error)| error)?;
            repairs.push(Warning::new(
                "the `html` element has no namespace; it is read as XHTML",
            ));
            is_mended = true;
        }
        Ok(Self {
            parsed,
            repairs,
            is_mended,
            name: None,
            lines: OnceLock::new(),
        })
    }

    /// Parses well-formed text as it is, and gives the text back with the error.
    pub fn strict(text: String, limits: &Limits) -> Result<Self, (String, Error)> {
        Ok(Self {
            parsed: Parsed::of(text, limits)?,
            repairs: Vec::new(),
            is_mended: false,
            name: None,
            lines: OnceLock::new(),
        })
    }

    pub(crate) fn named(mut self, book: &str, path: &ContainerPath) -> Self {
        self.repairs = self
            .repairs
            .into_iter()
            .map(|repair| repair.in_book(book).in_file(path))
            .collect();
        self.name = Some((book.to_owned(), path.clone()));
        self
    }

    pub fn document(&self) -> &Document<'_> {
        self.parsed.borrow_dependent()
    }

    pub fn root(&self) -> Node<'_, '_> {
        self.document().root_element()
    }

    /// The document as well-formed XML in UTF-8. The nodes' ranges refer to this text.
    pub fn text(&self) -> &str {
        self.parsed.borrow_owner()
    }

    /// Whether [`text`](Self::text) differs from the file by more than a byte order mark.
    pub fn is_mended(&self) -> bool {
        self.is_mended
    }

    pub fn repairs(&self) -> &[Warning] {
        &self.repairs
    }

    pub fn position(&self, offset: usize) -> Position {
        self.lines
            .get_or_init(|| Lines::new(self.text()))
            .position(self.text(), offset)
    }

    /// A warning that names this document and the place of `node` in it.
    pub fn warning(&self, node: Node<'_, '_>, message: impl Into<String>) -> Warning {
        let warning = Warning::new(message).at(self.position(node.range().start));
        match &self.name {
            Some((book, path)) => warning.in_book(book).in_file(path),
            None => warning,
        }
    }
}

fn mended(text: &str, flavor: Flavor, fault: &Error, limits: &Limits) -> Result<Parsed> {
    // Unclosed `br` tags look like deep nesting; the other limits are real.
    if fault.kind() == ErrorKind::Limit
        && fault.message() != limits.passed(Limit::XmlDepth).message()
    {
        return Err(fault.clone());
    }
    let efforts = [Effort::Spelling, Effort::Structure, Effort::Everything];
    let attempt = |effort| {
        Parsed::of(mend::mend(text, flavor, effort, limits)?, limits).map_err(|(_, error)| error)
    };
    let mut last = fault.clone();
    // Binary data is no document, however it is mended.
    for effort in efforts
        .into_iter()
        .filter(|_| text.trim_start().starts_with('<') || !text.contains('\0'))
    {
        match attempt(effort) {
            Ok(parsed) => return Ok(parsed),
            Err(error) if error.kind() == ErrorKind::Limit && effort > Effort::Spelling => {
                last = if fault.kind() == ErrorKind::Limit {
                    fault.clone()
                } else {
                    error
                };
                break;
            }
            Err(_) => {}
        }
    }
    Err(last)
}

/// What to say of a mended document. HTML's entities are sound where an XHTML DTD declares them.
fn repair_note(text: &str, fault: Error, limits: &Limits) -> Option<Warning> {
    let has_dtd = text
        .lines()
        .take(8)
        .any(|line| line.contains("//DTD XHTML"));
    if has_dtd && parse_strict(&expand_html_entities(text), limits).is_ok() {
        return None;
    }
    let unclosed = |_| Warning::new("the XML is not well-formed: tags are left open; it is mended");
    Some(fault.tolerate("it is mended").unwrap_or_else(unclosed))
}

/// Whether `html`, `head` or `body` is spelt as old HTML had it.
fn has_capital_tags(document: &Document<'_>) -> bool {
    let root = document.root_element();
    let mut names = root.children().chain([root]).map(|it| it.tag_name().name());
    names.any(|name| matches!(name, "HTML" | "HEAD" | "BODY"))
}

fn with_xhtml_namespace(document: &Document<'_>) -> Option<String> {
    let (root, text) = (document.root_element(), document.input_text());
    if root.tag_name().name() != "html"
        || root.default_namespace().is_some()
        || root.tag_name().namespace().is_some()
    {
        return None;
    }
    let (before, after) = text.split_at_checked(root.range().start + "<html".len())?;
    Some(format!("{before} xmlns=\"{}\"{after}", ns::XHTML))
}

/// The child elements with this local name, in any namespace and letter case.
pub fn children<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| is_named(*child, name))
}

/// The elements at or below `node` with this local name, in any namespace and letter case.
pub fn descendants<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants()
        .filter(move |child| is_named(*child, name))
}

pub fn is_named(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

/// The trimmed value of the attribute with this local name, in any namespace and letter case.
/// An empty value counts as none.
pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let named = node
        .attributes()
        .filter(|attribute| attribute.name().eq_ignore_ascii_case(name));
    let value = named
        .min_by_key(|attribute| attribute.namespace().is_some())?
        .value();
    Some(value.trim_ascii()).filter(|value| !value.is_empty())
}

/// Whether the element's `epub:type` has this token.
pub fn has_epub_type(node: Node<'_, '_>, token: &str) -> bool {
    let types = node.attribute((ns::EPUB, "type"));
    types.is_some_and(|types| types.split_ascii_whitespace().any(|word| word == token))
}

/// All the text in an element, trimmed, with each run of white space as one space.
pub fn text_of(node: Node<'_, '_>) -> String {
    let texts = node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|text| text.text());
    super::collapse(&texts.collect::<String>())
}

#[cfg(test)]
mod tests;
