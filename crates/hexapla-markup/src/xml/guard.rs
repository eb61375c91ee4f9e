//! The limits on XML, tested before the parser spends time or memory on a document.

use std::collections::HashMap;

use memchr::{memchr, memmem};

use super::position_at;
use hexapla_container::{Limit, Limits, Result};

/// The parser gives up on entities nested deeper than this.
const ENTITY_NESTING: usize = 11;

/// Tells, besides, whether there are as many end tags as start tags.
pub(super) fn check(text: &str, limits: &Limits) -> Result<bool> {
    let passed = |limit, at| Err(limits.passed(limit).at(position_at(text, at)));
    let (most_depth, most_attributes) = (
        limits.get(Limit::XmlDepth),
        limits.get(Limit::XmlAttributes),
    );
    let bytes = text.as_bytes();
    let past = |from: usize, end: &[u8]| {
        memmem::find(&bytes[from..], end).map_or(bytes.len(), |at| from + at + end.len())
    };
    let (mut at, mut depth, mut has_entities) = (0, 0u64, false);
    let (mut elements, mut has_stray_end) = (0, false);
    while let Some(found) = memchr(b'<', &bytes[at..]) {
        let start = at + found;
        at = start + 1;
        match &bytes[at..] {
            [b'/', ..] if depth == 0 => has_stray_end = true,
            [b'/', ..] => depth -= 1,
            [b'!', b'-', b'-', ..] => at = past(at + 3, b"-->"),
            [b'!', b'[', b'C', ..] => at = past(at, b"]]>"),
            [b'?', ..] => at = past(at, b"?>"),
            [b'!', rest @ ..] => has_entities |= rest.starts_with(b"ENTITY"),
            rest => {
                let (length, attributes) = measure_tag(rest);
                at += length;
                if depth >= most_depth {
                    return passed(Limit::XmlDepth, start);
                }
                if attributes > most_attributes {
                    return passed(Limit::XmlAttributes, start);
                }
                elements += 1;
                // The parser counts texts too, but only once it has spent the memory on them.
                if elements > limits.get(Limit::XmlNodes) {
                    return passed(Limit::XmlNodes, start);
                }
                depth += u64::from(bytes[at - 1] != b'/');
            }
        }
    }
    if has_entities {
        let entities = declared_entities(text);
        limits.check(
            Limit::XmlAttributes,
            memmem::find_iter(bytes, b"<!ENTITY").count() as u64,
        )?;
        limits.check(
            Limit::EntityExpansion,
            expansion(text, &entities, &mut HashMap::new(), 0),
        )?;
    }
    Ok(depth == 0 && !has_stray_end)
}

/// The length of a start tag up to its `>`, and the number of its attributes.
fn measure_tag(tag: &[u8]) -> (usize, u64) {
    let (mut at, mut attributes) = (0, 0);
    while let Some(&byte) = tag.get(at) {
        match byte {
            b'>' => break,
            b'"' | b'\'' => {
                attributes += 1;
                at += memchr(byte, &tag[at + 1..]).map_or(tag.len() - at, |length| length + 2);
            }
            _ => at += 1,
        }
    }
    (at, attributes)
}

/// The internal general entities, each with every value declared for it.
pub(super) fn declared_entities(text: &str) -> HashMap<&str, Vec<&str>> {
    let mut entities: HashMap<_, Vec<_>> = HashMap::new();
    let mut rest = text;
    while let Some((_, after)) = rest.split_once("<!ENTITY") {
        let after = after.trim_start().trim_start_matches('%').trim_start();
        let (name, after) = after.split_once(char::is_whitespace).unwrap_or((after, ""));
        rest = after.trim_start();
        if let Some(quote) = rest.chars().next().filter(|c| matches!(c, '"' | '\'')) {
            let value = rest[1..].split(quote).next().unwrap_or("");
            entities.entry(name).or_default().push(value);
        }
    }
    entities
}

/// An upper bound on the bytes that the references in `text` expand to.
fn expansion<'a>(
    text: &'a str,
    entities: &HashMap<&'a str, Vec<&'a str>>,
    known: &mut HashMap<&'a str, u64>,
    depth: usize,
) -> u64 {
    let mut total = 0u64;
    for (name, _) in text
        .split('&')
        .skip(1)
        .filter_map(|rest| rest.split_once(';'))
    {
        let Some(values) = entities.get(name) else {
            continue;
        };
        if !known.contains_key(name) {
            // Until it is known, a reference back to it counts as endless.
            known.insert(name, u64::MAX);
            if depth < ENTITY_NESTING {
                let size = |value: &&'a str| {
                    expansion(value, entities, known, depth + 1)
                        .saturating_add(value.len() as u64 + 1)
                };
                let size = values.iter().map(size).max().unwrap_or(0);
                known.insert(name, size);
            }
        }
        total = total.saturating_add(known.get(name).copied().unwrap_or(0));
    }
    total
}
