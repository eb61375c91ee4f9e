//! Finding a phrase in a rendition's text.

use std::ops::Range;

use super::fold::{fold, fold_each};
use super::{DocumentText, OBJECT, Point, RenditionText};

/// The characters that an excerpt has on either side of the match.
const CONTEXT: usize = 50;

/// One occurrence of a phrase, which lies in one document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    spine: usize,
    span: Range<usize>,
}

impl Match {
    /// Where its first character starts.
    pub fn start(&self) -> Point {
        Point::new(self.spine, self.span.start)
    }

    /// Where its last character ends.
    pub fn end(&self) -> Point {
        Point::new(self.spine, self.span.end)
    }
}

impl RenditionText {
    /// The occurrences of a phrase, in the order of the spine. Both sides are compared as [`fold`] has them.
    pub fn search<'a>(&'a self, phrase: &str) -> impl Iterator<Item = Match> + use<'a> {
        let phrase = fold(phrase);
        self.originals().flat_map(move |spine| {
            let spans = matches(self.document(spine).text(), phrase.trim());
            spans.into_iter().map(move |span| Match { spine, span })
        })
    }

    /// The text before a match, the match, and the text after it, to show in a list of results.
    pub fn excerpt(&self, found: &Match) -> [String; 3] {
        excerpt(self.document(found.spine), found.span.clone())
    }
}

/// Where a folded query occurs in a text.
fn matches(text: &str, query: &str) -> Vec<Range<usize>> {
    let folded = fold(text);
    if query.is_empty() || !folded.contains(query) {
        return Vec::new();
    }
    // Folding again, now to learn where the first and last byte of each match come from.
    let mut edges = folded
        .match_indices(query)
        .flat_map(|(at, _)| [at, at + query.len() - 1])
        .peekable();
    let (mut origins, mut length) = (Vec::new(), 0);
    fold_each(text, |at, c| {
        length += c.len_utf8();
        while edges.next_if(|&edge| edge < length).is_some() {
            origins.push(at);
        }
    });
    let after = |last: usize| last + text[last..].chars().next().map_or(0, char::len_utf8);
    origins
        .chunks_exact(2)
        .map(|pair| pair[0]..after(pair[1]))
        .collect()
}

/// The text before, in and after a match, within its blocks.
fn excerpt(document: &DocumentText, span: Range<usize>) -> [String; 3] {
    let text = document.text();
    let block = |offset| {
        document
            .blocks()
            .get(document.block_at(offset))
            .map_or(span.clone(), |block| block.span())
    };
    let before = text
        .get(block(span.start).start..span.start)
        .unwrap_or_default();
    let after = text
        .get(span.end..block(span.end - 1).end)
        .unwrap_or_default();
    // Cut at a space, where the script has them.
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((at, _)) => format!(
            "…{}",
            before[at..]
                .split_once(' ')
                .map_or(&before[at..], |(_, words)| words)
        ),
        None => before.to_owned(),
    };
    let after = match after.char_indices().nth(CONTEXT) {
        Some((at, _)) => format!(
            "{}…",
            after[..at]
                .rsplit_once(' ')
                .map_or(&after[..at], |(words, _)| words)
        ),
        None => after.to_owned(),
    };
    [&*before, text.get(span.clone()).unwrap_or_default(), &after].map(|part| {
        let mut shown = String::new();
        for c in part
            .chars()
            .filter(|&c| c != OBJECT)
            .map(|c| if c.is_ascii_whitespace() { ' ' } else { c })
        {
            if c != ' ' || !shown.ends_with(' ') {
                shown.push(c);
            }
        }
        shown
    })
}
