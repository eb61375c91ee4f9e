//! A line's letters as words, in the order in which they are read.
//!
//! A PDF holds glyphs as they are seen, in any order. So they are sorted from left to right, and
//! the bidirectional algorithm (UAX #9) is run backward, in the simple form that one line needs.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::fragments::{Fragment, are_right_to_left};
use super::letter::{Letter, is_right_to_left};
use crate::page::{Area, Direction, Line, Word};

/// A gap of more ems than this parts two words.
const SPACE: f64 = 0.12;
/// The same beside a Chinese or Japanese letter, where lines are justified between all letters.
const WIDE_SPACE: f64 = 0.6;

/// A letter with its marks, or a space, which has no text.
struct Cluster {
    text: String,
    left: f64,
    right: f64,
    size: f64,
    is_wide: bool,
}

/// A line for each fragment. They are lines of one text, whose direction decides for mixed ones.
pub(super) fn lines(fragments: &[Fragment]) -> Vec<Line> {
    let is_among_right_to_left = are_right_to_left(fragments);
    fragments
        .iter()
        .map(|it| line(it, is_among_right_to_left))
        .collect()
}

fn line(fragment: &Fragment, is_among_right_to_left: bool) -> Line {
    let mut clusters = with_spaces(clusters(&fragment.letters));
    let mut direction = Direction::LeftToRight;
    if clusters.iter().any(|it| it.text.contains(is_right_to_left)) {
        // A line that starts and ends with letters of the other direction, and has more of them, is of that.
        let mut strong = clusters
            .iter()
            .map(class)
            .filter(|it| matches!(it, Class::Left | Class::Right));
        let has_right_end = [strong.next(), strong.next_back()].contains(&Some(Class::Right));
        if (is_among_right_to_left && has_right_end)
            || are_right_to_left(std::slice::from_ref(fragment))
        {
            direction = Direction::RightToLeft;
        }
        reorder(&mut clusters, direction == Direction::RightToLeft);
    }
    let bounds = fragment.bounds();
    let mut words = Vec::new();
    for spaced in clusters.split(|it| it.text.is_empty()) {
        // A wide letter is a word by itself, so that it can be held to its place.
        for (index, part) in spaced.chunk_by(|a, b| !a.is_wide && !b.is_wide).enumerate() {
            let left = part.iter().map(|it| it.left).fold(f64::INFINITY, f64::min);
            let right = part.iter().map(|it| it.right).fold(left, f64::max);
            words.push(Word {
                text: part.iter().map(|it| &*it.text).collect(),
                area: Area {
                    left,
                    right,
                    top: bounds.y0,
                    bottom: bounds.y1,
                },
                is_joined: index > 0,
            });
        }
    }
    Line {
        words,
        direction,
        turn: fragment.turn().into(),
    }
}

/// The combining form of a mark, or of an accent that is drawn as a letter of its own.
fn as_mark(text: &str) -> Option<String> {
    const ACCENTS: &str = "`´ˆ˜¯˘˙¨˚˝ˇ¸˛";
    const MARKS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}\u{328}";
    let first = text.chars().next().filter(|&c| !c.is_ascii() || c == '`')?;
    let accent = ACCENTS
        .chars()
        .zip(MARKS.chars())
        .find(|&(accent, _)| accent == first);
    let is_marks = || text.chars().all(is_combining_mark).then(|| text.to_owned());
    accent.map(|(_, mark)| mark.into()).or_else(is_marks)
}

/// The letters from left to right, each with the marks that stand over or under it.
fn clusters(letters: &[Letter]) -> Vec<Cluster> {
    let cluster = |letter: &Letter| Cluster {
        text: letter.text.trim().to_owned(),
        left: letter.left,
        right: letter.right,
        size: letter.size,
        is_wide: letter.is_wide()
            && !letter
                .text
                .starts_with(|c| ('\u{ac00}'..='\u{d7ff}').contains(&c)),
    };
    let middle = |it: &Cluster| it.left.midpoint(it.right);
    let (marks, bases): (Vec<_>, Vec<_>) =
        letters.iter().partition(|it| as_mark(&it.text).is_some());
    let mut clusters: Vec<_> = bases.into_iter().map(cluster).collect();
    clusters.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
    let mut loose = Vec::new();
    for mark in marks.into_iter().map(cluster) {
        // A mark with no width stands at the end of its letter, which in Hebrew or Arabic is the left.
        let nudge = match mark.right - mark.left < 0.05 * mark.size {
            true if mark
                .text
                .starts_with(|c| ('\u{590}'..='\u{8ff}').contains(&c)) =>
            {
                0.05
            }
            true => -0.1,
            false => 0.0,
        };
        let at = middle(&mark) + nudge * mark.size;
        let index = clusters.partition_point(|it| it.right < at);
        match clusters
            .get_mut(index)
            .filter(|base| base.left <= at && !base.text.is_empty())
        {
            Some(base) => {
                // TeX puts accents on an `i` without its dot.
                let text = base.text.replace('ı', "i") + &as_mark(&mark.text).unwrap_or_default();
                base.text = text.nfc().collect();
            }
            None => loose.push(mark),
        }
    }
    clusters.extend(loose);
    clusters.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
    clusters
}

/// Puts a space wherever there is a gap, since many PDFs draw none.
fn with_spaces(clusters: Vec<Cluster>) -> Vec<Cluster> {
    let gap = |a: &Cluster, b: &Cluster| (b.left - a.right) / a.size.max(b.size);
    let tracking = tracking(
        clusters
            .windows(2)
            .map(|pair| gap(&pair[0], &pair[1]))
            .collect(),
    );
    let mut spaced: Vec<Cluster> = Vec::with_capacity(clusters.len() * 5 / 4);
    for cluster in clusters {
        if let Some(last) = spaced.last() {
            let least = if last.is_wide || cluster.is_wide {
                WIDE_SPACE
            } else {
                SPACE
            };
            if gap(last, &cluster) > least + tracking {
                spaced.push(Cluster {
                    text: String::new(),
                    ..cluster
                });
            }
        }
        spaced.push(cluster);
    }
    spaced
}

/// The even room between the letters of a line that is spaced out, in ems.
fn tracking(mut gaps: Vec<f64>) -> f64 {
    /// With wider gaps, the letters are the dots of a leader or the cells of a row.
    const WIDEST: f64 = 0.4;
    const LEAST_LETTERS: usize = 4;
    gaps.sort_by(f64::total_cmp);
    let usual = gaps
        .get(gaps.len() / 4)
        .filter(|_| gaps.len() >= LEAST_LETTERS);
    usual
        .copied()
        .filter(|gap| (0.0..WIDEST).contains(gap))
        .unwrap_or(0.0)
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Left,
    Right,
    Number,
    Neutral,
}

fn class(cluster: &Cluster) -> Class {
    match &cluster.text {
        text if text.contains(|c: char| {
            c.is_alphabetic() && !is_right_to_left(c) && !is_combining_mark(c)
        }) =>
        {
            Class::Left
        }
        text if text.contains(is_right_to_left) => Class::Right,
        text if text.contains(char::is_numeric) => Class::Number,
        _ => Class::Neutral,
    }
}

/// From the order in which a line is seen to that in which it is read.
fn reorder(clusters: &mut [Cluster], is_right_to_left: bool) {
    let (own, other) = if is_right_to_left {
        (Class::Right, Class::Left)
    } else {
        (Class::Left, Class::Right)
    };
    if is_right_to_left {
        clusters.reverse();
    }
    for stretch in clusters.split_mut(|it| class(it) == own) {
        // A phrase of the other direction runs from its first letter to its last letter or number.
        let first = stretch.iter().position(|it| class(it) == other);
        let phrase = match (first, is_right_to_left) {
            (Some(_), true) => {
                let start = stretch.iter().position(|it| class(it) != Class::Neutral);
                start.zip(stretch.iter().rposition(|it| class(it) == other))
            }
            (first, _) => first.zip(stretch.iter().rposition(|it| class(it) == other)),
        };
        let (start, end) = phrase.map_or((0, 0), |(first, last)| (first, last + 1));
        stretch[start..end].reverse();
        if is_right_to_left {
            turn_numbers(&mut stretch[..start]);
            turn_numbers(&mut stretch[end..]);
        } else {
            turn_numbers(&mut stretch[start..end]);
        }
    }
    face_brackets(clusters);
}

/// Numbers are read from left to right even in a stretch that has been reversed.
fn turn_numbers(clusters: &mut [Cluster]) {
    let is_digit = |it: &Cluster| class(it) == Class::Number;
    let is_outside =
        |it: &Cluster| !is_digit(it) && !matches!(&*it.text, "." | "," | ":" | "/" | "٫" | "٬");
    for number in clusters.split_mut(is_outside) {
        if let Some((first, last)) = number
            .iter()
            .position(is_digit)
            .zip(number.iter().rposition(is_digit))
        {
            number[first..=last].reverse();
        }
    }
}

/// A bracket in right-to-left text is drawn mirrored, and some PDFs name the glyph, others the
/// character. One between a space and a right-to-left word opens; one the other way round closes.
fn face_brackets(clusters: &mut [Cluster]) {
    const PAIRS: [[&str; 2]; 4] = [["(", ")"], ["[", "]"], ["{", "}"], ["«", "»"]];
    for index in 0..clusters.len() {
        let Some([open, close]) = PAIRS
            .into_iter()
            .find(|pair| pair.contains(&&*clusters[index].text))
        else {
            continue;
        };
        let is_word = |at: Option<usize>| {
            at.and_then(|at| clusters.get(at))
                .is_some_and(|it| class(it) != Class::Neutral)
        };
        match (is_word(index.checked_sub(1)), is_word(Some(index + 1))) {
            (false, true) => clusters[index].text = open.to_owned(),
            (true, false) => clusters[index].text = close.to_owned(),
            _ => {}
        }
    }
}
