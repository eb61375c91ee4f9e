//! Fragments in the syntax of the XPointer Framework, such as `element(/1/2/3)`.

use super::DocumentText;
use crate::{Error, ErrorKind, Result};

/// One `scheme(data)` of a pointer.
struct Part<'a> {
    scheme: &'a str,
    data: &'a str,
}

/// The element that a pointer names: that of the first part which names any. `None` for a fragment
/// that is no such pointer.
pub(super) fn follow(document: &DocumentText, fragment: &str) -> Option<Result<usize>> {
    let mut has_unknown_scheme = false;
    for Part { scheme, data } in parts(fragment)? {
        let element = match (scheme, id_function(data)) {
            ("element", _) => child_sequence(document, data),
            // SVG 1.1 spells an id in this way.
            ("xpointer", Some(id)) => document.element_with_id(id),
            ("xmlns", _) => None,
            _ => {
                has_unknown_scheme = true;
                None
            }
        };
        if let Some(element) = element {
            return Some(Ok(element));
        }
    }
    Some(Err(match has_unknown_scheme {
        true => Error::new(
            ErrorKind::Unsupported,
            format!("of `{fragment}`, only `element()` can be followed"),
        ),
        false => Error::not_found(format!("there is no `{fragment}`")),
    }))
}

fn parts(pointer: &str) -> Option<Vec<Part<'_>>> {
    let mut parts = Vec::new();
    let mut rest = pointer;
    while !rest.is_empty() {
        let (scheme, after) = rest.split_once('(')?;
        let is_name_character = |c: char| c.is_alphanumeric() || "-_.:".contains(c);
        if scheme.is_empty() || !scheme.chars().all(is_name_character) {
            return None;
        }
        let end = closing_bracket(after)?;
        parts.push(Part {
            scheme,
            data: &after[..end],
        });
        rest = after[end + 1..].trim_start();
    }
    (!parts.is_empty()).then_some(parts)
}

/// Brackets in a part's data are balanced, or escaped by a circumflex.
fn closing_bracket(data: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut characters = data.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '^' => drop(characters.next()),
            '(' => depth += 1,
            ')' if depth == 0 => return Some(at),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// `intro`, `intro/2/1` or `/1/2/1`: steps count child elements from 1, and `/1` is the root.
fn child_sequence(document: &DocumentText, data: &str) -> Option<usize> {
    let mut steps = data.trim().split('/');
    let start = match steps.next()? {
        "" => steps.next().filter(|&root| root == "1").map(|_| 0)?,
        id => document.element_with_id(id)?,
    };
    steps.try_fold(start, |parent, step| {
        document.child(parent, step.parse::<usize>().ok()?.checked_sub(1)?)
    })
}

fn id_function(data: &str) -> Option<&str> {
    let quoted = data.trim().strip_prefix("id(")?.strip_suffix(')')?;
    Some(quoted.trim_matches(['\'', '"'])).filter(|id| !id.contains(['(', ')']))
}
