//! Matches two copies of the same words, letter by letter.
//!
//! Only letters and digits are compared, folded, so line ends, hyphenation, spacing and ligatures
//! make no difference. Runs of letters that occur once on each side are chained, and the stretches
//! between them are matched again with shorter runs, which gets past misread letters.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_normalization::char::decompose_compatible;

use crate::chain::longest_chain;
use crate::text::is_ignored;

/// The lengths of run that are tried in turn. Each is unique within a smaller stretch.
const RUNS: [usize; 6] = [24, 12, 12, 8, 5, 3];
/// A run of this length is not equal by chance. A shorter one is tried only in a stretch that is
/// shorter than the number of such runs in an alphabet of `EFFECTIVE_LETTERS`.
const TELLING_RUN: usize = 12;
const EFFECTIVE_LETTERS: usize = 3;
/// Of the runs in a text with more letters than this, only one in `SAMPLING` is looked at.
const LONG_TEXT: usize = 20_000;
const SAMPLING: u32 = 8;
/// A passage's matches fall into pieces wherever the target has this many letters more.
const LONGEST_INSERTION: u32 = 12;
/// A piece is solid with this many letters, or with a third of the passage's matches.
const SOLID_PIECE: usize = 12;

/// Where a letter is in its text.
#[derive(Clone, Copy, Debug)]
struct Place {
    offset: u32,
    bytes: u8,
}

impl Place {
    fn start(self) -> usize {
        self.offset as usize
    }

    fn end(self) -> usize {
        self.start() + usize::from(self.bytes)
    }
}

/// The letters that two texts have in common, in order.
///
/// ```
/// use hexapla_align::Verbatim;
///
/// let text = "The ferry was late. Its first officer apologised.";
/// let page = "THE CROSSING 12 The ferry was late. Its ﬁrst of- ficer apo1ogised.";
/// let found = Verbatim::new(text, page).counterpart(20..text.len());
/// assert_eq!(found.map(|range| &page[range]), Some("Its ﬁrst of- ficer apo1ogised"));
/// ```
#[derive(Debug)]
pub struct Verbatim {
    /// For each side, the place of each letter.
    places: [Vec<Place>; 2],
    /// The indexes of the letters that match.
    pairs: Vec<[u32; 2]>,
}

impl Verbatim {
    /// Matches the first 4 GiB of two texts, in O(n log n).
    pub fn new(source: &str, target: &str) -> Self {
        let [(a, a_places), (b, b_places)] = [source, target].map(letters);
        let mut pairs = Vec::new();
        match_stretch([&a, &b], [0..a.len(), 0..b.len()], 0, &mut pairs);
        Self {
            places: [a_places, b_places],
            pairs,
        }
    }

    /// The share of the shorter text's letters that are matched, from 0 to 1.
    pub fn likeness(&self) -> f32 {
        self.pairs.len() as f32 / self.places[0].len().min(self.places[1].len()).max(1) as f32
    }

    /// The bytes of the target from the first to the last letter that matches one in `source`,
    /// unless too few of them match to be more than chance.
    pub fn counterpart(&self, source: Range<usize>) -> Option<Range<usize>> {
        let letter = |byte| self.places[0].partition_point(|place| place.start() < byte);
        let letters = letter(source.start)..letter(source.end);
        let pair = |letter| {
            self.pairs
                .partition_point(|pair| (pair[0] as usize) < letter)
        };
        let pairs = self.pairs.get(pair(letters.start)..pair(letters.end))?;
        // A few letters far from the rest have matched a running head or a neighbour by chance.
        let pieces = pairs.chunk_by(|a, b| b[1] - a[1] <= b[0] - a[0] + LONGEST_INSERTION);
        let mut solid =
            pieces.filter(|piece| piece.len() >= SOLID_PIECE.min(pairs.len().div_ceil(3)));
        let first = solid.next()?;
        let last = solid.next_back().unwrap_or(first);
        let start = self.places[1][first.first()?[1] as usize].start();
        let end = self.places[1][last.last()?[1] as usize].end();
        let are_two_fifths_matched = pairs.len() * 5 >= letters.len() * 2;
        are_two_fifths_matched.then_some(start..end)
    }

    /// The byte of the source that matches the first matched letter at or after a target's byte.
    pub fn origin(&self, target: usize) -> Option<usize> {
        let before = |pair: &[u32; 2]| self.places[1][pair[1] as usize].start() < target;
        let pair = self.pairs.get(self.pairs.partition_point(before))?;
        Some(self.places[0][pair[0] as usize].start())
    }
}

/// The folded letters and digits of a text, and their places.
fn letters(text: &str) -> (Vec<char>, Vec<Place>) {
    let mut letters = Vec::new();
    let mut places = Vec::new();
    for (at, original) in text.char_indices() {
        let Ok(at) = u32::try_from(at) else { break };
        decompose_compatible(original, |c| {
            if (c.is_alphanumeric() || matches!(c, '\u{2801}'..='\u{28ff}')) && !is_ignored(c) {
                letters.push(c.to_lowercase().next().unwrap_or(c));
                places.push(Place {
                    offset: at,
                    bytes: original.len_utf8() as u8,
                });
            }
        });
    }
    (letters, places)
}

/// Appends the matches within a stretch of each text. It recurses at most once for each of `RUNS`.
fn match_stretch(
    texts: [&[char]; 2],
    stretch: [Range<usize>; 2],
    depth: usize,
    pairs: &mut Vec<[u32; 2]>,
) {
    let [a, b] = [0, 1].map(|s| &texts[s][stretch[s].clone()]);
    let pair = |i: usize, j: usize| [(stretch[0].start + i) as u32, (stretch[1].start + j) as u32];
    // Whatever is equal at the edges continues the matches that bound this stretch.
    let head = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let tail = a[head..]
        .iter()
        .rev()
        .zip(b[head..].iter().rev())
        .take_while(|(x, y)| x == y)
        .count();
    pairs.extend((0..head).map(|k| pair(k, k)));
    let ends = [a.len() - tail, b.len() - tail];

    // Short runs are equal by chance in a long stretch.
    let size = ends[0].max(ends[1]) - head;
    let run = RUNS
        .get(depth)
        .filter(|&&run| run >= TELLING_RUN || size <= EFFECTIVE_LETTERS.pow(run as u32));
    if let Some(&run) = run.filter(|_| head < ends[0].min(ends[1])) {
        let mut done = [head, head];
        let descend = |from: [usize; 2], to: [usize; 2], pairs: &mut Vec<[u32; 2]>| {
            let inner = [0, 1].map(|s| stretch[s].start + from[s]..stretch[s].start + to[s]);
            match_stretch(texts, inner, depth + 1, pairs);
        };
        for [i, j] in unique_runs([&a[head..ends[0]], &b[head..ends[1]]], run) {
            let [i, j] = [head + i, head + j];
            if i >= done[0] && j >= done[1] {
                descend(done, [i, j], pairs);
                pairs.extend((0..run).map(|k| pair(i + k, j + k)));
                done = [i + run, j + run];
            }
        }
        descend(done, ends, pairs);
    }
    pairs.extend((0..tail).map(|k| pair(ends[0] + k, ends[1] + k)));
}

/// The longest chain of runs that occur once in each text.
fn unique_runs(texts: [&[char]; 2], run: usize) -> Vec<[usize; 2]> {
    const NONE: u32 = u32::MAX;
    const MANY: u32 = u32::MAX - 1;
    // A long text is sampled by the runs' own letters, so that both sides pick the same ones.
    let sampling = if texts[0].len().max(texts[1].len()) > LONG_TEXT {
        SAMPLING
    } else {
        1
    };
    let picked =
        |window: &[char]| window.iter().take(3).map(|&c| c as u32).sum::<u32>() % sampling == 0;
    let mut seen = FxHashMap::<&[char], [u32; 2]>::default();
    for (s, text) in texts.into_iter().enumerate() {
        for (window, at) in text
            .windows(run)
            .zip(0..)
            .filter(|(window, _)| picked(window))
        {
            let places = match s {
                0 => Some(seen.entry(window).or_insert([NONE; 2])),
                _ => seen.get_mut(window),
            };
            if let Some(places) = places {
                places[s] = if places[s] == NONE { at } else { MANY };
            }
        }
    }
    let unique = seen
        .into_values()
        .filter(|places| places[0].max(places[1]) < MANY);
    longest_chain(unique.map(|places| places.map(|at| at as usize)).collect())
}
