//! A media query as a tree, and its truth on a device.

use std::cmp::Ordering;

use super::features::{Environment, Feature};
use super::value::{Kind, Value};

/// Level 4's three values, with "unknown" split by its cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    False,
    /// Nothing could make it true: the feature or its value is not understood.
    Unknown,
    /// It depends on a feature that was not given.
    NotGiven,
    True,
}

impl From<Option<bool>> for Truth {
    fn from(value: Option<bool>) -> Self {
        value.map_or(
            Self::NotGiven,
            |value| if value { Self::True } else { Self::False },
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Comparison {
    pub(super) side: Ordering,
    pub(super) or_equal: bool,
}

#[derive(Debug)]
pub(super) enum Expression {
    Type(String),
    Not(Box<Expression>),
    All(Vec<Expression>),
    Any(Vec<Expression>),
    Has(&'static Feature),
    Test(&'static Feature, Comparison, Value),
    Unknown,
}

/// A media query list. Every text is one: a part that is not grammatical is `not all`.
#[derive(Debug)]
pub struct MediaQuery {
    pub(super) queries: Vec<Expression>,
    pub(super) types: Vec<String>,
    pub(super) faults: Vec<String>,
}

impl MediaQuery {
    /// The media types that it names, in lower case.
    pub fn types(&self) -> &[String] {
        &self.types
    }

    /// A clause about each part that is not grammatical or not understood.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    /// Whether it matches; `None` when that depends on features that were not given.
    pub(crate) fn evaluate(&self, environment: &Environment) -> Option<bool> {
        match self.truth(environment) {
            Truth::NotGiven => None,
            _ if environment.is_empty() => None,
            truth => Some(truth == Truth::True),
        }
    }

    pub(super) fn truth(&self, environment: &Environment) -> Truth {
        self.queries
            .iter()
            .map(|query| query.truth(environment))
            .max()
            .unwrap_or(Truth::False)
    }
}

impl Expression {
    pub(super) fn truth(&self, environment: &Environment) -> Truth {
        let each = |parts: &'_ [Self]| {
            parts
                .iter()
                .map(|part| part.truth(environment))
                .collect::<Vec<_>>()
                .into_iter()
        };
        match self {
            Self::Type(name) if name == "screen" => environment.get("width").map(|_| true).into(),
            Self::Type(name) => Some(name == "all").into(),
            Self::Not(inner) => match inner.truth(environment) {
                Truth::True => Truth::False,
                Truth::False => Truth::True,
                unknown => unknown,
            },
            Self::All(parts) => each(parts).min().unwrap_or(Truth::True),
            Self::Any(parts) => each(parts).max().unwrap_or(Truth::False),
            Self::Has(feature) => {
                let is_on = |value| {
                    !matches!(
                        value,
                        Value::Number(0.0) | Value::Keyword("none" | "no-preference")
                    )
                };
                environment.get(feature.name).map(is_on).into()
            }
            Self::Test(feature, comparison, wanted) => {
                test(feature, *comparison, *wanted, environment).into()
            }
            Self::Unknown => Truth::Unknown,
        }
    }
}

fn test(
    feature: &Feature,
    comparison: Comparison,
    wanted: Value,
    environment: &Environment,
) -> Option<bool> {
    let actual = environment.get(feature.name)?;
    if let (Value::Keyword(actual), Value::Keyword(wanted)) = (actual, wanted) {
        return Some(match feature.kind {
            Kind::Level(levels) => levels.find(actual) >= levels.find(wanted),
            _ => actual == wanted,
        });
    }
    let viewport = environment
        .number("width")
        .zip(environment.number("height"));
    let (actual, wanted) = (actual.number(viewport)?, wanted.number(viewport)?);
    // The tokenizer's numbers have single precision, and units convert inexactly.
    let is_equal =
        actual == wanted || (actual - wanted).abs() <= 1e-6 * actual.abs().min(wanted.abs());
    Some(if is_equal {
        comparison.or_equal
    } else {
        actual.partial_cmp(&wanted) == Some(comparison.side)
    })
}
