//! A declaration that can be written into another sheet.

use std::fmt;

use cssparser::{Parser, Token};

use crate::css;

#[derive(Clone)]
pub(super) struct Property {
    pub(super) name: String,
    pub(super) value: String,
    pub(super) is_important: bool,
}

impl Property {
    /// Leaves out the declarations that are broken, which could take their new neighbours along.
    pub(super) fn list(declarations: &[css::Declaration]) -> Vec<Self> {
        let is_word = |name: &str| {
            name.chars()
                .all(|c| c.is_alphanumeric() || "-_".contains(c))
        };
        declarations
            .iter()
            .filter(|it| is_word(&it.property) && is_sound(it.value))
            .map(|it| Self {
                name: it.property.clone(),
                value: it.value.to_owned(),
                is_important: it.is_important,
            })
            .collect()
    }

    /// Those of a `style` attribute, or of an at-rule's block.
    pub(super) fn parse(text: &str) -> Vec<Self> {
        Self::list(&css::declarations(text))
    }

    /// The name without a vendor's prefix.
    pub(super) fn standard_name(&self) -> &str {
        unprefixed(&self.name)
    }

    pub(super) fn is_custom(&self) -> bool {
        self.name.starts_with("--")
    }
}

impl fmt::Display for Property {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let priority = if self.is_important { " !important" } else { "" };
        write!(out, "{}: {}{priority};", self.name, self.value)
    }
}

pub(super) fn unprefixed(name: &str) -> &str {
    match name.strip_prefix('-').and_then(|rest| rest.split_once('-')) {
        Some((vendor, standard)) if !vendor.is_empty() => standard,
        _ => name,
    }
}

/// Declarations as the content of a block or of a `style` attribute.
pub(super) fn written(properties: impl IntoIterator<Item = Property>) -> String {
    let each: Vec<_> = properties.into_iter().map(|it| it.to_string()).collect();
    each.join(" ")
}

/// Whether a piece of CSS closes each string, comment and bracket that it opens, and no other.
pub(super) fn is_sound(text: &str) -> bool {
    let ended = format!("{text};");
    if Parser::new(&ended).expect_no_error_token().is_err() {
        return false;
    }
    let mut parser = Parser::new(&ended);
    while let Ok(token) = parser.next() {
        if *token == Token::Semicolon && parser.position().byte_index() == ended.len() {
            return true;
        }
    }
    false
}

/// `body` within at-rules such as `@media print`.
pub(super) fn within(conditions: &[String], body: &str) -> String {
    let mut opening = String::new();
    let mut closing = String::new();
    for condition in conditions {
        opening += &format!("{condition} {{ ");
        closing += " }";
    }
    format!("{opening}{body}{closing}\n")
}
