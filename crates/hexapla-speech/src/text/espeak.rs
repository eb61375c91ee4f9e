//! Asks the program `espeak-ng` how sentences are pronounced. None of its sound is used.

use std::io::Write;
use std::process::{Command, Stdio};

use super::phones::Phone;
use super::spelling::{Letter, SpeltWord};
use crate::sentence::Sentence;

/// A line of phonemes that no word has. It parts the sentences in the answer.
const DIVIDER: &str = "[[pfpfpfpf]]";
/// The program reads lines of up to 1000 bytes, and would cut a character in two.
const LONGEST_LINE: usize = 900;

/// The words of each sentence, or nothing if the program is missing or lacks the language.
pub(crate) fn pronounce(sentences: &[Sentence], language: &str) -> Option<Vec<Vec<SpeltWord>>> {
    let voice = voice_for(language)?;
    let mut child = Command::new("espeak-ng")
        .args(["-q", "--ipa", "-b", "1", "-s", "449", "-v", &voice])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let mut input = child.stdin.take()?;
    let question = question(sentences);
    let output = std::thread::scope(|scope| {
        // If the program stops reading, its answer is short, and is refused for that.
        scope.spawn(move || input.write_all(question.as_bytes()));
        child.wait_with_output().ok()
    })?;
    let words = words_in(&String::from_utf8_lossy(&output.stdout));
    (output.status.success() && words.len() == sentences.len()).then_some(words)
}

fn voice_for(tag: &str) -> Option<String> {
    let language = tag.split(['-', '_']).next()?.to_ascii_lowercase();
    let is_code =
        (2..=3).contains(&language.len()) && language.bytes().all(|it| it.is_ascii_lowercase());
    match language.as_str() {
        // It names each kanji instead of reading it.
        "ja" | "und" => None,
        "zh" => Some("cmn-latn-pinyin".into()),
        "no" => Some("nb".into()),
        _ => is_code.then_some(language),
    }
}

fn question(sentences: &[Sentence]) -> String {
    let mut question = String::new();
    for sentence in sentences {
        question.extend([DIVIDER, "\n"]);
        let mut line_start = question.len();
        for c in sentence.text.chars() {
            // Brackets and control characters would be taken for commands.
            question.push(if c.is_control() || "[]*_".contains(c) {
                ' '
            } else {
                c
            });
            let length = question.len() - line_start;
            if length > LONGEST_LINE || (length > LONGEST_LINE * 3 / 4 && c == ' ') {
                question.push('\n');
                line_start = question.len();
            }
        }
        question.push('\n');
    }
    question
}

/// The answer has a line for each clause.
fn words_in(answer: &str) -> Vec<Vec<SpeltWord>> {
    let mut lines = answer
        .lines()
        .map(str::trim)
        .filter(|it| !it.is_empty())
        .peekable();
    let divider = lines.peek().copied();
    let mut sentences: Vec<Vec<SpeltWord>> = Vec::new();
    for line in lines {
        match sentences.last_mut() {
            Some(words) if Some(line) != divider => {
                // A change of language is noted as in `(en)`.
                let spoken: String = line.split(['(', ')']).step_by(2).collect();
                let spelt = spoken
                    .split_whitespace()
                    .map(letters_of)
                    .filter(|it| !it.is_empty());
                words.extend(spelt.enumerate().map(|(index, letters)| SpeltWord {
                    letters,
                    follows_punctuation: index == 0,
                }));
            }
            _ => sentences.push(Vec::new()),
        }
    }
    sentences
}

fn letters_of(word: &str) -> Vec<Letter> {
    word.chars()
        .filter_map(|mark| {
            Some(Letter {
                phone: Phone::of_ipa(mark)?,
                mark,
            })
        })
        .collect()
}

#[test]
fn the_answer_is_parted_into_sentences_and_clauses() {
    let sentences = words_in("pfpf\nwˈʌn (fr)dˈø(en)\nθɹˈiː\npfpf\n\npfpf\nnˈəʊ\n");
    let shape = |words: &Vec<SpeltWord>| {
        words
            .iter()
            .map(|it| (it.letters.len(), it.follows_punctuation))
            .collect()
    };
    let shapes: Vec<Vec<_>> = sentences.iter().map(shape).collect();
    assert_eq!(
        shapes,
        [
            vec![(3, true), (2, false), (3, true)],
            vec![],
            vec![(3, true)]
        ]
    );
}

#[test]
fn neither_text_nor_tag_can_give_a_command() {
    assert_eq!(
        question(&[Sentence::new("a[[b]]\u{1}9S")]),
        format!("{DIVIDER}\na  b   9S\n")
    );
    assert_eq!(voice_for("../x"), None);
    assert_eq!(voice_for("PT-br").as_deref(), Some("pt"));
}
