//! Gives EPUB's prefixed CSS its standard names (EPUB 3.3, "Prefixed CSS properties").
//!
//! A browser drops what it does not know while parsing, so the page cannot do this.

use std::ops::Range;

const PREFIX: &str = "-epub-";

/// What follows the prefix, and what replaces both. The first that fits is taken.
const NAMES: [(&str, &str); 4] = [
    ("text-combine-horizontal", "text-combine-upright"),
    // Its values differ from the standard's, and browsers know them under this name.
    ("text-combine", "-webkit-text-combine"),
    // Chromium lacks this value; the two further properties give the same look.
    (
        "fullwidth",
        "full-width; font-variant-east-asian: full-width; text-orientation: upright",
    ),
    ("", ""),
];

/// The edits to make, for CSS that starts at `offset` in its file.
pub(super) fn unprefixed(css: &str, offset: usize) -> Vec<(Range<usize>, String)> {
    let edit = |(at, _)| {
        let before = css[..at].trim_end();
        let name = &css[at + PREFIX.len()..];
        // It starts a declaration or a value, and is no part of a class name or a URL.
        let starts =
            before.is_empty() || before.ends_with(['{', '}', ';', ':']) || before.ends_with("*/");
        let (old, new) = NAMES
            .into_iter()
            .find(|(old, _)| starts && name.starts_with(old))?;
        Some((
            offset + at..offset + at + PREFIX.len() + old.len(),
            new.to_owned(),
        ))
    };
    css.match_indices(PREFIX).filter_map(edit).collect()
}
