//! The aligner on made-up languages, where the right groups are known.

use std::ops::Range;

use hexapla_align::{Aligner, Alignment, Dictionary, Kind, Relation, Segment, Verbatim, sentences};
use proptest::prelude::*;

/// Sentences as word numbers, of which the small ones are the common ones.
fn story(seed: u64, count: usize) -> Vec<Vec<u32>> {
    let mut state = seed;
    let mut next = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 40) as f32 / (1 << 24) as f32
    };
    let mut sentence = |_| {
        (0..4 + (next() * 22.0) as usize)
            .map(|_| 900f32.powf(next()) as u32)
            .collect()
    };
    (0..count).map(&mut sentence).collect()
}

fn latin_word(word: u32) -> String {
    let syllable = |place: u32| {
        ["ka", "lo", "mi", "ne", "ru", "sa", "te", "vo", "pi", "du"][(word / place % 10) as usize]
    };
    [1, 10, 100].map(syllable).concat()
}

fn han_word(word: u32) -> String {
    char::from_u32(0x4e00 + word * 7).into_iter().collect()
}

fn latin(story: &[Vec<u32>]) -> Vec<String> {
    story
        .iter()
        .map(|words| {
            words
                .iter()
                .map(|&word| latin_word(word))
                .collect::<Vec<_>>()
                .join(" ")
                + "."
        })
        .collect()
}

/// It shares no letter with the other language, and leaves a word out here and there.
fn han(story: &[Vec<u32>]) -> Vec<String> {
    story
        .iter()
        .map(|words| {
            words
                .iter()
                .filter(|&&word| word % 7 != 3)
                .map(|&word| han_word(word))
                .collect::<String>()
                + "。"
        })
        .collect()
}

fn align(aligner: &Aligner<'_>, source: &[String], target: &[String]) -> Alignment {
    let [source, target] =
        [source, target].map(|lines| lines.iter().map(Segment::new).collect::<Vec<_>>());
    aligner.align(&source, &target)
}

/// How many source segments are grouped with just the target segment that `wanted` gives.
fn right(alignment: &Alignment, wanted: impl Fn(usize) -> usize) -> usize {
    let groups = alignment
        .groups()
        .iter()
        .filter(|group| group.source().len() == 1 && group.target().len() == 1);
    groups
        .filter(|group| wanted(group.source().start) == group.target().start)
        .count()
}

#[test]
fn finds_joined_and_omitted_sentences_in_another_script() {
    let story = story(1, 300);
    let mut target = han(&story);
    target.remove(200);
    let joined = target.drain(100..103).collect();
    target.insert(100, joined);
    let alignment = align(&Aligner::new(), &latin(&story), &target);
    assert_eq!(alignment.relation(), Relation::Related);
    assert!(
        alignment
            .groups()
            .iter()
            .any(|group| (group.source(), group.target()) == (100..103, 100..101))
    );
    assert!(
        alignment
            .groups()
            .iter()
            .all(|group| !group.source().contains(&200))
    );
    assert_eq!(
        right(&alignment, |i| i
            - usize::from(i > 100) * 2
            - usize::from(i > 200)),
        296
    );
}

#[test]
fn finds_a_missing_chapter_with_no_word_to_anchor_on() {
    let story = story(2, 1400);
    let mut target = han(&story);
    target.drain(300..600);
    let alignment = align(&Aligner::new(), &latin(&story), &target);
    assert!(
        right(&alignment, |i| if i < 300 {
            i
        } else {
            i.wrapping_sub(300)
        }) >= 1095
    );
}

#[test]
fn untranslated_paragraphs_do_not_hide_the_translated_ones() {
    let story: Vec<_> = story(9, 600).chunks(5).map(<[_]>::concat).collect();
    let (source, translated) = (latin(&story), han(&story));
    let text = |i: usize| if i % 20 < 4 { &translated } else { &source };
    let target: Vec<_> = (0..120).map(|i| text(i)[i].clone()).collect();
    assert_eq!(right(&align(&Aligner::new(), &source, &target), |i| i), 120);
}

#[test]
fn finds_an_excerpt() {
    let story = story(3, 700);
    let alignment = align(&Aligner::new(), &han(&story[400..520]), &latin(&story));
    assert!(right(&alignment, |i| i + 400) >= 118);
}

#[test]
fn unrelated_texts_have_no_group() {
    let alignment = align(
        &Aligner::new(),
        &latin(&story(4, 200)),
        &han(&story(5, 220)),
    );
    assert_eq!(
        (alignment.relation(), alignment.groups().len()),
        (Relation::Unrelated, 0)
    );
}

#[test]
fn texts_that_are_said_to_be_related_get_groups() {
    let (source, target) = (latin(&story(4, 200)), han(&story(5, 220)));
    let alignment = align(&Aligner::new().related(), &source, &target);
    assert_eq!(alignment.relation(), Relation::Related);
    assert!(!alignment.groups().is_empty());
}

#[test]
fn a_shared_licence_does_not_make_texts_related() {
    let with_licence = |seed| latin(&[story(seed, 400), story(9, 15)].concat());
    assert_eq!(
        align(&Aligner::new(), &with_licence(6), &with_licence(7)).relation(),
        Relation::Unrelated
    );
}

#[test]
fn a_licence_does_not_vouch_for_a_short_book_either() {
    let with_licence = |seed| latin(&[story(seed, 150), story(9, 15)].concat());
    let alignment = align(&Aligner::new(), &with_licence(6), &with_licence(7));
    assert_eq!(alignment.relation(), Relation::Unrelated);
}

#[test]
fn a_dozen_lines_tell_a_translation_from_a_stranger() {
    let is_mapped = |source: u64, target: u64| {
        let alignment = align(
            &Aligner::new(),
            &latin(&story(source, 12)),
            &han(&story(target, 12)),
        );
        matches!(alignment.relation(), Relation::Related | Relation::Unsure)
    };
    assert_eq!((20..40).filter(|&seed| is_mapped(seed, seed)).count(), 20);
    assert!((20..40).filter(|&seed| is_mapped(seed, seed + 20)).count() <= 2);
}

/// Paragraphs that take their numbers of lines from `sizes` in turn.
fn paragraphs(mut lines: &[String], sizes: &[usize]) -> Vec<String> {
    let mut sizes = sizes.iter().cycle();
    std::iter::from_fn(|| {
        let size = lines.len().min(*sizes.next()?);
        Some(lines.split_off(..size)?.join(" ")).filter(|_| size > 0)
    })
    .collect()
}

/// Lines that `sentences` can tell apart.
fn capitalised(lines: Vec<String>) -> Vec<String> {
    lines
        .iter()
        .map(|line| line[..1].to_uppercase() + &line[1..])
        .collect()
}

fn has_group(alignment: &Alignment, source: Range<usize>, target: Range<usize>) -> bool {
    let mut groups = alignment.groups().iter();
    groups.any(|group| group.source() == source && group.target() == target)
}

#[test]
fn one_paragraph_stands_against_twenty() {
    let story = story(11, 300);
    let mut target = han(&story);
    let joined = target.drain(100..120).collect();
    target.insert(100, joined);
    assert!(has_group(
        &align(&Aligner::new(), &latin(&story), &target),
        100..120,
        100..101
    ));
}

#[test]
fn verses_find_their_paragraphs() {
    let story = story(12, 300);
    let alignment = align(
        &Aligner::new(),
        &latin(&story),
        &paragraphs(&han(&story), &[8, 12]),
    );
    for pair in 0..15 {
        assert!(has_group(
            &alignment,
            20 * pair..20 * pair + 8,
            2 * pair..2 * pair + 1
        ));
    }
}

#[test]
fn paragraphs_that_break_at_other_places_are_related() {
    // The two meet at a break once in 30 lines.
    let story = story(13, 600);
    let source = paragraphs(&capitalised(latin(&story)), &[2, 9, 3, 8, 8]);
    let target = paragraphs(&han(&story), &[7, 2, 8, 3, 10]);
    let alignment = align(&Aligner::new(), &source, &target);
    assert_eq!(alignment.relation(), Relation::Related);
    let is_found = |k: &usize| has_group(&alignment, 5 * k..5 * k + 5, 5 * k..5 * k + 5);
    assert!((0..20).filter(is_found).count() >= 19);
}

#[test]
fn a_paragraph_that_is_cut_short_keeps_its_counterpart() {
    let story = story(14, 400);
    let source = paragraphs(&latin(&story), &[1, 2, 1, 1, 15]);
    let mut target = paragraphs(&han(&story), &[1, 2, 1, 1, 15]);
    for last in [24, 59, 99] {
        target[last] = target[last].split(' ').take(4).collect();
    }
    assert_eq!(right(&align(&Aligner::new(), &source, &target), |i| i), 100);
}

#[test]
fn parts_share_a_lexicon_and_no_group() {
    // The target lacks the end of the first part and the start of the second.
    let story = story(15, 200);
    let mut target = han(&story);
    target.drain(90..110);
    let alignment = align(&Aligner::new().border(100, 90), &latin(&story), &target);
    assert_eq!(right(&alignment, |i| if i < 100 { i } else { i - 20 }), 180);

    let misplaced = align(&Aligner::new().border(50, 60), &latin(&story), &target);
    assert_eq!(right(&misplaced, |i| if i < 100 { i } else { i - 20 }), 170);
}

#[test]
fn a_title_between_two_cuts_is_kept_at_a_border() {
    let story = story(16, 200);
    let (mut source, mut target) = (latin(&story), han(&story));
    source[100] = "II".into();
    target[100] = "下".into();
    target.drain(101..112);
    target.drain(88..100);
    let segments = |lines: Vec<String>| -> Vec<_> {
        let kind = |line: &str| {
            if line.len() < 4 {
                Kind::Heading
            } else {
                Kind::Paragraph
            }
        };
        lines
            .into_iter()
            .map(|line| Segment::new(line.clone()).kind(kind(&line)))
            .collect()
    };
    let alignment = Aligner::new()
        .border(100, 88)
        .align(&segments(source), &segments(target));
    assert!(has_group(&alignment, 100..101, 88..89));
}

#[test]
fn a_dictionary_tells_what_lengths_cannot() {
    let story: Vec<Vec<u32>> = (0..9)
        .map(|k| (0..5).map(|word| 7 * (5 * k + word)).collect())
        .collect();
    let mut target = han(&story);
    target.remove(4);
    for is_forward in [true, false] {
        let mut dictionary = Dictionary::new();
        for &word in story.iter().flatten() {
            let words = [latin_word(word), han_word(word)];
            dictionary.insert(
                &words[usize::from(is_forward)],
                &words[usize::from(!is_forward)],
            );
        }
        let alignment = align(
            &Aligner::new().dictionary(&dictionary),
            &latin(&story),
            &target,
        );
        assert_eq!(right(&alignment, |i| i - usize::from(i > 4)), 8);
    }
}

#[test]
fn drifting_marks_lose_to_the_text() {
    let story = story(8, 120);
    let marked = |lines: Vec<String>, drift: usize| -> Vec<Segment<'static>> {
        let mark = |(i, line): (usize, String)| {
            Segment::new(line).mark("id", &(i + drift * usize::from(i > 40)).to_string())
        };
        lines.into_iter().enumerate().map(mark).collect()
    };
    let alignment = Aligner::new().align(&marked(latin(&story), 0), &marked(han(&story), 1));
    assert_eq!(right(&alignment, |i| i), 120);
}

#[test]
fn a_copy_is_found_through_misread_letters() {
    let lines = latin(&story(10, 400));
    let text = lines.join("\n");
    let misread = |(index, c): (usize, char)| {
        if index % 23 == 0 && c.is_alphabetic() {
            'x'
        } else {
            c
        }
    };
    let scan: String = text.chars().enumerate().map(misread).collect();
    let verbatim = Verbatim::new(&text, &scan);
    let mut start = 0;
    for line in &lines {
        let found = verbatim.counterpart(start..start + line.len()).unwrap();
        assert!(
            found.start.abs_diff(start) <= 4 && found.end.abs_diff(start + line.len()) <= 5,
            "{found:?} for {start}"
        );
        start += line.len() + 1;
    }
}

fn any_lines() -> impl Strategy<Value = Vec<String>> {
    prop::collection::vec("[ab1 .!“»é船ア⠁⠼\u{301}\n]{0,24}", 0..24)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn groups_are_ordered_and_honour_a_pin(source in any_lines(), target in any_lines(), pin in (0..24usize, 0..24usize)) {
        let alignment = align(&Aligner::new().pin(pin.0, pin.1).border(pin.1, 5), &source, &target);
        let mut end = (0, 0);
        for group in alignment.groups() {
            prop_assert!(end.0 <= group.source().start && end.1 <= group.target().start);
            prop_assert!((0.0..=1.0).contains(&group.confidence()));
            end = (group.source().end, group.target().end);
        }
        prop_assert!(end.0 <= source.len() && end.1 <= target.len());
        let is_honoured = alignment.groups().iter().any(|it| it.source().contains(&pin.0) && it.target().contains(&pin.1));
        prop_assert_eq!(is_honoured, pin.0 < source.len() && pin.1 < target.len());
    }

    #[test]
    fn no_group_crosses_a_border(source in any_lines(), target in any_lines(), border in (0..24usize, 0..24usize), pin in (0..99usize, 0..24usize)) {
        let alignment = align(&Aligner::new().related().border(border.0, border.1).pin(pin.0, pin.1), &source, &target);
        let is_inside = |(i, j)| i < source.len() && j < target.len();
        let yields_to_pin = is_inside(pin) && (pin.0 < border.0) != (pin.1 < border.1);
        for group in alignment.groups().iter().filter(|_| is_inside(border) && !yields_to_pin) {
            let is_before = group.source().end <= border.0 && group.target().end <= border.1;
            prop_assert!(is_before || (group.source().start >= border.0 && group.target().start >= border.1));
        }
    }

    #[test]
    fn sentences_hold_all_the_text_once(text in "[aAI1 .…!?;:“”»«\"'(\\[\\])—*¹。船とπཀ།ก\u{a0}\n]{0,200}") {
        let parts: String = sentences(&text).into_iter().map(|range| &text[range]).collect();
        prop_assert_eq!(parts.split_whitespace().collect::<String>(), text.split_whitespace().collect::<String>());
    }
}
