//! The dictionary formats, and telling them apart.

use hexapla_align::Dictionary;

use crate::saved;

/// A longer gloss is an explanation, not a translation.
const MOST_WORDS: usize = 6;
/// Bounds the pairs from one line, which are its headwords times its glosses.
const MOST_HEADWORDS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    /// A word and its translations, with this separator.
    Columns(char),
    /// `headwords [reading] /gloss/gloss/`, as in CC-CEDICT, EDICT and EDICT2.
    Slashed,
    /// A line with the headword, its sound and its grammar, and then lines of translations.
    Dictd,
}

impl Format {
    pub(super) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Result<Self, &'static str> {
        let sample: Vec<_> = lines
            .filter(|line| !line.trim().is_empty())
            .take(2000)
            .collect();
        let share = |test: &dyn Fn(&str) -> bool| {
            sample.iter().filter(|line| test(line)).count() as f32 / sample.len() as f32
        };
        let has_columns = |separator| share(&|line| columns(line, separator).is_some()) >= 0.5;
        let is_index_line = |line: &str| {
            let is_number = |field: &str| {
                (1..=5).contains(&field.len())
                    && field
                        .bytes()
                        .all(|c| c.is_ascii_alphanumeric() || b"+/".contains(&c))
            };
            line.split('\t').count() == 3 && line.split('\t').skip(1).all(is_number)
        };
        let names_database = sample
            .iter()
            .any(|line| line.starts_with("00-database") || line.starts_with("00database"));
        if sample.is_empty() {
            Err("the dictionary has no entry")
        } else if sample[0].trim_start().starts_with('<')
            || sample.iter().any(|line| line.contains('\0'))
        {
            Err("this is not a dictionary in a known format")
        } else if names_database && share(&is_index_line) > 0.9 {
            Err(
                "this is the index of a dictd dictionary, and its `.dict` or `.dict.dz` file is not beside it",
            )
        } else if share(&|line| slashed(line).is_some()) > 0.7 {
            Ok(Self::Slashed)
        } else if names_database
            || (share(&|line| dictd_headword(line).is_some()) > 0.1 && !has_columns('\t'))
        {
            Ok(Self::Dictd)
        } else {
            let separator = ['\t', ';', ',', '|', '=']
                .into_iter()
                .find(|&separator| has_columns(separator));
            separator
                .map(Self::Columns)
                .ok_or("this is not a dictionary in a known format")
        }
    }

    /// Adds the entries, and returns the numbers of the lines that are none.
    pub(super) fn read<'a>(
        self,
        lines: impl Iterator<Item = (&'a str, u32)> + Clone,
        into: &mut Dictionary,
    ) -> Vec<u32> {
        let entry = |line: &str| match self {
            Self::Columns(separator) => columns(line, separator),
            _ => slashed(line),
        };
        if self == Self::Dictd {
            read_dictd(lines.map(|(line, _)| line), into);
            return Vec::new();
        }
        let mut skipped = Vec::new();
        for (line, number) in lines.filter(|(line, _)| line.contains(char::is_alphanumeric)) {
            match entry(line) {
                Some((headwords, glosses)) => add(&headwords, &glosses, into),
                None => skipped.push(number),
            }
        }
        skipped
    }
}

fn add(headwords: &[String], glosses: &[String], into: &mut Dictionary) {
    for gloss in glosses
        .iter()
        .filter(|gloss| gloss.split_whitespace().count() <= MOST_WORDS)
    {
        for headword in headwords
            .iter()
            .take(MOST_HEADWORDS)
            .filter(|word| word.len() <= 200 && gloss.len() <= 200)
        {
            into.insert(headword, gloss);
        }
    }
}

/// The alternatives in a field, without the remarks in brackets.
fn alternatives(field: &str, separators: &[char]) -> Vec<String> {
    let mut depth = 0usize;
    let outside = |&c: &char| {
        let was_outside = depth == 0;
        depth = (depth + usize::from("([{<（".contains(c)))
            .saturating_sub(usize::from(")]}>）".contains(c)));
        was_outside && depth == 0
    };
    let bare: String = field.chars().filter(outside).collect();
    bare.split(separators)
        .map(str::trim)
        .filter(|it| !it.is_empty())
        .map(str::to_owned)
        .collect()
}

fn columns(line: &str, separator: char) -> Option<(Vec<String>, Vec<String>)> {
    let mut fields = saved::fields(line, separator)
        .into_iter()
        .filter(|field| !field.is_empty());
    let mut next = || {
        Some(alternatives(
            &fields.next()?,
            &[',', ';', '/', '|', '，', '；', '、'],
        ))
    };
    next().zip(next())
}

fn slashed(line: &str) -> Option<(Vec<String>, Vec<String>)> {
    let (head, glosses) = line
        .trim_end()
        .strip_suffix('/')
        .filter(|_| !line.contains('\t'))?
        .split_once(" /")?;
    let mut headwords = alternatives(head, &[' ', ';']);
    // EDICT's reading is how many words are written; CC-CEDICT's is pinyin.
    let reading = head
        .split_once('[')
        .map(|(_, rest)| rest.trim_end_matches([']', ' ']))
        .filter(|it| !it.is_ascii());
    headwords.extend(
        reading
            .filter(|_| glosses.contains("(uk)"))
            .into_iter()
            .flat_map(|it| alternatives(it, &[';'])),
    );
    headwords.dedup();
    // Cross-references and classifiers have a reading in brackets; `EntL` is an entry's number.
    let glosses = glosses
        .split('/')
        .filter(|gloss| !gloss.starts_with("EntL"));
    let glosses = glosses.filter(|gloss| {
        alternatives(&gloss.replace('[', "\0"), &[])
            .iter()
            .all(|it| !it.contains('\0'))
    });
    Some((
        headwords,
        glosses
            .flat_map(|gloss| alternatives(gloss, &[';', ',']))
            .collect(),
    ))
}

/// What comes before the `/pronunciation/` or the `<grammar>` of a line that is not indented.
fn dictd_headword(line: &str) -> Option<&str> {
    let sound = line.find(" /").filter(|&at| line[at + 2..].contains('/'));
    let end = sound.or(line.find(" <").filter(|_| line.trim_end().ends_with('>')))?;
    Some(&line[..end])
        .filter(|_| !line.starts_with(|c: char| c.is_whitespace() || c.is_ascii_digit()))
}

/// A headword with no pronunciation looks like a translation, so it is told by what comes before:
/// an empty line, or a translation that has no number for a next one to follow.
fn read_dictd<'a>(lines: impl Iterator<Item = &'a str> + Clone, into: &mut Dictionary) {
    let has_sounds = lines
        .clone()
        .take(5000)
        .filter(|line| line.contains(" /") && dictd_headword(line).is_some())
        .count()
        > 1;
    let (mut headwords, mut translated) = (Vec::new(), true);
    for line in lines.filter(|line| !line.trim().is_empty()) {
        let text = line.trim();
        let sense = text
            .split_once(". ")
            .filter(|(number, _)| number.parse::<u8>().is_ok())
            .map(|(_, rest)| rest);
        let marked = dictd_headword(line).filter(|_| translated || line.contains(" /"));
        let is_bare =
            translated && !has_sounds && sense.is_none() && !line.starts_with(char::is_whitespace);
        if text.starts_with("00-database") || text.starts_with("00database") {
            (headwords, translated) = (Vec::new(), true);
        } else if let Some(head) = marked.or(is_bare.then_some(text)) {
            (headwords, translated) = (alternatives(head, &[',', ';']), false);
        } else if (!translated || sense.is_some()) && !text.starts_with('"') && !text.contains(": ")
        {
            // Some put the number of the next sense at the end of the line.
            let bare = sense
                .unwrap_or(text)
                .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
            let glosses = alternatives(bare, &[',', ';']);
            translated |= !glosses.is_empty();
            add(&headwords, &glosses, into);
        }
    }
}
