//! Reading the scenarios of EPUBCheck's feature files.

use std::collections::BTreeSet;

#[derive(Clone, Default)]
pub(super) struct Scenario {
    pub(super) name: String,
    /// The folder of its files, from the root of the suite.
    pub(super) folder: String,
    /// `None` when it tests one of EPUBCheck's classes, not a file.
    pub(super) file: Option<String>,
    pub(super) mode: Option<&'static str>,
    pub(super) version: Option<&'static str>,
    /// Kinds of finding, as in `ERROR RSC-005`.
    pub(super) expected: BTreeSet<String>,
    /// The severity of the ids in the table that follows.
    table: Option<&'static str>,
}

/// A step's words for a mode, with the value of `--mode`.
const MODES: [(&str, &str); 5] = [
    ("package document", "opf"),
    ("navigation document", "nav"),
    ("xhtml content document", "xhtml"),
    ("svg content document", "svg"),
    ("media overlay", "mo"),
];

pub(super) fn scenarios(feature: &str) -> Vec<Scenario> {
    let (mut background, mut all) = (Scenario::default(), Vec::new());
    for line in feature.lines().map(str::trim) {
        let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        match keyword {
            "Scenario" | "Scenario:" | "Example:" => all.push(Scenario {
                name: rest.trim().to_owned(),
                ..background.clone()
            }),
            "Given" | "When" | "Then" | "And" | "But" | "|" => all
                .last_mut()
                .unwrap_or(&mut background)
                .read_step(keyword, rest.trim()),
            _ => {}
        }
    }
    all
}

impl Scenario {
    fn read_step(&mut self, keyword: &str, step: &str) {
        let (lower, quoted) = (step.to_lowercase(), step.split('\'').nth(1));
        let severity = ["FATAL", "ERROR", "WARNING", "USAGE", "INFO"]
            .into_iter()
            .find(|severity| {
                let words = lower
                    .trim_start_matches("the ")
                    .trim_start_matches("following ");
                words.starts_with(&severity.to_lowercase())
            });
        if lower.contains("files located at") {
            self.folder = quoted.unwrap_or("").trim_matches('/').to_owned();
        } else if let Some(what) = lower.strip_prefix("epubcheck configured to check ") {
            self.mode = MODES
                .iter()
                .find(|(words, _)| what.contains(words))
                .map(|(_, mode)| *mode)
                .or(self.mode);
            self.version = [("epub 2", "2.0"), ("epub 3", "3.0")]
                .iter()
                .find(|(words, _)| what.starts_with(words))
                .map(|(_, version)| *version)
                .or(self.version);
        } else if ["checking epub '", "checking document '", "checking file '"]
            .iter()
            .any(|start| lower.starts_with(start))
        {
            self.file = quoted.map(str::to_owned);
        } else if lower.contains("following") && severity.is_some() {
            self.table = severity;
        } else if let Some(severity) = if keyword == "|" { self.table } else { severity }
            && let Some(id) = step.split([' ', '|']).find(|word| is_id(word))
            && !lower.contains(" 0 times")
        {
            self.expected
                .insert(format!("{severity} {}", id.replace('_', "-")));
        }
    }
}

fn is_id(word: &str) -> bool {
    matches!(
        word.as_bytes(),
        [
            b'A'..=b'Z',
            b'A'..=b'Z',
            b'A'..=b'Z',
            b'-' | b'_',
            b'0'..=b'9',
            ..
        ]
    )
}
