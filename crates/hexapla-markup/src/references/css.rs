//! URLs in CSS: `url()`, `src()`, `@import` and the strings of `image-set()`.

use std::borrow::Cow;

use cssparser::{ParseError, Parser, Token};

use super::Kind;
use super::reference::Found;

/// Visits the URLs of a style sheet, a declaration list or a property value.
pub(super) fn walk<'a>(text: &'a str, kind: Kind, visit: &mut dyn FnMut(Found<'a>)) {
    if memchr::memchr2(b'(', b'@', text.as_bytes()).is_some() {
        block(&mut Parser::new(text), kind, false, visit);
    }
}

/// The kind of URL in a property that SVG also has as an attribute.
pub(super) fn svg_property(name: &str) -> Option<Kind> {
    match name {
        "fill" | "stroke" => Some(Kind::Paint),
        "clip-path" => Some(Kind::ClipPath),
        "filter" | "mask" | "marker" | "marker-start" | "marker-mid" | "marker-end" => {
            Some(Kind::Element)
        }
        _ => None,
    }
}

/// Walks one level of nesting. The parser's own limit on nested blocks bounds the recursion.
fn block<'a>(
    parser: &mut Parser<'a>,
    inherited: Kind,
    strings_are_urls: bool,
    visit: &mut dyn FnMut(Found<'a>),
) {
    // None inside a rule whose URL only names something, such as `@namespace`.
    let mut kind = Some(inherited);
    let mut strings = strings_are_urls;
    let mut at_start = true;
    loop {
        parser.skip_whitespace();
        let start = parser.position();
        let Ok(token) = parser.next().cloned() else {
            return;
        };
        let first = std::mem::take(&mut at_start);
        let (inner, inner_strings) = match &token {
            Token::Semicolon => {
                (kind, strings, at_start) = (Some(inherited), strings_are_urls, true);
                continue;
            }
            Token::AtKeyword(name) => {
                (kind, strings) = cssparser::match_ignore_ascii_case! { name,
                    "import" => (Some(Kind::Stylesheet), true),
                    "font-face" => (Some(Kind::Font), false),
                    "namespace" | "supports" | "document" | "-moz-document" => (None, false),
                    _ => (Some(inherited), false),
                };
                continue;
            }
            Token::Ident(name) if first => {
                kind = svg_property(name).or(kind);
                continue;
            }
            Token::UnquotedUrl(url) | Token::QuotedString(url) => {
                let quoted = matches!(token, Token::QuotedString(_));
                if let Some(kind) = kind.filter(|_| strings || !quoted) {
                    let source = parser.slice_from(start);
                    visit(found(url, kind, source, start.byte_index(), quoted));
                }
                continue;
            }
            Token::Function(name) => cssparser::match_ignore_ascii_case! { name,
                "url" | "src" | "image-set" | "-webkit-image-set" => (kind, true),
                "supports" => (None, false),
                _ => (kind, false),
            },
            Token::CurlyBracketBlock => {
                let inner = kind.filter(|kind| *kind == Kind::Font).unwrap_or(inherited);
                (kind, strings, at_start) = (Some(inherited), false, true);
                (Some(inner), false)
            }
            _ => continue,
        };
        if let Some(inner) = inner {
            // Past the nesting limit the block is skipped, as a browser skips it.
            let _ = parser.parse_nested_block(|parser| {
                block(parser, inner, inner_strings, visit);
                Ok::<(), ParseError<()>>(())
            });
        }
    }
}

/// Finds the URL inside the source of its token, which starts at `offset`.
fn found<'a>(url: &str, kind: Kind, token: &'a str, offset: usize, quoted: bool) -> Found<'a> {
    let (open, close) = match token.chars().next() {
        Some(quote) if quoted => (quote, quote),
        _ => ('(', ')'),
    };
    let mut rest = token.split_once(open).map_or(token, |(_, rest)| rest);
    if !quoted {
        rest = rest.trim_ascii_start();
    }
    let start = offset + token.len() - rest.len();
    let mut written = rest.strip_suffix(close).unwrap_or(rest);
    if !quoted {
        written = written.trim_ascii_end();
    }
    Found {
        url: if written == url {
            Cow::Borrowed(written)
        } else {
            Cow::Owned(url.to_owned())
        },
        kind,
        range: start..start + written.len(),
    }
}
