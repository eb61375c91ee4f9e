//! What the user and the device want.

use super::media::Environment;
use crate::getters::keywords;
use crate::language::normalize_language;
use crate::{AccessMode, Error, Layout, Result};

keywords! {
    /// A typical device, held as it usually is.
    Device, "a device" {
        /// 390 × 844 at 3 dppx, in colour, with a touch screen.
        Phone = "phone",
        /// 820 × 1180 at 2 dppx, in colour, with a touch screen.
        Tablet = "tablet",
        /// 1920 × 1080 at 1 dppx, in colour, with a mouse.
        Desktop = "desktop",
        /// 600 × 800 at 2 dppx, in 16 greys, slow to update.
        Eink = "eink",
    }
}

/// The preferences that [`Publication::select`](crate::Publication::select) goes by. What is not
/// given plays no part.
///
/// ```
/// use hexapla::{Layout, Preferences};
///
/// let preferences = Preferences::new()
///     .language("fr-CA, en")?
///     .layout(Layout::Reflowable)
///     .viewport(768.0, 1024.0)
///     .media("prefers-color-scheme", "dark")?;
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// assert_eq!(book.select(&preferences).rendition().number(), 2);
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Preferences {
    pub(super) languages: Vec<String>,
    pub(super) layout: Option<Layout>,
    pub(super) access_modes: Vec<AccessMode>,
    pub(super) environment: Environment,
}

impl Preferences {
    /// No preferences, which select the default rendition.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a BCP 47 language tag, or several with commas between, after those given before.
    pub fn language(mut self, tags: &str) -> Result<Self> {
        for tag in tags
            .split(',')
            .map(str::trim)
            .filter(|tag| !matches!(*tag, "" | "*"))
        {
            let invalid = || {
                Error::invalid(format!(
                    "`{tag}` is not a language tag, such as `fr` or `zh-Hant`"
                ))
            };
            self.languages
                .push(normalize_language(tag).ok_or_else(invalid)?);
        }
        Ok(self)
    }

    /// Sets the layout.
    pub fn layout(mut self, layout: Layout) -> Self {
        self.layout = Some(layout);
        self
    }

    /// Adds an access mode. A rendition matches when it offers any of those given.
    pub fn access_mode(mut self, mode: AccessMode) -> Self {
        self.access_modes.push(mode);
        self
    }

    /// Sets the size of the viewport in CSS pixels, and with it the aspect ratio, the orientation
    /// and their `device-` forms.
    pub fn viewport(mut self, width: f64, height: f64) -> Self {
        self.environment.set_viewport(width, height);
        self
    }

    /// Sets one media feature, with a value as CSS writes it: `("resolution", "2dppx")`.
    pub fn media(mut self, feature: &str, value: &str) -> Result<Self> {
        self.environment.set(feature, value)?;
        Ok(self)
    }

    /// Sets the viewport and media features of a typical device. Later calls override them.
    pub fn device(mut self, device: Device) -> Self {
        const COLOUR: &str =
            "color=8 monochrome=0 color-gamut=srgb update=fast overflow-block=scroll";
        const GREY: &str =
            "color=0 monochrome=4 update=slow overflow-block=paged prefers-reduced-motion=reduce";
        const TOUCH: &str = "hover=none any-hover=none pointer=coarse any-pointer=coarse";
        const MOUSE: &str = "hover=hover any-hover=hover pointer=fine any-pointer=fine";
        let (width, height, features) = match device {
            Device::Phone => (390.0, 844.0, ["resolution=3dppx", COLOUR, TOUCH]),
            Device::Tablet => (820.0, 1180.0, ["resolution=2dppx", COLOUR, TOUCH]),
            Device::Desktop => (1920.0, 1080.0, ["resolution=1dppx", COLOUR, MOUSE]),
            Device::Eink => (600.0, 800.0, ["resolution=2dppx", GREY, TOUCH]),
        };
        let features = features
            .into_iter()
            .flat_map(str::split_whitespace)
            .chain(["grid=0", "color-index=0"]);
        for (name, value) in features.filter_map(|pair| pair.split_once('=')) {
            let known = self.environment.set(name, value);
            debug_assert!(known.is_ok(), "{known:?}");
        }
        self.viewport(width, height)
    }

    /// Reads `768x1024` as [`viewport`](Self::viewport)'s two numbers.
    pub fn viewport_text(self, text: &str) -> Result<Self> {
        let side = |side: &str| {
            side.trim()
                .parse::<f64>()
                .ok()
                .filter(|it| it.is_finite() && *it > 0.0)
        };
        let size = text
            .split_once(['x', 'X', '×'])
            .and_then(|(width, height)| side(width).zip(side(height)));
        let invalid = || {
            Error::invalid(format!(
                "`{text}` is not a viewport: give width and height, as in `768x1024`"
            ))
        };
        size.map(|(width, height)| self.viewport(width, height))
            .ok_or_else(invalid)
    }

    /// Reads `resolution=2dppx` as [`media`](Self::media)'s two texts.
    pub fn media_text(self, text: &str) -> Result<Self> {
        let invalid = || {
            Error::invalid(format!(
                "`{text}` is not a media feature and its value, as in `resolution=2dppx`"
            ))
        };
        let (feature, value) = text.split_once('=').ok_or_else(invalid)?;
        self.media(feature, value)
    }
}
