//! Lays out the text that is worth aligning, with both editions in one order.
//!
//! The shorter edition keeps its order. The longer brings the counterpart of each matched part,
//! and for each gap between those, whatever may correspond to it: the text in the same place, and
//! the likeliest parts from elsewhere, of which the aligner then picks one or none.

use std::ops::Range;

use hexapla::text::Point;

use super::likeness::Likeness;
use super::matching::{Match, Matching};
use super::names;
use crate::edition::{Numbered, Outline, Source};

/// A match is sure with this much evidence in its run, and this much of its own.
const SURE_RUN: f32 = 5.0;
const SURE_MATCH: f32 = 1.5;
/// Outlines that agree by these log odds, over half the shorter work, are of one work.
const CONVINCING: f32 = 12.0;
/// A gap may be answered by this many times its length, and a share of the matches beside it.
const ROOM: f32 = 1.5;
const SPILL: f32 = 0.1;
/// With no match, the ratio of the languages is not known, and the room is this.
const BLIND_ROOM: f32 = 3.0;
/// With only names to go by, this many times the shorter work is searched on either hand.
const SURROUNDINGS: usize = 3;
/// How many parts from elsewhere are tried for a leaf.
const GUESSES: u8 = 3;
/// Apparatus is worth trying against a stretch that is this many times shorter.
const APPARATUS_ROOM: usize = 3;
/// Apparatus that is at most this share of the work cannot lead the aligner astray.
const HARMLESS: f32 = 0.15;

/// Two parts that correspond, as the indexes of their blocks.
#[derive(Clone)]
pub(crate) struct Matched {
    pub(crate) blocks: [Range<usize>; 2],
    pub(crate) is_sure: bool,
    /// It is sure, and both start with a heading, so that their starts correspond exactly.
    pub(crate) is_border: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Plan {
    /// For each side, the blocks to align, in order. Notes are not among them.
    pub(crate) blocks: [Vec<usize>; 2],
    pub(crate) matches: Vec<Matched>,
    /// For each side, the headings that have numbers.
    pub(crate) numbered: [Vec<Numbered>; 2],
    /// For each side, the parts that were moved on a guess, which the text has yet to bear out.
    pub(crate) on_trial: [Vec<Range<usize>>; 2],
    /// The parts agree so well that the two are editions of one work, whatever their words say.
    pub(crate) is_convincing: bool,
    /// Some of a work is left out or moved, with few sure matches to go by.
    pub(crate) is_venture: bool,
}

impl Plan {
    pub(crate) fn new(
        sources: [&Source<'_>; 2],
        outlines: [&Outline; 2],
        pins: &[[Point; 2]],
    ) -> Self {
        // The files and lines of a fixed layout are pages, not parts.
        if sources.iter().any(|it| it.is_paged) || outlines.iter().all(|it| it.leaves.len() < 2) {
            return Self::in_order(sources, outlines, outlines.map(|it| 0..it.leaves.len()));
        }
        let turn = usize::from(outlines[0].work() > outlines[1].work());
        let sides = [turn, 1 - turn];
        let leaf = |s: usize, pin: &[Point; 2]| outlines[s].leaf_of(sources[s].block_index(pin[s]));
        let pinned: Vec<_> = pins.iter().map(|pin| sides.map(|s| leaf(s, pin))).collect();
        let likeness = Likeness::new(
            sides.map(|s| sources[s]),
            sides.map(|s| outlines[s]),
            &pinned,
        );
        let matching = Matching::find(&likeness);
        let mut plan = Layout::new(&likeness, &matching, &pinned).plan();
        if turn == 1 {
            plan.blocks.reverse();
            plan.on_trial.reverse();
            plan.matches.iter_mut().for_each(|it| it.blocks.reverse());
        }
        plan.finish(sources, outlines)
    }

    /// For editions that are not divided alike: the shorter work, and the longer as it stands
    /// around the leaf that has most of the same names.
    pub(crate) fn by_names(sources: [&Source<'_>; 2], outlines: [&Outline; 2]) -> Self {
        let short = usize::from(outlines[0].work() > outlines[1].work());
        let sides = [short, 1 - short];
        let long = outlines[1 - short];
        let middle = names::likeliest_leaf(sides.map(|s| sources[s]), sides.map(|s| outlines[s]));
        let reach = |leaves: &mut dyn Iterator<Item = usize>| {
            let mut passed = 0;
            let is_near = |&leaf: &usize| {
                let is_near = passed < SURROUNDINGS * outlines[short].work();
                passed += long.work_in([leaf]);
                is_near
            };
            leaves.take_while(is_near).count()
        };
        let before = reach(&mut (0..middle).rev());
        let after = reach(&mut (middle + 1..long.leaves.len()));
        let mut leaves = outlines.map(|it| 0..it.leaves.len());
        leaves[1 - short] = middle - before..long.leaves.len().min(middle + 1 + after);
        Self::in_order(sources, outlines, leaves)
    }

    fn in_order(
        sources: [&Source<'_>; 2],
        outlines: [&Outline; 2],
        leaves: [Range<usize>; 2],
    ) -> Self {
        let mut leaves = leaves.map(Vec::from_iter);
        if !sources.iter().any(|it| it.is_paged) {
            set_apparatus_aside(outlines, &mut leaves);
        }
        let plan = Self {
            blocks: [0, 1].map(|s| blocks_of(outlines[s], &leaves[s])),
            ..Self::default()
        };
        plan.finish(sources, outlines)
    }

    fn finish(mut self, sources: [&Source<'_>; 2], outlines: [&Outline; 2]) -> Self {
        self.numbered =
            outlines.map(|it| it.leaves.iter().filter_map(|leaf| leaf.number).collect());
        // A printed page has its notes among its lines, so there both sides keep theirs.
        if !sources.iter().any(|it| it.is_lined) {
            for (blocks, source) in self.blocks.iter_mut().zip(sources) {
                blocks.retain(|&block| !source.is_note(block));
            }
        }
        self
    }
}

fn blocks_of(outline: &Outline, leaves: &[usize]) -> Vec<usize> {
    let blocks = leaves
        .iter()
        .flat_map(|&it| outline.leaves[it].blocks.clone());
    blocks.collect()
}

/// Takes the apparatus out of a gap, unless the other side has something there that may answer it.
fn set_apparatus_aside(outlines: [&Outline; 2], gap: &mut [Vec<usize>; 2]) {
    let all = [0, 1].map(|s| outlines[s].letters(gap[s].iter().copied()));
    let apparatus = [0, 1].map(|s| all[s] - outlines[s].work_in(gap[s].iter().copied()));
    for s in (0..2).filter(|&s| apparatus[s] > 0) {
        let is_harmless = apparatus[s] as f32 <= HARMLESS * outlines[s].work() as f32;
        let answer = if is_harmless {
            all[1 - s]
        } else {
            apparatus[1 - s]
        };
        if apparatus[s] > APPARATUS_ROOM * answer {
            gap[s].retain(|&leaf| !outlines[s].leaves[leaf].is_apparatus);
        }
    }
}

fn is_sure(it: &Match) -> bool {
    it.run_evidence >= SURE_RUN && it.likeness >= SURE_MATCH
}

/// The leaves of the shorter side between two matches, and those of the longer that may answer them.
struct Gap {
    ours: Range<usize>,
    /// What follows the match before, and what precedes the match after.
    following: Vec<usize>,
    preceding: Vec<usize>,
    /// Parts from elsewhere, each after the first of our leaves that it may answer.
    guesses: Vec<(usize, Range<usize>)>,
}

/// The first side is the shorter.
struct Layout<'a> {
    likeness: &'a Likeness<'a>,
    matching: &'a Matching,
    pins: &'a [[usize; 2]],
    /// For each leaf of the longer side, whether it has its place.
    is_placed: Vec<bool>,
    /// The matches are in order, and the longer side has little else: nothing need be moved.
    keeps_all: bool,
}

impl<'a> Layout<'a> {
    fn new(likeness: &'a Likeness<'a>, matching: &'a Matching, pins: &'a [[usize; 2]]) -> Self {
        let [ours, theirs] = likeness.outlines;
        let matches = &matching.matches;
        let mut is_placed = vec![false; theirs.leaves.len()];
        for it in matches {
            is_placed[it.leaves[1].clone()].fill(true);
        }
        let room = match matches.is_empty() {
            true => BLIND_ROOM,
            false => ROOM * matching.log_ratio.exp(),
        };
        let keeps_all = matches.is_sorted_by_key(|it| it.leaves[1].start)
            && theirs.work() as f32 <= room * ours.work() as f32;
        Self {
            likeness,
            matching,
            pins,
            is_placed,
            keeps_all,
        }
    }

    fn plan(mut self) -> Plan {
        let outlines = self.likeness.outlines;
        let matches = &self.matching.matches;
        let mut gaps: Vec<_> = (0..=matches.len()).map(|it| self.gap(it)).collect();
        if !self.keeps_all {
            self.guess(&mut gaps);
        }
        let mut plan = Plan::default();
        for (index, gap) in gaps.into_iter().enumerate() {
            let guesses = gap.guesses.iter().map(|(_, leaves)| leaves);
            plan.on_trial[1].extend(guesses.clone().map(|it| outlines[1].blocks(it)));
            let theirs = gap.following.into_iter().chain(guesses.cloned().flatten());
            let mut leaves: [Vec<usize>; 2] =
                [gap.ours.collect(), theirs.chain(gap.preceding).collect()];
            let is_pinned = |pin: &[usize; 2]| (0..2).any(|s| leaves[s].contains(&pin[s]));
            if !self.pins.iter().any(is_pinned) {
                set_apparatus_aside(outlines, &mut leaves);
            }
            for s in 0..2 {
                plan.blocks[s].extend(blocks_of(outlines[s], &leaves[s]));
            }
            if let Some(it) = matches.get(index) {
                self.add_match(it, &mut plan);
            }
        }
        let sure = matches.iter().filter(|it| it.run_evidence >= SURE_RUN);
        let sure = outlines[0].work_in(sure.flat_map(|it| it.leaves[0].clone()));
        plan.is_convincing = self.matching.evidence >= CONVINCING && sure * 2 >= outlines[0].work();
        plan.is_venture = !self.keeps_all && sure * 4 < outlines[0].work();
        plan
    }

    fn add_match(&self, it: &Match, plan: &mut Plan) {
        let outlines = self.likeness.outlines;
        let blocks = [0, 1].map(|s| outlines[s].blocks(&it.leaves[s]));
        for (planned, own) in plan.blocks.iter_mut().zip(&blocks) {
            planned.extend(own.clone());
        }
        if !is_sure(it) && !self.keeps_all {
            plan.on_trial[1].push(blocks[1].clone());
        }
        let has_headings = (0..2).all(|s| outlines[s].leaves[it.leaves[s].start].has_heading);
        // An anchor says that two places in the parts correspond, not that their starts do.
        let is_pinned = self.pins.iter().any(|pin| it.leaves[0].contains(&pin[0]));
        plan.matches.push(Matched {
            blocks,
            is_sure: is_sure(it),
            is_border: is_sure(it) && has_headings && !is_pinned,
        });
    }

    /// The gap before the match with this index, with the text in the same place.
    fn gap(&mut self, index: usize) -> Gap {
        let [ours, theirs] = self.likeness.outlines;
        let matches = &self.matching.matches;
        let before = index.checked_sub(1).map(|it| &matches[it]);
        let after = matches.get(index);
        let between = |s: usize, leaves: usize| {
            before.map_or(0, |it| it.leaves[s].end)..after.map_or(leaves, |it| it.leaves[s].start)
        };
        let own = between(0, ours.leaves.len());
        let there = between(1, theirs.leaves.len());
        let beside = before.into_iter().chain(after);
        let beside = ours.letters(beside.flat_map(|it| it.leaves[0].clone())) as f32;
        let room = ROOM * ours.letters(own.clone()) as f32 + SPILL * beside;
        let room = (room * self.matching.log_ratio.exp()) as usize;

        let mut gap = Gap {
            ours: own,
            following: Vec::new(),
            preceding: Vec::new(),
            guesses: Vec::new(),
        };
        // Only in a run do the neighbours of a part say anything about it.
        let is_in_run = |it: &Match| it.run_length > 1;
        if self.keeps_all {
            gap.following = self.take(there, usize::MAX);
            return gap;
        }
        if before.is_some_and(is_in_run) {
            gap.following = self.take(there.start..theirs.leaves.len(), room);
        }
        if after.is_some_and(is_in_run) {
            gap.preceding = self.take((0..there.end).rev(), room);
            gap.preceding.reverse();
        }
        gap
    }

    /// Places leaves of the longer side, for as long as they are free and have room.
    fn take(&mut self, leaves: impl Iterator<Item = usize>, mut room: usize) -> Vec<usize> {
        let mut taken = Vec::new();
        for leaf in leaves {
            let letters = self.likeness.outlines[1].leaves[leaf].letters;
            if self.is_placed[leaf] || letters > room {
                break;
            }
            room -= letters;
            self.is_placed[leaf] = true;
            taken.push(leaf);
        }
        taken
    }

    fn odds(&self, parts: [usize; 2]) -> f32 {
        self.likeness.of(parts, self.matching.log_ratio) + self.likeness.of_numbers(parts)
    }

    /// Gives the parts in the gaps their likeliest counterparts among those that are left.
    fn guess(&mut self, gaps: &mut [Gap]) {
        let [ours, theirs] = self.likeness.outlines;
        let mut candidates = Vec::new();
        for (i, part) in ours.parts.iter().enumerate() {
            let gap = gaps.partition_point(|gap| gap.ours.end < part.leaves.end);
            let is_unmatched = gaps
                .get(gap)
                .is_some_and(|it| it.ours.start <= part.leaves.start);
            if is_unmatched && ours.work_in(part.leaves.clone()) > 0 {
                let odds = |j| (self.odds([i, j]), gap, [i, j]);
                let all = (0..theirs.parts.len()).map(odds);
                candidates.extend(all.filter(|(odds, ..)| *odds > 0.0));
            }
        }
        candidates.sort_by(|(a, ..), (b, ..)| b.total_cmp(a));
        let mut counts = vec![0; ours.leaves.len()];
        for (_, gap, [i, j]) in candidates {
            let [own, other] = [&ours.parts[i].leaves, &theirs.parts[j].leaves];
            let counts = &mut counts[own.clone()];
            let is_placed = &mut self.is_placed[other.clone()];
            if !counts.contains(&GUESSES) && !is_placed.contains(&true) {
                counts.iter_mut().for_each(|count| *count += 1);
                is_placed.fill(true);
                gaps[gap].guesses.push((own.start, other.clone()));
            }
        }
        for gap in gaps {
            gap.guesses.sort_by_key(|(own, other)| (*own, other.start));
        }
    }
}
