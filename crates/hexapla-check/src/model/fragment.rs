//! What a fragment asks of an XHTML or SVG document.

use crate::syntax::is_ncname;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Fragment<'a> {
    Id(&'a str),
    /// `name(…)`, such as a CFI or an SVG view.
    Scheme,
    /// A media fragment or a text directive.
    Other,
    /// In SVG, something that is no SVG fragment identifier.
    Invalid,
}

impl<'a> Fragment<'a> {
    pub(crate) fn parse(fragment: &'a str, is_svg: bool) -> Self {
        if !is_svg {
            let scheme = fragment
                .strip_suffix(')')
                .and_then(|call| call.split_once('('));
            let id = if fragment.contains('~') {
                fragment.split(":~:").next().unwrap_or("")
            } else {
                fragment
            };
            let is_media = |(key, _)| matches!(key, "t" | "xywh" | "track" | "id" | "xyn" | "xyr");
            return match scheme {
                Some((name, _)) if is_ncname(name) => Self::Scheme,
                _ if id.is_empty() || id.split_once('=').is_some_and(is_media) => Self::Other,
                _ => Self::Id(id),
            };
        }
        let first = fragment.split('&').next().unwrap_or(fragment);
        let is_made_of = |value: &str, others: &str| {
            !value.is_empty()
                && value
                    .chars()
                    .all(|c| c.is_ascii_digit() || others.contains(c))
        };
        match first.split_once('=') {
            _ if first.starts_with("svgView(") => Self::Scheme,
            None => Self::Id(first),
            Some(("t", time)) if is_made_of(time.trim_start_matches("npt:"), ":.,") => Self::Other,
            Some(("xywh", area))
                if is_made_of(
                    area.trim_start_matches("pixel:")
                        .trim_start_matches("percent:"),
                    ",",
                ) =>
            {
                Self::Other
            }
            Some(_) => Self::Invalid,
        }
    }
}
