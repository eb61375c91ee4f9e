//! The names of a source's files: their order, and which of them are litter.

use hexapla_container::{Container, Entry};

/// What file managers, scanners and version control leave beside the files that count.
pub(crate) fn is_litter(entry: &Entry) -> bool {
    let mut segments = entry.path().as_str().split('/');
    segments.any(|name| {
        name.starts_with('.') || ["__MACOSX", "@eaDir", "Thumbs.db", "desktop.ini"].contains(&name)
    })
}

pub(crate) fn has_extension(entry: &Entry, extensions: &[&str]) -> bool {
    let own = entry.path().extension().unwrap_or_default();
    extensions.iter().any(|it| own.eq_ignore_ascii_case(it))
}

/// The files that are not litter, as a person would sort them: `p2` before `p10`.
pub(crate) fn in_natural_order(files: &Container) -> Vec<&Entry> {
    let mut entries: Vec<&Entry> = files.entries().iter().filter(|it| !is_litter(it)).collect();
    entries.sort_by_cached_key(|entry| (natural_key(entry.path().as_str()), entry.path().clone()));
    entries
}

/// A run of digits or of other characters. Numbers come first.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Run {
    /// Without leading zeros, a longer number is a larger one.
    Number {
        length: usize,
        digits: String,
    },
    Words(String),
}

/// The runs of each segment. The extension is left out, so that `5` comes before `5a`.
pub(crate) fn natural_key(path: &str) -> Vec<Vec<Run>> {
    let bare = path
        .rsplit_once('.')
        .filter(|(_, extension)| !extension.contains('/'))
        .map_or(path, |(bare, _)| bare);
    let runs = |segment: &str| {
        let characters: Vec<char> = segment.to_lowercase().chars().collect();
        let run = |run: &[char]| match run[0].is_ascii_digit() {
            true => {
                let digits: String = run.iter().skip_while(|&&c| c == '0').collect();
                Run::Number {
                    length: digits.len(),
                    digits,
                }
            }
            false => Run::Words(run.iter().collect()),
        };
        characters
            .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
            .map(run)
            .collect()
    };
    bare.split('/').map(runs).collect()
}

#[test]
fn numbers_sort_by_their_value() {
    let sorted = [
        "Ch 2/9.png",
        "ch 2/010.png",
        "ch 2/10a.png",
        "ch 10/1.png",
        "p5.png",
        "p5-1.png",
    ];
    assert!(sorted.map(natural_key).is_sorted());
}
