//! Layout properties (EPUB 3.3 §8), for a whole rendition and as a spine item overrides them.

use std::str::FromStr;

use super::Metadata;
use crate::getters::{getters, keywords};

keywords! {
    /// Whether text flows to fit the screen.
    Layout, "a layout" {
        /// It flows.
        Reflowable = "reflowable",
        /// Each document is one fixed page.
        PrePaginated = "pre-paginated",
    }
}

keywords! {
    /// The way up that the content is meant to be held.
    Orientation, "an orientation" {
        /// Either way.
        Auto = "auto",
        /// Wider than tall.
        Landscape = "landscape",
        /// Taller than wide.
        Portrait = "portrait",
    }
}

keywords! {
    /// When two pages are shown side by side.
    Spread, "a spread behaviour" {
        /// As the reading system sees fit.
        Auto = "auto",
        /// Never.
        None = "none",
        /// On a landscape screen.
        Landscape = "landscape",
        /// Always. The deprecated `portrait` is read as this.
        Both = "both",
    }
}

keywords! {
    /// What becomes of content that overflows the screen.
    Flow, "a flow" {
        /// As the reading system sees fit.
        Auto = "auto",
        /// It is split into pages.
        Paginated = "paginated",
        /// All documents form one scroll.
        ScrolledContinuous = "scrolled-continuous",
        /// Each document scrolls by itself.
        ScrolledDoc = "scrolled-doc",
    }
}

keywords! {
    /// The side of a spread that a page takes.
    PageSpread, "a side of a spread" {
        /// The left.
        Left = "left",
        /// The right.
        Right = "right",
        /// The middle, alone.
        Center = "center",
    }
}

/// How content asks to be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Presentation {
    layout: Layout,
    orientation: Orientation,
    spread: Spread,
    flow: Flow,
    page_spread: Option<PageSpread>,
    is_centered: bool,
}

impl Presentation {
    getters! {
        /// `rendition:layout`.
        layout: Layout;
        /// `rendition:orientation`.
        orientation: Orientation;
        /// `rendition:spread`.
        spread: Spread;
        /// `rendition:flow`.
        flow: Flow;
        /// The `page-spread-*` property of a spine item.
        page_spread: Option<PageSpread>;
        /// Whether a spine item has `rendition:align-x-center`.
        is_centered: bool;
    }

    pub(super) fn global(metadata: &Metadata) -> Self {
        let default = Self {
            layout: Layout::Reflowable,
            orientation: Orientation::Auto,
            spread: Spread::Auto,
            flow: Flow::Auto,
            page_spread: None,
            is_centered: false,
        };
        default.with(|name| metadata.values(name).next())
    }

    /// With a spine item's properties, of which the first of each kind counts.
    pub(super) fn overridden(self, properties: &[String]) -> Self {
        let value = |name: &str| {
            properties
                .iter()
                .find_map(|it| it.strip_prefix(name)?.strip_prefix('-'))
        };
        let side = value("page-spread").or_else(|| value("rendition:page-spread"));
        Self {
            page_spread: keyword(side),
            is_centered: properties.iter().any(|it| it == "rendition:align-x-center"),
            ..self.with(value)
        }
    }

    fn with<'a>(self, value: impl Fn(&str) -> Option<&'a str>) -> Self {
        let spread = value("rendition:spread").map(|it| if it == "portrait" { "both" } else { it });
        Self {
            layout: keyword(value("rendition:layout")).unwrap_or(self.layout),
            orientation: keyword(value("rendition:orientation")).unwrap_or(self.orientation),
            spread: keyword(spread).unwrap_or(self.spread),
            flow: keyword(value("rendition:flow")).unwrap_or(self.flow),
            ..self
        }
    }
}

fn keyword<T: FromStr>(text: Option<&str>) -> Option<T> {
    text?.parse().ok()
}
