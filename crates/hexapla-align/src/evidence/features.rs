//! Sorts segments, and the boundaries between them, into a few classes by their form.

use crate::segment::{Kind, Segment};
use crate::text::plain_punctuation;

/// Every class of every feature is below this.
pub(super) const CLASSES: usize = 16;

/// The class of a segment in each feature.
pub(super) type Features = [usize; 3];
pub(super) const KIND: usize = 0;
pub(super) const OPENING: usize = 1;
pub(super) const CLOSING: usize = 2;

/// The class of an opening in lower case.
const LOWER_CASE: usize = 1;

/// The most bytes in a segment such as "Wait.", which tends to lean on the one after it.
const LONGEST_INTERJECTION: usize = 12;

pub(super) fn features(segment: &Segment<'_>) -> Features {
    let text = segment.text().trim();
    [
        kind(segment.kind, segment.continues),
        opening(text),
        closing(text),
    ]
}

pub(super) fn kind(kind: Kind, continues: bool) -> usize {
    kind as usize * 2 + usize::from(continues)
}

pub(super) fn is_image(kind_class: usize) -> bool {
    kind_class / 2 == Kind::Image as usize
}

fn opening(text: &str) -> usize {
    match text.chars().next().map(plain_punctuation) {
        Some(c) if c.is_lowercase() => LOWER_CASE,
        Some(c) if c.is_numeric() => 2,
        Some('"' | '\'') => 3,
        Some('—' | '-') => 4,
        Some('(' | '[') => 5,
        _ => 0,
    }
}

/// The last sign, and whether a quotation mark follows it.
fn closing(text: &str) -> usize {
    let visible = text.chars().rev().filter(|c| !c.is_whitespace());
    let mut last = visible.map(plain_punctuation).peekable();
    let is_quoted = last.next_if(|c| matches!(c, '"' | '\'')).is_some();
    let sign = match last.next() {
        Some('.') => 0,
        Some('?') => 1,
        Some('!') => 2,
        Some(':') => 3,
        Some(';') => 4,
        Some(',') => 5,
        Some(')' | ']') => 6,
        _ => 7,
    };
    sign * 2 + usize::from(is_quoted)
}

/// The class of the boundary between two segments: how the first closes, and four flags.
#[derive(Clone, Copy)]
pub(super) struct Boundary(pub(super) usize);

impl Boundary {
    const BEFORE_LOWER_CASE: usize = 1;
    const INSIDE_PARAGRAPH: usize = 2;
    const BETWEEN_KINDS: usize = 4;
    const AFTER_INTERJECTION: usize = 8;
    const FLAGS: usize = 16;
    pub(super) const CLASSES: usize = CLASSES * Self::FLAGS;

    /// The boundary before a segment; none where a part starts.
    pub(super) fn before(text: &[Segment<'_>], features: &[Features], i: usize) -> Option<Self> {
        let previous = i.checked_sub(1).filter(|_| !text[i].starts_part)?;
        let kinds = [text[previous].kind, text[i].kind];
        let is_between_kinds = kinds[0] != kinds[1] || kinds.contains(&Kind::Image);
        let flags = usize::from(is_between_kinds) * Self::BETWEEN_KINDS
            + usize::from(text[previous].text().len() <= LONGEST_INTERJECTION)
                * Self::AFTER_INTERJECTION
            + usize::from(text[i].continues) * Self::INSIDE_PARAGRAPH
            + usize::from(features[i][OPENING] == LOWER_CASE) * Self::BEFORE_LOWER_CASE;
        Some(Self(features[previous][CLOSING] * Self::FLAGS + flags))
    }

    pub(super) fn is_between_kinds(self) -> bool {
        self.0 & Self::BETWEEN_KINDS != 0
    }
}
