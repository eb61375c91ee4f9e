//! Whether two books are editions of one work, and which of their links to believe.
//!
//! The aligner judges the words. A book has more to go by: its pictures, and the lengths and
//! rhythms of its parts. And it has more to be misled by, such as a licence that two strangers
//! share.

use std::ops::Range;

use hexapla_align::Relation;

use super::linker::{Linker, is_trusted};
use super::paragraphing::Found;
use crate::chapters;
use crate::edition::{Family, Outline};
use crate::link::{Basis, Cover, Link, Paired, Span};
use crate::parts::Plan;

/// The share of the shorter work that must have links, beside any in the apparatus.
const LEAST_SHARE: f64 = 0.1;
/// Pictures vouch for two books that share this many, and most of those of one of them.
const FEWEST_PICTURES: usize = 3;
/// A part that was tried on a guess is borne out if this share of it has confident links.
const BORNE_OUT: f64 = 0.3;
/// The confidence that a link between one side's apparatus and the other's work needs.
const ACROSS_ROLES: f32 = 0.7;
/// The confidence of a coarse link between parts that surely match, and of any other.
const MATCHED: f32 = 0.9;
const GUESSED: f32 = 0.3;

pub(super) struct Judge<'a> {
    pub(super) linker: &'a Linker<'a>,
    pub(super) outlines: [&'a Outline; 2],
}

impl Judge<'_> {
    pub(super) fn basis(&self, plan: &Plan, found: &Found) -> Basis {
        let is_vouched = self.linker.options.is_related || !self.linker.pins.is_empty();
        if self.share(found) >= LEAST_SHARE {
            Basis::Text
        } else if is_vouched || self.share_pictures() {
            Basis::Vouched
        } else if plan.is_convincing {
            Basis::Outline
        } else if found.relation == Relation::Weak && self.linked(&found.links) >= LEAST_SHARE {
            Basis::Weak
        } else {
            Basis::None
        }
    }

    /// The share of the shorter work that has links which the aligner stands by.
    pub(super) fn share(&self, found: &Found) -> f64 {
        match is_trusted(found.relation) {
            true => self.linked(&found.links),
            false => 0.0,
        }
    }

    pub(super) fn is_most(&self, found: &Found) -> bool {
        self.share(found) >= 0.5
    }

    fn linked(&self, links: &[Link]) -> f64 {
        let of_side = |s: usize| {
            let source = self.linker.sources[s];
            let work = self.outlines[s].leaves.iter().filter(|it| !it.is_apparatus);
            let blocks = work.flat_map(|leaf| leaf.blocks.clone());
            let blocks = blocks.filter(|&block| !source.is_note(block));
            let whole: usize = blocks.map(|block| source.blocks[block].len()).sum();
            let in_work = links.iter().filter(|link| !self.is_apparatus(link, s));
            in_work.map(|link| link.spans[s].len()).sum::<usize>() as f64 / whole.max(1) as f64
        };
        of_side(0).max(of_side(1))
    }

    fn block(&self, link: &Link, s: usize) -> usize {
        self.linker.sources[s].block_index(link.spans[s].first())
    }

    fn is_apparatus(&self, link: &Link, s: usize) -> bool {
        let outline = self.outlines[s];
        let leaf = outline.leaves.get(outline.leaf_of(self.block(link, s)));
        leaf.is_some_and(|leaf| leaf.is_apparatus)
    }

    /// A publisher's logo is in all of its books, so one or two say nothing.
    fn share_pictures(&self) -> bool {
        let sources = self.linker.sources;
        let [a, b] = sources.map(|it| it.structure.of(Family::Image).count());
        let shared = chapters::shared(sources, Family::Image);
        let in_work = shared.iter().filter(|points| {
            let link = Link::sure(points.map(Span::point));
            !(0..2).any(|s| self.is_apparatus(&link, s))
        });
        let mut pictures: Vec<_> = in_work
            .filter_map(|points| sources[0].structure.at(points[0], Family::Image))
            .collect();
        pictures.sort_unstable();
        pictures.dedup();
        pictures.len() >= FEWEST_PICTURES && shared.len() * 2 > a.min(b)
    }

    /// Drops the stray links into a part that was guessed wrongly, and those that join apparatus
    /// to the work with no good reason.
    pub(super) fn drop_unproven(&self, plan: &Plan, links: &mut Vec<Link>) {
        let mut is_wrong = vec![false; links.len()];
        for (s, parts) in plan
            .on_trial
            .iter()
            .enumerate()
            .filter(|(_, it)| !it.is_empty())
        {
            let cover = Cover::of(links, s);
            for part in parts {
                let blocks = &self.linker.sources[s].blocks[part.clone()];
                let mut inside: Vec<_> = blocks.iter().flat_map(|&it| cover.over(it)).collect();
                inside.dedup();
                let proven = inside
                    .iter()
                    .map(|(span, index)| span.len() as f64 * f64::from(links[*index].confidence));
                let whole: usize = blocks.iter().map(|block| block.len()).sum();
                if proven.sum::<f64>() < BORNE_OUT * whole as f64 {
                    inside.iter().for_each(|&(_, index)| is_wrong[index] = true);
                }
            }
        }
        let is_matched = |link: &Link| {
            let blocks = [0, 1].map(|s| self.block(link, s));
            (plan.matches.iter()).any(|it| (0..2).all(|s| it.blocks[s].contains(&blocks[s])))
        };
        let mut is_wrong = is_wrong.into_iter();
        links.retain(|link| {
            let is_astray = link.confidence < ACROSS_ROLES
                && self.is_apparatus(link, 0) != self.is_apparatus(link, 1)
                && !is_matched(link);
            is_wrong.next() == Some(false) && !is_astray
        });
    }

    /// Text with no link leads to the last link before it, which at the head of a chapter is in
    /// another. So there the starts are linked as points.
    pub(super) fn frame(&self, plan: &Plan, links: &mut Vec<Link>) {
        let covers = Cover::both(links);
        for it in plan.matches.iter().filter(|it| it.is_border) {
            let first = [0, 1].map(|s| self.linker.sources[s].blocks[it.blocks[s].start]);
            if !(0..2).all(|s| covers[s].touches(first[s])) {
                links.push(Link {
                    spans: first.map(|block| Span::point(block.first())),
                    confidence: MATCHED,
                });
            }
        }
    }

    /// A link for each matched part, or else one for all that `fine` spans.
    pub(super) fn coarse(&self, plan: &Plan, fine: &[Link], basis: Basis) -> Paired {
        let matches = plan
            .matches
            .iter()
            .filter(|it| it.is_sure || basis == Basis::Outline);
        let confidence = |is_sure: bool| if is_sure { MATCHED } else { GUESSED };
        let mut links: Vec<_> = matches
            .map(|it| self.whole(&it.blocks, confidence(it.is_sure)))
            .collect();
        if links.is_empty() && !fine.is_empty() {
            let spanned = |s: usize| {
                let source = self.linker.sources[s];
                let over = || {
                    fine.iter()
                        .flat_map(|link| source.blocks_over(link.spans[s]))
                };
                over().min().unwrap_or(0)..over().max().unwrap_or(0) + 1
            };
            links.push(self.whole(&[spanned(0), spanned(1)], GUESSED));
        }
        Paired { links, basis }
    }

    /// A passage lies in one document. Longer ones are linked by their starts, since in a mapping
    /// a point covers all up to the next entry.
    fn whole(&self, blocks: &[Range<usize>; 2], confidence: f32) -> Link {
        let runs = [0, 1].map(|s| &self.linker.sources[s].blocks[blocks[s].clone()]);
        let ends = runs.map(|run| [run[0], run[run.len() - 1]]);
        let spans = match ends.iter().all(|[first, last]| first.spine == last.spine) {
            true => ends.map(|[first, last]| first.through(last)),
            false => ends.map(|[first, _]| Span::point(first.first())),
        };
        Link { spans, confidence }
    }
}
