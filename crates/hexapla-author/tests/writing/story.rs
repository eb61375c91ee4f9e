//! Editions of a made-up story, in which the right counterpart of everything is known.

use hexapla::Publication;
use hexapla_author::{Draft, MappingOptions, MergeOptions, merge};

use crate::book::Book;

#[derive(Clone, Copy)]
pub(crate) enum Script {
    Latin,
    Cyrillic,
    Han,
    Braille,
}

fn word(script: Script, number: u32) -> String {
    let spell = |syllables: [&str; 10]| {
        [1, 10, 100]
            .map(|place| syllables[(number / place % 10) as usize])
            .concat()
    };
    match script {
        Script::Latin => spell(["ka", "lo", "fi", "ne", "ru", "sa", "te", "vo", "pi", "du"]) + " ",
        Script::Cyrillic => {
            spell(["жу", "бы", "цэ", "дя", "шо", "гю", "зе", "ма", "чи", "хо"]) + " "
        }
        Script::Han => char::from_u32(0x4e00 + number * 7).into_iter().collect(),
        Script::Braille => spell(["⠮", "⠯", "⠿", "⠷", "⠾", "⠡", "⠣", "⠩", "⠹", "⠱"]) + " ",
    }
}

/// The sentences of the paragraph with this number.
pub(crate) fn sentences(script: Script, paragraph: usize) -> Vec<String> {
    let mut state = (paragraph as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut next = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 40) as f32 / (1 << 24) as f32
    };
    let count = 1 + (next() * 4.0) as usize;
    let sentence = |_| {
        let words: String = (0..4 + (next() * 12.0) as usize)
            .map(|_| word(script, 900f32.powf(next()) as u32))
            .collect();
        let mut letters = words.trim_end().chars();
        let stop = match script {
            Script::Han => '。',
            Script::Braille => '⠲',
            _ => '.',
        };
        letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .chain([stop])
            .collect()
    };
    (0..count).map(sentence).collect()
}

pub(crate) fn paragraph(script: Script, number: usize) -> String {
    sentences(script, number).join(" ")
}

pub(crate) fn body(script: Script, numbers: impl IntoIterator<Item = usize>) -> String {
    numbers
        .into_iter()
        .map(|number| format!("<p>{}</p>\n", paragraph(script, number)))
        .collect()
}

pub(crate) fn empty(script: Script) -> Book {
    let language = ["la", "ru", "zh", "la-Brai"][script as usize];
    Book::new(language, language)
}

/// An edition with a file for each run of paragraphs.
pub(crate) fn edition(
    script: Script,
    chapters: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
) -> Book {
    let add = |book: Book, (index, numbers)| {
        book.chapter(&format!("c{index}.xhtml"), &body(script, numbers))
    };
    chapters.into_iter().enumerate().fold(empty(script), add)
}

pub(crate) fn mapped(books: &[Book], options: MappingOptions) -> hexapla::Result<Draft> {
    merge(
        &books.iter().map(Book::open).collect::<Vec<_>>(),
        &MergeOptions::new().mapping(options),
    )
}

/// The texts of the pairs between two renditions.
pub(crate) fn texts(book: &Publication, from: &str, to: &str) -> Vec<(String, String)> {
    let pairs = hexapla_author::pairs(
        book,
        book.rendition(from).unwrap(),
        book.rendition(to).unwrap(),
    )
    .unwrap();
    let both = pairs
        .rows()
        .iter()
        .filter_map(|row| Some((row.source()?.text().into(), row.target()?.text().into())));
    both.collect()
}

/// The pairs of these paragraphs, one to one.
pub(crate) fn expected(
    scripts: [Script; 2],
    numbers: impl IntoIterator<Item = usize>,
) -> Vec<(String, String)> {
    numbers
        .into_iter()
        .map(|number| (paragraph(scripts[0], number), paragraph(scripts[1], number)))
        .collect()
}
