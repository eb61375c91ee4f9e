//! One entry of a navigation list.

use crate::Href;
use crate::getters::getters;
use crate::package::GuideReference;

/// An entry of a navigation list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NavPoint {
    pub(super) label: String,
    pub(super) href: Option<Href>,
    pub(super) kind: Option<String>,
    pub(super) is_hidden: bool,
    pub(super) children: Vec<NavPoint>,
}

impl NavPoint {
    getters! {
        /// Its text. An image counts as its alternative text.
        label: &str;
        /// Where it leads. A heading has no target, nor has a link to a file that is not in the book.
        href: Option<&Href>;
        /// Its `epub:type`, or its type in the guide or the NCX.
        kind: Option<&str>;
        /// Whether it has the `hidden` attribute, or lies in a list that has.
        is_hidden: bool;
        /// The entries beneath it.
        children: &[NavPoint];
    }

    /// This entry and all beneath it, in document order.
    pub fn flatten(&self) -> impl Iterator<Item = &NavPoint> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let point = pending.pop()?;
            pending.extend(point.children.iter().rev());
            Some(point)
        })
    }

    pub(super) fn from_guide(reference: &GuideReference) -> Self {
        Self {
            label: reference.label.clone(),
            href: reference.href.clone(),
            kind: reference.kind.clone(),
            ..Self::default()
        }
    }
}
