//! The XML declaration and the document type declaration, which the tree does not keep.

use std::borrow::Cow;

use hexapla_container::media_type;
use hexapla_markup::xml;
use rustc_hash::FxHashSet;

use crate::Version;
use crate::rules::xml::{
    EXTERNAL_ENTITY, EXTERNAL_IDENTIFIER, HTML_DOCTYPE, PACKAGE_DOCTYPE, XML_VERSION,
};
use crate::sink::Sink;

/// A public and a system identifier, either of which may be empty.
#[derive(Clone, Copy, Default, PartialEq)]
struct Identifier<'a> {
    public: &'a str,
    system: &'a str,
}

const NONE: Identifier = Identifier {
    public: "",
    system: "",
};
const XHTML_11: Identifier = Identifier {
    public: "-//W3C//DTD XHTML 1.1//EN",
    system: "http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd",
};
const OEB_PACKAGE: Identifier = Identifier {
    public: "+//ISBN 0-9673008-1-9//DTD OEB 1.2 Package//EN",
    system: "http://openebook.org/dtds/oeb-1.2/oebpkg12.dtd",
};
const SVG_11: Identifier = Identifier {
    public: "-//W3C//DTD SVG 1.1//EN",
    system: "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd",
};
const NCX: Identifier = Identifier {
    public: "-//NISO//DTD ncx 2005-1//EN",
    system: "http://www.daisy.org/z3986/2005/ncx-2005-1.dtd",
};

#[derive(Default)]
pub(crate) struct Prolog<'a> {
    version: Option<&'a str>,
    pub(super) encoding: Option<&'a str>,
    /// The offset of the document type declaration, and the root that it names.
    doctype: Option<(usize, &'a str)>,
    identifier: Identifier<'a>,
    external_entities: Vec<(usize, &'a str)>,
}

/// Splits off the quoted text that comes next.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let mut rest = text.trim_ascii_start().chars();
    let quote = rest.next().filter(|c| matches!(c, '"' | '\''))?;
    rest.as_str().split_once(quote)
}

fn word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii_start();
    text.split_at(
        text.find([' ', '\t', '\r', '\n', '>', '[', '"', '\''])
            .unwrap_or(text.len()),
    )
}

fn past<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

impl<'a> Prolog<'a> {
    pub(crate) fn read(text: &'a str) -> Self {
        let mut prolog = Self::default();
        if let Some((declaration, _)) = text
            .strip_prefix("<?xml ")
            .and_then(|rest| rest.split_once("?>"))
        {
            let value = |name| Some(quoted(past(past(declaration, name), "="))?.0);
            (prolog.version, prolog.encoding) = (value("version"), value("encoding"));
        }
        let mut rest = text;
        while let Some(start) = rest.find(['<', '"', '\'']) {
            rest = &rest[start..];
            let offset = text.len() - rest.len();
            rest = if rest.starts_with("<!--") {
                past(rest, "-->")
            } else if rest.starts_with("<?") {
                past(rest, "?>")
            } else if let Some(after) = rest.strip_prefix("<!DOCTYPE") {
                prolog.read_doctype(offset, after)
            } else if let Some(after) = rest.strip_prefix("<!ENTITY") {
                let (name, after) = word(after.trim_ascii_start().trim_start_matches('%'));
                if matches!(word(after).0, "SYSTEM" | "PUBLIC") {
                    prolog.external_entities.push((offset, name));
                }
                after
            } else if let Some(after) = rest.strip_prefix("<!") {
                after
            } else {
                // The root element ends the prolog.
                quoted(rest).map_or("", |(_, after)| after)
            };
        }
        prolog
    }

    fn read_doctype(&mut self, offset: usize, text: &'a str) -> &'a str {
        let (root, rest) = word(text);
        self.doctype = Some((offset, root));
        let (keyword, mut rest) = word(rest);
        let mut literal = || {
            let value;
            (value, rest) = quoted(rest).unwrap_or(("", rest));
            value
        };
        let public = if keyword == "PUBLIC" { literal() } else { "" };
        self.identifier = Identifier {
            public,
            system: literal(),
        };
        rest
    }

    pub(super) fn check_declaration(&self, sink: &mut Sink<'_>) {
        if let Some(version) = self.version.filter(|version| *version != "1.0") {
            sink.at(
                XML_VERSION,
                0,
                format_args!("the document is XML {version}, not XML 1.0"),
            );
        }
    }

    pub(crate) fn check_doctype(&self, media_type: &str, version: Version, sink: &mut Sink<'_>) {
        let Some((offset, root)) = self.doctype else {
            return;
        };
        let identifier = self.identifier;
        let is_html = media_type == media_type::XHTML && root == "html";
        if version == Version::Epub2 {
            let wanted = match media_type {
                _ if is_html => Some(("html", XHTML_11, "OPS 2.0.1 §1.4.1.2")),
                media_type::NCX => Some(("ncx", NCX, "OPF 2.0.1 §2.4.1")),
                _ => None,
            };
            if let Some((root, Identifier { public, system }, section)) =
                wanted.filter(|(_, wanted, _)| *wanted != identifier)
            {
                let doctype = format!(r#"<!DOCTYPE {root} PUBLIC "{public}" "{system}">"#);
                let message = format!("in EPUB 2 the document type must be `{doctype}`");
                sink.at(HTML_DOCTYPE, offset, message).citing(section);
            } else if media_type == media_type::PACKAGE
                && ![NONE, OEB_PACKAGE].contains(&identifier)
            {
                sink.at(
                    PACKAGE_DOCTYPE,
                    offset,
                    "the document type is not that of a package",
                );
            }
            return;
        }
        let allowed = match media_type {
            _ if is_html => Identifier {
                system: "about:legacy-compat",
                ..NONE
            },
            media_type::SVG => SVG_11,
            media_type::NCX => NCX,
            _ => NONE,
        };
        if ![NONE, allowed].contains(&identifier) {
            let found = if identifier.public.is_empty() {
                identifier.system
            } else {
                identifier.public
            };
            match is_html {
                true => sink.at(
                    HTML_DOCTYPE,
                    offset,
                    format_args!("the document type must be `<!DOCTYPE html>`, not `{found}`"),
                ),
                false => sink.at(
                    EXTERNAL_IDENTIFIER,
                    offset,
                    format_args!("the identifier `{found}` is not allowed in {media_type}"),
                ),
            };
        }
        for (offset, name) in &self.external_entities {
            sink.at(
                EXTERNAL_ENTITY,
                *offset,
                format_args!("the entity `{name}` is external"),
            );
        }
    }

    /// The text with what its external parts stand for: nothing for an external entity, and, in
    /// EPUB 2, the character entities of the DTD that it names.
    pub(super) fn expand_entities(&self, text: &'a str, version: Option<Version>) -> Cow<'a, str> {
        let has_dtd = |dtd| self.identifier.system.contains(dtd);
        let declares_html =
            version != Some(Version::Epub3) && (has_dtd("xhtml11.dtd") || has_dtd("/oeb"));
        let text = if declares_html {
            xml::expand_html_entities(text)
        } else {
            Cow::Borrowed(text)
        };
        if self.external_entities.is_empty() {
            return text;
        }
        let external: FxHashSet<_> = self
            .external_entities
            .iter()
            .map(|(_, name)| *name)
            .collect();
        let mut parts = text.split('&');
        let mut blanked = parts.next().unwrap_or("").to_owned();
        for part in parts {
            match part
                .split_once(';')
                .filter(|(name, _)| external.contains(name))
            {
                Some((name, rest)) => blanked.extend([&" ".repeat(name.len() + 2), rest]),
                None => blanked.extend(["&", part]),
            }
        }
        Cow::Owned(blanked)
    }
}
