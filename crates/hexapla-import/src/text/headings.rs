//! Which groups of lines are headings, and of what level.

use std::collections::{HashMap, HashSet};

use super::layout::{Group, columns};
use crate::chapter_label::{self, Rank, is_number};
use crate::flow::{Kind, Passage};
use crate::numerals::roman_value;
use crate::prose::{ends_sentence, is_in_capitals, quantile, share, starts_small};

/// The most columns in a heading that says what it is, and in one that only looks like one.
const LONGEST_LABELLED: usize = 160;
const LONGEST_UNLABELLED: usize = 64;

/// Why a group is taken for a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sign {
    /// Markdown's `#`, or a line of `=` or `-` under it, which give a level.
    Marked(u8),
    Division(Rank),
    /// "Preface" or the like.
    Named,
    /// A number, with this many parts: `4.2` has two.
    Number(u8),
    /// It is in capitals, or has more space above it than paragraphs have.
    Looks,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    sign: Sign,
    has_title: bool,
}

/// The passages of a work.
pub(super) fn passages(groups: Vec<Group<'_>>) -> Vec<Passage> {
    let groups: Vec<_> = groups.into_iter().flat_map(parted_from_heading).collect();
    let usual_space = quantile(groups.iter().map(Group::space_above), 0.4).unwrap_or(0);
    let mut candidates: Vec<_> = groups
        .iter()
        .map(|group| candidate(group, usual_space))
        .collect();
    let speakers = speakers(&groups);
    for (group, candidate) in groups.iter().zip(&mut candidates) {
        candidate.take_if(|it| it.sign == Sign::Looks && speakers.contains(group.lines[0].text));
    }
    drop_listed(&mut candidates);
    drop_stray_numbers(&groups, &mut candidates);
    drop_items(&groups, &mut candidates, usual_space);
    let levels = levels(&candidates);

    let mut passages = Vec::new();
    let mut rest = groups.iter().zip(&candidates).zip(levels).peekable();
    while let Some(((group, candidate), level)) = rest.next() {
        let Some(Candidate { sign, has_title }) = *candidate else {
            passages.push(group.passage());
            continue;
        };
        let mut lines = heading_lines(group, sign);
        let takes_title = !has_title && matches!(sign, Sign::Division(_) | Sign::Number(_));
        let is_its_title = |((next, other), _): &((&Group<'_>, &Option<Candidate>), u8)| {
            takes_title
                && other.is_none_or(|it| matches!(it.sign, Sign::Looks | Sign::Named))
                && is_title(next)
                && !speakers.contains(next.lines[0].text)
        };
        if let Some(((title, _), _)) = rest.next_if(is_its_title) {
            lines.extend(title.lines.iter().map(|line| line.text.to_owned()));
        }
        passages.push(Passage::of_lines(Kind::Heading(level), lines));
    }
    passages
}

/// Parts a label from the text that follows it with no blank line between.
fn parted_from_heading(mut group: Group<'_>) -> Vec<Group<'_>> {
    let is_heading = |text: &str| {
        markdown_level(text).is_some()
            || chapter_label::label(text).is_some_and(|it| it.rank.is_some() || !it.has_title)
    };
    let is_label = |text: &str| is_heading(text) || is_number(text);
    let starts_with_heading = match &group.lines[..] {
        // A list of chapters has more labels, and a wrapped sentence goes on in small letters.
        [first, rest @ ..]
            if rest.len() > 1
                || rest
                    .iter()
                    .any(|it| ends_sentence(it.text) && !is_in_capitals(it.text)) =>
        {
            is_label(first.text)
                && columns(first.text) <= LONGEST_UNLABELLED
                && !starts_small(rest[0].text)
                && !rest
                    .iter()
                    .take(2)
                    .any(|line| is_label(line.text) || is_underline(line.text))
                && !rest.iter().all(|line| is_in_capitals(line.text))
                && !rest[0].text.split(' ').next().is_some_and(|it| {
                    is_number(it) && !is_number(first.text) && group.kind == Kind::Lines
                })
        }
        _ => false,
    };
    if !starts_with_heading {
        return vec![group];
    }
    let first = Group {
        lines: vec![group.lines.remove(0)],
        kind: Kind::Paragraph,
    };
    vec![first, group]
}

fn markdown_level(text: &str) -> Option<u8> {
    let title = text.trim_start_matches('#');
    let level = u8::try_from(text.len() - title.len()).ok()?;
    ((1..=6).contains(&level) && title.starts_with(' ') && title.contains(char::is_alphanumeric))
        .then_some(level)
}

fn is_underline(text: &str) -> bool {
    text.len() >= 3
        && ['=', '-', '~']
            .iter()
            .any(|&mark| text.chars().all(|c| c == mark))
}

fn candidate(group: &Group<'_>, usual_space: usize) -> Option<Candidate> {
    let first = group.lines.first()?.text;
    let length: usize = group.lines.iter().map(|line| columns(line.text)).sum();
    if group.lines.len() > 3 || length > LONGEST_LABELLED || group.kind == Kind::Rule {
        return None;
    }
    let titled = |sign| {
        Some(Candidate {
            sign,
            has_title: true,
        })
    };
    match group.lines[..] {
        [_] if markdown_level(first).is_some() => {
            return titled(Sign::Marked(markdown_level(first)?));
        }
        [_, under] if is_underline(under.text) && !is_underline(first) => {
            return titled(Sign::Marked(if under.text.starts_with('=') {
                1
            } else {
                2
            }));
        }
        _ => {}
    }
    let has_more = group.lines.len() > 1;
    if group.lines[1..]
        .iter()
        .any(|line| chapter_label::label(line.text).is_some_and(|it| it.rank.is_some()))
    {
        return None;
    }
    let is_set_off = group.space_above() > usual_space;
    if let Some(label) = chapter_label::label(first) {
        // "Notes: bring a lamp, and a rope." is a paragraph.
        let is_prose = label.rank.is_none() && label.has_title && !is_set_off && !is_title(group);
        let sign = label.rank.map_or(Sign::Named, Sign::Division);
        return (!is_prose).then_some(Candidate {
            sign,
            has_title: label.has_title || has_more,
        });
    }
    if is_number(first) && !first.contains(['“', '"', '?', '!', '「', '[']) {
        return Some(Candidate {
            sign: Sign::Number(1),
            has_title: has_more,
        });
    }
    let (number, title) = first.split_once(char::is_whitespace).unwrap_or_default();
    let parts: Vec<&str> = number.trim_end_matches(['.', ')']).split('.').collect();
    // Without its full stop, "I" is a word, and "1914" a year.
    let is_numbered = parts
        .iter()
        .all(|it| is_number(it) && it.starts_with(char::is_alphanumeric))
        && (number.contains(['.', ')']) || is_in_capitals(title));
    if is_numbered && parts.len() <= 4 && !starts_small(title) && is_title(group) {
        return titled(Sign::Number(parts.len() as u8));
    }
    let stands_out =
        (is_in_capitals(first) && group.space_above() >= usual_space) || (is_set_off && !has_more);
    (stands_out && length <= LONGEST_UNLABELLED && is_title(group)).then_some(Candidate {
        sign: Sign::Looks,
        has_title: true,
    })
}

/// Whether it is worded as a title: short, and no sentence or speech.
fn is_title(group: &Group<'_>) -> bool {
    let (Some(first), Some(last)) = (group.lines.first(), group.lines.last()) else {
        return false;
    };
    let is_capitals = group.lines.iter().all(|line| is_in_capitals(line.text));
    let is_short = match is_capitals {
        true => group.lines.len() <= 3,
        false => group.lines.len() == 1 && columns(first.text) <= LONGEST_UNLABELLED + 16,
    };
    let is_speech = first
        .text
        .starts_with(['“', '"', '‘', '«', '„', '—', '-', '「', '[', '(', '*']);
    let is_capitalised = |word: &str| !starts_small(word) || word.len() < 4;
    let is_title_case = first.text.contains(char::is_uppercase)
        && first.text.contains(' ')
        && first.text.split(' ').all(is_capitalised)
        && first
            .text
            .split(' ')
            .skip(1)
            .any(crate::prose::starts_capital);
    let has_stop =
        ends_sentence(last.text) && !((is_capitals || is_title_case) && last.text.ends_with('.'));
    is_short
        && group.kind != Kind::Rule
        && first.text.contains(char::is_alphabetic)
        && !(is_speech
            || has_stop
            || starts_small(first.text)
            || last.text.ends_with([',', ';', '—', '，', '、']))
}

/// The names in a play recur, and titles do not.
fn speakers<'a>(groups: &[Group<'a>]) -> HashSet<&'a str> {
    let mut counts = HashMap::<&str, usize>::new();
    for group in groups {
        *counts.entry(group.lines[0].text).or_default() += 1;
    }
    counts
        .into_iter()
        .filter(|&(_, count)| count > 2)
        .map(|(name, _)| name)
        .collect()
}

/// Headings of one kind with no text between them are the text's own table of contents, or its title page.
fn drop_listed(candidates: &mut [Option<Candidate>]) {
    let sign = |candidate: &Option<Candidate>| candidate.map(|it| it.sign);
    for run in candidates.chunk_by_mut(|a, b| sign(a) == sign(b)) {
        match sign(&run[0]) {
            None | Some(Sign::Marked(_) | Sign::Named) => {}
            Some(Sign::Looks) => run[1..].fill(None),
            // The last has text after it, so it may be the first real heading.
            Some(_) if run.len() > 2 => {
                let last = run.len() - 1;
                run[..last].fill(None);
            }
            Some(_) => {}
        }
    }
}

/// Where chapters say what they are, a line that only looks like a heading must also be set off as one.
fn drop_items(groups: &[Group<'_>], candidates: &mut [Option<Candidate>], usual_space: usize) {
    let is_labelled =
        |it: &&Candidate| matches!(it.sign, Sign::Division(_) | Sign::Marked(_)) || !it.has_title;
    if candidates.iter().flatten().filter(is_labelled).count() < 2 {
        return;
    }
    for (group, candidate) in groups.iter().zip(candidates) {
        let is_doubtful =
            |it: &mut Candidate| it.has_title && matches!(it.sign, Sign::Looks | Sign::Number(1));
        candidate.take_if(|it| is_doubtful(it) && group.space_above() <= usual_space);
    }
}

/// Chapters count up, and page numbers or years that stand alone do not.
fn drop_stray_numbers(groups: &[Group<'_>], candidates: &mut [Option<Candidate>]) {
    let is_bare = |it: &Candidate| it.sign == Sign::Number(1) && !it.has_title;
    let value = |group: &Group<'_>| {
        let bare = group.lines[0]
            .text
            .trim_matches(|c: char| !c.is_alphanumeric());
        bare.parse().ok().or_else(|| roman_value(bare))
    };
    let bare = groups
        .iter()
        .zip(&*candidates)
        .filter(|(_, it)| it.as_ref().is_some_and(is_bare));
    let values: Vec<u32> = bare.filter_map(|(group, _)| value(group)).collect();
    let out_of_step = share(
        values
            .windows(2)
            .map(|pair| pair[1] != pair[0] + 1 && pair[1] != 1),
    );
    if out_of_step > 0.4 || matches!(values[..], [2..=u32::MAX]) {
        for candidate in candidates {
            candidate.take_if(|it| is_bare(it));
        }
    }
}

/// The level for each group. A heading with no number stands beside the next that has one, and
/// after the last of those, beside the first.
fn levels(candidates: &[Option<Candidate>]) -> Vec<u8> {
    let own = || candidates.iter().map(|it| own_level(it.as_ref()?.sign));
    let mut next = own().flatten().next().unwrap_or(1);
    let backwards = own().rev().map(|level| {
        next = level.unwrap_or(next);
        next
    });
    let mut levels: Vec<u8> = backwards.collect();
    levels.reverse();
    levels
}

fn own_level(sign: Sign) -> Option<u8> {
    /// Plain numbers rank below every named division.
    const NUMBERS: u8 = Rank::Section as u8 + 1;
    match sign {
        Sign::Marked(level) => Some(level),
        Sign::Division(rank) => Some(rank as u8 + 1),
        Sign::Number(parts) => Some(NUMBERS + parts),
        Sign::Named | Sign::Looks => None,
    }
}

/// A heading's lines, without the marks that made it one.
fn heading_lines(group: &Group<'_>, sign: Sign) -> Vec<String> {
    let lines = group.lines.iter().map(|line| line.text);
    match sign {
        Sign::Marked(_) => lines
            .take(1)
            .map(|it| it.trim_start_matches('#').trim().to_owned())
            .collect(),
        _ => lines.map(str::to_owned).collect(),
    }
}
