//! Reading order for a page without tags.
//!
//! Neither witness is enough alone. The order of drawing keeps a table's cells and a box's lines
//! together, but may put the footnotes or the right column first. The places tell columns from one
//! another, but cannot tell a table from columns. So places decide among the large parts of a page,
//! and the order of drawing within them.

use std::collections::HashMap;
use std::ops::Range;

use hayro::kurbo::Rect;

use super::fragments::{Fragment, are_right_to_left, usual_size};

/// A page with more fragments is a map or a chart, and is left as it was drawn.
const MOST_FRAGMENTS: usize = 4000;
/// Columns within columns are followed so deep.
const DEEPEST: usize = 12;
/// The narrowest gap between columns, in ems.
const GUTTER: f64 = 0.7;

/// Fragments of one direction, in the order in which they are read.
pub(super) fn ordered(mut fragments: Vec<Fragment>) -> Vec<Fragment> {
    if fragments.len() > MOST_FRAGMENTS {
        return fragments;
    }
    let layout = Layout {
        em: usual_size(&fragments),
        is_right_to_left: are_right_to_left(&fragments),
    };
    let order = layout.divide(fragments.iter().collect(), 0);
    let ranks: HashMap<usize, usize> = order.iter().map(|it| it.sequence).zip(0..).collect();
    fragments.sort_by_key(|it| ranks.get(&it.sequence).copied());
    fragments
}

/// The height of a fragment's small letters, so that close lines do not touch.
fn core(fragment: &Fragment) -> Rect {
    Rect::new(
        fragment.left,
        fragment.baseline - 0.6 * fragment.size,
        fragment.right,
        fragment.baseline,
    )
}

/// Sorts items along an axis, and groups those whose extents overlap.
fn overlapping<T>(mut items: Vec<T>, extent: impl Fn(&T) -> Range<f64>) -> Vec<Vec<T>> {
    items.sort_by(|a, b| extent(a).start.total_cmp(&extent(b).start));
    let mut groups: Vec<Vec<T>> = Vec::new();
    let mut reach = f64::NEG_INFINITY;
    for item in items {
        let Range { start, end } = extent(&item);
        match groups.last_mut() {
            Some(group) if start < reach => group.push(item),
            _ => groups.push(vec![item]),
        }
        reach = reach.max(end);
    }
    groups
}

/// Fragments in strips across the page, between which there is no text.
pub(super) fn bands(fragments: Vec<&Fragment>) -> Vec<Vec<&Fragment>> {
    overlapping(fragments, |it| core(it).y0..core(it).y1)
}

/// A gap that runs down through some bands.
struct Gutter {
    x: f64,
    bands: usize,
}

/// Fragments that were drawn one after another, and read on from one another.
struct Chain<'f> {
    fragments: Vec<&'f Fragment>,
    bounds: Rect,
}

struct Layout {
    em: f64,
    is_right_to_left: bool,
}

impl Layout {
    fn divide<'f>(&self, fragments: Vec<&'f Fragment>, depth: usize) -> Vec<&'f Fragment> {
        let bands = bands(fragments);
        let mut ordered = Vec::new();
        // The bands since the last columns.
        let mut flow = Vec::new();
        let mut rest = &bands[..];
        while let [first, later @ ..] = rest {
            // A band that is all on the side which is read first can as well be read before the columns.
            let reaches_second =
                |gutter: &Gutter| first.iter().any(|it| self.is_second(it, gutter.x));
            let Some(gutter) = self
                .gutter(rest)
                .filter(|it| depth < DEEPEST && reaches_second(it))
            else {
                flow.extend(first);
                rest = later;
                continue;
            };
            ordered.extend(self.in_order(std::mem::take(&mut flow)));
            let (columns, later) = rest.split_at(self.section(&rest[..gutter.bands], gutter.x));
            let (second, first) = columns
                .concat()
                .into_iter()
                .partition(|it| self.is_second(it, gutter.x));
            ordered.extend(self.divide(first, depth + 1));
            ordered.extend(self.divide(second, depth + 1));
            rest = later;
        }
        ordered.extend(self.in_order(flow));
        ordered
    }

    /// Whether it is on that side of `x` which is read second.
    fn is_second(&self, fragment: &Fragment, x: f64) -> bool {
        (fragment.left < x) == self.is_right_to_left
    }

    /// How many bands make up the first set of columns. A gap may run on by chance, into a heading
    /// or more columns; those are drawn only when the last of the first columns is done.
    fn section(&self, bands: &[Vec<&Fragment>], x: f64) -> usize {
        let mut last_drawn: Option<&Fragment> = None;
        let ends_section = |&count: &usize| {
            last_drawn = bands[count - 1]
                .iter()
                .copied()
                .chain(last_drawn)
                .max_by_key(|it| it.sequence);
            let is_done = |last: &Fragment| {
                self.is_second(last, x)
                    && bands[count..]
                        .iter()
                        .flatten()
                        .all(|it| it.sequence > last.sequence)
            };
            last_drawn.is_some_and(is_done)
                && Sides::of(bands[..count].concat(), x).are_drawn_apart(self.em)
        };
        (1..bands.len()).find(ends_section).unwrap_or(bands.len())
    }

    /// The longest gap that starts at the first band and parts two columns.
    fn gutter(&self, bands: &[Vec<&Fragment>]) -> Option<Gutter> {
        /// Only so many of the longest gaps are tried.
        const TRIED: usize = 12;
        let all = bands
            .iter()
            .flatten()
            .map(|it| core(it))
            .reduce(|a, b| a.union(b))?;
        let mut open = vec![all.x0..all.x1];
        let mut ended = Vec::new();
        let middle = |gap: &Range<f64>| gap.start.midpoint(gap.end);
        for (index, band) in bands.iter().enumerate() {
            let mut narrowed = Vec::new();
            for gap in &open {
                let parts = self.uncovered(gap, band);
                // A margin that a band reaches into may have been the edge of a column until here.
                if !parts
                    .iter()
                    .any(|part| all.x0 < part.start && part.end < all.x1)
                    && index > 0
                {
                    ended.push(Gutter {
                        x: middle(gap),
                        bands: index,
                    });
                }
                narrowed.extend(parts);
            }
            open = narrowed;
        }
        ended.extend(open.iter().map(|gap| Gutter {
            x: middle(gap),
            bands: bands.len(),
        }));
        let has_both_sides = |gutter: &Gutter| {
            let mut sides = bands[..gutter.bands]
                .iter()
                .flatten()
                .map(|it| it.left < gutter.x);
            sides
                .next()
                .is_some_and(|first| sides.any(|side| side != first))
        };
        let longest_first = ended.into_iter().rev().filter(has_both_sides);
        longest_first
            .take(TRIED)
            .find(|gutter| Sides::of(bands[..gutter.bands].concat(), gutter.x).are_columns(self.em))
    }

    /// The parts of a gap that a band leaves free, and that are still wide enough.
    fn uncovered(&self, gap: &Range<f64>, band: &[&Fragment]) -> Vec<Range<f64>> {
        let mut inside: Vec<_> = band
            .iter()
            .filter(|it| it.right > gap.start && it.left < gap.end)
            .collect();
        inside.sort_by(|a, b| a.left.total_cmp(&b.left));
        let mut parts = Vec::new();
        let mut start = gap.start;
        for fragment in inside {
            parts.push(start..fragment.left);
            start = start.max(fragment.right);
        }
        parts.push(start..gap.end);
        parts.retain(|part| part.end - part.start >= GUTTER * self.em);
        parts
    }

    /// The order within a flow.
    fn in_order<'f>(&self, mut fragments: Vec<&'f Fragment>) -> Vec<&'f Fragment> {
        fragments.sort_by_key(|it| it.sequence);
        let mut chains: Vec<Chain<'f>> = Vec::new();
        for fragment in fragments {
            match chains.last_mut() {
                Some(chain) if chain.leads_to(fragment) => {
                    chain.bounds = chain.bounds.union(core(fragment));
                    chain.fragments.push(fragment);
                }
                _ => chains.push(Chain {
                    fragments: vec![fragment],
                    bounds: core(fragment),
                }),
            }
        }
        let mut ordered = Vec::new();
        for band in overlapping(chains, |it| it.bounds.y0..it.bounds.y1) {
            let mut stacks = overlapping(band, |it| it.bounds.x0..it.bounds.x1);
            if self.is_right_to_left {
                stacks.reverse();
            }
            for mut stack in stacks {
                stack.sort_by_key(|chain| chain.fragments[0].sequence);
                ordered.extend(stack.into_iter().flat_map(|chain| chain.fragments));
            }
        }
        ordered
    }
}

impl Chain<'_> {
    /// Whether the fragment goes on with its last line, or starts the line below.
    fn leads_to(&self, next: &Fragment) -> bool {
        /// The most ems from one line of a paragraph to the next.
        const LEADING: f64 = 1.9;
        self.fragments.last().is_some_and(|last| {
            let step = (next.baseline - last.baseline) / last.size.min(next.size);
            let is_under = next.left < self.bounds.x1 && next.right > self.bounds.x0;
            last.shares_line(next) || (is_under && (0.0..LEADING).contains(&step))
        })
    }
}

/// What lies on the two sides of a gap.
struct Sides {
    sides: [Side; 2],
    /// How often the drawing goes from one to the other.
    crossings: usize,
    /// The lines of the shorter.
    lines: usize,
}

impl Sides {
    fn of(mut fragments: Vec<&Fragment>, x: f64) -> Self {
        fragments.sort_by_key(|it| it.sequence);
        let crossings = fragments
            .windows(2)
            .filter(|pair| (pair[0].left < x) != (pair[1].left < x))
            .count();
        let (left, right) = fragments.into_iter().partition(|it| it.left < x);
        let sides = [left, right].map(Side::of);
        let lines = sides[0].lines.len().min(sides[1].lines.len());
        Self {
            sides,
            crossings,
            lines,
        }
    }

    /// Whether they are columns, and not the cells of rows or a list and its marks.
    fn are_columns(&self, em: f64) -> bool {
        self.are_drawn_apart(em) || self.are_prose_drawn_across(em)
    }

    fn are_drawn_apart(&self, em: f64) -> bool {
        /// In ems. Anything narrower is a margin with numbers or marks.
        const NARROWEST: f64 = 5.0;
        /// Notes and captions may be drawn out of turn, once in so many lines.
        const LINES_A_CROSSING: usize = 5;
        let [left, right] = self.sides.each_ref().map(|it| it.bounds);
        let is_abreast = left.y0.max(right.y0) < left.y1.min(right.y1);
        let is_wide = left.width().min(right.width()) >= NARROWEST * em;
        is_abreast
            && is_wide
            && self.lines >= 2
            && self.crossings <= 1 + self.lines / LINES_A_CROSSING
    }

    /// OCR may draw line by line across the page. Then only long, full lines tell columns from a table.
    fn are_prose_drawn_across(&self, em: f64) -> bool {
        const NARROWEST: f64 = 12.0;
        const FEWEST_LINES: usize = 4;
        let is_prose = |side: &Side| side.bounds.width() >= NARROWEST * em && side.is_prose();
        self.lines >= FEWEST_LINES && self.crossings > self.lines && self.sides.iter().all(is_prose)
    }
}

/// What lies on one side of a gap.
struct Side {
    bounds: Rect,
    /// How much of each line is text.
    lines: Vec<f64>,
}

impl Side {
    fn of(fragments: Vec<&Fragment>) -> Self {
        let bounds = fragments
            .iter()
            .map(|it| core(it))
            .reduce(|a, b| a.union(b))
            .unwrap_or_default();
        let lines = bands(fragments)
            .iter()
            .map(|band| band.iter().map(|it| it.width()).sum())
            .collect();
        Self { bounds, lines }
    }

    /// Most lines are nearly full.
    fn is_prose(&self) -> bool {
        let full = self
            .lines
            .iter()
            .filter(|&&width| width >= 0.75 * self.bounds.width());
        full.count() * 3 >= self.lines.len() * 2
    }
}
