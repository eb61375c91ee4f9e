//! Passages, and links between those of two renditions.

use std::ops::Range;

use hexapla::text::Point;

/// A link with less confidence than this is reported as doubtful.
pub(crate) const DOUBTFUL: f32 = 0.5;

/// A passage within one document, or a point if it is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub(crate) spine: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    pub(crate) fn new(spine: usize, range: Range<usize>) -> Self {
        Self {
            spine,
            start: range.start,
            end: range.end,
        }
    }

    pub(crate) fn point(point: Point) -> Self {
        Self::new(point.spine, point.offset..point.offset)
    }

    pub(crate) fn first(self) -> Point {
        Point::new(self.spine, self.start)
    }

    pub(crate) fn last(self) -> Point {
        Point::new(self.spine, self.end)
    }

    /// A point inside the last character.
    pub(crate) fn last_character(self) -> Point {
        Point::new(self.spine, self.end.saturating_sub(1))
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn is_point(self) -> bool {
        self.start == self.end
    }

    /// From the start of this span to the end of a later one in the same document.
    pub(crate) fn through(self, later: Self) -> Self {
        Self {
            end: later.end.max(self.end),
            ..self
        }
    }

    /// What this span shares with one that overlaps it.
    pub(crate) fn within(self, other: Self) -> Self {
        Self::new(
            self.spine,
            self.start.max(other.start)..self.end.min(other.end),
        )
    }

    pub(crate) fn len(self) -> usize {
        self.range().len()
    }

    pub(crate) fn holds(self, point: Point) -> bool {
        self.spine == point.spine && self.range().contains(&point.offset)
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        self.spine == other.spine && self.start <= other.start && other.end <= self.end
    }
}

/// The index of the block that holds a point, or else of the next, or else of the last.
pub(crate) fn block_index(blocks: &[Span], point: Point) -> usize {
    let index = blocks.partition_point(|block| block.last() <= point);
    index.min(blocks.len().saturating_sub(1))
}

/// Two passages that correspond.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) spans: [Span; 2],
    pub(crate) confidence: f32,
}

impl Link {
    pub(crate) fn sure(spans: [Span; 2]) -> Self {
        Self {
            spans,
            confidence: 1.0,
        }
    }

    /// Whether an end is a point rather than a passage.
    pub(crate) fn has_point(&self) -> bool {
        self.spans.iter().any(|span| span.is_point())
    }

    pub(crate) fn flipped(self) -> Self {
        Self {
            spans: [self.spans[1], self.spans[0]],
            ..self
        }
    }
}

/// Why two renditions are taken for editions of one work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Basis {
    /// They are not.
    #[default]
    None,
    /// Their words agree a little better than chance, which is good for a coarse mapping.
    Weak,
    /// Their words do not show it, but their parts agree.
    Outline,
    /// The user says so, or their pictures or pages do.
    Vouched,
    Text,
}

/// The links between two renditions, and what they rest on.
#[derive(Default)]
pub(crate) struct Paired {
    pub(crate) links: Vec<Link>,
    pub(crate) basis: Basis,
}

/// Joins each link to the one before it, where `joins` agrees and both run on in their documents.
pub(crate) fn coalesce(links: Vec<Link>, joins: impl Fn(&Link, &Link) -> bool) -> Vec<Link> {
    let mut joined: Vec<(Link, f32)> = Vec::new();
    for link in links {
        let runs_on = |before: &Link| {
            (0..2).all(|s| {
                before.spans[s].spine == link.spans[s].spine
                    && before.spans[s].start <= link.spans[s].start
            })
        };
        match joined
            .last_mut()
            .filter(|(before, _)| runs_on(before) && joins(before, &link))
        {
            Some((before, count)) => {
                before.spans = [0, 1].map(|s| before.spans[s].through(link.spans[s]));
                *count += 1.0;
                before.confidence += (link.confidence - before.confidence) / *count;
            }
            None => joined.push((link, 1.0)),
        }
    }
    joined.into_iter().map(|(link, _)| link).collect()
}

/// What some spans cover, for look-ups. They may repeat, but none lies inside another.
pub(crate) struct Cover(Vec<(Span, usize)>);

impl Cover {
    /// Each span comes with a number of the caller's. Points cover nothing.
    pub(crate) fn new(spans: impl Iterator<Item = (Span, usize)>) -> Self {
        let mut spans: Vec<_> = spans.filter(|(span, _)| !span.is_point()).collect();
        spans.sort_unstable();
        Self(spans)
    }

    /// One side of some links, numbered by link.
    pub(crate) fn of(links: &[Link], side: usize) -> Self {
        Self::new(links.iter().map(|link| link.spans[side]).zip(0..))
    }

    /// Both sides of some links.
    pub(crate) fn both(links: &[Link]) -> [Self; 2] {
        [Self::of(links, 0), Self::of(links, 1)]
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (Span, usize)> {
        self.0.iter().copied()
    }

    /// The number of the last span that starts at or before a point, in the same document.
    pub(crate) fn last_from(&self, point: Point) -> Option<usize> {
        let before = &self.0[..self.0.partition_point(|(span, _)| span.first() <= point)];
        let (span, number) = before.last()?;
        (span.spine == point.spine).then_some(*number)
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        self.0.iter().map(|&(span, _)| span)
    }

    /// The spans that share content with `span`, in order.
    pub(crate) fn over(&self, span: Span) -> impl Iterator<Item = (Span, usize)> {
        let first = self
            .0
            .partition_point(|(other, _)| other.last() <= span.first());
        self.0[first..]
            .iter()
            .copied()
            .take_while(move |(other, _)| other.first() < span.last())
    }

    pub(crate) fn touches(&self, span: Span) -> bool {
        self.over(span).next().is_some()
    }
}
