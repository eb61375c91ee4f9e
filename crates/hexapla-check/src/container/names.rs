//! File names (EPUB 3.3 §4.2.3).

use hexapla::ContainerPath;
use hexapla_container::{Container, fold};
use rustc_hash::FxHashMap;

use crate::Version;
use crate::model::composed;
use crate::rules::container::{
    DUPLICATE_NAME, FINAL_STOP, FORBIDDEN_NAME, NON_ASCII_NAME, SPACE_IN_NAME,
};
use crate::sink::Sink;

const LONGEST_NAME: usize = 255;

pub(crate) fn check_all(container: &Container, version: Version, sink: &mut Sink<'_>) {
    let mut seen: FxHashMap<String, &ContainerPath> = FxHashMap::default();
    for path in container.entries().iter().map(|entry| entry.path()) {
        check(path.as_str(), version, sink);
        if let Some(other) = seen
            .insert(fully_folded(path.as_str()), path)
            .filter(|other| *other != path)
        {
            sink.whole(
                DUPLICATE_NAME,
                format_args!("`{path}` and `{other}` differ only in letter case or Unicode form"),
            );
        }
    }
}

/// The container with its names [`composed`], if any is not. macOS writes them decomposed.
pub(crate) fn with_composed_names(container: &Container) -> Option<Container> {
    let entries = container.entries().iter();
    entries
        .clone()
        .any(|entry| composed(entry.path()) != *entry.path())
        .then(|| {
            let renamed = entries.map(|entry| entry.renamed(composed(entry.path())));
            Container::from_entries(container.name(), renamed.collect(), container.limits())
        })
}

/// Going through upper case makes `ß` equal `ss`. Unicode's folding keeps the dotless `ı` apart.
fn fully_folded(name: &str) -> String {
    if name.is_ascii() {
        return fold(name);
    }
    let parts: Vec<_> = name
        .split('ı')
        .map(|part| fold(&part.to_lowercase().to_uppercase()))
        .collect();
    parts.join("ı")
}

pub(crate) fn check(path: &str, version: Version, sink: &mut Sink<'_>) {
    let mut forbidden: Vec<char> = path.chars().filter(|c| is_forbidden(*c, version)).collect();
    forbidden.sort_unstable();
    forbidden.dedup();
    if !forbidden.is_empty() {
        let codes: Vec<_> = forbidden
            .iter()
            .map(|c| format!("U+{:04X}", u32::from(*c)))
            .collect();
        sink.whole(
            FORBIDDEN_NAME,
            format_args!(
                "the file name `{path}` has characters that are not allowed: {}",
                codes.join(", ")
            ),
        );
    }
    if path.split('/').any(|name| name.len() > LONGEST_NAME) {
        sink.whole(
            FORBIDDEN_NAME,
            format_args!("a name is longer than {LONGEST_NAME} bytes in `{path}`"),
        );
    }
    if path.contains(char::is_whitespace) {
        sink.whole(
            SPACE_IN_NAME,
            format_args!("the file name `{path}` has white space"),
        );
    }
    if path.ends_with('.') {
        sink.whole(
            FINAL_STOP,
            format_args!("the file name `{path}` ends with a full stop"),
        );
    }
    if !path.is_ascii() {
        sink.whole(
            NON_ASCII_NAME,
            format_args!("the file name `{path}` has characters outside ASCII"),
        );
    }
}

fn is_forbidden(c: char, version: Version) -> bool {
    match c {
        '"' | '*' | ':' | '<' | '>' | '?' | '\\' => true,
        _ if version == Version::Epub2 || c.is_whitespace() => false,
        '|'
        | '\0'..='\x1f'
        | '\x7f'..='\u{9f}'
        | '\u{e000}'..='\u{f8ff}'
        | '\u{fdd0}'..='\u{fdef}' => true,
        '\u{fff0}'..='\u{ffff}' | '\u{e0001}' | '\u{f0000}'.. => true,
        _ => u32::from(c) & 0xfffe == 0xfffe,
    }
}
