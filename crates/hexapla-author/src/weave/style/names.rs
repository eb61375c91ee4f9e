//! The names that all sheets of a document share: font families, animations and counters.

use std::collections::BTreeMap;
use std::ops::Range;

use cssparser::Token;
use hexapla_markup::splice::Splices;

use super::cascade::Definition;
use super::property::{self, Property, unprefixed};
use super::sizes;
use crate::css;

/// Unquoted, these name no font.
const GENERIC_FAMILIES: [&str; 6] = [
    "cursive",
    "fantasy",
    "monospace",
    "sans-serif",
    "serif",
    "system-ui",
];

/// Words that may stand where a counter's name does.
const NOT_COUNTERS: [&str; 6] = ["inherit", "initial", "list-item", "none", "revert", "unset"];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    /// In lower case, since families are compared so.
    Family(String),
    Animation(String),
    Counter(String),
}

impl Name {
    /// The name with a suffix, as CSS.
    pub(super) fn with_suffix(&self, suffix: &str) -> String {
        let mut css = String::new();
        // Writing to a string cannot fail.
        let _ = match self {
            Self::Family(name) => {
                cssparser::serialize_string(&format!("{name}-{suffix}"), &mut css)
            }
            Self::Animation(name) | Self::Counter(name) => {
                cssparser::serialize_identifier(&format!("{name}-{suffix}"), &mut css)
            }
        };
        css
    }
}

/// What is written in place of each name that must change.
pub(super) type Renames = BTreeMap<Name, String>;

type Tokens<'a> = [(Token<'a>, Range<usize>)];

pub(super) fn font_family(value: &str) -> Property {
    Property {
        name: "font-family".to_owned(),
        value: value.to_owned(),
        is_important: false,
    }
}

pub(super) fn used_by(property: &Property) -> impl Iterator<Item = Name> + use<> {
    places(property).into_iter().map(|(name, _)| name)
}

/// The value of a property with the new names.
pub(super) fn renamed(property: &Property, renames: &Renames) -> String {
    let mut splices = Splices::default();
    if !renames.is_empty() {
        for (name, range) in places(property) {
            if let Some(new) = renames.get(&name) {
                splices.replace(range, new);
            }
        }
    }
    splices.apply(&property.value)
}

/// The name that a `@font-face` or `@keyframes` defines.
pub(super) fn defined_by(definition: &Definition) -> Option<Name> {
    match unprefixed(&definition.keyword) {
        "font-face" => Property::parse(&definition.block)
            .iter()
            .rfind(|it| it.name == "font-family")
            .and_then(|family| used_by(family).next()),
        "keyframes" => animations(&css::tokens(&definition.prelude))
            .pop()
            .map(|(name, _)| name),
        _ => None,
    }
}

/// A definition as CSS, with the new names.
pub(super) fn written(definition: &Definition, renames: &Renames) -> String {
    let mut prelude = &definition.prelude;
    let mut block = definition.block.clone();
    if definition.keyword == "font-face" {
        block = property::written(Property::parse(&block).into_iter().map(|it| Property {
            value: renamed(&it, renames),
            ..it
        }));
    } else if let Some(new) = defined_by(definition).and_then(|name| renames.get(&name)) {
        prelude = new;
    }
    let head = format!("@{} {prelude}", definition.keyword);
    property::within(
        &definition.conditions,
        &format!("{} {{ {block} }}", head.trim_end()),
    )
}

/// The names in a value. A custom property may be used as a family or as an animation.
fn places(property: &Property) -> Vec<(Name, Range<usize>)> {
    let tokens = || css::tokens(&property.value);
    match property.standard_name() {
        "font-family" => families(&tokens(), false),
        "font" => families(&tokens(), true),
        "animation" | "animation-name" => animations(&tokens()),
        "counter-increment" | "counter-reset" | "counter-set" => {
            tokens().iter().filter_map(counter).collect()
        }
        "content" => {
            let is_call = |token: &Token| matches!(token, Token::Function(it) if it.to_ascii_lowercase().starts_with("counter"));
            let tokens = tokens();
            let calls = tokens.windows(2).filter(|pair| is_call(&pair[0].0));
            calls.filter_map(|pair| counter(&pair[1])).collect()
        }
        _ if property.is_custom() => [families(&tokens(), true), animations(&tokens())].concat(),
        _ => Vec::new(),
    }
}

/// A family is a string, or the words before a comma. In the shorthand it follows a size.
fn families(tokens: &Tokens, may_follow_size: bool) -> Vec<(Name, Range<usize>)> {
    let mut found = Vec::new();
    for item in tokens.split(|(token, _)| matches!(token, Token::Comma | Token::CloseParenthesis)) {
        let Some((last, last_range)) = item.last() else {
            continue;
        };
        if let Token::QuotedString(name) = last {
            found.push((Name::Family(name.to_lowercase()), last_range.clone()));
        }
        let mut words = Vec::new();
        let mut start = last_range.start;
        for (token, range) in item.iter().rev() {
            let Token::Ident(word) = token else { break };
            let word = word.to_lowercase();
            let ends_size = word == "normal" || sizes::of_keyword(&word).is_some();
            if (may_follow_size && ends_size && !words.is_empty()) || word.starts_with("--") {
                break;
            }
            words.insert(0, word);
            start = range.start;
        }
        let name = words.join(" ");
        if !name.is_empty() && !GENERIC_FAMILIES.contains(&&*name) {
            found.push((Name::Family(name), start..last_range.end));
        }
    }
    found
}

/// Keywords are among them, which does no harm, since no `@keyframes` defines those.
fn animations(tokens: &Tokens) -> Vec<(Name, Range<usize>)> {
    let name = |(token, range): &(Token, Range<usize>)| match token {
        Token::Ident(name) | Token::QuotedString(name) => {
            Some((Name::Animation(name.to_string()), range.clone()))
        }
        _ => None,
    };
    tokens.iter().filter_map(name).collect()
}

fn counter((token, range): &(Token, Range<usize>)) -> Option<(Name, Range<usize>)> {
    match token {
        Token::Ident(name) if !NOT_COUNTERS.contains(&&**name) => {
            Some((Name::Counter(name.to_string()), range.clone()))
        }
        _ => None,
    }
}
