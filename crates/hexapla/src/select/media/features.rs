//! The media features of Levels 4 and 5, their values, and a device's set of them.

use std::collections::BTreeMap;

use cssparser::Parser;

use super::value::{self, Kind, Value};
use crate::{Error, Result};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Feature {
    pub(super) name: &'static str,
    pub(super) kind: Kind,
}

const fn feature(name: &'static str, kind: Kind) -> Feature {
    Feature { name, kind }
}

const REDUCE: Kind = Kind::Keyword("no-preference reduce");

static FEATURES: [Feature; 38] = [
    feature("width", Kind::Length),
    feature("height", Kind::Length),
    feature("device-width", Kind::Length),
    feature("device-height", Kind::Length),
    feature("aspect-ratio", Kind::Ratio),
    feature("device-aspect-ratio", Kind::Ratio),
    feature("resolution", Kind::Resolution),
    feature("-webkit-device-pixel-ratio", Kind::Number),
    feature("color", Kind::Integer),
    feature("color-index", Kind::Integer),
    feature("monochrome", Kind::Integer),
    feature("horizontal-viewport-segments", Kind::Integer),
    feature("vertical-viewport-segments", Kind::Integer),
    feature("grid", Kind::Flag),
    feature("orientation", Kind::Keyword("portrait landscape")),
    feature("scan", Kind::Keyword("interlace progressive")),
    feature("update", Kind::Keyword("none slow fast")),
    feature("overflow-block", Kind::Keyword("none scroll paged")),
    feature("overflow-inline", Kind::Keyword("none scroll")),
    feature("color-gamut", Kind::Level("srgb p3 rec2020")),
    feature("video-color-gamut", Kind::Level("srgb p3 rec2020")),
    feature("dynamic-range", Kind::Level("standard high")),
    feature("video-dynamic-range", Kind::Level("standard high")),
    feature("pointer", Kind::Keyword("none coarse fine")),
    feature("any-pointer", Kind::Keyword("none coarse fine")),
    feature("hover", Kind::Keyword("none hover")),
    feature("any-hover", Kind::Keyword("none hover")),
    feature("scripting", Kind::Keyword("none initial-only enabled")),
    feature("inverted-colors", Kind::Keyword("none inverted")),
    feature("forced-colors", Kind::Keyword("none active")),
    feature("nav-controls", Kind::Keyword("none back")),
    feature(
        "environment-blending",
        Kind::Keyword("opaque additive subtractive"),
    ),
    feature(
        "display-mode",
        Kind::Keyword("browser minimal-ui standalone fullscreen picture-in-picture"),
    ),
    feature("prefers-color-scheme", Kind::Keyword("light dark")),
    feature(
        "prefers-contrast",
        Kind::Keyword("no-preference less more custom"),
    ),
    feature("prefers-reduced-motion", REDUCE),
    feature("prefers-reduced-transparency", REDUCE),
    feature("prefers-reduced-data", REDUCE),
];

impl Feature {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        FEATURES
            .iter()
            .find(|feature| feature.name.eq_ignore_ascii_case(name))
    }

    /// Whether it takes `min-`, `max-` and comparisons.
    pub(super) fn is_range(&self) -> bool {
        !matches!(self.kind, Kind::Flag | Kind::Keyword(_) | Kind::Level(_))
    }

    /// What its values look like, for messages.
    pub(super) fn example(&self) -> String {
        match self.kind {
            Kind::Length => "a length with a unit, such as `600px`".into(),
            Kind::Ratio => "a ratio, such as `4/3`".into(),
            Kind::Resolution => "a resolution, such as `2dppx`".into(),
            Kind::Integer => "a whole number".into(),
            Kind::Number => "a number".into(),
            Kind::Flag => "0 or 1".into(),
            Kind::Keyword(words) | Kind::Level(words) => {
                format!("one of {}", words.replace(' ', ", "))
            }
        }
    }
}

/// The features that were given.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Environment(BTreeMap<&'static str, Value>);

impl Environment {
    pub(crate) fn set_viewport(&mut self, width: f64, height: f64) {
        for (name, size) in [
            ("width", width),
            ("height", height),
            ("device-width", width),
            ("device-height", height),
        ] {
            self.0.insert(name, Value::Number(size));
        }
    }

    pub(crate) fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let unknown = || {
            Error::invalid(format!(
                "`{name}` is not a media feature, such as `resolution` or `color`"
            ))
        };
        let feature = Feature::named(name.trim()).ok_or_else(unknown)?;
        let mut parser = Parser::new(text);
        let value = value::parse(&mut parser, feature.kind).filter(|_| parser.is_exhausted());
        let invalid = || {
            Error::invalid(format!(
                "`{text}` is not a value of `{name}`: give {}",
                feature.example()
            ))
        };
        self.0.insert(feature.name, value.ok_or_else(invalid)?);
        Ok(())
    }

    pub(super) fn with(&self, feature: &Feature, value: Value) -> Self {
        let mut changed = self.clone();
        changed.0.insert(feature.name, value);
        changed
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn number(&self, name: &str) -> Option<f64> {
        self.0.get(name)?.number(None)
    }

    /// A feature as it was given, or as it follows from others.
    pub(super) fn get(&self, name: &str) -> Option<Value> {
        let ratio = |width, height| Some(self.number(width)? / self.number(height)?);
        self.0.get(name).copied().or_else(|| match name {
            "aspect-ratio" => ratio("width", "height").map(Value::Number),
            "device-aspect-ratio" => ratio("device-width", "device-height").map(Value::Number),
            "orientation" => Some(Value::Keyword(if ratio("width", "height")? > 1.0 {
                "landscape"
            } else {
                "portrait"
            })),
            "-webkit-device-pixel-ratio" => self.get("resolution"),
            _ => None,
        })
    }
}
