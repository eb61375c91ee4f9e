//! Fragments that quote their passage: `:~:text=[prefix-,]start[,end][,-suffix]`, of URL Fragment Text
//! Directives. Words are compared as search compares them.

use std::ops::Range;

use hexapla_container::url;

use super::fold::{Folded, fold};

/// One `text=` directive, with its terms folded.
pub(super) struct Quotation {
    prefix: Option<String>,
    start: String,
    end: Option<String>,
    suffix: Option<String>,
}

impl Quotation {
    /// The well-formed text directives in what follows `:~:`. Others are passed over, as browsers do.
    pub(super) fn all_in(directives: &str) -> impl Iterator<Item = Self> {
        directives
            .split('&')
            .filter_map(|it| Self::parse(it.strip_prefix("text=")?))
    }

    fn parse(value: &str) -> Option<Self> {
        let term =
            |raw: &str| Some(fold(&url::decode(raw)).trim().to_owned()).filter(|it| !it.is_empty());
        let mut terms: Vec<_> = value.split(',').collect();
        let mut prefix = None;
        if let [first, _, ..] = terms[..]
            && let Some(raw) = first.strip_suffix('-')
        {
            prefix = Some(term(raw)?);
            terms.remove(0);
        }
        let mut suffix = None;
        if let [_, .., last] = terms[..]
            && let Some(raw) = last.strip_prefix('-')
        {
            suffix = Some(term(raw)?);
            terms.pop();
        }
        let (start, end) = match terms[..] {
            [start] => (term(start)?, None),
            [start, end] => (term(start)?, Some(term(end)?)),
            _ => return None,
        };
        Some(Self {
            prefix,
            start,
            end,
            suffix,
        })
    }

    /// Its first occurrence, as a span of the text that was folded.
    pub(super) fn find(&self, folded: &Folded) -> Option<Range<usize>> {
        let text = folded.text();
        let mut starts =
            occurrences(text, &self.start, 0).filter(|it| self.begins_at(text, it.start));
        let span = match &self.end {
            None => starts.find(|it| self.ends_at(text, it.end))?,
            // If no end follows the first start, none follows a later one.
            Some(end) => {
                let start = starts.find(|it| is_word_edge(text, it.end))?;
                let is_whole =
                    |it: &Range<usize>| is_word_edge(text, it.start) && self.ends_at(text, it.end);
                start.start..occurrences(text, end, start.end).find(is_whole)?.end
            }
        };
        Some(folded.origin(span))
    }

    /// Whether the prefix, or else the edge of a word, lies before an offset.
    fn begins_at(&self, text: &str, at: usize) -> bool {
        let Some(prefix) = &self.prefix else {
            return is_word_edge(text, at);
        };
        let before = text[..at].trim_end().strip_suffix(prefix.as_str());
        before.is_some_and(|before| is_word_edge(text, before.len()))
    }

    /// Whether the suffix, or else the edge of a word, lies after an offset.
    fn ends_at(&self, text: &str, at: usize) -> bool {
        let Some(suffix) = &self.suffix else {
            return is_word_edge(text, at);
        };
        let after = text[at..].trim_start().strip_prefix(suffix.as_str());
        after.is_some_and(|after| is_word_edge(text, text.len() - after.len()))
    }
}

/// Where a term stands from an offset on, also where it overlaps itself.
fn occurrences(text: &str, term: &str, mut from: usize) -> impl Iterator<Item = Range<usize>> {
    let first_character = term.chars().next().map_or(1, char::len_utf8);
    std::iter::from_fn(move || {
        let at = from + text.get(from..)?.find(term)?;
        from = at + first_character;
        Some(at..at + term.len())
    })
}

/// In the scripts that have no spaces, a word may end anywhere.
fn is_word_edge(text: &str, at: usize) -> bool {
    let joins = |c: char| {
        let has_no_spaces = matches!(c, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..='\u{9fff}' | '\u{20000}'..);
        c.is_alphanumeric() && !has_no_spaces
    };
    !(text[..at].ends_with(joins) && text[at..].starts_with(joins))
}
