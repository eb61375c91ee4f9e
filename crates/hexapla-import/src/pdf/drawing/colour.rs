//! A flat colour.

use std::fmt;

use hayro::hayro_interpret::Paint;
use hayro::hayro_interpret::color::Color;

/// Red, green, blue and alpha. It displays as CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::pdf) struct Colour(pub(in crate::pdf) [u8; 4]);

impl Colour {
    pub(in crate::pdf) const BLACK: Self = Self([0, 0, 0, 255]);

    /// `None` for a pattern.
    pub(super) fn of(paint: &Paint<'_>) -> Option<Self> {
        match paint {
            Paint::Color(colour) => Some(colour.into()),
            Paint::Pattern(_) => None,
        }
    }
}

impl From<&Color> for Colour {
    fn from(colour: &Color) -> Self {
        Self(colour.to_rgba().to_rgba8())
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [red, green, blue, 255] => write!(f, "#{red:02x}{green:02x}{blue:02x}"),
            [red, green, blue, alpha] => write!(
                f,
                "rgba({red},{green},{blue},{:.3})",
                f64::from(alpha) / 255.0
            ),
        }
    }
}
