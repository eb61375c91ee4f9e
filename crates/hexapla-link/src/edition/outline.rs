//! The chapters, stories and volumes of a rendition.
//!
//! Headings, files and the table of contents each divide a book in their own way, and the other
//! edition may follow any of them. So the text is cut wherever one of them cuts it, into leaves,
//! and every run of leaves that one of them takes for a whole is a part.

use std::collections::BTreeMap;
use std::ops::Range;

use hexapla_align::Kind;

use super::source::Source;
use super::structure::Family;
use super::{apparatus, kinds, numerals};
use crate::letters::ends_sentence;

/// Bounds the work of comparing every part with every other.
const MOST_LEAVES: usize = 1500;
/// A leaf with fewer letters than this under its headings is joined to the next.
const SHORTEST_LEAF: usize = 40;
/// With fewer headings than this, paragraphs that look like headings are taken for them.
const FEWEST_HEADINGS: usize = 3;
/// The most letters in such a paragraph, and its level.
const LONGEST_TITLE: usize = 40;
const LOWEST_LEVEL: u8 = 7;
/// The blocks at the head of a leaf that may hold its number.
const OPENING: usize = 6;
/// Unnamed apparatus is at most this many times as long as the work.
const MOST_APPARATUS: usize = 3;
/// How many leaves away the next or the previous number may stand.
const NUMBER_REACH: usize = 12;

pub(crate) struct Outline {
    /// In reading order. Every block is in one.
    pub(crate) leaves: Vec<Leaf>,
    /// Ordered by their first leaf. They nest and overlap.
    pub(crate) parts: Vec<Part>,
}

pub(crate) struct Leaf {
    pub(crate) blocks: Range<usize>,
    /// Without those of notes.
    pub(crate) letters: usize,
    pub(crate) is_apparatus: bool,
    pub(crate) has_heading: bool,
    pub(crate) number: Option<Numbered>,
    cut: Cut,
}

/// A heading with a number.
#[derive(Clone, Copy)]
pub(crate) struct Numbered {
    pub(crate) block: usize,
    pub(crate) number: u32,
}

#[derive(Clone)]
pub(crate) struct Part {
    pub(crate) leaves: Range<usize>,
    pub(crate) letters: usize,
    /// That of its first leaf, unless it holds the next number too, as a volume does.
    pub(crate) number: Option<u32>,
}

/// The divisions that start at a block, each with its depth.
#[derive(Clone, Copy, Default)]
struct Cut {
    heading: Option<u8>,
    entry: Option<u8>,
    file: Option<u8>,
    /// The work starts or ends here.
    is_edge: bool,
}

impl Cut {
    fn join(&mut self, other: Self) {
        let upper = |a: Option<u8>, b| a.into_iter().chain(b).min();
        self.heading = upper(self.heading, other.heading);
        self.entry = upper(self.entry, other.entry);
        self.file = upper(self.file, other.file);
    }
}

impl Outline {
    pub(crate) fn read(source: &Source<'_>) -> Self {
        let declared = apparatus::declared(source);
        let cuts = cuts(source, &declared);
        let mut outline = Self {
            leaves: leaves(source, &cuts),
            parts: Vec::new(),
        };
        outline.read_numbers(source, &cuts);
        let sections = outline.divisions(|cut| cut.heading);
        outline.find_apparatus(source, &declared, &sections);

        let mut runs = sections;
        runs.extend(outline.divisions(|cut| cut.entry));
        runs.extend(outline.divisions(|cut| cut.file));
        runs.extend((0..outline.leaves.len()).map(|leaf| leaf..leaf + 1));
        let work = || (0..outline.leaves.len()).filter(|&it| !outline.leaves[it].is_apparatus);
        runs.extend(work().next().zip(work().next_back()).map(|(a, b)| a..b + 1));
        runs.sort_by_key(|run| (run.start, run.end));
        runs.dedup();
        let part = |leaves: Range<usize>| Part {
            letters: outline.letters(leaves.clone()),
            number: outline.number_of(&leaves),
            leaves,
        };
        outline.parts = (runs.into_iter().map(part))
            .filter(|part| part.letters >= SHORTEST_LEAF)
            .collect();
        outline
    }

    pub(crate) fn letters(&self, leaves: impl IntoIterator<Item = usize>) -> usize {
        leaves.into_iter().map(|it| self.leaves[it].letters).sum()
    }

    /// The letters of those of some leaves that are no apparatus.
    pub(crate) fn work_in(&self, leaves: impl IntoIterator<Item = usize>) -> usize {
        self.letters(
            leaves
                .into_iter()
                .filter(|&it| !self.leaves[it].is_apparatus),
        )
    }

    pub(crate) fn work(&self) -> usize {
        self.work_in(0..self.leaves.len())
    }

    /// The blocks of a run of leaves, which is not empty.
    pub(crate) fn blocks(&self, leaves: &Range<usize>) -> Range<usize> {
        self.leaves[leaves.start].blocks.start..self.leaves[leaves.end - 1].blocks.end
    }

    /// The index of the leaf that holds a block.
    pub(crate) fn leaf_of(&self, block: usize) -> usize {
        self.leaves.partition_point(|leaf| leaf.blocks.end <= block)
    }

    fn number_of(&self, leaves: &Range<usize>) -> Option<u32> {
        let mut numbers = self.leaves[leaves.clone()]
            .iter()
            .map(|it| Some(it.number?.number));
        let first = numbers.next()??;
        numbers
            .all(|it| it != first.checked_add(1))
            .then_some(first)
    }

    /// Each run from a cut of one kind to the next of that kind which is no deeper.
    fn divisions(&self, depth: impl Fn(&Cut) -> Option<u8>) -> Vec<Range<usize>> {
        let leaves = &self.leaves;
        let division = |start: usize| {
            let own = depth(&leaves[start].cut)?;
            let ends =
                |leaf: &Leaf| leaf.cut.is_edge || depth(&leaf.cut).is_some_and(|it| it <= own);
            let length = leaves[start + 1..]
                .iter()
                .take_while(|it| !ends(it))
                .count();
            Some(start..start + 1 + length)
        };
        (0..leaves.len()).filter_map(division).collect()
    }

    /// Of "Part II" and "Chapter 1" at the head of one leaf, it is the latter that counts on.
    fn read_numbers(&mut self, source: &Source<'_>, cuts: &BTreeMap<usize, Cut>) {
        let read = |block: usize| {
            let number = numerals::in_heading(source.read(source.blocks[block]))?;
            Some(Numbered { block, number })
        };
        let of_leaf = |leaf: &Leaf| {
            let opening = leaf.blocks.start..leaf.blocks.end.min(leaf.blocks.start + OPENING);
            let headings = cuts.range(opening).filter(|(_, cut)| cut.heading.is_some());
            headings.rev().find_map(|(&block, _)| read(block))
        };
        let found: Vec<_> = self.leaves.iter().map(of_leaf).collect();
        // A selection of chapters has numbers throughout, though they do not count on.
        let is_rule = found.iter().flatten().count() * 5 >= found.len() * 4;
        let is_next = |a: &Numbered, b: &Numbered| b.number.checked_sub(a.number) == Some(1);
        for (index, leaf) in self.leaves.iter_mut().enumerate() {
            let mut before = found[..index].iter().rev().take(NUMBER_REACH).flatten();
            let mut after = found[index + 1..].iter().take(NUMBER_REACH).flatten();
            leaf.number = found[index].filter(|own| {
                is_rule
                    || before.any(|other| is_next(other, own))
                    || after.any(|other| is_next(own, other))
            });
        }
    }

    fn find_apparatus(
        &mut self,
        source: &Source<'_>,
        declared: &[bool],
        sections: &[Range<usize>],
    ) {
        for leaf in &mut self.leaves {
            let start = source.blocks[leaf.blocks.start];
            let mut landmarks = source.structure.within(start.first()..start.last()).iter();
            leaf.is_apparatus = declared[leaf.blocks.start]
                || landmarks.any(|it| it.family == Family::Role && apparatus::is_type(&it.value))
                || apparatus::is_finding_aid(source, leaf.blocks.clone());
        }
        let whole = self.letters(0..self.leaves.len());
        for section in sections {
            let first = &self.leaves[section.start];
            let heading = source.read(source.blocks[first.blocks.start]);
            if first.number.is_none() && apparatus::is_heading(heading) {
                // A heading of too high a level, such as "Contents", seems to hold the whole book.
                let is_plausible = self.letters(section.clone()) * 2 < whole;
                let end = if is_plausible {
                    section.end
                } else {
                    section.start + 1
                };
                for leaf in &mut self.leaves[section.start..end] {
                    leaf.is_apparatus |= leaf.number.is_none();
                }
            }
        }
        self.close_apparatus();
        // A dictionary is all index, and that is the work.
        if self.work() * 50 < whole {
            self.leaves
                .iter_mut()
                .for_each(|it| it.is_apparatus = false);
        }
    }

    /// Around a work of numbered chapters, the essays between a preface and a bibliography are
    /// apparatus too, whatever they are called.
    fn close_apparatus(&mut self) {
        let leaves = &mut self.leaves;
        let is_numbered = |leaf: &Leaf| leaf.number.is_some();
        let first = leaves.iter().position(is_numbered).unwrap_or(0);
        let end = leaves
            .iter()
            .rposition(is_numbered)
            .map_or(0, |last| last + 1);
        let numbers = leaves[first..end]
            .iter()
            .map(|it| it.number.map(|heading| heading.number));
        if end - first < FEWEST_HEADINGS || !numbers.is_sorted() {
            return;
        }
        let front = leaves[..first].iter().rposition(|it| it.is_apparatus);
        let back = leaves[end..].iter().position(|it| it.is_apparatus);
        let outside =
            (0..front.unwrap_or(0)).chain(back.map_or(leaves.len(), |it| end + it)..leaves.len());
        // Or else the numbered chapters are one story of a collection.
        let letters = |leaf: usize| leaves[leaf].letters;
        if outside.clone().map(letters).sum::<usize>()
            <= MOST_APPARATUS * (first..end).map(letters).sum::<usize>()
        {
            outside.for_each(|leaf| leaves[leaf].is_apparatus = true);
        }
    }
}

/// By the index of the block before which they lie.
fn cuts(source: &Source<'_>, is_apparatus: &[bool]) -> BTreeMap<usize, Cut> {
    let mut cuts = BTreeMap::<usize, Cut>::new();
    let headings = source.kinds.iter().filter(|&&kind| kind == Kind::Heading);
    let has_headings = headings.count() >= FEWEST_HEADINGS;
    for (index, &block) in source.blocks.iter().enumerate() {
        if index == 0 || source.blocks[index - 1].spine != block.spine {
            cuts.entry(index).or_default().file = Some(0);
        }
        if index > 0 && is_apparatus[index - 1] != is_apparatus[index] {
            cuts.entry(index).or_default().is_edge = true;
        }
        let level = match source.kinds[index] {
            Kind::Heading => kinds::heading_level(source.text.document(block.spine), block),
            Kind::Paragraph if !has_headings && looks_like_title(source, index) => {
                Some(LOWEST_LEVEL)
            }
            _ => None,
        };
        if level.is_some() {
            cuts.entry(index).or_default().heading = level;
        }
    }
    for entry in source.structure.of(Family::Entry) {
        let entry_cut = Cut {
            entry: entry.value.parse().ok(),
            ..Cut::default()
        };
        let block = source.block_index(entry.point);
        cuts.entry(block).or_default().join(entry_cut);
    }
    cuts
}

/// A few words that are no sentence, after the end of one; or a word or two with a number.
fn looks_like_title(source: &Source<'_>, index: usize) -> bool {
    if !(1..=LONGEST_TITLE).contains(&source.lengths[index]) {
        return false;
    }
    let read = |index: usize| source.read(source.blocks[index]).trim();
    let words = read(index);
    let opens = words.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase());
    let follows_sentence = index == 0 || ends_sentence(read(index - 1));
    let is_numbered = || {
        let is_shouted = !words.contains(char::is_lowercase) && words.ends_with('.');
        is_shouted && numerals::in_heading(words).is_some()
    };
    opens && follows_sentence && (words.ends_with(char::is_alphanumeric) || is_numbered())
}

fn leaves(source: &Source<'_>, cuts: &BTreeMap<usize, Cut>) -> Vec<Leaf> {
    let shortest = match cuts.len() > MOST_LEAVES {
        true => SHORTEST_LEAF.max(source.letters / MOST_LEAVES),
        false => SHORTEST_LEAF,
    };
    let mut leaves: Vec<Leaf> = Vec::new();
    // The letters of the last leaf that are in no heading.
    let mut body = 0;
    for index in 0..source.blocks.len() {
        let cut = cuts.get(&index).copied();
        let is_heading =
            source.kinds[index] == Kind::Heading || cut.is_some_and(|it| it.heading.is_some());
        let is_edge = cut.is_some_and(|cut| cut.is_edge) && leaves.len() < 2 * MOST_LEAVES;
        match (cut, leaves.last_mut()) {
            (Some(cut), Some(last)) if body < shortest && !is_edge => last.cut.join(cut),
            (Some(cut), _) => {
                leaves.push(Leaf {
                    blocks: index..index,
                    letters: 0,
                    is_apparatus: false,
                    has_heading: is_heading,
                    number: None,
                    cut,
                });
                body = 0;
            }
            (None, _) => {}
        }
        if let Some(leaf) = leaves.last_mut() {
            let letters = if source.is_note(index) {
                0
            } else {
                source.lengths[index]
            };
            leaf.blocks.end = index + 1;
            leaf.letters += letters;
            body += if is_heading { 0 } else { letters };
        }
    }
    leaves
}
