//! A page's text: from glyphs at their places to words, lines and blocks in reading order.
//!
//! ```text
//! glyphs ─collect→ letters ─fragments→ fragments ─tags, or order→ lines ─paragraphs→ blocks ─words→
//! ```
//!
//! Text of each direction is looked at in a frame that is turned so that it runs to the right. So
//! rotated and vertical text need no rules of their own.

mod cid_maps;
mod collect;
mod fragments;
mod letter;
mod order;
mod paragraphs;
mod words;

use std::collections::BTreeMap;
use std::sync::Arc;

use hayro::kurbo::Rect;

use super::document::Tagged;
use crate::page::{Area, Block, Role};
pub(super) use cid_maps::CidMaps;
pub(super) use collect::Collector;
use fragments::Fragment;
use letter::Letter;
pub(super) use letter::is_right_to_left;

pub(super) fn area(rect: Rect) -> Area {
    Area {
        left: rect.x0,
        top: rect.y0,
        right: rect.x1,
        bottom: rect.y1,
    }
}

/// A page's text.
#[derive(Default)]
pub(super) struct Text {
    pub(super) blocks: Vec<Block>,
    /// Most of it runs down the page.
    pub(super) is_vertical: bool,
    /// Many of its glyphs stand for no known character.
    pub(super) is_unmapped: bool,
}

impl Collector<'_> {
    /// Reads what was collected from a page with these bounds.
    pub(super) fn finish(self, page: Rect) -> Text {
        /// Tags that cover less of the letters are a remnant, and say nothing of the order.
        const LEAST_TAGGED: f64 = 0.5;
        let Self {
            mut letters,
            unmapped,
            figures,
            ..
        } = self;
        let is_unmapped = unmapped > 10 && unmapped * 10 > letters.len();
        letter::mend_sizes(&mut letters);
        letter::drop_overprints(&mut letters);
        letter::find_vertical(&mut letters);
        let count = |test: fn(&Letter) -> bool| letters.iter().filter(|it| test(it)).count();
        let is_vertical = count(|it| it.is_upright_in_column) * 2 > letters.len();
        let is_tagged = count(|it| it.tag.is_some()) as f64
            >= LEAST_TAGGED * count(|it| !it.is_artifact) as f64;
        let (tagged, untagged): (Vec<_>, _) = letters
            .into_iter()
            .partition(|it| is_tagged && it.tag.is_some());
        let is_all_untagged = tagged.is_empty();
        let [head, body, foot] = by_place(untagged, page, is_all_untagged);
        let parts = [head, by_tags(tagged, figures.into_values()), body, foot];
        let blocks = parts.into_iter().flatten().collect();
        Text {
            blocks,
            is_vertical,
            is_unmapped,
        }
    }
}

/// A block for each element of the structure tree.
fn by_tags(mut letters: Vec<Letter>, figures: impl Iterator<Item = (Tagged, Rect)>) -> Vec<Block> {
    let rank = |letter: &Letter| letter.tag.as_ref().map(|tag| tag.rank);
    letters.sort_by_key(rank);
    let element = |letter: &Letter| letter.tag.as_ref().map(|tag| Arc::as_ptr(&tag.element));
    let mut ranked = Vec::new();
    for letters in letters.chunk_by(|a, b| element(a) == element(b)) {
        let Some(tag) = &letters[0].tag else { continue };
        let block = Block {
            role: tag
                .element
                .heading_level
                .map_or(Role::Paragraph, Role::Heading),
            lines: words::lines(&fragments::into_lines(fragments::of(
                letters.iter().cloned(),
            ))),
            language: tag.element.language.clone(),
        };
        ranked.extend(block.has_text().then_some((tag.rank, block)));
    }
    for (tag, bounds) in figures {
        let description = tag.element.description.clone().unwrap_or_default();
        let role = Role::Figure {
            area: area(bounds),
            description,
        };
        ranked.push((
            tag.rank,
            Block {
                role,
                ..Block::default()
            },
        ));
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, block)| block).collect()
}

/// Blocks by columns and gaps: the page's main direction first, and then what stands at an angle to it.
/// They are returned as the head of the page, its body and its foot.
fn by_place(letters: Vec<Letter>, page: Rect, finds_headings: bool) -> [Vec<Block>; 3] {
    let mut by_turn = BTreeMap::<i16, Vec<Fragment>>::new();
    for fragment in fragments::of(letters.into_iter()) {
        by_turn.entry(fragment.turn()).or_default().push(fragment);
    }
    let mut frames: Vec<_> = by_turn.into_values().collect();
    frames.sort_by_cached_key(|frame| {
        std::cmp::Reverse(frame.iter().map(|it| it.letters.len()).sum::<usize>())
    });
    let body_size = frames
        .first()
        .filter(|_| finds_headings)
        .map(|main| fragments::usual_size(main));
    let [mut head, mut body, mut foot] = [const { Vec::new() }; 3];
    for (index, mut frame) in frames.into_iter().enumerate() {
        // A vertical page has horizontal running heads.
        if index == 0 || frame[0].turn() == 0 {
            let page = letter::into_frame(frame[0].turn()).transform_rect_bbox(page);
            head.extend(paragraphs::take_furniture(&mut frame, page, Role::Header));
            foot.extend(paragraphs::take_furniture(&mut frame, page, Role::Footer));
        }
        body.extend(paragraphs::of(
            &fragments::into_lines(order::ordered(frame)),
            body_size,
        ));
    }
    [head, body, foot]
}
