//! What holds for every XML document: encoding, prolog, well-formedness and unique ids.

mod prolog;

use std::borrow::Cow;

use encoding_rs::UTF_8;
use hexapla::{ContainerPath, Limit};
use hexapla_container::media_type;
use hexapla_markup::xml::{self, Node, Xml};
use rustc_hash::FxHashSet;

use crate::rules::xml::{HTML_IN_UTF_16, MALFORMED, OTHER_ENCODING, STRAY_BYTES, UTF_16};
use crate::sink::Sink;
use crate::{Finding, Options, Version};
pub(crate) use prolog::Prolog;

/// A file that is to be checked.
#[derive(Clone, Copy)]
pub(crate) struct CheckedFile<'a> {
    pub(crate) options: &'a Options,
    pub(crate) path: &'a ContainerPath,
    pub(crate) media_type: &'a str,
    /// `None` before the package is read. The document type is then the caller's to check.
    pub(crate) version: Option<Version>,
    /// False for a lone document.
    pub(crate) in_container: bool,
}

impl<'a> CheckedFile<'a> {
    pub(crate) fn sink(&self, text: &'a str) -> Sink<'a> {
        Sink::new(self.options, Some(self.path), text)
    }

    /// Decodes and parses a document strictly. `None` comes with a fatal finding.
    pub(crate) fn parse(
        &self,
        bytes: hexapla::Result<Vec<u8>>,
        findings: &mut Vec<Finding>,
    ) -> Option<Xml> {
        let limits = &self.options.limits;
        let mut sink = self.sink("");
        let bytes = bytes.and_then(|bytes| {
            limits
                .check(Limit::DocumentSize, bytes.len() as u64)
                .map(|()| bytes)
        });
        let text = bytes
            .map_err(|error| sink.failure(&error))
            .ok()
            .and_then(|bytes| self.decode(bytes, &mut sink));
        findings.extend(sink.finish());
        let mut text = text?;

        let prolog = Prolog::read(&text);
        let mut sink = self.sink(&text);
        prolog.check_declaration(&mut sink);
        if let Some(version) = self.version {
            prolog.check_doctype(self.media_type, version, &mut sink);
        }
        findings.extend(sink.finish());
        if let Cow::Owned(expanded) = prolog.expand_entities(&text, self.version) {
            text = expanded;
        }
        let parsed = Xml::strict(text, limits).map_err(|(text, error)| {
            let mut sink = self.sink(&text);
            sink.failure(&error);
            findings.extend(sink.finish());
        });
        parsed.ok()
    }

    fn decode(&self, bytes: Vec<u8>, sink: &mut Sink<'_>) -> Option<String> {
        let is_wide = bytes.iter().take(4).any(|&byte| byte == 0);
        let (text, encoding, stray) = match UTF_8
            .decode_without_bom_handling_and_without_replacement(&bytes)
        {
            Some(text) if !is_wide => (
                with_plain_line_ends(text.strip_prefix('\u{feff}').unwrap_or(&text)),
                "UTF-8",
                None,
            ),
            _ => {
                let first = bytes
                    .utf8_chunks()
                    .next()
                    .filter(|chunk| !chunk.invalid().is_empty());
                let stray = first.map(|chunk| xml::position_at(chunk.valid(), chunk.valid().len()));
                let decoded = xml::decode(bytes);
                (decoded.text, decoded.encoding, stray)
            }
        };
        let declared = Prolog::read(&text).encoding.map(str::to_ascii_uppercase);
        let utf_16 = if self.media_type == media_type::XHTML {
            HTML_IN_UTF_16
        } else {
            UTF_16
        };
        let fault = match (encoding, declared.as_deref()) {
            ("UTF-16LE" | "UTF-16BE", declared) => {
                sink.whole(utf_16, "the document is in UTF-16, not UTF-8");
                declared
                    .filter(|label| !label.starts_with("UTF-16"))
                    .map(|label| format!("the document declares {label}, but is in UTF-16"))
            }
            ("UTF-32", _) => {
                sink.whole(OTHER_ENCODING, "the document is in UTF-32, not UTF-8");
                None
            }
            (_, None | Some("UTF-8")) => {
                if let Some(position) = stray {
                    sink.at_position(STRAY_BYTES, position, "", "these bytes are not UTF-8");
                }
                None
            }
            (_, Some(label)) if label.starts_with("UTF-16") => {
                sink.whole(utf_16, "the document declares UTF-16, not UTF-8");
                Some("the document declares UTF-16, but is not in it".to_owned())
            }
            (_, Some(label)) => {
                sink.whole(
                    OTHER_ENCODING,
                    format_args!("the document declares the encoding {label}, not UTF-8"),
                );
                encoding_rs::Encoding::for_label(label.as_bytes())
                    .is_none()
                    .then(|| format!("the encoding {label} is unknown"))
            }
        };
        let Some(fault) = fault else {
            return Some(text);
        };
        sink.whole(MALFORMED, fault).with_hint(OTHER_ENCODING.hint);
        None
    }
}

/// XML reads CR LF as LF. Left to the parser, that costs a copy of every text node.
fn with_plain_line_ends(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut copied = 0;
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        plain.push_str(&text[copied..at]);
        copied = at + 1;
        if text.as_bytes().get(copied) != Some(&b'\n') {
            plain.push('\n');
        }
    }
    plain + &text[copied..]
}

/// Reports each value of the attribute `name` that an earlier element has too.
pub(crate) fn check_unique(root: Node<'_, '_>, name: &str, sink: &mut Sink<'_>) {
    let mut seen = FxHashSet::default();
    for id in root.descendants().filter_map(|node| attribute(node, name)) {
        if !seen.insert(id.value().trim_ascii()) {
            report_repeated_id(id, sink);
        }
    }
}

pub(crate) fn report_repeated_id(id: xml::Attribute<'_, '_>, sink: &mut Sink<'_>) {
    sink.invalid(
        id,
        format_args!(
            "the id `{}` is used more than once",
            id.value().trim_ascii()
        ),
    )
    .with_hint("give each element its own id");
}

/// The text directly in an element, trimmed.
pub(crate) fn own_text<'a>(node: Node<'a, '_>) -> Cow<'a, str> {
    let texts = || {
        node.children()
            .filter(Node::is_text)
            .filter_map(|text| text.text())
    };
    match texts().nth(1) {
        None => texts().next().unwrap_or("").trim_ascii().into(),
        Some(_) => texts().collect::<String>().trim_ascii().to_owned().into(),
    }
}

/// The attribute with this name and no namespace. `Node::attribute` would take `epub:type` for `type`.
pub(crate) fn attribute<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<xml::Attribute<'a, 'i>> {
    node.attributes()
        .find(|attribute| attribute.name() == name && attribute.namespace().is_none())
}

/// The trimmed value of an attribute with no namespace.
pub(crate) fn trimmed<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    attribute(node, name).map(|attribute| attribute.value().trim_ascii())
}

/// The child elements with this name.
pub(crate) fn children<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    let namespace = node.tag_name().namespace();
    node.children().filter(move |child| {
        child.tag_name().name() == name && child.tag_name().namespace() == namespace
    })
}
