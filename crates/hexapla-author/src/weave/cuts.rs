//! The places inside a block at which the mapping starts a new passage.
//!
//! Some books part their paragraphs by `<br/>`, and two translations may break theirs at
//! different sentences. A block is cut only where the mapping asks, so a poem stays whole.

use std::collections::{HashMap, HashSet};

use hexapla::text::{DocumentText, is_blank};
use hexapla_markup::xml::{Node, NodeId};

use super::elements::{is_divisible, is_idle, is_inline_wrapper, tag};

/// A passage that should start a unit. Both are offsets in its document's text.
#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub(super) start: usize,
    /// Where the content of the passage before it ends; 0 if that is in another document.
    pub(super) previous_end: usize,
    /// Whether a cut may fall within a line.
    pub(super) may_split_line: bool,
}

/// Where a unit starts in a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cut {
    /// In a text node's text; 0 for a cut before the node.
    pub(super) byte: usize,
    /// In the document's text.
    pub(super) offset: usize,
}

#[derive(Default)]
pub(super) struct Cuts {
    by_node: HashMap<NodeId, Vec<Cut>>,
    /// The elements that have a cut inside.
    holders: HashSet<NodeId>,
}

impl Cuts {
    /// `elements` are the document's, in order. `wishes` are in order too.
    pub(super) fn find<'a>(
        text: &DocumentText,
        elements: &[Node<'a, 'a>],
        wishes: &[Wish],
    ) -> Self {
        let mut cuts = Self::default();
        let line_ends = line_ends(text);
        for wish in wishes {
            let Some(offset) = offset_for(wish, text, &line_ends) else {
                continue;
            };
            let Some((node, byte)) = position(text, elements, offset) else {
                continue;
            };
            let around = || {
                node.ancestors()
                    .skip(1)
                    .filter(|it| it.parent_element().is_some())
            };
            // Cutting an inline element would otherwise break the lines at its two ends.
            let keeps_lines = || {
                around()
                    .take_while(|it| is_inline_wrapper(*it))
                    .all(fills_its_lines)
            };
            if around().all(is_divisible) && (wish.may_split_line || (byte == 0 && keeps_lines())) {
                cuts.by_node
                    .entry(node.id())
                    .or_default()
                    .push(Cut { byte, offset });
                cuts.holders.extend(around().map(|it| it.id()));
            }
        }
        for list in cuts.by_node.values_mut() {
            list.sort_unstable();
            list.dedup_by_key(|cut| cut.byte);
        }
        cuts
    }

    pub(super) fn at(&self, node: Node) -> &[Cut] {
        self.by_node.get(&node.id()).map_or(&[], Vec::as_slice)
    }

    pub(super) fn lie_in(&self, element: Node) -> bool {
        self.holders.contains(&element.id())
    }
}

/// The offset after each `br`.
pub(super) fn line_ends(text: &DocumentText) -> Vec<usize> {
    let breaks = text.elements().iter().filter(|it| text.name(it) == "br");
    breaks.map(|it| it.span().end).collect()
}

/// None if the passage has its block to itself so far.
///
/// A passage may start after a page number or a mark, so a break before those is the better place.
fn offset_for(wish: &Wish, text: &DocumentText, line_ends: &[usize]) -> Option<usize> {
    let start = text.content_from(wish.start);
    let block_start = text.blocks().get(text.block_at(start))?.span().start;
    let last_break = line_ends[..line_ends.partition_point(|end| *end <= start)].last();
    match last_break {
        Some(&end) if end > block_start && end >= wish.previous_end => Some(text.content_from(end)),
        _ => {
            let follows_in_block = wish.previous_end > block_start && start > block_start;
            (wish.may_split_line && follows_in_block).then_some(start)
        }
    }
}

/// The outermost node that starts at an offset, or else the text node that holds it, with the byte.
fn position<'a>(
    text: &DocumentText,
    elements: &[Node<'a, 'a>],
    offset: usize,
) -> Option<(Node<'a, 'a>, usize)> {
    let chunk = text.chunk_at(offset)?;
    let element = *elements.get(chunk.element())?;
    let Some(step) = chunk.step() else {
        return Some((outermost(element), 0));
    };
    let first = match (step as usize / 2).checked_sub(1) {
        Some(nth) => elements
            .get(text.child(chunk.element(), nth)?)?
            .next_sibling()?,
        None => element.first_child()?,
    };
    // Comments may part one chunk into several nodes.
    let mut byte = offset - chunk.span().start;
    for node in first
        .next_siblings()
        .take_while(|it| !it.is_element())
        .filter(Node::is_text)
    {
        let own = node.text().unwrap_or_default();
        if byte < own.len() {
            let is_at_start = own.get(..byte)?.chars().all(is_blank);
            return Some(if is_at_start {
                (outermost(node), 0)
            } else {
                (node, byte)
            });
        }
        byte -= own.len();
    }
    None
}

/// Moves back over anchors and blanks, and out of the inline elements that start with `node`.
fn outermost<'a>(mut node: Node<'a, 'a>) -> Node<'a, 'a> {
    loop {
        let is_lead =
            |it: &Node<'a, 'a>| is_idle(*it) && (!it.is_element() || is_inline_wrapper(*it));
        node = match (node.prev_sibling(), node.parent()) {
            (Some(previous), _) if is_lead(&previous) => previous,
            (None, Some(parent)) if is_inline_wrapper(parent) || tag(parent) == "a" => parent,
            _ => return node,
        };
    }
}

/// Whether no other text shares the first or the last line of an inline element.
fn fills_its_lines<'a>(element: Node<'a, 'a>) -> bool {
    let is_parted = |neighbour: Option<Node<'a, 'a>>| {
        neighbour.is_none_or(|it| it.is_element() && !is_inline_wrapper(it))
    };
    is_parted(element.prev_siblings().skip(1).find(|it| !is_idle(*it)))
        && is_parted(element.next_siblings().skip(1).find(|it| !is_idle(*it)))
}
