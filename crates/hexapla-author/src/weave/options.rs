//! Which renditions are woven, and in what style.

use std::str::FromStr;

use hexapla::{Error, Layout, Publication, Remedy, Rendition, Result};

/// Where the second language stands in a woven book.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeaveStyle {
    /// After each paragraph.
    #[default]
    After,
    /// In a column beside it.
    Beside,
    /// In a note, which apps show as a pop-up.
    Note,
}

impl FromStr for WeaveStyle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &*text.trim().to_ascii_lowercase() {
            "after" => Ok(Self::After),
            "beside" => Ok(Self::Beside),
            "note" | "popup" | "pop-up" => Ok(Self::Note),
            _ => Err(Error::invalid(format!(
                "`{text}` is not a style: use one of after, beside, note"
            ))),
        }
    }
}

/// How to [`weave`](crate::weave()).
#[derive(Clone, Debug, Default)]
pub struct WeaveOptions {
    pub(super) style: WeaveStyle,
    from: Option<String>,
    to: Option<String>,
}

impl WeaveOptions {
    /// The first reflowable rendition, with the next one in another language after each paragraph.
    pub fn new() -> Self {
        Self::default()
    }

    /// Where the second language stands.
    #[must_use]
    pub fn style(self, style: WeaveStyle) -> Self {
        Self { style, ..self }
    }

    /// The rendition that leads, named as for [`Publication::rendition`].
    #[must_use]
    pub fn from(self, rendition: impl Into<String>) -> Self {
        Self {
            from: Some(rendition.into()),
            ..self
        }
    }

    /// The rendition that is set in, named as for [`Publication::rendition`].
    #[must_use]
    pub fn to(self, rendition: impl Into<String>) -> Self {
        Self {
            to: Some(rendition.into()),
            ..self
        }
    }

    /// The rendition that leads, and the one that is set in.
    pub(super) fn choose<'a>(&self, book: &'a Publication) -> Result<[&'a Rendition; 2]> {
        let named =
            |name: &Option<String>| name.as_deref().map(|name| book.rendition(name)).transpose();
        let named_from = named(&self.from)?;
        let named_to = named(&self.to)?;
        let from = named_from.or_else(|| partner(book, named_to));
        let to = named_to.or_else(|| partner(book, from));
        let refusal = |cause: String| Error::invalid(cause).in_book(book.name());
        let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) else {
            return Err(refusal("weaving needs two reflowable renditions".into())
                .with_remedy(Remedy::new("merge")));
        };
        for rendition in [from, to] {
            rendition.package()?;
            if !is_reflowable(rendition) {
                return Err(refusal(format!(
                    "rendition {} has a fixed layout, which leaves no room for a second text",
                    rendition.number()
                )));
            }
        }
        Ok([from, to])
    }
}

fn is_reflowable(rendition: &Rendition) -> bool {
    rendition.layout() == Some(Layout::Reflowable)
}

/// The first reflowable rendition besides `other`; one in another language if there is any.
fn partner<'a>(book: &'a Publication, other: Option<&Rendition>) -> Option<&'a Rendition> {
    let shares_language = |rendition: &&Rendition| {
        other.is_some_and(|other| other.language() == rendition.language())
    };
    book.renditions()
        .iter()
        .filter(|rendition| is_reflowable(rendition) && Some(*rendition) != other)
        .min_by_key(shares_language)
}
