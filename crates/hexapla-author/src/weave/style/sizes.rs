//! Font sizes, and the `rem` that depends on them.

use cssparser::Token;
use hexapla_markup::splice::Splices;

use super::property::Property;
use crate::css;

/// The size `medium`, in pixels, until the reader chooses another.
const MEDIUM: f64 = 16.0;
/// The ratio by which browsers go for `larger` and `smaller`.
const STEP: f64 = 1.2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Size {
    /// A multiple of the parent's.
    Relative(f64),
    /// A multiple of `medium`, or of the root's.
    Fixed(f64),
    /// It depends on the screen, the font or a calculation.
    Unknown,
}

impl Size {
    /// What a `font-size` or `font` sets; none for other properties, and for what browsers refuse.
    pub(super) fn of(property: &Property) -> Option<Self> {
        if !matches!(&*property.name, "font-size" | "font") {
            return None;
        }
        let tokens = css::tokens(&property.value);
        let at = tokens
            .iter()
            .position(|(token, _)| of_token(token).is_some())?;
        let token = &tokens[at].0;
        let lacks_family = property.name == "font" && at + 1 == tokens.len();
        of_token(token).filter(|_| !lacks_family || matches!(token, Token::Ident(_)))
    }

    /// As the size of a root element, in multiples of `medium`.
    fn at_root(self) -> Option<f64> {
        match self {
            Self::Relative(factor) | Self::Fixed(factor) => Some(factor).filter(|it| *it > 0.0),
            Self::Unknown => None,
        }
    }
}

fn of_token(token: &Token) -> Option<Size> {
    match token {
        Token::Percentage { unit_value, .. } => Some(Size::Relative(f64::from(*unit_value))),
        Token::Dimension { value, unit, .. } => {
            let value = f64::from(*value);
            let pixels = |per_unit: f64| Size::Fixed(value * per_unit / MEDIUM);
            Some(match &*unit.to_ascii_lowercase() {
                "em" => Size::Relative(value),
                "rem" => Size::Fixed(value),
                "px" => pixels(1.0),
                "pt" => pixels(96.0 / 72.0),
                "pc" => pixels(96.0 / 6.0),
                "in" => pixels(96.0),
                "cm" => pixels(96.0 / 2.54),
                "mm" => pixels(96.0 / 25.4),
                _ => Size::Unknown,
            })
        }
        Token::Ident(word) => of_keyword(&word.to_ascii_lowercase()),
        Token::Function(_) => Some(Size::Unknown),
        _ => None,
    }
}

/// The pixels are those of the browsers' table for a `medium` of 16.
pub(super) fn of_keyword(word: &str) -> Option<Size> {
    let pixels = |count: f64| Size::Fixed(count / MEDIUM);
    Some(match word {
        "inherit" | "unset" => Size::Relative(1.0),
        "larger" => Size::Relative(STEP),
        "smaller" => Size::Relative(1.0 / STEP),
        "xx-small" => pixels(9.0),
        "x-small" => pixels(10.0),
        "small" => pixels(13.0),
        "medium" | "initial" => pixels(MEDIUM),
        "large" => pixels(18.0),
        "x-large" => pixels(24.0),
        "xx-large" => pixels(32.0),
        "xxx-large" => pixels(48.0),
        _ => return None,
    })
}

/// What a `rem` of one document is in another.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rem {
    factor: f64,
    unit: &'static str,
}

impl Rem {
    pub(super) const UNCHANGED: Self = Self {
        factor: 1.0,
        unit: "rem",
    };

    /// For the font size of a stand-in for the root, whose wrapper has the initial size.
    pub(super) const INHERITED: Self = Self {
        factor: 1.0,
        unit: "em",
    };

    /// From the font sizes of the two roots.
    pub(super) fn between(own_root: Size, new_root: Size) -> Self {
        let own = own_root.at_root().unwrap_or(1.0);
        match new_root.at_root() {
            _ if own_root == new_root => Self::UNCHANGED,
            Some(new) => Self {
                factor: own / new,
                unit: "rem",
            },
            None => Self {
                factor: own * MEDIUM,
                unit: "px",
            },
        }
    }

    pub(super) fn convert(self, value: &str) -> String {
        if self == Self::UNCHANGED {
            return value.to_owned();
        }
        replace_rems(value, |count| number(count * self.factor) + self.unit)
    }
}

/// A value in which each length in `rem` is spelled anew.
pub(super) fn replace_rems(value: &str, spell: impl Fn(f64) -> String) -> String {
    let mut splices = Splices::default();
    for (token, range) in css::tokens(value) {
        if let Token::Dimension {
            value: count, unit, ..
        } = token
            && unit.eq_ignore_ascii_case("rem")
        {
            splices.replace(range, spell(f64::from(count)));
        }
    }
    splices.apply(value)
}

/// A number with the precision that engines keep.
pub(super) fn number(value: f64) -> String {
    let digits = format!("{value:.6}");
    digits
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned()
}
