//! Media Queries Level 4.

mod features;
mod parse;
mod value;
mod witness;

use std::cmp::Ordering;

pub(crate) use features::Environment;

use self::features::{Feature, Kind};
use self::value::Value;

/// Level 4's three values, with "unknown" split by its cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Truth {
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
struct Comparison {
    side: Ordering,
    or_equal: bool,
}

#[derive(Debug)]
enum Expression {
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
    queries: Vec<Expression>,
    types: Vec<String>,
    faults: Vec<String>,
}

impl MediaQuery {
    /// Parses a list.
    pub fn parse(text: &str) -> Self {
        parse::list(text)
    }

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

    fn truth(&self, environment: &Environment) -> Truth {
        self.queries
            .iter()
            .map(|query| query.truth(environment))
            .max()
            .unwrap_or(Truth::False)
    }
}

impl Expression {
    fn truth(&self, environment: &Environment) -> Truth {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn on_tablet(query: &str) -> Option<bool> {
        let mut environment = Environment::default();
        environment.set_viewport(600.0, 900.0);
        for (name, value) in [
            ("resolution", "1.5dppx"),
            ("color", "8"),
            ("color-gamut", "p3"),
        ] {
            environment.set(name, value).unwrap();
        }
        MediaQuery::parse(query).evaluate(&environment)
    }

    #[test]
    fn true_queries() {
        for query in [
            "screen and (MAX-WIDTH: 37.5em)",
            "(500px < width <= 6.25in)",
            "(900px >= height > 1cm)",
            "(aspect-ratio: 2 / 3)",
            "(resolution: 144dpi)",
            "not print",
            "tv, (orientation: portrait)",
            "(color) or (wings)",
            "not ((width: 1px) and (wings))",
            "(width: calc(2 * (200px + 100px)))",
            "(height: 150vw)",
            "(width: min(600px, 50em))",
            "(color-gamut: srgb)",
            "(-webkit-min-device-pixel-ratio: 1.5)",
            "(min-width: 0)",
            "(color",
            "}, all",
        ] {
            assert_eq!(on_tablet(query), Some(true), "{query}");
        }
    }

    #[test]
    fn false_and_faulty_queries() {
        for query in [
            "(width < 600px)",
            "(color-gamut: rec2020)",
            "not (wings)",
            "(min-width: 500)",
            "not (min-width: 500)",
            "(width < = 700px)",
            "(1px < width > 2px)",
            "(min-color)",
            "(orientation > portrait)",
            "all and (color) or (color)",
            "not(color)",
            "width: 600px",
            "(monochrome) and (width: 1px)",
            ",",
        ] {
            assert_eq!(on_tablet(query), Some(false), "{query}");
        }
    }

    #[test]
    fn a_feature_that_was_not_given_is_unknown() {
        for query in [
            "(monochrome)",
            "not (monochrome)",
            "(color) and (hover)",
            "(width: 1px), (grid)",
        ] {
            assert_eq!(on_tablet(query), None, "{query}");
        }
        assert_eq!(on_tablet("(color) or (hover)"), Some(true));
    }

    #[test]
    fn deep_nesting_is_unknown_and_quick() {
        let query = "(".repeat(4000) + "color" + &")".repeat(4000);
        assert_eq!(on_tablet(&query), Some(false));
    }
}
