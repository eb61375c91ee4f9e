//! The parts of a passage that one `span` cannot hold together.
//!
//! A sentence usually gets one `span`, for which emphasis and links are split. That would spoil some
//! elements: a line of verse or of a fixed page, whose style depends on where it stands, and a quotation,
//! whose marks the browser adds. The passage is cut at those, and its time is shared out by letters.

use std::ops::Range;

use hexapla::text::DocumentText;

use super::script::letters;
use crate::revision::takes_no_span;

/// The inline elements that look and mean the same when they are split in two.
const DIVISIBLE: [&str; 15] = [
    "span", "i", "em", "b", "strong", "u", "s", "small", "cite", "a", "ins", "del", "mark", "sup",
    "sub",
];

/// The pieces of a passage of one block, each with some letters.
pub(super) fn of(
    document: &DocumentText,
    passage: Range<usize>,
    is_fixed: bool,
) -> Vec<Range<usize>> {
    let mut cuts = vec![passage.start, passage.end];
    for element in inline_elements_in(document, &passage) {
        let content = document.trim(document.elements()[element].span());
        let is_inside = passage.start <= content.start && content.end <= passage.end;
        let is_divisible = DIVISIBLE.contains(&document.name(&document.elements()[element]));
        if is_line(document, element, is_fixed) || !is_inside && !is_divisible {
            cuts.extend(
                [content.start, content.end]
                    .into_iter()
                    .filter(|it| passage.contains(it)),
            );
        }
    }
    cuts.sort_unstable();
    let pieces = cuts.windows(2).map(|pair| document.trim(pair[0]..pair[1]));
    pieces
        .filter(|it| letters(&document.text()[it.clone()]) > 0)
        .collect()
}

/// The inline elements that have some of a passage's text, but for those inside a formula or the like.
fn inline_elements_in(document: &DocumentText, passage: &Range<usize>) -> Vec<usize> {
    let mut found = Vec::new();
    let mut offset = passage.start;
    while offset < passage.end {
        let chunk = document.chunk_at(offset);
        let around: Vec<_> = document.ancestry(document.element_at(offset)).collect();
        let closed = around
            .iter()
            .rposition(|&it| takes_no_span(document.name(&document.elements()[it])));
        let open = around[closed.map_or(0, |it| it + 1)..].iter();
        found.extend(open.take_while(|&&it| !document.elements()[it].is_block()));
        // The line feed of a `br` lies in no chunk.
        offset = chunk.map_or(offset + 1, |it| it.span().end);
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// Whether an element is a `span` that fills a line of its block.
fn is_line(document: &DocumentText, index: usize, is_fixed: bool) -> bool {
    let element = &document.elements()[index];
    let parent = &document.elements()[element.parent()];
    if document.name(element) != "span" || !parent.is_block() {
        return false;
    }
    let content = document.trim(element.span());
    let position = element.step() as usize / 2 - 1;
    let is_break = |nth: Option<usize>, has_nothing_between: &dyn Fn(usize) -> bool| {
        let sibling = nth
            .and_then(|nth| document.child(element.parent(), nth))
            .map(|it| &document.elements()[it]);
        sibling.is_some_and(|it| document.name(it) == "br" && has_nothing_between(it.span().start))
    };
    let follows_break = is_break(position.checked_sub(1), &|at| {
        document.content_from(at) == content.start
    });
    let precedes_break = is_break(Some(position + 1), &|at| {
        document.content_until(at) == content.end
    });
    let whole = document.trim(parent.span());
    let opens_line = follows_break || content.start == whole.start;
    let closes_line = precedes_break || content.end == whole.end;
    is_fixed || opens_line && closes_line
}
