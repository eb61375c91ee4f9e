//! From an offset in a run of character data to one in its source.

use std::collections::BTreeMap;
use std::ops::Range;

use hexapla_markup::splice::Splices;
use hexapla_markup::xml::escape;

/// Character data between two tags.
#[derive(Clone, PartialEq)]
pub(super) struct Run {
    /// Its part of the document's source.
    pub(super) source: Range<usize>,
    /// Its part of the document's text.
    pub(super) text: Range<usize>,
}

/// The same place in a document's source and in its text.
#[derive(Clone, Copy)]
struct Cursor {
    source: usize,
    text: usize,
}

/// Puts markup into runs. Within a run, offsets must come in rising order.
#[derive(Default)]
pub(super) struct RunWriter {
    /// By the run's start in the source: where the last insertion went. `None` for a run with a CDATA
    /// section or an entity of its own, in which only a parser could tell.
    cursors: BTreeMap<usize, Option<Cursor>>,
    /// The insertions into such runs, which are spelled anew.
    respelled: Vec<(Run, usize, String)>,
}

impl RunWriter {
    pub(super) fn insert(
        &mut self,
        [source, text]: [&str; 2],
        run: &Run,
        offset: usize,
        markup: String,
        splices: &mut Splices,
    ) {
        let cursor = self.cursors.entry(run.source.start).or_insert_with(|| {
            let start = Cursor {
                source: run.source.start,
                text: run.text.start,
            };
            spelled_length(&source[run.source.clone()], &text[run.text.clone()]).map(|_| start)
        });
        let Some(cursor) = cursor else {
            return self.respelled.push((run.clone(), offset, markup));
        };
        let passed = text.get(cursor.text..offset).unwrap_or_default();
        cursor.source +=
            spelled_length(&source[cursor.source..run.source.end], passed).unwrap_or(0);
        cursor.text += passed.len();
        splices.insert(cursor.source, markup);
    }

    pub(super) fn finish(mut self, text: &str, splices: &mut Splices) {
        self.respelled
            .sort_by_key(|(run, offset, _)| (run.source.start, *offset));
        for insertions in self.respelled.chunk_by(|a, b| a.0 == b.0) {
            let run = &insertions[0].0;
            let mut spelling = String::new();
            let mut copied = run.text.start;
            for (_, offset, markup) in insertions {
                spelling.extend([&escape(&text[copied..*offset]), markup.as_str()]);
                copied = *offset;
            }
            splices.replace(
                run.source.clone(),
                spelling + &escape(&text[copied..run.text.end]),
            );
        }
    }
}

/// How much of the start of a source spells some text. `None` if that takes a parser to tell.
fn spelled_length(source: &str, text: &str) -> Option<usize> {
    let mut rest = source;
    for expected in text.chars() {
        while let Some(comment) = rest.strip_prefix("<!--") {
            rest = comment.split_once("-->")?.1;
        }
        rest = if let Some(reference) = rest.strip_prefix('&') {
            let (name, after) = reference.split_once(';')?;
            (name.starts_with('#') || matches!(name, "amp" | "lt" | "gt" | "quot" | "apos"))
                .then_some(after)?
        } else if let Some(after) = rest.strip_prefix('\r') {
            after.strip_prefix('\n').unwrap_or(after)
        } else {
            rest.strip_prefix(expected).filter(|_| expected != '<')?
        };
    }
    Some(source.len() - rest.len())
}
