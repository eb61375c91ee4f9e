//! Which rendition is the print, and which the text.

use hexapla::language::language_distance;
use hexapla::{AccessMode, Error, Layout, Publication, Remedy, Rendition, Result};

/// The choices of [`paginate`](crate::paginate). A rendition is named as [`Publication::rendition`] takes it.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PaginateOptions {
    from: Option<String>,
    to: Option<String>,
    pub(super) source: Option<String>,
}

impl PaginateOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The rendition that has the pages. Default: the only one with a fixed layout.
    pub fn from(mut self, rendition: impl Into<String>) -> Self {
        self.from = Some(rendition.into());
        self
    }

    /// The rendition that gets them. Default: the first reflowable one in the print's language.
    pub fn to(mut self, rendition: impl Into<String>) -> Self {
        self.to = Some(rendition.into());
        self
    }

    /// What names the print edition in the metadata, best its ISBN as `urn:isbn:…`. Default: the print's
    /// own source, identifier or title.
    pub fn source(mut self, source: impl Into<String>) -> Self {
        self.source = Some(source.into().trim().to_owned()).filter(|it| !it.is_empty());
        self
    }

    pub(super) fn print_in<'a>(
        &self,
        book: &'a Publication,
        has_the_text: bool,
    ) -> Result<&'a Rendition> {
        if let Some(name) = &self.from {
            return book.rendition(name);
        }
        let fixed: Vec<_> = book
            .renditions()
            .iter()
            .filter(|it| it.layout() == Some(Layout::PrePaginated))
            .collect();
        let error = match (&fixed[..], book.renditions()) {
            (_, [_]) if has_the_text => Error::invalid("the book has only one rendition")
                .with_hint("give the print too, after the text"),
            ([only], _) => return Ok(only),
            (_, [only]) => return Ok(only),
            _ => Error::invalid("it is not plain which rendition has the pages")
                .with_hint("name the rendition")
                .with_remedy(Remedy::new("from")),
        };
        Err(error.in_book(book.name()))
    }

    pub(super) fn text_in<'a>(
        &self,
        book: &'a Publication,
        print: &Rendition,
    ) -> Result<&'a Rendition> {
        let is_text = |it: &&Rendition| *it != print && it.layout() == Some(Layout::Reflowable);
        let is_the_same_text = |it: &&Rendition| {
            let languages = print.language().zip(it.language());
            languages.is_some_and(|(a, b)| language_distance(a, b).is_some())
                && !it.access_modes().contains(&AccessMode::Tactile)
        };
        let texts = || book.renditions().iter().filter(is_text);
        let text = match &self.to {
            Some(name) => book.rendition(name)?,
            None => texts()
                .find(is_the_same_text)
                .or(texts().next())
                .unwrap_or(book.default_rendition()),
        };
        if text == print {
            return Err(Error::invalid(
                "the pages would come from the rendition that is to get them",
            )
            .in_book(book.name()));
        }
        Ok(text)
    }
}
