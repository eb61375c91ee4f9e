//! What the caller may choose.

use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::SystemTime;

use hexapla::{Error, Result};

/// How the pages of a PDF are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PageStyle {
    /// Each page as vectors, or as a bitmap where that is much smaller or safer.
    #[default]
    Auto,
    /// Each page as one SVG image.
    Svg,
    /// Each page as one bitmap.
    Image,
}

impl FromStr for PageStyle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &*text.trim().to_ascii_lowercase() {
            "auto" => Ok(Self::Auto),
            "svg" => Ok(Self::Svg),
            "image" => Ok(Self::Image),
            _ => Err(Error::invalid(format!(
                "`{text}` is not a page style: use auto, svg or image"
            ))),
        }
    }
}

/// The choices of an [`import`](crate::import). Limits are given to the [`Source`](crate::Source).
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) language: Option<String>,
    pub(crate) title: Option<String>,
    pub(crate) page_style: PageStyle,
    pub(crate) password: Option<String>,
    pub(crate) modified: Option<SystemTime>,
    threads: Option<NonZeroUsize>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The language, as a BCP 47 tag. Default: what the source states, or else what its text suggests.
    #[must_use]
    pub fn language(mut self, tag: impl Into<String>) -> Self {
        self.language = Some(tag.into());
        self
    }

    /// The title. Default: what the source states, or else its name.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// How the pages of a PDF are drawn.
    #[must_use]
    pub fn page_style(mut self, style: PageStyle) -> Self {
        self.page_style = style;
        self
    }

    /// The password that opens a PDF. The book that is made of it needs none.
    #[must_use]
    pub fn password(mut self, password: impl Into<String>) -> Self {
        self.password = Some(password.into());
        self
    }

    /// The book's `dcterms:modified`. Default: the start of 1970, since no clock is read for it.
    #[must_use]
    pub fn modified(mut self, time: SystemTime) -> Self {
        self.modified = Some(time);
        self
    }

    /// How many pages are worked on at once. Default: one for each core, up to four.
    #[must_use]
    pub fn threads(mut self, count: NonZeroUsize) -> Self {
        self.threads = Some(count);
        self
    }

    pub(crate) fn thread_count(&self) -> usize {
        /// Each thread holds a decoded page, so memory would otherwise grow with the machine.
        const MOST: usize = 4;
        let cores = || std::thread::available_parallelism().map_or(1, |it| it.get().min(MOST));
        self.threads.map_or_else(cores, NonZeroUsize::get)
    }
}
