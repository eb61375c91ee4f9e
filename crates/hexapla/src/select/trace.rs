//! The outcome of a selection, and why.

use crate::getters::{getters, keywords};
use crate::{Error, Rendition, Result};

/// The selected rendition, with a verdict on each.
#[derive(Clone, Debug)]
pub struct Selection<'a> {
    pub(super) rendition: &'a Rendition,
    pub(super) trace: Vec<Verdict<'a>>,
    pub(super) mismatch: Option<Error>,
}

impl<'a> Selection<'a> {
    /// The rendition to show.
    pub fn rendition(&self) -> &'a Rendition {
        self.rendition
    }

    /// The rendition, if it is what was asked for. Some rendition is always selected, so a caller that
    /// must not settle for another language, layout or access mode asks here. The error's hint lists what
    /// the book has.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let german = book.select(&hexapla::Preferences::new().language("de")?);
    /// assert_eq!(german.rendition(), book.default_rendition());
    /// assert!(german.matching().is_err());
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn matching(&self) -> Result<&'a Rendition> {
        self.mismatch.clone().map_or(Ok(self.rendition), Err)
    }

    /// The rendition. If it is not what was asked for, that is added to the book's warnings.
    pub fn or_nearest(&self) -> &'a Rendition {
        let warning = self
            .matching()
            .err()
            .and_then(|it| it.tolerate("it is taken all the same").ok());
        self.rendition.store.warn(warning);
        self.rendition
    }

    getters! {
        /// Why each rendition won or lost, in the container's order.
        trace: &[Verdict<'a>];
    }
}

keywords! {
    /// How a rendition fared.
    Outcome, "an outcome" {
        /// It won.
        Selected = "selected",
        /// One of its conditions is false.
        Rejected = "rejected",
        /// None of its conditions could be evaluated.
        Skipped = "skipped",
        /// It would do, but another was tried before it.
        Outranked = "outranked",
        /// It is broken, or no package.
        Unreadable = "unreadable",
    }
}

/// Why one rendition won or lost.
#[derive(Clone, Debug)]
pub struct Verdict<'a> {
    pub(super) rendition: &'a Rendition,
    pub(super) outcome: Outcome,
    pub(super) reason: String,
    pub(super) conditions: Vec<Condition>,
}

impl<'a> Verdict<'a> {
    /// The rendition.
    pub fn rendition(&self) -> &'a Rendition {
        self.rendition
    }

    getters! {
        /// How it fared.
        outcome: Outcome;
        /// The same for a person to read. The wording may change.
        reason: &str;
        /// Each of its selection attributes, held against the preferences.
        conditions: &[Condition];
    }
}

/// One selection attribute, held against the preferences.
#[derive(Clone, Debug)]
pub struct Condition {
    pub(super) attribute: &'static str,
    pub(super) value: String,
    pub(super) holds: Option<bool>,
    pub(super) reason: String,
}

impl Condition {
    getters! {
        /// `media`, `layout`, `language` or `accessMode`.
        attribute: &'static str;
        /// The attribute's value.
        value: &str;
        /// Whether it is true; `None` when no preference bears on it.
        holds: Option<bool>;
        /// Why, for a person to read. The wording may change.
        reason: &str;
    }
}
