//! The names and numbers that two parts share.
//!
//! A name is cut down to its first consonants, in Latin letters and rough classes, so that
//! "Tchervyakov" meets "Червякову". Parts are compared by the cosine of their tf-idf vectors.
//! How high a cosine is depends on the book, so the evidence is its margin over the best rival
//! (Artetxe and Schwenk, 2019).

use std::collections::BTreeMap;

use any_ascii::any_ascii_char;

use crate::edition::{Outline, Part, Source};

/// The consonants that are kept of a name, and the fewest that it must have.
const CONSONANTS: usize = 4;
const FEWEST_CONSONANTS: usize = 3;
/// A name in more leaves than this, and in more than a third of all, tells none apart.
const COMMON: usize = 8;
/// Is added to each vector's squared length, so that a name or two make no high cosine.
const DAMPING: f32 = 20.0;
/// The log odds for a margin of 1, and their bounds.
const EVIDENCE_PER_MARGIN: f32 = 25.0;
const LEAST_EVIDENCE: f32 = -3.0;
const MOST_EVIDENCE: f32 = 10.0;
/// Chance gives the best of many strangers about this margin.
const CHANCE_MARGIN: f32 = 0.08;

/// Consonants or digits, a byte each.
type Name = u32;

/// For each part of the first side, the log odds that names give each part of the second.
pub(super) fn evidence(sources: [&Source<'_>; 2], outlines: [&Outline; 2]) -> Vec<Vec<f32>> {
    let names = [0, 1].map(|s| by_leaf(sources[s], outlines[s]));
    let weights = weights(&names);
    let [ours, theirs] = [0, 1].map(|s| {
        let parts = outlines[s].parts.iter();
        let vector = |part: &Part| vector(&names[s][part.leaves.clone()], &weights);
        parts.map(vector).collect::<Vec<_>>()
    });
    let mut holders = BTreeMap::<Name, Vec<(usize, f32)>>::new();
    for (part, vector) in theirs.iter().enumerate() {
        for &(name, weight) in vector {
            holders.entry(name).or_default().push((part, weight));
        }
    }
    let work = outlines[1].work();
    let row = |vector: &Vec<(Name, f32)>| {
        let mut cosines = vec![0.0; theirs.len()];
        for (name, weight) in vector {
            for &(part, other) in holders.get(name).into_iter().flatten() {
                cosines[part] += weight * other;
            }
        }
        margins(&cosines, &outlines[1].parts, work)
    };
    ours.iter().map(row).collect()
}

/// The leaf of the second side whose names are most like those of the whole first side.
pub(super) fn likeliest_leaf(sources: [&Source<'_>; 2], outlines: [&Outline; 2]) -> usize {
    let names = [0, 1].map(|s| by_leaf(sources[s], outlines[s]));
    let weights = weights(&names);
    let ours: BTreeMap<_, _> = vector(&names[0], &weights).into_iter().collect();
    let cosine = |leaf: usize| {
        let theirs = vector(&names[1][leaf..=leaf], &weights);
        let shared = theirs
            .iter()
            .filter_map(|(name, weight)| Some(weight * ours.get(name)?));
        shared.sum::<f32>()
    };
    // Backwards, so that among equals it is the first.
    let work = (0..names[1].len())
        .rev()
        .filter(|&it| !outlines[1].leaves[it].is_apparatus);
    let best = work
        .map(|leaf| (cosine(leaf), leaf))
        .max_by(|(a, _), (b, _)| a.total_cmp(b));
    best.map_or(0, |(_, leaf)| leaf)
}

/// A part's rivals are those that share no text with it. One that is most of the book has more of
/// any names than the rest, so its margin says nothing.
fn margins(cosines: &[f32], parts: &[Part], work: usize) -> Vec<f32> {
    let contenders = || (0..parts.len()).filter(|&part| parts[part].letters * 2 <= work);
    let Some(best) = contenders().max_by(|&a, &b| cosines[a].total_cmp(&cosines[b])) else {
        return vec![0.0; parts.len()];
    };
    let is_apart = |part: usize| {
        let [a, b] = [&parts[part].leaves, &parts[best].leaves];
        a.end <= b.start || b.end <= a.start
    };
    let rivals = contenders().filter(|&part| is_apart(part));
    let runner_up = rivals.map(|part| cosines[part]).reduce(f32::max);
    let evidence = |part: usize| {
        let rival = match is_apart(part) {
            _ if parts[part].letters * 2 > work => return 0.0,
            true => cosines[best],
            false => runner_up.unwrap_or(cosines[part]),
        };
        let margin = cosines[part] - rival;
        let beyond_chance = margin - margin.clamp(-CHANCE_MARGIN, CHANCE_MARGIN);
        (EVIDENCE_PER_MARGIN * beyond_chance).clamp(LEAST_EVIDENCE, MOST_EVIDENCE)
    };
    (0..parts.len()).map(evidence).collect()
}

/// The inverse document frequency of each name that both sides have and that tells leaves apart.
fn weights(names: &[Vec<Vec<Name>>; 2]) -> BTreeMap<Name, f32> {
    let mut holders = BTreeMap::<Name, [usize; 2]>::new();
    for (s, leaves) in names.iter().enumerate() {
        for same in leaves.iter().flat_map(|leaf| leaf.chunk_by(Name::eq)) {
            holders.entry(same[0]).or_default()[s] += 1;
        }
    }
    let leaves = names[1].len();
    let weight = |(name, [ours, theirs]): (Name, [usize; 2])| {
        let tells = ours > 0 && (1..=COMMON.max(leaves / 3)).contains(&theirs);
        tells.then(|| (name, ((leaves + 1) as f32 / theirs as f32).ln()))
    };
    holders.into_iter().filter_map(weight).collect()
}

fn vector(leaves: &[Vec<Name>], weights: &BTreeMap<Name, f32>) -> Vec<(Name, f32)> {
    let mut names = leaves.concat();
    names.sort();
    let entry = |same: &[Name]| {
        let frequency = (same.len() as f32).ln_1p();
        Some((same[0], frequency * weights.get(&same[0])?))
    };
    let mut vector: Vec<_> = names.chunk_by(Name::eq).filter_map(entry).collect();
    let squares = vector.iter().map(|(_, weight)| weight * weight);
    let length = (squares.sum::<f32>() + DAMPING).sqrt();
    vector.iter_mut().for_each(|(_, weight)| *weight /= length);
    vector
}

/// The names of each leaf, sorted.
fn by_leaf(source: &Source<'_>, outline: &Outline) -> Vec<Vec<Name>> {
    let mut latin = String::new();
    let mut leaves = Vec::new();
    for leaf in &outline.leaves {
        let mut names = Vec::new();
        for index in leaf.blocks.clone().filter(|&it| !source.is_note(it)) {
            let mut rest = source.read(source.blocks[index]);
            while let Some(start) = rest.find(starts_name) {
                rest = &rest[start..];
                let end = rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
                latin.clear();
                latin.extend(rest[..end].chars().map(any_ascii_char));
                latin.make_ascii_lowercase();
                names.extend(skeleton(latin.as_bytes()));
                rest = &rest[end..];
            }
        }
        names.sort_unstable();
        leaves.push(names);
    }
    leaves
}

/// A capital or a digit; in a script with no capitals, any letter.
fn starts_name(c: char) -> bool {
    match c {
        'a'..='z' | ' ' | 'а'..='я' => false,
        _ => is_in_name(c) && !c.is_lowercase(),
    }
}

/// Han characters and hiragana spell no foreign names by their sound.
fn is_in_name(c: char) -> bool {
    !matches!(c, '\u{3040}'..='\u{309f}' | '\u{3400}'..='\u{9fff}') && c.is_alphanumeric()
}

fn skeleton(word: &[u8]) -> Option<Name> {
    let mut kept = [0; CONSONANTS];
    let mut count = 0;
    let mut last = 0;
    for at in 0..word.len() {
        let class = match &word[at..] {
            [b't', b'c' | b's' | b'z', ..] | [b'd', b'j' | b'z', ..] | [b'k', b'h', ..] => continue,
            [b'c', b'h' | b'e' | b'i' | b'z', ..] | [b's' | b'z' | b'j' | b'x', ..] => b's',
            [b'p', b'h', ..] | [b'f' | b'v' | b'w', ..] => b'f',
            [b'c' | b'k' | b'q', ..] => b'k',
            [b'a' | b'e' | b'i' | b'o' | b'u' | b'y', ..] => 0,
            [b'h' | b'\'' | b'`', ..] | [] => continue,
            [other, ..] => *other,
        };
        let is_doubled = class == last && !class.is_ascii_digit();
        if class != 0 && !is_doubled && count < CONSONANTS {
            kept[count] = class;
            count += 1;
        }
        last = class;
    }
    (count >= FEWEST_CONSONANTS).then_some(Name::from_be_bytes(kept))
}
